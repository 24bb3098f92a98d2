// SPDX-License-Identifier: GPL-2.0-only
/* "retrolcd show" and "retrolcd screenshot". */
#include <drm/drm_fourcc.h>
#include <png.h>
#include <stdlib.h>

#include "tool.h"

static const struct show_case {
	const char *name, *preset, *params;
} panels[] = {
	{ "hd61202_smoke_", "hd61202" },
	{ "hd66728_turned", "hd66728-display", "rotate=270" },
	{ "upd7228", "upd7228" },
};

TEST_TABLE(tool_shows_a_png_dot_for_dot_without_the_console, panels)
{
	struct panel *panel = tool_start(row->preset, row->params);
	struct picture picture;

	picture_random(&picture, panel);
	tool_save_png("a.png", &picture, 1);
	CHECK_STR(tool_run(0, "retrolcd show a.png"), "");
	sleep_ms(500);
	glass_expect(panel, &picture);
	CHECK_EQ(console_node(), hdmi_node());

	picture_random(&picture, panel);
	tool_save_png("a.png", &picture, 2);
	tool_run(0, "cat a.png | retrolcd show --invert -");
	picture_invert(&picture);
	glass_expect(panel, &picture);
}

/* A picture of one colour. */
static void save_plain(unsigned int width, unsigned int height, uint32_t format, const void *pixel)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION, .format = format, .width = width, .height = height,
	};
	size_t size = PNG_IMAGE_PIXEL_SIZE(format);
	uint8_t *pixels = malloc(PNG_IMAGE_SIZE(image));

	for (size_t i = 0; i < width * height; i++)
		memcpy(pixels + i * size, pixel, size);
	CHECK(png_image_write_to_file(&image, "a.png", false, pixels, 0, NULL));
}

static unsigned int show_and_count(struct panel *panel, const char *options, struct picture *glass)
{
	tool_run(0, "retrolcd show %s a.png", options);
	panel_settle(panel);
	glass_read(panel, glass);
	return tool_count_dots(glass, 0, 0, glass->width, glass->height);
}

TEST_CASE(tool_show_scales_to_fit_and_centres)
{
	struct panel *panel = tool_start("hd61202", NULL);
	struct picture glass;

	save_plain(3, 3, PNG_FORMAT_RGB, "\xff\xff\xff");
	CHECK_EQ(show_and_count(panel, "", &glass), 64 * 64);
	CHECK_EQ(tool_count_dots(&glass, 32, 0, 64, 64), 64 * 64);
	save_plain(300, 75, PNG_FORMAT_LINEAR_Y, "\xff\xff");
	CHECK_EQ(show_and_count(panel, "", &glass), 128 * 32);
	CHECK_EQ(tool_count_dots(&glass, 0, 16, 128, 32), 128 * 32);
	save_plain(1, 1000, PNG_FORMAT_GRAY, "\xff");
	CHECK_EQ(show_and_count(panel, "", &glass), 64);
}

TEST_CASE(tool_show_dithers_grey_and_leaves_transparency_off)
{
	struct panel *panel = tool_start("hd61202", NULL);
	struct picture glass;

	save_plain(2, 1, PNG_FORMAT_GRAY, "\x40");
	CHECK_RANGE(show_and_count(panel, "", &glass), 8192 / 4 - 82, 8192 / 4 + 82);
	CHECK_RANGE(tool_count_dots(&glass, 64, 32, 16, 16), 64 - 6, 64 + 6);
	CHECK_EQ(show_and_count(panel, "--no-dither", &glass), 0);
	CHECK_EQ(show_and_count(panel, "--no-dither --invert", &glass), 8192);

	save_plain(2, 1, PNG_FORMAT_RGBA, "\xff\xff\xff\x00");
	CHECK_HAS(tool_run(0, "retrolcd show a.png"), "Try --invert");
	glass_expect_blank(panel);
	CHECK_EQ(show_and_count(panel, "--invert", &glass), 0);
}

