// SPDX-License-Identifier: GPL-2.0-only
/* Carries out the state machine's phases on the chips, and keeps track of their health. */
#include <linux/export.h>
#include <linux/sched.h>

#include "../base/fault.h"
#include "../base/wait.h"
#include "core.h"

bool retrolcd_lock_bus(struct retrolcd *lcd)
{
	struct retrolcd_core *core = lcd->core;

	rt_mutex_lock(&core->bus_lock);
	return (core->power.supply_held || !core->power.supply) && core->power.up;
}
EXPORT_SYMBOL_GPL(retrolcd_lock_bus);

void retrolcd_unlock_bus(struct retrolcd *lcd)
{
	rt_mutex_unlock(&lcd->core->bus_lock);
}
EXPORT_SYMBOL_GPL(retrolcd_unlock_bus);

/* Whoever waits for the bus, such as the keypad, gets it here. */
static void share_bus(struct retrolcd *lcd, unsigned int ms)
{
	if (retrolcd_panicking) {
		retrolcd_wait(ms * NSEC_PER_MSEC);
		return;
	}

	retrolcd_unlock_bus(lcd);
	if (ms)
		retrolcd_wait(ms * NSEC_PER_MSEC);
	else
		cond_resched();
	retrolcd_lock_bus(lcd);
}

bool retrolcd_is_lit(struct retrolcd *lcd)
{
	return retrolcd_state_is_lit(&lcd->core->state);
}
EXPORT_SYMBOL_GPL(retrolcd_is_lit);

void retrolcd_forget_counters(struct retrolcd *lcd)
{
	lockdep_assert_held(&lcd->core->bus_lock);
	retrolcd_plan_forget_counters(&lcd->core->plan);
}
EXPORT_SYMBOL_GPL(retrolcd_forget_counters);

static void report_error(struct retrolcd *lcd, int err)
{
	struct retrolcd_health *health = &lcd->core->health;

	if (retrolcd_fault_is_new(&health->error_at))
		dev_err(lcd->dev, "bus error %pe; retrying\n", ERR_PTR(err));
	health->errors++;
	health->last_error = err;
}

static void report_failed_chips(struct retrolcd *lcd)
{
	struct retrolcd_health *health = &lcd->core->health;
	unsigned long from_one = lcd->failed << 1;
	unsigned int count = lcd->layout.chip_count;

	if (lcd->failed && retrolcd_fault_is_new(&health->failed_at))
		health->reported = 0;
	if (!(lcd->failed & ~health->reported))
		return;

	health->reported |= lcd->failed;
	dev_err(lcd->dev, "%s for chip %*pbl of %u: check %s\n", lcd->chip->symptom, count + 1,
		&from_one, count, lcd->chip->advice);
}

void retrolcd_invalidate(struct retrolcd *lcd, int err)
{
	lockdep_assert_held(&lcd->core->bus_lock);
	if (err)
		report_error(lcd, err);
	retrolcd_queue_work(lcd, RETROLCD_INVALID);
}
EXPORT_SYMBOL_GPL(retrolcd_invalidate);

int retrolcd_send_picture(struct retrolcd *lcd, enum retrolcd_picture_mode mode)
{
	struct retrolcd_core *core = lcd->core;
	struct retrolcd_plan *plan = &core->plan;
	unsigned int offset = plan->offset, step;
	int err = 0;

	if (mode == RETROLCD_PICTURE_HIDDEN) {
		retrolcd_plan_forget_ram(plan);
		core->scroll_due = true;
		return 0;
	}

	retrolcd_plan_frame(plan, lcd->picture, mode == RETROLCD_PICTURE_PINNED);
	core->health.scrolls += plan->offset != offset;
	if (lcd->layout.scroll_cost && (core->scroll_due || plan->offset != offset))
		err = lcd->chip->scroll(lcd, plan->offset);
	core->scroll_due = false;

	for (step = 0; !err && step < lcd->layout.ram_pages; step++) {
		unsigned int count = retrolcd_plan_page(plan, step);

		if (count) {
			err = lcd->chip->write(lcd, plan->runs, count);
			share_bus(lcd, 0);
		}
	}
	return err;
}
EXPORT_SYMBOL_GPL(retrolcd_send_picture);

static int send_frame(struct retrolcd *lcd)
{
	struct retrolcd_health *health = &lcd->core->health;
	u64 full_upload = lcd->bytes + retrolcd_picture_size(lcd);
	int err = lcd->chip->update(lcd);

	if (err)
		return err;
	health->frames++;
	health->bytes_saved += full_upload - min(full_upload, lcd->bytes);
	return 0;
}

static int fill_all(struct retrolcd *lcd)
{
	unsigned int part;

	for (part = 0; part < lcd->parts; part++)
		lcd->chip->forget(lcd, part);
	retrolcd_plan_forget_ram(&lcd->core->plan);
	lcd->core->scroll_due = true;
	return send_frame(lcd);
}

/* A repair forgets one part of what the chips hold: the driver's own parts, then the pages. */
static int fill_part(struct retrolcd *lcd, unsigned int part)
{
	if (part < lcd->parts)
		lcd->chip->forget(lcd, part);
	else
		retrolcd_plan_forget_page(&lcd->core->plan, part - lcd->parts);
	if (!part)
		lcd->core->scroll_due = true;
	return lcd->chip->update(lcd);
}

