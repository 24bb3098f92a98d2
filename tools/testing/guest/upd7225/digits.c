// SPDX-License-Identifier: GPL-2.0-only
/* Messages on the uPD7225's digits, its segment map, icons and blinking. */
#include <errno.h>
#include <fcntl.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <stdio.h>
#include <unistd.h>

#include "upd7225.h"

#define NO_NIBBLES	"00000000000000000000000000000000"
#define ICON_NIBBLES	"00000000000000000000000000000018"

TEST_CASE(upd7225_smoke_message_shows_on_a_ktm_s1201)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "upd7225" });

	CHECK_STR(panel_get(panel, "num_chars"), "12");
	show_message(panel, "12.34", "0006 805B 004F 0066 0000 0000 0000 0000 0000 0000 0000 0000");
	CHECK_STR(model_text(panel, "latch"), "0000000000000000637ABE6000000000");
}

static const struct {
	const char *name, *params, *options;
	unsigned int digits, segments;
} glasses[] = {
	{ "static", "commons=1", "commons=1", 4, 7 },
	{ "half_duty", "commons=2", "commons=2", 8, 7 },
	{ "third_duty", "commons=3", "commons=3", 10, 7 },
	{ "quarter_duty", "commons=4", "commons=4", 16, 7 },
	{ "14_segments", "digit_segments=14", "digit_segments=14", 8, 14 },
	{ "two_chips", "commons=3,cs2_pin=6", "commons=3 chips=2", 20, 7 },
};

TEST_TABLE(upd7225_reference_glass_shows_all_of_ascii, glasses)
{
	static SEG7_DEFAULT_MAP(seg7);
	static SEG14_DEFAULT_MAP(seg14);
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7225-gpio", .params = row->params, .options = row->options,
		.wiring = "CS1=6",
	});

	CHECK_STR(panel_get(panel, "num_chars"), test_format("%u", row->digits));
	for (int next = 0; next < 95;) {
		char message[64], digits[128], *in = message, *out = digits;

		for (unsigned int i = 0; i < row->digits; i++) {
			int c = ' ' + next++ % 95;
			bool point = test_random(2);

			if (c == '.')
				c = ' ';
			in += sprintf(in, "%c%s", c, point ? "." : "");
			out += sprintf(out, " %04X", point << 15 | (row->segments == 7 ?
				       seg7.table[c] : __be16_to_cpu(seg14.table[c])));
		}
		show_message(panel, message, digits + 1);
	}
}

/* A half digit on line 9, then a 14-segment digit, then a 7-segment one whose order is NEC's. */
TEST_CASE(upd7225_segment_map_mixes_digits)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7225-gpio",
		.dts = "digit-2 { nec,segments = <0 0 0 1 0 2 1 3 1 2 1 0 1 1>; };\n"
		       "digit-0 { nec,point = <9 3>;\n"
		       "  nec,segments = <255 255 9 0 9 1 255 255 255 255 255 255 255 255>; };\n"
		       "digit-1 { nec,segments = <4 0 4 1 4 2 4 3 5 0 5 1 5 2 5 3>,\n"
		       "  <6 0 6 1 6 2 6 3 7 0 7 1>; nec,point = <7 3>; };",
	});

	CHECK_STR(panel_get(panel, "num_chars"), "3");
	panel_set(panel, "message", "8.K.6");
	model_expect(panel, "latch", "5F00074A0B0000000000000000000000");
}

TEST_CASE(upd7225_point_takes_a_digit_where_the_glass_has_no_points)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7225-gpio", .options = "digits=2",
		.dts = "digit-0 { nec,segments = <2 0 2 1 2 2 3 3 3 2 3 0 3 1>; };\n"
		       "digit-1 { nec,segments = <0 0 0 1 0 2 1 3 1 2 1 0 1 1>; };",
	});

	show_message(panel, "1.", "0006 0010");
}

/* The first colon has two dots of its own. The second has one, above the point. */
TEST_CASE(upd7225_colon_lights_its_segments_and_takes_no_digit)
{
	static const char *const shows[][2] = {
		{ "1:1", "60603000" }, { "11:", "60E04000" }, { "11.", "60E00000" },
		{ "1.:1", "E0603000" }, { "11", "60600000" },
	};
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7225-gpio", .params = "point_as_colon",
		.dts = "digit-0 { nec,segments = <0 0 0 1 0 2 1 3 1 2 1 0 1 1>;\n"
		       "  nec,point = <0 3>; nec,colon = <4 0>, <4 1>; };\n"
		       "digit-1 { nec,segments = <2 0 2 1 2 2 3 3 3 2 3 0 3 1>;\n"
		       "  nec,point = <2 3>; nec,colon = <2 3>, <4 2>; };",
	});

	for (size_t i = 0; i < ARRAY_SIZE(shows); i++) {
		panel_set(panel, "message", "%s", shows[i][0]);
		model_expect(panel, "latch", test_format("%s%024d", shows[i][1], 0));
	}
}

