// SPDX-License-Identifier: GPL-2.0-only
/* A black and white picture in memory. */
#include <sys/param.h>

#include "retrolcd.h"

struct canvas *canvas_new(unsigned int width, unsigned int height)
{
	struct canvas *canvas = allocate(1, sizeof(*canvas));

	canvas->width = width;
	canvas->height = height;
	canvas->dots = allocate(width, height);
	return canvas;
}

void canvas_fill(struct canvas *canvas, int x, int y, int width, int height, bool on)
{
	for (int row = MAX(y, 0); row < MIN(y + height, (int)canvas->height); row++)
		for (int column = MAX(x, 0); column < MIN(x + width, (int)canvas->width); column++)
			*canvas_dot(canvas, column, row) = on;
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
	for (unsigned int i = 0; i < canvas->width * canvas->height; i++)
		canvas->dots[i] ^= 1;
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
			row[x] = *canvas_dot(canvas, x, y) ? 0xffffff : 0;
	}
}
