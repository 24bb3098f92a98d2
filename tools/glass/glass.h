/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures of a model's glass. A function that fails says why, and exits. */
#ifndef GLASS_H
#define GLASS_H

#include <stdbool.h>
#include <stdint.h>

#define GLASS_MAX_DOTS		(256 * 80)
#define GLASS_MAX_DIGITS	64

/* The bits of a digit. Its strokes are as in the kernel's map_to_7segment.h or _14segment.h. */
#define GLASS_STROKES		0x3fff
#define GLASS_COLON		0x4000
#define GLASS_POINT		0x8000

struct glass {
	unsigned int width, height;
	uint8_t dots[GLASS_MAX_DOTS];		/* 1 for on, row by row */

	/* If there are digits, they are drawn in place of the dots. */
	unsigned int digit_count, digit_segments;
	uint16_t digits[GLASS_MAX_DIGITS];
	const struct segment_map *map;		/* NULL for NEC's reference layout */

	bool has_gaps;				/* between cells of 5x8 dots */
	bool backlight_is_off;
};

/* Takes the digits, the gaps and the backlight from lines of "key value", as a model prints. */
void glass_parse_state(struct glass *glass, const char *state);

enum shade { SHADE_GLASS, SHADE_UNLIT, SHADE_LIT, SHADES };

/* A drawing of the glass, with one enum shade for each pixel. */
struct canvas {
	unsigned int width, height;
	uint8_t *pixels;
};

/* Draws @scale pixels to a dot, with @margin pixels all round. The caller frees .pixels. */
struct canvas canvas_draw(const struct glass *glass, unsigned int scale, unsigned int margin);

/*
 * The end of @path picks the format. A .gif shows each glass that was added, from its time on.
 * A .png or .pbm shows the last. If none was added, an older file stays as it was.
 */
struct glass_file *glass_file_open(const char *path);
bool glass_file_is_animated(const struct glass_file *file);
void glass_file_add(struct glass_file *file, const struct glass *glass, uint64_t time_ns);
void glass_file_close(struct glass_file *file);

/* Exits unless the file can be written, so that a long run does not fail at its very end. */
void check_writable(const char *path);

#endif
