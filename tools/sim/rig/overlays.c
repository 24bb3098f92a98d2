// SPDX-License-Identifier: GPL-2.0-only
/* Merges overlay lines into the board's tree, and finds the panels that the lines add. */
#include <libfdt.h>

#include "internal.h"
#include "module.h"

static uint64_t tree[TREE_SIZE / sizeof(uint64_t)];
/* The lines' overlays with their parameters applied, each with a space before it. */
static char files[MODULE_TEXT_SIZE];

static void check_labels(const void *overlay, const char *name)
{
	int symbols = fdt_path_offset(tree, "/__symbols__"), fixup;
	const char *label;

	fdt_for_each_property_offset(fixup, overlay, fdt_path_offset(overlay, "/__fixups__")) {
		fdt_getprop_by_offset(overlay, fixup, &label, NULL);
		CHECK_MSG(fdt_getprop(tree, symbols, label, NULL),
			  "%s uses the label &%s, and the simulated Pi has only %s", name, label,
			  "gpio, spi0, spidev0, spidev1, i2c1, i2c_arm and clocks");
	}
}

static unsigned int count_devices(const void *fdt)
{
	unsigned int count = 0;

	for (int node = 0; (node = fdt_next_node(fdt, node, NULL)) >= 0;)
		count += !!fdt_getprop(fdt, node, "compatible", NULL);
	return count;
}

static void merge_line(const char *line, unsigned int number)
{
	char *params = strdupa(line), result[32];
	const char *overlay = strsep(&params, ",:"), *name = basename(overlay), *error;
	unsigned int devices;
	void *blob;

	snprintf(result, sizeof(result), "/tmp/line-%u.dtbo", number);
	error = TRY_PROGRAM("overlay-params", test_format("/overlays/%s.dtbo", overlay), result,
			    params ?: "");
	CHECK_MSG(!error, "%s: %s", name, error);
	snprintf(strchr(files, '\0'), sizeof(files) - strlen(files), " %s", result);

	blob = tree_load(result);
	check_labels(blob, name);
	CHECK_MSG(fdt_first_subnode(blob, 0) >= 0, "%s has no fragment, so it is no overlay", name);
	devices = count_devices(tree) + count_devices(blob);
	CHECK_MSG(!fdt_overlay_apply(tree, blob), "%s has a target that the tree lacks", name);
	/* A user's own overlay is in a folder, and may mean to change a device. */
	CHECK_MSG(count_devices(tree) == devices || name != overlay,
		  "dtoverlay=%s would overwrite a device of an earlier line. %s", line,
		  "Add panel=2, and on a bus also ce1 or another addr.");
}

static bool is_panel(int node)
{
	return module_fits_node(tree, node) &&
	       !strcmp(fdt_getprop(tree, node, "status", NULL) ?: "okay", "okay");
}

static bool is_listed(char (*paths)[MODULE_TEXT_SIZE], unsigned int count, const char *path)
{
	while (count--)
		if (!strcmp(paths[count], path))
			return true;
	return false;
}

unsigned int modules_from_overlays(struct module *modules, unsigned int most,
				   const char *const *lines, unsigned int count)
{
	char paths[MAX_PANELS + 1][MODULE_TEXT_SIZE];
	const char *sources[MAX_PANELS];
	unsigned int found = 0;

	CHECK_LE(most, MAX_PANELS);
	files[0] = '\0';
	CHECK(!fdt_create_empty_tree(tree, sizeof(tree)));
	CHECK(!fdt_overlay_apply(tree, tree_load("/overlays/board.dtbo")));
	for (unsigned int i = 0; i < count; i++) {
		merge_line(lines[i], i);
		for (int node = 0; (node = fdt_next_node(tree, node, NULL)) >= 0;) {
			CHECK(!fdt_get_path(tree, node, paths[found], sizeof(paths[found])));
			if (!is_panel(node) || is_listed(paths, found, paths[found]))
				continue;
			CHECK_MSG(found < most, "there are more than %u panels", most);
			sources[found++] = lines[i];
		}
	}
	CHECK_MSG(found, "no overlay adds a panel");

	/* A later line may have changed a panel, so the modules follow the finished tree. */
	for (unsigned int i = 0; i < found; i++) {
		struct module *module = &modules[i];

		module_from_node(module, tree, fdt_path_offset(tree, paths[i]), sources[i]);
		module->spec.overlay = NULL;
		module->spec.files = i ? NULL : files;
		module->spec.node = strcpy(module->node, paths[i]);
	}
	return found;
}

void module_from_overlay(struct module *module, const char *line)
{
	modules_from_overlays(module, 1, &line, 1);
}
