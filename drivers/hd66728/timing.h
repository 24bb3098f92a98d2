/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HD66728_TIMING_H
#define HD66728_TIMING_H

#include "../bus/parallel.h"

/* For writes at Vcc = 1.8 V, the worst case. The 68- and 80-system buses agree. */
static const struct retrolcd_parallel_timing hd66728_parallel_timing = {
	.setup = 50,
	.pulse = 120,
	.hold = 20,
	.rest = 480,	/* makes up the cycle of 600 */
};

#endif
