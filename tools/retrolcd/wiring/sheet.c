// SPDX-License-Identifier: GPL-2.0-only
/* Lays out rows, boxes and paragraphs. The manual indents them by 4 columns to make 80. */
#include <ctype.h>
#include <stdarg.h>

#include "internal.h"

#define TEXT_WIDTH	76
#define NAME_WIDTH	8
#define SOURCE_WIDTH	15
#define WIRE_WIDTH	10
#define BOX_WIDTH	21
#define BOX_COLUMN	(SOURCE_WIDTH + WIRE_WIDTH)
#define RIGHT_COLUMN	(BOX_COLUMN + BOX_WIDTH + WIRE_WIDTH + 1)
/* Between a box's two "| ". */
#define CELL_WIDTH	(BOX_WIDTH - 4)

#define EXPANDER_GPA0_PIN	21
#define EXPANDER_GPB0_PIN	1

static const char dashes[] = "-----------------------------------------";

/* A rail gets its pin's number only in the first row that uses it. Returns 0 for no number. */
static unsigned int source_pin(struct sheet *sheet, const char *name)
{
	static const struct {
		const char *name;
		unsigned int pin;
	} rails[] = { { RAIL_5V, 2 }, { RAIL_GROUND, 6 }, { RAIL_3V3, 17 } };
	unsigned int number;

	if (sscanf(name, "GPIO %u", &number) == 1)
		return header_pin(number);
	if (sscanf(name, "GPA%u", &number) == 1)
		return EXPANDER_GPA0_PIN + number;
	if (sscanf(name, "GPB%u", &number) == 1)
		return EXPANDER_GPB0_PIN + number;
	for (size_t i = 0; i < ARRAY_SIZE(rails); i++) {
		if (!strcmp(name, rails[i].name) && !(sheet->numbered_rails & 1 << i)) {
			sheet->numbered_rails |= 1 << i;
			return rails[i].pin;
		}
	}
	return 0;
}

static const char *destination(const struct sheet *sheet, const char *name)
{
	for (unsigned int i = 0; sheet->connector && sheet->connector[i]; i++)
		if (!strcmp(name, sheet->connector[i]))
			return format("%s (%u)", name, i + 1);
	return name;
}

/* Half a wire, with @part in it. */
static char *half_wire(const char *part)
{
	int length = part ? strlen(part) + strlen("[]") : 0, before = (WIRE_WIDTH - length) / 2;

	return format("%.*s%s%.*s", before, dashes, part ? format("[%s]", part) : "",
		      WIRE_WIDTH - length - before, dashes);
}

static void print_line(struct sheet *sheet, const char *text)
{
	int length = strlen(text);

	while (length && text[length - 1] == ' ')
		length--;
	fprintf(sheet->diagram, "%.*s\n", length, text);
	sheet->after_gap = !length;
}

void sheet_row(struct sheet *sheet, const struct row *row)
{
	char *left = half_wire(row->from_part), *right = half_wire(row->to_part);
	const char *from_pin = row->from_pin ?: "", *middle, *source = "";
	bool in_box = row->from_pin || row->to_pin;

	if (row->flow & FLOW_LEFT)
		left[0] = '<';
	if (row->flow & FLOW_RIGHT)
		(row->to ? right : left)[WIRE_WIDTH - 1] = '>';
	if (row->from) {
		unsigned int pin = source_pin(sheet, row->from);

		source = pin ? format("%-*spin %2u", NAME_WIDTH, row->from, pin) : row->from;
	}
	middle = !in_box ? format("%.*s", BOX_WIDTH, dashes) :
		 format("| %s%*s |", from_pin, CELL_WIDTH - (int)strlen(from_pin),
			row->to_pin ?: "");
	print_line(sheet, format("%-*s%*s%s%s %s", SOURCE_WIDTH, source, WIRE_WIDTH,
				 row->from ? left : "", middle, row->to ? right : "",
				 row->to ? destination(sheet, row->to) : ""));
}

void sheet_gap(struct sheet *sheet)
{
	if (!sheet->after_gap)
		print_line(sheet, "");
}

void sheet_heading(struct sheet *sheet, const char *left, const char *right)
{
	sheet_gap(sheet);
	print_line(sheet, format("%-*s%s", RIGHT_COLUMN, left, right));
	sheet_gap(sheet);
}

void sheet_box(struct sheet *sheet, const char *title)
{
	int room = BOX_WIDTH - strlen("+  +") - strlen(title);

	sheet_gap(sheet);
	print_line(sheet, format("%*s+%.*s %s %.*s+", BOX_COLUMN, "", room / 2, dashes, title,
				 room - room / 2, dashes));
}

void sheet_box_end(struct sheet *sheet)
{
	print_line(sheet, format("%*s+%.*s+", BOX_COLUMN, "", BOX_WIDTH - 2, dashes));
	sheet_gap(sheet);
}

/* A line never ends with a digit, which keeps a number with its unit. */
static int line_length(const char *text, int room)
{
	if ((int)strlen(text) <= room)
		return strlen(text);
	for (int length = room; length > 0; length--)
		if (text[length] == ' ' && !isdigit((unsigned char)text[length - 1]))
			return length;
	return strcspn(text, " ");
}

/* Prints @lead and then the text, with later lines indented as far. */
PRINTF(3, 0)
static void print_paragraph(FILE *file, const char *lead, const char *text_format,
			    va_list arguments)
{
	int indent = strlen(lead);
	char text[1024];

	vsnprintf(text, sizeof(text), text_format, arguments);
	for (const char *rest = text; *rest; lead = "") {
		int length = line_length(rest, TEXT_WIDTH - indent);

		fprintf(file, "%-*s%.*s\n", indent, lead, length, rest);
		rest += length + (rest[length] == ' ');
	}
}

void sheet_warn(struct sheet *sheet, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	print_paragraph(sheet->warnings, "WARNING: ", format, arguments);
	va_end(arguments);
}

void sheet_note(struct sheet *sheet, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	print_paragraph(sheet->notes, "* ", format, arguments);
	va_end(arguments);
}
