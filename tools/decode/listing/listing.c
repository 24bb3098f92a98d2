// SPDX-License-Identifier: GPL-2.0-only
/* Gathers bytes into lines, and holds the lines back while a suspect waits for its verdict. */
#include "listing.h"

#define BYTES_PER_LINE	16
#define LINE_SIZE	4096
/* Bytes that are further apart than this get a line each. */
#define BYTE_GAP_NS	5000000

/* In the temporary file, each record is followed by its text. A plain line has no rule. */
struct record {
	struct suspect suspect;
	unsigned int length;
};

static FILE *held;

/* The line of bytes that is still growing. */
static struct {
	char buffer[LINE_SIZE], selects[LINE_SIZE];
	const char *kind;
	struct sim_text text;
	unsigned int count;
	int64_t first_time, last_time;
} bytes;

static void print_line(int64_t time, const char *text)
{
	printf("%14s  %s\n", format_time(time), text);
}

void listing_hold(const struct suspect *suspect, const char *detail)
{
	struct record record = { *suspect, strnlen(detail, LINE_SIZE - 1) };

	if (!held)
		held = tmpfile();
	if (!held)
		die("cannot make a temporary file: %m");
	fwrite(&record, sizeof(record), 1, held);
	fwrite(detail, 1, record.length, held);
}

static void add_line(int64_t time, const char *text)
{
	if (held)
		listing_hold(&(struct suspect){ time }, text);
	else
		print_line(time, text);
}

void listing_end_bytes(void)
{
	if (bytes.count)
		add_line(bytes.first_time, bytes.buffer);
	bytes.count = 0;
}

void listing_add(int64_t time, const char *format, ...)
{
	char text[LINE_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	listing_end_bytes();
	add_line(time, text);
}

void listing_add_byte(int64_t time, const char *kind, const char *selects, u8 value)
{
	if (bytes.count == BYTES_PER_LINE || time - bytes.last_time > BYTE_GAP_NS ||
	    (bytes.count && (strcmp(kind, bytes.kind) || strcmp(selects, bytes.selects))))
		listing_end_bytes();
	if (!bytes.count) {
		snprintf(bytes.selects, sizeof(bytes.selects), "%s", selects);
		bytes.kind = kind;
		bytes.text = (struct sim_text){ bytes.buffer, sizeof(bytes.buffer) };
		bytes.first_time = time;
		sim_print(&bytes.text, "%-9s%s", kind, selects);
	}
	sim_print(&bytes.text, "%s%02X", bytes.count++ ? " " : "", value);
	bytes.last_time = time;
}

void listing_flush(const char *(*judge)(const struct suspect *suspect, const char *detail))
{
	char text[LINE_SIZE];
	struct record record;
	FILE *file;

	listing_end_bytes();
	/* die() flushes too, and must then find nothing held. */
	file = held;
	held = NULL;
	if (!file)
		return;
	if (fflush(file) || ferror(file))
		die("cannot write a temporary file: %m");

	rewind(file);
	while (fread(&record, sizeof(record), 1, file)) {
		const char *line = text;

		text[fread(text, 1, record.length, file)] = '\0';
		if (record.suspect.rule)
			line = judge(&record.suspect, text);
		if (line)
			print_line(record.suspect.time, line);
	}
	if (ferror(file))
		die("cannot read a temporary file: %m");
	fclose(file);
}
