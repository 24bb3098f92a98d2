/* SPDX-License-Identifier: GPL-2.0-only */
/* A module whose pins are all on one MCP23017, which the driver has to itself. */
#ifndef HD61202_BACKPACK_H
#define HD61202_BACKPACK_H

#include "hd61202.h"
#include "mcp23017.h"

#define BACKPACK_DATA_LINES	8

/* Each is a mask of the expander's pins, and 0 if the line is not wired. */
struct backpack_pins {
	u16 data[BACKPACK_DATA_LINES], cs[HD61202_MAX_SELECT_LINES];
	u16 enable, rs, rw, reset, backlight;
	u16 address;		/* D/I and the selects */
	u16 active_low;		/* of the selects */
};

/**
 * struct backpack - a panel
 * @hd61202: its chips; their parallel bus is not used
 * @pins: the wiring
 * @mcp: the expander
 * @reset_due: the chips are to be reset before their next byte
 * @browned_out_at: when the expander was last found without its settings
 */
struct backpack {
	struct hd61202 hd61202;
	struct backpack_pins pins;
	struct mcp23017 mcp;
	bool reset_due;
	ktime_t browned_out_at;
};

static inline struct backpack *to_backpack(struct retrolcd *lcd)
{
	return container_of(lcd, struct backpack, hd61202.lcd);
}

/* backpack-probe.c */
int hd61202_backpack_parse(struct retrolcd *lcd);

#endif
