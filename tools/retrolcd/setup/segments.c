// SPDX-License-Identifier: GPL-2.0-only
/* Lights each segment of an unknown glass, and asks what it is. */
#include <unistd.h>

#include "../data/segment-map.h"
#include "setup.h"

static const char instructions[] =
	"One segment lights at a time. Say what it is:\n\n"
	"   --a--      ----a----     3a         segment a of the third digit from the left\n"
	"  f     b    f h  i  j b    3dp        the point after that digit\n"
	"   --g--      -g1- -g2-     3:         a dot of the colon after it\n"
	"  e     c    e k  l m c     3dp:       a dot that is in both\n"
	"   --d-- dp   ----d---- dp  icon NAME  an icon, or a part of one\n"
	"                            -          nothing is lit\n"
	"                            back       the last segment again\n"
	"                            done       leave out the rest\n\n"
	"Ctrl-C stops. The same command then goes on from the same segment.\n";

static void save(const struct segment_map *map, const char *path)
{
	const char *source = segment_map_source(map);

	if (!replace_file(path, source, strlen(source)))
		die("cannot write %s: %m", path);
}

/*
 * A bus's path differs between Pi models and kernels, and its label does not. A panel on GPIOs is
 * a child of the root, so its path is the same everywhere.
 */
static void name_node(const struct panel *panel, struct segment_map *map)
{
	const char *path = lookup(panel_attribute(panel, "uevent"), "OF_FULLNAME=");
	const char *bus_path = format("%.*s", (int)(basename(path) - 1 - path), path);
	const char *usual = format("%.*s", (int)strcspn(panel->device, "."), panel->device);

	map->node = path;
	if (strcmp(panel->bus, "spi"))
		return;
	map->select = read_cell(format("%s/of_node/reg", panel->sysfs));
	if (!exists(DEVICE_TREE "/__symbols__"))
		map->bus_label = usual;
	for (char **label = find_paths(DEVICE_TREE "/__symbols__/*"); *label; label++)
		if (!strcmp(read_text("%s", *label) ?: "", bus_path) &&
		    (!map->bus_label || !strcmp(basename(*label), usual)))
			map->bus_label = basename(*label);
}

static void light(const struct panel *panel, struct kms *kms, unsigned int x, unsigned int y)
{
	struct canvas *glass = display_new_glass(panel);

	*canvas_dot(glass, x, y) = 1;
	kms_show(kms, display_from_glass(panel, glass));
}

/* Saves after every answer, so that an interruption loses none. */
static void ask_all(const struct panel *panel, struct kms *kms, struct segment_map *map,
		    const char *path)
{
	while (map->answered < map->count) {
		unsigned int x = map->answered / map->commons, y = map->answered % map->commons;
		const char *answer, *fault = NULL;

		light(panel, kms, x, y);
		fprintf(stderr, "%u of %u (S%u, COM%u): ", map->answered + 1, map->count, x, y);
		answer = input_read(stderr, "Type - if nothing is lit: ");
		if (!answer) {
			warnx("the answers end after %u of %u segments", map->answered, map->count);
			return;
		}
		if (!strcmp(answer, "done"))
			map->answered = map->count;
		else if (!strcmp(answer, "back"))
			segment_map_take_back(map);
		else
			fault = segment_map_add(map, answer);
		if (fault)
			input_refuse(answer, fault);
		save(map, path);
	}
}

bool segments_are_finished(const char *path)
{
	const char *source = read_text("%s", path);

	return source && !segment_map_is_unfinished(source);
}

const struct segment_map *segments_ask(const struct panel *panel, struct kms *kms, const char *path)
{
	const struct canvas *glass = display_new_glass(panel);
	struct segment_map *map = allocate(1, sizeof(*map));
	const char *source = read_text("%s", path), *fault = NULL;

	if (!source && errno != ENOENT)
		die("cannot read %s: %m", path);
	if (segments_are_finished(path))
		die("%s exists. Remove it, or name another file.", path);
	name_node(panel, map);
	map->commons = glass->height;
	map->count = glass->width * glass->height;
	map->segments = allocate(map->count, sizeof(*map->segments));
	if (source)
		fault = segment_map_resume(map, source);
	if (fault)
		die("cannot go on with %s: %s. Remove it, or name another file.", path, fault);
	save(map, path);

	fprintf(stderr, "%s\n", instructions);
	if (map->answered)
		fprintf(stderr, "Going on after the %u answers in %s.\n", map->answered, path);
	ask_all(panel, kms, map, path);
	if (segment_map_is_empty(map)) {
		unlink(path);
		die("no answer named a digit or an icon, so there is no map");
	}
	segment_map_warn_of_gaps(map);
	return map;
}
