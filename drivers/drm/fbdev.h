/* SPDX-License-Identifier: GPL-2.0-only */
/* Between the fbdev device and its drawing operations. All of these run in any context. */
#ifndef RETROLCD_FBDEV_H
#define RETROLCD_FBDEV_H

#include <linux/fb.h>

void retrolcd_fbdev_damage(struct fb_info *info, int x, int y, int width, int height);

void retrolcd_fbdev_fillrect(struct fb_info *info, const struct fb_fillrect *wanted);
void retrolcd_fbdev_copyarea(struct fb_info *info, const struct fb_copyarea *wanted);
void retrolcd_fbdev_imageblit(struct fb_info *info, const struct fb_image *wanted);

#endif
