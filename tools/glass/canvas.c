// SPDX-License-Identifier: GPL-2.0-only
/* Draws a model's glass: as dots, or as the digits of a segment display. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "../lib/util.h"
#include "../sim/models/standin-font.h"
#include "segments.h"

/* A digit's cell, in dots. */
#define DIGIT_WIDTH	13
#define DIGIT_HEIGHT	19
/* The radius of a stroke. */
#define THICK		0.9
#define THIN		0.55
/* Below this there is no room for gaps between dots, or for unlit segments. */
#define FINE_SCALE	3

/* A character's cell, in dots. */
#define CELL_WIDTH	5
#define CELL_HEIGHT	8
/* The letters of an icon's name, in pixels. */
#define LETTER_DOT	2
#define LETTER_WIDTH	((CELL_WIDTH + 1) * LETTER_DOT)
#define LINE_HEIGHT	((CELL_HEIGHT + 2) * LETTER_DOT)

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
static const struct stroke colon[] = { { 11.5, 6, 11.5, 6.1 }, { 11.5, 12, 11.5, 12.1 } };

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

static void draw_digit(uint8_t *cell, unsigned int pitch, const struct glass *glass,
		       unsigned int digit, unsigned int scale)
{
	unsigned int segments = glass_digit_segments(glass, digit);
	unsigned int parts = glass_digit_parts(glass, digit), lit = glass->digits[digit];

	for (unsigned int i = 0; i < segments; i++)
		if (parts >> i & 1)
			draw_stroke(cell, pitch, scale,
				    segments == 7 || i < 6 ? &outline[i] : &inner[i - 6],
				    segments == 7 ? THICK : THIN, lit >> i & 1);
	if (parts & GLASS_POINT)
		draw_stroke(cell, pitch, scale, &point, THICK, lit & GLASS_POINT);
	for (size_t i = 0; parts & GLASS_COLON && i < ARRAY_SIZE(colon); i++)
		draw_stroke(cell, pitch, scale, &colon[i], THICK, lit & GLASS_COLON);
}

static void fill_square(uint8_t *corner, unsigned int pitch, unsigned int size, bool lit)
{
	for (unsigned int y = 0; y < size; y++)
		memset(corner + y * pitch, lit ? SHADE_LIT : SHADE_UNLIT, size);
}

static void draw_name(uint8_t *corner, unsigned int pitch, const char *name, bool lit)
{
	for (; *name; name++, corner += LETTER_WIDTH)
		for (unsigned int x = 0; x < CELL_WIDTH; x++)
			for (unsigned int y = 0; y < CELL_HEIGHT; y++)
				if (sim_standin_column(*name, x) >> y & 1)
					fill_square(corner + (y * pitch + x) * LETTER_DOT, pitch,
						    LETTER_DOT, lit);
}

/*
 * The icons' shapes are not known, so their names stand in for them, in lines of @width pixels.
 * Returns the height that they take. Without a @corner it only measures.
 */
static unsigned int draw_icons(uint8_t *corner, unsigned int pitch, const struct glass *glass,
			       unsigned int width)
{
	const struct segment_map *map = glass->map;
	unsigned int x = 0, y = 0;

	for (const struct icon *icon = map->icons; icon < map->icons + map->icon_count; icon++) {
		unsigned int length = strlen(icon->name) * LETTER_WIDTH;

		if (x + length > width) {
			x = 0;
			y += LINE_HEIGHT;
		}
		if (corner)
			draw_name(corner + y * pitch + x, pitch, icon->name,
				  glass_icon_is_lit(glass, icon));
		x += length + LETTER_WIDTH;
	}
	return y + LINE_HEIGHT;
}

static struct canvas draw_segments(const struct glass *glass, unsigned int scale,
				   unsigned int margin)
{
	bool has_icons = glass->map && glass->map->icon_count && scale >= FINE_SCALE;
	unsigned int width = MAX(glass->digit_count, 1) * DIGIT_WIDTH * scale;
	unsigned int digits_height = DIGIT_HEIGHT * scale, icons_height = 0;
	struct canvas canvas;
	uint8_t *corner;

	if (has_icons) {
		width = MAX(width, MAP_NAME_SIZE * LETTER_WIDTH);
		digits_height += LINE_HEIGHT / 2;
		icons_height = draw_icons(NULL, 0, glass, width);
	}
	canvas = canvas_new(width + 2 * margin, digits_height + icons_height + 2 * margin);
	corner = canvas.pixels + margin * canvas.width + margin;
	for (unsigned int digit = 0; digit < glass->digit_count; digit++)
		draw_digit(corner + digit * DIGIT_WIDTH * scale, canvas.width, glass, digit, scale);
	if (has_icons)
		draw_icons(corner + digits_height * canvas.width, canvas.width, glass, width);
	return canvas;
}

/* Where a column or row of dots is drawn, in dots. A gap is as wide as a dot. */
static unsigned int place(const struct glass *glass, unsigned int index, unsigned int cell_size)
{
	return index + (glass->has_gaps ? index / cell_size : 0);
}

static struct canvas draw_dots(const struct glass *glass, unsigned int scale, unsigned int margin)
{
	unsigned int width = place(glass, glass->width - 1, CELL_WIDTH) + 1;
	unsigned int height = place(glass, glass->height - 1, CELL_HEIGHT) + 1;
	struct canvas canvas = canvas_new(width * scale + 2 * margin, height * scale + 2 * margin);

	for (unsigned int y = 0; y < glass->height; y++) {
		uint8_t *row = canvas.pixels +
			       (margin + place(glass, y, CELL_HEIGHT) * scale) * canvas.width;

		for (unsigned int x = 0; x < glass->width; x++)
			fill_square(row + margin + place(glass, x, CELL_WIDTH) * scale,
				    canvas.width, scale < FINE_SCALE ? scale : scale - 1,
				    glass->dots[y * glass->width + x]);
	}
	return canvas;
}

struct canvas canvas_draw(const struct glass *glass, unsigned int scale, unsigned int margin)
{
	if (glass->digit_count || glass->map)
		return draw_segments(glass, scale, margin);
	return draw_dots(glass, scale, margin);
}

static const char *find_value(const char *state, const char *key)
{
	for (const char *found = state; (found = strstr(found, key)); found++)
		if (found == state || found[-1] == '\n')
			return found + strlen(key);
	return NULL;
}

void glass_parse_state(struct glass *glass, const char *state)
{
	const char *segments = find_value(state, "digit_segments ");
	const char *word = find_value(state, "digits ");
	const char *gaps = find_value(state, "gaps ");
	char *end;

	glass->has_gaps = gaps && atoi(gaps);
	glass->backlight_is_off = find_value(state, "backlight off\n");
	glass->digit_count = 0;
	if (!segments || !word)
		return;
	glass->digit_segments = atoi(segments) == 14 ? 14 : 7;
	do {
		glass->digits[glass->digit_count++] = strtoul(word, &end, 16);
		word = end;
	} while (*word == ' ' && glass->digit_count < GLASS_MAX_DIGITS);
}
