// SPDX-License-Identifier: GPL-2.0-only
/* Whatever happens to a uPD7228 panel, the picture comes back with no help from a client. */
#include "lib/lcdtest.h"
#include "panels.h"

static const struct panel_spec parallel_pair = {
	.preset = "upd7228-parallel", .params = "lcd20x2,busy_pin=24",
	.options = "addresses=0,1 rows=16 clock_hz=1100000", .wiring = "BUSY=24",
};

static const struct {
	const char *name;
	const struct panel_spec *spec;
} panels[] = {
	{ "serial", &(const struct panel_spec){ .preset = "upd7228" } },
	{ "bare", &(const struct panel_spec){ .preset = "upd7228-hsn2" } },
	{ "parallel", &parallel_pair },
};

static struct panel *show(const struct panel_spec *spec, struct picture *picture)
{
	struct panel *panel = panel_start(spec);

	panel_show_random(panel, picture);
	panel_settle(panel);
	return panel;
}

static void repair(struct panel *panel, const struct picture *picture)
{
	panel_set(panel, "repair_interval_ms", "300");
	glass_expect(panel, picture);
	panel_set(panel, "repair_interval_ms", "0");
	panel_settle(panel);
}

TEST_TABLE(upd7228_repair_never_flickers, panels)
{
	struct picture picture;
	struct panel *panel = show(row->spec, &picture);
	long long resets = model_state(panel, "resets");

	model_command(panel, "zero");
	model_command(panel, "watch");
	repair_now(panel);
	model_command(panel, "unwatch");
	CHECK_GE(model_state(panel, "data_bytes"), panel->width * panel->height / 8);
	CHECK_EQ(model_state(panel, "resets"), resets);
}

TEST_TABLE(upd7228_repair_heals, panels)
{
	static const char *const faults[] = {
		"scramble_ram", "scramble_registers", "scramble", "stop 0", "stop 1", "brownout",
	};
	struct picture picture;
	struct panel *panel = show(row->spec, &picture);
	long long resets = model_state(panel, "resets"), rate = model_state(panel, "chip0_sff");

	for (unsigned int i = 0; i < ARRAY_SIZE(faults); i++) {
		test_context("after %s", faults[i]);
		model_command(panel, "%s", faults[i]);
		CHECK(!glass_wait(panel, &picture, 1));
		repair(panel, &picture);
		CHECK_EQ(model_state(panel, "chip0_sff"), rate);
		CHECK_EQ(model_state(panel, "dc"), 0);
	}
	CHECK_EQ(model_state(panel, "resets"), resets);
}

/* With BUSY, the parallel bus notices a lost pulse before any repair does. */
static const struct {
	const char *name;
	const struct panel_spec *spec;
} unchecked[] = {
	{ "serial", &(const struct panel_spec){ .preset = "upd7228" } },
	{ "bare", &(const struct panel_spec){ .preset = "upd7228-hsn2" } },
	{ "parallel", &(const struct panel_spec){ .preset = "upd7228-parallel" } },
};

TEST_TABLE(upd7228_repair_heals_a_lost_pulse, unchecked)
{
	unsigned int spoiled = 0;
	struct picture picture;
	struct panel *panel = show(row->spec, &picture);

	for (unsigned int pulse = 1; pulse < 60; pulse += 19) {
		test_context("pulse %u", pulse);
		model_command(panel, "lose %u", pulse);
		picture_random(&picture, panel);
		fb_write(panel, &picture);
		sleep_ms(200);
		spoiled += !glass_wait(panel, &picture, 1);
		repair(panel, &picture);
		/* The bytes that the fault garbled broke rules. */
		model_command(panel, "forgive");
	}
	CHECK_GE(spoiled, 1);
	panel_show_random(panel, &picture);
}

static void need_a_quick_look_at_busy(void)
{
	if (is_debug_kernel())
		test_skip("this kernel cannot read BUSY within 15 us of a byte");
}

