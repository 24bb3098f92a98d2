// SPDX-License-Identifier: GPL-2.0-only
/* The HD66728's picture on every bus and glass, its drive settings, and what a change costs. */
#include <drm/drm_fourcc.h>

#include "../lib/lcdtest.h"

#define DISPLAY "hd66728-display"

static const struct {
	const char *name;
	struct panel_spec spec;
} buses[] = {
	{ "serial", { .preset = DISPLAY } },
	{ "serial_id_1_on_ce1", { .preset = DISPLAY, .params = "id=1,ce1,reset_pin=4",
				  .options = "id=1", .wiring = "CS=7 RESET=4" } },
	{ "serial_fastest", { .preset = "hd66728", .params = "speed=5000000",
			      .options = "low_vcc=0" } },
	{ "serial_joined", { .preset = "hd66728-phone", .params = "irq_pin=25",
			     .wiring = "IRQ=25" } },
	{ "68", { .preset = "hd66728-68" } },
	{ "68_4bit", { .preset = "hd66728-68-4bit", .params = "rw_pin=17,cs_pin=7,reset_pin=4",
		       .wiring = "RW=17 CS=7 RESET=4" } },
	{ "80", { .preset = "hd66728-80", .params = "rd_pin=6,cs_pin=7,reset_pin=4",
		  .wiring = "RD=6 CS=7 RESET=4" } },
	{ "80_4bit", { .preset = "hd66728-80-4bit" } },
};

TEST_TABLE(hd66728_shows_a_picture_and_a_console, buses)
{
	struct panel *panel = panel_start(&row->spec);
	struct picture picture;

	CHECK_EQ(model_state(panel, "on"), 1);
	CHECK_EQ(model_state(panel, "unknown"), 0);
	glass_expect_blank(panel);
	panel_show_random(panel, &picture);

	console_attach(panel);
	console_print("HD66728\r\n%s", "14 characters.");
	console_expect(panel, "HD66728\n14 characters.");
	CHECK_EQ(klog_count("does not answer"), 0);
}

/* With MOSI joined to MISO the model allows no such pause, on any kernel. */
TEST_CASE(hd66728_three_wire_read_keeps_the_clock_limit_on_an_idle_system)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "hd66728" });

	if (is_debug_kernel())
		test_skip("this kernel takes over 20 us between two transfers");
	CHECK_RANGE(model_state(panel, "longest_read_gap"), 1, 20000);
}

static const struct {
	const char *name;
	unsigned int asked, used, warnings;
} rates[] = {
	{ "far_too_slow", 1000, 250000, 1 }, { "too_slow_on_an_idle_pi", 100000, 250000, 1 },
	{ "slowest", 250000, 250000 }, { "too_fast", 32000000, 5000000, 1 },
};

TEST_TABLE(hd66728_holds_the_serial_clock_to_its_limits, rates)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "hd66728-phone", .options = "width=8 height=8 low_vcc=0",
		.params = test_format("speed=%u,width=8,height=8", row->asked),
	});
	struct picture picture;

	CHECK_EQ(klog_count("is not safe for the chip"), row->warnings);
	panel_show_random(panel, &picture);
	CHECK_EQ(board_state(panel, "spi_write_hz"), row->used);
}

static const struct {
	const char *name, *glass;
	int duty, bias;
} glasses[] = {
	{ "8_rows", "height=8", 8, 40 },
	{ "16_rows_offset", "height=16 width=96 offset=8", 16, 50 },
	{ "24_rows_mirror_x", "height=24 width=101 offset=3 mirror_x", 24, 60 },
	{ "32_rows_mirror_y", "height=32 mirror_y", 32, 60 },
	{ "33_rows", "height=33 width=9 offset=103", 40, 70 },
	{ "48_rows", "height=48 width=84", 48, 80 },
	{ "56_rows", "height=56", 56, 80 },
	{ "64_rows", "height=64", 64, 90 },
	{ "65_rows_mirror_y", "height=65 width=96 mirror_y", 72, 95 },
	{ "80_rows_mirrored", "mirror_x mirror_y", 80, 100 },
};

/*
 * The datasheet wants 6 to 8 V at 32 rows and 12 to 15 V at 80, and this check interpolates
 * between them. For fewer rows the datasheet gives only the chip's minimum.
 */
static void expect_drive_for(struct panel *panel, int duty)
{
	int above_32 = duty > 32 ? duty - 32 : 0;

	CHECK_RANGE(model_state(panel, "drive_mv"), duty < 32 ? 4500 : 6000 + above_32 * 6000 / 48,
		    8000 + above_32 * 7000 / 48);
	CHECK_LE(model_state(panel, "boost_mv"), 15000);
	CHECK_GE(model_state(panel, "headroom_mv"), 400);
}

