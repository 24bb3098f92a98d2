// SPDX-License-Identifier: GPL-2.0-only
/* What a driver must do at the moment of an error. sweep.c checks only the final state. */
#include "rigs.h"

static struct picture picture;

SCENARIO(fault_spi_time_out_is_not_blamed_on_the_chip, RIG_SPI | RIG_BUSY)
{
	struct panel *panel = rig_start(rig, &(struct panel_spec){ .board = "spi pi5" });

	show_cell(panel, &picture);
	/* On a Pi 5 the first transfer only raises the clock, and the second is a byte. */
	for (int transfer = 1; transfer <= 2; transfer++) {
		panel_settle(panel);
		board_command(panel, "fail spi %d timeout", transfer);
		change_cell(&picture);
		panel_draw(panel, &picture);
		glass_expect(panel, &picture);
		CHECK_EQ(panel_counter(panel, "errors"), transfer);
	}
	CHECK_GE(klog_count("bus error"), 1);
	CHECK_EQ(klog_count(rig->chip->stuck_text), 0);
	expect_health(panel, &picture);
}

/*
 * The lines go low and the clock stops before the supply is switched off, and the switch may
 * fail.
 */
TEST_CASE(fault_supply_that_stays_on_gets_its_lines_and_its_clock_back)
{
	struct panel *panel = rig_start(rig_named("upd7228-gpio-clocked"),
					&(struct panel_spec){ SUPPLIED });

	show_cell(panel, &picture);
	board_command(panel, "fail disable");
	panel_blank(panel, true);
	WAIT_UNTIL(panel_counter(panel, "errors") >= 1);
	panel_settle(panel);
	CHECK_EQ(model_state(panel, "vcc"), 1);
	CHECK_EQ(model_state(panel, "pin_CS0"), 1);
	CHECK_EQ(model_state(panel, "board_clock_hz"), 400000);

	board_command(panel, "heal");
	model_expect(panel, "vcc", "0");
	panel_blank(panel, false);
	expect_health(panel, &picture);
}

/* Before a suspend or a halt the retries may run out, so each try must reach every chip it can. */
TEST_CASE(fault_in_one_chips_stop_does_not_keep_the_next_chip_on)
{
	struct panel *panel = rig_start(rig_named("upd7228-spi"), NULL);

	show_cell(panel, &picture);
	panel_settle(panel);
	model_command(panel, "zero");
	board_command(panel, "fail spi 1");
	blank_and_settle(panel);
	/* Chip 1's address and DISP OFF, and only then the second try for both chips. */
	CHECK_STR(model_log(panel), "f81 c08 f80 c08 f81 c08");
}

/* The backpack's RST is a pin of its expander, so the cases for reset-gpios do not cover it. */
TEST_CASE(fault_backpack_is_reset_each_time_that_it_unblanks)
{
	struct panel *panel = rig_start(rig_named("hd61202-backpack"), NULL);
	long long resets = board_state(panel, "rises_mcp2");

	blank_and_settle(panel);
	panel_blank(panel, false);
	show_cell(panel, &picture);
	CHECK_EQ(board_state(panel, "rises_mcp2"), resets + 1);
}

TEST_CASE(fault_in_a_start_leaves_the_supply_off_until_the_next_try)
{
	struct panel *panel = rig_plug(rig_named("upd7228-gpio-clocked"),
				       &(struct panel_spec){ SUPPLIED, .board = "fail clock" });

	panel_wait_bound(panel);
	sleep_ms(1000);
	CHECK_GE(panel_counter(panel, "errors"), 2);
	CHECK_EQ(model_state(panel, "vcc"), 0);
	board_command(panel, "heal");
	show_cell(panel, &picture);
	model_command(panel, "forgive");
}

static const struct dead_bus {
	const char *name, *key, *value;
	struct panel_spec spec;
	bool at_blanking;
} dead_buses[] = {
	{ "supply", "vcc", "0", { "upd7225", SUPPLIED }, true },
	{ "vlcd", "vlcd", "0", { "upd7228", .params = "vlcd_pin=27", .wiring = "VLCD=27" }, true },
	{ "reset", "pin_RESET", "1", { "upd7228" } },
};

/* The chips cannot be told to stop, so whatever else can darken the glass must do so. */
TEST_TABLE(fault_dead_bus_does_not_hold_up_the, dead_buses)
{
	struct panel *panel = panel_start(&row->spec);

	show_cell(panel, &picture);
	board_command(panel, "fail spi 1 forever");
	if (row->at_blanking)
		panel_blank(panel, true);
	else
		panel_shutdown(panel);
	model_expect(panel, row->key, row->value);
	glass_expect_blank(panel);
	board_command(panel, "heal");
	sleep_ms(LONGEST_RETRY_MS);
	model_command(panel, "forgive");
}

/* Blanking and unblanking is how a user restarts a panel, however quickly the two follow. */
TEST_CASE(fault_brown_out_is_healed_by_a_blanking_that_the_worker_never_saw)
{
	struct panel *panel = rig_start(rig_named("upd7228-bare"), NULL);

	panel_show_random(panel, &picture);
	model_command(panel, "brownout");
	model_command(panel, "zero");
	picture_invert(&picture);
	panel_draw(panel, &picture);
	WAIT_UNTIL(model_state(panel, "edges"));
	panel_blank(panel, true);
	panel_blank(panel, false);
	glass_expect(panel, &picture);
	model_command(panel, "forgive");
}

TEST_CASE(fault_backlight_that_refuses_is_retried_with_one_line)
{
	struct panel *panel = rig_start(rig_named("hd61202"), &(struct panel_spec){
		.tree = "&{/} { lamp: lamp { compatible = \"retrolcd,sim-backlight\"; }; };"
			"&panel { backlight = <&lamp>; };",
	});

	for (int on = 0; on <= 1; on++) {
		board_command(panel, "zero");
		board_command(panel, "fail backlight");
		panel_blank(panel, !on);
		sleep_ms(3000);
		CHECK_EQ(board_state(panel, "backlight"), !on);
		CHECK_RANGE(board_state(panel, "faults"), 2, 12);
		board_command(panel, "heal");
		WAIT_UNTIL(board_state(panel, "backlight") == on);
	}
	CHECK_EQ(klog_count("backlight: cannot switch"), 1);
	CHECK_EQ(system_wakeups(60000), 0);
}
