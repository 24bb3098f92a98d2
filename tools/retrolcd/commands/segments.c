// SPDX-License-Identifier: GPL-2.0-only
/* retrolcd segments: lights each segment of an unknown glass, and asks what it is. */
#include "../data/segment-map.h"
#include "../setup/setup.h"
#include "commands.h"

static void prepare(const struct panel *panel)
{
	if (*find_paths("%s/of_node/{digit,led}-*", panel->sysfs))
		die("%s has a segment map already, which an overlay cannot take away. %s",
		    panel->name, "Boot without the map or the glass preset, and try again.");
	/* A message would own the digits. */
	if (display_has_message(panel) && !panel_set_message(panel, ""))
		exit(EXIT_FAILURE);
}

/* The map's overlay cannot delete these properties, and the driver refuses them beside it. */
static void warn_of_parameters(const struct panel *panel, const struct segment_map *map)
{
	bool has_digits = segment_map_digits(map);

	if (has_digits && exists("%s/of_node/nec,digit-segments", panel->sysfs))
		warnx("remove digit_segments from the panel's line: the map replaces it");
	if (!has_digits && exists("%s/of_node/nec,digits", panel->sysfs))
		warnx("remove digits or ktm_s1201 from the panel's line: the map has no digits");
}

static int run(const char *panel_name, char **arguments)
{
	const char *path = arguments[0];
	const struct segment_map *map;
	const struct panel *panel;
	struct kms *kms;

	if (!path)
		usage_error("name the file to write, such as my-glass.dts");
	panel = panel_choose(panel_name, option_wait_s());
	if (!panel->segmented)
		die("%s is a dot matrix. Only a uPD7225 has segments.", panel->name);
	kms = kms_open(panel);
	prepare(panel);

	map = segments_ask(panel, kms, path);
	warn_of_parameters(panel, map);
	printf("The map is in %s. To use it:\n"
	       "  sudo dtc -o /boot/firmware/overlays/my-glass.dtbo %s\n"
	       "Then add dtoverlay=my-glass to config.txt below the panel's line, and reboot.\n",
	       path, path);
	return EXIT_SUCCESS;
}

const struct command segments_command = {
	.name = "segments",
	.summary = "map the segments of a uPD7225's glass",
	.help = "FILE.dts\n"
		"Lights each segment of a uPD7225's glass in turn, asks what it is, and\n"
		"writes the map as a device-tree overlay. If FILE.dts is an unfinished map,\n"
		"it goes on from there.\n\n",
	.max_arguments = 1,
	.needs_panel = true,
	.run = run,
};
