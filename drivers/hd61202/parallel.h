/* SPDX-License-Identifier: GPL-2.0-only */
/* The bus to the one to four HD61202s of a module. The caller serialises. */
#ifndef HD61202_PARALLEL_H
#define HD61202_PARALLEL_H

#include "../bus/parallel.h"
#include "../core/plan.h"

#define HD61202_COLUMNS		64
#define HD61202_PAGES		8
#define HD61202_MIN_CLOCK_HZ	50000

#define HD61202_LAYOUT {							\
	.ram_columns = HD61202_COLUMNS, .ram_pages = HD61202_PAGES,		\
	.column_cost = 1, .page_cost = 1, .wraps = true,			\
}

#define HD61202_DISPLAY_OFF	0x3e
#define HD61202_DISPLAY_ON	0x3f
#define HD61202_SET_COLUMN	0x40	/* the datasheet's Y address */
#define HD61202_SET_PAGE	0xb8	/* its X address */
#define HD61202_SET_START_LINE	0xc0

#define HD61202_STATUS_BUSY	BIT(7)
#define HD61202_STATUS_RESET	BIT(4)

/* The level of D/I. */
#define HD61202_INSTRUCTION	false
#define HD61202_DATA		true

/**
 * struct hd61202_chips - a module's chips; a mask of them has bit n for chip n from the left
 * @bus: their pins
 * @count: how many
 * @codes: for each, the value of the select lines
 * @own_lines: each has a select line of its own, so several can take one byte
 * @one_by_one: for now they do not; see hd61202_may_share()
 * @readback: R/W may go high
 * @busy_ns: the longest that a byte keeps one busy
 * @ready: for each, when that is over
 * @failed: mask of those whose busy flag is stuck; they get timed waits, and no polling
 * @bytes: counts each byte written
 */
struct hd61202_chips {
	struct retrolcd_parallel bus;
	unsigned int count;
	u32 codes[RETROLCD_MAX_CHIPS];
	bool own_lines, one_by_one, readback;
	u32 busy_ns;
	ktime_t ready[RETROLCD_MAX_CHIPS];
	unsigned long *failed;
	u64 *bytes;
};

/*
 * On a module whose selects have the other polarity, a shared strobe selects no chip. So
 * only updates share. A start or a repair then shows the owner which scheme the module has.
 */
static inline bool hd61202_may_share(const struct hd61202_chips *chips)
{
	return chips->own_lines && !chips->one_by_one;
}

void hd61202_set_clock(struct hd61202_chips *chips, u32 hz);
/* Fills in what @layout needs to know of the select lines. */
void hd61202_describe_selects(const struct hd61202_chips *chips, struct retrolcd_layout *layout);

/* Trusts no pin's level any more. */
int hd61202_idle_bus(struct hd61202_chips *chips);
/* Returns once the chip is ready, or has failed. Needs readback. */
int hd61202_poll_busy(struct hd61202_chips *chips, unsigned int chip);

/* One byte, once the chips of @mask are ready. Several only if they have their own lines. */
int hd61202_write(struct hd61202_chips *chips, unsigned int mask, bool rs, u8 value);
/* A status or data byte, or a negative errno. Needs readback; never polls the busy flag. */
int hd61202_read(struct hd61202_chips *chips, unsigned int chip, bool rs);

/* Sends an instruction to every chip. */
int hd61202_command(struct hd61202_chips *chips, u8 instruction);
int hd61202_write_runs(struct hd61202_chips *chips, const struct retrolcd_run *runs,
		       unsigned int count);

/* Returns once no chip is busy. */
void hd61202_drain(struct hd61202_chips *chips);

#endif
