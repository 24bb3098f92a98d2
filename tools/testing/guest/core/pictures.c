// SPDX-License-Identifier: GPL-2.0-only
/* Pictures reach the glass dot for dot, through every interface. */
#include <linux/fb.h>
#include <sys/mman.h>

#include "../hd61202/hd61202.h"

static struct picture picture;

TEST_CASE(hd61202_smoke_shows_a_picture_and_a_console)
{
	struct panel *panel = START("hd61202");

	panel_show_random(panel, &picture);
	console_attach(panel);
	console_print("Hello,\r\nglass");
	console_expect(panel, "Hello,\nglass");
}

static const struct turn {
	const char *name;
	unsigned int degrees, corner_x, corner_y;
} turns[] = {
	{ "0", 0, 0, 0 }, { "90", 90, 76, 0 }, { "180", 180, 76, 20 }, { "270", 270, 0, 20 },
};

static const struct layout {
	uint32_t format;
	unsigned int padding, offset;
} layouts[] = {
	{ DRM_FORMAT_XRGB8888, 0, 0 }, { DRM_FORMAT_XRGB8888, 36, 4100 },
	{ DRM_FORMAT_XRGB8888, 3, 1 },
	{ DRM_FORMAT_RGB565, 0, 0 }, { DRM_FORMAT_RGB565, 5, 4099 },
	{ DRM_FORMAT_ABGR8888, 3, 1 }, { DRM_FORMAT_R8, 3, 4097 },
	{ DRM_FORMAT_R1, 0, 0 }, { DRM_FORMAT_R1, 3, 4097 },
};

/* Neither side of this glass is a multiple of eight, and it ends inside the second chip. */
static struct panel *start_odd(const struct turn *turn)
{
	return start_sized(77, 21, turn->degrees);
}

TEST_TABLE(core_fbdev_is_exact_when_turned, turns)
{
	struct panel *panel = start_odd(row), unturned = *panel;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	CHECK(!ioctl(fb_open(panel), FBIOGET_VSCREENINFO, &var));
	CHECK(!ioctl(fb_open(panel), FBIOGET_FSCREENINFO, &fix));
	CHECK_EQ(var.xres, row->degrees % 180 ? 21 : 77);
	CHECK_EQ(var.yres, row->degrees % 180 ? 77 : 21);
	CHECK_EQ(var.bits_per_pixel, 32);
	CHECK_EQ(fix.line_length, 4 * var.xres);

	picture_fill(&picture, panel, false);
	*picture_dot(&picture, 0, 0) = 1;
	fb_write(panel, &picture);
	glass_expect(panel, &picture);
	unturned.rotation = 0;
	unturned.width = panel->glass_width;
	unturned.height = panel->glass_height;
	glass_read(&unturned, &picture);
	CHECK_EQ(*picture_dot(&picture, row->corner_x, row->corner_y), 1);

	panel_show_random(panel, &picture);
	picture_random(&picture, panel);
	fb_write_mapped(panel, &picture);
	glass_expect(panel, &picture);
}

TEST_TABLE(core_drm_is_exact_in_every_layout_when_turned, turns)
{
	struct panel *panel = start_odd(row);
	struct kms kms;

	for (const struct layout *layout = layouts; layout < layouts + ARRAY_SIZE(layouts);
	     layout++) {
		test_context("%.4s, padding %u, offset %u", (const char *)&layout->format,
			     layout->padding, layout->offset);
		kms_open(&kms, panel, layout->format, layout->padding, layout->offset);
		picture_random(&picture, panel);
		kms_draw(&kms, &picture);
		kms_set_mode(&kms);
		glass_expect(panel, &picture);

		for (int i = 0; i < 3; i++) {
			unsigned int x = test_random(kms.width), y = test_random(kms.height);
			unsigned int width = 1 + test_random(kms.width - x);
			unsigned int height = 1 + test_random(kms.height - y);

			invert_rect(&picture, x, y, width, height);
			kms_draw(&kms, &picture);
			kms_dirty(&kms, x, y, width, height);
			glass_expect(panel, &picture);
		}
		kms_close(&kms);
	}
}

