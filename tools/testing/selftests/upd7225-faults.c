// SPDX-License-Identifier: GPL-2.0-only
/* The uPD7225 under repair, with faults, and with wrong device trees. */
#include <drm/drm_fourcc.h>
#include <errno.h>

#include "panels.h"
#include "upd7225.h"

#define DIGITS		"0006 805B 004F 0066"
#define STUCK		"BUSY stays low"

static const struct {
	const char *name;
	struct panel_spec spec;
} wirings[] = {
	{ "bare_gpio", { .preset = "upd7225-gpio", .options = "digits=4", .dts = WITH_ICON } },
	{ "spi_busy_reset", { .preset = "upd7225", .options = "digits=4", .dts = WITH_ICON } },
};

/* Everything that the chip can hold is in use. */
static struct panel *start_busy_picture(const struct panel_spec *spec)
{
	struct panel *panel = panel_start(spec);

	model_command(panel, "phase dark");
	show_message(panel, "12.34", DIGITS);
	file_write(ICON_PATH "brightness", "1");
	panel_set(panel, "blink_digits", "0");
	panel_set(panel, "blink_rate", "fast");
	model_expect(panel, "blinking", "fast");
	panel_settle(panel);
	return panel;
}

static void expect_busy_picture(struct panel *panel)
{
	model_expect(panel, "digits", "0000 805B 004F 0066");
	model_expect(panel, "latch", "637ABE60000000000000000000000018");
	model_expect(panel, "blink", "000000FF000000000000000000000000");
	model_expect(panel, "blinking", "fast");
	CHECK_STR(model_text(panel, "mode"), "40");
	CHECK_EQ(model_state(panel, "synchronized") + model_state(panel, "decoder"), 0);
}

TEST_TABLE(upd7225_repair_does_not_flicker, wirings)
{
	struct panel *panel = start_busy_picture(&row->spec);
	long long resets = model_state(panel, "resets");

	model_command(panel, "zero");
	model_command(panel, "watch");
	repair_now(panel);
	repair_now(panel);
	repair_now(panel);
	model_command(panel, "unwatch");
	CHECK_GE(model_state(panel, "data_bytes"), 3 * 16);
	CHECK_EQ(model_state(panel, "resets"), resets);
}

TEST_TABLE(upd7225_one_repair_undoes_any_upset, wirings)
{
	static const char *const upsets[] = { "scramble ram", "scramble registers", "brownout" };
	struct panel *panel = start_busy_picture(&row->spec);

	for (unsigned int round = 0; round < 12; round++) {
		test_context("round %u", round);
		model_command(panel, "%s", upsets[round % ARRAY_SIZE(upsets)]);
		model_command(panel, "zero");
		panel_set(panel, "repair_interval_ms", "500");
		while (!model_state(panel, "bytes"))
			sleep_ms(100);
		panel_set(panel, "repair_interval_ms", "0");
		panel_settle(panel);
		CHECK_EQ(model_state(panel, "data_bytes"), 16);
		expect_busy_picture(panel);
	}
}

static const struct {
	const char *name, *params, *options, *one, *seven;
	unsigned int frame_bytes;
} repairs[] = {
	{ "quarter_duty", "digits=1", "", "d06", "d07", 16 },
	{ "half_duty_two_chips", "digits=1,commons=2,cs2_pin=6", "commons=2 chips=2",
	  "d22", "d23", 8 },
};

/* Without BUSY every byte takes as long, so bytes measure the wait. */
TEST_TABLE(upd7225_repair_holds_an_update_back_for_one_frame_at_most, repairs)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7225-gpio", .params = row->params, .options = row->options,
		.wiring = "CS1=6",
	});
	unsigned int longest = 0;

	panel_set(panel, "blink_digits", "0");
	for (unsigned int round = 0; round < 10; round++) {
		const char *log, *update;

		panel_set(panel, "repair_interval_ms", "100");
		sleep_ms(102 + 4 * round);
		model_command(panel, "zero");
		panel_set(panel, "message", round % 2 ? "7" : "1");
		panel_set(panel, "repair_interval_ms", "0");
		panel_settle(panel);

		log = model_log(panel);
		update = strstr(log, round % 2 ? row->seven : row->one);
		CHECK_MSG(update, "no update in %s", log);
		if ((update - log) / 4 > longest)
			longest = (update - log) / 4;
	}
	/* The lower bound shows that an update did meet a repair. */
	CHECK_RANGE(longest, row->frame_bytes / 2, row->frame_bytes);
}

TEST_CASE(upd7225_repair_reaches_the_last_chip_at_the_shortest_interval)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7225-gpio", .params = "cs2_pin=6,cs3_pin=7,cs4_pin=8",
		.options = "chips=4", .wiring = "CS1=6,7,8",
	});
	const char *blink, *latch;
	long long frames;

	panel_set(panel, "blink_digits", "0-63");
	panel_set(panel, "message", "12.34");
	panel_set(panel, "repair_interval_ms", "100");
	sleep_ms(600);
	blink = model_text(panel, "blink");
	latch = model_text(panel, "latch");
	frames = panel_counter(panel, "frames");

	model_command(panel, "scramble ram");
	model_expect(panel, "latch", latch);
	model_expect(panel, "blink", blink);
	CHECK_EQ(panel_counter(panel, "frames"), frames);
}