TEST_CASE(tool_show_refuses_bad_files_and_keeps_the_picture)
{
	static const char *const mistakes[][2] = {
		{ "retrolcd show none.png", "cannot open none.png" },
		{ "retrolcd show /tmp", "cannot read /tmp: Is a directory" },
		{ "retrolcd show /LICENSE", "is not a PNG picture" },
		{ "retrolcd show /dev/null", "is not a PNG picture" },
		{ "head -c 500 a.png | retrolcd show -", "damaged or cut short" },
		{ "printf 'h\\0i\\0' | retrolcd show --text -", "binary or UTF-16" },
		{ "retrolcd show --font 6x9 --text a", "Give 4x6, 5x8, 6x8 or the path" },
		{ "retrolcd show --font a.png --text a", "is not a PSF console font" },
		{ "head -c 99 /usr/share/consolefonts/*4x6.psf >f;"
		  "retrolcd show --font f --text a",
		  "damaged or cut short" },
	};
	struct panel *panel = tool_start("hd61202", NULL);
	struct picture picture;

	panel_show_random(panel, &picture);
	tool_save_png("a.png", &picture, 1);
	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++)
		CHECK_HAS(tool_run(1, "%s", mistakes[i][0]), mistakes[i][1]);
	panel_settle(panel);
	glass_expect(panel, &picture);
}

TEST_CASE(tool_show_wraps_text_in_the_cells_of_character_glass)
{
	struct panel *panel = tool_start("upd7228", NULL);

	tool_run(0, "retrolcd show --text 'Boiler 61°C, return pipe 48°C'");
	tool_expect_text(panel, "5x8", "Boiler 61°C, return\npipe 48°C");
	tool_run(0, "printf '\xef\xbb\xbf%s' | retrolcd show --text -", "a\tb\r\n c中\r\n\r\n");
	tool_expect_text(panel, "5x8", "a   b\n c?");
	tool_run(0, "retrolcd show --text '\033[1;31mCafe\xcc\x81\033[0m open\033['");
	tool_expect_text(panel, "5x8", "Café open");
	CHECK_HAS(tool_run(0, "retrolcd show --text %045d", 7), "holds 2 rows of 20 characters");
	tool_expect_text(panel, "5x8", "00000000000000000000\n00000000000000000000");
	CHECK_STR(tool_run(0, "retrolcd show --font 4x6 --text %045d", 7), "");
	tool_expect_text(panel, "4x6", "0000000000000000000000000\n00000000000000000007");
	tool_run(0, "gzip -c /usr/share/consolefonts/*4x6.psf >f.gz");
	tool_run(0, "retrolcd show --font f.gz --text z");
	tool_expect_text(panel, "4x6", "z");
	tool_run(0, "retrolcd show --text ''");
	glass_expect_blank(panel);
}

TEST_TABLE(tool_show_changes_one_field_for_its_own_bytes, panels)
{
	struct panel *panel = tool_start(row->preset, row->params);
	struct picture picture, digit;

	panel_show_random(panel, &picture);
	tool_run(0, "retrolcd show --keep --at 40,8 --size 10x8 --text 88");
	panel_settle(panel);
	model_command(panel, "zero");
	tool_run(0, "retrolcd show --keep --at 40,8 --size 10x8 --text 88");
	panel_settle(panel);
	CHECK_EQ(model_state(panel, "bytes"), 0);

	tool_run(0, "retrolcd show --keep --at 40,8 --size 10x8 --text 1");
	tool_render(panel, &digit, "5x8", "1");
	for (unsigned int y = 0; y < 8; y++)
		memcpy(picture_dot(&picture, 40, 8 + y), picture_dot(&digit, 0, y), 10);
	glass_expect(panel, &picture);
	panel_settle(panel);
	/* The field lies in two pages at worst, and each needs an address. */
	CHECK_RANGE(model_state(panel, "bytes"), 1, 2 * (8 + 4));
}

TEST_CASE(tool_show_takes_several_commands_at_once)
{
	struct panel *panel = tool_start("hd61202", NULL);

	/* All the fields are in the same rows, and none is written twice. */
	CHECK_STR(tool_run(0, "for i in $(seq 0 9); do %s & done; wait",
			   "retrolcd show --keep --at $((5 * i)),0 --text $i"), "");
	tool_expect_text(panel, "5x8", "0123456789");
}

TEST_CASE(tool_show_puts_text_on_segments)
{
	struct panel *panel = tool_start("upd7225-spi", "digits=2");

	tool_run(0, "retrolcd show --text 1.7");
	CHECK_STR(panel_get(panel, "message"), "1.7");
	panel_settle(panel);
	CHECK_HAS(model_text(panel, "digits"), "8006 0007");
	tool_run(0, "retrolcd show --text 7,1");
	WAIT_UNTIL(strstr(model_text(panel, "digits"), "8007 0006"));
}

