// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>

#include "panels.h"

#define CELL			8
#define SHORTEST_REPAIR_MS	100

const struct preset_row each_chip[] = {
	{ "hd61202" }, { "hd66728" }, { "upd7228" }, { "upd7225" },
};

const struct preset_row each_bus[] = {
	{ "hd61202" }, { "hd61202-readback" }, { "hd61202-mcp23017" }, { "hd61202-backpack" },
	{ "hd66728" }, { "hd66728-68" }, { "hd66728-80-4bit" },
	{ "upd7228" }, { "upd7228-gpio" }, { "upd7228-parallel" },
	{ "upd7225" }, { "upd7225-gpio" }, { "upd7225-two-chips" },
};

struct panel *start_preset(const char *preset)
{
	return panel_start(&(struct panel_spec){ .preset = preset });
}

unsigned int soak_seed(void)
{
	return atoi(getenv("SOAK_SEED") ?: "1") + atoi(getenv("GUEST") ?: "0");
}

void change_cell(struct picture *picture)
{
	unsigned int left = test_random(picture->width), top = test_random(picture->height);
	uint8_t corner = *picture_dot(picture, left, top);

	for (unsigned int y = top; y < top + CELL && y < picture->height; y++)
		for (unsigned int x = left; x < left + CELL && x < picture->width; x++)
			*picture_dot(picture, x, y) = test_random(2);
	*picture_dot(picture, left, top) = !corner;
}

void show_cell(struct panel *panel, struct picture *picture)
{
	picture_fill(picture, panel, false);
	change_cell(picture);
	panel_draw(panel, picture);
	glass_expect(panel, picture);
}

void repair_now(struct panel *panel)
{
	long long repairs = panel_counter(panel, "repairs");

	panel_set(panel, "repair_interval_ms", "%d", SHORTEST_REPAIR_MS);
	for (int tries = 0; sleep_ms(SHORTEST_REPAIR_MS * 3 / 4), tries < 100; tries++)
		if (panel_counter(panel, "repairs") > repairs)
			break;
	CHECK_GE(panel_counter(panel, "repairs"), repairs + 1);
	panel_set(panel, "repair_interval_ms", "0");
	panel_settle(panel);
}

void expect_health(struct panel *panel, struct picture *picture)
{
	panel_settle(panel);
	glass_expect(panel, picture);
	model_command(panel, "forgive");
	change_cell(picture);
	panel_draw(panel, picture);
	glass_expect(panel, picture);
	model_expect_no_breach(panel);
}
