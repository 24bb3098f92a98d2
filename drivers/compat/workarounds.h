/* SPDX-License-Identifier: GPL-2.0-only */
/* Every place where retrolcd reaches into another subsystem. workarounds.c gives the reasons. */
#ifndef RETROLCD_WORKAROUNDS_H
#define RETROLCD_WORKAROUNDS_H

#include <linux/types.h>

struct backlight_device;
struct fb_info;
struct spi_device;
struct spi_message;

void retrolcd_backlight_ignore_fbdev(struct backlight_device *backlight, bool ignore);
void retrolcd_led_close_sysfs(void *data);
bool retrolcd_spi_sets_polarity_late(const struct spi_device *spi);
int retrolcd_spi_sync_unselected(struct spi_device *spi, struct spi_message *message);
int retrolcd_fb_ioctl_unlocked(struct fb_info *info, unsigned int command, unsigned long arg,
			       int (*ioctl)(struct fb_info *, unsigned int, unsigned long));
void retrolcd_kmsg_read_before(u64 sequence, char *text, size_t size);

#endif
