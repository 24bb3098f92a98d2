// SPDX-License-Identifier: GPL-2.0-only
/* The fbdev requests that do not draw. */
#include <errno.h>
#include <linux/fb.h>
#include <sys/ioctl.h>

#include "../lib/lcdtest.h"

static int start(void)
{
	return fb_open(panel_start(&(struct panel_spec){ .preset = "hd61202" }));
}

TEST_CASE(core_waiting_for_vsync_paces_a_program)
{
	int fd = start();
	uint32_t crtc = 0;
	uint64_t begin;

	CHECK(!ioctl(fd, FBIO_WAITFORVSYNC, &crtc));
	begin = now_ns();
	for (int i = 0; i < 6; i++)
		CHECK(!ioctl(fd, FBIO_WAITFORVSYNC, &crtc));
	CHECK_GE(now_ns() - begin, 5 * 1000000000LL / 60);

	CHECK(ioctl(fd, FBIOGET_VBLANK, &(struct fb_vblank){}) && errno == ENOTTY);
}

TEST_CASE(core_has_one_fbdev_mode)
{
	struct fb_var_screeninfo mode, wanted;
	int fd = start();

	CHECK(!ioctl(fd, FBIOGET_VSCREENINFO, &mode));
	wanted = mode;
	wanted.xres = 64;
	CHECK(!ioctl(fd, FBIOPUT_VSCREENINFO, &wanted));
	CHECK_EQ(wanted.xres, 128);

	/* A program that asks for two buffers learns that there is one. */
	wanted.xres_virtual = 256;
	wanted.yres_virtual = 128;
	CHECK(!ioctl(fd, FBIOPUT_VSCREENINFO, &wanted));
	CHECK(wanted.xres_virtual == 128 && wanted.yres_virtual == 64);

	wanted.yres = 128;
	wanted.yres_virtual = 128;
	CHECK(ioctl(fd, FBIOPUT_VSCREENINFO, &wanted) && errno == EINVAL);
	wanted = mode;
	wanted.xres = 256;
	wanted.xres_virtual = 256;
	CHECK(ioctl(fd, FBIOPUT_VSCREENINFO, &wanted) && errno == EINVAL);
	wanted = mode;
	wanted.bits_per_pixel = 16;
	CHECK(ioctl(fd, FBIOPUT_VSCREENINFO, &wanted) && errno == EINVAL);

	CHECK(!ioctl(fd, FBIOPAN_DISPLAY, &mode));
	mode.yoffset = 1;
	CHECK(ioctl(fd, FBIOPAN_DISPLAY, &mode) && errno == EINVAL);
}

/* The console has 16 colours, and programs for 8-bit displays load 256. */
TEST_CASE(core_fbdev_keeps_a_long_colour_map_within_its_palette)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "hd61202-fast" });
	uint16_t levels[256];
	struct fb_cmap map = {
		.len = ARRAY_SIZE(levels), .red = levels, .green = levels, .blue = levels,
	};
	struct picture picture;

	memset(levels, 0x55, sizeof(levels));
	CHECK(!ioctl(fb_open(panel), FBIOPUTCMAP, &map) || errno == EINVAL);
	picture_random(&picture, panel);
	fb_write_mapped(panel, &picture);
	glass_expect(panel, &picture);
}

TEST_CASE(core_fbdev_goes_dark_at_every_level_of_blanking)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "hd61202-fast" });

	for (int level = FB_BLANK_NORMAL; level <= FB_BLANK_POWERDOWN; level++) {
		CHECK(!ioctl(fb_open(panel), FBIOBLANK, level));
		model_expect(panel, "on", "0");
		fb_blank(panel, false);
		model_expect(panel, "on", "3");
	}
}
