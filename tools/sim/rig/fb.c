// SPDX-License-Identifier: GPL-2.0-only
/* An fbdev client. It trusts the documented layout, so that drawing needs no ioctl. */
#include <linux/fb.h>
#include <sys/mman.h>

#include "internal.h"

#define WHITE	0xffffff

/* Narrower glass has a framebuffer with padded rows, which this client does not handle. */
#define MIN_WIDTH	8

static size_t fb_size(const struct panel *panel)
{
	CHECK_GE(panel->width, MIN_WIDTH);
	return panel->width * panel->height * sizeof(uint32_t);
}

int fb_open(struct panel *panel)
{
	if (panel->fb_fd < 0)
		panel->fb_fd = panel_open(panel, "fb", O_RDWR);
	return panel->fb_fd;
}

void fb_close(struct panel *panel)
{
	if (panel->fb_pixels)
		munmap(panel->fb_pixels, fb_size(panel));
	if (panel->fb_fd >= 0)
		close(panel->fb_fd);
	panel->fb_pixels = NULL;
	panel->fb_fd = -1;
}

static void expand(uint32_t *pixels, const uint8_t *dots, size_t count)
{
	while (count--)
		*pixels++ = *dots++ * WHITE;
}

static void write_dots(struct panel *panel, const struct picture *picture, size_t first,
		       size_t count)
{
	static __thread uint32_t pixels[PICTURE_MAX_DOTS];
	size_t size = count * sizeof(*pixels);

	CHECK(picture->width == panel->width && first * sizeof(*pixels) + size <= fb_size(panel));
	expand(pixels, picture->dots + first, count);
	CHECK_MSG(pwrite(fb_open(panel), pixels, size, first * sizeof(*pixels)) == (ssize_t)size,
		  "writing to the framebuffer: %m");
}

void fb_write(struct panel *panel, const struct picture *picture)
{
	write_dots(panel, picture, 0, picture->width * picture->height);
}

void fb_write_rect(struct panel *panel, const struct picture *picture, unsigned int x,
		   unsigned int y, unsigned int width, unsigned int height)
{
	for (unsigned int row = y; row < y + height; row++)
		write_dots(panel, picture, row * picture->width + x, width);
}

uint32_t *fb_map(struct panel *panel)
{
	if (!panel->fb_pixels) {
		void *map = mmap(NULL, fb_size(panel), PROT_READ | PROT_WRITE, MAP_SHARED,
				 fb_open(panel), 0);

		CHECK_MSG(map != MAP_FAILED, "mapping the framebuffer: %m");
		panel->fb_pixels = map;
	}
	return panel->fb_pixels;
}

void fb_write_mapped(struct panel *panel, const struct picture *picture)
{
	CHECK(picture->width == panel->width && picture->height == panel->height);
	expand(fb_map(panel), picture->dots, picture->width * picture->height);
}

void fb_blank(struct panel *panel, bool blank)
{
	CHECK_CALL(ioctl(fb_open(panel), FBIOBLANK, blank ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK));
}
