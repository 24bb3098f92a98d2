/* SPDX-License-Identifier: GPL-2.0-only */
/* A page's runs, as the instructions and data that each chip needs next. */
#ifndef HD61202_LANES_H
#define HD61202_LANES_H

#include "parallel.h"

/* The bytes that one page still owes to one chip, or to several that want the same. */
struct lane {
	const struct retrolcd_run *run, *end;
	unsigned int chips;
	int next;	/* counts the run's data from 0, after two places for its address */
};

enum { NEXT_PAGE = -2, NEXT_COLUMN };

/* In a byte of a lane, above its value. */
#define IS_DATA		BIT(8)

static inline bool lane_is_done(const struct lane *lane)
{
	return lane->run == lane->end;
}

static inline void lane_skip_unneeded(struct lane *lane)
{
	if (lane->next == NEXT_PAGE && !lane->run->set_page)
		lane->next++;
	if (lane->next == NEXT_COLUMN && !lane->run->set_column)
		lane->next++;
}

static inline void lane_advance(struct lane *lane)
{
	if (++lane->next == lane->run->length) {
		lane->run++;
		lane->next = NEXT_PAGE;
	}
	if (!lane_is_done(lane))
		lane_skip_unneeded(lane);
}

static inline unsigned int lane_byte(const struct lane *lane)
{
	const struct retrolcd_run *run = lane->run;

	if (lane->next == NEXT_PAGE)
		return HD61202_SET_PAGE | run->page;
	if (lane->next == NEXT_COLUMN)
		return HD61202_SET_COLUMN | run->column;
	return IS_DATA | run->ram[(run->column + lane->next) % HD61202_COLUMNS];
}

/* Chips that want the same runs get one lane if they may @share strobes, or else one each. */
static inline unsigned int split_into_lanes(const struct retrolcd_run *run, unsigned int count,
					    bool share, struct lane *lanes)
{
	const struct retrolcd_run *end = run + count, *first;
	struct lane *lane = lanes;
	unsigned int left;

	while (run < end) {
		for (first = run; run < end && run->chips == first->chips;)
			run++;
		for (left = first->chips; left; left &= ~lane++->chips) {
			*lane = (struct lane){ first, run, share ? left : left & -left, NEXT_PAGE };
			lane_skip_unneeded(lane);
		}
	}
	return lane - lanes;
}

/*
 * Takes @byte, the next of @first, and returns the chips that get it. If they can
 * share a strobe, those are the chips of every lane that is about to send this very byte.
 */
static inline unsigned int lanes_take(struct lane *lanes, unsigned int count,
				      const struct lane *first, unsigned int byte, bool share)
{
	unsigned int mask = 0;
	struct lane *lane;

	for (lane = lanes; lane < lanes + count; lane++) {
		if (lane == first || (share && !lane_is_done(lane) && lane_byte(lane) == byte)) {
			mask |= lane->chips;
			lane_advance(lane);
		}
	}
	return mask;
}

#endif
