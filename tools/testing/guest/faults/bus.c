// SPDX-License-Identifier: GPL-2.0-only
/* A bus that reports errors: an SPI controller, or a GPIO that cannot be written. */
#include "rigs.h"

#define LASTING_FAULT_MS	10000
#define PASSING_FAULTS		30

static struct picture picture;

static const char *lasting_fault(const struct rig *rig)
{
	if (rig->features & RIG_SPI)
		return "fail spi 1 forever";
	return test_format("fail write %s", rig->strobe);
}

static void need_errors(const struct rig *rig, struct panel *panel)
{
	if (!(rig->features & RIG_SPI) && !board_state(panel, "writes_can_fail"))
		test_skip("this kernel drops the error of a GPIO write");
}

static void fail_for_long(const struct rig *rig)
{
	struct panel *panel = rig_start(rig, NULL);

	need_errors(rig, panel);
	show_cell(panel, &picture);
	panel_settle(panel);
	board_command(panel, "zero");
	board_command(panel, "%s", lasting_fault(rig));
	for (unsigned int ms = 0; ms < LASTING_FAULT_MS; ms += 500) {
		change_cell(&picture);
		panel_draw(panel, &picture);
		sleep_ms(500);
	}
	CHECK_EQ(klog_count("bus error"), 1);
	/* Seven tries reach the longest wait. The 40 updates must not cause extra tries. */
	CHECK_RANGE(panel_counter(panel, "errors"), 10, 8 + LASTING_FAULT_MS / LONGEST_RETRY_MS);
	CHECK_LE(board_state(panel, "faults"), 3 * panel_counter(panel, "errors"));
	if (rig->features & RIG_SPI)
		CHECK_EQ(board_state(panel, "level_8"), 1);

	board_command(panel, "heal");
	CHECK(glass_wait(panel, &picture, LONGEST_RETRY_MS + 1000));
	expect_health(panel, &picture);
}

SCENARIO(fault_spi_error_that_lasts_gets_one_line_and_a_back_off, RIG_SPI)
{
	fail_for_long(rig);
}

SCENARIO(fault_gpio_error_that_lasts_gets_one_line_and_a_back_off, RIG_GPIO)
{
	fail_for_long(rig);
}

static void fail_from_the_start(const struct rig *rig)
{
	struct panel *panel = rig_plug(rig, &(struct panel_spec){ .board = lasting_fault(rig) });

	need_errors(rig, panel);
	panel_wait_bound(panel);
	panel_set(panel, "repair_interval_ms", "0");
	picture_fill(&picture, panel, false);
	change_cell(&picture);
	panel_draw(panel, &picture);
	CHECK(!glass_wait(panel, &picture, 1000));
	board_command(panel, "heal");
	glass_expect(panel, &picture);
	expect_health(panel, &picture);
}

SCENARIO(fault_spi_error_from_the_start_ends_with_a_lit_panel, RIG_SPI)
{
	fail_from_the_start(rig);
}

SCENARIO(fault_gpio_error_from_the_start_ends_with_a_lit_panel, RIG_GPIO)
{
	fail_from_the_start(rig);
}

/* Each error costs a whole repaint, so this case runs on the chips with the least RAM. */
SCENARIO(fault_spi_error_that_comes_and_goes_is_logged_at_a_limited_rate, RIG_SPI | RIG_BUSY)
{
	struct panel *panel = rig_start(rig, NULL);

	show_cell(panel, &picture);
	for (int i = 0; i < PASSING_FAULTS; i++) {
		panel_settle(panel);
		board_command(panel, "fail spi 1");
		change_cell(&picture);
		panel_draw(panel, &picture);
		glass_expect(panel, &picture);
	}
	CHECK_EQ(panel_counter(panel, "errors"), PASSING_FAULTS);
	CHECK_EQ(klog_count("bus error"), 1);
	expect_health(panel, &picture);
}
