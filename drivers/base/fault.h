/* SPDX-License-Identifier: GPL-2.0-only */
/* A fault that lasts, or that comes and goes, gets one line in the log. */
#ifndef RETROLCD_FAULT_H
#define RETROLCD_FAULT_H

#include <linux/ktime.h>

/* A fault is over once it has been absent for this long: twice the longest wait between tries. */
#define RETROLCD_FAULT_OVER_MS	60000

/* Call this whenever the fault is seen, and log if the result is true. @last_seen starts at 0. */
static inline bool retrolcd_fault_is_new(ktime_t *last_seen)
{
	ktime_t before = *last_seen;

	*last_seen = ktime_get();
	return !before || ktime_ms_delta(*last_seen, before) > RETROLCD_FAULT_OVER_MS;
}

#endif
