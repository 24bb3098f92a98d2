// SPDX-License-Identifier: GPL-2.0-only
/* The settings in sysfs: each repaints at once, and bad input changes nothing. */
#include "../hd61202/hd61202.h"

#define WIDTH	64
#define HEIGHT	16

static uint32_t pixels[WIDTH * HEIGHT];
static struct picture picture;

/* Ramps of grey, red, green and blue, with noise in the unused byte. */
static struct panel *start_with_ramps(void)
{
	static const uint32_t steps[] = { 0x010101, 0x010000, 0x000100, 0x000001 };
	struct panel *panel = start_sized(WIDTH, HEIGHT, 0);

	for (unsigned int i = 0; i < ARRAY_SIZE(pixels); i++)
		pixels[i] = i % 256 * steps[i / 256] | test_random(256) << 24;
	CHECK_EQ(write(fb_open(panel), pixels, sizeof(pixels)), sizeof(pixels));
	picture_fill(&picture, panel, false);
	return panel;
}

static void expect_cutoff(struct panel *panel, unsigned int cutoff, bool invert)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(pixels); i++)
		picture.dots[i] = (i % 256 >= cutoff) ^ invert;
	CHECK_MSG(glass_wait(panel, &picture, 100), "cutoff %u, invert %d", cutoff, invert);
}

TEST_CASE(core_cutoff_and_invert_repaint_at_once)
{
	static const unsigned int cutoffs[] = { 1, 65, 128, 255 };
	struct panel *panel = start_with_ramps();

	CHECK_STR(panel_get(panel, "cutoff"), "64");
	CHECK_STR(panel_get(panel, "dither"), "0");
	CHECK_STR(panel_get(panel, "invert"), "0");
	CHECK_STR(panel_get(panel, "repair_interval_ms"), "30000");
	expect_cutoff(panel, 64, false);
	for (unsigned int i = 0; i < ARRAY_SIZE(cutoffs); i++) {
		panel_set(panel, "cutoff", "%u\n", cutoffs[i]);
		CHECK_EQ(atoi(panel_get(panel, "cutoff")), cutoffs[i]);
		expect_cutoff(panel, cutoffs[i], i % 2);
		panel_set(panel, "invert", "%d", !(i % 2));
		expect_cutoff(panel, cutoffs[i], !(i % 2));
	}
}

TEST_CASE(core_dither_repaints_at_once)
{
	struct panel *panel = start_with_ramps();

	expect_cutoff(panel, 64, false);
	panel_set(panel, "dither", "1");
	for (unsigned int i = 0; i < ARRAY_SIZE(pixels); i++)
		picture.dots[i] = pixel_is_on(pixels[i], i % WIDTH, i / WIDTH, 64, true);
	glass_expect(panel, &picture);
	panel_set(panel, "dither", "0");
	expect_cutoff(panel, 64, false);
}

TEST_CASE(core_dither_keeps_the_mean_of_each_grey)
{
	struct panel *panel = start_sized(WIDTH, HEIGHT, 0);

	panel_set(panel, "dither", "1");
	for (int grey = 0; grey < 256; grey += 51) {
		int on = 0, slack = grey % 255 ? ARRAY_SIZE(pixels) / 32 : 0;

		for (unsigned int i = 0; i < ARRAY_SIZE(pixels); i++)
			pixels[i] = grey * 0x010101;
		CHECK_EQ(pwrite(fb_open(panel), pixels, sizeof(pixels), 0), sizeof(pixels));
		panel_settle(panel);
		glass_read(panel, &picture);
		for (unsigned int i = 0; i < ARRAY_SIZE(pixels); i++)
			on += picture.dots[i];
		test_context("grey %d", grey);
		CHECK_RANGE(on, grey * 1024 / 255 - slack, grey * 1024 / 255 + slack);
	}
}

static int count_dots(struct panel *panel)
{
	int on = 0;

	panel_settle(panel);
	glass_read(panel, &picture);
	for (unsigned int i = 0; i < ARRAY_SIZE(pixels); i++)
		on += picture.dots[i];
	return on;
}

TEST_CASE(core_smoke_steady_dither_shows_light_and_ignores_noise)
{
	const unsigned int half_light = 188, dots = ARRAY_SIZE(pixels);
	struct panel *panel = start_sized(WIDTH, HEIGHT, 0);

	for (unsigned int i = 0; i < dots; i++)
		pixels[i] = half_light * 0x010101;
	CHECK_EQ(pwrite(fb_open(panel), pixels, sizeof(pixels), 0), sizeof(pixels));
	CHECK_EQ(count_dots(panel), dots);
	panel_set(panel, "dither", "2");
	CHECK_STR(panel_get(panel, "dither"), "2");
	CHECK_RANGE(count_dots(panel), dots * 48 / 100, dots * 52 / 100);

	model_command(panel, "zero");
	for (unsigned int i = 0; i < dots; i++)
		pixels[i] = (half_light - 4 + test_random(9)) * 0x010101;
	CHECK_EQ(pwrite(fb_open(panel), pixels, sizeof(pixels), 0), sizeof(pixels));
	panel_settle(panel);
	CHECK_EQ(model_state(panel, "bytes"), 0);
}

