/* SPDX-License-Identifier: GPL-2.0-only */
/* Borrows some of the header's GPIOs. In each mask, bit n is GPIO n. */
#ifndef RETROLCD_WIRING_LINES_H
#define RETROLCD_WIRING_LINES_H

#include "internal.h"

struct line_setting {
	uint32_t outputs;
	/* An output with its bit set is driven high, and an input is pulled up. */
	uint32_t high;
};

/* Returns NULL, or why the GPIOs cannot be had. */
const char *lines_check(uint32_t gpios);
/* Until lines_release(), a signal that ends the program first gives the GPIOs back. */
void lines_take(uint32_t gpios, struct line_setting rest);
/* Sets the lines, and makes that the setting to which they return. */
void lines_rest(struct line_setting rest);
/* Drives one line away from its resting level: for @seconds, or with 0 for no set time. */
void lines_flip(unsigned int gpio, unsigned int seconds);
uint32_t lines_read(void);
/* Leaves the GPIOs as they are after a boot. */
void lines_release(void);

#endif
