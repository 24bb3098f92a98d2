// SPDX-License-Identifier: GPL-2.0-only
/* A black and white picture in memory. */
#include <sys/param.h>

#include "draw.h"

struct canvas *canvas_new(unsigned int width, unsigned int height)
{
	struct canvas *canvas = allocate(1, sizeof(*canvas));

	canvas->width = width;
	canvas->height = height;
	canvas->dots = allocate(width, height);
	return canvas;
}

struct canvas *canvas_new_kept(unsigned int width, unsigned int height)
{
	struct canvas *canvas = canvas_new(width, height);

	memset(canvas->dots, DOT_KEPT, width * height);
	return canvas;
}

void canvas_free(struct canvas *canvas)
{
	free(canvas->dots);
	free(canvas);
}

/* Most rows of a canvas of changes have none, and memchr() finds that out fastest. */
static bool row_has_changes(const struct canvas *changes, unsigned int y)
{
	const uint8_t *row = canvas_dot(changes, 0, y);

	return memchr(row, 0, changes->width) || memchr(row, 1, changes->width);
}

void canvas_paste(struct canvas *canvas, const struct canvas *part, unsigned int x, unsigned int y)
{
	unsigned int width = MIN(part->width, canvas->width - MIN(x, canvas->width));

	for (unsigned int row = 0; row < part->height && y + row < canvas->height; row++) {
		const uint8_t *from = canvas_dot(part, 0, row);

		if (!row_has_changes(part, row))
			continue;
		for (unsigned int column = 0; column < width; column++)
			if (from[column] != DOT_KEPT)
				*canvas_dot(canvas, x + column, y + row) = from[column];
	}
}

bool canvas_changed_rows(const struct canvas *changes, unsigned int *first, unsigned int *last)
{
	bool found = false;

	for (unsigned int y = 0; y < changes->height; y++) {
		if (!row_has_changes(changes, y))
			continue;
		*first = found ? *first : y;
		*last = y;
		found = true;
	}
	return found;
}

void canvas_fill(struct canvas *canvas, int x, int y, int width, int height, bool on)
{
	for (int row = MAX(y, 0); row < MIN(y + height, (int)canvas->height); row++)
		for (int column = MAX(x, 0); column < MIN(x + width, (int)canvas->width); column++)
			*canvas_dot(canvas, column, row) = on;
}

void canvas_invert_box(struct canvas *canvas, int x, int y, int width, int height)
{
	for (int row = MAX(y, 0); row < MIN(y + height, (int)canvas->height); row++)
		for (int column = MAX(x, 0); column < MIN(x + width, (int)canvas->width); column++)
			*canvas_dot(canvas, column, row) ^= 1;
}

void canvas_frame(struct canvas *canvas)
{
	canvas_fill(canvas, 0, 0, canvas->width, 1, true);
	canvas_fill(canvas, 0, canvas->height - 1, canvas->width, 1, true);
	canvas_fill(canvas, 0, 0, 1, canvas->height, true);
	canvas_fill(canvas, canvas->width - 1, 0, 1, canvas->height, true);
}

struct canvas *canvas_on_blank(const struct canvas *part, unsigned int x, unsigned int y,
			       unsigned int width, unsigned int height)
{
	struct canvas *canvas = canvas_new(width, height);

	canvas_paste(canvas, part, x, y);
	return canvas;
}

struct canvas *canvas_turn(const struct canvas *canvas, unsigned int degrees)
{
	struct canvas *turned = canvas_new(canvas->height, canvas->width);

	for (unsigned int y = 0; y < canvas->height; y++)
		for (unsigned int x = 0; x < canvas->width; x++)
			*canvas_dot(turned, canvas->height - 1 - y, x) = *canvas_dot(canvas, x, y);
	return degrees % 360 == 90 ? turned : canvas_turn(turned, degrees % 360 + 270);
}

void canvas_invert(struct canvas *canvas)
{
	canvas_invert_box(canvas, 0, 0, canvas->width, canvas->height);
}

bool canvas_is_blank(const struct canvas *canvas)
{
	return !memchr(canvas->dots, 1, canvas->width * canvas->height);
}

void canvas_to_xrgb(const struct canvas *canvas, void *pixels, size_t pitch)
{
	for (unsigned int y = 0; y < canvas->height; y++) {
		uint32_t *row = pixels + y * pitch;

		for (unsigned int x = 0; x < canvas->width; x++)
			if (*canvas_dot(canvas, x, y) != DOT_KEPT)
				row[x] = *canvas_dot(canvas, x, y) ? 0xffffff : 0;
	}
}
