// SPDX-License-Identifier: GPL-2.0-only
#include <linux/bits.h>
#include <linux/minmax.h>

#include "convert.h"
#include "dither-tables.h"

/* ITU-R BT.601, in 256ths. */
#define LUMA_RED	77
#define LUMA_GREEN	150
#define LUMA_BLUE	29

/* sRGB's shares of linear light, in 256ths. */
#define LIGHT_RED	54
#define LIGHT_GREEN	183
#define LIGHT_BLUE	19

#define WHITE_LEVEL	255
/* How many levels a pixel may lie on the wrong side of its threshold. Camera noise is about 2. */
#define HYSTERESIS	8

static const u8 bayer[8][8] = {
	{  0, 32,  8, 40,  2, 34, 10, 42 },
	{ 48, 16, 56, 24, 50, 18, 58, 26 },
	{ 12, 44,  4, 36, 14, 46,  6, 38 },
	{ 60, 28, 52, 20, 62, 30, 54, 22 },
	{  3, 35, 11, 43,  1, 33,  9, 41 },
	{ 51, 19, 59, 27, 49, 17, 57, 25 },
	{ 15, 47,  7, 39, 13, 45,  5, 37 },
	{ 63, 31, 55, 23, 61, 29, 53, 21 },
};

struct retrolcd_box retrolcd_rotate_box(const struct retrolcd_view *view,
					const struct retrolcd_box *box)
{
	unsigned int w = view->width, h = view->height;

	switch (view->rotation) {
	case 90:
		return (struct retrolcd_box){ w - box->y2, box->x1, w - box->y1, box->x2 };
	case 180:
		return (struct retrolcd_box){ w - box->x2, h - box->y2, w - box->x1, h - box->y1 };
	case 270:
		return (struct retrolcd_box){ box->y1, h - box->x2, box->y2, h - box->x1 };
	default:
		return *box;
	}
}

/* A box of the glass, and how to find each of its dots in the rotated picture. */
struct sweep {
	struct retrolcd_box glass;
	long x, y;		/* the pixel of the glass's dot (0, 0) */
	long right_x, right_y;	/* the step to the next dot on the right */
};

static struct sweep sweep_of(const struct retrolcd_view *view, const struct retrolcd_box *box)
{
	struct retrolcd_box glass = retrolcd_rotate_box(view, box);

	switch (view->rotation) {
	case 90:
		return (struct sweep){ glass, 0, view->width - 1, 0, -1 };
	case 180:
		return (struct sweep){ glass, view->width - 1, view->height - 1, -1, 0 };
	case 270:
		return (struct sweep){ glass, view->height - 1, 0, 0, 1 };
	default:
		return (struct sweep){ glass, 0, 0, 1, 0 };
	}
}

/* Widens a channel to 8 bits by repeating its top bits, so that full scale is 255. */
static unsigned int widen_channel(unsigned int value, unsigned int bits)
{
	value &= BIT(bits) - 1;
	return value << (8 - bits) | value >> (2 * bits - 8);
}

static __always_inline u32 read_xrgb(const u8 *row, unsigned long column,
				     enum retrolcd_format format)
{
	const u8 *at;
	u32 low;

	if (format == RETROLCD_R8)
		return row[column] * 0x010101;

	at = row + column * (format == RETROLCD_RGB565 ? 2 : 4);
	low = at[0] | at[1] << 8;
	if (format == RETROLCD_RGB565)
		return widen_channel(low >> 11, 5) << 16 | widen_channel(low >> 5, 6) << 8 |
		       widen_channel(low, 5);
	if (format == RETROLCD_XBGR8888)
		return at[0] << 16 | at[1] << 8 | at[2];
	return low | at[2] << 16 | (u32)at[3] << 24;
}

/* The channels are spread 16 bits apart. One addition sets a carry for each bright channel. */
static __always_inline bool any_channel_reaches(u32 xrgb, unsigned int cutoff)
{
	const u64 each = BIT_ULL(32) | BIT_ULL(16) | BIT_ULL(0);
	u64 channels = (xrgb | (u64)xrgb << 24) & 0xff * each;

	return (channels + (0x100 - cutoff) * each) & 0x100 * each;
}

static __always_inline bool is_on(const struct retrolcd_view *view, const u8 *row,
				  unsigned long column, enum retrolcd_format format,
				  enum retrolcd_dither dither, long x, long y)
{
	u32 xrgb, luma;

	if (format == RETROLCD_R1)
		return row[column / 8] & 0x80 >> column % 8;

	/* The cutoff does not use luma, which would hide blue text. */
	xrgb = read_xrgb(row, column, format);
	if (dither == RETROLCD_DITHER_NONE)
		return any_channel_reaches(xrgb, view->cutoff);

