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

/* In a canvas of changes, a dot that stays as it is. */
#define DOT_KEPT 2

struct box {
	unsigned int x, y, width, height;
};

enum align { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

/* How many of the @spare dots come before the thing. */
static inline unsigned int align_offset(enum align align, unsigned int spare)
{
	return align == ALIGN_RIGHT ? spare : align == ALIGN_CENTER ? spare / 2 : 0;
}

struct canvas *canvas_new(unsigned int width, unsigned int height);
struct canvas *canvas_new_kept(unsigned int width, unsigned int height);
void canvas_free(struct canvas *canvas);
/* Copies what fits of @part to (@x, @y), except for its dots that are DOT_KEPT. */
void canvas_paste(struct canvas *canvas, const struct canvas *part, unsigned int x, unsigned int y);
/* Finds the first and the last row that has a change. Returns false if there is none. */
bool canvas_changed_rows(const struct canvas *changes, unsigned int *first, unsigned int *last);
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
/* Whether no dot is on. */
bool canvas_is_blank(const struct canvas *canvas);
/* Leaves the pixels under DOT_KEPT as they are. */
void canvas_to_xrgb(const struct canvas *canvas, void *pixels, size_t pitch);

static inline uint8_t *canvas_dot(const struct canvas *canvas, unsigned int x, unsigned int y)
{
	return &canvas->dots[y * canvas->width + x];
}

/* bar.c */

/* The bar grows to the right, or upwards if it is taller than wide. */
struct canvas *bar_render(double percent, unsigned int width, unsigned int height);

/* graph.c */

/* The columns share the width. If there are more values than dots, the last values are drawn. */
struct canvas *graph_render(const double *percents, size_t count, unsigned int width,
			    unsigned int height);

/* page.c */

struct page {
	struct canvas *canvas;		/* DOT_KEPT where nothing has been drawn */
	struct ticker *tickers;		/* the texts that scroll */
};

struct page *page_new(unsigned int width, unsigned int height);
void page_clear(struct page *page);
/* These two take over the canvas that they are given, and stop any ticker that it covers. */
void page_put(struct page *page, struct canvas *part, unsigned int x, unsigned int y);
void page_put_ticker(struct page *page, struct canvas *strip, const struct box *box);
/* Moves all of @next onto @shown. Returns the changes, which the caller frees. */
struct canvas *page_merge(struct page *shown, struct page *next);
/* Moves each ticker by one dot. Returns the changes, which the caller frees. */
struct canvas *page_step(struct page *page);

/* font.c */

struct glyph {
	const uint8_t *bits;	/* rows of @pitch bytes, leftmost dot in bit 7 */
	int pitch;
	unsigned int width, height, advance;
	int left, top;		/* of the bits, to the right of the pen and above the baseline */
};

static inline bool glyph_dot(const struct glyph *glyph, unsigned int x, unsigned int y)
{
	return glyph->bits[y * glyph->pitch + x / 8] & 0x80 >> x % 8;
}

/* Returns false if some of the glyph's dots fall above or below the canvas. */
bool glyph_draw(const struct glyph *glyph, struct canvas *canvas, int x, int baseline, int scale);

struct font_mapping {
	uint32_t character;
	unsigned int glyph;
};

/* A console font: every glyph fills a cell of the same size. */
struct font {
	unsigned int width, height, count, mapping_count;
	const uint8_t *glyphs;	/* rows of whole bytes, leftmost dot in bit 7 */
	struct font_mapping *mappings;
	const struct font *fallback;	/* of the same size, for what this one lacks */
};

/* Returns false for a file that can be read and is not in a PSF format. */
bool font_is_for_console(const char *name);
/* One of our own, such as "4x6" or "5x8-greek", or a PSF file, which may be compressed. */
struct font *font_load(const char *name);
/* The same, but one of our own has all the glyphs of its source, and not a console's 256. */
const struct font *font_load_whole(const char *name);
/* Returns false and sets errno on failure. */
bool font_save(const struct font *font, const char *path);
bool font_find(const struct font *font, uint32_t character, struct glyph *glyph);
/* (@x, @y) is the cell's top left corner. A character that the font lacks becomes '?'. */
void font_draw(const struct font *font, struct canvas *canvas, int x, int y, uint32_t character,
	       int scale);

static inline unsigned int font_pitch(const struct font *font)
{
	return (font->width + 7) / 8;
}

/* face.c */

/* A font of any kind, at one size. */
struct face {
	unsigned int ascent, descent;	/* the rows above and below the baseline */
	unsigned int letter_height;	/* of the tallest letter without an accent */
	unsigned int least_height;	/* of a field that can hold one row */
	unsigned int cell_width;	/* of a digit */
	unsigned int pixels;		/* the size of a scalable font, and otherwise 0 */
	/* The glyph's bits last until the next call. */
	bool (*find)(const struct face *face, uint32_t character, struct glyph *glyph);
	void *source;
};

/* @name is one of our own fonts, or FILE[:PIXELS]. */
const struct face *face_load(const char *name, unsigned int default_pixels);
const struct face *face_if_loaded(const char *name, unsigned int default_pixels);
/* In the plugin "freetype". @pixels is 0 if the user gave no size. */
const struct face *face_open_file(const char *path, unsigned int pixels,
				  unsigned int default_pixels);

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

/* Bytes that are not UTF-8 become REPLACEMENT_CHARACTER, with a warning. */
struct text *text_parse(const char *utf8);
void text_free(struct text *text);
/* UTF-8 for the "message" attribute, with ASCII look-alikes for what no chip can show. */
char *text_for_chip(const struct text *text);

/* text.c */

struct text_style {
	const struct face *face, *fallback;	/* @fallback may be NULL */
	unsigned int scale;			/* the dots to a side of each of the font's */
	enum align align;
	bool whole_cells;			/* alignment moves a row by whole cells only */
	bool one_row;
};

struct text_report {
	unsigned int columns, rows;	/* that the field holds */
	unsigned int least_height;	/* that one row needs */
	unsigned int left;		/* where the canvas belongs in the field */
	bool cut_off;			/* some characters had no room */
	bool clipped;			/* a letter has lost its top or its tail */
	uint32_t missing;		/* the first character that no face has, or 0 */
};

/*
 * Breaks @text into rows, between words where it can, for a field of @width by @height.
 * The canvas is only as large as the cells that were used.
 */
struct canvas *text_render(const struct text *text, const struct text_style *style,
			   unsigned int width, unsigned int height, struct text_report *report);

#endif
