/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A panel's GPIO outputs as the bits of one word. Unchanged lines are skipped, and on an expander
 * the lines that change together go in one transfer. Levels are logical: 1 means asserted.
 * Every call may sleep, and the caller serialises.
 */
#ifndef RETROLCD_PINS_H
#define RETROLCD_PINS_H

#include <linux/bitops.h>
#include <linux/types.h>

#define RETROLCD_MAX_PINS	24

struct device;
struct gpio_desc;

/* This starts zeroed. Line n is bit n of each mask. */
struct retrolcd_pins {
	struct gpio_desc *lines[RETROLCD_MAX_PINS];
	unsigned int count;
	u32 levels;	/* what each line was last set to */
	u32 unknown;	/* lines that may not be at that level */
	u32 inputs;	/* lines that are not driven now */
	u32 floats;	/* lines that a powered chip would drive once the others are grounded */
	bool unpowered;	/* set this before taking lines, to have them start physically low */
	bool slow;	/* some line is on an expander */
	bool posted;	/* some line is behind a PCI link, so a write can arrive late */
};

/* The arguments of one retrolcd_pins_get(). */
struct retrolcd_pin_group {
	const char *name;
	unsigned int min, max;
	bool level;
	u32 *mask;
};

/* Places @value on the adjacent lines of @mask, which may be 0. */
static inline u32 retrolcd_pins_value(u32 mask, u32 value)
{
	return mask ? value << __ffs(mask) & mask : 0;
}

/*
 * Takes the @min to @max GPIOs of "@name-gpios" as managed outputs at @level, and sets @mask to
 * their bits. If @min is 0 the property may be absent, and @mask is then 0. Logs what is wrong.
 */
int retrolcd_pins_get(struct retrolcd_pins *pins, struct device *dev, const char *name,
		      unsigned int min, unsigned int max, bool level, u32 *mask);
int retrolcd_pins_get_groups(struct retrolcd_pins *pins, struct device *dev,
			     const struct retrolcd_pin_group *groups, unsigned int count);

/* Drives the lines of @mask, including any that were inputs. */
int retrolcd_pins_set(struct retrolcd_pins *pins, u32 mask, u32 levels);
/* Stops driving the lines of @mask. */
int retrolcd_pins_release(struct retrolcd_pins *pins, u32 mask);
/* Returns the adjacent lines of @mask as a number, or a negative errno. */
int retrolcd_pins_read(struct retrolcd_pins *pins, u32 mask);
/*
 * An expander can lose its directions in a brown-out, and its driver resends them only when a
 * direction changes. So this makes @spare, which the chips now ignore, an input and then an output.
 */
int retrolcd_pins_resend_directions(struct retrolcd_pins *pins, u32 spare);
/* Drives the lines physically low, so that they feed no chip. Those in ->floats become inputs. */
int retrolcd_pins_ground(struct retrolcd_pins *pins);

/* Makes the next write skip no line, since an expander can lose a write in silence. */
static inline void retrolcd_pins_forget(struct retrolcd_pins *pins)
{
	pins->unknown = ~0U;
}

#endif
