/* SPDX-License-Identifier: GPL-2.0-only */
/* Between the NEC handshake and the links that carry its bytes. */
#ifndef RETROLCD_NEC_LINK_H
#define RETROLCD_NEC_LINK_H

#include <linux/ktime.h>

#include "pins.h"
#include "nec.h"

#define RETROLCD_NEC_MAX_SELECTS	4

/*
 * A way to move bytes. Each operation returns 0 or a negative errno. A link on GPIOs has only
 * @shift, which only sets levels and waits, so a panic can repeat the step that it interrupted.
 */
struct retrolcd_nec_link {
	unsigned int steps;	/* how many calls of @shift send one byte */
	int (*select)(struct retrolcd_nec *bus);	/* @deselect follows even if this fails */
	int (*shift)(struct retrolcd_nec *bus, u8 byte, unsigned int step);
	int (*deselect)(struct retrolcd_nec *bus);
};

/* A link that needs more state embeds this structure, zeroed. */
struct retrolcd_nec {
	const struct retrolcd_nec_link *link;
	const struct retrolcd_nec_timing *timing;
	struct retrolcd_pins *pins;
	u32 cs, cd;			/* masks of @pins */
	u32 clock, data;		/* for a link on GPIOs: SCK or STB, and the data lines */
	u32 parked, parked_levels;	/* lines that keep a given level between selections */
	struct gpio_desc *busy;		/* or NULL */

	bool selected;
	bool left_selected;		/* the link failed to end the last selection */
	unsigned int line;		/* the select that is in use */
	u8 byte;			/* that is being sent */
	unsigned int steps_left;	/* of that byte */
	u32 busy_for;		/* how long the last byte or select can take; 0 once it is done */
	ktime_t busy_valid;	/* when BUSY becomes valid */
	ktime_t surely_busy;	/* a chip that took the byte is busy until then; set by links */
	ktime_t surely_ready;	/* when @busy_for is over */
	ktime_t may_deselect;
	ktime_t busy_floats;	/* when the last chip to be selected has released BUSY */
	ktime_t may_select[RETROLCD_NEC_MAX_SELECTS];
};

/* Takes cd-gpios, busy-gpios and up to @max_selects cs-gpios. Set link, timing and pins first. */
int retrolcd_nec_init(struct retrolcd_nec *bus, struct device *dev, unsigned int max_selects);
/* A managed bus, with those lines taken, for a link on GPIOs. Returns an ERR_PTR() on failure. */
struct retrolcd_nec *retrolcd_nec_alloc(struct device *dev, struct retrolcd_pins *pins,
					const struct retrolcd_nec_timing *timing,
					const struct retrolcd_nec_link *link);

#endif
