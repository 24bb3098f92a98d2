// SPDX-License-Identifier: GPL-2.0-only
/* A panel's one worker. It hands requests to the state machine, and runs the phases it gets. */
#include <linux/export.h>
#include <linux/slab.h>

#include "../base/wait.h"
#include "private.h"

/* One redraw can arrive in several commits. The worker waits for a gap of this length... */
#define SETTLE_QUIET_MS		5
/* ...but no longer than this in all. */
#define SETTLE_LIMIT_MS		18
#define LATE_KICK_MS		20

static enum retrolcd_target retrolcd_wanted_target(const struct retrolcd_wanted *wanted)
{
	if (wanted->forced != RETROLCD_ON)
		return wanted->forced;
	return wanted->active ? RETROLCD_ON : RETROLCD_BLANKED;
}

/* Returns when the wait for more damage ends, or 0 after a flip or with the display off. */
static ktime_t retrolcd_settled_at(struct retrolcd_engine *engine)
{
	const struct retrolcd_wanted *wanted = &engine->wanted;

	guard(rt_mutex)(&engine->wanted_lock);
	if (!wanted->first_damage || wanted->complete ||
	    retrolcd_wanted_target(wanted) != RETROLCD_ON || !retrolcd_state_is_lit(&engine->state))
		return 0;
	return min(ktime_add_ms(wanted->last_damage, SETTLE_QUIET_MS),
		   ktime_add_ms(wanted->first_damage, SETTLE_LIMIT_MS));
}

static void retrolcd_copy_wanted(struct retrolcd_engine *engine, u8 *picture)
{
	size_t size = retrolcd_picture_size(engine->lcd), i;

	lockdep_assert_held(&engine->wanted_lock);
	memcpy(picture, engine->wanted.picture, size);
	for (i = 0; engine->wanted.settings[RETROLCD_INVERT] && i < size; i++)
		picture[i] ^= 0xff;
}

void retrolcd_engine_read_picture(struct retrolcd *lcd, u8 *picture)
{
	guard(rt_mutex)(&lcd->engine->wanted_lock);
	retrolcd_copy_wanted(lcd->engine, picture);
}

static void retrolcd_take_picture(struct retrolcd_engine *engine)
{
	struct retrolcd_wanted *wanted = &engine->wanted;
	struct retrolcd *lcd = engine->lcd;

	retrolcd_copy_wanted(engine, lcd->picture);
	lcd->contrast = wanted->settings[RETROLCD_CONTRAST];
	wanted->complete = false;
	wanted->first_damage = 0;
}

static struct retrolcd_request retrolcd_take_request(struct retrolcd_engine *engine)
{
	struct retrolcd_request request = { .in_use = engine->config.in_use };

	/* Keys that wake the system need the chip during the suspend. */
	if (device_may_wakeup(engine->lcd->dev))
		request.in_use |= BIT(RETROLCD_SUSPENDED);

	guard(rt_mutex)(&engine->wanted_lock);
	request.target = retrolcd_wanted_target(&engine->wanted);
	request.work = atomic_xchg(&engine->work, 0);
	request.repair_ms = engine->wanted.settings[RETROLCD_REPAIR_MS];
	if (request.work & RETROLCD_DRAW) {
		engine->frame = engine->wanted.frame;
		/* Before registration the target is OFF, and the layout is not complete. */
		if (request.target != RETROLCD_OFF)
			retrolcd_take_picture(engine);
	}
	return request;
}

/* The backlight may be on a GPIO that the panel itself provides, so the bus must be free. */
static void retrolcd_set_lit(struct retrolcd_engine *engine, bool lit)
{
	if (engine->lit == lit)
		return;
	engine->lit = lit;
	retrolcd_unlock_bus(engine->lcd);
	engine->callbacks->lit_changed(engine->lcd, lit);
	retrolcd_lock_bus(engine->lcd);
}

static enum retrolcd_phase retrolcd_run_next_phase(struct retrolcd_engine *engine)
{
	struct retrolcd_request request;
	enum retrolcd_phase phase;
	ktime_t settled;

