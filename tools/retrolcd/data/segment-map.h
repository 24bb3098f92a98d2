/* SPDX-License-Identifier: GPL-2.0-only */
/* What each pixel of a uPD7225's glass is. */
#ifndef SEGMENT_MAP_H
#define SEGMENT_MAP_H

#include "data.h"

struct segment {
	enum { SEGMENT_UNUSED, SEGMENT_OF_DIGIT, SEGMENT_OF_ICON } kind;
	unsigned int digit, stroke;	/* both count from 0 */
	bool of_fourteen, of_colon;
	const char *icon, *answer;
};

/* segments[x * commons + y] is segment line x on common y. */
struct segment_map {
	/* The panel's path. With a @bus_label, only the last part of the path is used. */
	const char *node, *bus_label;
	unsigned int select;
	unsigned int commons, count, answered;
	struct segment *segments;
};

/* Fills in the next segment from an answer such as "3a". Returns NULL, or the answer's fault. */
const char *segment_map_add(struct segment_map *map, const char *answer);
void segment_map_take_back(struct segment_map *map);
bool segment_map_is_empty(const struct segment_map *map);
unsigned int segment_map_digits(const struct segment_map *map);
/* The source of a device-tree overlay. An unfinished map lists its answers in a comment. */
const char *segment_map_source(const struct segment_map *map);
bool segment_map_is_unfinished(const char *source);
/* Adds the answers that an unfinished @source lists. Returns NULL, or why they do not fit. */
const char *segment_map_resume(struct segment_map *map, const char *source);
void segment_map_warn_of_gaps(const struct segment_map *map);

#endif
