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