TEST_TABLE(upd7225_survives_losing_power_while_off, wirings)
{
	struct panel *panel = start_busy_picture(&row->spec);
	struct kms kms;

	panel_set(panel, "repair_interval_ms", "0");
	model_command(panel, "asleep 10 snapshot");
	model_command(panel, "asleep 20 brownout");
	system_suspend(100);
	CHECK_EQ(model_snapshot(panel, "on"), 0);
	expect_busy_picture(panel);

	kms_open(&kms, panel, DRM_FORMAT_XRGB8888, 0, 0);
	kms_set_mode(&kms);
	kms_dpms(&kms, false);
	model_expect(panel, "on", "0");
	panel_settle(panel);
	model_command(panel, "brownout");
	kms_dpms(&kms, true);
	expect_busy_picture(panel);
}

TEST_CASE(upd7225_supply_is_off_and_unfed_while_blanked)
{
	static const char *const pins[] = { "pin_SCK", "pin_SI", "pin_CD", "pin_CS0", "pin_RESET" };
	struct panel *panel = start_busy_picture(&(struct panel_spec){
		.preset = "upd7225-gpio", .params = "reset_pin=25", .options = "digits=4",
		.wiring = "VCC=supply RESET=25", .dts = "power-supply = <&supply>; " WITH_ICON,
	});
	struct kms kms;

	kms_open(&kms, panel, DRM_FORMAT_XRGB8888, 0, 0);
	kms_set_mode(&kms);
	kms_dpms(&kms, false);
	model_expect(panel, "vcc", "0");
	panel_settle(panel);
	for (size_t i = 0; i < ARRAY_SIZE(pins); i++)
		CHECK_MSG(!model_state(panel, pins[i]), "%s is high", pins[i]);
	model_command(panel, "zero");
	system_suspend(100);
	CHECK_EQ(model_state(panel, "edges"), 0);
	kms_dpms(&kms, true);
	expect_busy_picture(panel);
}

TEST_CASE(upd7225_stuck_busy_times_out_and_recovers)
{
	struct panel *panel = panel_start(&wirings[1].spec);
	long long resets = model_state(panel, "resets");
	uint64_t start;

	klog_forget();
	model_command(panel, "stuck 1");
	start = now_ns();
	panel_set(panel, "message", "12.34");
	CHECK_LE(now_ns() - start, 5000000);
	board_command(panel, "zero");
	sleep_ms(10000);
	CHECK_EQ(klog_count(STUCK), 1);
	CHECK_EQ(klog_count(panel->device), 1);
	CHECK(strstr(panel_debugfs(panel, "status"), test_format("last_error %d", -ETIMEDOUT)));
	CHECK_RANGE(board_state(panel, "gpio_gets"), 1, 2000);
	CHECK_RANGE(model_state(panel, "resets") - resets, 5, 10);

	model_command(panel, "stuck 0");
	sleep_ms(10000);
	model_expect(panel, "digits", DIGITS);
	CHECK(strstr(panel_debugfs(panel, "status"), "last_error 0"));
}

TEST_CASE(upd7225_chip_that_was_stuck_at_blanking_goes_dark_later)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "upd7225-two-chips" });
	struct kms kms;

	kms_open(&kms, panel, DRM_FORMAT_XRGB8888, 0, 0);
	kms_set_mode(&kms);
	panel_settle(panel);
	klog_forget();
	model_command(panel, "stuck 2");
	kms_dpms(&kms, false);
	sleep_ms(1000);
	CHECK_EQ(model_state(panel, "on"), 2);
	model_command(panel, "stuck 0");
	model_expect(panel, "on", "0");
	CHECK_EQ(klog_count(panel->device), 1);
	CHECK_EQ(system_wakeups(10000), 0);
}

TEST_CASE(upd7225_probes_with_busy_stuck)
{
	struct panel *panel = panel_plug(&(struct panel_spec){
		.preset = "upd7225", .params = "digits=4", .options = "digits=4 stuck=1",
	});

	panel_wait_bound(panel);
	klog_expect(STUCK);
	model_command(panel, "stuck 0");
	show_message(panel, "12.34", DIGITS);
}

static const struct {
	const char *name, *options, *board, *cure;
	unsigned int messages;
} dead_chips[] = {
	{ "stuck", "stuck=1", "", "stuck 0", 1 },
	{ "absent", "absent=1", "", "absent 0", 0 },
	{ "absent_with_busy_pulled_down", "absent=1", "pull 4 down", "absent 0", 1 },
};

