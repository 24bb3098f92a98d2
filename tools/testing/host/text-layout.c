// SPDX-License-Identifier: GPL-2.0-only
/* The core's decoding and layout of messages. */
#include <errno.h>
#include <iconv.h>

#include "shim/kernel.h"

#include "../../../drivers/pixels/text-rows.h"
#include "../test.h"

#define MAX_CHARS 64

/* The cells, with "|" after each row, and "," or ";" after a cell with a point or a colon. */
static const char *spell(const struct retrolcd_grid *grid, const u32 *cells)
{
	char text[3 * MAX_CHARS], *end = text;

	for (unsigned int i = 0; i < grid->columns * grid->rows; i++) {
		*end++ = cells[i];
		if (cells[i] & RETROLCD_CELL_POINT)
			*end++ = ',';
		if (cells[i] & RETROLCD_CELL_COLON)
			*end++ = ';';
		if ((i + 1) % grid->columns == 0)
			*end++ = '|';
	}
	return test_format("%.*s", (int)(end - text), text);
}

static const struct {
	const char *name;
	struct retrolcd_grid grid;
	const char *message, *steps[6];
} layouts[] = {
	{ "empty", { 2, 2, false }, "", { "  |  |" } },
	{ "short", { 4, 1, false }, "ab", { "ab  |" } },
	{ "exact", { 4, 1, false }, "abcd", { "abcd|" } },
	{ "sideways", { 3, 1, false }, "abcd", { "abc|", "bcd|", "cda|", "dab|" } },
	{ "lines_take_turns", { 2, 1, false }, "a\nbcd", { "a |", "bc|", "d |" } },
	{ "wrapped", { 3, 2, false }, "abcd", { "abc|d  |" } },
	{ "full_line_then_newline", { 2, 2, false }, "ab\ncd", { "ab|cd|" } },
	{ "blank_rows", { 2, 4, false }, "\na\n\nb", { "  |a |  |b |" } },
	{ "last_newline_adds_no_row", { 2, 1, false }, "ab\n", { "ab|" } },
	{ "blank_lines_make_nothing_scroll", { 4, 1, true }, "12.5\n\n \r\n", { "12,5 |" } },
	{ "blank_lines_below_a_full_grid", { 1, 2, false }, "a\nb\n\n\n", { "a|b|" } },
	{ "blank_lines_after_a_long_line", { 2, 1, false }, "abc\n\n", { "ab|", "bc|", "ca|" } },
	{ "blank_line_is_a_gap_in_a_scroll", { 1, 1, false }, "a\nb\n\n", { "a|", "b|", " |" } },
	{ "decimal_comma", { 5, 1, true }, "21,5a,", { "21,5a,|" } },
	{ "decimal_comma_takes_no_digit", { 3, 1, true }, "21,5", { "21,5|" } },
	{ "crlf", { 2, 2, false }, "ab\r\ncd\r", { "ab|cd|" } },
	{ "cr", { 2, 3, false }, "a\r\rb", { "a |  |b |" } },
	{ "crlf_line_scrolls_sideways", { 2, 1, false }, "abc\r", { "ab|", "bc|", "ca|" } },
	{ "byte_order_mark", { 2, 1, true }, "\ufeff.5", { " ,5|" } },
	{ "spaces_count", { 2, 1, false }, "ab ", { "ab|", "b |", " a|" } },
	{ "upwards", { 2, 2, false }, "a\nbcd", { "a |bc|", "bc|d |", "d |a |" } },
	{ "point_alone", { 4, 1, false }, "1.2", { "1.2 |" } },
	{ "point_joined", { 4, 1, true }, "12.34", { "12,34|" } },
	{ "points_with_no_digit", { 4, 1, true }, ".1..", { " ,1, , |" } },
	{ "point_after_newline", { 2, 2, true }, "1\n.", { "1 | , |" } },
	{ "point_scrolls_along", { 2, 1, true }, "1.23", { "1,2|", "23|", "31,|" } },
	{ "colon_alone", { 5, 1, true }, "12:34", { "12:34|" } },
	{ "colon_joined", { 4, 1, false, true }, "12:34", { "12;34|" } },
	{ "colons_and_points", { 4, 1, true, true }, ":1.::2", { " ;1,; ;2|" } },
};

