// SPDX-License-Identifier: GPL-2.0-only
/*
 * The simulated Pi's device tree. The guest's kernel cannot change a tree, so each change gives
 * the board a whole new tree. The models stay on the board meanwhile.
 */
#include <glob.h>
#include <libfdt.h>

#include "internal.h"

/* The root of a board's tree, as programs see it. The number is that of the board. */
#define BOARD_ROOT "/board%u/"

static uint64_t before[TREE_SIZE / sizeof(uint64_t)];

const char *pi_prepare_overlay(struct applied_overlay *overlay, const char *path,
			       const char *parameters)
{
	const char *name = basename(path);

	if (strlen(parameters) >= sizeof(overlay->parameters))
		return "the parameters are too long";
	snprintf(overlay->name, sizeof(overlay->name), "%.*s", (int)strcspn(name, "."), name);
	snprintf(overlay->parameters, sizeof(overlay->parameters), "%s", parameters);
	snprintf(overlay->file, sizeof(overlay->file), PI_FOLDER "/%u.dtbo",
		 pi_state()->files_made++);
	return TRY_PROGRAM("overlay-params", path, overlay->file, parameters);
}

/* A program that writes an overlay takes its paths from the running system. */
static void shorten_target_paths(void *overlay)
{
	const char *root = test_format(BOARD_ROOT, pi_state()->panel.board);
	int fragment;

	fdt_for_each_subnode(fragment, overlay, 0) {
		const char *path = fdt_getprop(overlay, fragment, "target-path", NULL);

		if (path && !strncmp(path, root, strlen(root)))
			fdt_setprop_string(overlay, fragment, "target-path",
					   test_format("/%s", path + strlen(root)));
	}
}

static bool is_device(const void *tree, int node)
{
	return fdt_getprop(tree, node, "compatible", NULL);
}

static unsigned int count_devices(const void *tree)
{
	unsigned int count = 0;

	for (int node = 0; (node = fdt_next_node(tree, node, NULL)) >= 0;)
		count += is_device(tree, node);
	return count;
}

static bool is_enabled(const void *tree, int node)
{
	const char *status = fdt_getprop(tree, node, "status", NULL);

	return !status || !strcmp(status, "okay");
}

/* Returns whether it has put anything back. Each change moves the offsets of what follows. */
static bool undo_one_change(void *tree, int node, int old_node)
{
	int property, child, size, old_size;
	const char *name;

	fdt_for_each_property_offset(property, tree, node) {
		const void *value = fdt_getprop_by_offset(tree, property, &name, &size);
		const void *old = fdt_getprop(before, old_node, name, &old_size);

		if (!strcmp(name, "status") || !strcmp(name, "phandle"))
			continue;
		if (!old)
			return !fdt_delprop(tree, node, name);
		if (size != old_size || memcmp(value, old, size))
			return !fdt_setprop(tree, node, name, old, old_size);
	}
	/* A bus makes a device of a new child, and a panel does not. Only a panel has a label. */
	fdt_for_each_subnode(child, tree, node)
		if (fdt_getprop(before, old_node, "label", NULL) &&
		    fdt_subnode_offset(before, old_node, fdt_get_name(tree, child, NULL)) < 0)
			return !fdt_del_node(tree, child);
	return false;
}

/*
 * A driver reads its node when it starts, and so never sees what a later overlay puts there.
 * Here every driver starts again with each new tree, so such changes must be taken out.
 */
static void hide_changes_from_running_drivers(void *tree)
{
	char path[PI_TEXT_SIZE];

	for (int old = 0; (old = fdt_next_node(before, old, NULL)) >= 0;) {
		if (!is_device(before, old) || !is_enabled(before, old))
			continue;
		CHECK(!fdt_get_path(before, old, path, sizeof(path)));
		while (undo_one_change(tree, fdt_path_offset(tree, path), old))
			continue;
	}
}

static bool apply(void *tree, const struct applied_overlay *applied, bool while_running)
{
	void *overlay = tree_load(applied->file);
	unsigned int devices = count_devices(tree) + count_devices(overlay);

	memcpy(before, tree, sizeof(before));
	shorten_target_paths(overlay);
	if (fdt_overlay_apply(tree, overlay))
		return false;
	if (!while_running)
		return true;
	hide_changes_from_running_drivers(tree);
	/* The kernel refuses to add a node that it has already, if both nodes have a phandle. */
	return count_devices(tree) == devices;
}

/* Returns NULL if an overlay does not fit. */
static void *build(void)
{
	const struct pi *pi = pi_state();
	void *tree = tree_start();

	for (unsigned int i = 0; i < pi->count; i++)
		if (!apply(tree, &pi->overlays[i], i >= pi->booted_count))
			return NULL;
	return tree;
}

bool pi_add_overlay(const struct applied_overlay *overlay)
{
	struct pi *pi = pi_state();

	CHECK_MSG(pi->count < MAX_OVERLAYS, "the simulated Pi takes %d overlays", MAX_OVERLAYS);
	pi->overlays[pi->count++] = *overlay;
	if (build())
		return true;
	pi->count--;
	return false;
}

/* The board removes its devices in an order that can take a supply from under an SPI panel. */
static void unbind_panels(void)
{
	glob_t found;

	glob("/sys/bus/*/devices/*/retrolcd_chip", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		int length = strrchr(found.gl_pathv[i], '/') - found.gl_pathv[i];
		char *device = realpath(test_format("%.*s", length, found.gl_pathv[i]), NULL);

		if (device && strstr(device, test_format(BOARD_ROOT, pi_state()->panel.board)))
			file_write(test_format("%s/driver/unbind", device), basename(device));
		free(device);
	}
	globfree(&found);
}

void pi_plug(void)
{
	unbind_panels();
	CHECK_MSG(build(), "an overlay needs another, which has been removed");
	tree_plug(pi_state()->panel.board);
}

bool pi_find_device(struct panel *panel)
{
	const void *tree = build();

	panel_close(panel);
	panel->device[0] = '\0';
	panel->sysfs[0] = '\0';
	panel->driver[0] = '\0';
	/* The newest overlay's nodes come first. */
	for (int node = 0; tree && (node = fdt_next_node(tree, node, NULL)) >= 0;) {
		if (strstr(fdt_getprop(tree, node, "compatible", NULL) ?: "", panel->model)) {
			tree_name_device(panel, node);
			return true;
		}
	}
	return false;
}
