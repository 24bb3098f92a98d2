// SPDX-License-Identifier: GPL-2.0-only
#include <linux/string.h>

#include "text-rows.h"

/* Lines past the end of the message are empty. */
struct lines {
	const u32 *next, *end;
};

static unsigned int take_line(struct lines *lines, const u32 **line)
{
	unsigned int length;

	*line = lines->next;
	while (lines->next < lines->end && *lines->next != '\n')
		lines->next++;
	length = lines->next - *line;
	if (lines->next < lines->end)
		lines->next++;
	return length;
}

/* Returns whether any row has a line that is too long. */
bool retrolcd_rows_scroll(const struct retrolcd_grid *grid, const u32 *chars, unsigned int count)
{
	struct lines lines = { chars, chars + count };
	unsigned int row;
	const u32 *line;

	for (row = 0; row < grid->rows; row++)
		if (take_line(&lines, &line) > grid->columns)
			return true;
	return false;
}

void retrolcd_rows_step(const struct retrolcd_grid *grid, const u32 *chars, unsigned int count,
			unsigned int *offsets)
{
	struct lines lines = { chars, chars + count };
	unsigned int row, length;
	const u32 *line;

	for (row = 0; row < grid->rows; row++) {
		length = take_line(&lines, &line);
		if (length > grid->columns)
			offsets[row] = (offsets[row] + 1) % length;
	}
}

/* Rewinds the rows that a new message changes. Returns whether any unchanged row is scrolling. */
bool retrolcd_rows_replace(const struct retrolcd_grid *grid, const u32 *old_chars,
			   unsigned int old_count, const u32 *chars, unsigned int count,
			   unsigned int *offsets)
{
	struct lines old_lines = { old_chars, old_chars + old_count };
	struct lines lines = { chars, chars + count };
	unsigned int row, old_length, length;
	const u32 *old_line, *line;
	bool scrolls_on = false;

	for (row = 0; row < grid->rows; row++) {
		old_length = take_line(&old_lines, &old_line);
		length = take_line(&lines, &line);
		if (length != old_length || memcmp(line, old_line, length * sizeof(*line)))
			offsets[row] = 0;
		else if (length > grid->columns)
			scrolls_on = true;
	}
	return scrolls_on;
}

/* Fills all of the grid's @cells, row by row. */
void retrolcd_rows_place(const struct retrolcd_grid *grid, const u32 *chars, unsigned int count,
			 const unsigned int *offsets, u32 *cells)
{
	struct lines lines = { chars, chars + count };
	unsigned int row, column, length;
	const u32 *line;

	for (row = 0; row < grid->rows; row++) {
		length = take_line(&lines, &line);
		for (column = 0; column < grid->columns; column++) {
			if (column < length)
				*cells++ = line[(offsets[row] + column) % length];
			else
				*cells++ = RETROLCD_CELL_BLANK;
		}
	}
}
