// SPDX-License-Identifier: GPL-2.0-only
/* The time between two samples: as the file gives it, or as the times of the changes suggest. */
#include <math.h>

#include "capture.h"

/* Both ends of a gap were rounded to a nanosecond. */
#define ROUNDING_NS		1.01
/* With that allowance, any gap at all would be a multiple of a period shorter than this. */
#define MIN_ROUNDED_PERIOD_NS	10

/* The sample rates that analysers offer, slowest first. */
static const double usual_mhz[] = {
	0.1, 0.2, 0.25, 0.5, 1, 2, 2.5, 3, 4, 5, 6, 6.25, 8, 10, 12, 12.5, 16, 20, 24, 25, 32, 40,
	48, 50, 80, 100, 125, 200, 250, 500,
};

static struct {
	double rate;
	u64 ruled_out;		/* bit n is usual_mhz[n] */
	int64_t last_change;
	bool any_change;
} resolution;

void resolution_start(double rate)
{
	resolution.rate = rate;
}

/* Rules out each rate whose period does not divide the gap since the last change. */
void resolution_note_change(int64_t time)
{
	u64 candidates = ~resolution.ruled_out & ((1ULL << ARRAY_SIZE(usual_mhz)) - 1);

	if (!resolution.any_change || resolution.rate)
		candidates = 0;
	for (; candidates; candidates &= candidates - 1) {
		unsigned int i = __builtin_ctzll(candidates);
		double period = 1e3 / usual_mhz[i], gap = time - resolution.last_change;
		double slack = period == rint(period) || period < MIN_ROUNDED_PERIOD_NS ?
			       0 : ROUNDING_NS;

		if (fabs(gap - period * rint(gap / period)) > slack)
			resolution.ruled_out |= 1ULL << i;
	}
	resolution.any_change = true;
	resolution.last_change = time;
}

double resolution_ns(void)
{
	if (resolution.rate)
		return NS_PER_SECOND / resolution.rate;
	for (size_t i = 0; i < ARRAY_SIZE(usual_mhz); i++)
		if (!(resolution.ruled_out >> i & 1))
			return 1e3 / usual_mhz[i];
	return 1;
}

bool resolution_is_guess(void)
{
	return !resolution.rate;
}
