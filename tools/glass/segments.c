// SPDX-License-Identifier: GPL-2.0-only
/* Reads a segment map from a device tree, and a glass's digits and icons by that map. */
#include <ctype.h>
#include <libfdt.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/param.h>

#include "../lib/util.h"
#include "segments.h"

#define DIGIT_PREFIX	"digit-"
#define ICON_PREFIX	"led-"
#define LACKING		255

static struct {
	const void *tree;
	const char *source;
	struct segment_map map;
} reader;

static bool has_prefix(int node, const char *prefix)
{
	return !strncmp(fdt_get_name(reader.tree, node, NULL), prefix, strlen(prefix));
}

/* A compiled overlay can have any bytes in a name, and they must not reach a terminal. */
static const char *name_of(int node)
{
	char *name = (char *)format_scratch("%s", fdt_get_name(reader.tree, node, NULL));

	for (char *letter = name; *letter; letter++)
		if (!isgraph((unsigned char)*letter))
			*letter = '?';
	return name;
}

/* A map in an overlay of its own has no compatible, so its children or its digits give it away. */
static int find_panel(void)
{
	int node = fdt_node_offset_by_compatible(reader.tree, -1, "nec,upd7225");

	if (node >= 0)
		return node;
	for (node = 0; node >= 0; node = fdt_next_node(reader.tree, node, NULL)) {
		if (fdt_getprop(reader.tree, node, "nec,digits", NULL))
			return node;
		if (node && fdt_getprop(reader.tree, node, "nec,segments", NULL))
			return fdt_parent_offset(reader.tree, node);
	}
	die("%s has no segment map: no node has nec,segments or nec,digits", reader.source);
}

static unsigned int read_number(int node, const char *property)
{
	int size;
	const fdt32_t *cell = fdt_getprop(reader.tree, node, property, &size);

	return cell && size == sizeof(*cell) ? fdt32_ld(cell) : 0;
}

static void read_segments(int node, const char *property, unsigned int max,
			  struct segments *segments)
{
	struct segment_map *map = &reader.map;
	int size;
	const fdt32_t *cells = fdt_getprop(reader.tree, node, property, &size);

	if (!cells)
		return;
	segments->count = size / (2 * sizeof(*cells));
	if (size % (2 * sizeof(*cells)) || segments->count > max)
		die("%s: %s: %s takes pairs <x y>, at most %u", reader.source, name_of(node),
		    property, max);

	for (unsigned int i = 0; i < segments->count; i++) {
		uint32_t x = fdt32_ld(cells++), y = fdt32_ld(cells++);

		segments->at[i].x = x;
		segments->at[i].y = y;
		if (x == LACKING && y == LACKING)
			continue;
		if (x >= MAP_MAX_LINES || y >= MAP_MAX_COMMONS)
			die("%s: %s: <%u %u> is outside %d lines and %d commons", reader.source,
			    name_of(node), x, y, MAP_MAX_LINES, MAP_MAX_COMMONS);
		map->width = MAX(map->width, x + 1);
		map->height = MAX(map->height, y + 1);
		map->used[x] |= 1 << y;
	}
}

static void read_digit(int node)
{
	struct segment_map *map = &reader.map;
	const char *number = name_of(node) + strlen(DIGIT_PREFIX);
	char *end;
	unsigned long index = strtoul(number, &end, 10);
	struct digit *digit;

	if (end == number || *end || index >= GLASS_MAX_DIGITS)
		die("%s: %s needs a number below %d", reader.source, name_of(node),
		    GLASS_MAX_DIGITS);
	digit = &map->digits[index];
	read_segments(node, "nec,segments", 14, &digit->strokes);
	read_segments(node, "nec,point", 1, &digit->point);
	read_segments(node, "nec,colon", 2, &digit->colon);
	if (digit->strokes.count != 7 && digit->strokes.count != 14)
		die("%s: %s: nec,segments takes 7 or 14 pairs, not %u", reader.source,
		    name_of(node), digit->strokes.count);
	map->digit_count = MAX(map->digit_count, index + 1);
}

