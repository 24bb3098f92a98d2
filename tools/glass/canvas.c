// SPDX-License-Identifier: GPL-2.0-only
/* Draws a model's glass: as dots, or as the digits of a segment display. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "../lib/util.h"
#include "glass.h"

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

	if (!canvas.pixels)
		die("drawing the glass: %m");
	return canvas;
}

static float distance(const struct stroke *stroke, float x, float y)
{
	float dx = stroke->x1 - stroke->x0, dy = stroke->y1 - stroke->y0;
	float along = ((x - stroke->x0) * dx + (y - stroke->y0) * dy) / (dx * dx + dy * dy);

	along = fminf(1, fmaxf(0, along));
	return hypotf(x - stroke->x0 - along * dx, y - stroke->y0 - along * dy);
}

/* @cell is the digit's top left pixel, and @pitch the canvas's width. */
static void draw_stroke(uint8_t *cell, unsigned int pitch, unsigned int scale,
			const struct stroke *stroke, float radius, bool lit)
{
	if (!lit && scale < FINE_SCALE)
		return;
	for (unsigned int y = 0; y < DIGIT_HEIGHT * scale; y++) {
		uint8_t *row = cell + y * pitch;

		for (unsigned int x = 0; x < DIGIT_WIDTH * scale; x++)
			if (row[x] != SHADE_LIT &&
			    distance(stroke, (float)x / scale, (float)y / scale) <= radius)
				row[x] = lit ? SHADE_LIT : SHADE_UNLIT;
	}
}

static void draw_digits(uint8_t *cell, unsigned int pitch, const struct glass *glass,
			unsigned int scale)
{
	unsigned int segments = glass->digit_segments;
	float radius = segments == 7 ? 0.9 : 0.55;

	for (unsigned int digit = 0; digit < glass->digit_count; digit++) {
		unsigned int bits = glass->digits[digit];

		for (unsigned int i = 0; i < segments; i++)
			draw_stroke(cell, pitch, scale,
				    segments == 7 || i < 6 ? &outline[i] : &inner[i - 6], radius,
				    bits >> i & 1);
		draw_stroke(cell, pitch, scale, &point, 0.9, bits >> POINT_BIT & 1);
		cell += DIGIT_WIDTH * scale;
	}
}

static void draw_dots(uint8_t *row, unsigned int pitch, const struct glass *glass,
		      unsigned int scale)
{
	unsigned int size = scale < FINE_SCALE ? scale : scale - 1;

	for (unsigned int y = 0; y < glass->height * scale; y++, row += pitch) {
		const uint8_t *dots = glass->dots + y / scale * glass->width;

		for (unsigned int x = 0; y % scale < size && x < glass->width; x++)
			memset(row + x * scale, dots[x] ? SHADE_LIT : SHADE_UNLIT, size);
	}
}

struct canvas canvas_draw(const struct glass *glass, unsigned int scale, unsigned int margin)
{
	unsigned int width = glass->digit_count ? glass->digit_count * DIGIT_WIDTH : glass->width;
	unsigned int height = glass->digit_count ? DIGIT_HEIGHT : glass->height;
	struct canvas canvas = canvas_new(width * scale + 2 * margin, height * scale + 2 * margin);
	uint8_t *corner = canvas.pixels + margin * canvas.width + margin;

	if (glass->digit_count)
		draw_digits(corner, canvas.width, glass, scale);
	else
		draw_dots(corner, canvas.width, glass, scale);
	return canvas;
}

static const char *find_value(const char *state, const char *key)
{
	for (const char *found = state; (found = strstr(found, key)); found++)
		if (found == state || found[-1] == '\n')
			return found + strlen(key);
	return NULL;
}

void glass_parse_digits(struct glass *glass, const char *state)
{
	const char *segments = find_value(state, "digit_segments ");
	const char *word = find_value(state, "digits ");
	char *end;

	glass->digit_count = 0;
	if (!segments || !word)
		return;
	glass->digit_segments = atoi(segments) == 14 ? 14 : 7;
	do {
		glass->digits[glass->digit_count++] = strtoul(word, &end, 16);
		word = end;
	} while (*word == ' ' && glass->digit_count < GLASS_MAX_DIGITS);
}
