// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <libfdt.h>
#include <stdio.h>
#include <stdlib.h>

#include "overlay-tree.h"

#define COMPILED	BUILD "/host/overlay.dtbo"
#define LONG_VALUE	12

/* An overlay's phandles follow the base's, so no other cell is this large. */
#define FIRST_PHANDLE	0x7e000000

static const char base_source[] =
	"/dts-v1/; / { gpio: header { phandle = <0x7e000000>; };"
	"clocks: clocks { phandle = <0x7e000001>; }; i2c1: i2c1 {};"
	"spi0: spi0 { spidev0: spidev0 { status = \"okay\"; };"
	"spidev1: spidev1 { status = \"okay\"; }; }; };";

static void read_blob(void *blob, const char *command)
{
	FILE *output = popen(command, "r");
	size_t size;

	CHECK(output);
	size = fread(blob, 1, BLOB_SIZE, output);
	CHECK_MSG(!pclose(output) && !fdt_check_full(blob, size), "%s failed", command);
}

const void *overlay_compile(const char *name)
{
	static uint64_t blob[BLOB_SIZE / 8];

	read_blob(blob, test_format("overlays/compile.sh overlays/%s-overlay.dts - | tee %s", name,
				    COMPILED));
	return blob;
}

static const char *node_word(const void *fdt, int node)
{
	const char *name = fdt_get_name(fdt, node, NULL), *dash;

	CHECK(name);
	if (fdt_getprop(fdt, node, "label", NULL))
		return "panel";
	if (fdt_getprop(fdt, node, "nec,segments", NULL))
		return name;
	dash = strrchr(name, '-');
	name = dash ? dash + 1 : name;
	return test_format("%.*s", (int)strcspn(name, "@"), name);
}

static void add_word(struct tree_property *property, const char *word)
{
	CHECK_LE(property->count, TREE_MAX_WORDS - 1);
	snprintf(property->words[property->count++], sizeof(property->words[0]), "%s", word);
}

static void add_property(struct tree *tree, const void *fdt, int node, int offset)
{
	struct tree_property *property = &tree->properties[tree->count];
	const char *name, *value, *owner = node_word(fdt, node);
	int size;

	value = fdt_getprop_by_offset(fdt, offset, &name, &size);
	if (!strcmp(name, "phandle") || !strcmp(name, "regulator-name"))
		return;
	CHECK_LE(++tree->count, ARRAY_SIZE(tree->properties));
	snprintf(property->key, sizeof(property->key), "%s",
		 strcmp(owner, "panel") ? test_format("%s/%s", owner, name) : name);
	property->count = 0;
	if (size && isalnum(value[0])) {
		add_word(property, value);
		return;
	}
	CHECK_EQ(size % 4, 0);
	for (int i = 0; i < size; i += 4) {
		uint32_t cell = fdt32_ld((const fdt32_t *)(value + i));

		add_word(property, cell < FIRST_PHANDLE ? test_format("%u", cell) :
			 test_format("&%s", node_word(fdt, fdt_node_offset_by_phandle(fdt, cell))));
	}
}

static int compare_keys(const void *a, const void *b)
{
	const struct tree_property *first = a, *second = b;

	return strcmp(first->key, second->key);
}

void overlay_start_tree(void *fdt)
{
	static uint64_t base[BLOB_SIZE / 8];

	if (!base[0])
		read_blob(base, test_format("echo '%s' | dtc -@ -q -O dtb", base_source));
	CHECK_EQ(fdt_open_into(base, fdt, BLOB_SIZE), 0);
}

void overlay_add_to_tree(void *fdt, const char *params)
{
	static uint64_t overlay[BLOB_SIZE / 8];

	read_blob(overlay, test_format("%s/overlay-params %s /dev/stdout '%s'", BUILD, COMPILED,
				       params));
	CHECK_EQ(fdt_overlay_apply(fdt, overlay), 0);
}

void overlay_apply(struct tree *tree, const char *params)
{
	static uint64_t fdt[BLOB_SIZE / 8];
	int offset;

	overlay_start_tree(fdt);
	overlay_add_to_tree(fdt, params);
	CHECK_EQ(fdt_del_node(fdt, fdt_path_offset(fdt, "/__symbols__")), 0);

	tree->count = 0;
	for (int node = 0; node >= 0; node = fdt_next_node(fdt, node, NULL))
		fdt_for_each_property_offset(offset, fdt, node)
			add_property(tree, fdt, node, offset);
	qsort(tree->properties, tree->count, sizeof(tree->properties[0]), compare_keys);
}

static const struct tree_property *find(const struct tree *tree, const struct tree_property *like)
{
	return bsearch(like, tree->properties, tree->count, sizeof(*like), compare_keys);
}

static void print_change(FILE *out, const struct tree_property *old,
			 const struct tree_property *new)
{
	if (old && old->count == new->count) {
		for (unsigned int i = 0; i < new->count; i++)
			if (strcmp(old->words[i], new->words[i]))
				fprintf(out, " %s[%u]=%s", new->key, i, new->words[i]);
		return;
	}
	fprintf(out, " %s", new->key);
	if (new->count > LONG_VALUE)
		fprintf(out, "=%s...%s", new->words[0], new->words[new->count - 1]);
	else
		for (unsigned int i = 0; i < new->count; i++)
			fprintf(out, "%c%s", i ? ',' : '=', new->words[i]);
}

const char *tree_difference(const struct tree *before, const struct tree *after)
{
	char text[1024] = "";
	FILE *out = fmemopen(text, sizeof(text), "w");

	CHECK(out);
	for (unsigned int i = 0; i < after->count; i++)
		print_change(out, find(before, &after->properties[i]), &after->properties[i]);
	for (unsigned int i = 0; i < before->count; i++)
		if (!find(after, &before->properties[i]))
			fprintf(out, " -%s", before->properties[i].key);
	fclose(out);
	return test_format("%s", text + !!text[0]);
}
