// SPDX-License-Identifier: GPL-2.0-only
/* A uPD7225 that takes its clock from the host. */
#include "upd7225.h"

static struct panel *start(const char *tree)
{
	return panel_start(&(struct panel_spec){
		.preset = "upd7225-spi", .tree = tree, .options = "digits=2",
		.params = "digits=2,clock_pin=4,power_pin=17,reset_pin=25",
		.wiring = "GPCLK=4 VCC=17 RESET=25",
	});
}

static const struct supply {
	const char *name, *tree;
	bool stays_on;
} supplies[] = {
	{ "switched" },
	{ "always_on", "&power { regulator-always-on; };", true },
};

static void expect_safe(struct panel *panel, const struct supply *supply,
			long long (*state)(struct panel *, const char *))
{
	CHECK_EQ(state(panel, "vcc"), supply->stays_on);
	CHECK_EQ(state(panel, "clock_runs"), supply->stays_on);
	CHECK_EQ(state(panel, "pin_RESET"), 0);
	CHECK_EQ(state(panel, "dc_stops"), 0);
}

TEST_TABLE(upd7225_host_clock_stops_only_in_reset_and_with_the_supply, supplies)
{
	struct panel *panel = start(row->tree);
	struct picture blank;

	/* Such a supply was on before the clock, through no fault of the driver's. */
	if (row->stays_on)
		model_command(panel, "forgive");
	picture_fill(&blank, panel, false);
	panel_draw(panel, &blank);
	show_message(panel, "12", "0006 005B");
	/* 81920 Hz, with the largest divider that gives 50 frames a second on four commons. */
	CHECK_EQ(model_state(panel, "frame_hz"), 80);

	test_context("blanked");
	panel_blank(panel, true);
	model_expect(panel, "pin_RESET", "0");
	panel_settle(panel);
	expect_safe(panel, row, model_state);
	panel_blank(panel, false);
	model_expect(panel, "digits", "0006 005B");

	test_context("suspended");
	model_command(panel, "asleep 1 snapshot");
	system_suspend(50);
	expect_safe(panel, row, model_snapshot);
	model_expect(panel, "digits", "0006 005B");

	test_context("unbound");
	panel_close(panel);
	panel_unbind(panel);
	expect_safe(panel, row, model_state);
	panel_bind(panel);
	show_message(panel, "21", "005B 0006");

	test_context("shut down");
	panel_shutdown(panel);
	expect_safe(panel, row, model_state);
}

TEST_CASE(upd7225_host_clock_that_stops_by_itself_is_a_breach)
{
	struct panel *panel = start(NULL);

	show_message(panel, "12", "0006 005B");
	board_command(panel, "stuck 4 0");
	WAIT_UNTIL(strstr(model_breaches(panel), "power and no clock"));
	CHECK_EQ(model_state(panel, "dc_stops"), 1);
	panel_unbind(panel);
	model_command(panel, "forgive");
}

static const struct {
	const char *name, *params, *wiring, *text;
} refusals[] = {
	{ "no_switch", "reset_pin=25", "RESET=25", "clocks: needs power-supply and reset-gpios" },
	{ "no_reset", "power_pin=17", "VCC=17", "clocks: needs power-supply and reset-gpios" },
};

TEST_TABLE(upd7225_host_clock_is_refused_with, refusals)
{
	panel_expect_refusal(&(struct panel_spec){
		.preset = "upd7225-spi", .params = test_format("clock_pin=4,%s", row->params),
		.wiring = row->wiring,
	}, row->text);
}
