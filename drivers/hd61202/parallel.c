// SPDX-License-Identifier: GPL-2.0-only
#include <linux/minmax.h>

#include "../base/wait.h"
#include "lanes.h"

#define BUSY_CLOCKS	3
/* Many times the busy time at the slowest clock. */
#define BUSY_TIMEOUT_NS	(2 * NSEC_PER_MSEC)

static const struct retrolcd_parallel_timing hd61202_timing = {
	.setup = 140,	/* tAS */
	.pulse = 450,	/* PWEH, which covers tDSW and tDDR */
	.hold = 20,	/* tDHR, which covers tAH and tDHW */
	.rest = 550,	/* the rest of tCYC, which covers PWEL */
};

void hd61202_set_clock(struct hd61202_chips *chips, u32 hz)
{
	chips->bus.timing = &hd61202_timing;
	chips->busy_ns = BUSY_CLOCKS * DIV_ROUND_UP((u32)NSEC_PER_SEC, hz);
}

void hd61202_describe_selects(const struct hd61202_chips *chips, struct retrolcd_layout *layout)
{
	layout->chip_count = chips->count;
	layout->scroll_cost = chips->own_lines ? 1 : chips->count;
	layout->shares = chips->own_lines;
}

int hd61202_idle_bus(struct hd61202_chips *chips)
{
	unsigned int chip;
	int err = retrolcd_parallel_idle(&chips->bus, 0);

	/* That may have ended a strobe which an error had left open. */
	for (chip = 0; chip < chips->count; chip++)
		chips->ready[chip] = retrolcd_after(chips->busy_ns);
	return err;
}

static unsigned int all_of(const struct hd61202_chips *chips)
{
	return BIT(chips->count) - 1;
}

static ktime_t ready_time(const struct hd61202_chips *chips, unsigned int mask)
{
	ktime_t ready = 0;

	for (; mask; mask &= mask - 1)
		ready = max(ready, chips->ready[__ffs(mask)]);
	return ready;
}

static void mark_busy(struct hd61202_chips *chips, unsigned int mask)
{
	for (; mask; mask &= mask - 1)
		chips->ready[__ffs(mask)] = ktime_add_ns(chips->bus.last_strobe, chips->busy_ns);
}

void hd61202_drain(struct hd61202_chips *chips)
{
	retrolcd_wait_until(ready_time(chips, all_of(chips)));
}

int hd61202_read(struct hd61202_chips *chips, unsigned int chip, bool rs)
{
	int value = retrolcd_parallel_read(&chips->bus, chips->codes[chip], rs, U8_MAX,
					   rs == HD61202_DATA ? chips->ready[chip] : 0);

	if (rs == HD61202_DATA)
		mark_busy(chips, BIT(chip));
	return value;
}

/* A chip that never gets ready falls back to timed waits, so that it stalls no other. */
int hd61202_poll_busy(struct hd61202_chips *chips, unsigned int chip)
{
	ktime_t start = retrolcd_now();

	while (!(*chips->failed & BIT(chip))) {
		s64 waited = ktime_to_ns(ktime_sub(retrolcd_now(), start));
		int status = hd61202_read(chips, chip, HD61202_INSTRUCTION);

		if (status < 0)
			return status;
		if (!(status & (HD61202_STATUS_BUSY | HD61202_STATUS_RESET))) {
			chips->ready[chip] = 0;
			break;
		}
		if (waited > BUSY_TIMEOUT_NS) {
			*chips->failed |= BIT(chip);
		} else if (waited > chips->busy_ns) {
			/* It is late: ask ever less often, which soon means sleeping. */
			retrolcd_wait(waited);
		}
	}
	return 0;
}

int hd61202_write(struct hd61202_chips *chips, unsigned int mask, bool rs, u8 value)
{
	/* A poll turns eight lines round twice: on an expander, too dear for each data byte. */
	bool poll = chips->readback && (rs == HD61202_INSTRUCTION || !chips->bus.pins->slow);
	unsigned int left;
	u32 select = 0;
	int err;

	for (left = mask; left; left &= left - 1) {
		err = poll ? hd61202_poll_busy(chips, __ffs(left)) : 0;
		if (err)
			return err;
		select |= chips->codes[__ffs(left)];
	}

	err = retrolcd_parallel_write(&chips->bus, select, rs, value, ready_time(chips, mask));
	mark_busy(chips, mask);
	++*chips->bytes;
	return err;
}

int hd61202_command(struct hd61202_chips *chips, u8 instruction)
{
	unsigned int chip;
	int err = 0;

	if (hd61202_may_share(chips))
		return hd61202_write(chips, all_of(chips), HD61202_INSTRUCTION, instruction);

	for (chip = 0; chip < chips->count && !err; chip++)
		err = hd61202_write(chips, BIT(chip), HD61202_INSTRUCTION, instruction);
	return err;
}

/*
 * Taking turns feeds one chip while the others are busy. On an expander no chip
 * is ever kept waiting for, and each change of the selects costs a transfer.
 */
static struct lane *next_lane(const struct hd61202_chips *chips, struct lane *lanes,
			      unsigned int count)
{
	struct lane *lane, *next = NULL;

	for (lane = lanes; lane < lanes + count; lane++) {
		if (lane_is_done(lane))
			continue;
		if (chips->bus.pins->slow)
			return lane;
		if (!next || ready_time(chips, lane->chips) < ready_time(chips, next->chips))
			next = lane;
	}
	return next;
}

int hd61202_write_runs(struct hd61202_chips *chips, const struct retrolcd_run *runs,
		       unsigned int count)
{
	struct lane lanes[RETROLCD_MAX_CHIPS], *first;
	bool share = hd61202_may_share(chips);
	unsigned int lane_count = split_into_lanes(runs, count, share, lanes);

	while ((first = next_lane(chips, lanes, lane_count))) {
		unsigned int byte = lane_byte(first);
		unsigned int mask = lanes_take(lanes, lane_count, first, byte, share);
		int err = hd61202_write(chips, mask, byte & IS_DATA, byte);

		if (err)
			return err;
	}
	return 0;
}
