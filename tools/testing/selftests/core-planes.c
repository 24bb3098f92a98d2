// SPDX-License-Identifier: GPL-2.0-only
/* A plane that hangs over the glass's edges, and who has the plane once a master has left. */
#include "hd61202.h"

#define ONE_PIXEL	0x10000

static struct picture picture;

static void set_plane(const struct kms *kms, int x, int y, unsigned int fraction)
{
	struct drm_set_client_cap universal = { DRM_CLIENT_CAP_UNIVERSAL_PLANES, 1 };
	struct drm_mode_set_plane plane = {
		.crtc_id = kms->crtc, .fb_id = kms->fb, .crtc_x = x, .crtc_y = y,
		.crtc_w = kms->width - 1, .crtc_h = kms->height - 1,
		.src_x = fraction, .src_w = (kms->width - 1) * ONE_PIXEL,
		.src_y = fraction, .src_h = (kms->height - 1) * ONE_PIXEL,
	};
	struct drm_mode_get_plane_res planes = {
		.plane_id_ptr = (uintptr_t)&plane.plane_id, .count_planes = 1,
	};

	CHECK(!ioctl(kms->fd, DRM_IOCTL_SET_CLIENT_CAP, &universal));
	CHECK(!ioctl(kms->fd, DRM_IOCTL_MODE_GETPLANERESOURCES, &planes));
	CHECK(!ioctl(kms->fd, DRM_IOCTL_MODE_SETPLANE, &plane));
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

static const struct overhang {
	const char *name;
	unsigned int degrees, fraction;
} overhangs[] = {
	{ "0", 0, 0 }, { "90", 90, ONE_PIXEL / 2 },
	{ "180", 180, ONE_PIXEL - 1 }, { "270", 270, 0 },
};

TEST_TABLE(core_plane_may_hang_over_every_edge, overhangs)
{
	struct panel *panel = start_sized(24, 16, row->degrees);
	static struct picture large = { .width = 50, .height = 40 };
	struct kms small, kms;

	kms_open(&small, panel, DRM_FORMAT_XRGB8888, 4 * large.width, 0);
	small.width = large.width;
	small.height = large.height;
	kms_add_buffer(&kms, &small);
	for (unsigned int dot = 0; dot < large.width * large.height; dot++)
		large.dots[dot] = test_random(2);
	kms_draw(&kms, &large);
	set_plane(&kms, -13, -7, row->fraction);
	expect_window(panel, &large, 13, 7);

	/* Damage over the window's corner, and then wholly outside the window. */
	invert_rect(&large, 5, 2, 15, 10);
	kms_draw(&kms, &large);
	kms_dirty(&kms, 5, 2, 15, 10);
	expect_window(panel, &large, 13, 7);
	kms_dirty(&kms, 0, 0, 5, 5);
	kms_dirty(&kms, 45, 35, 4, 4);
	panel_settle(panel);
	expect_window(panel, &large, 13, 7);

	set_plane(&kms, 100, 0, 0);
	picture_fill(&picture, panel, false);
	glass_expect(panel, &picture);
	set_plane(&kms, 0, 0, 0);
	expect_window(panel, &large, 0, 0);
}

static void show_random(struct kms *kms, struct panel *panel)
{
	kms_open(kms, panel, DRM_FORMAT_XRGB8888, 0, 0);
	picture_random(&picture, panel);
	kms_draw(kms, &picture);
	kms_set_mode(kms);
	glass_expect(panel, &picture);
}

TEST_CASE(core_plane_returns_to_fbdev_while_the_node_stays_open)
{
	struct panel *panel = start_sized(64, 16, 0);
	struct picture from_fbdev;
	struct kms kms;

	panel_show_random(panel, &from_fbdev);
	for (int blanked = 0; blanked <= 1; blanked++) {
		show_random(&kms, panel);
		panel_open(panel, "drm", O_RDWR);
		kms_dpms(&kms, !blanked);
		kms_close(&kms);
		glass_expect(panel, &from_fbdev);
		panel_show_random(panel, &from_fbdev);
	}
}

TEST_CASE(core_plane_stays_with_a_client_that_only_dropped_master)
{
	struct panel *panel = start_sized(64, 16, 0);
	struct kms kms;

	show_random(&kms, panel);
	CHECK(!ioctl(kms.fd, DRM_IOCTL_DROP_MASTER, 0));
	close(panel_open(panel, "drm", O_RDWR));
	panel_settle(panel);
	glass_expect(panel, &picture);
}