TEST_CASE(upd7228_busy_gives_away_a_lost_nibble)
{
	struct picture picture;
	struct panel *panel = show(&parallel_pair, &picture);

	need_a_quick_look_at_busy();
	panel_set(panel, "repair_interval_ms", "0");
	model_command(panel, "lose 20");
	panel_show_random(panel, &picture);
	model_command(panel, "forgive");
}

TEST_TABLE(upd7228_power_lost_while_off_is_followed_by_a_full_start, panels)
{
	struct picture picture;
	struct panel *panel = show(row->spec, &picture);

	fb_blank(panel, true);
	glass_expect_blank(panel);
	panel_settle(panel);
	model_command(panel, "brownout");
	fb_blank(panel, false);
	glass_expect(panel, &picture);

	model_command(panel, "zero");
	model_command(panel, "asleep 1 brownout");
	system_suspend(50);
	CHECK_EQ(model_state(panel, "power_ups"), 1);
	glass_expect(panel, &picture);
}

TEST_CASE(upd7228_wrong_interface_is_reset_after_a_busy_time_out)
{
	struct picture picture;
	struct panel *panel = show(&parallel_pair, &picture);
	long long resets = model_state(panel, "resets");

	model_command(panel, "misreset 1");
	panel_show_random(panel, &picture);
	CHECK_EQ(model_state(panel, "resets"), resets + 1);
	/* It took nibbles for serial bits. */
	model_command(panel, "forgive");
}

/* A chip in a serial mode holds BUSY high, as two pulses are no byte to it. */
TEST_CASE(upd7228_wrong_interface_that_is_never_busy_is_healed_by_repair)
{
	static const char *const faults[] = { "misreset_plain", "misreset" };
	struct picture picture;
	struct panel *panel = show(&(struct panel_spec){
		.preset = "upd7228-parallel", .params = "busy_pin=24", .wiring = "BUSY=24",
		.options = "clock_hz=1100000 busy_clocks=18",
	}, &picture);

	need_a_quick_look_at_busy();
	CHECK_EQ(klog_count("BUSY"), 0);
	for (unsigned int i = 0; i < ARRAY_SIZE(faults); i++) {
		test_context("after %s", faults[i]);
		model_command(panel, "%s", faults[i]);
		repair(panel, &picture);
		CHECK_STR(model_text(panel, "chip0_interface"), "parallel");
		model_command(panel, "forgive");
	}
}

TEST_CASE(upd7228_wrong_interface_is_reset_at_unblank)
{
	struct picture picture;
	struct panel *panel = show(&(struct panel_spec){ .preset = "upd7228-parallel" }, &picture);

	fb_blank(panel, true);
	glass_expect_blank(panel);
	panel_settle(panel);
	model_command(panel, "misreset");
	fb_blank(panel, false);
	glass_expect(panel, &picture);
}

static const struct {
	const char *name;
	const struct panel_spec *spec;
} with_busy[] = {
	{ "serial", &(const struct panel_spec){ .preset = "upd7228" } },
	{ "parallel", &parallel_pair },
};

TEST_TABLE(upd7228_stuck_busy_gets_one_message_and_back_off, with_busy)
{
	struct picture picture;
	struct panel *panel = show(row->spec, &picture);

	panel_set(panel, "repair_interval_ms", "0");
	model_command(panel, "busy_stuck 1");
	picture_random(&picture, panel);
	fb_write(panel, &picture);
	sleep_ms(4000);

	/* One try at each chip every 3.2 s, which sleeps between its looks at BUSY. */
	model_command(panel, "zero");
	board_command(panel, "zero");
	sleep_ms(6400);
	CHECK_RANGE(model_state(panel, "bytes"), 2, 4);
	CHECK_LE(board_state(panel, "gpio_gets"), 200);
	CHECK_EQ(klog_count("BUSY is stuck for chip 1-2 of 2"), 1);
	CHECK_EQ(klog_count("BUSY"), 1);

	model_command(panel, "busy_stuck 0");
	glass_expect(panel, &picture);
}

