/* SPDX-License-Identifier: GPL-2.0-only */
/* What the core's files share. Chip drivers use retrolcd.h. */
#ifndef RETROLCD_CORE_H
#define RETROLCD_CORE_H

#include <linux/atomic.h>
#include <linux/kmsg_dump.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/ratelimit.h>
#include <linux/rtmutex.h>
#include <linux/workqueue.h>

#include "kms.h"
#include "retrolcd.h"

/**
 * struct retrolcd_wanted - what clients and settings ask for
 * @active: the CRTC is on
 * @forced: RETROLCD_ON, or the target that overrides @active
 * @invert: the attribute
 * @contrast: the attribute
 * @repair_ms: the attribute
 * @frame: the number of the last commit
 * @complete: no more damage is to come for it
 * @first_damage: when @picture first changed since the worker took it, or 0
 * @last_damage: when it last did
 * @picture: in the format of retrolcd.picture, but not inverted
 */
struct retrolcd_wanted {
	bool active;
	enum retrolcd_target forced;
	unsigned int invert, contrast, repair_ms;
	u64 frame;
	bool complete;
	ktime_t first_damage, last_damage;
	u8 picture[RETROLCD_MAX_PAGES * RETROLCD_MAX_COLUMNS];
};

/**
 * struct retrolcd_power - the supplies, the clock and RESET
 * @supply: power-supply, or NULL
 * @vlcd: vlcd-supply, the drive voltage, or NULL
 * @notifier: tells when it really goes off, whoever switches it
 * @pins: holds RESET, if that is wired
 * @reset: its mask
 * @supply_held: we have @supply enabled
 * @vlcd_on: we have the drive voltage enabled
 * @clock_on: we have the clock enabled
 * @up: the chips have been reset and still have power and a clock
 * @asleep: mask of the chips that may be in a sleep that forbids the drive voltage
 * @dark_reported: the log has said so
 * @ground_lock: the notifier and the worker can both take the lines low
 * @ground_error: the result of the last try to do that
 * @ground_failed_at: when a try last failed
 */
struct retrolcd_power {
	struct regulator *supply, *vlcd;
	struct notifier_block notifier;
	struct retrolcd_pins pins;
	u32 reset;
	bool supply_held, vlcd_on, clock_on, up;
	unsigned long asleep;
	bool dark_reported;
	struct mutex ground_lock;	/* see above */
	int ground_error;
	ktime_t ground_failed_at;
};

struct retrolcd_health {
	u64 frames, bytes_saved, scrolls, errors, repairs, bus_ns;
	int last_error;
	unsigned long reported;		/* the failed chips that the log has named */
	ktime_t error_at, failed_at;	/* when each kind of fault was last seen */
};

struct retrolcd_core {
	struct retrolcd *lcd;
	struct retrolcd_kms kms;
	struct ratelimit_state write_limit;
	struct kmsg_dumper dumper;
	atomic_t work;			/* RETROLCD_DRAW and so on */

	struct rt_mutex lock;		/* never held across the bus, so a commit does not wait */
	struct retrolcd_wanted wanted;

	/* The worker's own. */
	struct workqueue_struct *queue;
	struct work_struct kick;
	struct delayed_work late_kick, timer;
	ktime_t deadline;		/* of the timer */
	u64 frame;			/* the one in retrolcd.picture */
	bool lit;			/* the backlight is on, and a message may scroll */
	struct backlight_device *backlight;
	struct list_head backlight_user;
	struct device_node *late_backlight;
	struct delayed_work backlight_retry;
	unsigned int retry_ms;
	ktime_t backlight_failed_at;

	/*
	 * Guards the rest; only the worker changes the state. An rt_mutex lends the keypad's
	 * priority to the worker, and goes to the task that has waited longest.
	 */
	struct rt_mutex bus_lock;
	struct retrolcd_state state;
	struct retrolcd_power power;
	struct retrolcd_health health;
	struct retrolcd_plan plan;
	bool scroll_due;		/* the chips may not have the planner's offset */
};

static inline size_t retrolcd_picture_size(const struct retrolcd *lcd)
{
	return DIV_ROUND_UP(lcd->layout.height, RETROLCD_PAGE_ROWS) * lcd->layout.width;
}

/* backlight.c */
int retrolcd_backlight_init(struct retrolcd *lcd);
void retrolcd_backlight_follow(struct retrolcd *lcd);

/* debugfs.c */
void retrolcd_debugfs_init(struct retrolcd *lcd);

/* device.c */
int retrolcd_probe(struct device *dev, struct spi_device *spi);

/* panic.c */
int retrolcd_panic_init(struct retrolcd *lcd);

/* power.c; the last six are called under the bus lock */
int retrolcd_power_get_supply(struct retrolcd *lcd);
int retrolcd_power_init(struct retrolcd *lcd);
int retrolcd_power_on(struct retrolcd *lcd);
int retrolcd_power_reset(struct retrolcd *lcd);
int retrolcd_power_idle(struct retrolcd *lcd);
int retrolcd_power_drive_glass(struct retrolcd *lcd);
int retrolcd_power_protect_glass(struct retrolcd *lcd);
int retrolcd_power_off(struct retrolcd *lcd, enum retrolcd_target target);

/* steps.c */
void retrolcd_steps_init(struct retrolcd *lcd);
void retrolcd_run_step(struct retrolcd *lcd, enum retrolcd_phase phase);
void retrolcd_restart_in_panic(struct retrolcd *lcd);

/* sysfs.c */
int retrolcd_sysfs_mark(struct device *dev);

/* worker.c */
int retrolcd_worker_init(struct retrolcd *lcd);
void retrolcd_queue_work(struct retrolcd *lcd, unsigned int work);
void retrolcd_force(struct retrolcd *lcd, enum retrolcd_target target);

#endif