TEST_TABLE(text_layout, layouts)
{
	u32 chars[MAX_CHARS], cells[MAX_CHARS];
	int count = retrolcd_text_decode(&row->grid, row->message, strlen(row->message), chars);
	unsigned int step;

	CHECK_GE(count, 0);
	for (step = 0; row->steps[step]; step++) {
		retrolcd_text_place(&row->grid, chars, count, step, cells);
		CHECK_STR(spell(&row->grid, cells), row->steps[step]);
	}
	CHECK_EQ(retrolcd_text_steps(&row->grid, chars, count), step);
}

/* In turn, on two rows of three cells: a message to write, or NULL for a step. */
static const struct {
	const char *message, *cells;
	bool scrolls, scrolls_on;
} rows_story[] = {
	{ "abc\n1", "abc|1  |" },
	{ "a\n1\nout of sight", "a  |1  |" },
	{ "abcd\n1", "abc|1  |", true },
	{ NULL, "bcd|1  |", true },
	{ "abcd\n2", "bcd|2  |", true, true },
	{ "abcd\n12345", "bcd|123|", true, true },
	{ NULL, "cda|234|", true },
	{ "abcx\n12345", "abc|234|", true, true },
	{ NULL, "bcx|345|", true },
	{ NULL, "cxa|451|", true },
	{ NULL, "xab|512|", true },
	{ NULL, "abc|123|", true },
	{ NULL, "bcx|234|", true },
	{ "abcxy", "abc|   |", true },
	{ "\nz", "   |z  |" },
	{ "", "   |   |" },
};

TEST_CASE(text_rows_scroll_and_restart_by_themselves)
{
	const struct retrolcd_grid grid = { 3, 2 };
	u32 chars[MAX_CHARS], next[MAX_CHARS], cells[6];
	unsigned int offsets[2] = {}, count = 0;

	for (size_t i = 0; i < ARRAY_SIZE(rows_story); i++) {
		const char *message = rows_story[i].message;

		test_context("at row %zu of the story", i);
		if (message) {
			int length = retrolcd_text_decode(&grid, message, strlen(message), next);

			CHECK_EQ(retrolcd_rows_replace(&grid, chars, count, next, length, offsets),
				 rows_story[i].scrolls_on);
			count = length;
			memcpy(chars, next, count * sizeof(*chars));
		} else {
			retrolcd_rows_step(&grid, chars, count, offsets);
		}
		retrolcd_rows_place(&grid, chars, count, offsets, cells);
		CHECK_STR(spell(&grid, cells), rows_story[i].cells);
		CHECK_EQ(retrolcd_rows_scroll(&grid, chars, count), rows_story[i].scrolls);
	}
}

TEST_CASE(text_decoding_refuses_a_nul)
{
	u32 chars[3];

	CHECK_EQ(retrolcd_text_decode(&(struct retrolcd_grid){}, "a\0b", 3, chars), -EINVAL);
}

/* The bytes lie on the edges of UTF-8's ranges. */
TEST_CASE(text_decoding_agrees_with_the_c_library)
{
	static const u8 edges[] = {
		0x01, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc1, 0xc2, 0xdf,
		0xe0, 0xec, 0xed, 0xee, 0xef, 0xf0, 0xf4, 0xf5, 0xf8, 0xff,
	};
	iconv_t reference = iconv_open("WCHAR_T", "UTF-8");
	unsigned int accepted = 0;

	CHECK(reference != (iconv_t)-1);
	for (unsigned int round = 0; round < 200000; round++) {
		size_t size = 1 + test_random(4), in_left = size, out_left = size * sizeof(u32);
		u32 got[size], wanted[size];
		char bytes[size], *in = bytes, *out = (char *)wanted;
		bool valid;
		int count;

		for (size_t i = 0; i < size; i++)
			bytes[i] = edges[test_random(ARRAY_SIZE(edges))];
		/* The library takes code points beyond Unicode's last. */
		valid = !iconv(reference, &in, &in_left, &out, &out_left) && wanted[0] <= 0x10ffff;
		count = retrolcd_text_decode(&(struct retrolcd_grid){}, bytes, size, got);
		CHECK_EQ(count, valid ? (int)(size - out_left / sizeof(u32)) : -EILSEQ);
		CHECK(!valid || !memcmp(got, wanted, count * sizeof(u32)));
		accepted += valid;
	}
	iconv_close(reference);
	CHECK_GE(accepted, 1000);
}
