/* SPDX-License-Identifier: GPL-2.0-only */
/* What a panic looks like on the glass. No locks, no allocation, no I/O. */
#ifndef RETROLCD_PANIC_PAGE_H
#define RETROLCD_PANIC_PAGE_H

#include "convert.h"

/* More than any glass has room for. */
#define RETROLCD_PANIC_CELLS	1024

struct retrolcd_panic {
	const char *reason;	/* one line */
	const char *log;	/* the lines before it, each with a newline and perhaps a time */
};

/* Fills @cells with the reason, and below it the end of the log. Returns the reason's rows. */
unsigned int retrolcd_panic_lay_out(const struct retrolcd_panic *panic, unsigned int columns,
				    unsigned int rows, char *cells);
/* Draws the same text on blank @pages, in a font of 3x5 dots. @cells is scratch space. */
void retrolcd_panic_draw(const struct retrolcd_panic *panic, const struct retrolcd_view *view,
			 char *cells, u8 *pages);

#endif
