/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's supplies, its clock and its RESET line. */
#ifndef RETROLCD_POWER_H
#define RETROLCD_POWER_H

#include <linux/ktime.h>
#include <linux/notifier.h>

#include "../retrolcd.h"

struct retrolcd_power {
	struct retrolcd *lcd;
	const struct retrolcd_config *config;
	void (*retry)(struct retrolcd *lcd, int err);	/* wakes the worker */
	struct regulator *supply, *vlcd;	/* power-supply and vlcd-supply, or NULL */
	struct notifier_block notifier;		/* runs when the supply really goes off */
	struct retrolcd_pins pins;		/* holds the RESET GPIO, if there is one */
	u32 reset;				/* RESET's mask in @pins */

	bool supply_held, vlcd_on, clock_on;	/* this panel has them enabled */
	bool up;		/* the chips have left reset, and still have power and a clock */
	bool reset_unfinished;	/* an error has cut a reset short, so it must be repeated */
	unsigned long asleep;	/* chips that may be asleep, so the drive voltage must stay off */
	bool asleep_reported;

	struct mutex ground_lock;	/* the notifier and the worker can both ground the lines */
	int ground_error;		/* of the last try to ground them */
	ktime_t ground_failed_at;
};

int retrolcd_power_get_supply(struct retrolcd_power *power, struct retrolcd *lcd);
int retrolcd_power_init(struct retrolcd_power *power, const struct retrolcd_config *config,
			void (*retry)(struct retrolcd *lcd, int err));

/* The functions below need the bus lock. */
int retrolcd_power_on(struct retrolcd_power *power);
int retrolcd_power_reset(struct retrolcd_power *power);
/* Puts the lines at rest and releases RESET, with a whole reset only if the chips need one. */
int retrolcd_power_idle(struct retrolcd_power *power);
/* Switches the drive voltage on, unless that could put DC on the glass. */
int retrolcd_power_drive_glass(struct retrolcd_power *power);
/* Takes DC off the glass if the chips may have lost their clock. */
int retrolcd_power_protect_glass(struct retrolcd_power *power);
int retrolcd_power_off(struct retrolcd_power *power, enum retrolcd_target target, bool keep_supply);

#endif
