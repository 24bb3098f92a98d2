// SPDX-License-Identifier: GPL-2.0-only
/* Every way to wire an HD61202 module, through the shipped overlays. */
#include "hd61202.h"

static struct picture picture;

static const struct wiring {
	const char *name, *params, *options;
	unsigned int width;
} wirings[] = {
	{ "one_chip", "one_chip", "chips=1", 64 },
	{ "two_high", "", "", 128 },
	{ "two_low", "cs_low", "select=0x,x0", 128 },
	{ "two_swapped", "swap", "select=x1,1x", 128 },
	{ "one_line", "one_line", "select=0,1", 128 },
	{ "one_line_swapped", "one_line,swap", "select=1,0", 128 },
	{ "three_low", "three_lines,cs_low", "select=0xx,x0x,xx0", 192 },
	{ "three_high", "three_lines", "chips=3", 192 },
	{ "three_coded", "three_coded", "select=00,01,10", 192 },
	{ "four_coded", "four_coded", "select=00,10,11,01", 256 },
	{ "four_high", "four_lines", "chips=4", 256 },
	{ "own_codes", "three_lines,chip1_code=6,chip2_code=3,chip3_code=0",
	  "select=011,110,000", 192 },
	/* Code 3 is no way to reach both chips here: it selects neither. */
	{ "decoded_pair", "chip1_code=1,chip2_code=2", "select=10,01", 128 },
	{ "mirrored_right", "mirror=2", "mirror=2", 128 },
	{ "mirrored_both", "mirror=3,swap", "mirror=3 select=x1,1x", 128 },
	{ "narrow_last", "four_lines,width=240", "chips=4 width=240", 240 },
	{ "narrow_mirrored_last", "width=100,mirror=2", "width=100 mirror=2", 100 },
};

TEST_TABLE(hd61202_shows_a_different_picture_on_each_chip, wirings)
{
	struct panel *panel = START("hd61202-fast",
				    .params = test_format("height=24,%s", row->params),
				    .options = test_format("height=24 %s", row->options),
				    .wiring = "CS3=5,6");

	CHECK_EQ(panel->width, row->width);
	glass_expect_blank(panel);
	panel_show_random(panel, &picture);
	scroll_picture(&picture, 5);
	fb_write(panel, &picture);
	glass_expect(panel, &picture);
	picture_fill(&picture, panel, true);
	fb_write(panel, &picture);
	glass_expect(panel, &picture);
	CHECK_EQ(model_state(panel, "noise_shown"), 0);
	fb_blank(panel, true);
	model_expect(panel, "on", "0");
}

TEST_CASE(hd61202_works_as_ks0108_with_its_pins_moved)
{
	struct panel *panel = START("hd61202-fast",
		.params = "d0_pin=27,d7_pin=20,d3_pin=6,e_pin=10,rs_pin=11,cs1_pin=7,cs2_pin=12",
		.dts = "compatible = \"samsung,ks0108\";",
		.wiring = "D0=27 D7=20 D3=6 E=10 RS=11 CS1=7,12");

	panel_show_random(panel, &picture);
}

TEST_CASE(hd61202_takes_polarity_from_the_gpio_flags)
{
	struct panel *panel = START("hd61202-fast",
		.dts = "enable-gpios = <&gpio 5 1>; rs-gpios = <&gpio 16 1>;"
		       "rw-gpios = <&gpio 6 1>; reset-gpios = <&gpio 17 0>;",
		.wiring = "E=!5 RS=!16 RW=!6 RST=!17");

	panel_show_random(panel, &picture);
	CHECK_EQ(model_state(panel, "rw_rises"), 0);
}

TEST_CASE(hd61202_waits_for_the_slowest_clock)
{
	struct panel *panel = START("hd61202", .params = "clock_hz=50000,height=8",
				    .options = "clock_hz=50000 height=8");

	panel_show_random(panel, &picture);
}

