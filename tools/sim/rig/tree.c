// SPDX-License-Identifier: GPL-2.0-only
/* A board's device tree: the base, then each panel's overlay and source, merged by libfdt. */
#include <inttypes.h>
#include <libfdt.h>
#include <sys/stat.h>

#include "internal.h"

#define CACHE		"/tmp/lcdtest"
#define SYMBOLS		"/__symbols__"

/* An overlay cannot delete, so the source is rewritten to leave these marks. */
#define DELETED_VALUE	"/deleted/"
#define DELETED_NODE	"deleted-node"

/* The tree follows the request's line, and must be aligned. */
static struct {
	char line[8];
	uint64_t blob[TREE_SIZE / sizeof(uint64_t)];
} plug;
static void *const tree = plug.blob;

static const struct {
	const char *compatible, *module;
} modules[] = {
	{ "gpio-backlight", "gpio_backlight" },
	{ "gpio-leds", "leds_gpio" },
	{ "regulator-fixed", "fixed" },
	{ "spi-gpio", "spi_gpio" },
	{ "microchip,mcp23017", "pinctrl_mcp23s08_i2c" },
	{ "hit,hd61202", "hd61202" },
	{ "samsung,ks0108", "hd61202" },
	{ "retrolcd,hd61202-backpack", "hd61202" },
	{ "hit,hd66728", "hd66728" },
	{ "nec,upd7228", "upd7228" },
	{ "nec,upd7225", "upd7225" },
};

static int must(int result, const char *what)
{
	CHECK_MSG(result >= 0, "%s: %s", what, fdt_strerror(result));
	return result;
}

void *tree_load(const char *path)
{
	static uint64_t blob[TREE_SIZE / sizeof(uint64_t)];
	int fd = open(path, O_RDONLY | O_CLOEXEC);

	CHECK_MSG(fd >= 0, "%s: %m", path);
	CHECK_RANGE(read(fd, blob, sizeof(blob)), sizeof(struct fdt_header), sizeof(blob) - 1);
	close(fd);
	return blob;
}

static const char *overlay_path(const char *name)
{
	return test_format("%s/%s.dtbo", getenv("LCDTEST_OVERLAYS") ?: "/overlays", name);
}

/* The file that caches a program's output for @input, for later cases. The hash is FNV-1a. */
static const char *cache_path(const char *input)
{
	uint64_t hash = 0xcbf29ce484222325;

	while (*input)
		hash = (hash ^ (uint8_t)*input++) * 0x100000001b3;
	mkdir(CACHE, 0755);
	return test_format(CACHE "/%016" PRIx64, hash);
}

static void apply(const char *path)
{
	int err = fdt_overlay_apply(tree, tree_load(path));

	CHECK_MSG(!err, "%s: %s; does each label that it uses exist?", path,
		  fdt_strerror(err));
}

static void set_label(const char *label, int node)
{
	char path[256];

	must(fdt_get_path(tree, node, path, sizeof(path)), label);
	must(fdt_setprop_string(tree, fdt_path_offset(tree, SYMBOLS), label, path), label);
}

static int find_label(const char *label)
{
	const char *path = fdt_getprop(tree, fdt_path_offset(tree, SYMBOLS), label, NULL);

	return path ? fdt_path_offset(tree, path) : -FDT_ERR_NOTFOUND;
}

/* overlay-params drops an overlay's labels, but keeps its phandles. */
static void restore_labels(const void *overlay, uint32_t phandle_shift)
{
	int symbol;

	fdt_for_each_property_offset(symbol, overlay, fdt_path_offset(overlay, SYMBOLS)) {
		const char *label, *path = fdt_getprop_by_offset(overlay, symbol, &label, NULL);
		uint32_t phandle = fdt_get_phandle(overlay, fdt_path_offset(overlay, path));
		int node = fdt_node_offset_by_phandle(tree, phandle + phandle_shift);

		if (phandle && node >= 0)
			set_label(label, node);
	}
}

static void apply_overlay(const struct layers *layers, unsigned int slot)
{
	const char *source = overlay_path(layers->overlay), *params = "", *result, *error = NULL;
	const char *suffix = slot ? test_format("-%u", slot) : "";
	uint32_t phandle_shift;

	for (unsigned int i = 0; i < layers->count; i++)
		if (layers->specs[i]->params)
			params = test_format("%s,%s", params, layers->specs[i]->params);
	result = cache_path(test_format("%s %s %s", source, suffix, params));
	if (access(result, F_OK))
		error = TRY_PROGRAM("overlay-params", "-s", suffix, source, result, params);
	CHECK_MSG(!error, "%s%s: %s", layers->overlay, params, error);

	must(fdt_find_max_phandle(tree, &phandle_shift), "phandles");
	apply(result);
	restore_labels(tree_load(source), phandle_shift);
}

/* Turns each "@keyword NAME;" into "NAME @mark;". */
static const char *mark_deletions(const char *source, const char *keyword, const char *mark)
{
	const char *found;

	while ((found = strstr(source, keyword))) {
		const char *name = found + strlen(keyword), *end = strchrnul(name, ';');

		source = test_format("%.*s%.*s %s%s", (int)(found - source), source,
				     (int)(end - name), name, mark, end);
	}
	return source;
}

