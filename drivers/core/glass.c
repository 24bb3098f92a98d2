// SPDX-License-Identifier: GPL-2.0-only
/* The order of a chip's operations, for a start, a frame, a repair and a stop. */
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/regulator/consumer.h>
#include <linux/sched.h>

#include "core.h"

int retrolcd_set_supply(struct retrolcd *lcd, bool on)
{
	struct retrolcd_glass *glass = &lcd->core->glass;
	int err;

	if (!lcd->supply || glass->supplied == on)
		return 0;

	err = on ? regulator_enable(lcd->supply) : regulator_disable(lcd->supply);
	if (!err)
		glass->supplied = on;
	return err;
}
EXPORT_SYMBOL_GPL(retrolcd_set_supply);

bool retrolcd_is_supplied(struct retrolcd *lcd)
{
	return !lcd->supply || lcd->core->glass.supplied;
}
EXPORT_SYMBOL_GPL(retrolcd_is_supplied);

void retrolcd_forget_counters(struct retrolcd *lcd)
{
	lockdep_assert_held(&lcd->bus_lock);
	retrolcd_plan_forget_counters(&lcd->core->glass.plan);
}
EXPORT_SYMBOL_GPL(retrolcd_forget_counters);

void retrolcd_forget_ram(struct retrolcd *lcd)
{
	struct retrolcd_glass *glass = &lcd->core->glass;

	lockdep_assert_held(&lcd->bus_lock);
	retrolcd_plan_forget_ram(&glass->plan);
	glass->scroll_due = true;
	glass->repair_pages = 0;
}
EXPORT_SYMBOL_GPL(retrolcd_forget_ram);

void retrolcd_repaint(struct retrolcd *lcd)
{
	lockdep_assert_held(&lcd->bus_lock);
	lcd->core->glass.disturbed = true;
	retrolcd_kick(lcd);
}
EXPORT_SYMBOL_GPL(retrolcd_repaint);

static void note_error(struct retrolcd *lcd, int err)
{
	struct retrolcd_core *core = lcd->core;

	/* One line for a fault that lasts, and few for one that comes and goes. */
	if (!core->glass.last_error && __ratelimit(&core->error_limit))
		dev_err(lcd->dev, "bus error %pe; retrying\n", ERR_PTR(err));
	core->counters.errors++;
	core->glass.last_error = err;
	core->glass.disturbed = true;
}

void retrolcd_bus_failed(struct retrolcd *lcd, int err)
{
	note_error(lcd, err);
	retrolcd_repaint(lcd);
}
EXPORT_SYMBOL_GPL(retrolcd_bus_failed);

void retrolcd_lock_bus_first(struct retrolcd *lcd)
{
	mutex_lock(&lcd->core->turnstile);
	mutex_lock(&lcd->bus_lock);
	mutex_unlock(&lcd->core->turnstile);
}
EXPORT_SYMBOL_GPL(retrolcd_lock_bus_first);

/* Whoever waits for the bus, such as the keypad, gets it here. */
static void share_bus(struct retrolcd *lcd, unsigned int ms)
{
	mutex_unlock(&lcd->bus_lock);
	if (ms)
		msleep(ms);
	else
		cond_resched();
	retrolcd_lock_bus_first(lcd);
}

static void distrust_chips(struct retrolcd *lcd)
{
	struct retrolcd_glass *glass = &lcd->core->glass;

	retrolcd_forget_ram(lcd);
	glass->disturbed = false;
	glass->roused = false;
	glass->show_due = true;
}

static int recover(struct retrolcd *lcd)
{
	int err;

	if (lcd->ops->rouse) {
		err = lcd->ops->rouse(lcd);
		if (err)
			return err;
		share_bus(lcd, lcd->ops->rouse_ms);
	}
	distrust_chips(lcd);
	return lcd->ops->refresh(lcd);
}

/* The pages follow one a pass, so that a real update never waits for more than one. */
static int begin_repair(struct retrolcd *lcd)
{
	struct retrolcd_glass *glass = &lcd->core->glass;

	glass->roused = lcd->ops->rouse && !glass->roused;
	if (glass->roused)
		return lcd->ops->rouse(lcd);

	lcd->core->counters.repairs++;
	glass->repair_pages = lcd->ops->write ? lcd->layout.ram_pages : 0;
	glass->scroll_due = true;
	glass->show_due = true;
	return lcd->ops->refresh(lcd);
}

