// SPDX-License-Identifier: GPL-2.0-only
/* The HD66728 from any state: start-up, sleep, standby, the supply and self-repair. */
#include "lib/lcdtest.h"
#include "panels.h"

#define DISPLAY "hd66728-display"

/* The chip has every register set, and to what it had when @registers was noted. */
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

TEST_TABLE(hd66728_comes_back_after_losing_power_blanked_or_suspended, buses)
{
	struct picture picture;
	char registers[80];
	struct panel *panel = start_lit(&row->spec, &picture, registers);

	fb_blank(panel, true);
	model_expect(panel, "sleep", "1");
	model_command(panel, "brownout");
	fb_blank(panel, false);
	expect_restored(panel, &picture, registers);

	model_command(panel, "asleep 10 brownout");
	system_suspend(100);
	expect_restored(panel, &picture, registers);
}

TEST_TABLE(hd66728_repair_does_not_flicker, buses)
{
	struct picture picture;
	char registers[80];
	struct panel *panel = start_lit(&row->spec, &picture, registers);

	panel_set(panel, "message", "text too");
	model_expect(panel, "superimposed", "1");
	panel_settle(panel);
	model_command(panel, "zero");
	model_command(panel, "watch");
	repair_now(panel);
	model_command(panel, "unwatch");
	CHECK_GE(model_state(panel, "data_bytes"), 1120 + 160);
	CHECK_EQ(model_state(panel, "resets"), 0);
}

static const struct {
	const char *name, *preset, *upset;
} upsets[] = {
	{ "ram", DISPLAY, "scramble ram" },
	{ "registers", "hd66728", "scramble registers" },
	{ "everything_on_68", "hd66728-68", "scramble" },
	{ "sleep", "hd66728", "sleep" },
	{ "standby", "hd66728", "standby" },
	{ "standby_on_4bit", "hd66728-68-4bit", "standby" },
	{ "brown_out", "hd66728", "brownout" },
	{ "lost_nibble_on_68", "hd66728-68-4bit", "lose_nibble" },
	{ "lost_nibble_on_80", "hd66728-80-4bit", "lose_nibble" },
};

/* One repair must do: the second would come after the check. */
TEST_TABLE(hd66728_one_repair_heals, upsets)
{
	struct picture picture;
	char registers[80];
	struct panel *panel = start_lit(&(struct panel_spec){ .preset = row->preset }, &picture,
					registers);

	for (int seed = 1; seed <= 2; seed++) {
		model_command(panel, "seed %d", seed);
		model_command(panel, "%s", row->upset);
		/* What is drawn meanwhile goes astray, and out of step it is taken for commands. */
		picture_random(&picture, panel);
		fb_write(panel, &picture);
		panel_settle(panel);
		if (strcmp(row->upset, "scramble ram"))
			CHECK(!glass_wait(panel, &picture, 0));
		model_command(panel, "scramble ram");

		panel_set(panel, "repair_interval_ms", "400");
		sleep_ms(600);
		panel_set(panel, "repair_interval_ms", "0");
		panel_settle(panel);
		CHECK_EQ(panel_counter(panel, "repairs"), seed);
		CHECK(glass_wait(panel, &picture, 0));
		expect_restored(panel, &picture, registers);
	}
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
