// SPDX-License-Identifier: GPL-2.0-only
/* A switched supply. The models' rule "fed" checks every moment at which the supply is off. */
#include "rigs.h"

static struct look look;

static void expect_unfed(const struct rig *rig, struct panel *panel)
{
	char *pins = strdupa(rig->pins), *pin;

	model_expect(panel, "vcc", "0");
	panel_settle(panel);
	while ((pin = strsep(&pins, " ")))
		CHECK_MSG(!model_state(panel, test_format("pin_%s", pin)), "%s is high", pin);
	CHECK_EQ(model_state(panel, "board_clock_hz"), 0);
}

static void go_on_and_off_in_every_way(const struct rig *rig, const struct panel_spec *supply)
{
	struct panel *panel = look_start(&look, rig, supply);

	test_context("blanked");
	panel_blank(panel, true);
	expect_unfed(rig, panel);
	model_command(panel, "zero");
	system_suspend(50);
	CHECK_EQ(model_state(panel, "edges"), 0);
	panel_blank(panel, false);
	look_expect(&look, panel);

	test_context("suspended");
	model_command(panel, "asleep 10 snapshot");
	system_suspend(50);
	CHECK_EQ(model_snapshot(panel, "vcc"), 0);
	look_expect(&look, panel);

	test_context("unbound, then shut down");
	panel_unbind(panel);
	CHECK_EQ(model_state(panel, "vcc"), 0);
	panel_bind(panel);
	look_take(&look, panel);
	panel_shutdown(panel);
	expect_unfed(rig, panel);
}

SCENARIO(fault_supply_that_is_off_feeds_no_input, RIG_SUPPLY)
{
	go_on_and_off_in_every_way(rig, &(struct panel_spec){ SUPPLIED });
}

/*
 * The chips read D1 when the module's own reset ends. Until then a high D1 would power the chips.
 */
TEST_CASE(fault_supply_of_a_parallel_upd7228_needs_a_reset_line)
{
	panel_expect_refusal(&(struct panel_spec){
		.preset = "upd7228-parallel",
		.dts = "power-supply = <&supply>; /delete-property/ reset-gpios;",
		.wiring = "VCC=supply RESET=low",
	}, "power-supply: on the parallel bus, expected reset-gpios as well");
}

/*
 * If lines went low while a chip had power, they would act as strobes, and the model would
 * object.
 */
SCENARIO(fault_supply_with_another_user_is_never_fed_or_strobed, RIG_SUPPLY)
{
	struct panel *panel = rig_start(rig, &(struct panel_spec){ SUPPLIED });
	struct picture picture;

	show_cell(panel, &picture);
	board_command(panel, "share on");
	model_command(panel, "zero");
	for (int round = 0; round < 2; round++) {
		panel_blank(panel, false);
		glass_expect(panel, &picture);
		blank_and_settle(panel);
	}
	CHECK_EQ(model_state(panel, "vcc"), 1);
	CHECK_EQ(model_state(panel, "power_ups"), 0);
	model_expect_no_breach(panel);

	test_context("the other user is the last");
	board_command(panel, "share off");
	expect_unfed(rig, panel);
	panel_blank(panel, false);
	glass_expect(panel, &picture);
}

SCENARIO(fault_supply_that_is_always_on_sees_no_stray_strobe, RIG_SUPPLY)
{
	struct panel *panel = rig_start(rig, &(struct panel_spec){
		SUPPLIED, .tree = "&supply { regulator-always-on; };",
	});
	struct picture picture;

	show_cell(panel, &picture);
	blank_and_settle(panel);
	panel_blank(panel, false);
	glass_expect(panel, &picture);
	panel_unbind(panel);
	CHECK_EQ(model_state(panel, "on"), 0);
	CHECK_EQ(model_state(panel, "power_ups"), 1);
}

static void expect_retries(struct panel *panel)
{
	struct picture picture;

	panel_wait_bound(panel);
	sleep_ms(5000);
	CHECK_RANGE(board_state(panel, "faults"), 2, 12);
	CHECK_EQ(model_state(panel, "vlcd"), 0);

	board_command(panel, "heal");
	show_cell(panel, &picture);
}

SCENARIO(fault_supply_that_refuses_is_retried, RIG_SUPPLY)
{
	expect_retries(rig_plug(rig, &(struct panel_spec){ SUPPLIED, .board = "fail supply" }));
}

SCENARIO(fault_clock_that_refuses_is_retried, RIG_CLOCKED)
{
	expect_retries(rig_plug(rig, &(struct panel_spec){
		.params = "vlcd_pin=27", .wiring = "VLCD=27", .board = "fail clock",
	}));
}
