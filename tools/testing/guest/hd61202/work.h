/* SPDX-License-Identifier: GPL-2.0-only */
/* Workloads for a 128x64 panel. The tests check their cost, and the benchmark prints it. */
#ifndef HD61202_WORK_H
#define HD61202_WORK_H

#include "hd61202.h"

/* Means over the work's steps. */
struct cost {
	double strobes, bus_us, cpu_us, breaches;
	double whole_us;	/* by retrolcd's own count, with its planning and checks */
	double least_strobes;
	double least_waits;	/* busy times of the busier chip */
};

struct meter;

struct work {
	const char *name, *title;
	unsigned int target;	/* in strobes */
	void (*run)(struct meter *meter, int argument);
	int argument;
};

extern const struct work works[7], slow_works[1];

/*
 * Works on any driver's framebuffer of 16 or 32 bits. @exact is for retrolcd: the glass is
 * checked after each step. Without @exact, breaches are counted and forgiven.
 */
struct cost work_measure(const struct work *work, struct panel *panel, bool exact);

#endif
