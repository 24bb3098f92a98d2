/* SPDX-License-Identifier: GPL-2.0-only */
/* The engine's state, which worker.c and steps.c share. */
#ifndef RETROLCD_ENGINE_PRIVATE_H
#define RETROLCD_ENGINE_PRIVATE_H

#include <linux/atomic.h>
#include <linux/workqueue.h>

#include "engine.h"
#include "power.h"
#include "state.h"

/* What clients and settings ask for. */
struct retrolcd_wanted {
	bool active;			/* the CRTC is on */
	enum retrolcd_target forced;	/* RETROLCD_ON, or the target that overrides the CRTC */
	unsigned int settings[RETROLCD_SETTINGS];
	u64 frame;			/* the number of the last commit */
	bool complete;			/* no more damage will come for that frame */
	ktime_t first_damage;		/* the first since the worker took the picture, or 0 */
	ktime_t last_damage;
	u8 picture[RETROLCD_MAX_PAGES * RETROLCD_MAX_COLUMNS];	/* never inverted */
};

/*
 * Both locks are rt_mutexes, so that a waiting keypad lends its priority to their holders.
 * At equal priority the longest waiter gets an rt_mutex, so the worker cannot hog the bus.
 */
struct retrolcd_engine {
	struct retrolcd *lcd;
	const struct retrolcd_callbacks *callbacks;
	struct retrolcd_config config;
	atomic_t work;			/* RETROLCD_DRAW and the like */

	struct rt_mutex wanted_lock;	/* never held across the bus, so a commit does not wait */
	struct retrolcd_wanted wanted;

	/* Anyone may queue a kick. Only the worker uses @timer, @deadline, @frame and @lit. */
	struct workqueue_struct *queue;
	struct work_struct kick;
	struct delayed_work late_kick, timer;
	ktime_t deadline;		/* of the timer */
	u64 frame;			/* the number of the frame in retrolcd.picture */
	bool lit;			/* as last told to the lit_changed callback */

	struct rt_mutex bus_lock;	/* guards the rest; only the worker changes the state */
	struct retrolcd_state state;
	struct retrolcd_power power;
	struct retrolcd_plan plan;
	bool scroll_due;		/* the chips may not have the planner's scroll offset */
	struct retrolcd_counters counters;
	unsigned long reported;		/* the failed chips that the log has named */
	ktime_t error_at, failed_at;	/* when a bus error, and a failed chip, were last seen */
};

/* steps.c; both need the bus lock */
void retrolcd_run_phase(struct retrolcd_engine *engine, enum retrolcd_phase phase);
void retrolcd_report_error(struct retrolcd_engine *engine, int err);

#endif