static void read_icon(int node)
{
	struct segment_map *map = &reader.map;
	struct icon *icon = &map->icons[map->icon_count];

	if (map->icon_count++ == ARRAY_SIZE(map->icons))
		die("%s has more than %zu icons", reader.source, ARRAY_SIZE(map->icons));
	snprintf(icon->name, sizeof(icon->name), "%s", name_of(node) + strlen(ICON_PREFIX));
	read_segments(node, "nec,segments", MAP_MAX_SEGMENTS, &icon->segments);
	if (!icon->segments.count)
		die("%s: %s has no nec,segments", reader.source, name_of(node));
}

/* The order of the nodes depends on how the overlay was applied. */
static int compare_icons(const void *a, const void *b)
{
	const struct icon *first = a, *second = b;

	return memcmp(first->segments.at, second->segments.at, sizeof(*first->segments.at));
}

const struct segment_map *segment_map_read(const void *tree, size_t size, const char *source)
{
	struct segment_map *map = memset(&reader.map, 0, sizeof(*map));
	int panel, node;

	if (fdt_check_full(tree, size))
		die("%s is not a device tree", source);
	reader.tree = tree;
	reader.source = source;
	panel = find_panel();
	fdt_for_each_subnode(node, tree, panel) {
		if (has_prefix(node, DIGIT_PREFIX))
			read_digit(node);
		else if (has_prefix(node, ICON_PREFIX))
			read_icon(node);
		else
			die("%s: %s is neither digit-N nor led-NAME", source, name_of(node));
	}
	for (unsigned int i = 0; i < map->digit_count; i++)
		if (!map->digits[i].strokes.count)
			die("%s: digit-%u is missing", source, i);
	qsort(map->icons, map->icon_count, sizeof(*map->icons), compare_icons);

	map->commons = read_number(panel, "nec,commons");
	map->bias = read_number(panel, "nec,bias");
	map->reference_digits = read_number(panel, "nec,digits");
	map->reference_segments = read_number(panel, "nec,digit-segments");
	map->has_reference_digits = !map->digit_count &&
				    (map->reference_digits || !map->icon_count);
	return map;
}

/* Bit n is segment n. Without a @glass, every segment that exists counts as lit. */
static uint32_t lit_segments(const struct glass *glass, const struct segments *segments)
{
	uint32_t lit = 0;

	for (unsigned int i = 0; i < segments->count; i++) {
		unsigned int x = segments->at[i].x, y = segments->at[i].y;

		if (!glass)
			lit |= (uint32_t)(x != LACKING) << i;
		else if (x < glass->width && y < glass->height)
			lit |= (uint32_t)glass->dots[y * glass->width + x] << i;
	}
	return lit;
}

/* The point may be a colon's lower dot, so a colon counts only if all its dots are lit. */
static uint16_t lit_parts(const struct glass *glass, const struct digit *digit)
{
	uint32_t colon = lit_segments(glass, &digit->colon);

	return lit_segments(glass, &digit->strokes) |
	       (lit_segments(glass, &digit->point) ? GLASS_POINT : 0) |
	       (colon && colon == lit_segments(NULL, &digit->colon) ? GLASS_COLON : 0);
}

void glass_apply_map(struct glass *glass, const struct segment_map *map)
{
	glass->map = map;
	if (map->has_reference_digits)
		return;
	glass->digit_count = map->digit_count;
	for (unsigned int i = 0; i < map->digit_count; i++)
		glass->digits[i] = lit_parts(glass, &map->digits[i]);
}

bool glass_icon_is_lit(const struct glass *glass, const struct icon *icon)
{
	return lit_segments(glass, &icon->segments);
}

static bool has_own_digits(const struct glass *glass)
{
	return glass->map && !glass->map->has_reference_digits;
}

unsigned int glass_digit_segments(const struct glass *glass, unsigned int digit)
{
	if (has_own_digits(glass))
		return glass->map->digits[digit].strokes.count;
	return glass->digit_segments;
}

uint16_t glass_digit_parts(const struct glass *glass, unsigned int digit)
{
	if (has_own_digits(glass))
		return lit_parts(NULL, &glass->map->digits[digit]);
	return ((1 << glass->digit_segments) - 1) | GLASS_POINT;
}
