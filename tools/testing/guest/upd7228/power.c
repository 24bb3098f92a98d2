// SPDX-License-Identifier: GPL-2.0-only
/* The uPD7228's clock and supplies. The model makes DC on the glass a breach on any path. */
#include "../lib/lcdtest.h"

static const struct supplies {
	const char *name, *params, *wiring, *tree;
	/* While the display is off. */
	bool vcc, vlcd, stopped, clock;
} supplies[] = {
	{ "none", .vcc = true, .vlcd = true, .clock = true },
	{ "reset", "reset_pin=6", "RESET=6", .vcc = true, .vlcd = true, .clock = true },
	{ "vlcd", "vlcd_pin=27", "VLCD=27", .vcc = true, .stopped = true, .clock = true },
	{ "vlcd_and_reset", "vlcd_pin=27,reset_pin=6", "VLCD=27 RESET=6",
	  .vcc = true, .stopped = true },
	{ "vlcd_on_at_boot", "vlcd_pin=27", "VLCD=27", .tree = "&vlcd { regulator-boot-on; };",
	  .vcc = true, .stopped = true, .clock = true },
	{ "vlcd_always_on", "vlcd_pin=27,reset_pin=6", "VLCD=27 RESET=6",
	  .tree = "&vlcd { regulator-always-on; };", .vcc = true, .vlcd = true, .clock = true },
	{ "power", "power_pin=17", "VCC=17" },
	{ "power_and_vlcd", "power_pin=17,vlcd_pin=27,reset_pin=6", "VCC=17 VLCD=27 RESET=6" },
	{ "power_always_on", "power_pin=17", "VCC=17",
	  .tree = "&power { regulator-always-on; };", .vcc = true, .vlcd = true, .clock = true },
};

static void expect_off(struct panel *panel, const struct supplies *row,
		       long long (*state)(struct panel *panel, const char *key))
{
	CHECK_EQ(state(panel, "dc"), 0);
	CHECK_EQ(state(panel, "vcc"), row->vcc);
	CHECK_EQ(state(panel, "vlcd"), row->vlcd);
	CHECK_EQ(state(panel, "clock_hz"), row->clock ? 400000 : 0);
	if (row->vcc) {
		CHECK_EQ(state(panel, "chip0_on") + state(panel, "chip1_on"), 0);
		CHECK_EQ(state(panel, "chip0_stopped"), row->stopped);
		CHECK_EQ(state(panel, "chip1_stopped"), row->stopped);
	}
}

TEST_TABLE(upd7228_leaves_no_dc_with_supplies, supplies)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7228-hsn2", .tree = row->tree,
		.params = test_format("clock_pin=4,%s", row->params ?: ""),
		.wiring = test_format("GPCLK=4 %s", row->wiring ?: ""),
	});
	struct picture picture;

	panel_show_random(panel, &picture);
	CHECK_EQ(model_state(panel, "chip0_sff"), 0x12);

	test_context("blanked");
	fb_blank(panel, true);
	model_expect(panel, "on", "0");
	panel_settle(panel);
	expect_off(panel, row, model_state);
	fb_blank(panel, false);
	glass_expect(panel, &picture);

	test_context("suspended");
	model_command(panel, "asleep 1 snapshot");
	system_suspend(50);
	expect_off(panel, row, model_snapshot);
	glass_expect(panel, &picture);

	test_context("unbound");
	fb_close(panel);
	panel_unbind(panel);
	expect_off(panel, row, model_state);
	panel_bind(panel);
	panel_show_random(panel, &picture);

	test_context("shut down");
	panel_shutdown(panel);
	expect_off(panel, row, model_state);
}

static const struct {
	const char *name, *params, *wiring, *tree;
} live_glasses[] = {
	{ "no_switch", "", "" },
	{ "vlcd_always_on", "vlcd_pin=27", "VLCD=27", "&vlcd { regulator-always-on; };" },
	{ "power_always_on", "power_pin=17", "VCC=17", "&power { regulator-always-on; };" },
};

/* A Pi that halts or restarts stops its clocks, and may leave the module powered. */
TEST_TABLE(upd7228_is_held_in_reset_when_shutdown_stops_its_clock, live_glasses)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7228-spi", .tree = row->tree,
		.params = test_format("clock_pin=4,reset_pin=6,%s", row->params),
		.wiring = test_format("GPCLK=4 RESET=6 %s", row->wiring),
	});

	panel_shutdown(panel);
	CHECK_EQ(model_state(panel, "pin_RESET"), 1);
	board_command(panel, "stuck 4 0");
	CHECK_EQ(model_state(panel, "clock_hz"), 0);
	CHECK_EQ(model_state(panel, "dc"), 0);
}

