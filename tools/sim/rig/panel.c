// SPDX-License-Identifier: GPL-2.0-only
/* Presets, and plugging and removing panels. */
#include <sys/mman.h>

#include "internal.h"

#define MAX_PRESETS	128

/* After an unbind, wait this long, in case the state that the driver left causes a breach. */
#define AFTERMATH_MS	50

static struct {
	const char *name;
	const struct panel_spec *spec;
} presets[MAX_PRESETS];
static unsigned int preset_count;

/* In shared memory, so that the runner can clean up even if the case's process has crashed. */
static struct board {
	bool used;
	struct panel panels[MAX_PANELS];
} *boards;

void panel_add_preset(const char *name, const struct panel_spec *spec)
{
	CHECK(preset_count < MAX_PRESETS);
	presets[preset_count].name = name;
	presets[preset_count++].spec = spec;
}

const char *panel_preset_name(unsigned int index)
{
	return index < preset_count ? presets[index].name : NULL;
}

static const struct panel_spec *find_preset(const char *name)
{
	for (unsigned int i = 0; i < preset_count; i++)
		if (!strcmp(presets[i].name, name))
			return presets[i].spec;
	FAIL("there is no preset '%s'", name);
}

static void find_layers(struct layers *layers, const struct panel_spec *spec, unsigned int depth)
{
	CHECK_MSG(depth < MAX_LAYERS, "the presets are nested too deeply");
	if (spec->preset)
		find_layers(layers, find_preset(spec->preset), depth + 1);
	layers->specs[layers->count++] = spec;
	layers->overlay = spec->overlay ?: layers->overlay;
	layers->model = spec->model ?: layers->model;
}

static void run_board_commands(struct panel *panel, const char *commands)
{
	while (commands && *(commands += strspn(commands, "; "))) {
		int length = strcspn(commands, ";");

		request("%u %.*s", panel->board, length, commands);
		commands += length;
	}
}

static void add_model(struct panel *panel, const struct layers *layers)
{
	char options[512] = "";
	const char *reply;

	CHECK_MSG(layers->model, "the panel has no model");
	snprintf(panel->model, sizeof(panel->model), "%s", layers->model);
	for (unsigned int i = 0; i < layers->count; i++) {
		size_t length = strlen(options);

		snprintf(options + length, sizeof(options) - length, " %s",
			 layers->specs[i]->options ?: "");
	}
	reply = request("%u add %s%s", panel->board, panel->model, options);
	panel->glass_width = lookup_number(reply, "width");
	panel->glass_height = lookup_number(reply, "height");
	panel->plugged = true;

	for (unsigned int i = 0; i < layers->count; i++) {
		request("%u.%u wire %s", panel->board, panel->slot, layers->specs[i]->wiring ?: "");
		run_board_commands(panel, layers->specs[i]->board);
	}
	request("%u.%u connect", panel->board, panel->slot);
}

void panel_mount(struct panel *panel, unsigned int rotation)
{
	bool sideways = rotation % 180;

	panel->rotation = rotation;
	panel->width = sideways ? panel->glass_height : panel->glass_width;
	panel->height = sideways ? panel->glass_width : panel->glass_height;
}

static void add_panel(struct panel *panel, const struct panel_spec *spec)
{
	struct layers layers = {};

	find_layers(&layers, spec, 0);
	tree_add_panel(panel, &layers);
	add_model(panel, &layers);
	panel_mount(panel, panel->rotation);
}

/*
 * Copies the strings. They may be from test_format(), and plugging calls that often enough to
 * free them.
 */
static struct panel_spec keep_spec(const struct panel_spec *spec, char **room, const char *end)
{
	struct panel_spec kept = *spec;
	const char **strings[] = {
		&kept.preset, &kept.overlay, &kept.params, &kept.dts, &kept.tree, &kept.files,
		&kept.node, &kept.model, &kept.options, &kept.wiring, &kept.board,
	};

	for (size_t i = 0; i < ARRAY_SIZE(strings); i++) {
		size_t size = *strings[i] ? strlen(*strings[i]) + 1 : 0;

		CHECK_LE(size, end - *room);
		if (size)
			*strings[i] = memcpy(*room, *strings[i], size);
		*room += size;
	}
	return kept;
}

static unsigned int take_board(void)
{
	unsigned int board = 0;

	while (boards[board].used)
		CHECK_MSG(++board < MAX_BOARDS, "all %d boards are in use", MAX_BOARDS);
	boards[board].used = true;
	return board;
}

