// SPDX-License-Identifier: GPL-2.0-only
/* Modes, formats and framebuffers: what IGT's kms_invalid_mode and kms_rmfb ask, and more. */
#include "drm.h"

static struct picture pictures[2];
static struct kms buffers[2], *const kms = buffers;

static struct panel *start(void)
{
	struct panel *panel = start_sized(128, 16, 0);

	start_two_buffers(panel, buffers, pictures);
	return panel;
}

static const struct size {
	const char *name;
	unsigned int width, height;
} sizes[] = { { "128x64", 128, 64 }, { "77x21", 77, 21 }, { "8x8", 8, 8 } };

TEST_TABLE(core_mode_has_the_rate_of_the_vertical_blank, sizes)
{
	struct drm_mode_modeinfo mode;

	kms_open(kms, start_sized(row->width, row->height, 0), DRM_FORMAT_XRGB8888, 0, 0);
	mode = get_crtc(kms).mode;
	CHECK(mode.hdisplay == row->width && mode.vdisplay == row->height);
	CHECK_EQ(mode.vrefresh, REFRESH_HZ);
	CHECK_EQ(mode.clock * 1000, REFRESH_HZ * mode.htotal * mode.vtotal);
}

#define EXPECT_INVALID(member, value) do {					\
	struct drm_mode_modeinfo wrong = mode;					\
										\
	wrong.member = (value);							\
	CHECK_MSG(set_crtc(&buffers[1], &wrong), "%s = %s was taken", #member, #value); \
} while (0)

TEST_CASE(core_refuses_invalid_modes)
{
	struct panel *panel = start();
	struct drm_mode_modeinfo mode = get_crtc(kms).mode;

	EXPECT_INVALID(clock, 0);
	EXPECT_INVALID(clock, 1);
	EXPECT_INVALID(clock, 2 * mode.clock);
	EXPECT_INVALID(clock, 1000000);
	EXPECT_INVALID(clock, INT_MAX);
	EXPECT_INVALID(clock, UINT_MAX);
	EXPECT_INVALID(hdisplay, 0);
	EXPECT_INVALID(hdisplay, 64);
	EXPECT_INVALID(vdisplay, 0);
	EXPECT_INVALID(vdisplay, 8);
	EXPECT_INVALID(hsync_start, mode.hdisplay - 1);
	EXPECT_INVALID(vsync_start, mode.vdisplay - 1);
	EXPECT_INVALID(hsync_end, mode.hsync_start - 1);
	EXPECT_INVALID(vsync_end, mode.vsync_start - 1);
	EXPECT_INVALID(htotal, mode.hsync_end - 1);
	EXPECT_INVALID(vtotal, mode.vsync_end - 1);
	EXPECT_INVALID(htotal, UINT16_MAX);
	EXPECT_INVALID(vscan, UINT16_MAX);
	EXPECT_INVALID(flags, DRM_MODE_FLAG_INTERLACE);
	EXPECT_INVALID(flags, DRM_MODE_FLAG_DBLSCAN);
	CHECK_EQ(get_crtc(kms).fb_id, kms->fb);
	glass_expect(panel, &pictures[0]);
}

TEST_CASE(core_takes_a_modeline_without_blanking)
{
	const struct drm_mode_modeinfo mode = {
		.clock = 122,
		.hdisplay = 128, .hsync_start = 128, .hsync_end = 128, .htotal = 128,
		.vdisplay = 16, .vsync_start = 16, .vsync_end = 16, .vtotal = 16,
	};
	struct panel *panel = start();

	CHECK_EQ(set_crtc(&buffers[1], &mode), 0);
	glass_expect(panel, &pictures[1]);
	kms_flip(&buffers[0]);
	glass_expect(panel, &pictures[0]);
}

TEST_CASE(core_removing_a_framebuffer_takes_it_off_the_plane)
{
	struct panel *panel = start();

	CHECK_EQ(request_drm(kms, DRM_IOCTL_MODE_RMFB, &buffers[1].fb), 0);
	CHECK_EQ(get_crtc(kms).fb_id, kms->fb);
	glass_expect(panel, &pictures[0]);

	CHECK_EQ(request_drm(kms, DRM_IOCTL_MODE_RMFB, &kms->fb), 0);
	CHECK_EQ(get_crtc(kms).fb_id, 0);
	glass_expect_blank(panel);
	CHECK_EQ(request_drm(kms, DRM_IOCTL_MODE_RMFB, &kms->fb), ENOENT);
}

