/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A Motorola-style (68-system) or Intel-style (80-system) bus on GPIOs. The chip takes a write as
 * the strobe is deasserted. Every call may sleep, and the caller serialises.
 */
#ifndef RETROLCD_PARALLEL_H
#define RETROLCD_PARALLEL_H

#include <linux/ktime.h>

#include "pins.h"

/* A chip's least times, in nanoseconds. */
struct retrolcd_parallel_timing {
	u32 setup;	/* from RS, R/W and the selects to the strobe */
	u32 pulse;	/* the strobe; must cover the data's set-up time, and a read's delay */
	u32 hold;	/* from the strobe's end to a change of any other line */
	u32 rest;	/* from the strobe's end to the next strobe; completes the cycle time */
};

/* The driver sets all but the last two members. The lines are masks of @pins, and 0 if absent. */
struct retrolcd_parallel {
	const struct retrolcd_parallel_timing *timing;
	struct retrolcd_pins *pins;
	u32 data, strobe, rs, cs;	/* the strobe is E or WR */
	u32 rw;				/* only retrolcd_parallel_read() asserts R/W */
	ktime_t last_strobe;		/* when the last strobe ended */
	ktime_t last_read;		/* when the data lines were last read */
};

/*
 * Makes one strobe, which starts no sooner than @ready. The select lines take the value @select,
 * and keep it afterwards. On a 4-bit bus, call this once for each nibble.
 */
int retrolcd_parallel_write(struct retrolcd_parallel *bus, u32 select, bool rs, u8 value,
			    ktime_t ready);
/* 68-system only. Returns the adjacent @bits of the value, or an errno. Leaves R/W deasserted. */
int retrolcd_parallel_read(struct retrolcd_parallel *bus, u32 select, bool rs, u8 bits,
			   ktime_t ready);
/* After an error, a repair or a loss of power: ends any strobe, and sets every line again. */
int retrolcd_parallel_idle(struct retrolcd_parallel *bus, u32 select);

#endif
