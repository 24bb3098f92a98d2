// SPDX-License-Identifier: GPL-2.0-only
/* The lines of a file. libarchive unpacks the file, and iconv converts it if it is UTF-16. */
#include <archive.h>
#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <sys/param.h>
#include <unistd.h>

#include "formats.h"

#define MAX_LINE	(1024 * 1024)
#define BLOCK_SIZE	(64 * 1024)
#define UTF8_BOM	"\xef\xbb\xbf"
/* Ctrl-Z ends a file from DOS. */
#define LINE_ENDS	"\n\r\x1a"
#define ESCAPE		"\x1b"

static struct {
	const char *path;
	pid_t converter;	/* the sigrok-cli that turns a session into VCD, or 0 */
	struct archive *archive;
	const char *block;	/* what libarchive has unpacked, and is not yet taken */
	size_t block_size;
	bool ended;

	iconv_t from_wide;	/* NULL for a file of bytes */
	char wide[BLOCK_SIZE];
	size_t wide_size;

	/* The text from .start to .end is still to be returned. A NUL follows it. */
	char text[MAX_LINE + 2 * BLOCK_SIZE + 1], *start, *end;
	unsigned long number;
	bool after_cr, cut_short;
} input = { .start = input.text, .end = input.text };

void input_die(const char *format, ...)
{
	const char *message;
	va_list args;

	va_start(args, format);
	message = vformat_scratch(format, args);
	va_end(args);
	die("%s:%lu: %s", input.path, input.number, message);
}

static _Noreturn void die_unreadable(void)
{
	int error = archive_errno(input.archive);

	if (archive_filter_code(input.archive, 0) > ARCHIVE_FILTER_NONE || error <= 0 ||
	    error == EILSEQ)
		die("cannot unpack %s: it is damaged or cut short", input.path);
	die("cannot read %s: %s", input.path, strerror(error));
}

/* Returns false at the end of the file. */
static bool have_block(void)
{
	while (!input.block_size && !input.ended) {
		la_int64_t offset;
		int result = archive_read_data_block(input.archive, (const void **)&input.block,
						     &input.block_size, &offset);

		if (result < ARCHIVE_OK)
			die_unreadable();
		input.ended = result == ARCHIVE_EOF;
	}
	if (input.ended && input.converter) {
		if (!program_succeeded(input.converter))
			die("sigrok-cli cannot read %s. It is damaged, or in another %s",
			    input.path, "analyser's own format: export it as VCD or CSV");
		input.converter = 0;
	}
	return !input.ended;
}

static size_t take_bytes(char *to, size_t room)
{
	size_t size = MIN(room, input.block_size);

	memcpy(to, input.block, size);
	input.block += size;
	input.block_size -= size;
	return size;
}

static bool begins_with(const char *magic, size_t size)
{
	return have_block() && input.block_size >= size && !memcmp(input.block, magic, size);
}

static void open_archive(int fd)
{
	struct archive_entry *entry;
	int result;

	archive_read_free(input.archive);
	input.archive = allocated(archive_read_new());
	archive_read_support_filter_gzip(input.archive);
	archive_read_support_filter_xz(input.archive);
	archive_read_support_format_raw(input.archive);
	archive_read_support_format_empty(input.archive);
	result = archive_read_open_fd(input.archive, fd, BLOCK_SIZE) ?:
		 archive_read_next_header(input.archive, &entry);
	if (result < ARCHIVE_OK)
		die_unreadable();
	input.ended = result == ARCHIVE_EOF;
	input.block_size = 0;
}

/* A sigrok session is a zip file. So are the files of other analysers, which sigrok refuses. */
static void open_session(void)
{
	const char *path = strcmp(input.path, "-") ? input.path : "/dev/stdin";
	int output;

	input.converter = program_start((const char *[]){
		"sigrok-cli", "--output-format", "vcd", "--input-file", path, NULL
	}, &output);
	open_archive(output);
}

void input_open(const char *path)
{
	int fd = strcmp(path, "-") ? open(path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;

	if (fd < 0)
		die("cannot open %s: %m", path);
	input.path = path;
	open_archive(fd);

	if (begins_with("PK\3\4", 4) && lseek(fd, 0, SEEK_SET))
		die("a sigrok session cannot come through a pipe: name its file in CAPTURE=");
	if (begins_with("PK\3\4", 4))
		open_session();
	else if (begins_with("<SALEAE>", 8))
		die("%s is in an analyser's own format: export it as VCD or CSV", path);
	/* PowerShell's ">" writes UTF-16. */
	else if (begins_with("\xff\xfe", 2) || begins_with("\xfe\xff", 2))
		input.from_wide = iconv_open("UTF-8", begins_with("\xff\xfe\0\0", 4) ? "UTF-32" :
										       "UTF-16");
	if (input.from_wide == (iconv_t)-1)
		die("cannot convert %s from UTF-16: %m", path);
}

static void append_wide_text(void)
{
	size_t room = 2 * BLOCK_SIZE;
	char *from = input.wide;

	input.wide_size += take_bytes(input.wide + input.wide_size, BLOCK_SIZE - input.wide_size);
	/* EINVAL is a character that the next block completes. */
	if (iconv(input.from_wide, &from, &input.wide_size, &input.end, &room) == (size_t)-1 &&
	    errno != EINVAL)
		die("%s begins as UTF-16, but is not", input.path);
	memmove(input.wide, from, input.wide_size);
}

/* Returns false at the end of the file. */
static bool read_more(void)
{
	size_t length = input.end - input.start;

	if (length >= MAX_LINE)
		input_die("the line is longer than %d bytes", MAX_LINE);
	if (!have_block())
		return false;
	input.start = memmove(input.text, input.start, length);
	input.end = input.start + length;
	if (input.from_wide)
		append_wide_text();
	else
		input.end += take_bytes(input.end, BLOCK_SIZE);
	*input.end = '\0';
	return true;
}

static char *read_line(void)
{
	size_t length = 0;
	char *line;

	input.number++;
	for (;;) {
		char *stop = input.start + length;

		stop += strcspn(stop, LINE_ENDS ESCAPE);
		length = stop - input.start;
		if (stop == input.end) {
			if (!read_more())
				break;
		} else if (!*stop) {
			input_die("this is not text: export the capture as VCD or CSV");
		} else if (*stop == *ESCAPE) {
			/* The report quotes the file, which must not control the terminal. */
			*stop = '?';
		} else if (*stop == '\n' && input.after_cr && !length) {
			input.start++;
			input.after_cr = false;
		} else {
			break;
		}
	}

	line = input.start;
	input.cut_short = line + length == input.end;
	input.after_cr = line[length] == '\r';
	input.start += length + !input.cut_short;
	line[length] = '\0';
	if (input.number == 1 && !strncmp(line, UTF8_BOM, strlen(UTF8_BOM)))
		line += strlen(UTF8_BOM);
	return length || !input.cut_short ? line : NULL;
}

char *input_line(void)
{
	char *line;

	while ((line = read_line())) {
		while (*line == ' ')
			line++;
		if (*line > ' ' || line[strspn(line, " \t")])
			return line;
	}
	input.number--;
	return NULL;
}

unsigned long input_line_number(void)
{
	return input.number;
}

bool input_cut_short(void)
{
	return input.cut_short;
}
