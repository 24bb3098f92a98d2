/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every place where retrolcd reaches into another subsystem, each with its reason. The functions
 * are inline, so that a subsystem is needed only if its caller is built.
 */
#ifndef RETROLCD_WORKAROUNDS_H
#define RETROLCD_WORKAROUNDS_H

#include <linux/backlight.h>
#include <linux/fb.h>
#include <linux/kmsg_dump.h>
#include <linux/leds.h>
#include <linux/spi/spi.h>

#include "guard.h"

/*
 * The backlight class counts the unblanked framebuffers of all displays, and switches every
 * backlight off when the count reaches 0. Adding FB_MAX keeps the count from reaching 0.
 */
static inline void retrolcd_backlight_ignore_fbdev(struct backlight_device *backlight, bool ignore)
{
	guard(mutex)(&backlight->ops_lock);
	backlight->use_count = max(backlight->use_count + (ignore ? FB_MAX : -FB_MAX), 0);
}

/*
 * When an LED is unregistered, the LED core drops the trigger before it removes the file
 * "trigger". A write in between would leave a trigger on freed memory, so refuse writes first.
 */
static inline void retrolcd_led_close_sysfs(void *data)
{
	struct led_classdev *led = data;

	guard(mutex)(&led->led_access);
	led_sysfs_disable(led);
}

/*
 * No flag says when an SPI controller sets the clock's polarity. Only its prepare_message hook
 * runs before the select falls, so a controller without that hook must set the polarity later.
 */
static inline bool retrolcd_spi_sets_polarity_late(const struct spi_device *spi)
{
	return spi->controller->transfer_one && !spi->controller->prepare_message;
}

/*
 * Sends a message with the select GPIO left high; the caller has locked the controller's bus.
 * A transfer's cs_off flag would not do, as the Pi 5's controller shifts only while its built-in
 * select is active. With SPI_NO_CS the SPI core sets the built-in select, but not the GPIO.
 */
static inline int retrolcd_spi_sync_unselected(struct spi_device *spi, struct spi_message *message)
{
	u32 mode = spi->mode;
	int err;

	spi->mode = mode | SPI_NO_CS;
	err = spi_sync_locked(spi, message);
	spi->mode = mode;
	return err;
}

/*
 * The fbdev core calls a driver's ioctl with the framebuffer's lock held. Other programs need
 * that lock, and some take the console's lock first, so an ioctl that sleeps must drop it.
 */
static inline int
retrolcd_fb_ioctl_unlocked(struct fb_info *info, unsigned int command, unsigned long arg,
			   int (*ioctl)(struct fb_info *, unsigned int, unsigned long))
{
	int err;

	unlock_fb_info(info);
	err = ioctl(info, command, arg);
	lock_fb_info(info);
	return err;
}

/* A kmsg dumper can ask only for the log's newest lines, so move the iterator's end back. */
static inline void retrolcd_kmsg_read_before(u64 sequence, char *text, size_t size)
{
	struct kmsg_dump_iter iter;
	size_t length = 0;

	kmsg_dump_rewind(&iter);
	iter.next_seq = sequence;
	kmsg_dump_get_buffer(&iter, false, text, size - 1, &length);
	text[length] = '\0';
}

#endif