/* The overlay and the model have the same words for the glass. Vci is 3.3 V. */
TEST_TABLE(hd66728_fits_the_glass, glasses)
{
	char params[64];
	struct picture picture;
	struct panel *panel;

	for (size_t i = 0; i <= strlen(row->glass); i++)
		params[i] = row->glass[i] == ' ' ? ',' : row->glass[i];
	panel = panel_start(&(struct panel_spec){
		.preset = DISPLAY, .params = params, .options = row->glass,
	});
	panel_show_random(panel, &picture);
	CHECK_EQ(model_state(panel, "duty"), row->duty);
	CHECK_EQ(model_state(panel, "bias"), row->bias);
	expect_drive_for(panel, row->duty);
}

static const struct {
	const char *name, *params, *options;
	int boost, fast_boost, bias, c_pattern, rows, eor;
} drives[] = {
	{ "defaults", NULL, NULL, 4, 0, 100, 0, 1, 0 },
	{ "even_period", "vci_mv=3000,boost_divider=32,bias=1/9.5,alternate_rows=32", "vci_mv=3000",
	  5, 1, 95, 1, 32, 0 },
	{ "given_boost", "boost=3", NULL, 3, 0, 100, 0, 1, 0 },
	{ "five_volts", "vci_mv=5000", "vci_mv=5000", 3, 0, 100, 0, 1, 0 },
	{ "odd_period", "bias=1/4,alternate_rows=10", NULL, 4, 0, 40, 1, 10, 1 },
};

TEST_TABLE(hd66728_takes_its_drive_from_the_device_tree, drives)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = DISPLAY, .params = row->params, .options = row->options,
	});

	CHECK_EQ(model_state(panel, "boost"), row->boost);
	CHECK_EQ(model_state(panel, "fast_boost"), row->fast_boost);
	CHECK_EQ(model_state(panel, "bias"), row->bias);
	CHECK_EQ(model_state(panel, "c_pattern"), row->c_pattern);
	CHECK_EQ(model_state(panel, "wave_rows"), row->rows);
	CHECK_EQ(model_state(panel, "wave_eor"), row->eor);
}

/* A device tree that does not give Vci may be for a module with 5 V on it. */
TEST_CASE(hd66728_boosts_least_where_vci_is_unknown)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = DISPLAY, .dts = "/delete-property/ hit,vci-millivolt;",
		.options = "vci_mv=5000",
	});

	CHECK_EQ(model_state(panel, "boost"), 3);
}

static const struct {
	const char *name;
	unsigned int vci_mv, asked, used;
} boosts[] = {
	{ "3300_mv", 3300, 5, 4 }, { "5000_mv", 5000, 5, 3 }, { "3751_mv", 3751, 4, 3 },
	{ "3750_mv", 3750, 4, 4 }, { "3000_mv", 3000, 5, 5 },
};

TEST_TABLE(hd66728_holds_the_boost_to_15_volts, boosts)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = DISPLAY, .options = test_format("vci_mv=%u", row->vci_mv),
		.params = test_format("vci_mv=%u,boost=%u", row->vci_mv, row->asked),
	});

	CHECK_EQ(model_state(panel, "boost"), row->used);
	CHECK_EQ(klog_count(test_format("above the chip's 15 V; using %u", row->used)),
		 row->used != row->asked);
}

TEST_CASE(hd66728_warns_of_a_boost_that_an_unknown_vci_may_not_allow)
{
	panel_start(&(struct panel_spec){
		.preset = DISPLAY, .params = "boost=5", .options = "vci_mv=3000",
		.dts = "/delete-property/ hit,vci-millivolt;",
	});
	CHECK_EQ(klog_count("5 is safe only if Vci is at most 3000 mV"), 1);
}

TEST_CASE(hd66728_starts_with_the_contrast_of_its_device_tree)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = DISPLAY, .dts = "hit,contrast = <0>;",
	});

	CHECK_STR(panel_get(panel, "contrast"), "0");
	CHECK_EQ(model_state(panel, "contrast"), 0);
}

TEST_CASE(hd66728_has_64_steps_of_contrast)
{
	static const char *const bad[] = { "64", "-1", "\n", "3x", "99999999999", "\xff\x01" };
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = DISPLAY });

	CHECK_STR(panel_get(panel, "contrast"), model_text(panel, "contrast"));
	for (int step = 0; step < 64; step++) {
		int contrast = step * 37 % 64;

		panel_set(panel, "contrast", "%d", contrast);
		model_expect(panel, "contrast", test_format("%d", contrast));
		CHECK_EQ(model_state(panel, "boost"), 4);
		CHECK_EQ(model_state(panel, "bias"), 100);
	}
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		CHECK(panel_try_set(panel, "contrast", bad[i], strlen(bad[i])) < 0);
	CHECK_STR(panel_get(panel, "contrast"), "27");
}