static bool delete_one(void)
{
	int property, size;
	const char *name;

	for (int node = 0; node >= 0; node = fdt_next_node(tree, node, NULL)) {
		fdt_for_each_property_offset(property, tree, node) {
			const char *value = fdt_getprop_by_offset(tree, property, &name, &size);

			if (!strcmp(name, DELETED_NODE))
				return !must(fdt_del_node(tree, node), name);
			if (size == sizeof(DELETED_VALUE) && !strcmp(value, DELETED_VALUE))
				return !must(fdt_delprop(tree, node, name), name);
		}
	}
	return false;
}

static void apply_source(const char *source)
{
	bool deletes = strstr(source, "/delete-");
	const char *result, *error = NULL;

	source = mark_deletions(source, "/delete-property/", "= \"" DELETED_VALUE "\"");
	source = mark_deletions(source, "/delete-node/", "{ " DELETED_NODE "; }");
	result = cache_path(source);
	if (access(result, F_OK)) {
		file_write(CACHE "/source.dts", test_format("/dts-v1/; /plugin/; %s\n", source));
		error = TRY_PROGRAM("dtc", "-@", "-q", "-O", "dtb", "-o", result,
				    CACHE "/source.dts");
	}
	CHECK_MSG(!error, "%s\n%s", error, source);
	apply(result);
	while (deletes && delete_one())
		continue;
}

static uint32_t read_cell(int node, const char *name)
{
	int size;
	const fdt32_t *cell = fdt_getprop(tree, node, name, &size);

	return cell && size >= sizeof(*cell) ? fdt32_ld(cell) : 0;
}

void tree_name_device(struct panel *panel, int node)
{
	int parent = fdt_parent_offset(tree, node);
	uint32_t reg = read_cell(node, "reg");

	if (parent == find_label("spi0")) {
		strcpy(panel->bus, "spi");
		snprintf(panel->device, sizeof(panel->device), "spi%u.%u", panel->board, reg);
	} else if (parent == find_label("i2c1")) {
		panel_name_i2c_device(panel, panel->board + 1, reg);
	} else {
		CHECK_MSG(!parent, "a panel goes in the root, in spi0 or in i2c1");
		strcpy(panel->bus, "platform");
		snprintf(panel->device, sizeof(panel->device), "board%u:%s", panel->board,
			 fdt_get_name(tree, node, NULL));
	}
	snprintf(panel->sysfs, sizeof(panel->sysfs), "%s",
		 test_format("/sys/bus/%s/devices/%s", panel->bus, panel->device));
}

void tree_add_panel(struct panel *panel, const struct layers *layers)
{
	const struct panel_spec *top = layers->specs[layers->count - 1];
	char *files = strdupa(top->files ?: "");
	uint32_t rotation;
	int node;

	for (const char *file; (file = strsep(&files, " "));)
		if (*file)
			apply(file);
	fdt_delprop(tree, fdt_path_offset(tree, SYMBOLS), "panel");
	if (layers->overlay)
		apply_overlay(layers, panel->slot);
	for (unsigned int i = 0; i < layers->count; i++) {
		const struct panel_spec *spec = layers->specs[i];

		if (spec->dts && find_label("panel") < 0)
			apply_source(test_format("&{/} { panel: panel-%u { }; };", panel->slot));
		if (spec->dts)
			apply_source(test_format("&panel { %s };", spec->dts));
		if (spec->tree)
			apply_source(spec->tree);
	}

	/* A model can be on the board without a device. */
	node = top->node ? fdt_path_offset(tree, top->node) : find_label("panel");
	CHECK_MSG(node >= 0 || !layers->overlay, "%s has no label 'panel'", layers->overlay);
	if (node < 0)
		return;
	tree_name_device(panel, node);
	rotation = read_cell(node, "rotation");
	panel->rotation = rotation % 90 || rotation > 270 ? 0 : rotation;
}

void *tree_start(void)
{
	must(fdt_create_empty_tree(tree, TREE_SIZE), "a new tree");
	must(fdt_setprop_string(tree, 0, "compatible", "retrolcd,sim-board"), "compatible");
	must(fdt_setprop_u32(tree, 0, "#address-cells", 1), "#address-cells");
	must(fdt_setprop_u32(tree, 0, "#size-cells", 1), "#size-cells");
	/* libfdt numbers an overlay's nodes from the highest phandle that it finds. */
	must(fdt_setprop_u32(tree, 0, "phandle", system_state("next_phandle")), "phandle");
	apply(overlay_path("board"));
	return tree;
}

/* Errors are ignored: if a module is missing, its device fails to bind, and that is reported. */
static void load_modules(void)
{
	for (int node = 0; node >= 0; node = fdt_next_node(tree, node, NULL)) {
		int size;
		const char *list = fdt_getprop(tree, node, "compatible", &size);

		for (size_t i = 0; list && i < ARRAY_SIZE(modules); i++)
			if (fdt_stringlist_contains(list, size, modules[i].compatible))
				try_modprobe(modules[i].module);
	}
}

void tree_plug(unsigned int board)
{
	load_modules();
	must(fdt_del_node(tree, fdt_path_offset(tree, SYMBOLS)), SYMBOLS);
	must(fdt_pack(tree), "packing");
	memcpy(plug.line, test_format("%2u plug\n", board), sizeof(plug.line));
	request_bytes(&plug, sizeof(plug.line) + fdt_totalsize(tree), NULL);
}