TEST_TABLE(upd7225_other_chips_carry_on, dead_chips)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7225-two-chips", .params = "commons=1", .board = row->board,
		.options = test_format("commons=1 %s", row->options),
	});
	long long resets = model_state(panel, "resets"), errors;

	show_message(panel, "12.3412.34", DIGITS " 0000 0000 0000 0000");
	panel_set(panel, "repair_interval_ms", "200");
	sleep_ms(1000);
	CHECK_EQ(klog_count(STUCK " for chip 1 of 2"), row->messages);
	CHECK_EQ(panel_counter(panel, "errors") > 0, row->messages);

	/* A fault that BUSY has shown needs no repair. */
	if (row->messages)
		panel_set(panel, "repair_interval_ms", "0");
	sleep_ms(500);

	/* Just after a try. Cured within one, the chip would miss its select and lose it all. */
	errors = panel_counter(panel, "errors");
	for (int i = 0; row->messages && i < 50 && panel_counter(panel, "errors") == errors; i++)
		sleep_ms(100);
	model_command(panel, "%s", row->cure);
	model_expect(panel, "digits", DIGITS " " DIGITS);
	CHECK_EQ(model_state(panel, "resets"), resets);
}

#define DIGIT(n, more) "digit-" #n " { nec,segments = <0 0 0 1 0 2 0 3 1 0 1 1 1 2>; " more " };"

static const struct {
	const char *name, *dts, *message;
} bad_trees[] = {
	{ "no_cd", "/delete-property/ cd-gpios;", "cd-gpios" },
	{ "five_chips", "cs-gpios = <&gpio 5 1 &gpio 6 1 &gpio 7 1 &gpio 8 1 &gpio 9 1>;",
	  "cs-gpios" },
	{ "two_resets", "reset-gpios = <&gpio 25 1 &gpio 26 1>;", "reset-gpios" },
	{ "no_commons", "nec,commons = <0>;", "nec,commons" },
	{ "five_commons", "nec,commons = <5>;", "nec,commons" },
	{ "long_commons", "nec,commons = <4 4>;", "nec,commons" },
	{ "half_bias_at_quarter_duty", "nec,bias = <2>;", "nec,bias" },
	{ "third_bias_at_half_duty", "nec,commons = <2>; nec,bias = <3>;", "nec,bias" },
	{ "divider_1024", "nec,frame-divider = <1024>;", "nec,frame-divider" },
	{ "divider_300", "nec,frame-divider = <300>;", "nec,frame-divider" },
	{ "no_clock", "nec,clock-hz = <0>;", "nec,clock-hz" },
	{ "huge_clock", "nec,clock-hz = <0xffffffff>;", "nec,clock-hz" },
	{ "no_digits", "nec,digits = <0>;", "nec,digits" },
	{ "too_many_digits", "nec,commons = <3>; nec,digits = <11>;", "nec,digits" },
	{ "nine_segments", "nec,digit-segments = <9>;", "nec,digit-segments" },
	{ "empty_digit_segments", "nec,digit-segments;", "nec,digit-segments" },
	{ "14_segments_at_third_duty", "nec,commons = <3>; nec,digit-segments = <14>;",
	  "nec,digit-segments" },
	{ "map_and_digit_count_differ", "nec,digits = <2>;" DIGIT(0, ""), "nec,digits" },
	{ "map_and_reference_layout", "nec,digit-segments = <7>;" DIGIT(0, ""),
	  "nec,digit-segments" },
	{ "gap_in_digits", DIGIT(1, ""), "digit-0 is missing" },
	{ "huge_digit_number", DIGIT(64, ""), "digit-64" },
	{ "digit_without_segments", "digit-0 { };", "digit-0: nec,segments" },
	{ "short_digit", "digit-0 { nec,segments = <0 0>; };", "expected 7 or 14 pairs" },
	{ "two_points", DIGIT(0, "nec,point = <2 0 2 1>;"), "digit-0: nec,point" },
	{ "point_on_a_segment", DIGIT(0, "nec,point = <1 2>;"), "<1 2> is used twice" },
	{ "half_a_pair", "led-a { nec,segments = <0 0 1>; };", "led-a: nec,segments" },
	{ "line_outside", "led-a { nec,segments = <32 0>; };", "<32 0> is outside" },
	{ "common_outside", "nec,commons = <3>; led-a { nec,segments = <0 3>; };",
	  "<0 3> is outside" },
	{ "icon_on_a_reference_digit", "nec,digits = <1>; led-a { nec,segments = <1 1>; };",
	  "<1 1> is used twice" },
	{ "unknown_default_state", "led-a { nec,segments = <0 0>; default-state = \"keep\"; };",
	  "led-a: default-state" },
	{ "unknown_node", "bell { nec,segments = <0 0>; };", "bell: expected" },
};

TEST_TABLE(upd7225_refuses, bad_trees)
{
	panel_expect_refusal(&(struct panel_spec){ .preset = "upd7225-gpio", .dts = row->dts },
			     row->message);
}
