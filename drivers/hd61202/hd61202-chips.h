/* SPDX-License-Identifier: GPL-2.0-only */
/* The HD61202's instructions, for the one to four chips of a module. The caller serialises. */
#ifndef HD61202_CHIPS_H
#define HD61202_CHIPS_H

#include "../bus/parallel.h"
#include "../core/plan.h"

#define HD61202_COLUMNS		64
#define HD61202_PAGES		8

#define HD61202_DISPLAY_OFF	0x3e
#define HD61202_DISPLAY_ON	0x3f
#define HD61202_SET_COLUMN	0x40	/* the datasheet's Y address */
#define HD61202_SET_PAGE	0xb8	/* its X address */
#define HD61202_SET_START_LINE	0xc0

#define HD61202_STATUS_BUSY	BIT(7)
#define HD61202_STATUS_OFF	BIT(5)
#define HD61202_STATUS_RESET	BIT(4)

/* The level of D/I. */
#define HD61202_INSTRUCTION	false
#define HD61202_DATA		true

/**
 * struct hd61202_chips - a module's chips; a mask of them has bit n for chip n from the left
 * @dev: for messages
 * @bus: their pins
 * @count: how many
 * @codes: for each, the value of the select lines
 * @own_lines: each has a select line of its own, so several can take one byte
 * @readback: R/W may go high
 * @busy_ns: the longest that a byte keeps one busy
 * @ready: for each, when that is over
 * @unanswering: mask of those whose busy flag is stuck, and so gets no polling
 * @reported: mask of those that the log has named for it
 * @bytes: counts each byte written
 */
struct hd61202_chips {
	struct device *dev;
	struct retrolcd_parallel bus;
	unsigned int count;
	u32 codes[RETROLCD_MAX_CHIPS];
	bool own_lines, readback;
	u32 busy_ns;
	ktime_t ready[RETROLCD_MAX_CHIPS];
	unsigned int unanswering, reported;
	u64 *bytes;
};

void hd61202_set_clock(struct hd61202_chips *chips, u32 hz);
/* Fills in all of @layout but the glass and its strips. */
void hd61202_describe_ram(const struct hd61202_chips *chips, struct retrolcd_layout *layout);

/* Trusts no pin's level any more, and polls every chip again. */
int hd61202_resume_bus(struct hd61202_chips *chips);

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
