// SPDX-License-Identifier: GPL-2.0-only
/* Compares what a line of config.txt would put in the device tree with the tree that runs. */
#include <libfdt.h>

#include "../../overlay-params/merge.h"
#include "doctor.h"

struct comparison {
	const struct loaded_line *line;
	const void *tree;		/* the overlay, with the parameters applied */
	/* The properties and nodes that differ, each with ", " before it. */
	const char *differences;
	unsigned int count;
};

static bool mentions(const struct overlay *overlay, const char *property)
{
	size_t size;
	const void *file = read_bytes(overlay->path, &size);

	return file && memmem(file, size, property, strlen(property));
}

/* A later overlay, such as a segment map, may have set the property itself. */
static void note_difference(struct comparison *comparison, const char *name)
{
	for (const struct loaded_line *later = comparison->line->next; later; later = later->next)
		if (!later->chip && mentions(later->overlay, name))
			return;
	comparison->differences = format("%s, %s", comparison->differences, name);
	comparison->count++;
}

/* A reference gets its number only as the overlay is applied, so that cell cannot be compared. */
static bool is_reference(const void *tree, int node, const char *name, const void *value, int at)
{
	const fdt32_t *offsets;
	char path[256];
	int size = 0;

	if (fdt32_ld(value + at) == OVERLAY_BASE_PHANDLE)
		return true;
	if (fdt_get_path(tree, node, path, sizeof(path)))
		return false;
	offsets = fdt_getprop(tree, fdt_path_offset(tree, format("/__local_fixups__%s", path)),
			      name, &size);
	for (int i = 0; offsets && i < size / (int)sizeof(*offsets); i++)
		if (fdt32_ld(offsets + i) == (uint32_t)at)
			return true;
	return false;
}

static bool property_is_same(const void *tree, int node, const char *name, const char *running)
{
	size_t running_size;
	int size;
	const char *value = fdt_getprop(tree, node, name, &size);
	const char *running_value = read_bytes(format("%s/%s", running, name), &running_size);

	if (!running_value || running_size != (size_t)size)
		return false;
	for (int at = 0; at < size; at++) {
		int cell = at - at % sizeof(fdt32_t);

		if (value[at] != running_value[at] &&
		    (size % sizeof(fdt32_t) || !is_reference(tree, node, name, value, cell)))
			return false;
	}
	return true;
}

static bool is_bookkeeping(const char *property)
{
	return !strcmp(property, "name") || strstr(property, "phandle");
}

static void compare_node(struct comparison *comparison, int node, const char *running)
{
	const void *tree = comparison->tree;
	int property, child;
	const char *name;

	fdt_for_each_property_offset(property, tree, node) {
		fdt_getprop_by_offset(tree, property, &name, NULL);
		if (!is_bookkeeping(name) && !property_is_same(tree, node, name, running))
			note_difference(comparison, name);
	}
	/* What is running may have a parameter that has since been taken out. */
	for (char **path = find_paths("%s/*", running); *path; path++) {
		name = basename(*path);
		if (!is_bookkeeping(name) && !exists("%s/.", *path) &&
		    !fdt_getprop(tree, node, name, NULL) &&
		    mentions(comparison->line->overlay, name))
			note_difference(comparison, name);
	}
	fdt_for_each_subnode(child, tree, node)
		compare_node(comparison, child,
			     format("%s/%s", running, fdt_get_name(tree, child, NULL)));
}

static const char *find_running(const char *name, const char *compatible)
{
	static const char **nodes;

	if (!nodes)
		nodes = tree_nodes();
	for (const char **node = nodes; *node; node++)
		if (!strcmp(basename(*node), name) &&
		    !strcmp(read_text("%s/compatible", *node) ?: "", compatible))
			return *node;
	return NULL;
}

/* Compares each device that the overlay adds: the panel, its backlight and so on. */
static struct comparison compare(const struct loaded_line *line, const char *parameters)
{
	const char *error;
	struct comparison comparison = {
		.line = line, .differences = "",
		.tree = overlay_merge(line->overlay->path, parameters, &error),
	};

	if (!comparison.tree)
		return comparison;
	for (int node = 0; (node = fdt_next_node(comparison.tree, node, NULL)) > 0;) {
		const char *compatible = fdt_getprop(comparison.tree, node, "compatible", NULL);
		const char *name = fdt_get_name(comparison.tree, node, NULL);
		const char *running = compatible ? find_running(name, compatible) : NULL;

		if (running)
			compare_node(&comparison, node, running);
		else if (compatible)
			note_difference(&comparison, name);
	}
	return comparison;
}

/* A device, or a pin group other than the clock's, which is made to be shared. */
static bool belongs_to_one_panel(const void *tree, int node)
{
	return fdt_getprop(tree, node, "compatible", NULL) ||
	       fdt_getprop(tree, node, "brcm,pins", NULL);
}

const char *loaded_lines_common_node(const struct loaded_line *first,
				     const struct loaded_line *second)
{
	const char *error, *names = "";
	const void *tree = overlay_merge(first->overlay->path, first->parameters, &error);

	for (int node = 0; tree && (node = fdt_next_node(tree, node, NULL)) > 0;)
		if (belongs_to_one_panel(tree, node))
			names = format("%s<%s>", names, fdt_get_name(tree, node, NULL));
	tree = overlay_merge(second->overlay->path, second->parameters, &error);
	for (int node = 0; tree && (node = fdt_next_node(tree, node, NULL)) > 0;)
		if (strstr(names, format("<%s>", fdt_get_name(tree, node, NULL))))
			return fdt_get_name(tree, node, NULL);
	return NULL;
}

/* A parameter is not in effect if the line comes nearer to the running tree without it. */
static const char *parameters_not_in_effect(const struct loaded_line *line, unsigned int count)
{
	const char *list = "";

	for (const char *start = line->parameters; *start;) {
		const char *end = strchrnul(start + 1, ',');
		int before = start - line->parameters;

		if (compare(line, format("%.*s%s", before, line->parameters, end)).count < count)
			list = format("%s, %.*s", list, (int)(end - start - 1), start + 1);
		start = end;
	}
	return list;
}

const char *loaded_line_difference(const struct loaded_line *line)
{
	struct comparison comparison = compare(line, line->parameters);
	const char *parameters;

	if (!comparison.count)
		return NULL;
	parameters = parameters_not_in_effect(line, comparison.count);
	if (*parameters)
		return format("the panel runs without %s", parameters + strlen(", "));
	return format("the running panel differs in %s", comparison.differences + strlen(", "));
}