	while (ktime_after(settled = retrolcd_settled_at(engine), ktime_get()))
		retrolcd_wait_until(settled);

	guard(retrolcd_bus)(engine->lcd);
	request = retrolcd_take_request(engine);
	phase = retrolcd_state_next(&engine->state, &request, ktime_get());

	/* Do not wait for the STOP phase: on a failing bus it may never come. */
	if (engine->state.target != RETROLCD_ON)
		retrolcd_set_lit(engine, false);
	if (phase != RETROLCD_PHASE_IDLE)
		retrolcd_run_phase(engine, phase);
	if (engine->state.phase == RETROLCD_PHASE_UPDATE)
		retrolcd_set_lit(engine, true);
	return phase;
}

static void retrolcd_set_timer(struct retrolcd_engine *engine)
{
	ktime_t deadline = retrolcd_state_deadline(&engine->state);
	s64 ms;

	if (deadline == engine->deadline && delayed_work_pending(&engine->timer))
		return;

	engine->deadline = deadline;
	if (deadline == KTIME_MAX) {
		cancel_delayed_work(&engine->timer);
		return;
	}
	/* Add a jiffy, since part of the current jiffy has already passed. */
	ms = max_t(s64, ktime_ms_delta(deadline, ktime_get()), 0);
	mod_delayed_work(engine->queue, &engine->timer, msecs_to_jiffies(ms) + 1);
}

static void retrolcd_run_until_idle(struct retrolcd_engine *engine)
{
	enum retrolcd_phase phase;

	do {
		phase = retrolcd_run_next_phase(engine);
		if (phase == RETROLCD_PHASE_UPDATE || phase == RETROLCD_PHASE_IDLE)
			engine->callbacks->frame_done(engine->lcd, engine->frame);
		/* Return, so that flush_work() can finish. The queued work continues. */
		if (phase == RETROLCD_PHASE_UPDATE && work_pending(&engine->kick))
			return;
	} while (phase != RETROLCD_PHASE_IDLE);
	retrolcd_set_timer(engine);
}

static void retrolcd_kicked(struct work_struct *work)
{
	retrolcd_run_until_idle(container_of(work, struct retrolcd_engine, kick));
}

static void retrolcd_timer_due(struct work_struct *work)
{
	retrolcd_run_until_idle(container_of(work, struct retrolcd_engine, timer.work));
}

static void retrolcd_kicked_late(struct work_struct *work)
{
	retrolcd_kick(container_of(work, struct retrolcd_engine, late_kick.work)->lcd);
}

static void retrolcd_queue_work(struct retrolcd_engine *engine, unsigned int work)
{
	atomic_or(work, &engine->work);
	queue_work(engine->queue, &engine->kick);
}

void retrolcd_kick(struct retrolcd *lcd)
{
	retrolcd_queue_work(lcd->engine, RETROLCD_DRAW);
}
EXPORT_SYMBOL_GPL(retrolcd_kick);

void retrolcd_kick_later(struct retrolcd *lcd)
{
	queue_delayed_work(lcd->engine->queue, &lcd->engine->late_kick,
			   msecs_to_jiffies(LATE_KICK_MS));
}
EXPORT_SYMBOL_GPL(retrolcd_kick_later);

/* With an @err of 0 this needs no lock, which the supply's notifier relies on. */
void retrolcd_invalidate(struct retrolcd *lcd, int err)
{
	if (err)
		retrolcd_report_error(lcd->engine, err);
	retrolcd_queue_work(lcd->engine, RETROLCD_INVALID);
}
EXPORT_SYMBOL_GPL(retrolcd_invalidate);

unsigned int retrolcd_engine_get(struct retrolcd *lcd, enum retrolcd_setting setting)
{
	return READ_ONCE(lcd->engine->wanted.settings[setting]);
}

void retrolcd_engine_set(struct retrolcd *lcd, enum retrolcd_setting setting, unsigned int value)
{
	struct retrolcd_engine *engine = lcd->engine;

	scoped_guard(rt_mutex, &engine->wanted_lock)
		WRITE_ONCE(engine->wanted.settings[setting], value);

	if (setting == RETROLCD_REPAIR_MS)
		retrolcd_queue_work(engine, RETROLCD_NEW_INTERVAL);
	else if (setting == RETROLCD_CONTRAST || setting == RETROLCD_INVERT)
		retrolcd_kick(lcd);
}