TEST_CASE(core_settings_repaint_a_drm_client_in_rgb565)
{
	struct panel *panel = start_sized(WIDTH, HEIGHT, 0);
	struct kms kms;

	kms_open(&kms, panel, DRM_FORMAT_RGB565, 0, 0);
	for (unsigned int i = 0; i < ARRAY_SIZE(pixels); i++) {
		unsigned int r = test_random(32), g = test_random(64), b = test_random(32);
		uint16_t pixel = r << 11 | g << 5 | b;

		memcpy(kms.pixels + 2 * i, &pixel, 2);
		pixels[i] = (r << 3 | r >> 2) << 16 | (g << 2 | g >> 4) << 8 | b << 3 | b >> 2;
	}
	kms_set_mode(&kms);
	picture_fill(&picture, panel, false);
	for (unsigned int cutoff = 51; cutoff < 256; cutoff += 68) {
		panel_set(panel, "cutoff", "%u", cutoff);
		for (unsigned int i = 0; i < ARRAY_SIZE(pixels); i++)
			picture.dots[i] = pixel_is_on(pixels[i], 0, 0, cutoff, false);
		glass_expect(panel, &picture);
	}
}

TEST_CASE(core_setting_made_while_blanked_shows_afterwards)
{
	struct panel *panel = start_with_ramps();

	fb_blank(panel, true);
	panel_set(panel, "invert", "1");
	panel_set(panel, "cutoff", "200");
	panel_settle(panel);
	glass_expect_blank(panel);
	fb_blank(panel, false);
	expect_cutoff(panel, 200, true);
}

TEST_CASE(core_overlay_inverts_from_the_start)
{
	struct panel *panel = START("hd61202-fast", .params = "invert");

	CHECK_STR(panel_get(panel, "invert"), "1");
	picture_fill(&picture, panel, true);
	glass_expect(panel, &picture);
	panel_set(panel, "invert", "0");
	glass_expect_blank(panel);
}

static void expect_refused(struct panel *panel, const char *attribute, const char *data,
			   size_t size)
{
	const char *before = panel_get(panel, attribute);
	int err = panel_try_set(panel, attribute, data, size);

	test_context("\"%.20s\" to %s", data, attribute);
	CHECK_MSG(err == -EINVAL || err == -ERANGE, "the write gave %d", err);
	CHECK_STR(panel_get(panel, attribute), before);
}

TEST_CASE(core_refuses_bad_settings)
{
	static const char *const nonsense[] = {
		"\n", " ", "-1", "-", "x", "\x80\xff\x01", "4294967296", "4294967396",
		"18446744073709551716",
	};
	static const struct {
		const char *attribute, *bad[5];
	} settings[] = {
		{ "cutoff", { "0", "256", "64 64", "1.5", "100x" } },
		{ "repair_interval_ms", { "1", "99", "86400001", "100 100", "100ms" } },
		{ "dither", { "3" } },
		{ "invert", { "2" } },
	};
	struct panel *panel = start_with_ramps();
	static char too_long[4097];

	panel_settle(panel);
	model_command(panel, "zero");
	memset(too_long, '9', sizeof(too_long) - 1);
	for (unsigned int i = 0; i < ARRAY_SIZE(settings); i++) {
		const char *attribute = settings[i].attribute, *const *bad = settings[i].bad;

		for (unsigned int n = 0; n < ARRAY_SIZE(nonsense); n++)
			expect_refused(panel, attribute, nonsense[n], strlen(nonsense[n]));
		for (unsigned int n = 0; n < ARRAY_SIZE(settings[i].bad) && bad[n]; n++)
			expect_refused(panel, attribute, bad[n], strlen(bad[n]));
		expect_refused(panel, attribute, "", 1);
		expect_refused(panel, attribute, "001\0x", 5);
		expect_refused(panel, attribute, "100\0x", 5);
		expect_refused(panel, attribute, too_long, strlen(too_long));
	}
	panel_settle(panel);
	CHECK_EQ(model_state(panel, "edges"), 0);

	panel_set(panel, "repair_interval_ms", "86400000");
	CHECK_STR(panel_get(panel, "repair_interval_ms"), "86400000");
	CHECK(access(test_format("%s/contrast", panel->sysfs), F_OK));
}
