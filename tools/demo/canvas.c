// SPDX-License-Identifier: GPL-2.0-only
/* Draws the model's glass: as dots, or as the digits of a segment display. */
#include <math.h>
#include <stdlib.h>

#include "demo.h"

/* A digit's cell, in dots. */
#define DIGIT_WIDTH	13
#define DIGIT_HEIGHT	19
#define POINT_BIT	15
/* Below this there is no room for gaps between dots, or for unlit segments. */
#define FINE_SCALE	3

struct stroke {
	float x0, y0, x1, y1;
};

/* In the order of the kernel's map_to_7segment.h and map_to_14segment.h. */
static const struct stroke outline[] = {
	{ 3, 1, 7, 1 }, { 9, 3, 9, 7 }, { 9, 11, 9, 15 }, { 3, 17, 7, 17 }, { 1, 11, 1, 15 },
	{ 1, 3, 1, 7 }, { 3, 9, 7, 9 },
};

static const struct stroke inner[] = {
	{ 2.7, 9, 4, 9 }, { 6, 9, 7.3, 9 }, { 3, 3.5, 3.6, 6.5 }, { 5, 3, 5, 7 },
	{ 7, 3.5, 6.4, 6.5 }, { 3.6, 11.5, 3, 14.5 }, { 5, 11, 5, 15 }, { 6.4, 11.5, 7, 14.5 },
};

static const struct stroke point = { 11, 17, 11, 17.1 };

static struct canvas canvas_new(unsigned int width, unsigned int height)
{
	struct canvas canvas = { width, height, calloc(width, height) };

	CHECK(canvas.pixels);
	return canvas;
}

static float distance(const struct stroke *stroke, float x, float y)
{
	float dx = stroke->x1 - stroke->x0, dy = stroke->y1 - stroke->y0;
	float along = ((x - stroke->x0) * dx + (y - stroke->y0) * dy) / (dx * dx + dy * dy);

	along = fminf(1, fmaxf(0, along));
	return hypotf(x - stroke->x0 - along * dx, y - stroke->y0 - along * dy);
}

static void draw_stroke(struct canvas *canvas, unsigned int scale, unsigned int digit,
			const struct stroke *stroke, float radius, bool lit)
{
	if (!lit && scale < FINE_SCALE)
		return;
	for (unsigned int y = 0; y < canvas->height; y++) {
		uint8_t *row = canvas->pixels + y * canvas->width + digit * DIGIT_WIDTH * scale;

		for (unsigned int x = 0; x < DIGIT_WIDTH * scale; x++)
			if (row[x] != LIT &&
			    distance(stroke, (float)x / scale, (float)y / scale) <= radius)
				row[x] = lit ? LIT : UNLIT;
	}
}

static struct canvas draw_digits(struct panel *panel, unsigned int scale)
{
	unsigned int segments = model_state(panel, "digit_segments");
	const char *words = model_text(panel, "digits");
	unsigned int count = (strlen(words) + 1) / strlen("0000 ");
	struct canvas canvas = canvas_new(count * DIGIT_WIDTH * scale, DIGIT_HEIGHT * scale);
	float radius = segments == 7 ? 0.9 : 0.55;

	for (unsigned int digit = 0; digit < count; digit++) {
		unsigned long bits = strtoul(words + digit * strlen("0000 "), NULL, 16);

		for (unsigned int i = 0; i < segments; i++)
			draw_stroke(&canvas, scale, digit,
				    segments == 7 || i < 6 ? &outline[i] : &inner[i - 6], radius,
				    bits >> i & 1);
		draw_stroke(&canvas, scale, digit, &point, 0.9, bits >> POINT_BIT & 1);
	}
	return canvas;
}

static struct canvas draw_dots(struct panel *panel, unsigned int scale)
{
	unsigned int size = scale < FINE_SCALE ? scale : scale - 1;
	static struct picture glass;
	struct canvas canvas;

	glass_read(panel, &glass);
	canvas = canvas_new(glass.width * scale, glass.height * scale);
	for (unsigned int y = 0; y < canvas.height; y++)
		for (unsigned int x = 0; x < canvas.width; x++)
			if (x % scale < size && y % scale < size)
				canvas.pixels[y * canvas.width + x] =
					*picture_dot(&glass, x / scale, y / scale) ? LIT : UNLIT;
	return canvas;
}

bool panel_has_segments(struct panel *panel)
{
	return !strcmp(panel->model, "upd7225");
}

struct canvas canvas_draw(struct panel *panel, unsigned int scale)
{
	return panel_has_segments(panel) ? draw_digits(panel, scale) : draw_dots(panel, scale);
}
