// SPDX-License-Identifier: GPL-2.0-only
/* Questions about a merged overlay. */
#include <fnmatch.h>
#include <libfdt.h>

#include "internal.h"

unsigned int tree_cell_count(const void *tree, int node, const char *property)
{
	int size;

	return fdt_getprop(tree, node, property, &size) ? size / sizeof(fdt32_t) : 0;
}

uint32_t tree_cell(const void *tree, int node, const char *property, unsigned int index)
{
	const fdt32_t *cells = fdt_getprop(tree, node, property, NULL);

	return index < tree_cell_count(tree, node, property) ? fdt32_ld(cells + index) : 0;
}

int tree_follow(const void *tree, int node, const char *property)
{
	return fdt_node_offset_by_phandle(tree, tree_cell(tree, node, property, 0));
}

bool wiring_has(const struct wiring *wiring, const char *property)
{
	return fdt_getprop(wiring->tree, wiring->panel, property, NULL);
}

uint32_t wiring_cell(const struct wiring *wiring, const char *property)
{
	return tree_cell(wiring->tree, wiring->panel, property, 0);
}

bool wiring_is(const struct wiring *wiring, const char *patterns)
{
	return !fnmatch(format("@(%s)", patterns), wiring->overlay, FNM_EXTMATCH);
}

/* A backpack's own node has the address. Otherwise the provider of the GPIOs has. */
unsigned int wiring_expander_address(const struct wiring *wiring)
{
	int provider = tree_follow(wiring->tree, wiring->panel, "data-gpios");

	return tree_cell(wiring->tree, provider < 0 ? wiring->panel : provider, "reg", 0);
}
