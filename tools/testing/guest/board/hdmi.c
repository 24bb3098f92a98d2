// SPDX-License-Identifier: GPL-2.0-only
/* The stand-in for HDMI is fb0, which many programs open unless they are told otherwise. */
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "../lib/lcdtest.h"

TEST_CASE(board_hdmi_can_be_mapped_read_and_written)
{
	int fd = open(test_format("/dev/fb%d", hdmi_node()), O_RDWR);
	struct fb_fix_screeninfo fix;
	char *pixels, last = 0;

	CHECK(!ioctl(fd, FBIOGET_FSCREENINFO, &fix));
	CHECK_EQ(fix.smem_len, 640 * 480 * 4);
	pixels = mmap(NULL, fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	CHECK(pixels != MAP_FAILED);

	pixels[fix.smem_len - 1] = 'm';
	CHECK_EQ(pread(fd, &last, 1, fix.smem_len - 1), 1);
	CHECK_EQ(last, 'm');
	CHECK_EQ(pwrite(fd, "w", 1, 7), 1);
	CHECK_EQ(pixels[7], 'w');
	CHECK_EQ(pwrite(fd, "w", 1, fix.smem_len), -1);
}
