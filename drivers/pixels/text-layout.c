// SPDX-License-Identifier: GPL-2.0-only
#include <linux/errno.h>
#include <linux/nls.h>

#include "text-layout.h"

#define BYTE_ORDER_MARK		0xfeff

/* Returns the mark that @code adds to the cell @before it, or 0 if @code needs its own cell. */
static u32 mark_of(const struct retrolcd_grid *grid, u32 before, u32 code)
{
	bool decimal_comma = code == ',' && before >= '0' && before <= '9';

	if ((code == '.' || decimal_comma) && grid->join_points)
		return RETROLCD_CELL_POINT;
	if (code == ':' && grid->join_colons)
		return RETROLCD_CELL_COLON;
	return 0;
}

static bool takes_mark(u32 cell, u32 mark)
{
	return cell != '\n' && !(cell & mark);
}

/* Returns the length of the row that starts at *@at, and moves *@at to the next row. */
static unsigned int take_row(const struct retrolcd_grid *grid, const u32 *chars,
			     unsigned int count, unsigned int *at)
{
	unsigned int length = 0;

	for (; *at < count && chars[*at] != '\n' && length < grid->columns; ++*at)
		length++;
	if (*at < count && chars[*at] == '\n')
		++*at;
	return length;
}

static bool moves_sideways(const struct retrolcd_grid *grid, const u32 *chars, unsigned int count)
{
	unsigned int i;

	if (grid->rows > 1 || count <= grid->columns)
		return false;
	for (i = 0; i < count; i++)
		if (chars[i] == '\n')
			return false;
	return true;
}

unsigned int retrolcd_text_steps(const struct retrolcd_grid *grid, const u32 *chars,
				 unsigned int count)
{
	unsigned int at = 0, rows;

	if (moves_sideways(grid, chars, count))
		return count;
	for (rows = 0; at < count; rows++)
		take_row(grid, chars, count, &at);
	return rows > grid->rows ? rows : 1;
}

void retrolcd_text_place(const struct retrolcd_grid *grid, const u32 *chars, unsigned int count,
			 unsigned int step, u32 *cells)
{
	bool scrolls = retrolcd_text_steps(grid, chars, count) > 1;
	unsigned int at = 0, row, column;

	if (moves_sideways(grid, chars, count)) {
		for (column = 0; column < grid->columns; column++)
			cells[column] = chars[(step + column) % count];
		return;
	}

	for (row = 0; row < step; row++)
		take_row(grid, chars, count, &at);
	for (row = 0; row < grid->rows; row++) {
		unsigned int start, length;

		if (scrolls && at == count)
			at = 0;
		start = at;
		length = take_row(grid, chars, count, &at);
		for (column = 0; column < grid->columns; column++)
			*cells++ = column < length ? chars[start + column] : RETROLCD_CELL_BLANK;
	}
}

/*
 * Returns @count less the blank lines at the end, which must not make a message scroll. In a
 * message that scrolls upwards anyway, those lines stay as a gap before it repeats.
 */
static unsigned int without_blank_lines(const struct retrolcd_grid *grid, const u32 *chars,
					unsigned int count)
{
	unsigned int end = count, at = count;

	for (; at > 1 && (chars[at - 1] == '\n' || chars[at - 1] == RETROLCD_CELL_BLANK); at--)
		if (chars[at - 1] == '\n')
			end = at - 1;
	if (end == count || moves_sideways(grid, chars, end))
		return end;
	return retrolcd_text_steps(grid, chars, end) == 1 ? end : count;
}

int retrolcd_text_decode(const struct retrolcd_grid *grid, const char *utf8, unsigned int size,
			 u32 *chars)
{
	unsigned int at, count = 0;
	u32 code, mark;
	int length;

	for (at = 0; at < size; at += length) {
		length = utf8_to_utf32((const u8 *)utf8 + at, size - at, &code);
		if (length < 0)
			return -EILSEQ;
		if (!code)
			return -EINVAL;
		if (code == BYTE_ORDER_MARK && !at)
			continue;
		if (code == '\r') {
			if (at + 1 == size || utf8[at + 1] == '\n')
				continue;
			code = '\n';
		}

		mark = mark_of(grid, count ? chars[count - 1] : 0, code);
		if (!mark)
			chars[count++] = code;
		else if (count && takes_mark(chars[count - 1], mark))
			chars[count - 1] |= mark;
		else
			chars[count++] = RETROLCD_CELL_BLANK | mark;
	}
	return without_blank_lines(grid, chars, count);
}
