// SPDX-License-Identifier: GPL-2.0-only
/* The uPD7225 as a display of one pixel for each segment. */
#include <drm/drm_fourcc.h>
#include <stdlib.h>

#include "upd7225.h"

#define FBDEV_PARAMETER	"/sys/module/upd7225/parameters/fbdev"
#define FOUR_CHIPS	"cs2_pin=6,cs3_pin=7,cs4_pin=8"

static void draw(struct kms *kms, const struct picture *picture)
{
	kms_draw(kms, picture);
	kms_dirty(kms, 0, 0, kms->width, kms->height);
}

static void open_blank(struct kms *kms, struct panel *panel, struct picture *picture)
{
	kms_open(kms, panel, DRM_FORMAT_XRGB8888, 0, 0);
	picture_fill(picture, panel, false);
	kms_draw(kms, picture);
	kms_set_mode(kms);
	panel_settle(panel);
}

static const struct {
	const char *name, *preset, *params, *options, *mode;
} drives[] = {
	{ "static", "upd7225-gpio", "commons=1,frame_divider=128", "commons=1", "44" },
	{ "half_duty", "upd7225-spi", "commons=2,frame_divider=2048", "commons=2", "5F" },
	{ "third_duty", "upd7225-gpio", "commons=3,frame_divider=256", "commons=3", "49" },
	{ "third_duty_half_bias", "upd7225-spi", "commons=3,bias=2,frame_divider=128",
	  "commons=3 bias=2", "58" },
	{ "quarter_duty", "upd7225-gpio", "frame_divider=512", "", "42" },
	{ "two_chips", "upd7225-two-chips", "commons=3,frame_divider=128", "commons=3", "48 48" },
};

/* Sparse changes make the driver start bytes at every alignment. */
TEST_TABLE(upd7225_reaches_every_cell, drives)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = row->preset, .params = row->params, .options = row->options,
	});
	struct picture picture;
	struct kms kms;

	glass_expect_blank(panel);
	CHECK_STR(model_text(panel, "mode"), row->mode);
	open_blank(&kms, panel, &picture);
	picture_fill(&picture, panel, true);
	for (unsigned int round = 0; round < 24; round++) {
		test_context("round %u", round);
		draw(&kms, &picture);
		glass_expect(panel, &picture);
		if (round % 8 == 0)
			picture_random(&picture, panel);
		for (unsigned int flips = 1 + test_random(8); flips; flips--)
			picture.dots[test_random(picture.width * picture.height)] ^= 1;
	}
}

static const struct {
	const char *name;
	struct panel_spec spec;
} wirings[] = {
	{ "four_chips", { .preset = "upd7225-gpio", .params = FOUR_CHIPS, .options = "chips=4",
			  .wiring = "CS1=6,7,8" } },
	{ "second_spi_select", { .preset = "upd7225-spi", .params = "ce1", .wiring = "CS0=7" } },
	{ "turned", { .preset = "upd7225-gpio", .dts = "rotation = <90>;" } },
	{ "with_random_pauses", { .preset = "upd7225-two-chips", .board = "pauses 20 3000" } },
};

TEST_TABLE(upd7225_shows_a_picture, wirings)
{
	struct panel *panel = panel_start(&row->spec);
	struct picture picture;

	for (unsigned int round = 0; round < 3; round++)
		panel_show_random(panel, &picture);
}

/* The neighbour uses mode 0, so it leaves SCK low. */
TEST_CASE(upd7225_shares_its_spi_bus)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "upd7225-spi" });
	struct picture picture;

	board_command(panel, "neighbour 1 3000");
	for (unsigned int round = 0; round < 3; round++)
		panel_show_random(panel, &picture);
	CHECK_GE(board_state(panel, "neighbour_transfers"), 3);
	CHECK_EQ(board_state(panel, "neighbour_errors"), 0);
	CHECK_RANGE(board_state(panel, "neighbour_wait_ns"), 10000000, 30000000);
}

static const struct {
	const char *name, *preset, *params, *wiring;
} buses[] = {
	{ "spi_bare", "upd7225-spi", "label=bare", "" },
	{ "spi_busy", "upd7225-spi", "busy_pin=4", "BUSY=4" },
	{ "spi_reset", "upd7225-spi", "reset_pin=25", "RESET=25" },
	{ "spi_busy_reset", "upd7225-spi", "busy_pin=4,reset_pin=25", "BUSY=4 RESET=25" },
	{ "gpio_bare", "upd7225-gpio", "label=bare", "" },
	{ "gpio_busy", "upd7225-gpio", "busy_pin=17", "BUSY=17" },
	{ "gpio_reset", "upd7225-gpio", "reset_pin=25", "RESET=25" },
	{ "gpio_busy_reset", "upd7225-gpio", "busy_pin=4,reset_pin=25", "BUSY=4 RESET=25" },
};

