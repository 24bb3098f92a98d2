// SPDX-License-Identifier: GPL-2.0-only
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/sched.h>

#include "wait.h"

/* A shorter wait spins: a timer and two context switches would take about as long. */
#define SPIN_LIMIT_US	12
/* Waking takes at least this long, so a sleep ends that much early. */
#define WAKE_US		3
/* The Pi Zero's clock counts whole microseconds. */
#define LONGEST_TICK_NS	1000

bool retrolcd_panicking;
EXPORT_SYMBOL_GPL(retrolcd_panicking);

void retrolcd_wait_until(ktime_t deadline)
{
	ktime_t now = retrolcd_now();

	if (ktime_sub(now, deadline) > LONGEST_TICK_NS)
		return;
	if (ktime_sub(deadline, now) > SPIN_LIMIT_US * NSEC_PER_USEC && !retrolcd_panicking) {
		unsigned long us = ktime_us_delta(deadline, now) - WAKE_US;

		/* TASK_IDLE keeps a slow panel out of the load average. */
		usleep_range_state(us, us + us / 32, TASK_IDLE);
	}
	while (ktime_before(now, deadline))
		now = retrolcd_now();

	/* The deadline came from a reading that may have been a tick old, so wait one more tick. */
	while (retrolcd_now() == now)
		cpu_relax();
}
EXPORT_SYMBOL_GPL(retrolcd_wait_until);