TEST_CASE(tool_show_unblanks_and_says_what_is_in_its_way)
{
	struct panel *panel = tool_start("hd61202", NULL);
	struct kms kms;

	fb_blank(panel, true);
	tool_run(0, "retrolcd show --text awake");
	tool_expect_text(panel, "5x8", "awake");

	kms_open(&kms, panel, DRM_FORMAT_XRGB8888, 0, 0);
	kms_set_mode(&kms);
	CHECK_HAS(tool_run(1, "retrolcd show --text a"), "another program is drawing");
	kms_close(&kms);

	console_attach(panel);
	CHECK_HAS(tool_run(0, "retrolcd show --text a"), "sudo retrolcd console --off");
}

TEST_CASE(tool_show_advises_a_command_that_works_with_two_panels)
{
	struct panel *panel = tool_start("hd61202", "label=left");
	const char *show = "retrolcd show --panel left --text a", *advice;

	panel_start(&(struct panel_spec){ .preset = "hd66728-display" });
	console_attach(panel);
	advice = tool_run(0, "%s 2>&1 | sed -n 's/.*To take it off: sudo //p'", show);
	CHECK_STR(advice, "retrolcd console --panel left --off\n");
	tool_run(0, "%s", advice);
	CHECK_STR(tool_run(0, "%s", show), "");
}

static void expect_screenshot(struct picture *picture, unsigned int scale)
{
	png_image image = { .version = PNG_IMAGE_VERSION };
	uint8_t *pixels;

	CHECK(png_image_begin_read_from_file(&image, "shot.png"));
	CHECK_EQ(image.width, picture->width * scale);
	CHECK_EQ(image.height, picture->height * scale);
	image.format = PNG_FORMAT_GRAY;
	pixels = malloc(PNG_IMAGE_SIZE(image));
	CHECK(png_image_finish_read(&image, NULL, pixels, 0, NULL));
	for (unsigned int y = 0; y < image.height; y++)
		for (unsigned int x = 0; x < image.width; x++)
			CHECK_EQ(*pixels++, 255 * *picture_dot(picture, x / scale, y / scale));
}

TEST_CASE(tool_screenshot_has_all_that_was_drawn_before_it)
{
	/* This bus is so slow that the driver is still sending the first picture. */
	struct panel *panel = tool_start("hd61202-backpack", NULL);
	struct picture picture;

	tool_run(0, "retrolcd pattern on && retrolcd show --text last && %s",
		 "retrolcd screenshot shot.png");
	tool_render(panel, &picture, "5x8", "last");
	expect_screenshot(&picture, 1);
}

TEST_CASE(tool_screenshot_does_not_call_a_starting_panel_blanked)
{
	tool_start("hd66728", NULL);
	CHECK_STR(tool_run(0, "retrolcd set blank=1 && retrolcd show --text a && %s",
			   "retrolcd screenshot shot.png"), "");
}

TEST_CASE(tool_screenshot_is_the_glass_whoever_drew_it)
{
	struct panel *panel = tool_start("hd61202", "rotate=90,invert");
	struct picture picture;
	struct kms kms;

	kms_open(&kms, panel, DRM_FORMAT_RGB565, 0, 0);
	picture_random(&picture, panel);
	kms_draw(&kms, &picture);
	kms_set_mode(&kms);
	picture_invert(&picture);
	glass_expect(panel, &picture);

	CHECK_STR(tool_run(0, "retrolcd screenshot shot.png"), "");
	expect_screenshot(&picture, 1);
	tool_run(0, "retrolcd screenshot --scale 2 --invert - >shot.png");
	picture_invert(&picture);
	expect_screenshot(&picture, 2);

	CHECK_HAS(tool_run(1, "retrolcd screenshot /none/a.png"), "cannot write /none/a.png");
	CHECK_HAS(tool_run(1, "retrolcd screenshot /dev/full"), "No space left");
	kms_dpms(&kms, false);
	panel_settle(panel);
	CHECK_HAS(tool_run(0, "retrolcd screenshot shot.png"), "the panel is blanked");
}
