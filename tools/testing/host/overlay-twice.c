// SPDX-License-Identifier: GPL-2.0-only
/* Each overlay, loaded twice with every part that it can add, gives two separate panels. */
#include <fnmatch.h>
#include <libfdt.h>
#include <stdio.h>

#include "overlay-tree.h"

static const struct row {
	const char *name;
	const char *first_node, *second_node;
	const char *second_place;	/* what moves the second panel on its bus */
} overlays[] = {
	{ "hd61202", "/hd61202", "/hd61202-2", "" },
	{ "hd61202-backpack", "/i2c1/display@20", "/i2c1/display@21", "addr=0x21" },
	{ "hd61202-mcp23017", "/hd61202-mcp23017", "/hd61202-mcp23017-2", "addr=0x21" },
	{ "hd66728", "/spi0/hd66728@0", "/spi0/hd66728@1", "ce1" },
	{ "hd66728-parallel", "/hd66728", "/hd66728-2", "" },
	{ "upd7225", "/spi0/upd7225@0", "/spi0/upd7225@1", "ce1" },
	{ "upd7225-gpio", "/upd7225", "/upd7225-2", "" },
	{ "upd7228", "/spi0/upd7228@0", "/spi0/upd7228@1", "ce1" },
	{ "upd7228-gpio", "/upd7228", "/upd7228-2", "" },
	{ "upd7228-parallel", "/upd7228", "/upd7228-2", "" },
};

static uint64_t first[BLOB_SIZE / 8], second[BLOB_SIZE / 8], both[BLOB_SIZE / 8];

/* Sets every pin of the overlay, to numbers from @pin up. */
static const char *all_pins(const void *overlay, unsigned int pin, unsigned int clock_pin)
{
	const char *list = "", *name;
	int offset;

	fdt_for_each_property_offset(offset, overlay, fdt_path_offset(overlay, "/__overrides__")) {
		fdt_getprop_by_offset(overlay, offset, &name, NULL);
		if (!fnmatch("*_pin", name, 0))
			list = test_format("%s,%s=%u", list, name,
					   strcmp(name, "clock_pin") ? pin++ : clock_pin);
	}
	return list;
}

static const char *path_of(const void *tree, int node)
{
	char path[128];

	CHECK_EQ(fdt_get_path(tree, node, path, sizeof(path)), 0);
	return test_format("%s", path);
}

/* Phandles differ from tree to tree, so a reference is given as its node's path. */
static const char *value_of(const void *tree, int node, const char *name)
{
	int size;
	const uint8_t *bytes = fdt_getprop(tree, node, name, &size);
	char text[2048] = "";

	for (int at = 0, length = 0; bytes && at < size; at++) {
		int target = at % 4 || size % 4 ? -1 :
			     fdt_node_offset_by_phandle(tree, fdt32_ld((const void *)(bytes + at)));

		CHECK_LE(length, sizeof(text) / 2);
		length += target < 0 ? sprintf(text + length, "%02x", bytes[at]) :
				       sprintf(text + length, "<%s>", path_of(tree, target));
		at += target < 0 ? 0 : 3;
	}
	return bytes ? test_format("%s", text) : "absent";
}

/* Everything that one line gives alone is also in the tree that both lines give. */
static void expect_whole(const void *alone)
{
	const char *name;
	int property;

	for (int node = 0; node >= 0; node = fdt_next_node(alone, node, NULL)) {
		int twin = fdt_path_offset(both, path_of(alone, node));

		/* Each line switches off the spidev of its own select. */
		if (strstr(path_of(alone, node), "spidev"))
			continue;
		fdt_for_each_property_offset(property, alone, node) {
			fdt_getprop_by_offset(alone, property, &name, NULL);
			test_context("%s: %s", path_of(alone, node), name);
			CHECK_STR(value_of(both, twin, name), value_of(alone, node, name));
		}
	}
}

static const char *text_of(const char *path, const char *name)
{
	return fdt_getprop(both, fdt_path_offset(both, path), name, NULL) ?: "absent";
}

TEST_TABLE(overlay_loads_twice, overlays)
{
	const void *overlay = overlay_compile(row->name);
	char *one = strdupa(test_format("label=front%s", all_pins(overlay, 100, 4)));
	char *two = strdupa(test_format("panel=2,%s%s", row->second_place,
					all_pins(overlay, 200, 20)));

	overlay_start_tree(first);
	overlay_add_to_tree(first, one);
	overlay_start_tree(second);
	overlay_add_to_tree(second, two);
	memcpy(both, first, sizeof(both));
	overlay_add_to_tree(both, two);

	CHECK_STR(text_of(row->first_node, "label"), "front");
	CHECK_STR(text_of(row->second_node, "label"), test_format("%.7s-2", row->name));
	if (!strcmp(row->second_place, "ce1")) {
		CHECK_STR(text_of("/spi0/spidev0", "status"), "disabled");
		CHECK_STR(text_of("/spi0/spidev1", "status"), "disabled");
	}
	expect_whole(first);
	expect_whole(second);
}
