// SPDX-License-Identifier: GPL-2.0-only
/* Overlays and segment maps of earlier releases, from tools/testing/stored. */
#include "panels.h"

static struct picture picture;

static const struct {
	const char *name, *preset;
} overlays[] = {
	{ "v1/hd61202", "hd61202-readback" },
	{ "v1/hd61202-mcp23017", "hd61202-mcp23017" },
	{ "v1/hd66728", "hd66728" },
	{ "v1/hd66728-parallel", "hd66728-80-4bit" },
	{ "v1/upd7228", "upd7228" },
	{ "v1/upd7228-gpio", "upd7228-42x16" },
	{ "v1/upd7228-parallel", "upd7228-parallel" },
	{ "v1/upd7225", "upd7225" },
	{ "v1/upd7225-gpio", "upd7225-two-chips" },
	{ "v2/hd61202", "hd61202-readback" },
	{ "v2/hd61202-backpack", "hd61202-backpack" },
	{ "v2/hd61202-mcp23017", "hd61202-mcp23017" },
	{ "v2/hd66728", "hd66728" },
	{ "v2/hd66728-parallel", "hd66728-80-4bit" },
	{ "v2/upd7228", "upd7228" },
	{ "v2/upd7228-gpio", "upd7228-42x16" },
	{ "v2/upd7228-parallel", "upd7228-parallel" },
	{ "v2/upd7225", "upd7225" },
	{ "v2/upd7225-gpio", "upd7225-two-chips" },
	{ "v3/hd61202", "hd61202-readback" },
	{ "v3/hd61202-backpack", "hd61202-backpack" },
	{ "v3/hd61202-mcp23017", "hd61202-mcp23017" },
	{ "v3/hd66728", "hd66728" },
	{ "v3/hd66728-parallel", "hd66728-80-4bit" },
	{ "v3/upd7228", "upd7228" },
	{ "v3/upd7228-gpio", "upd7228-42x16" },
	{ "v3/upd7228-parallel", "upd7228-parallel" },
	{ "v3/upd7225", "upd7225" },
	{ "v3/upd7225-gpio", "upd7225-two-chips" },
};

TEST_TABLE(stored_overlay_shows_a_picture, overlays)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = row->preset, .overlay = row->name,
	});

	show_cell(panel, &picture);
}

/* That overlay leaves the node to gpio-backlight, which must not take the port from the panel. */
TEST_CASE(stored_overlay_with_a_backlight_on_a_port_lights_and_blanks_it)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "hd66728", .overlay = "v1/hd66728", .params = "backlight_port=2",
	});

	for (int round = 0; round < 2; round++) {
		model_expect(panel, "ports", "4");
		run_command("echo 0 >/sys/class/backlight/hd66728-backlight/brightness");
		model_expect(panel, "ports", "0");
		run_command("echo 1 >/sys/class/backlight/hd66728-backlight/brightness");
		model_expect(panel, "ports", "4");
		fb_blank(panel, true);
		model_expect(panel, "ports", "0");
		fb_close(panel);
		panel_unbind(panel);
		panel_bind(panel);
	}
}

static const struct {
	const char *name, *message, *icon;
	unsigned int lit[7][2];
	const char *node_end;
} maps[] = {
	/* b and c of the first digit, its point, g1 and g2 of the second, and the icon. */
	{ "v1", "1.-", "bell",
	  { { 3, 3 }, { 0, 0 }, { 2, 1 }, { 4, 3 }, { 0, 1 }, { 1, 1 }, { 6, 0 } }, "\n};" },
	/* b and c of the first digit, its colon, g of the second, its point, and the icon. */
	{ "v2", "1:-.", "battery",
	  { { 0, 1 }, { 0, 2 }, { 1, 3 }, { 2, 0 }, { 3, 3 }, { 4, 0 }, { 4, 1 } }, "\n};" },
	/* a, b and c of the first digit, its point, b and c of the second, and the icon. */
	{ "v3", "7.1", "alarm",
	  { { 0, 0 }, { 0, 1 }, { 0, 2 }, { 1, 3 }, { 2, 3 }, { 3, 0 }, { 2, 0 } }, "\n\t};" },
};

TEST_TABLE(stored_segment_map_drives_its_digits_and_its_icon, maps)
{
	const char *source = file_read("/overlays/%s/segment-map.dts", row->name);
	const char *map = strstr(source, "\tnec,digits");
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7225",
		.dts = test_format("%.*s", (int)(strstr(map, row->node_end) - map), map),
	});

	panel_set(panel, "message", "%s", row->message);
	file_write(test_format("/sys/class/leds/upd7225::%s/brightness", row->icon), "1");
	picture_fill(&picture, panel, false);
	for (size_t i = 0; i < ARRAY_SIZE(row->lit); i++)
		*picture_dot(&picture, row->lit[i][0], row->lit[i][1]) = 1;
	glass_expect(panel, &picture);
}