static int send_registers(struct retrolcd *lcd, bool repair)
{
	struct retrolcd_glass *glass = &lcd->core->glass;

	if (!glass->started) {
		distrust_chips(lcd);
		return lcd->ops->start(lcd);
	}
	if (glass->disturbed)
		return recover(lcd);
	return repair ? begin_repair(lcd) : 0;
}

static int send_picture(struct retrolcd *lcd, bool repair_begins)
{
	struct retrolcd_glass *glass = &lcd->core->glass;
	struct retrolcd_plan *plan = &glass->plan;
	unsigned int offset = plan->offset, step;
	int err = 0;

	if (lcd->picture_mode == RETROLCD_PICTURE_HIDDEN) {
		retrolcd_forget_ram(lcd);
		return 0;
	}
	if (glass->repair_pages && !repair_begins)
		retrolcd_plan_forget_page(plan, --glass->repair_pages);

	retrolcd_plan_frame(plan, lcd->picture, lcd->picture_mode == RETROLCD_PICTURE_PINNED);
	if (plan->offset != offset) {
		lcd->core->counters.scrolls++;
		glass->scroll_due = true;
	}
	if (glass->scroll_due && lcd->layout.scroll_cost)
		err = lcd->ops->scroll(lcd, plan->offset);
	glass->scroll_due = false;

	for (step = 0; !err && step < lcd->layout.ram_pages; step++) {
		unsigned int count = retrolcd_plan_page(plan, step);

		if (count) {
			err = lcd->ops->write(lcd, plan->runs, count);
			share_bus(lcd, 0);
		}
	}
	return err;
}

static int draw(struct retrolcd *lcd, bool repair)
{
	struct retrolcd_glass *glass = &lcd->core->glass;
	const struct retrolcd_ops *ops = lcd->ops;
	int err;

	err = send_registers(lcd, repair);
	if (!err && ops->update)
		err = ops->update(lcd);
	if (!err && ops->write)
		err = send_picture(lcd, repair);

	/* After a brown-out the display is off, and stays so until its RAM is right. */
	if (err || !glass->show_due || glass->repair_pages)
		return err;
	err = ops->show(lcd);
	glass->show_due = false;
	glass->started |= !err;
	return err;
}

static ktime_t begin_pass(struct retrolcd *lcd)
{
	mutex_lock(&lcd->bus_lock);
	return ktime_get();
}

static int end_pass(struct retrolcd *lcd, ktime_t start, int err)
{
	lcd->core->counters.bus_ns += ktime_to_ns(ktime_sub(ktime_get(), start));
	if (err) {
		note_error(lcd, err);
	} else {
		lcd->core->glass.last_error = 0;
		lcd->core->counters.errors += lcd->chip_stuck;
	}
	mutex_unlock(&lcd->bus_lock);
	return err;
}

/* Lights the panel if it is not lit, and brings it up to lcd->picture. */
int retrolcd_glass_draw(struct retrolcd *lcd, bool repair)
{
	struct retrolcd_core *core = lcd->core;
	ktime_t start = begin_pass(lcd);
	bool is_frame = !repair && !core->glass.repair_pages && !lcd->repairing;
	u64 full_upload = lcd->bytes + retrolcd_picture_size(lcd);
	int err;

	core->glass.power = RETROLCD_ON;
	err = draw(lcd, repair);
	if (!err && is_frame) {
		core->counters.frames++;
		core->counters.bytes_saved += full_upload - min(full_upload, lcd->bytes);
	}
	return end_pass(lcd, start, err);
}

int retrolcd_glass_stop(struct retrolcd *lcd, enum retrolcd_power reason)
{
	struct retrolcd_glass *glass = &lcd->core->glass;
	ktime_t start = begin_pass(lcd);

	glass->power = reason;
	glass->started = false;
	glass->disturbed = false;
	return end_pass(lcd, start, lcd->ops->stop(lcd, reason));
}
