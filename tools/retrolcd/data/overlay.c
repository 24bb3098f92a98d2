// SPDX-License-Identifier: GPL-2.0-only
/* Reads compiled overlays. */
#include <libfdt.h>

#include "data.h"

static const char *string_property(const void *tree, int node, const char *name)
{
	return fdt_stringlist_get(tree, node, name, 0, NULL);
}

static const char **parameter_names(const void *tree)
{
	int node = fdt_path_offset(tree, "/__overrides__"), property, count = 0;
	const char **names;

	fdt_for_each_property_offset(property, tree, node)
		count++;
	names = allocate(count + 1, sizeof(*names));
	count = 0;
	fdt_for_each_property_offset(property, tree, node)
		fdt_getprop_by_offset(tree, property, &names[count++], NULL);
	return names;
}

struct overlay *overlay_load(const char *path)
{
	const char *file = basename(path);
	struct overlay *overlay;
	size_t size;
	void *tree = read_bytes(path, &size);

	if (!tree || size < sizeof(struct fdt_header) || fdt_check_full(tree, size))
		return NULL;
	overlay = allocate(1, sizeof(*overlay));
	overlay->name = format("%.*s", (int)strcspn(file, "."), file);
	overlay->path = path;
	overlay->parameters = parameter_names(tree);
	for (int node = 0; node >= 0 && !overlay->label; node = fdt_next_node(tree, node, NULL)) {
		overlay->compatible = string_property(tree, node, "compatible");
		if (overlay->compatible)
			overlay->label = string_property(tree, node, "label");
	}
	return overlay;
}