TEST_CASE(hd61202_resets_once_and_waits_until_reset_has_ended)
{
	struct panel *panel = START("hd61202-fast", .params = "reset_pin=4", .wiring = "RST=4",
				    .options = "wake_us=6000");

	panel_show_random(panel, &picture);
	CHECK_EQ(model_state(panel, "resets"), 1);
	CHECK_EQ(model_state(panel, "pin_RST"), 1);
}

TEST_CASE(hd61202_never_raises_rw_unless_asked_to_read)
{
	struct panel *panel = START("hd61202-fast", .params = "rw_pin=17,height=16",
				    .options = "height=16", .wiring = "RW=17");

	CHECK_EQ(board_state(panel, "output_17"), 1);
	panel_show_random(panel, &picture);
	model_command(panel, "stuck 1");
	panel_set(panel, "repair_interval_ms", "100");
	WAIT_UNTIL(panel_counter(panel, "repairs") >= 2);
	model_command(panel, "stuck 0");
	panel_set(panel, "repair_interval_ms", "0");
	fb_blank(panel, true);
	fb_blank(panel, false);
	system_suspend(20);
	fb_close(panel);
	panel_unbind(panel);
	board_command(panel, "fail gpio 13");
	CHECK(panel_try_bind(panel));
	board_command(panel, "heal");
	panel_bind(panel);
	panel_show_random(panel, &picture);
	panel_shutdown(panel);
	CHECK_EQ(board_state(panel, "rises_17"), 0);
	CHECK_EQ(model_state(panel, "read_bytes"), 0);
}

TEST_CASE(hd61202_is_exact_with_random_pauses)
{
	struct panel *panel = START("hd61202-fast", .params = "height=16", .options = "height=16",
				    .board = "pauses 7 20");

	panel_show_random(panel, &picture);
	CHECK_GE(board_state(panel, "pauses"), 100);
}

TEST_CASE(hd61202_works_behind_an_expander)
{
	struct panel *panel = START("hd61202-mcp23017", .params = "height=16,backlight_pin=15",
				    .options = "height=16");

	glass_expect_blank(panel);
	panel_show_random(panel, &picture);
	CHECK_EQ(model_state(panel, "pin_RST"), 1);
	CHECK_EQ(board_state(panel, "level_mcp15"), 1);
	panel_unbind(panel);
	CHECK_EQ(model_state(panel, "on"), 0);
	CHECK_EQ(model_state(panel, "rw_rises"), 0);
}

TEST_CASE(hd61202_waits_for_an_expander_that_comes_late)
{
	struct panel *panel = PLUG("hd61202-mcp23017", .params = "addr=0x27,speed=400000,height=8",
				   .options = "height=8", .board = "hold i2c; expander 0x27");

	sleep_ms(500);
	CHECK(!panel_is_bound(panel));
	board_command(panel, "release i2c");
	panel_wait_bound(panel);
	panel_show_random(panel, &picture);
}

TEST_CASE(hd61202_works_with_lines_of_two_providers)
{
	struct panel *panel = START("hd61202-mcp23017", .params = "height=8", .options = "height=8",
		.dts = "enable-gpios = <&gpio 19 0>; cs-gpios = <&gpio 12 0>, <&mcp 12 0>;",
		.wiring = "E=19 CS1=12");

	panel_show_random(panel, &picture);
}

/* The driver is told a clock that is too fast, so timed waits would lose most bytes. */
TEST_CASE(hd61202_readback_follows_the_busy_flag)
{
	struct panel *panel = START("hd61202-readback", .params = "height=16,clock_hz=250000",
				    .options = "height=16 clock_hz=100000");

	panel_show_random(panel, &picture);
	panel_settle(panel);
	CHECK_GE(model_state(panel, "status_reads"), 256);
	CHECK_EQ(model_state(panel, "pin_RW"), 0);
	CHECK_EQ(panel_counter(panel, "errors"), 0);
}

TEST_CASE(hd61202_readback_works_behind_an_expander)
{
	struct panel *panel = START("hd61202-mcp23017", .params = "readback,height=8,width=72",
				    .options = "height=8 width=72");

	panel_show_random(panel, &picture);
	CHECK_EQ(panel_counter(panel, "errors"), 0);
}