static const struct {
	const char *name, *params, *digits;
} clocks[] = {
	{ "as_a_digit", "digits=5", "0006 005B 0048 004F 0066" },
	{ "as_a_point", "digits=5,point_as_colon", "0006 805B 004F 0066 0000" },
};

TEST_TABLE(upd7225_glass_without_colons_shows_one, clocks)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7225-gpio", .params = row->params, .options = "digits=5",
	});

	show_message(panel, "12:34", row->digits);
}

TEST_CASE(upd7225_glass_of_icons_alone_refuses_a_message)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7225-gpio",
		.dts = "led-a { nec,segments = <0 0>; function = \"power\";\n"
		       "  default-state = \"on\"; };\n"
		       "led-b { nec,segments = <1 1>; linux,default-trigger = \"default-on\"; };",
	});

	run_command("modprobe ledtrig-default-on");
	model_expect(panel, "latch", "12000000000000000000000000000000");
	CHECK_STR(file_read("/sys/class/leds/upd7225::power/brightness"), "1");
	CHECK_STR(panel_get(panel, "num_chars"), "0");
	CHECK_EQ(panel_try_set(panel, "message", "1", 1), -EOPNOTSUPP);
	klog_expect("the segment map has no digits");
	panel_set(panel, "message", "\n");
}

static const struct {
	const char *name, *preset, *options, *attribute, *replacement, *custom;
	size_t size;
} maps[] = {
	{ "seg7", "upd7225-spi", "digits=1", "map_seg7", "0049", "0012", 128 },
	{ "seg14", "upd7225-14seg", "digits=1", "map_seg14", "00C9", "1234", 256 },
};

TEST_TABLE(upd7225_character_map_can_be_changed, maps)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = row->preset, .params = "digits=1", .options = row->options,
	});
	int fd = open(test_format("%s/%s", panel->sysfs, row->attribute), O_RDONLY);
	unsigned char map[512];

	CHECK_EQ(read(fd, map, sizeof(map)), row->size);
	close(fd);
	show_message(panel, "€", row->replacement);
	show_message(panel, "°", row->size == 128 ? "0063" : "00E3");
	show_message(panel, "-", row->size == 128 ? "0040" : "00C0");

	memcpy(map + '-' * (row->size / 128), "\x12\x34", row->size / 128);
	CHECK_EQ(panel_try_set(panel, row->attribute, map, row->size - 1), -EINVAL);
	CHECK_EQ(panel_try_set(panel, row->attribute, map, row->size + 1), -EINVAL);
	CHECK_EQ(klog_count(test_format("%s: expected %zu bytes", row->attribute, row->size)), 2);
	CHECK_EQ(panel_try_set(panel, row->attribute, map, row->size), 0);
	model_expect(panel, "digits", row->custom);
}

TEST_CASE(upd7225_digits_blink_with_no_bus_traffic)
{
	struct panel *panel = start_with_icon();

	show_message(panel, "1.23.4", "8006 005B 804F 0066");
	panel_set(panel, "blink_digits", "0-1,3\n");
	CHECK_STR(panel_get(panel, "blink_digits"), "0-1,3");
	CHECK_STR(panel_get(panel, "blink_rate"), "slow");
	model_expect(panel, "blinking", "slow");
	panel_set(panel, "blink_rate", "fast\n");
	model_expect(panel, "blinking", "fast");
	panel_settle(panel);

	model_command(panel, "zero");
	model_expect(panel, "digits", "0000 0000 804F 0000");
	model_expect(panel, "digits", "8006 005B 804F 0066");
	CHECK_EQ(model_state(panel, "edges"), 0);

	panel_set(panel, "blink_digits", "2");
	model_expect(panel, "digits", "8006 005B 0000 0066");
	panel_set(panel, "blink_digits", "\n");
	model_expect(panel, "blinking", "off");
	CHECK_STR(model_text(panel, "blink"), NO_NIBBLES);
}

TEST_CASE(upd7225_bad_blink_settings_change_nothing)
{
	static const char *const lists[] = { "4", "-1", "2-1", "x", "0\n1", "999999999999" };
	struct panel *panel = start_with_icon();

	panel_set(panel, "blink_digits", "1");
	for (size_t i = 0; i < ARRAY_SIZE(lists); i++)
		CHECK_MSG(panel_try_set(panel, "blink_digits", lists[i], strlen(lists[i])),
			  "took '%s'", lists[i]);
	CHECK_EQ(panel_try_set(panel, "blink_digits", "2\0", 2), -EINVAL);
	CHECK_EQ(panel_try_set(panel, "blink_rate", "fast\0x", 6), -EINVAL);
	CHECK_EQ(panel_try_set(panel, "blink_rate", "faster", 6), -EINVAL);
	CHECK_EQ(panel_try_set(panel, "blink_rate", "\n", 1), -EINVAL);
	CHECK_STR(panel_get(panel, "blink_digits"), "1");
	CHECK_STR(panel_get(panel, "blink_rate"), "slow");
	CHECK_EQ(klog_count("blink_digits: expected a list"), ARRAY_SIZE(lists) + 1);
	CHECK_EQ(klog_count("blink_rate: expected slow or fast"), 3);

	panel_set(panel, "blink_digits", " 0, 2-3 \r\n");
	CHECK_STR(panel_get(panel, "blink_digits"), "0,2-3");
}

