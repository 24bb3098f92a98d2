/* SPDX-License-Identifier: GPL-2.0-only */
/* The map of a uPD7225's glass: the nodes digit-N and led-NAME of its device-tree binding. */
#ifndef GLASS_SEGMENTS_H
#define GLASS_SEGMENTS_H

#include <stddef.h>

#include "glass.h"

#define MAP_MAX_LINES		128
#define MAP_MAX_COMMONS		4
#define MAP_MAX_SEGMENTS	32
#define MAP_NAME_SIZE		32

/* Segment line x on common y, which is dot (x, y) of the glass. */
struct segments {
	unsigned int count;
	struct {
		uint8_t x, y;		/* both 255 for a segment that the glass lacks */
	} at[MAP_MAX_SEGMENTS];
};

struct digit {
	struct segments strokes, point, colon;
};

struct icon {
	char name[MAP_NAME_SIZE];
	struct segments segments;
};

struct segment_map {
	/* The panel's properties, each 0 if it is absent. */
	unsigned int commons, bias, reference_digits, reference_segments;
	/* If set, there are no digit nodes, and the digits are those that the model reports. */
	bool has_reference_digits;

	unsigned int digit_count, icon_count;
	struct digit digits[GLASS_MAX_DIGITS];
	struct icon icons[MAP_MAX_LINES * MAP_MAX_COMMONS];

	/* The lines and commons that the nodes reach, and for each line a mask of its commons. */
	unsigned int width, height;
	uint8_t used[MAP_MAX_LINES];
};

/*
 * Reads a flattened device tree or overlay, in which the panel may be at any depth. A faulty map
 * is fatal, and the message names @source. The next call overwrites the result.
 */
const struct segment_map *segment_map_read(const void *tree, size_t size, const char *source);

static inline bool segment_map_fits(const struct segment_map *map, unsigned int width,
				    unsigned int height)
{
	return map->width <= width && map->height <= height;
}

/* Sets the glass's digits from its dots, and makes canvas_draw() add the icons. */
void glass_apply_map(struct glass *glass, const struct segment_map *map);
bool glass_icon_is_lit(const struct glass *glass, const struct icon *icon);
/* 7 or 14. */
unsigned int glass_digit_segments(const struct glass *glass, unsigned int digit);
/* The bits of glass.digits[@digit] for which the glass has a segment. */
uint16_t glass_digit_parts(const struct glass *glass, unsigned int digit);

#endif