static int prepare_chips(struct retrolcd *lcd, enum retrolcd_sequence sequence)
{
	const struct retrolcd_chip *chip = lcd->chip;
	int err;

	/* A start has just set the lines. */
	err = sequence == RETROLCD_START ? 0 : retrolcd_power_idle(lcd);
	if (err || !chip->prepare)
		return err;

	err = chip->prepare(lcd);
	if (sequence != RETROLCD_REPAIR)
		share_bus(lcd, chip->power.oscillator_ms);
	return err;
}

static int init_chips(struct retrolcd *lcd, enum retrolcd_sequence sequence)
{
	unsigned long failed = lcd->failed;
	int err;

	lcd->core->health.repairs += sequence == RETROLCD_REPAIR;
	lcd->failed = 0;
	err = lcd->chip->init(lcd, sequence == RETROLCD_RETRY ? failed : retrolcd_all_chips(lcd),
			      sequence == RETROLCD_START);
	if (err)
		lcd->failed |= failed;
	else
		lcd->core->power.asleep &= lcd->failed;
	return err;
}

static int show_chips(struct retrolcd *lcd)
{
	int err = retrolcd_power_drive_glass(lcd);

	if (err)
		return err;
	return lcd->chip->display(lcd, true);
}

static int stop_chips(struct retrolcd *lcd, enum retrolcd_target target)
{
	int err;

	/* Whatever BUSY said, a chip may be listening. */
	lcd->failed = 0;
	err = retrolcd_power_off(lcd, target);
	report_failed_chips(lcd);
	/* Without power the glass is dark, whether or not it did. */
	if (!lcd->core->power.up)
		lcd->failed = 0;
	return err;
}

static int run_phase(struct retrolcd *lcd, enum retrolcd_phase phase)
{
	const struct retrolcd_state *state = &lcd->core->state;

	switch (phase) {
	case RETROLCD_PHASE_POWER:
		return retrolcd_power_on(lcd);
	case RETROLCD_PHASE_RESET:
		return retrolcd_power_reset(lcd);
	case RETROLCD_PHASE_PREPARE:
		return prepare_chips(lcd, state->sequence);
	case RETROLCD_PHASE_INIT:
		return init_chips(lcd, state->sequence);
	case RETROLCD_PHASE_FILL:
		if (state->sequence == RETROLCD_REPAIR)
			return fill_part(lcd, state->part);
		return fill_all(lcd);
	case RETROLCD_PHASE_SHOW:
		return show_chips(lcd);
	case RETROLCD_PHASE_LIT:
		return send_frame(lcd);
	default:
		return stop_chips(lcd, state->target);
	}
}

/* Called under the bus lock, which it drops between pages. */
void retrolcd_run_step(struct retrolcd *lcd, enum retrolcd_phase phase)
{
	struct retrolcd_health *health = &lcd->core->health;
	struct retrolcd_state *state = &lcd->core->state;
	ktime_t start = ktime_get(), end;
	int err;

	err = run_phase(lcd, phase);
	/* Only these phases can find out that no chip answers. A stop sees to the glass itself. */
	if (!err && phase >= RETROLCD_PHASE_INIT && phase <= RETROLCD_PHASE_LIT)
		err = retrolcd_power_protect_glass(lcd);
	end = ktime_get();
	health->bus_ns += ktime_to_ns(ktime_sub(end, start));
	retrolcd_state_done(state, phase, err, lcd->failed, end);

	report_failed_chips(lcd);
	if (err) {
		report_error(lcd, err);
	} else if (state->phase == RETROLCD_PHASE_LIT || phase == RETROLCD_PHASE_STOP) {
		health->errors += !!lcd->failed;
		health->last_error = 0;
	}
}

/* A whole start, with no lock and no second try. The supplies stay as they are. */
void retrolcd_restart_in_panic(struct retrolcd *lcd)
{
	if (lcd->chip->panic)
		lcd->chip->panic(lcd);
	retrolcd_plan_init(&lcd->core->plan, &lcd->layout);

	if (retrolcd_power_reset(lcd) || prepare_chips(lcd, RETROLCD_START) ||
	    init_chips(lcd, RETROLCD_START) || fill_all(lcd))
		return;
	lcd->chip->display(lcd, true);
}

void retrolcd_steps_init(struct retrolcd *lcd)
{
	struct retrolcd_core *core = lcd->core;
	const struct retrolcd_rules rules = {
		.chips = retrolcd_all_chips(lcd),
		.parts = lcd->parts + (lcd->chip->write ? lcd->layout.ram_pages : 0),
		.oscillator_ms = lcd->chip->power.oscillator_ms,
		.reset = lcd->has_reset ? lcd->reset_policy : RETROLCD_RESET_NEVER,
	};

	retrolcd_lock_bus(lcd);
	retrolcd_plan_init(&core->plan, &lcd->layout);
	retrolcd_state_init(&core->state, &rules);
	retrolcd_unlock_bus(lcd);
}
