// SPDX-License-Identifier: GPL-2.0-only
/* How the panel looks, apart from its dots: its segment map, and its backlight. */
#include <fcntl.h>
#include <glob.h>
#include <libfdt.h>

#include "guest.h"

#define MAX_TREE_SIZE		(64 * 1024)
#define MAX_PROPERTY_SIZE	256

/* Returns the size, or a negative number if there is no such file. */
static ssize_t read_property(const char *node, const char *name, void *value)
{
	int fd = open(test_format("%s/%s", node, name), O_RDONLY | O_CLOEXEC);
	ssize_t size = fd < 0 ? -1 : read(fd, value, MAX_PROPERTY_SIZE);

	if (fd >= 0)
		close(fd);
	return size;
}

static void copy_properties(void *tree, const char *node)
{
	static const char *const names[] = {
		"nec,digits", "nec,segments", "nec,point", "nec,colon",
	};
	char value[MAX_PROPERTY_SIZE];

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		ssize_t size = read_property(node, names[i], value);

		if (size >= 0)
			CHECK(!fdt_property(tree, names[i], value, size));
	}
}

/* The tree's root stands for the panel. */
void report_map(struct panel *panel)
{
	static uint64_t tree[MAX_TREE_SIZE / sizeof(uint64_t)];
	glob_t children;

	if (!panel_has_segments(panel) ||
	    glob(test_format("%s/of_node/*", panel->sysfs), GLOB_ONLYDIR, NULL, &children))
		return;

	CHECK(!fdt_create(tree, sizeof(tree)) && !fdt_finish_reservemap(tree));
	CHECK(!fdt_begin_node(tree, ""));
	copy_properties(tree, test_format("%s/of_node", panel->sysfs));
	for (size_t i = 0; i < children.gl_pathc; i++) {
		CHECK(!fdt_begin_node(tree, strrchr(children.gl_pathv[i], '/') + 1));
		copy_properties(tree, children.gl_pathv[i]);
		CHECK(!fdt_end_node(tree));
	}
	CHECK(!fdt_end_node(tree) && !fdt_finish(tree));
	globfree(&children);
	report(PACKET_MAP, tree, fdt_totalsize(tree));
}

/* A backlight belongs to the panel if the panel's driver made it, or the panel's node names it. */
static bool belongs_to(const char *backlight, const struct panel *panel)
{
	char named[MAX_PROPERTY_SIZE], phandle[MAX_PROPERTY_SIZE];

	if (!access(test_format("%s/backlight%s", panel->sysfs, strrchr(backlight, '/')), F_OK))
		return true;
	return read_property(panel->sysfs, "of_node/backlight", named) > 0 &&
	       read_property(backlight, "device/of_node/phandle", phandle) > 0 &&
	       !memcmp(named, phandle, sizeof(fdt32_t));
}

/* A backlight can go away at any time, so a file that cannot be read is no error. */
static bool is_zero(const char *backlight, const char *attribute)
{
	char value[MAX_PROPERTY_SIZE];

	return read_property(backlight, attribute, value) > 0 && value[0] == '0';
}

bool backlight_is_off(const struct panel *panel)
{
	bool off = false;
	glob_t found;

	if (!*panel->sysfs || glob("/sys/class/backlight/*", 0, NULL, &found))
		return false;
	for (char **backlight = found.gl_pathv; *backlight; backlight++)
		if (belongs_to(*backlight, panel))
			off = is_zero(*backlight, "brightness") || !is_zero(*backlight, "bl_power");
	globfree(&found);
	return off;
}
