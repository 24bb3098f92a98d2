// SPDX-License-Identifier: GPL-2.0-only
/*
 * Noise, lost pulses and brown-outs, which no driver can detect. A repair or a restart fixes
 * them.
 */
#include "rigs.h"

#define SLOW_SEEDS	4

static struct look look;

static void expect_one_repair(const struct rig *rig, struct panel *panel)
{
	long long repairs = panel_counter(panel, "repairs"), resets = model_state(panel, "resets");

	model_command(panel, "zero");
	repair_now(panel);
	CHECK_EQ(panel_counter(panel, "repairs"), repairs + 1);
	CHECK_RANGE(model_state(panel, "data_bytes"), rig->repair_bytes[0], rig->repair_bytes[1]);
	CHECK_EQ(model_state(panel, "resets"), resets);
}

SCENARIO(fault_repair_does_not_flicker, RIG_NOISE)
{
	struct panel *panel = look_start(&look, rig, NULL);

	model_command(panel, "watch");
	expect_one_repair(rig, panel);
	expect_one_repair(rig, panel);
	model_command(panel, "unwatch");
	look_expect(&look, panel);
}

/* Draws during the fault. The data goes astray, and an out-of-step bus takes it for commands. */
static void draw_meanwhile(struct panel *panel)
{
	struct picture other = look.drawn;

	change_cell(&other);
	panel_draw(panel, &other);
	panel_settle(panel);
	panel_draw(panel, &look.drawn);
	panel_settle(panel);
	model_command(panel, "scramble ram");
}

static void upset_and_repair(const struct rig *rig, struct panel *panel, const char *upset,
			     unsigned int seed)
{
	test_context("%s, seed %u", upset, seed);
	model_command(panel, "seed %u", seed);
	model_command(panel, "%s", upset);
	if (rig->chip->draws_blindly)
		draw_meanwhile(panel);
	CHECK_MSG(!glass_wait(panel, &look.glass, 0), "the upset does not show");
	expect_one_repair(rig, panel);
	CHECK_MSG(glass_wait(panel, &look.glass, 0), "the upset is not healed");
	look_expect(&look, panel);
}

static void upset_in_every_way(const struct rig *rig, unsigned int first, unsigned int last)
{
	struct panel *panel = look_start(&look, rig, NULL);

	for (unsigned int seed = first; seed <= last; seed++) {
		for (size_t i = 0; i < ARRAY_SIZE(rig->chip->upsets); i++)
			upset_and_repair(rig, panel, rig->chip->upsets[i], seed);
		for (size_t i = 0; i < ARRAY_SIZE(rig->upsets) && rig->upsets[i]; i++)
			upset_and_repair(rig, panel, rig->upsets[i], seed);
		upset_and_repair(rig, panel, "brownout", seed);
	}
}

SCENARIO(fault_one_repair_heals_any_upset, RIG_NOISE)
{
	upset_in_every_way(rig, 1, 1);
}

SCENARIO(slow_fault_one_repair_heals_any_upset, RIG_NOISE)
{
	upset_in_every_way(rig, 2, SLOW_SEEDS);
}

SCENARIO(fault_repair_heals_lost_and_stray_pulses, RIG_BLIND)
{
	struct panel *panel = rig_start(rig, NULL);
	unsigned int spoiled = 0;
	struct picture picture;

	panel_show_random(panel, &picture);
	for (unsigned int pulse = 1; pulse < 60; pulse += 19) {
		test_context("pulse %u", pulse);
		panel_settle(panel);
		board_command(panel, "lose %s %u", rig->strobe, pulse);
		picture_invert(&picture);
		panel_draw(panel, &picture);
		panel_settle(panel);
		spoiled += !glass_wait(panel, &picture, 0);
		board_command(panel, "heal");
		board_command(panel, "glitch %s", rig->strobe);
		repair_now(panel);
		glass_expect(panel, &picture);
		/* The bytes that the fault garbled broke rules. */
		model_command(panel, "forgive");
	}
	CHECK_GE(spoiled, 1);
	expect_health(panel, &picture);
}

SCENARIO(fault_brown_out_while_off_is_followed_by_a_full_start, RIG_NOISE)
{
	struct panel *panel = look_start(&look, rig, NULL);

	test_context("blanked");
	blank_and_settle(panel);
	model_command(panel, "brownout");
	panel_blank(panel, false);
	look_expect(&look, panel);

	test_context("suspended");
	model_command(panel, "zero");
	model_command(panel, "asleep 10 snapshot");
	model_command(panel, "asleep 20 brownout");
	system_suspend(100);
	CHECK_EQ(model_snapshot(panel, "on"), 0);
	CHECK_EQ(model_state(panel, "power_ups"), 1);
	look_expect(&look, panel);
}