struct panel *panel_plug_without_tree(const struct panel_spec *spec)
{
	unsigned int board = take_board();
	struct panel *panel = boards[board].panels;
	struct layers layers = {};

	*panel = (struct panel){ .board = board, .fb_fd = -1 };
	find_layers(&layers, spec, 0);
	add_model(panel, &layers);
	panel_mount(panel, 0);
	return panel;
}

void panel_name_i2c_device(struct panel *panel, unsigned int bus, unsigned int address)
{
	strcpy(panel->bus, "i2c");
	snprintf(panel->device, sizeof(panel->device), "%u-%04x", bus, address);
	snprintf(panel->sysfs, sizeof(panel->sysfs), "/sys/bus/i2c/devices/%u-%04x", bus, address);
}

void panels_plug(const struct panel_spec *specs, unsigned int count, struct panel **panels)
{
	char strings[32 * 1024], *room = strings;
	struct panel_spec kept[MAX_PANELS];
	unsigned int board;

	CHECK_RANGE(count, 1, MAX_PANELS);
	for (unsigned int slot = 0; slot < count; slot++)
		kept[slot] = keep_spec(&specs[slot], &room, strings + sizeof(strings));
	board = take_board();

	tree_start();
	for (unsigned int slot = 0; slot < count; slot++) {
		panels[slot] = &boards[board].panels[slot];
		*panels[slot] = (struct panel){ .board = board, .slot = slot, .fb_fd = -1 };
		add_panel(panels[slot], &kept[slot]);
	}
	tree_plug(board);
}

struct panel *panel_plug(const struct panel_spec *spec)
{
	struct panel *panel;

	panels_plug(spec, 1, &panel);
	return panel;
}

struct panel *panel_start(const struct panel_spec *spec)
{
	struct panel *panel = panel_plug(spec);

	panel_wait_bound(panel);
	panel_settle(panel);
	return panel;
}

void panel_expect_refusal(const struct panel_spec *spec, const char *text)
{
	char *wanted = strdupa(text);
	struct panel *panel = panel_plug(spec);
	unsigned int lines = 0, matches = 0;
	char *log, *line;

	CHECK_MSG(!panel_is_bound(panel), "the driver took what it should refuse for '%s'", wanted);
	klog_forget();
	CHECK_EQ(panel_try_bind(panel), -EINVAL);

	/* Ignore the line that the driver core adds after a failed probe. */
	for (log = strdupa(klog_text()); (line = strsep(&log, "\n"));) {
		if (!strstr(line, panel->device) || strstr(line, "failed with error"))
			continue;
		lines++;
		matches += !!strstr(strstr(line, panel->device) + strlen(panel->device), wanted);
	}
	CHECK_MSG(lines == 1 && matches == 1, "expected one line, with '%s', but got:\n%s", wanted,
		  klog_text());
	panel_remove(panel);
}

static void check_board(struct board *board)
{
	struct panel *panel, *end = board->panels + MAX_PANELS;

	for (panel = board->panels; panel < end && panel->plugged; panel++)
		if (panel_is_bound(panel))
			panel_unbind(panel);
	sleep_ms(AFTERMATH_MS);
	for (panel = board->panels; panel < end && panel->plugged; panel++)
		model_expect_no_breach(panel);
}

static void remove_board(struct board *board)
{
	board->used = false;
	for (unsigned int slot = 0; slot < MAX_PANELS; slot++)
		board->panels[slot].plugged = false;
	request("%td remove", board - boards);
}

void panel_remove(struct panel *panel)
{
	struct board *board = &boards[panel->board];

	CHECK_MSG(panel->plugged, "the panel has been removed");
	for (unsigned int slot = 0; slot < MAX_PANELS && board->panels[slot].plugged; slot++)
		panel_close(&board->panels[slot]);
	check_board(board);
	remove_board(board);
}

void panels_check(void)
{
	for (unsigned int i = 0; i < MAX_BOARDS; i++)
		if (boards[i].used)
			check_board(&boards[i]);
}

void panels_remove(void)
{
	for (unsigned int i = 0; i < MAX_BOARDS; i++)
		if (boards[i].used)
			remove_board(&boards[i]);
}

void panels_init(void)
{
	boards = mmap(NULL, MAX_BOARDS * sizeof(*boards), PROT_READ | PROT_WRITE,
		      MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	CHECK(boards != MAP_FAILED);
	for (unsigned int i = 0; i < MAX_BOARDS; i++) {
		/* A board that is part of the boot device tree cannot be removed. */
		if (i || access("/sys/firmware/devicetree/base/sim-gpio", F_OK))
			remove_board(&boards[i]);
	}
}