static const struct {
	const char *name;
	unsigned int hz, least_low_ns;
} clocks[] = { { "107_khz", 107000, 24600 }, { "215_khz", 215000, 9500 } };

TEST_TABLE(hd61202_readback_measures_the_busy_time, clocks)
{
	struct panel *panel = START("hd61202-readback",
				    .options = test_format("clock_hz=%u", row->hz));
	long long low, high, busy = 3 * 1000000000LL / row->hz;
	char *rest;

	low = strtoll(test_lookup(panel_debugfs(panel, "wiring"), "chip1.busy_ns"), &rest, 10);
	high = strtoll(rest, NULL, 10);
	test_note("%lld ns lies between %lld and %lld", busy, low, high);
	CHECK_RANGE(busy, low, high);
	/* On the debug kernel a single read takes longer than the chip is busy. */
	if (is_debug_kernel())
		return;
	CHECK_LE(high, busy + 2800);
	CHECK_GE(low, row->least_low_ns);
	/* The two numbers are about one read apart, which is 4 to 5 us here. */
	CHECK_LE(high - low, 6000);
}

static long long time_inverting(struct panel *panel)
{
	panel_settle(panel);
	model_command(panel, "zero");
	invert_rect(&picture, 0, 0, panel->width, panel->height);
	fb_write(panel, &picture);
	glass_expect(panel, &picture);
	panel_settle(panel);
	return model_state(panel, "last_strobe") - model_state(panel, "first_strobe");
}

/* The wiring test slows the bus down. Behind an expander, the waits for data are timed. */
TEST_CASE(hd61202_two_wiring_tests_at_once_leave_the_clock_as_it_was)
{
	struct panel *panel = START("hd61202-mcp23017", .options = "height=8",
				    .params = "readback,height=8,clock_hz=215000,speed=400000");
	long long before;

	panel_show_random(panel, &picture);
	before = time_inverting(panel);
	run_command("cd /sys/kernel/debug/dri/%d; %s", panel_node(panel, "drm"),
		    "cat wiring >/dev/null & sleep 0.05; cat wiring >/dev/null && wait $!");
	CHECK_RANGE(time_inverting(panel), before * 9 / 10, before * 11 / 10);
}

TEST_CASE(hd61202_readback_shows_the_ram_as_the_picture)
{
	struct panel *panel = START("hd61202-readback", .params = "width=100,mirror=2",
				    .options = "width=100 mirror=2");
	const char *folder = test_format("cd /sys/kernel/debug/dri/%d", panel_node(panel, "drm"));
	char compare[96];

	snprintf(compare, sizeof(compare), "%s && cat ram | cmp -s - picture", folder);
	panel_show_random(panel, &picture);
	scroll_picture(&picture, 11);
	fb_write(panel, &picture);
	glass_expect(panel, &picture);
	panel_settle(panel);
	CHECK_EQ(model_state(panel, "start0"), 11);
	run_command("%s", compare);

	panel_show_random(panel, &picture);
	panel_settle(panel);
	model_command(panel, "scramble ram");
	run_command("! (%s)", compare);
}

/* A shared strobe would raise both selects, and on this module that selects no chip. */
static const struct {
	const char *name;
} polarities[] = { { "hd61202-fast" }, { "hd61202-backpack" } };

TEST_TABLE(hd61202_start_and_repair_show_on_a_module_of_the_other_polarity, polarities)
{
	struct panel *panel = START(row->name, .params = "height=8",
				    .options = "height=8 select=0x,x0");
	struct picture white;

	picture_fill(&white, panel, true);
	CHECK_EQ(model_state(panel, "on"), BOTH_CHIPS);
	glass_expect_blank(panel);
	panel_draw(panel, &white);
	panel_settle(panel);
	glass_expect_blank(panel);
	panel_set(panel, "repair_interval_ms", "100");
	glass_expect(panel, &white);
	panel_blank(panel, true);
	model_expect(panel, "on", "0");
	model_command(panel, "forgive");
}