TEST_CASE(hd66728_shares_its_spi_bus)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "hd66728" });
	struct picture picture;

	board_command(panel, "neighbour 1 1000 async");
	model_command(panel, "press 0 0");
	panel_show_random(panel, &picture);
	panel_show_random(panel, &picture);
	CHECK_GE(board_state(panel, "neighbour_transfers"), 10);
	CHECK_EQ(board_state(panel, "neighbour_errors"), 0);
	board_command(panel, "neighbour off");
}

/* The bytes that it takes to show @picture. */
static long long cost(struct panel *panel, struct kms *kms, const struct picture *picture)
{
	model_command(panel, "zero");
	kms_draw(kms, picture);
	kms_dirty(kms, 0, 0, panel->width, panel->height);
	glass_expect(panel, picture);
	panel_settle(panel);
	return model_state(panel, "bytes");
}

static struct panel *start_client(const char *glass, struct kms *kms, struct picture *picture)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = DISPLAY, .params = glass, .options = glass,
	});

	kms_open(kms, panel, DRM_FORMAT_XRGB8888, 0, 0);
	kms_set_mode(kms);
	panel_settle(panel);
	picture_random(picture, panel);
	return panel;
}

TEST_CASE(hd66728_a_frame_and_a_character_take_few_bytes)
{
	struct picture picture;
	struct kms kms;
	struct panel *panel = start_client(NULL, &kms, &picture);
	long long counted = panel_counter(panel, "bytes");
	long long frame = cost(panel, &kms, &picture);

	CHECK_RANGE(frame, 1100, 1165);
	CHECK_EQ(panel_counter(panel, "bytes") - counted, frame);
	CHECK_EQ(cost(panel, &kms, &picture), 0);

	for (unsigned int y = 24; y < 32; y++)
		for (unsigned int x = 60; x < 68; x++)
			*picture_dot(&picture, x, y) ^= 1;
	CHECK_RANGE(cost(panel, &kms, &picture), 8, 14);
}

/* Moves the picture up by @rows, or down if they are negative, and fills what is freed. */
static void scroll(struct panel *panel, struct picture *picture, int rows)
{
	struct picture old = *picture;

	picture_random(picture, panel);
	for (int y = 0; y < (int)old.height; y++)
		if (y + rows >= 0 && y + rows < (int)old.height)
			memcpy(picture_dot(picture, 0, y), picture_dot(&old, 0, y + rows),
			       old.width);
}

static const struct {
	const char *name, *glass;
	int rows, steps, limit;
} scrolls[] = {
	{ "up_a_line", NULL, 8, 11, 125 },
	{ "down_a_line", NULL, -8, 4, 125 },
	{ "up_6_rows", NULL, 6, 4, 2 * 116 + 7 },
	{ "short_glass", "height=48", 8, 11, 125 },
};

TEST_TABLE(hd66728_scrolls_in_hardware, scrolls)
{
	struct picture picture;
	struct kms kms;
	struct panel *panel = start_client(row->glass, &kms, &picture);
	int offset;

	panel_set(panel, "contrast", "45");
	cost(panel, &kms, &picture);
	offset = model_state(panel, "scroll");
	for (int step = 0; step < row->steps; step++) {
		scroll(panel, &picture, row->rows);
		CHECK_LE(cost(panel, &kms, &picture), row->limit);
		offset = (offset + 80 + row->rows) % 80;
		CHECK_EQ(model_state(panel, "scroll"), offset);
		CHECK_EQ(model_state(panel, "contrast"), 45);
	}
}

TEST_CASE(hd66728_text_holds_the_scroll_at_zero)
{
	struct picture picture;
	struct kms kms;
	struct panel *panel = start_client(NULL, &kms, &picture);

	cost(panel, &kms, &picture);
	scroll(panel, &picture, 8);
	cost(panel, &kms, &picture);
	CHECK_EQ(model_state(panel, "scroll"), 8);

	panel_set(panel, "message", " ");
	model_expect(panel, "superimposed", "1");
	CHECK_EQ(model_state(panel, "scroll"), 0);
	glass_expect(panel, &picture);
	scroll(panel, &picture, 8);
	cost(panel, &kms, &picture);
	CHECK_EQ(model_state(panel, "scroll"), 0);

	panel_set(panel, "message", "\n");
	model_expect(panel, "superimposed", "0");
	scroll(panel, &picture, 8);
	CHECK_LE(cost(panel, &kms, &picture), 125);
}
