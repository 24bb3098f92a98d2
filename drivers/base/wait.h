/* SPDX-License-Identifier: GPL-2.0-only */
/* A wait ends at a deadline counted from a signal's edge, so other work shortens the wait. */
#ifndef RETROLCD_WAIT_H
#define RETROLCD_WAIT_H

#include <linux/ktime.h>

/* Set once a panic is being shown. From then on nothing may sleep or take a lock. */
extern bool retrolcd_panicking;

/* Replaces ktime_get(), which in a panic could wait for a CPU that has been stopped. */
static inline ktime_t retrolcd_now(void)
{
	return ktime_get_mono_fast_ns();
}

static inline ktime_t retrolcd_after(u32 ns)
{
	return ktime_add_ns(retrolcd_now(), ns);
}

/* Spins if @deadline is near and sleeps if it is not. */
void retrolcd_wait_until(ktime_t deadline);

static inline void retrolcd_wait(u32 ns)
{
	retrolcd_wait_until(retrolcd_after(ns));
}

#endif
