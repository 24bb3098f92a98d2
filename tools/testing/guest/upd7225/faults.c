// SPDX-License-Identifier: GPL-2.0-only
/* The uPD7225 under repair, and with wrong device trees. */
#include "../lib/lcdtest.h"

static const struct {
	const char *name, *params, *options, *one, *seven;
	unsigned int frame_bytes;
} repairs[] = {
	{ "quarter_duty", "digits=1", "", "d06", "d07", 16 },
	{ "half_duty_two_chips", "digits=1,commons=2,cs2_pin=6", "commons=2 chips=2",
	  "d22", "d23", 8 },
};

/* Without BUSY every byte takes the same time, so a count of bytes measures the wait. */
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
	/* The lower bound proves that an update really had to wait for a repair. */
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
	WAIT_UNTIL(panel_counter(panel, "repairs"));
	blink = model_text(panel, "blink");
	latch = model_text(panel, "latch");
	frames = panel_counter(panel, "frames");

	model_command(panel, "scramble ram");
	model_expect(panel, "latch", latch);
	model_expect(panel, "blink", blink);
	CHECK_EQ(panel_counter(panel, "frames"), frames);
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
	{ "colon_of_three", DIGIT(0, "nec,colon = <2 0 2 1 2 2>;"), "digit-0: nec,colon" },
	{ "colon_on_a_segment", DIGIT(0, "nec,colon = <1 2>;"), "<1 2> is used twice" },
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