TEST_CASE(upd7228_keeps_the_voltage_off_a_chip_that_it_cannot_wake)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7228-hsn2", .params = "vlcd_pin=27,busy_pin=24",
		.wiring = "VLCD=27 BUSY=24",
	});
	struct picture picture;

	panel_show_random(panel, &picture);
	fb_blank(panel, true);
	model_expect(panel, "chip1_stopped", "1");
	panel_settle(panel);
	model_command(panel, "busy_stuck 1");
	fb_blank(panel, false);
	klog_expect("BUSY is stuck");
	CHECK_EQ(model_state(panel, "vlcd"), 0);
	sleep_ms(1000);
	CHECK_EQ(klog_count("vlcd-supply stays off"), 1);
	model_command(panel, "busy_stuck 0");
	glass_expect(panel, &picture);
}

TEST_CASE(upd7228_lights_up_without_a_chip_that_it_never_stopped)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7228-hsn2", .params = "vlcd_pin=27,busy_pin=24",
		.wiring = "VLCD=27 BUSY=24",
	});
	struct picture picture;

	panel_show_random(panel, &picture);
	model_command(panel, "absent 1");
	glass_read(panel, &picture);
	fb_blank(panel, true);
	model_expect(panel, "chip0_stopped", "1");
	fb_blank(panel, false);
	glass_expect(panel, &picture);
}

/* Two chips each get an address with DISP OFF, and another with STOP. */
TEST_CASE(upd7228_leaves_no_dc_when_a_transfer_of_its_stop_fails)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7228-hsn2", .params = "vlcd_pin=27,clock_pin=4",
		.wiring = "VLCD=27 GPCLK=4",
	});
	struct picture picture;

	panel_show_random(panel, &picture);
	for (unsigned int position = 1; position <= 8; position++) {
		test_context("byte %u", position);
		panel_settle(panel);
		board_command(panel, "zero");
		board_command(panel, "fail spi %u", position);
		fb_blank(panel, true);
		model_expect(panel, "chip0_stopped", "1");
		model_expect(panel, "chip1_stopped", "1");
		panel_settle(panel);
		CHECK_EQ(board_state(panel, "faults"), 1);
		CHECK_EQ(model_state(panel, "vlcd"), 0);
		CHECK_EQ(model_state(panel, "chip0_stopped"), 1);
		CHECK_EQ(model_state(panel, "chip1_stopped"), 1);
		fb_blank(panel, false);
		glass_expect(panel, &picture);
	}
}

TEST_CASE(upd7228_address_never_stops_a_chip_whose_cae_is_grounded)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7228-spi", .params = "chip1_address=1",
	});
	struct picture picture;

	panel_show_random(panel, &picture);
	CHECK_STR(model_breaches(panel), "");
}

TEST_CASE(upd7228_takes_its_clock_from_the_other_clock_pin)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7228-spi", .params = "clock_pin=20,clock_hz=1000000",
		.wiring = "GPCLK=20",
	});
	struct picture picture;

	panel_show_random(panel, &picture);
	CHECK_EQ(model_state(panel, "clock_hz"), 1000000);
}

TEST_CASE(upd7228_applies_no_voltage_until_its_clock_runs)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7228-spi", .params = "clock_pin=4,power_pin=17",
		.wiring = "GPCLK=4 VCC=17", .board = "fail clock",
	});
	struct picture picture;

	CHECK_EQ(model_state(panel, "vcc"), 0);
	board_command(panel, "heal");
	panel_show_random(panel, &picture);
}

TEST_CASE(upd7228_waits_for_a_late_drive_voltage)
{
	struct panel *panel = panel_plug(&(struct panel_spec){
		.preset = "upd7228-spi", .dts = "vlcd-supply = <&supply>;",
		.wiring = "VLCD=supply", .board = "hold supply",
	});
	struct picture picture;

	sleep_ms(200);
	CHECK(!panel_is_bound(panel));
	board_command(panel, "release supply");
	panel_wait_bound(panel);
	panel_show_random(panel, &picture);
}

TEST_CASE(upd7228_waits_for_busy_after_a_slow_reset)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7228", .options = "wake_clocks=3200",
	});
	struct picture picture;

	panel_show_random(panel, &picture);
}

TEST_CASE(upd7228_warns_of_a_switched_supply_that_it_cannot_make_safe)
{
	panel_start(&(struct panel_spec){
		.preset = "upd7228-gpio", .params = "power_pin=17,clock_pin=4",
		.wiring = "VCC=17 GPCLK=4",
	});
	CHECK_EQ(klog_count("the glass has DC"), 1);
}