TEST_CASE(core_mmap_shows_each_change_of_a_full_panel)
{
	struct panel *panel = START("hd61202-fast");
	uint32_t *pixels = fb_map(panel);

	picture_random(&picture, panel);
	fb_write_mapped(panel, &picture);
	glass_expect(panel, &picture);
	/* The first and last pixels of memory pages. */
	for (unsigned int i = 1023; i < 128 * 64; i += i % 2 ? 1025 : 2047) {
		picture.dots[i] ^= 1;
		pixels[i] = picture.dots[i] * WHITE;
		glass_expect(panel, &picture);
	}
}

static void start_kms(struct kms *kms, struct panel *panel)
{
	kms_open(kms, panel, DRM_FORMAT_XRGB8888, 0, 0);
	picture_fill(&picture, panel, false);
	kms_draw(kms, &picture);
	kms_set_mode(kms);
	panel_settle(panel);
}

TEST_CASE(core_converts_only_what_the_clips_cover)
{
	struct drm_clip_rect clips[] = { { 3, 2, 9, 5 }, { 20, 9, 70, 18 }, { 5, 3, 6, 4 } };
	struct drm_mode_fb_dirty_cmd dirty = { .num_clips = 3, .clips_ptr = (uintptr_t)clips };
	struct panel *panel = START("hd61202-fast");
	struct picture drawn;
	struct kms kms;

	start_kms(&kms, panel);
	invert_rect(&picture, 3, 2, 6, 3);
	invert_rect(&picture, 20, 9, 50, 9);
	drawn = picture;
	invert_rect(&drawn, 100, 40, 28, 24);
	kms_draw(&kms, &drawn);
	dirty.fb_id = kms.fb;
	CHECK(!ioctl(kms.fd, DRM_IOCTL_MODE_DIRTYFB, &dirty));
	panel_settle(panel);
	glass_expect(panel, &picture);

	/* No clips means everything. */
	dirty = (struct drm_mode_fb_dirty_cmd){ .fb_id = kms.fb };
	CHECK(!ioctl(kms.fd, DRM_IOCTL_MODE_DIRTYFB, &dirty));
	glass_expect(panel, &drawn);
}

TEST_CASE(core_survives_clips_outside_the_picture)
{
	static const struct drm_clip_rect clips[] = {
		{ 0, 0, 0, 0 }, { 9, 9, 3, 3 }, { 200, 200, 300, 300 }, { 60, 10, 65535, 65535 },
	};
	struct panel *panel = start_sized(64, 16, 90);
	struct kms kms;

	start_kms(&kms, panel);
	for (unsigned int i = 0; i < ARRAY_SIZE(clips); i++) {
		struct drm_mode_fb_dirty_cmd dirty = {
			.fb_id = kms.fb, .num_clips = 1, .clips_ptr = (uintptr_t)&clips[i],
		};

		CHECK(!ioctl(kms.fd, DRM_IOCTL_MODE_DIRTYFB, &dirty) || errno == EINVAL);
	}
	panel_settle(panel);
	glass_expect(panel, &picture);
	picture_random(&picture, panel);
	kms_draw(&kms, &picture);
	kms_dirty(&kms, 0, 0, kms.width, kms.height);
	glass_expect(panel, &picture);
}

TEST_CASE(core_gives_the_glass_back_to_fbdev)
{
	struct panel *panel = start_sized(64, 16, 0);
	struct picture from_fbdev;
	struct kms kms;

	panel_show_random(panel, &from_fbdev);
	start_kms(&kms, panel);
	glass_expect(panel, &picture);

	picture_random(&from_fbdev, panel);
	fb_write(panel, &from_fbdev);
	panel_settle(panel);
	glass_expect(panel, &picture);
	kms_close(&kms);
	glass_expect(panel, &from_fbdev);
	CHECK_EQ(model_state(panel, "on"), 1);
}

