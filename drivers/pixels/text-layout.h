/* SPDX-License-Identifier: GPL-2.0-only */
/* From UTF-8 to a grid of cells. Plain C on buffers, which also builds on the host. */
#ifndef RETROLCD_TEXT_LAYOUT_H
#define RETROLCD_TEXT_LAYOUT_H

#include <linux/types.h>

/* A cell is a Unicode code point, which may be a control character but is never 0 or a newline. */
#define RETROLCD_CELL_BLANK	0x20U
/* Marks: these bits are added to a cell that has a point or a colon after it. */
#define RETROLCD_CELL_POINT	0x80000000U
#define RETROLCD_CELL_COLON	0x40000000U
#define RETROLCD_CELL_MARKS	(RETROLCD_CELL_POINT | RETROLCD_CELL_COLON)

#define RETROLCD_DEGREE_SIGN	0xb0U

/* Where a panel has room for characters. */
struct retrolcd_grid {
	unsigned int columns, rows;
	bool join_points;	/* a point takes no cell, but marks the cell before it */
	bool join_colons;	/* and so does a colon */
};

/*
 * Turns @size bytes into at most as many @chars, which are cells and newlines. The text may start
 * with a byte-order mark, and end its lines with CR LF or CR. A last CR is dropped, just as the
 * caller drops a last LF. Returns the count, -EILSEQ for malformed UTF-8, or -EINVAL for a NUL.
 */
int retrolcd_text_decode(const struct retrolcd_grid *grid, const char *utf8, unsigned int size,
			 u32 *chars);
/* Returns the number of positions that the message scrolls through, which is 1 if it fits. */
unsigned int retrolcd_text_steps(const struct retrolcd_grid *grid, const u32 *chars,
				 unsigned int count);
/* Fills all of the grid's @cells row by row, for the scroll position @step. */
void retrolcd_text_place(const struct retrolcd_grid *grid, const u32 *chars, unsigned int count,
			 unsigned int step, u32 *cells);

#endif
