// SPDX-License-Identifier: GPL-2.0-only
/*
 * fbcon's drawing operations. They clip, because a font can be larger than the glass.
 *
 * No brightness cutoff can tell every pair of console colours apart, but here both colours of a
 * cell are known. So the background becomes black or white, whichever is nearer, and the glyph
 * becomes the opposite. Every conversion keeps pure black and white. The kernel's sys_fillrect()
 * and sys_imageblit() would not do, since they draw in the palette's colours.
 */
#include <linux/fb.h>
#include <linux/string.h>

#include "fbdev.h"

#define BLACK		0x000000
#define WHITE		0xffffff
#define PALETTE_SIZE	16

/* ITU-R BT.709, in 256ths. */
#define LUMA_RED	54
#define LUMA_GREEN	183
#define LUMA_BLUE	19

/*
 * A background at least this bright is white. Menus mark an item with red or blue among grey, or
 * with cyan among blue or black, so red and blue must be black, and grey and cyan white. The dark
 * grey of blinking text (85) must be black too, and the brown of editors' highlights (96) white.
 */
#define LIGHT_LUMA	95

static u32 palette_color(const struct fb_info *info, u32 index)
{
	const u32 *palette = info->pseudo_palette;

	return palette[index % PALETTE_SIZE];
}

static u32 black_or_white(u32 color)
{
	u32 luma = LUMA_RED * (u8)(color >> 16) + LUMA_GREEN * (u8)(color >> 8) +
		   LUMA_BLUE * (u8)color;

	return luma >> 8 >= LIGHT_LUMA ? WHITE : BLACK;
}

static u32 *pixel_at(const struct fb_info *info, u32 x, u32 y)
{
	return (u32 *)(info->screen_buffer + y * info->fix.line_length) + x;
}

/* Shrinks a box to the framebuffer. Returns whether any of it is left. */
static bool clip_box(const struct fb_info *info, u32 x, u32 y, u32 *width, u32 *height)
{
	if (x >= info->var.xres || y >= info->var.yres)
		return false;
	*width = min(*width, info->var.xres - x);
	*height = min(*height, info->var.yres - y);
	return *width && *height;
}

/* fbcon fills only with ROP_COPY. */
void retrolcd_fbdev_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	u32 color = black_or_white(palette_color(info, rect->color));
	u32 width = rect->width, height = rect->height, y;

	if (!clip_box(info, rect->dx, rect->dy, &width, &height))
		return;
	for (y = 0; y < height; y++)
		memset32(pixel_at(info, rect->dx, rect->dy + y), color, width);
	retrolcd_fbdev_damage(info, rect->dx, rect->dy, width, height);
}

void retrolcd_fbdev_copyarea(struct fb_info *info, const struct fb_copyarea *wanted)
{
	struct fb_copyarea area = *wanted;

	if (!clip_box(info, max(area.sx, area.dx), max(area.sy, area.dy), &area.width,
		      &area.height))
		return;
	sys_copyarea(info, &area);
	retrolcd_fbdev_damage(info, area.dx, area.dy, area.width, area.height);
}

/* Draws glyphs and the cursor. The only image of more than one bit, the boot logo, is left out. */
void retrolcd_fbdev_imageblit(struct fb_info *info, const struct fb_image *image)
{
	u32 width = image->width, height = image->height, x, y;
	u32 pitch = DIV_ROUND_UP(image->width, 8);
	u32 background, paper, ink;

	if (image->depth != 1 || !clip_box(info, image->dx, image->dy, &width, &height))
		return;

	background = palette_color(info, image->bg_color);
	paper = black_or_white(background);
	/* Programs hide text by giving it the colour of its background. */
	ink = palette_color(info, image->fg_color) == background ? paper : paper ^ WHITE;

	for (y = 0; y < height; y++) {
		const u8 *bits = (const u8 *)image->data + y * pitch;
		u32 *pixels = pixel_at(info, image->dx, image->dy + y);

		for (x = 0; x < width; x++)
			pixels[x] = bits[x / 8] & (0x80 >> x % 8) ? ink : paper;
	}
	retrolcd_fbdev_damage(info, image->dx, image->dy, width, height);
}
