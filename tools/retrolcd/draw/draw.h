/* SPDX-License-Identifier: GPL-2.0-only */
/* Black and white pictures in memory, and the text and shapes that are drawn on them. */
#ifndef RETROLCD_DRAW_H
#define RETROLCD_DRAW_H

#include "../data/data.h"

/* canvas.c */

/* One byte for each pixel: 1 is white. */
struct canvas {
	unsigned int width, height;
	uint8_t *dots;
};

struct canvas *canvas_new(unsigned int width, unsigned int height);
/* These two clip to the canvas. */
void canvas_fill(struct canvas *canvas, int x, int y, int width, int height, bool on);
void canvas_invert_box(struct canvas *canvas, int x, int y, int width, int height);
/* Switches the outermost dots on. */
void canvas_frame(struct canvas *canvas);
/* A blank canvas of @width by @height, with what fits of @part at (@x, @y). */
struct canvas *canvas_on_blank(const struct canvas *part, unsigned int x, unsigned int y,
			       unsigned int width, unsigned int height);
/* A copy, turned clockwise by a multiple of 90 degrees. */
struct canvas *canvas_turn(const struct canvas *canvas, unsigned int degrees);
void canvas_invert(struct canvas *canvas);
bool canvas_is_blank(const struct canvas *canvas);
void canvas_to_xrgb(const struct canvas *canvas, void *pixels, size_t pitch);

static inline uint8_t *canvas_dot(const struct canvas *canvas, unsigned int x, unsigned int y)
{
	return &canvas->dots[y * canvas->width + x];
}

/* bar.c */

/* It grows to the right, or upwards if it is taller than wide. */
struct canvas *bar_render(double percent, unsigned int width, unsigned int height);

/* font.c */

struct font_mapping {
	uint32_t character;
	unsigned int glyph;
};

struct font {
	unsigned int width, height, count, mapping_count;
	const uint8_t *glyphs;	/* rows of whole bytes, leftmost dot in bit 7 */
	struct font_mapping *mappings;
	const struct font *fallback;	/* of the same size, for what this one lacks */
};

/* One of our own, such as "4x6" or "5x8-greek", or a PSF file, which may be compressed. */
struct font *font_load(const char *name);
/* The same, but one of our own has all the glyphs of its source, and not a console's 256. */
const struct font *font_load_whole(const char *name);
/* Returns false and sets errno on failure. */
bool font_save(const struct font *font, const char *path);
void font_draw(const struct font *font, struct canvas *canvas, int x, int y, uint32_t character,
	       int scale);

static inline unsigned int font_pitch(const struct font *font)
{
	return (font->width + 7) / 8;
}

/* text-parse.c */

struct cell {
	uint32_t character : 21;
	uint32_t reverse : 1;
};

/* Escape codes are gone, accents have joined their letters, and lines end in '\n'. */
struct text {
	size_t length;
	struct cell *cells;
};

struct text *text_parse(const char *utf8);
/* UTF-8 for the "message" attribute, with ASCII look-alikes for what no chip can show. */
char *text_for_chip(const struct text *text);

/* text.c */

/*
 * Breaks @text into lines, between words where it can, with @scale dots to a side of each of the
 * font's. The canvas is only as large as the cells that were used, and at most @width by @height.
 */
struct canvas *text_render(const struct text *text, const struct font *font, unsigned int scale,
			   unsigned int width, unsigned int height, bool *cut_off);

#endif