static void start_timer_trigger(void)
{
	run_command("modprobe ledtrig-timer");
	file_write(ICON_PATH "trigger", "timer");
}

TEST_CASE(upd7225_icon_is_an_led_that_the_chip_blinks)
{
	struct panel *panel = start_with_icon();

	file_write(ICON_PATH "brightness", "1");
	model_expect(panel, "latch", ICON_NIBBLES);
	file_write(ICON_PATH "brightness", "0");
	model_expect(panel, "latch", NO_NIBBLES);

	start_timer_trigger();
	model_expect(panel, "blinking", "slow");
	panel_settle(panel);
	CHECK_STR(model_text(panel, "blink"), ICON_NIBBLES);
	CHECK_STR(model_text(panel, "latch"), ICON_NIBBLES);
	CHECK_STR(file_read(ICON_PATH "delay_on"), "504");
	model_command(panel, "zero");
	sleep_ms(3000);
	CHECK_EQ(model_state(panel, "edges"), 0);

	file_write(ICON_PATH "trigger", "none");
	model_expect(panel, "blinking", "off");
	model_expect(panel, "latch", NO_NIBBLES);
}

static void expect_changes_in_five_seconds(struct panel *panel, long long changes)
{
	long long pictures;

	sleep_ms(100);
	pictures = model_state(panel, "pictures");
	sleep_ms(5000);
	CHECK_RANGE(model_state(panel, "pictures") - pictures, changes - 2, changes + 1);
}

TEST_CASE(upd7225_icon_changes_are_gathered_into_few_updates)
{
	struct panel *panel = start_with_icon();
	long long frames = panel_counter(panel, "frames");
	uint64_t start = now_ns();

	for (int i = 0; i <= 50; i++) {
		file_write(ICON_PATH "brightness", i % 2 ? "0" : "1");
		sleep_ms(2);
	}
	frames = panel_counter(panel, "frames") - frames;
	/* One frame in 20 ms, less the part of a jiffy that has already passed. */
	CHECK_LE(frames, (now_ns() - start) / 16000000 + 1);
	model_expect(panel, "latch", ICON_NIBBLES);
}

TEST_CASE(upd7225_icon_at_another_rate_blinks_in_software)
{
	struct panel *panel = start_with_icon();

	panel_set(panel, "blink_digits", "3");
	start_timer_trigger();
	file_write(ICON_PATH "delay_on", "250");
	file_write(ICON_PATH "delay_off", "250");
	expect_changes_in_five_seconds(panel, 20);
	CHECK_STR(model_text(panel, "blinking"), "slow");
	CHECK_STR(model_text(panel, "blink"), "FF000000000000000000000000000000");

	/* Now the trigger asks for the chip's own blink rate. */
	panel_set(panel, "blink_rate", "fast");
	file_write(ICON_PATH "delay_on", "250");
	model_expect(panel, "blink", "FF000000000000000000000000000018");
	expect_changes_in_five_seconds(panel, 0);

	panel_set(panel, "blink_rate", "slow");
	expect_changes_in_five_seconds(panel, 20);
	CHECK_STR(model_text(panel, "blink"), "FF000000000000000000000000000000");
	panel_unbind(panel);
	CHECK(access(ICON_PATH, F_OK));
}

static void blink_icon(const char *name, const char *ms)
{
	const char *path = test_format("/sys/class/leds/upd7225::%s", name);

	file_write(test_format("%s/trigger", path), "timer");
	file_write(test_format("%s/delay_on", path), ms);
	file_write(test_format("%s/delay_off", path), ms);
}

TEST_CASE(upd7225_first_icon_picks_the_rate_and_digits_overrule_it)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7225-gpio", .dts = WITH_ICON "led-lamp { nec,segments = <29 1>; };",
	});

	run_command("modprobe ledtrig-timer");
	blink_icon("bell", "250");
	model_expect(panel, "blinking", "fast");
	model_expect(panel, "blink", ICON_NIBBLES);
	expect_changes_in_five_seconds(panel, 0);
	CHECK_STR(panel_get(panel, "blink_rate"), "slow");

	blink_icon("lamp", "500");
	expect_changes_in_five_seconds(panel, 10);
	CHECK_STR(model_text(panel, "blinking"), "fast");
	CHECK_STR(model_text(panel, "blink"), ICON_NIBBLES);

	blink_icon("lamp", "250");
	model_expect(panel, "blink", "00000000000000000000000000000218");
	file_write("/sys/class/leds/upd7225::lamp/brightness", "0");

	panel_set(panel, "blink_digits", "3");
	expect_changes_in_five_seconds(panel, 20);
	CHECK_STR(model_text(panel, "blinking"), "slow");
	CHECK_STR(model_text(panel, "blink"), "FF000000000000000000000000000000");
}