TEST_CASE(core_flip_event_follows_the_picture)
{
	/* With a slow clock, a picture takes longer than the wait for the next vertical blank. */
	struct panel *panel = START("hd61202", .params = "clock_hz=50000,height=32",
				    .options = "clock_hz=50000 height=32");
	struct kms buffers[2];
	struct picture glass;

	/* Flips do not wait for the bus while fbdev blanks. Afterwards they must wait again. */
	fb_blank(panel, true);
	fb_blank(panel, false);
	start_kms(&buffers[0], panel);
	kms_add_buffer(&buffers[1], &buffers[0]);
	for (int i = 1; i <= 6; i++) {
		picture_random(&picture, panel);
		kms_draw(&buffers[i % 2], &picture);
		kms_flip(&buffers[i % 2]);
		glass_read(panel, &glass);
		CHECK_MSG(picture_equal(&glass, &picture), "flip %d ended before its picture", i);
	}
}

TEST_CASE(core_flips_are_paced_when_nothing_changes)
{
	struct panel *panel = start_sized(64, 8, 0);
	struct kms buffers[2];
	uint64_t start;

	start_kms(&buffers[0], panel);
	kms_add_buffer(&buffers[1], &buffers[0]);
	kms_draw(&buffers[1], &picture);
	model_command(panel, "zero");
	start = now_ns();
	for (int i = 1; i <= 20; i++)
		kms_flip(&buffers[i % 2]);
	/* Between 25 and 125 flips a second. */
	CHECK_RANGE(now_ns() - start, 20 * 8 * MS, 20 * 40 * MS);
	CHECK_EQ(model_state(panel, "edges"), 0);
}

TEST_CASE(core_last_picture_wins_when_drawn_during_a_transfer)
{
	/* With a slow clock, a frame lasts long enough for the test to act in the middle. */
	struct panel *panel = START("hd61202", .params = "clock_hz=50000,height=16",
				    .options = "clock_hz=50000 height=16");

	for (unsigned int sent = 1; sent < 250; sent += 80) {
		picture_random(&picture, panel);
		fb_write(panel, &picture);
		wait_for_bytes(panel, sent, 300);
		invert_rect(&picture, 0, 0, 128, 1);
		invert_rect(&picture, 0, 15, 128, 1);
		fb_write_rect(panel, &picture, 0, 0, 128, 1);
		fb_write_rect(panel, &picture, 0, 15, 128, 1);
		panel_settle(panel);
		glass_expect(panel, &picture);
	}
}

static void expect_window(struct panel *panel, struct picture *large, unsigned int left,
			  unsigned int top)
{
	picture_fill(&picture, panel, false);
	for (unsigned int y = 0; y < picture.height; y++)
		memcpy(picture_dot(&picture, 0, y), picture_dot(large, left, top + y),
		       picture.width);
	glass_expect(panel, &picture);
}

TEST_CASE(core_shows_a_window_of_a_larger_buffer)
{
	static const uint32_t formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R1 };
	struct panel *panel = start_sized(40, 16, 270);
	static struct picture large = { .width = 37, .height = 50 };

	for (unsigned int i = 0; i < ARRAY_SIZE(formats); i++) {
		struct drm_mode_crtc crtc = {};
		struct kms small, kms;

		kms_open(&small, panel, formats[i], 100, 0);
		small.width = large.width;
		small.height = large.height;
		kms_add_buffer(&kms, &small);
		for (unsigned int dot = 0; dot < large.width * large.height; dot++)
			large.dots[dot] = test_random(2);
		kms_draw(&kms, &large);

		crtc.crtc_id = kms.crtc;
		CHECK(!ioctl(kms.fd, DRM_IOCTL_MODE_GETCRTC, &crtc));
		crtc.fb_id = kms.fb;
		crtc.x = 13;
		crtc.y = 7;
		crtc.set_connectors_ptr = (uintptr_t)&kms.connector;
		crtc.count_connectors = 1;
		CHECK(!ioctl(kms.fd, DRM_IOCTL_MODE_SETCRTC, &crtc));
		expect_window(panel, &large, 13, 7);

		/* The damage hangs over the window's corner. */
		invert_rect(&large, 5, 2, 15, 20);
		kms_draw(&kms, &large);
		kms_dirty(&kms, 5, 2, 15, 20);
		expect_window(panel, &large, 13, 7);
		munmap(small.map, small.map_size);
		kms_close(&kms);
	}
}
