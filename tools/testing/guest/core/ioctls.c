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
	wanted.bits_per_pixel = 16;
	CHECK(ioctl(fd, FBIOPUT_VSCREENINFO, &wanted) && errno == EINVAL);

	CHECK(!ioctl(fd, FBIOPAN_DISPLAY, &mode));
	mode.yoffset = 1;
	CHECK(ioctl(fd, FBIOPAN_DISPLAY, &mode) && errno == EINVAL);
}
