/* SPDX-License-Identifier: GPL-2.0-only */
/* The one to four HD61202s of an LCD module, on any link. The caller serialises. */
#ifndef HD61202_CHIPS_H
#define HD61202_CHIPS_H

#include <linux/minmax.h>

#include "../bus/parallel.h"
#include "../pixels/plan.h"

#define HD61202_COLUMNS		64
#define HD61202_PAGES		8
#define HD61202_DATA_LINES	8
#define HD61202_MAX_SELECT_LINES 4
#define HD61202_MIN_CLOCK_HZ	50000

#define HD61202_LAYOUT {							\
	.ram_columns = HD61202_COLUMNS, .ram_pages = HD61202_PAGES,		\
	.column_cost = 1, .page_cost = 1, .wraps = true,			\
}

#define HD61202_DISPLAY_OFF	0x3e
#define HD61202_DISPLAY_ON	0x3f
#define HD61202_SET_COLUMN	0x40	/* the datasheet's Y address */
#define HD61202_SET_PAGE	0xb8	/* the datasheet's X address */
#define HD61202_SET_START_LINE	0xc0

#define HD61202_STATUS_BUSY	BIT(7)
#define HD61202_STATUS_RESET	BIT(4)

/* The level of D/I. */
#define HD61202_INSTRUCTION	false
#define HD61202_DATA		true

struct hd61202_chips;

/* A way to the LCD module's pins: GPIOs, or an I2C backpack. */
struct hd61202_link {
	/* Puts the lines at rest, whatever their levels are thought to be. */
	int (*idle)(struct hd61202_chips *chips);
	/* Sends or queues one byte for the chips of @mask, once they are ready. */
	int (*write)(struct hd61202_chips *chips, unsigned int mask, bool rs, u8 value);
	/* Optional. Sends what is queued. With @check, also checks that all of it has arrived. */
	int (*flush)(struct hd61202_chips *chips, bool check);
};

/* In a mask of chips, bit n is chip n from the left. */
struct hd61202_chips {
	const struct hd61202_link *link;
	unsigned int count;
	u32 codes[RETROLCD_MAX_CHIPS];	/* for each chip, the value of the select lines */
	bool own_lines;		/* each chip has its own select, so several can share a strobe */
	bool one_by_one;	/* but for now they must not: see hd61202_may_share() */
	bool slow_selects;	/* a change of the selects takes longer than a chip is busy */
	u32 busy_ns;		/* the longest that a byte keeps a chip busy */
	u64 *bytes;		/* counts each byte that is written */

	/* Only for the link on GPIOs. */
	struct retrolcd_parallel bus;
	bool readback;				/* R/W may go high */
	ktime_t ready[RETROLCD_MAX_CHIPS];	/* when each chip's busy time is over */
	unsigned long *failed;	/* chips whose busy flag is stuck; they get timed waits */
};

/* The value of the select lines for the chips of @mask. */
static inline u32 hd61202_select(const struct hd61202_chips *chips, unsigned int mask)
{
	u32 select = 0;

	for (; mask; mask &= mask - 1)
		select |= chips->codes[__ffs(mask)];
	return select;
}

/* When the last of the chips of @mask will be ready. */
static inline ktime_t hd61202_ready_time(const struct hd61202_chips *chips, unsigned int mask)
{
	ktime_t ready = 0;

	for (; mask; mask &= mask - 1)
		ready = max(ready, chips->ready[__ffs(mask)]);
	return ready;
}

/* chips.c */
void hd61202_set_clock(struct hd61202_chips *chips, u32 hz);
/* Fills in what @layout needs to know of the select lines. */
void hd61202_describe_selects(const struct hd61202_chips *chips, struct retrolcd_layout *layout);
int hd61202_flush(struct hd61202_chips *chips, bool check);
/* Sends an instruction to every chip. */
int hd61202_command(struct hd61202_chips *chips, u8 instruction);
int hd61202_write_runs(struct hd61202_chips *chips, const struct retrolcd_run *runs,
		       unsigned int count);

/* gpio.c; the last two need readback */
extern const struct hd61202_link hd61202_gpio_link;
extern const struct retrolcd_parallel_timing hd61202_timing;
/* Returns once the chip is ready, or has been added to the failed chips. */
int hd61202_poll_busy(struct hd61202_chips *chips, unsigned int chip);
/* Returns a status or data byte, or a negative errno. It never polls the busy flag. */
int hd61202_read(struct hd61202_chips *chips, unsigned int chip, bool rs);

#endif
