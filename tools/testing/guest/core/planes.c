// SPDX-License-Identifier: GPL-2.0-only
/* The plane: its place, its buffers, and who has it once a master has left. */
#include "drm.h"

#define ONE_PIXEL	0x10000

static struct picture picture;

static uint32_t find_plane(const struct kms *kms)
{
	struct drm_set_client_cap universal = { DRM_CLIENT_CAP_UNIVERSAL_PLANES, 1 };
	uint32_t id = 0;
	struct drm_mode_get_plane_res planes = { (uintptr_t)&id, 1 };

	CHECK(!ioctl(kms->fd, DRM_IOCTL_SET_CLIENT_CAP, &universal));
	CHECK(!ioctl(kms->fd, DRM_IOCTL_MODE_GETPLANERESOURCES, &planes));
	return id;
}

static void set_plane(const struct kms *kms, int x, int y, unsigned int fraction)
{
	struct drm_mode_set_plane plane = {
		.plane_id = find_plane(kms), .crtc_id = kms->crtc, .fb_id = kms->fb,
		.crtc_x = x, .crtc_y = y, .crtc_w = kms->width - 1, .crtc_h = kms->height - 1,
		.src_x = fraction, .src_w = (kms->width - 1) * ONE_PIXEL,
		.src_y = fraction, .src_h = (kms->height - 1) * ONE_PIXEL,
	};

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

static void expect_placed(struct panel *panel, struct picture *small, int left, int top)
{
	picture_fill(&picture, panel, false);
	for (unsigned int y = 0; y < picture.height; y++)
		for (unsigned int x = 0; x < picture.width; x++)
			if (x - left < small->width - 1 && y - top < small->height - 1)
				*picture_dot(&picture, x, y) =
					*picture_dot(small, x - left, y - top);
	glass_expect(panel, &picture);
}

TEST_TABLE(core_plane_may_be_smaller_than_the_mode, overhangs)
{
	static const int places[][2] = { { 3, 2 }, { 5, 6 }, { -4, 1 }, { 12, 13 } };
	struct panel *panel = start_sized(24, 16, row->degrees);
	static struct picture small = { .width = 10, .height = 7 };
	struct kms whole, kms;

	panel_show_random(panel, &picture);
	kms_open(&whole, panel, DRM_FORMAT_XRGB8888, 0, 0);
	whole.width = small.width;
	whole.height = small.height;
	kms_add_buffer(&kms, &whole);
	for (unsigned int dot = 0; dot < small.width * small.height; dot++)
		small.dots[dot] = test_random(2);
	kms_draw(&kms, &small);

	for (unsigned int i = 0; i < ARRAY_SIZE(places); i++) {
		set_plane(&kms, places[i][0], places[i][1], row->fraction);
		expect_placed(panel, &small, places[i][0], places[i][1]);
		invert_rect(&small, 2, 1, 8, 6);
		kms_draw(&kms, &small);
		kms_dirty(&kms, 2, 1, 8, 6);
		expect_placed(panel, &small, places[i][0], places[i][1]);
	}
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

TEST_CASE(core_plane_returns_to_fbdev_from_under_a_master_with_no_picture)
{
	struct panel *panel = start_sized(64, 16, 0);
	struct picture from_fbdev;
	struct kms kms;

	panel_show_random(panel, &from_fbdev);
	show_random(&kms, panel);
	CHECK(!ioctl(kms.fd, DRM_IOCTL_DROP_MASTER, 0));
	panel_open(panel, "drm", O_RDONLY);
	kms_close(&kms);
	glass_expect(panel, &from_fbdev);
	panel_show_random(panel, &from_fbdev);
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

static void commit_plane(const struct kms *kms, uint32_t crtc, uint32_t fb, uint32_t damage)
{
	uint32_t plane = find_plane(kms), count = 3, ids[] = {
		find_property(kms, plane, "CRTC_ID"), find_property(kms, plane, "FB_ID"),
		find_property(kms, plane, "FB_DAMAGE_CLIPS"),
	};
	uint64_t values[] = { crtc, fb, damage };
	struct drm_mode_atomic commit = {
		.count_objs = 1, .objs_ptr = (uintptr_t)&plane,
		.count_props_ptr = (uintptr_t)&count,
		.props_ptr = (uintptr_t)ids, .prop_values_ptr = (uintptr_t)values,
	};

	CHECK(!ioctl(kms->fd, DRM_IOCTL_MODE_ATOMIC, &commit));
}

TEST_CASE(core_plane_comes_back_whole_whatever_its_damage)
{
	struct drm_set_client_cap atomic = { DRM_CLIENT_CAP_ATOMIC, 1 };
	struct drm_mode_rect clip = { 1, 1, 2, 2 };
	struct drm_mode_create_blob damage = { .data = (uintptr_t)&clip, .length = sizeof(clip) };
	struct panel *panel = start_sized(64, 16, 0);
	struct kms kms;

	show_random(&kms, panel);
	CHECK(!ioctl(kms.fd, DRM_IOCTL_SET_CLIENT_CAP, &atomic));
	CHECK(!ioctl(kms.fd, DRM_IOCTL_MODE_CREATEPROPBLOB, &damage));
	commit_plane(&kms, 0, 0, 0);
	glass_expect_blank(panel);
	commit_plane(&kms, kms.crtc, kms.fb, damage.blob_id);
	glass_expect(panel, &picture);
}

TEST_CASE(core_plane_may_stay_attached_to_a_crtc_that_is_off)
{
	struct drm_set_client_cap atomic = { DRM_CLIENT_CAP_ATOMIC, 1 };
	struct panel *panel = start_sized(64, 16, 0);
	uint32_t objects[2], counts[] = { 2, 1 }, ids[3];
	uint64_t values[3] = {};
	struct drm_mode_atomic off = {
		.flags = DRM_MODE_ATOMIC_ALLOW_MODESET, .count_objs = ARRAY_SIZE(objects),
		.objs_ptr = (uintptr_t)objects, .count_props_ptr = (uintptr_t)counts,
		.props_ptr = (uintptr_t)ids, .prop_values_ptr = (uintptr_t)values,
	};
	struct picture from_fbdev;
	struct kms kms;

	panel_show_random(panel, &from_fbdev);
	show_random(&kms, panel);
	panel_open(panel, "drm", O_RDONLY);
	CHECK(!ioctl(kms.fd, DRM_IOCTL_SET_CLIENT_CAP, &atomic));
	objects[0] = kms.crtc;
	objects[1] = kms.connector;
	ids[0] = find_property(&kms, kms.crtc, "ACTIVE");
	ids[1] = find_property(&kms, kms.crtc, "MODE_ID");
	ids[2] = find_property(&kms, kms.connector, "CRTC_ID");

	for (int round = 0; round < 2; round++) {
		kms_set_mode(&kms);
		glass_expect(panel, &picture);
		CHECK(!ioctl(kms.fd, DRM_IOCTL_MODE_ATOMIC, &off));
		model_expect(panel, "on", "0");
	}
	kms_close(&kms);
	glass_expect(panel, &from_fbdev);
}

/* A platform device, and an SPI device, which has no DMA mask of its own. */
static const struct importer {
	const char *name;
} importers[] = { { "hd61202" }, { "hd66728" } };

TEST_TABLE(core_plane_shows_another_devices_buffer, importers)
{
	struct panel *panel = START(row->name), *exporter = start_sized(64, 8, 0);
	struct drm_mode_fb_cmd2 fb = { .pixel_format = DRM_FORMAT_XRGB8888 };
	struct drm_prime_handle prime = {};
	struct drm_mode_fb_cmd theirs = {};
	struct kms kms, small, foreign;

	kms_open(&kms, panel, DRM_FORMAT_XRGB8888, 0, 0);
	kms_open(&small, exporter, DRM_FORMAT_XRGB8888, 0, 0);
	small.width = kms.width;
	small.height = kms.height;
	small.pitch = kms.pitch;
	kms_add_buffer(&foreign, &small);
	theirs.fb_id = foreign.fb;
	CHECK(!ioctl(foreign.fd, DRM_IOCTL_MODE_GETFB, &theirs));
	prime.handle = theirs.handle;
	CHECK(!ioctl(foreign.fd, DRM_IOCTL_PRIME_HANDLE_TO_FD, &prime));
	CHECK_MSG(!ioctl(kms.fd, DRM_IOCTL_PRIME_FD_TO_HANDLE, &prime), "importing: %m");

	fb.width = kms.width;
	fb.height = kms.height;
	fb.pitches[0] = kms.pitch;
	fb.handles[0] = prime.handle;
	CHECK(!ioctl(kms.fd, DRM_IOCTL_MODE_ADDFB2, &fb));
	kms.fb = fb.fb_id;
	picture_random(&picture, panel);
	kms_draw(&foreign, &picture);
	kms_set_mode(&kms);
	glass_expect(panel, &picture);
}
