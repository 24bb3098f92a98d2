// SPDX-License-Identifier: GPL-2.0-only
#include <linux/errno.h>

#include "text-layout.h"

#define BYTE_ORDER_MARK		0xfeff
#define LAST_CODE_POINT		0x10ffff
#define FIRST_SURROGATE		0xd800
#define LAST_SURROGATE		0xdfff

/*
 * Returns the length of the sequence at @bytes, or 0 if it is malformed. The
 * kernel's own decoder needs CONFIG_NLS.
 */
static unsigned int decode_one(const u8 *bytes, unsigned int size, u32 *code)
{
	static const u32 least[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	unsigned int i, length = 0;

	while (bytes[0] & 0x80 >> length)
		length++;
	*code = bytes[0] & 0x7f >> length;
	if (!length)
		return 1;
	if (length < 2 || length > 4 || length > size)
		return 0;

	for (i = 1; i < length; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return 0;
		*code = *code << 6 | (bytes[i] & 0x3f);
	}
	if (*code < least[length] || *code > LAST_CODE_POINT ||
	    (*code >= FIRST_SURROGATE && *code <= LAST_SURROGATE))
		return 0;
	return length;
}

/* Returns the mark that @code adds to the cell before it, or 0 if it takes a cell. */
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

/* Returns the length of the row that starts at *@at, and moves on to the next. */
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

/**
 * retrolcd_text_steps() - count the positions that a message scrolls through
 * @grid: the panel's grid, of at least one cell unless @count is 0
 * @chars: from retrolcd_text_decode()
 * @count: the number of @chars
 *
 * Return: 1 if the message fits, otherwise more.
 */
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

/**
 * retrolcd_text_place() - lay a message out
 * @grid: the panel's grid
 * @chars: from retrolcd_text_decode()
 * @count: the number of @chars
 * @step: the scroll position, below retrolcd_text_steps()
 * @cells: the grid's cells, row by row, all of which are filled
 */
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

/* Blank lines at the end are a gap in a message that scrolls upwards, but make none do so. */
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

/**
 * retrolcd_text_decode() - turn a message into cells and newlines
 * @grid: the panel's grid
 * @utf8: the message
 * @size: its length in bytes
 * @chars: room for @size entries
 *
 * Text from a file may start with a byte-order mark, and end its lines with CR LF
 * or CR. A last CR is dropped, as the caller drops a last LF.
 *
 * Return: the number of entries, -EILSEQ for malformed UTF-8, or -EINVAL for a NUL.
 */
int retrolcd_text_decode(const struct retrolcd_grid *grid, const char *utf8, unsigned int size,
			 u32 *chars)
{
	unsigned int at, length, count = 0;
	u32 code, mark;

	for (at = 0; at < size; at += length) {
		length = decode_one((const u8 *)utf8 + at, size - at, &code);
		if (!length)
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