TEST_CASE(core_closing_the_node_removes_its_framebuffers)
{
	struct panel *panel = start_sized(64, 8, 0);
	struct drm_mode_fb_cmd gone = {};
	struct kms other;

	kms_open(kms, panel, DRM_FORMAT_XRGB8888, 0, 0);
	kms_open(&other, panel, DRM_FORMAT_XRGB8888, 0, 0);
	kms_set_mode(kms);
	gone.fb_id = kms->fb;
	kms_close(kms);
	CHECK_EQ(request_drm(&other, DRM_IOCTL_MODE_GETFB, &gone), ENOENT);
	CHECK(get_crtc(&other).fb_id != gone.fb_id);
}

static const struct order {
	const char *name;
	uint32_t format;
	unsigned int red_byte;
} orders[] = {
	{ "xrgb", DRM_FORMAT_XRGB8888, 2 }, { "argb", DRM_FORMAT_ARGB8888, 2 },
	{ "xbgr", DRM_FORMAT_XBGR8888, 0 }, { "abgr", DRM_FORMAT_ABGR8888, 0 },
};

/* Dither is on, since red and blue differ only in their luma. */
TEST_TABLE(core_shows_colours_and_ignores_alpha_in, orders)
{
	struct panel *panel = start_sized(64, 8, 0);

	panel_set(panel, "dither", "1");
	kms_open(kms, panel, row->format, 0, 0);
	picture_fill(pictures, panel, false);
	for (unsigned int dot = 0; dot < 64 * 8; dot++) {
		uint32_t rgb = test_random(WHITE + 1);
		uint8_t *pixel = kms->pixels + 4 * dot;

		pixel[row->red_byte] = rgb >> 16;
		pixel[1] = rgb >> 8;
		pixel[2 - row->red_byte] = rgb;
		pixel[3] = test_random(256);
		pictures->dots[dot] = pixel_is_on(rgb, dot % 64, dot / 64, 0, true);
	}
	kms_set_mode(kms);
	glass_expect(panel, pictures);
}

TEST_CASE(core_shows_r8_as_grey)
{
	struct panel *panel = start_sized(64, 8, 0);

	kms_open(kms, panel, DRM_FORMAT_R8, 0, 0);
	picture_fill(pictures, panel, false);
	for (unsigned int dot = 0; dot < 64 * 8; dot++)
		kms->pixels[dot] = dot / 2;
	kms_set_mode(kms);
	for (int dither = 0; dither <= 1; dither++) {
		panel_set(panel, "dither", "%d", dither);
		for (unsigned int dot = 0; dot < 64 * 8; dot++)
			pictures->dots[dot] = pixel_is_on(dot / 2 * 0x010101, dot % 64, dot / 64,
							  64, dither);
		glass_expect(panel, pictures);
	}
}

TEST_CASE(core_refuses_to_scale_the_plane)
{
	struct drm_set_client_cap universal = { DRM_CLIENT_CAP_UNIVERSAL_PLANES, 1 };
	struct panel *panel = start();
	struct drm_mode_set_plane plane = { .crtc_id = kms->crtc, .fb_id = buffers[1].fb };
	struct drm_mode_get_plane_res planes = { (uintptr_t)&plane.plane_id, 1 };

	CHECK_EQ(request_drm(kms, DRM_IOCTL_SET_CLIENT_CAP, &universal), 0);
	CHECK_EQ(request_drm(kms, DRM_IOCTL_MODE_GETPLANERESOURCES, &planes), 0);
	for (int shrinks = 0; shrinks <= 1; shrinks++) {
		plane.src_w = kms->width << 16 >> !shrinks;
		plane.src_h = kms->height << 16 >> !shrinks;
		plane.crtc_w = kms->width >> shrinks;
		plane.crtc_h = kms->height >> shrinks;
		CHECK_EQ(request_drm(kms, DRM_IOCTL_MODE_SETPLANE, &plane), ERANGE);
	}
	glass_expect(panel, &pictures[0]);
}
