// SPDX-License-Identifier: GPL-2.0-only
/* Each panel's one worker. It hands requests to the state machine, and runs its steps. */
#include <linux/export.h>

#include <drm/drm_managed.h>

#include "../base/wait.h"
#include "core.h"
#include "text.h"
#include "worker.h"

/* One redraw can arrive as several flushes. It has settled after this much quiet... */
#define SETTLE_QUIET_MS		5
/* ...or after this long in all. */
#define SETTLE_LIMIT_MS		18
#define LATE_KICK_MS		20

static enum retrolcd_target wanted_target(const struct retrolcd_wanted *wanted)
{
	if (wanted->forced != RETROLCD_ON)
		return wanted->forced;
	return wanted->active ? RETROLCD_ON : RETROLCD_BLANKED;
}

/* No need to wait for more damage after a flip, or while the panel is off. */
static ktime_t settled_at(struct retrolcd *lcd)
{
	const struct retrolcd_wanted *wanted = &lcd->core->wanted;
	ktime_t settled = 0;

	rt_mutex_lock(&lcd->core->lock);
	if (wanted->first_damage && !wanted->complete && wanted_target(wanted) == RETROLCD_ON &&
	    retrolcd_is_lit(lcd))
		settled = min(ktime_add_ms(wanted->last_damage, SETTLE_QUIET_MS),
			      ktime_add_ms(wanted->first_damage, SETTLE_LIMIT_MS));
	rt_mutex_unlock(&lcd->core->lock);
	return settled;
}

static void take_picture(struct retrolcd *lcd)
{
	struct retrolcd_wanted *wanted = &lcd->core->wanted;
	size_t size = retrolcd_picture_size(lcd), i;

	lockdep_assert_held(&lcd->core->lock);
	memcpy(lcd->picture, wanted->picture, size);
	for (i = 0; wanted->invert && i < size; i++)
		lcd->picture[i] ^= 0xff;
	lcd->contrast = wanted->contrast;
	lcd->core->frame = wanted->frame;
	wanted->complete = false;
	wanted->first_damage = 0;
}

static enum retrolcd_phase next_step(struct retrolcd *lcd)
{
	struct retrolcd_core *core = lcd->core;
	struct retrolcd_request request;

	rt_mutex_lock(&core->lock);
	request = (struct retrolcd_request){
		.target = wanted_target(&core->wanted),
		.work = atomic_xchg(&core->work, 0),
		.in_use = READ_ONCE(lcd->in_use),
		.repair_ms = core->wanted.repair_ms,
	};
	/* Until registration, the driver still fills in the layout and the contrast. */
	if (request.work & RETROLCD_DRAW && request.target != RETROLCD_OFF)
		take_picture(lcd);
	else if (request.work & RETROLCD_DRAW)
		core->frame = core->wanted.frame;
	rt_mutex_unlock(&core->lock);

	return retrolcd_state_step(&core->state, &request, ktime_get());
}

/* The backlight may be on a GPIO of the panel's own, so this is never under the bus lock. */
static void set_lit(struct retrolcd *lcd, bool lit)
{
	WRITE_ONCE(lcd->core->lit, lit);
	retrolcd_text_set_lit(lcd->text, lit);
	retrolcd_backlight_follow(lcd);
}

static enum retrolcd_phase take_step(struct retrolcd *lcd)
{
	enum retrolcd_phase phase;
	ktime_t settled;

	while (ktime_after(settled = settled_at(lcd), ktime_get()))
		retrolcd_wait_until(settled);

	retrolcd_lock_bus(lcd);
	phase = next_step(lcd);
	/* At once, since a failing bus can keep the chips from ever reaching their stop. */
	if (lcd->core->lit && lcd->core->state.target != RETROLCD_ON) {
		retrolcd_unlock_bus(lcd);
		set_lit(lcd, false);
		retrolcd_lock_bus(lcd);
	}
	if (phase != RETROLCD_PHASE_DARK)
		retrolcd_run_step(lcd, phase);
	retrolcd_unlock_bus(lcd);

	if (!lcd->core->lit && lcd->core->state.phase == RETROLCD_PHASE_LIT)
		set_lit(lcd, true);
	return phase;
}

static void set_timer(struct retrolcd_core *core)
{
	ktime_t deadline = retrolcd_state_deadline(&core->state);
	s64 ms;

	if (deadline == core->deadline && delayed_work_pending(&core->timer))
		return;

	core->deadline = deadline;
	if (deadline == KTIME_MAX) {
		cancel_delayed_work(&core->timer);
		return;
	}
	/* The jiffy under way does not count. */
	ms = max_t(s64, ktime_ms_delta(deadline, ktime_get()), 0);
	mod_delayed_work(core->queue, &core->timer, msecs_to_jiffies(ms) + 1);
}

