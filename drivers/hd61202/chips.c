// SPDX-License-Identifier: GPL-2.0-only
/* Decides which chips get which byte next. A link then carries the byte. */
#include "chips.h"

#define BUSY_CLOCKS	3

/* In a lane's byte, this bit above the value means data and not an instruction. */
#define IS_DATA		BIT(8)

/* A lane is the queue of a page's unsent bytes for one chip, or for chips with the same runs. */
struct hd61202_lane {
	const struct retrolcd_run *run, *end;
	unsigned int chips;
	int next;	/* the index of the run's next data byte, or NEXT_PAGE or NEXT_COLUMN */
};

enum { NEXT_PAGE = -2, NEXT_COLUMN };

void hd61202_set_clock(struct hd61202_chips *chips, u32 hz)
{
	chips->busy_ns = BUSY_CLOCKS * DIV_ROUND_UP((u32)NSEC_PER_SEC, hz);
}

void hd61202_describe_selects(const struct hd61202_chips *chips, struct retrolcd_layout *layout)
{
	layout->chip_count = chips->count;
	layout->scroll_cost = chips->own_lines ? 1 : chips->count;
	layout->shares = chips->own_lines;
}

/*
 * If an LCD module's selects have the other polarity, a shared strobe selects no chip. So only
 * updates share strobes. A start or a repair still draws, so the owner can see the fault.
 */
static bool hd61202_may_share(const struct hd61202_chips *chips)
{
	return chips->own_lines && !chips->one_by_one;
}

int hd61202_flush(struct hd61202_chips *chips, bool check)
{
	return chips->link->flush ? chips->link->flush(chips, check) : 0;
}

int hd61202_command(struct hd61202_chips *chips, u8 instruction)
{
	unsigned int left = BIT(chips->count) - 1, mask;
	int err = 0;

	for (; left && !err; left &= ~mask) {
		mask = hd61202_may_share(chips) ? left : BIT(__ffs(left));
		err = chips->link->write(chips, mask, HD61202_INSTRUCTION, instruction);
	}
	return err ?: hd61202_flush(chips, true);
}

static bool hd61202_lane_is_done(const struct hd61202_lane *lane)
{
	return lane->run == lane->end;
}

static void hd61202_lane_skip_address(struct hd61202_lane *lane)
{
	if (lane->next == NEXT_PAGE && !lane->run->set_page)
		lane->next++;
	if (lane->next == NEXT_COLUMN && !lane->run->set_column)
		lane->next++;
}

static void hd61202_lane_advance(struct hd61202_lane *lane)
{
	if (++lane->next == lane->run->length) {
		lane->run++;
		lane->next = NEXT_PAGE;
	}
	if (!hd61202_lane_is_done(lane))
		hd61202_lane_skip_address(lane);
}

static unsigned int hd61202_lane_byte(const struct hd61202_lane *lane)
{
	const struct retrolcd_run *run = lane->run;

	if (lane->next == NEXT_PAGE)
		return HD61202_SET_PAGE | run->page;
	if (lane->next == NEXT_COLUMN)
		return HD61202_SET_COLUMN | run->column;
	return IS_DATA | run->ram[(run->column + lane->next) % HD61202_COLUMNS];
}

/* Chips with the same runs get one lane if they may @share strobes. Returns the lanes' end. */
static struct hd61202_lane *hd61202_fill_lanes(const struct retrolcd_run *run, unsigned int count,
					       bool share, struct hd61202_lane *lane)
{
	const struct retrolcd_run *end = run + count, *first;
	unsigned int left;

	while (run < end) {
		first = run;
		while (run < end && run->chips == first->chips)
			run++;
		for (left = first->chips; left; left &= ~lane->chips, lane++) {
			*lane = (struct hd61202_lane){ first, run, left, NEXT_PAGE };
			if (!share)
				lane->chips = BIT(__ffs(left));
			hd61202_lane_skip_address(lane);
		}
	}
	return lane;
}

/*
 * Picks the lane whose chips are ready first, so that one chip is fed while the others are busy.
 * Where the selects are slow, it is faster to finish one lane before starting the next.
 */
static struct hd61202_lane *hd61202_next_lane(const struct hd61202_chips *chips,
					      struct hd61202_lane *lane, struct hd61202_lane *end)
{
	struct hd61202_lane *next = NULL;

	for (; lane < end; lane++) {
		if (hd61202_lane_is_done(lane))
			continue;
		if (chips->slow_selects)
			return lane;
		if (!next ||
		    hd61202_ready_time(chips, lane->chips) < hd61202_ready_time(chips, next->chips))
			next = lane;
	}
	return next;
}

int hd61202_write_runs(struct hd61202_chips *chips, const struct retrolcd_run *runs,
		       unsigned int count)
{
	struct hd61202_lane lanes[RETROLCD_MAX_CHIPS], *end, *first, *lane;
	bool share = hd61202_may_share(chips);

	end = hd61202_fill_lanes(runs, count, share, lanes);
	while ((first = hd61202_next_lane(chips, lanes, end))) {
		unsigned int byte = hd61202_lane_byte(first), mask = 0;
		int err;

		/* Any other lane whose next byte is the same takes it in the same strobe. */
		for (lane = lanes; lane < end; lane++) {
			if (lane == first || (share && !hd61202_lane_is_done(lane) &&
					      hd61202_lane_byte(lane) == byte)) {
				mask |= lane->chips;
				hd61202_lane_advance(lane);
			}
		}
		err = chips->link->write(chips, mask, byte & IS_DATA, byte);
		if (err)
			return err;
	}
	return hd61202_flush(chips, false);
}
