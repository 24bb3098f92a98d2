/* SPDX-License-Identifier: GPL-2.0-only */
/* From a client's pixels to pages of dots. No locks, no allocation, no I/O. */
#ifndef RETROLCD_CONVERT_H
#define RETROLCD_CONVERT_H

#include <linux/types.h>

/* Shows all 15 VGA colours on black: the darkest is 0x55 in its brightest channel. */
#define RETROLCD_DEFAULT_CUTOFF	64

enum retrolcd_format {
	RETROLCD_XRGB8888,
	RETROLCD_XBGR8888,
	RETROLCD_RGB565,
	RETROLCD_R8,
	RETROLCD_R1,
};

/* The values of the attribute "dither". */
enum retrolcd_dither {
	RETROLCD_DITHER_NONE,
	RETROLCD_DITHER_ORDERED,
	RETROLCD_DITHER_STEADY,
};

/* A framebuffer. Its pixels need no alignment. */
struct retrolcd_source {
	const u8 *pixels;
	unsigned int pitch;
	enum retrolcd_format format;
	int x, y;	/* the picture's top left corner in the framebuffer; may be negative */
};

/* How a picture goes on the glass. */
struct retrolcd_view {
	unsigned int width, height;	/* of the glass */
	unsigned int rotation;		/* degrees by which the picture is turned clockwise */
	unsigned int cutoff;		/* a dot is on if a channel of its pixel is at least this */
	unsigned int dither;		/* an enum retrolcd_dither; a dither replaces @cutoff */
};

/* Column x2 and row y2 are outside the box. */
struct retrolcd_box {
	unsigned int x1, y1, x2, y2;
};

/* Where a box of the picture lies on the glass. */
struct retrolcd_box retrolcd_rotate_box(const struct retrolcd_view *view,
					const struct retrolcd_box *box);

/*
 * Sets just the dots of @box. Row y of column x is bit y % 8 of @pages[y / 8 * width + x].
 * The steady dither keeps what @pages holds wherever that is nearly right.
 */
void retrolcd_convert(u8 *pages, const struct retrolcd_view *view,
		      const struct retrolcd_source *source, const struct retrolcd_box *box);

#endif
