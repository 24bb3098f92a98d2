/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The differences between kernels. The rest of the code is written for the newest
 * kernel. probe.sh defines the HAVE_ flags, from the kernel's headers.
 */
#ifndef RETROLCD_COMPAT_H
#define RETROLCD_COMPAT_H

#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>

/* Defines @function_hook, a kmsg_dumper's dump that calls @function(dumper). */
#ifdef HAVE_KMSG_DUMP_DETAIL
#define COMPAT_DUMPER(function)									\
	static void function##_hook(struct kmsg_dumper *dumper, struct kmsg_dump_detail *detail) \
	{ function(dumper); }
#else
#define COMPAT_DUMPER(function)									\
	static void function##_hook(struct kmsg_dumper *dumper, enum kmsg_dump_reason why)	\
	{ function(dumper); }
#endif

/*
 * Defines @function_hook, a GPIO setter that calls @function, which returns an
 * errno. It belongs in the gpio_chip's member COMPAT_GPIO_SET.
 */
#if defined(HAVE_GPIO_SET_INT) || defined(HAVE_GPIO_SET_RV)
#define COMPAT_GPIO_SETTER(function)							\
	static int function##_hook(struct gpio_chip *chip, unsigned int line, int value)	\
	{ return function(chip, line, value); }
#else
#define COMPAT_GPIO_SETTER(function)							\
	static void function##_hook(struct gpio_chip *chip, unsigned int line, int value) \
	{ function(chip, line, value); }
#endif
#ifdef HAVE_GPIO_SET_RV
#define COMPAT_GPIO_SET set_rv
#else
#define COMPAT_GPIO_SET set
#endif

/* An older kernel does not report that a write to a GPIO has failed. */
#ifndef HAVE_GPIOD_SET_INT
#define gpiod_set_value(line, value) (gpiod_set_value(line, value), 0)
#endif

/* The member of an i2c_driver whose probe takes only the client. */
#ifdef HAVE_I2C_PROBE_NEW
#define COMPAT_I2C_PROBE probe_new
#else
#define COMPAT_I2C_PROBE probe
#endif

#ifndef HAVE_SPI_GET_CSGPIOD
#define spi_get_csgpiod(spi, index) ((&(spi)->cs_gpiod)[index])
#endif

#ifndef HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#endif