static void run(struct retrolcd_core *core)
{
	enum retrolcd_phase phase;

	do {
		phase = take_step(core->lcd);
		if (phase == RETROLCD_PHASE_LIT || phase == RETROLCD_PHASE_DARK)
			retrolcd_kms_frame_done(core->lcd, core->frame);
		/* Updates may never end, and retrolcd_force() waits. The queued run goes on. */
		if (phase == RETROLCD_PHASE_LIT && work_pending(&core->kick))
			return;
	} while (phase != RETROLCD_PHASE_DARK);
	set_timer(core);
}

static void retrolcd_kicked(struct work_struct *work)
{
	run(container_of(work, struct retrolcd_core, kick));
}

static void retrolcd_timer_due(struct work_struct *work)
{
	run(container_of(work, struct retrolcd_core, timer.work));
}

static void retrolcd_kicked_late(struct work_struct *work)
{
	retrolcd_kick(container_of(work, struct retrolcd_core, late_kick.work)->lcd);
}

void retrolcd_queue_work(struct retrolcd *lcd, unsigned int work)
{
	atomic_or(work, &lcd->core->work);
	queue_work(lcd->core->queue, &lcd->core->kick);
}

void retrolcd_kick(struct retrolcd *lcd)
{
	retrolcd_queue_work(lcd, RETROLCD_DRAW);
}
EXPORT_SYMBOL_GPL(retrolcd_kick);

void retrolcd_kick_later(struct retrolcd *lcd)
{
	queue_delayed_work(lcd->core->queue, &lcd->core->late_kick, msecs_to_jiffies(LATE_KICK_MS));
}
EXPORT_SYMBOL_GPL(retrolcd_kick_later);

u8 *retrolcd_begin_drawing(struct retrolcd *lcd)
{
	rt_mutex_lock(&lcd->core->lock);
	return lcd->core->wanted.picture;
}

void retrolcd_end_drawing(struct retrolcd *lcd)
{
	struct retrolcd_wanted *wanted = &lcd->core->wanted;

	lockdep_assert_held(&lcd->core->lock);
	wanted->last_damage = ktime_get();
	if (!wanted->first_damage)
		wanted->first_damage = wanted->last_damage;
	rt_mutex_unlock(&lcd->core->lock);
}

u64 retrolcd_submit_frame(struct retrolcd *lcd, bool active, bool complete)
{
	struct retrolcd_core *core = lcd->core;
	u64 frame;

	rt_mutex_lock(&core->lock);
	if (core->wanted.active && !active)
		atomic_or(RETROLCD_RESTART, &core->work);
	core->wanted.active = active;
	core->wanted.complete |= complete;
	frame = ++core->wanted.frame;
	rt_mutex_unlock(&core->lock);
	return frame;
}

/* Returns once @target is reached, or has failed. After RETROLCD_OFF no operation is called. */
void retrolcd_force(struct retrolcd *lcd, enum retrolcd_target target)
{
	struct retrolcd_core *core = lcd->core;

	rt_mutex_lock(&core->lock);
	core->wanted.forced = target;
	rt_mutex_unlock(&core->lock);

	retrolcd_kick(lcd);
	flush_work(&core->kick);
}

static void destroy_queue(struct drm_device *drm, void *data)
{
	struct retrolcd_core *core = data;

	cancel_delayed_work_sync(&core->late_kick);
	destroy_workqueue(core->queue);
}

/* The queue lives as long as the DRM device, as a commit under way can outlast an unbind. */
int retrolcd_worker_init(struct retrolcd *lcd)
{
	struct retrolcd_core *core = lcd->core;

	core->wanted.forced = RETROLCD_OFF;
	retrolcd_state_init(&core->state, &(struct retrolcd_rules){ });
	INIT_WORK(&core->kick, retrolcd_kicked);
	INIT_DELAYED_WORK(&core->late_kick, retrolcd_kicked_late);
	INIT_DELAYED_WORK(&core->timer, retrolcd_timer_due);

	/* Ordered, so that its works never run at once. */
	core->queue = alloc_ordered_workqueue("retrolcd", 0);
	if (!core->queue)
		return -ENOMEM;
	return drmm_add_action_or_reset(&lcd->drm, destroy_queue, core);
}
