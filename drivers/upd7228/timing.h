/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef UPD7228_TIMING_H
#define UPD7228_TIMING_H

#include "../bus/nec.h"

/* Probe adds the busy time, which follows from the chip's clock. */
static const struct retrolcd_nec_timing upd7228_timing = {
	.sck_low = 450,
	.sck_high = 450,
	.busy_delay = 4000,	/* 3000, plus time for a voltage divider on BUSY to follow */
	.deselect = 4000,
};

#endif
