// SPDX-License-Identifier: GPL-2.0-only
/* /dev/fbN: each way to draw reaches the driver's picture and the bus. */
#include <linux/fb.h>

#include "fixture.h"

/* Smaller glass is padded. */
#define MIN_SIZE 8

static const char *reason_to_skip(const struct panel *panel)
{
	return panel->fb < 0 ? "the panel has no framebuffer" : NULL;
}

static int open_fb(struct __test_metadata *_metadata, const struct panel *panel,
		   struct fb_fix_screeninfo *fix)
{
	int fd = open_node("/dev/fb", panel->fb);

	ASSERT_LE(0, fd);
	ASSERT_EQ(0, ioctl(fd, FBIOGET_FSCREENINFO, fix));
	return fd;
}

TEST_PANEL(geometry)
{
	const struct panel *panel = self->panel;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	int fd = open_fb(_metadata, panel, &fix);

	ASSERT_EQ(0, ioctl(fd, FBIOGET_VSCREENINFO, &var));
	EXPECT_EQ(panel->width < MIN_SIZE ? MIN_SIZE : panel->width, var.xres);
	EXPECT_EQ(panel->height < MIN_SIZE ? MIN_SIZE : panel->height, var.yres);
	EXPECT_EQ(32, var.bits_per_pixel);
	EXPECT_GE(fix.line_length, var.xres * sizeof(uint32_t));
	EXPECT_GE(fix.smem_len, var.yres * fix.line_length);

	var.xres_virtual++;
	var.xres++;
	var.activate = FB_ACTIVATE_TEST;
	EXPECT_EQ(-1, ioctl(fd, FBIOPUT_VSCREENINFO, &var));
}

TEST_PANEL(write)
{
	unsigned int x = self->panel->width - 1, y = self->panel->height - 1;
	uint8_t *dot = &self->picture.dots[y * self->panel->width + x];
	struct fb_fix_screeninfo fix;
	int fd = open_fb(_metadata, self->panel, &fix);
	off_t offset = y * fix.line_length + x * sizeof(uint32_t);
	uint32_t pixel;

	ASSERT_EQ(0, picture_write(self->panel, &self->picture, WHITE));
	ASSERT_TRUE(shown(self));

	ASSERT_EQ(sizeof(pixel), pread(fd, &pixel, sizeof(pixel), offset));
	EXPECT_EQ(*dot ? WHITE : 0, pixel);

	pixel ^= WHITE;
	*dot ^= 1;
	ASSERT_EQ(sizeof(pixel), pwrite(fd, &pixel, sizeof(pixel), offset));
	ASSERT_TRUE(picture_wait(self->panel, "picture", &self->picture));
}

TEST_PANEL(mmap)
{
	struct fb_fix_screeninfo fix;
	int fd = open_fb(_metadata, self->panel, &fix);
	void *pixels = mmap(NULL, fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);

	ASSERT_TRUE(pixels != MAP_FAILED);
	/* The second picture tests memory pages that have been written before. */
	for (int i = 0; i < 2; i++) {
		picture_invert(&self->picture);
		picture_to_pixels(&self->picture, WHITE, pixels, fix.line_length);
		ASSERT_TRUE(shown(self));
	}
}

TEST_PANEL(blank)
{
	struct fb_fix_screeninfo fix;
	int fd = open_fb(_metadata, self->panel, &fix);

	ASSERT_EQ(0, ioctl(fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	ASSERT_TRUE(panel_wait_lit(self->panel, false));

	ASSERT_EQ(0, picture_write(self->panel, &self->picture, WHITE));
	ASSERT_EQ(0, ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK));
	ASSERT_TRUE(panel_wait_lit(self->panel, true));
	ASSERT_TRUE(shown(self));
}
