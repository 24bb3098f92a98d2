// SPDX-License-Identifier: GPL-2.0-only
/*
 * Recognises a QR code as generators write it: square, with an even margin. Scaled like any other
 * picture, its squares would differ in size, and scanners would fail to read it.
 */
#include <sys/param.h>

#include "image.h"

/* The marks in three of the corners are this many squares wide. */
#define FINDER_SQUARES 7
#define FEWEST_SQUARES 21
#define MOST_SQUARES 177
#define SQUARES_PER_VERSION 4

struct code {
	const struct photo *photo;
	bool ink_is_bright;
	unsigned int margin, side;	/* in pixels */
	unsigned int squares;		/* along a side */
};

static bool is_ink(const struct code *code, const struct photo_pixel *pixel)
{
	return pixel->opacity > OPAQUE / 2 &&
	       (pixel->brightness > UINT8_MAX / 2) == code->ink_is_bright;
}

static const struct photo_pixel *square_at(const struct code *code, unsigned int x, unsigned int y)
{
	return photo_pixel(code->photo, code->margin + (2 * x + 1) * code->side / code->squares / 2,
			   code->margin + (2 * y + 1) * code->side / code->squares / 2);
}

/* A finder is a block of three by three squares, a gap, and a frame. */
static bool has_finder(const struct code *code, unsigned int left, unsigned int top)
{
	for (int y = 0; y < FINDER_SQUARES; y++) {
		for (int x = 0; x < FINDER_SQUARES; x++) {
			int ring = MAX(abs(x - FINDER_SQUARES / 2), abs(y - FINDER_SQUARES / 2));
			bool in_gap = ring == 2;

			if (is_ink(code, square_at(code, left + x, top + y)) == in_gap)
				return false;
		}
	}
	return true;
}

/* The diagonal meets the first finder's corner, and that finder's width gives the scale. */
static bool recognise(struct code *code)
{
	const struct photo *photo = code->photo;
	unsigned int margin = 0, finder = 0, squares;

	while (2 * margin < photo->width && !is_ink(code, photo_pixel(photo, margin, margin)))
		margin++;
	while (2 * margin + finder < photo->width &&
	       is_ink(code, photo_pixel(photo, margin + finder, margin)))
		finder++;
	if (finder < FINDER_SQUARES)
		return false;
	code->margin = margin;
	code->side = photo->width - 2 * margin;
	squares = code->side * FINDER_SQUARES / finder + SQUARES_PER_VERSION / 2;
	if (squares < FEWEST_SQUARES || squares >= MOST_SQUARES + SQUARES_PER_VERSION)
		return false;
	code->squares = squares - (squares - FEWEST_SQUARES) % SQUARES_PER_VERSION;
	return has_finder(code, 0, 0) && has_finder(code, code->squares - FINDER_SQUARES, 0) &&
	       has_finder(code, 0, code->squares - FINDER_SQUARES);
}

static bool scales_evenly(const struct code *code, uint64_t dots)
{
	uint64_t pixels = code->photo->width;

	return !(code->margin * dots % pixels) && !(code->side * dots % (code->squares * pixels));
}

static struct photo *redraw(const struct code *code, unsigned int dots)
{
	/* Scanners need a margin of at least one square. */
	unsigned int scale = MAX(dots / (code->squares + 2), 1), side = scale * code->squares;
	const struct photo_pixel *paper = square_at(code, FINDER_SQUARES, FINDER_SQUARES);
	struct photo *photo = photo_new(dots, dots);
	unsigned int margin = (dots - side) / 2;

	for (unsigned int y = 0; y < dots; y++) {
		for (unsigned int x = 0; x < dots; x++) {
			bool inside = x - margin < side && y - margin < side;

			*photo_pixel(photo, x, y) = !inside ? *paper :
				*square_at(code, (x - margin) / scale, (y - margin) / scale);
		}
	}
	return photo;
}

const struct photo *qr_redraw(const struct photo *photo, unsigned int dots)
{
	struct code code = { .photo = photo };

	if (photo->width != photo->height)
		return NULL;
	if (!recognise(&code)) {
		code.ink_is_bright = true;
		if (!recognise(&code))
			return NULL;
	}
	if (code.squares > dots) {
		warnx("the QR code needs %u dots to a side and has %u, so it will not scan. %s",
		      code.squares, dots, "Encode a shorter text.");
		return NULL;
	}
	return scales_evenly(&code, dots) ? NULL : redraw(&code, dots);
}