TEST_CASE(upd7228_binds_and_unbinds_with_busy_stuck)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7228", .board = "stuck 24 0",
	});
	struct picture picture;

	klog_expect("BUSY is stuck");
	panel_unbind(panel);
	panel_bind(panel);
	board_command(panel, "heal");
	panel_show_random(panel, &picture);
}

static const struct {
	const char *name, *preset, *wiring;
} trios[] = {
	{ "serial", "upd7228-spi", "BUSY=24 RESET=6 D2=high" },
	{ "parallel", "upd7228-parallel", "BUSY=24" },
};

TEST_TABLE(upd7228_others_carry_on_without_a_chip, trios)
{
	struct picture picture, two_thirds;
	struct panel *panel = show(&(struct panel_spec){
		.preset = row->preset, .wiring = row->wiring,
		.params = "busy_pin=24,reset_pin=6,chip1_address=0,chip2_address=1,chip3_address=2",
		.options = "addresses=0,1,2 clock_hz=1100000",
	}, &picture);

	model_command(panel, "absent 1");
	for (int frame = 0; frame < 2; frame++) {
		picture_random(&picture, panel);
		two_thirds = picture;
		for (unsigned int y = 0; y < 8; y++)
			memset(picture_dot(&two_thirds, 50, y), 0, 50);
		fb_write(panel, &picture);
		sleep_ms(200);
		glass_expect(panel, &two_thirds);
	}

	/* Looking for it does not disturb them. */
	model_command(panel, "watch");
	sleep_ms(5000);
	model_command(panel, "unwatch");
	CHECK_EQ(klog_count("BUSY is stuck for chip 2 of 3"), 1);
	CHECK_GE(panel_counter(panel, "errors"), 1);
	CHECK(strstr(panel_debugfs(panel, "status"), "last_error -110\n"));

	model_command(panel, "present 1");
	glass_expect(panel, &picture);
	CHECK(strstr(panel_debugfs(panel, "status"), "last_error 0\n"));
}

TEST_CASE(upd7228_failed_spi_transfer_deselects_and_is_retried)
{
	struct picture picture;
	struct panel *panel = show(&(struct panel_spec){
		.preset = "upd7228-spi", .params = "chip1_columns=8,busy_pin=24",
		.options = "columns=8", .wiring = "BUSY=24",
	}, &picture);

	for (unsigned int position = 1; position <= 10; position++) {
		test_context("byte %u", position);
		board_command(panel, "zero");
		board_command(panel, "fail spi %u", position);
		picture_invert(&picture);
		fb_write(panel, &picture);
		glass_expect(panel, &picture);
		panel_settle(panel);
		CHECK_EQ(board_state(panel, "faults"), 1);
		CHECK_EQ(model_state(panel, "pin_CS0"), 1);
	}
}

TEST_CASE(upd7228_repair_heals_an_expander_that_browned_out)
{
	struct picture picture;
	struct panel *panel = show(&(struct panel_spec){
		.preset = "upd7228-gpio", .params = "chip1_columns=8", .options = "columns=8",
		.tree = "&i2c1 { status = \"okay\"; #address-cells = <1>; #size-cells = <0>;\n"
			"mcp: gpio@20 { compatible = \"microchip,mcp23017\"; reg = <0x20>;\n"
			"gpio-controller; #gpio-cells = <2>; }; };\n"
			"&panel { mosi-gpios = <&mcp 0 0>; sck-gpios = <&mcp 1 0>;\n"
			"cd-gpios = <&mcp 2 0>; };\n",
		.wiring = "D0=mcp0 SCK=mcp1 CD=mcp2",
	}, &picture);

	board_command(panel, "expander reset");
	model_command(panel, "scramble_ram");
	repair(panel, &picture);
}