static const struct {
	const char *name, *preset, *params, *wiring;
	bool blanked;
} clockless[] = {
	{ "reset", "upd7228-spi", "reset_pin=6", "RESET=6" },
	{ "reset_blanked", "upd7228-spi", "reset_pin=6", "RESET=6", true },
	{ "vlcd", "upd7228-spi", "vlcd_pin=27", "VLCD=27" },
	{ "parallel", "upd7228-parallel", "", "" },
};

/* DC is on the glass only while the driver asks whether the chips are back. */
TEST_TABLE(upd7228_that_loses_its_clock_gets_no_dc_between_tries, clockless)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = row->preset,
		.params = test_format("clock_pin=4,busy_pin=24,%s", row->params),
		.wiring = test_format("GPCLK=4 BUSY=24 %s", row->wiring),
	});
	struct picture picture;
	int with_dc = 0;

	panel_show_random(panel, &picture);
	panel_settle(panel);
	board_command(panel, "stuck 4 0");
	model_command(panel, "busy_stuck 1");
	CHECK_EQ(model_state(panel, "dc"), 1);
	picture_invert(&picture);
	panel_draw(panel, &picture);
	fb_blank(panel, row->blanked);
	klog_expect("BUSY is stuck");

	sleep_ms(3000);
	for (int look = 0; look < 100; look++) {
		with_dc += model_state(panel, "dc");
		sleep_ms(43);
	}
	CHECK_LE(with_dc, 2);

	board_command(panel, "heal");
	model_command(panel, "busy_stuck 0");
	fb_blank(panel, false);
	glass_expect(panel, &picture);
	panel_settle(panel);
	model_command(panel, "forgive");
	panel_show_random(panel, &picture);
}

/* The runner fails a case that leaves a warning from the regulator core in the log. */
TEST_CASE(upd7228_probe_that_fails_switches_off_a_drive_voltage_that_was_on)
{
	struct panel *panel = panel_plug(&(struct panel_spec){
		.preset = "upd7228-spi", .params = "vlcd_pin=27,reset_pin=6",
		.wiring = "VLCD=27 RESET=6", .tree = "&vlcd { regulator-boot-on; };",
		.board = "fail gpio 6",
	});

	klog_expect("reset-gpios: entry 0 must be a GPIO that exists and is free");
	CHECK(!panel_is_bound(panel));
	CHECK_EQ(model_state(panel, "vlcd"), 0);
}

/* The board's regulator is the drive voltage here, because it can refuse to go off. */
TEST_CASE(upd7228_keeps_its_supply_until_the_drive_voltage_is_off)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7228-spi", .params = "power_pin=17,reset_pin=6",
		.dts = "vlcd-supply = <&supply>;", .wiring = "VCC=17 RESET=6 VLCD=supply",
	});

	board_command(panel, "fail disable");
	fb_blank(panel, true);
	WAIT_UNTIL(panel_counter(panel, "errors") >= 3);
	CHECK_EQ(model_state(panel, "vcc"), 1);
	board_command(panel, "heal");
	model_expect(panel, "vcc", "0");
	CHECK_EQ(board_state(panel, "level_supply"), 0);
}

static struct panel *start_with_no_chip_answering(void)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "upd7228" });

	model_command(panel, "busy_stuck 1");
	panel_set(panel, "scroll_step_ms", "1");
	panel_set(panel, "message", "1\n2\n3\n4");
	klog_expect("BUSY is stuck");
	return panel;
}

/* The model records a byte that comes while RESET is held. */
TEST_CASE(upd7228_that_waits_in_reset_leaves_it_for_a_repair_between_updates)
{
	struct panel *panel = start_with_no_chip_answering();

	sleep_ms(3000);
	model_command(panel, "forgive");
	panel_set(panel, "repair_interval_ms", "100");
	WAIT_UNTIL(panel_counter(panel, "repairs") >= 5);
	CHECK(!strstr(model_breaches(panel), "in-reset"));
	model_command(panel, "forgive");
	model_command(panel, "busy_stuck 0");
	model_expect(panel, "on", "3");
	model_command(panel, "forgive");
}

TEST_CASE(upd7228_returns_to_reset_after_a_try_that_ends_in_a_bus_error)
{
	struct panel *panel = start_with_no_chip_answering();

	board_command(panel, "fail spi 1 forever");
	klog_expect("bus error");
	sleep_ms(3000);
	panel_settle(panel);
	CHECK_EQ(model_state(panel, "pin_RESET"), 1);
	board_command(panel, "heal");
	model_command(panel, "busy_stuck 0");
	model_expect(panel, "on", "3");
	model_command(panel, "forgive");
}
