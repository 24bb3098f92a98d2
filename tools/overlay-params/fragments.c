// SPDX-License-Identifier: GPL-2.0-only
/* Whole fragments: enabling them, merging them into each other, and dropping them. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "overlay.h"

#define ACTIVE	"__overlay__"
#define DORMANT	"__dormant__"

/* @switches is a run of +N (on), -N (off), =N (on if @value), !N (off if @value). */
void fragments_switch(void *fdt, const char *switches, bool value)
{
	while (*switches) {
		char sign = *switches, path[32], *end;
		bool on = sign == '+' || sign == (value ? '=' : '!');
		int body;

		snprintf(path, sizeof(path), "/fragment@%lu", strtoul(switches + 1, &end, 0));
		if (!strchr("+-=!", sign) || end == switches + 1)
			overlay_fail("malformed fragment switch %s", switches);
		body = must(fdt_path_offset(fdt, path), path);
		body = must(fdt_first_subnode(fdt, body), path);
		must(fdt_set_name(fdt, body, on ? ACTIVE : DORMANT), path);
		switches = end;
	}
}

static void merge(void *fdt, int target, const void *source, int node)
{
	int property, child, size;
	const char *name;

	fdt_for_each_property_offset(property, source, node) {
		const void *value = fdt_getprop_by_offset(source, property, &name, &size);

		must(fdt_setprop(fdt, target, name, value, size), name);
	}
	fdt_for_each_subnode(child, source, node) {
		int twin;

		name = fdt_get_name(source, child, NULL);
		twin = fdt_subnode_offset(fdt, target, name);
		if (twin < 0)
			twin = must(fdt_add_subnode(fdt, target, name), name);
		merge(fdt, twin, source, child);
	}
}

/* Folds fragment @name into its target, if that is a node of this overlay. */
static void fold(void *fdt, const char *name)
{
	static uint64_t source[OVERLAY_SIZE / sizeof(uint64_t)];
	int fragment = fdt_subnode_offset(fdt, 0, name);
	const fdt32_t *cell = fdt_getprop(fdt, fragment, "target", NULL);
	int body = fdt_subnode_offset(fdt, fragment, ACTIVE);
	int target;

	if (body < 0 || !cell || (fdt32_ld(cell) & TAG_MASK) != TAG_LOCAL)
		return;
	target = must(fdt_node_offset_by_phandle(fdt, fdt32_ld(cell) & ~TAG_MASK), name);
	memcpy(source, fdt, OVERLAY_SIZE);
	/*
	 * The body's phandle is only for parameters to refer to. The target keeps its own
	 * phandle.
	 */
	fdt_nop_property(source, body, "phandle");
	merge(fdt, target, source, body);
	must(fdt_del_node(fdt, fdt_subnode_offset(fdt, 0, name)), name);
}

/* Leaves nothing under the root but active fragments that target the base tree. */
void fragments_flatten(void *fdt)
{
	static uint64_t before[OVERLAY_SIZE / sizeof(uint64_t)];
	int node;

	memcpy(before, fdt, OVERLAY_SIZE);
	fdt_for_each_subnode(node, before, 0)
		fold(fdt, fdt_get_name(before, node, NULL));

	memcpy(before, fdt, OVERLAY_SIZE);
	fdt_for_each_subnode(node, before, 0) {
		const char *name = fdt_get_name(before, node, NULL);
		int fragment = fdt_subnode_offset(fdt, 0, name);
		int body = fdt_subnode_offset(fdt, fragment, ACTIVE);

		if (body < 0 || strncmp(name, "fragment", strlen("fragment")))
			must(fdt_del_node(fdt, fragment), name);
		else
			fdt_delprop(fdt, body, "phandle");
	}
}

void fragments_add_suffix(void *fdt, const char *suffix)
{
	char renamed[OVERLAY_MAX_TEXT];
	int fragment, node;

	fdt_for_each_subnode(fragment, fdt, 0) {
		const char *path = fdt_getprop(fdt, fragment, "target-path", NULL);

		if (!path || strcmp(path, "/"))
			continue;
		fdt_for_each_subnode(node, fdt, fdt_first_subnode(fdt, fragment)) {
			const char *name = fdt_get_name(fdt, node, NULL);
			int stem = strcspn(name, "@");

			snprintf(renamed, sizeof(renamed), "%.*s%s%s", stem, name, suffix,
				 name + stem);
			must(fdt_set_name(fdt, node, renamed), renamed);
		}
	}
}
