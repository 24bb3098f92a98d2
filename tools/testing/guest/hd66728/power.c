// SPDX-License-Identifier: GPL-2.0-only
/* The HD66728 from any state: start-up, sleep, standby and the supply. */
#include "../lib/lcdtest.h"

#define DISPLAY "hd66728-display"

/* Expects every register to be set, and to have the value that is noted in @registers. */
static void expect_restored(struct panel *panel, const struct picture *picture,
			    const char *registers)
{
	glass_expect(panel, picture);
	model_expect(panel, "registers", registers);
	model_expect(panel, "unknown", "0");
}

static struct panel *start_lit(const struct panel_spec *spec, struct picture *picture,
			       char *registers)
{
	struct panel *panel = panel_start(spec);

	panel_set(panel, "contrast", "53");
	panel_show_random(panel, picture);
	panel_settle(panel);
	CHECK_EQ(model_state(panel, "contrast"), 53);
	strcpy(registers, model_text(panel, "registers"));
	return panel;
}

static const struct {
	const char *name;
	struct panel_spec spec;
} buses[] = {
	{ "serial", { .preset = "hd66728" } },
	{ "68", { .preset = "hd66728-68" } },
	{ "80_4bit", { .preset = "hd66728-80-4bit" } },
};

/* A scramble leaves any mix of sleep, standby, bank and scroll. */
TEST_TABLE(hd66728_starts_from_any_state_without_a_reset_line, buses)
{
	struct panel *panel = panel_start(&row->spec);
	unsigned int seen = 0;
	struct picture picture;

	for (int seed = 1; seen != 0x1f; seed++) {
		test_context("seed %d", seed);
		CHECK_LE(seed, 12);
		panel_unbind(panel);
		CHECK_EQ(model_state(panel, "standby"), 1);
		CHECK_EQ(model_state(panel, "amp"), 0);
		model_command(panel, "seed %d", seed);
		model_command(panel, "scramble");
		if (strstr(row->name, "4bit") && seed % 2)
			model_command(panel, "lose_nibble");
		if (model_state(panel, "standby"))
			seen |= 1;
		else
			seen |= model_state(panel, "sleep") ? 2 : 4;
		seen |= 8 << model_state(panel, "bank");

		panel_bind(panel);
		model_expect(panel, "on", "1");
		CHECK_EQ(model_state(panel, "unknown"), 0);
		glass_expect_blank(panel);
	}
	panel_show_random(panel, &picture);
}

TEST_TABLE(hd66728_sleeps_when_blanked_and_stands_by_in_suspend, buses)
{
	struct picture picture;
	char registers[80];
	struct panel *panel = start_lit(&row->spec, &picture, registers);

	fb_blank(panel, true);
	model_expect(panel, "sleep", "1");
	CHECK_EQ(model_state(panel, "amp"), 0);
	CHECK_EQ(model_state(panel, "bank"), 0);
	fb_blank(panel, false);
	expect_restored(panel, &picture, registers);

	model_command(panel, "asleep 10 snapshot");
	CHECK(!system_suspend(100));
	CHECK_EQ(model_snapshot(panel, "standby"), 1);
	CHECK_EQ(model_snapshot(panel, "amp"), 0);
	CHECK_EQ(model_snapshot(panel, "irq_enabled"), 0);
	expect_restored(panel, &picture, registers);
}

static const struct {
	const char *name;
	struct panel_spec spec;
	int on_blanked, on_suspended;
} supplies[] = {
	{ "display", { .preset = DISPLAY, .params = "power_pin=22,reset_pin=4",
		       .wiring = "VCC=22 RESET=4" }, 0, 0 },
	{ "80", { .preset = "hd66728-80", .params = "power_pin=9,rd_pin=6",
		  .wiring = "VCC=9 RD=6" }, 0, 0 },
	{ "keys", { .preset = "hd66728", .params = "power_pin=22", .wiring = "VCC=22" }, 1, 0 },
	{ "waking_keys", { .preset = "hd66728", .params = "power_pin=22,wakeup",
			   .wiring = "VCC=22" }, 1, 1 },
	{ "ports", { .preset = DISPLAY, .params = "power_pin=22,ports",
		     .wiring = "VCC=22" }, 1, 1 },
};

TEST_TABLE(hd66728_keeps_its_supply_only_while_needed, supplies)
{
	struct picture picture;
	char registers[80];
	struct panel *panel = start_lit(&row->spec, &picture, registers);

	fb_blank(panel, true);
	model_expect(panel, "on", "0");
	panel_settle(panel);
	CHECK_EQ(model_state(panel, "vcc"), row->on_blanked);
	if (!row->on_blanked)
		CHECK_EQ(model_state(panel, "pin_WR"), 0);

	model_command(panel, "asleep 10 snapshot");
	system_suspend(100);
	CHECK_EQ(model_snapshot(panel, "vcc"), row->on_suspended);
	CHECK_EQ(model_state(panel, "vcc"), row->on_blanked);

	fb_blank(panel, false);
	expect_restored(panel, &picture, registers);
	panel_unbind(panel);
	CHECK_EQ(model_state(panel, "vcc"), 0);
}