u8 *retrolcd_begin_drawing(struct retrolcd *lcd)
{
	rt_mutex_lock(&lcd->engine->wanted_lock);
	return lcd->engine->wanted.picture;
}

void retrolcd_end_drawing(struct retrolcd *lcd)
{
	struct retrolcd_wanted *wanted = &lcd->engine->wanted;

	lockdep_assert_held(&lcd->engine->wanted_lock);
	wanted->last_damage = ktime_get();
	if (!wanted->first_damage)
		wanted->first_damage = wanted->last_damage;
	rt_mutex_unlock(&lcd->engine->wanted_lock);
}

u64 retrolcd_submit_frame(struct retrolcd *lcd, bool active, bool complete)
{
	struct retrolcd_engine *engine = lcd->engine;
	bool blanks;

	guard(rt_mutex)(&engine->wanted_lock);
	blanks = engine->wanted.active && !active;
	engine->wanted.active = active;
	engine->wanted.complete |= complete;
	retrolcd_queue_work(engine, RETROLCD_DRAW | (blanks ? RETROLCD_RESTART : 0));
	return ++engine->wanted.frame;
}

void retrolcd_engine_force(struct retrolcd *lcd, enum retrolcd_target target)
{
	struct retrolcd_engine *engine = lcd->engine;

	scoped_guard(rt_mutex, &engine->wanted_lock)
		engine->wanted.forced = target;
	retrolcd_kick(lcd);
	flush_work(&engine->kick);
}

int retrolcd_engine_create(struct retrolcd *lcd, const struct retrolcd_callbacks *callbacks)
{
	struct retrolcd_engine *engine = kzalloc(sizeof(*engine), GFP_KERNEL);

	if (!engine)
		return -ENOMEM;

	/* Ordered, so that no two of the work items ever run at once. */
	engine->queue = alloc_ordered_workqueue("retrolcd", 0);
	if (!engine->queue) {
		kfree(engine);
		return -ENOMEM;
	}

	engine->lcd = lcd;
	engine->callbacks = callbacks;
	engine->wanted.forced = RETROLCD_OFF;
	rt_mutex_init(&engine->wanted_lock);
	rt_mutex_init(&engine->bus_lock);
	retrolcd_state_init(&engine->state, &(struct retrolcd_rules){ });
	INIT_WORK(&engine->kick, retrolcd_kicked);
	INIT_DELAYED_WORK(&engine->late_kick, retrolcd_kicked_late);
	INIT_DELAYED_WORK(&engine->timer, retrolcd_timer_due);
	lcd->engine = engine;
	return 0;
}

int retrolcd_engine_get_supply(struct retrolcd *lcd)
{
	return retrolcd_power_get_supply(&lcd->engine->power, lcd);
}

int retrolcd_engine_configure(struct retrolcd *lcd, const struct retrolcd_config *config)
{
	struct retrolcd_engine *engine = lcd->engine;
	const struct retrolcd_rules rules = {
		.chips = retrolcd_all_chips(lcd),
		.parts = config->parts + (lcd->chip->write ? lcd->layout.ram_pages : 0),
		.oscillator_ms = lcd->chip->power.oscillator_ms,
		.reset = lcd->has_reset ? config->reset_policy : RETROLCD_RESET_NEVER,
	};

	/* The chip's driver may have kicked the worker already. */
	scoped_guard(retrolcd_bus, lcd) {
		engine->config = *config;
		retrolcd_plan_init(&engine->plan, &lcd->layout);
		retrolcd_state_init(&engine->state, &rules);
	}
	return retrolcd_power_init(&engine->power, &engine->config, retrolcd_invalidate);
}

void retrolcd_engine_destroy(struct retrolcd *lcd)
{
	cancel_delayed_work_sync(&lcd->engine->late_kick);
	destroy_workqueue(lcd->engine->queue);
	kfree(lcd->engine);
}