	luma = LUMA_RED * (u8)(xrgb >> 16) + LUMA_GREEN * (u8)(xrgb >> 8) + LUMA_BLUE * (u8)xrgb;
	return (luma + 128) >> 8 > 4U * bayer[y & 7][x & 7] + 1;
}

/* Returns the sRGB level of the grey that gives as much light as @xrgb. */
static __always_inline int grey_level(u32 xrgb)
{
	u32 light = LIGHT_RED * light_of_level[(u8)(xrgb >> 16)] +
		    LIGHT_GREEN * light_of_level[(u8)(xrgb >> 8)] +
		    LIGHT_BLUE * light_of_level[(u8)xrgb];

	return level_of_light[(light + 128) >> 8];
}

/* Up to eight dots of a column. A dot is certain if its level is well clear of its threshold. */
struct dots {
	unsigned int on, certain;
};

/* Black and white are always certain, so that text and lines are exact. */
static __always_inline void add_steady_dot(struct dots *dots, u32 xrgb, unsigned long column,
					   unsigned long row)
{
	int threshold = blue_noise[row % NOISE_SIDE * NOISE_SIDE + column % NOISE_SIDE];
	int level = grey_level(xrgb);
	bool certain = level > threshold + HYSTERESIS || level <= threshold - HYSTERESIS ||
		    level == 0 || level == WHITE_LEVEL;

	dots->on = 2 * dots->on + (level > threshold);
	dots->certain = 2 * dots->certain + certain;
}

/* Inlined for each @format and @dither, so that the inner loop tests neither. */
static __always_inline void convert_box(u8 *pages, const struct retrolcd_view view,
					const struct retrolcd_source source,
					const struct sweep sweep, enum retrolcd_format format,
					enum retrolcd_dither dither)
{
	const long down_x = -sweep.right_y, down_y = sweep.right_x;
	const bool steady = dither == RETROLCD_DITHER_STEADY;
	long top, bottom, column, row;

	for (top = sweep.glass.y1; top < sweep.glass.y2; top = bottom) {
		u8 *page = pages + top / 8 * view.width;
		unsigned int rows, shift = top % 8;

		bottom = min_t(long, (top | 7) + 1, sweep.glass.y2);
		rows = (BIT(bottom - top) - 1) << shift;

		for (column = sweep.glass.x1; column < sweep.glass.x2; column++) {
			struct dots dots = {};

			for (row = bottom - 1; row >= top; row--) {
				long x = sweep.x + column * sweep.right_x + row * down_x;
				long y = sweep.y + column * sweep.right_y + row * down_y;
				const u8 *line = source.pixels + (source.y + y) * source.pitch;
				unsigned long at = source.x + x;

				if (steady)
					add_steady_dot(&dots, read_xrgb(line, at, format),
						       column, row);
				else
					dots.on = 2 * dots.on +
						  is_on(&view, line, at, format, dither, x, y);
			}

			/*
			 * A byte costs the same however many of its dots change. So leave the byte
			 * alone until one dot is clearly wrong, and then update all eight.
			 */
			if (steady && !((page[column] >> shift ^ dots.on) & dots.certain))
				continue;
			page[column] = (page[column] & ~rows) | dots.on << shift;
		}
	}
}

static __always_inline void convert_format(u8 *pages, const struct retrolcd_view *view,
					   const struct retrolcd_source *source,
					   const struct sweep sweep, enum retrolcd_format format)
{
	if (view->dither == RETROLCD_DITHER_STEADY)
		convert_box(pages, *view, *source, sweep, format, RETROLCD_DITHER_STEADY);
	else if (view->dither == RETROLCD_DITHER_ORDERED)
		convert_box(pages, *view, *source, sweep, format, RETROLCD_DITHER_ORDERED);
	else
		convert_box(pages, *view, *source, sweep, format, RETROLCD_DITHER_NONE);
}

void retrolcd_convert(u8 *pages, const struct retrolcd_view *view,
		      const struct retrolcd_source *source, const struct retrolcd_box *box)
{
	const struct sweep sweep = sweep_of(view, box);

	switch (source->format) {
	case RETROLCD_XRGB8888:
		convert_format(pages, view, source, sweep, RETROLCD_XRGB8888);
		break;
	case RETROLCD_XBGR8888:
		convert_format(pages, view, source, sweep, RETROLCD_XBGR8888);
		break;
	case RETROLCD_RGB565:
		convert_format(pages, view, source, sweep, RETROLCD_RGB565);
		break;
	case RETROLCD_R8:
		convert_format(pages, view, source, sweep, RETROLCD_R8);
		break;
	case RETROLCD_R1:
		convert_box(pages, *view, *source, sweep, RETROLCD_R1, RETROLCD_DITHER_NONE);
		break;
	}
}
