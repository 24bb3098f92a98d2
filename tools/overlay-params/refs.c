// SPDX-License-Identifier: GPL-2.0-only
/* References between nodes: from fixup tables to tags, and back. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "overlay.h"

static fdt32_t *find_cell(void *fdt, int node, const char *name, unsigned long offset)
{
	int size;
	char *value = fdt_getprop_w(fdt, node, name, &size);

	if (!value || offset + sizeof(fdt32_t) > (size_t)size)
		overlay_fail("a fixup points outside %s", name);
	return (fdt32_t *)(value + offset);
}

/* @place is "PATH:PROPERTY:OFFSET". */
static void tag_external(void *fdt, const char *place, uint32_t tag)
{
	char text[OVERLAY_MAX_TEXT], *rest = text;
	const char *path, *name;
	int node;

	snprintf(text, sizeof(text), "%s", place);
	path = strsep(&rest, ":");
	name = strsep(&rest, ":");
	if (!rest)
		overlay_fail("malformed fixup %s", place);
	node = must(fdt_path_offset(fdt, path), path);
	fdt32_st(find_cell(fdt, node, name, strtoul(rest, NULL, 10)), tag);
}

static void tag_locals(void *fdt, int table, int node)
{
	int property, child, size, i;
	const char *name;

	fdt_for_each_property_offset(property, fdt, table) {
		const fdt32_t *offsets = fdt_getprop_by_offset(fdt, property, &name, &size);

		for (i = 0; i < size / 4; i++) {
			fdt32_t *cell = find_cell(fdt, node, name, fdt32_ld(&offsets[i]));

			fdt32_st(cell, TAG_LOCAL | fdt32_ld(cell));
		}
	}
	fdt_for_each_subnode(child, fdt, table) {
		name = fdt_get_name(fdt, child, NULL);
		tag_locals(fdt, child, must(fdt_subnode_offset(fdt, node, name), name));
	}
}

void refs_tag(struct tagged_overlay *overlay)
{
	void *fdt = overlay->fdt;
	int table, property, size, i;
	const char *label;

	table = fdt_path_offset(fdt, "/__local_fixups__");
	if (table >= 0)
		tag_locals(fdt, table, 0);

	table = fdt_path_offset(fdt, "/__fixups__");
	fdt_for_each_property_offset(property, fdt, table) {
		fdt_getprop_by_offset(fdt, property, &label, &size);
		if (overlay->label_count == OVERLAY_MAX_LABELS)
			overlay_fail("more than %d labels of the base tree", OVERLAY_MAX_LABELS);
		for (i = 0; i < must(fdt_stringlist_count(fdt, table, label), label); i++)
			tag_external(fdt, fdt_stringlist_get(fdt, table, label, i, NULL),
				     TAG_EXTERNAL | overlay->label_count);
		overlay->labels[overlay->label_count++] = strdup(label);
	}
}

/* A label that the overlay does not use is ignored, so that one list works for every overlay. */
void refs_retarget(struct tagged_overlay *overlay, char *old_and_new)
{
	const char *old = strsep(&old_and_new, "=");
	unsigned int i;

	if (!old_and_new || !*old_and_new)
		overlay_fail("-r %s: expected OLD=NEW", old);
	for (i = 0; i < overlay->label_count; i++) {
		if (strcmp(overlay->labels[i], old))
			continue;
		free(overlay->labels[i]);
		overlay->labels[i] = strdup(old_and_new);
	}
}

static int make_path(void *fdt, const char *table, const char *path)
{
	char text[2 * OVERLAY_MAX_TEXT], *rest = text;
	const char *name;
	int node = 0;

	snprintf(text, sizeof(text), "%s%s", table, path);
	while ((name = strsep(&rest, "/"))) {
		int child = fdt_subnode_offset(fdt, node, name);

		node = child >= 0 ? child : must(fdt_add_subnode(fdt, node, name), name);
	}
	return node;
}

/* Does nothing unless the cell at @offset is a tag. */
static void untag(struct tagged_overlay *overlay, const char *path, const char *name, int offset)
{
	void *fdt = overlay->fdt;
	fdt32_t *cell = find_cell(fdt, fdt_path_offset(fdt, path), name, offset);
	uint32_t kind = fdt32_ld(cell) & TAG_MASK, index = fdt32_ld(cell) & ~TAG_MASK;
	char place[2 * OVERLAY_MAX_TEXT];
	int table;

	if (kind == TAG_LOCAL) {
		if (fdt_node_offset_by_phandle(fdt, index) < 0)
			overlay_fail("%s: %s refers to a node of a dormant fragment", path, name);
		fdt32_st(cell, index);
		table = make_path(fdt, "__local_fixups__", path);
		must(fdt_appendprop_u32(fdt, table, name, offset), name);
	} else if (kind == TAG_EXTERNAL && index < overlay->label_count) {
		fdt32_st(cell, UINT32_MAX);
		snprintf(place, sizeof(place), "%s:%s:%d", path, name, offset);
		table = make_path(fdt, "__fixups__", "");
		must(fdt_appendprop_string(fdt, table, overlay->labels[index], place), name);
	}
}

void refs_rebuild(struct tagged_overlay *overlay)
{
	static uint64_t tagged[OVERLAY_SIZE / sizeof(uint64_t)];
	int node, property, size, offset;
	char path[OVERLAY_MAX_TEXT];
	const char *name;

	/* Adding to a tree moves its nodes, so walk a copy. */
	memcpy(tagged, overlay->fdt, OVERLAY_SIZE);
	for (node = 0; node >= 0; node = fdt_next_node(tagged, node, NULL)) {
		must(fdt_get_path(tagged, node, path, sizeof(path)), "path of a node");
		fdt_for_each_property_offset(property, tagged, node) {
			fdt_getprop_by_offset(tagged, property, &name, &size);
			for (offset = 0; offset + 4 <= size; offset += 4)
				untag(overlay, path, name, offset);
		}
	}
}
