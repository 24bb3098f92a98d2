// SPDX-License-Identifier: GPL-2.0-only
/*
 * Saleae's two tables of decoded SPI. The analyser's own export has a row for each byte:
 *
 *	Time [s],Packet ID,MOSI,MISO
 *
 * Logic 2's data table also has rows for the edges of the select:
 *
 *	name,type,start_time,duration,mosi,miso
 */
#include <ctype.h>

#include "formats.h"

#define NO_COLUMN	(-1)
#define TEXT_SIZE	64

static struct {
	int time, packet, name, type, mosi;	/* columns */
	char **fields;
	unsigned int count;
	bool row_waits, in_frame;
	char last_packet[TEXT_SIZE], analyser[TEXT_SIZE];
} table;

static int find_column(const struct capture *capture, const char *start)
{
	for (unsigned int i = 0; i < capture->count; i++)
		if (!strncasecmp(capture->channels[i].name, start, strlen(start)))
			return i;
	return NO_COLUMN;
}

static const char *field(int column)
{
	return column != NO_COLUMN && column < table.count ? table.fields[column] : "";
}

/* Logic writes "0x40", "64", "0b  0100  0000" or "@ (0x40)", according to its radix. */
static u8 parse_byte(const struct capture *capture, int column)
{
	const char *text = field(column), *hex = strstr(text, "(0x");
	unsigned long value = 0;
	char *end = (char *)text;

	if (hex) {
		value = strtoul(hex + 1, &end, 16);
		end += *end == ')';
	} else if (!strncmp(text, "0b", 2)) {
		for (end += 2; *end && strchr("01 ", *end) && value <= UINT8_MAX; end++)
			value = *end == ' ' ? value : 2 * value + *end - '0';
	} else if (isdigit((u8)*text)) {
		value = strtoul(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);
	}
	if (end == text || *end || value > UINT8_MAX)
		input_die("%s is '%.40s', and not a byte: export 8 bits a transfer, in hexadecimal",
			  capture->channels[column].name, text);
	return value;
}

/* Logic 2's table has the rows of all its analysers. Returns false for those of other kinds. */
static bool is_spi_row(void)
{
	const char *type = field(table.type), *name = field(table.name);

	if (table.type == NO_COLUMN)
		return true;
	if (!strcasecmp(type, "error"))
		input_die("the analyser found an error here. Set its clock to idle high: CPOL = 1");
	if (strcasecmp(type, "result") && strcasecmp(type, "enable") && strcasecmp(type, "disable"))
		return false;
	if (!*table.analyser)
		snprintf(table.analyser, TEXT_SIZE, "%s", name);
	if (strncmp(table.analyser, name, TEXT_SIZE - 1))
		input_die("the table has two analysers, '%s' and '%.40s': export only one",
			  table.analyser, name);
	return true;
}

static bool read_row(struct capture *capture)
{
	do {
		table.count = csv_read_row(&table.fields);
		if (table.count && table.count <= table.mosi && input_cut_short() &&
		    strcasecmp(field(table.type), "disable")) {
			fprintf(stderr, "warning: the last row is cut short, and is left out\n");
			return false;
		}
	} while (table.count && !is_spi_row());
	if (!table.count)
		return false;

	if (table.count <= table.time || table.count > capture->count)
		input_die("the row has %u columns, and the header %u", table.count, capture->count);
	csv_take_time(capture, table.fields[table.time]);
	return true;
}

static bool set_frame(struct capture *capture, bool in_frame)
{
	table.in_frame = in_frame;
	snprintf(table.last_packet, TEXT_SIZE, "%s", field(table.packet));
	capture->event = (struct event){ in_frame ? EVENT_FRAME_BEGINS : EVENT_FRAME_ENDS };
	return true;
}

/* A row can give up to three events: the end of a frame, the start of the next, and a byte. */
static bool spi_table_next(struct capture *capture)
{
	const char *type;

	if (!table.row_waits && !read_row(capture))
		return false;
	type = field(table.type);
	table.row_waits = strcasecmp(type, "enable") && strcasecmp(type, "disable");
	if (!table.row_waits)
		return set_frame(capture, !strcasecmp(type, "enable"));
	if (!table.in_frame || strncmp(table.last_packet, field(table.packet), TEXT_SIZE - 1))
		return set_frame(capture, !table.in_frame);

	/* If C/D is wired to the analyser as MISO, its last bit is the level that counts. */
	for (unsigned int i = 0; i < capture->count; i++)
		if (capture->channels[i].pins)
			capture_set(capture, &capture->channels[i],
				    '0' + (parse_byte(capture, i) & 1));
	capture->event = (struct event){ EVENT_TABLE_BYTE, parse_byte(capture, table.mosi) };
	table.row_waits = false;
	return true;
}

bool spi_table_open(struct capture *capture)
{
	table.packet = find_column(capture, "Packet ID");
	table.time = find_column(capture, table.packet == NO_COLUMN ? "start_time" : "Time");
	if (table.time == NO_COLUMN)
		return false;

	table.name = find_column(capture, "name");
	table.type = find_column(capture, "type");
	table.mosi = find_column(capture, "MOSI");
	if (table.mosi == NO_COLUMN)
		input_die("the table has no column MOSI: export the SPI analyser, or the raw data");
	capture->source = SOURCE_TABLE;
	capture->next = spi_table_next;
	return true;
}
