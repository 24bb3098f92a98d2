/* SPDX-License-Identifier: GPL-2.0-only */
/* What each pixel of a uPD7225's glass is. */
#ifndef SEGMENT_MAP_H
#define SEGMENT_MAP_H

#include "data.h"

struct segment {
	enum { SEGMENT_UNUSED, SEGMENT_OF_DIGIT, SEGMENT_OF_ICON } kind;
	unsigned int digit, stroke;	/* both count from 0 */
	bool of_fourteen, of_colon;
	const char *icon;
};

/* segments[x * commons + y] is segment line x on common y. */
struct segment_map {
	const char *node;
	unsigned int commons, count;
	struct segment *segments;
};

/* Fills in a segment from an answer such as "3a". Returns NULL, or what is wrong with it. */
const char *segment_map_set(struct segment_map *map, unsigned int index, const char *answer);
bool segment_map_is_empty(const struct segment_map *map);
unsigned int segment_map_digits(const struct segment_map *map);
/* As the source of a device-tree overlay. */
void segment_map_write(const struct segment_map *map, FILE *file);
void segment_map_warn_of_gaps(const struct segment_map *map);

#endif