TEST_TABLE(upd7225_works_at_the_slowest_and_fastest_clock, buses)
{
	for (unsigned int fast = 0; fast < 2; fast++) {
		struct panel *panel = panel_start(&(struct panel_spec){
			.preset = row->preset, .wiring = row->wiring,
			.params = test_format("%s%s", row->params, fast ? ",clock_hz=200000" : ""),
			.options = fast ? "clock_hz=200000" : "clock_hz=50000 low_voltage",
		});
		struct picture picture;

		panel_show_random(panel, &picture);
		/* A blinking chip stays busy for longer. */
		model_command(panel, "phase lit");
		panel_set(panel, "blink_digits", "0");
		model_expect(panel, "blinking", "slow");
		panel_show_random(panel, &picture);
		CHECK_EQ(model_state(panel, "pin_RESET"), 1);
		panel_remove(panel);
	}
}

TEST_CASE(upd7225_update_appears_whole)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "upd7225-spi" });
	long long pictures, selections;
	struct picture picture;
	struct kms kms;

	open_blank(&kms, panel, &picture);
	pictures = model_state(panel, "pictures");
	selections = model_state(panel, "selections");
	picture_random(&picture, panel);
	draw(&kms, &picture);
	glass_expect(panel, &picture);
	panel_settle(panel);
	CHECK_EQ(model_state(panel, "pictures"), pictures + 1);
	CHECK_EQ(model_state(panel, "selections"), selections + 1);
}

/* Loading the second chip takes 17 bytes of over 1 ms each. Yet the two latch one wait apart. */
TEST_CASE(upd7225_two_chips_change_together)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7225-gpio", .params = "cs2_pin=6", .options = "chips=2",
		.wiring = "CS1=6",
	});
	long long pictures = model_state(panel, "pictures");

	panel_set(panel, "message", "88888888888888888888888888888888");
	panel_settle(panel);
	CHECK_EQ(model_state(panel, "pictures"), pictures + 2);
	CHECK_LE(model_state(panel, "last_picture_gap"), 3000000);
}

/* If the driver is held up for a moment, BUSY has already cleared at its first poll. */
TEST_CASE(upd7225_empty_selection_is_long_enough_for_a_quick_chip)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7225-two-chips", .options = "clock_hz=50000 busy_clocks=4",
	});
	long long pictures = model_state(panel, "pictures");

	board_command(panel, "pauses 1 100");
	for (int frame = 1; frame <= 20; frame++) {
		panel_set(panel, "message", "%d%31d", frame % 2, frame % 2);
		model_expect(panel, "pictures", test_format("%lld", pictures + 2 * frame));
	}
}

TEST_CASE(upd7225_sends_only_what_changed)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "upd7225" });
	char message[] = "888888888888";

	panel_set(panel, "message", "%s", message);
	panel_settle(panel);
	model_command(panel, "zero");
	panel_set(panel, "message", "%s", message);
	sleep_ms(2000);
	CHECK_EQ(model_state(panel, "edges"), 0);

	for (unsigned int digit = 0; digit < 12; digit++) {
		long long counted = panel_counter(panel, "bytes");

		test_context("digit %u", digit);
		message[digit] = '1';
		model_command(panel, "zero");
		panel_set(panel, "message", "%s", message);
		panel_settle(panel);
		CHECK_STR(model_log(panel),
			  digit == 11 ? "d06" : test_format("c%02X d06", 0xe0 + 2 * (11 - digit)));
		CHECK_EQ(panel_counter(panel, "bytes") - counted, model_state(panel, "bytes"));
	}
}

TEST_CASE(upd7225_a_14_segment_digit_costs_three_bytes)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "upd7225-14seg" });

	model_command(panel, "zero");
	panel_set(panel, "message", "  B");
	panel_settle(panel);
	CHECK_STR(model_log(panel), "cF4 d85 d87");
}

TEST_CASE(upd7225_has_fbdev_only_on_request)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "upd7225" });
	struct picture picture;
	int err;

	CHECK_EQ(panel_node(panel, "fb"), -1);
	CHECK_GE(panel_node(panel, "drm"), 0);
	panel_unbind(panel);
	CHECK_EQ(model_state(panel, "on"), 0);

	file_write(FBDEV_PARAMETER, "1");
	err = panel_try_bind(panel);
	file_write(FBDEV_PARAMETER, "0");
	CHECK_EQ(err, 0);
	CHECK_STR(file_read("/sys/class/graphics/fb%d/virtual_size", panel_node(panel, "fb")),
		  "32,8");
	picture_random(&picture, panel);
	fb_write(panel, &picture);
	glass_expect(panel, &picture);
}

TEST_CASE(upd7225_message_owns_the_digits_and_icons_ignore_pixels)
{
	struct panel *panel = start_with_icon();
	struct picture drawn, shown;
	struct kms kms;

	open_blank(&kms, panel, &drawn);
	picture_fill(&drawn, panel, true);
	draw(&kms, &drawn);
	*picture_dot(&drawn, 30, 0) = 0;
	*picture_dot(&drawn, 31, 3) = 0;
	glass_expect(panel, &drawn);

	shown = drawn;
	for (unsigned int dot = 0; dot < 32; dot++)
		*picture_dot(&shown, dot % 8, dot / 8) = 0;
	panel_set(panel, "message", " ");
	glass_expect(panel, &shown);
	panel_set(panel, "message", "\n");
	glass_expect(panel, &drawn);

	/* With no framebuffer console, nothing else would light the panel again. */
	kms_close(&kms);
	show_message(panel, "7", "0007 0000 0000 0000");
}
