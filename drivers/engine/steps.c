// SPDX-License-Identifier: GPL-2.0-only
/* Runs each phase of the state machine as calls of the chip's operations, and reports faults. */
#include <linux/export.h>
#include <linux/sched.h>

#include <drm/drm_print.h>

#include "../base/fault.h"
#include "../base/wait.h"
#include "private.h"

static const char *const phase_names[] = {
	"idle", "power", "reset", "prepare", "init", "fill", "show", "update", "stop",
};

static const char *const sequence_names[] = { "running", "start", "recovery", "repair", "retry" };
static const char *const target_names[] = { "on", "blanked", "suspended", "off" };

void retrolcd_lock_bus(struct retrolcd *lcd)
{
	rt_mutex_lock(&lcd->engine->bus_lock);
}
EXPORT_SYMBOL_GPL(retrolcd_lock_bus);

void retrolcd_unlock_bus(struct retrolcd *lcd)
{
	rt_mutex_unlock(&lcd->engine->bus_lock);
}
EXPORT_SYMBOL_GPL(retrolcd_unlock_bus);

/* Waits for @ms with the bus free, so that a task such as the keypad's can use it. */
static void retrolcd_yield_bus(struct retrolcd *lcd, unsigned int ms)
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

bool retrolcd_has_power(struct retrolcd *lcd)
{
	const struct retrolcd_power *power = &lcd->engine->power;

	lockdep_assert_held(&lcd->engine->bus_lock);
	/* After a shutdown nothing may be sent, even if the last STOP has failed. */
	return (power->supply_held || !power->supply) && power->up &&
	       lcd->engine->state.target != RETROLCD_OFF;
}
EXPORT_SYMBOL_GPL(retrolcd_has_power);

bool retrolcd_is_lit(struct retrolcd *lcd)
{
	return retrolcd_state_is_lit(&lcd->engine->state);
}
EXPORT_SYMBOL_GPL(retrolcd_is_lit);

void retrolcd_forget_counters(struct retrolcd *lcd)
{
	lockdep_assert_held(&lcd->engine->bus_lock);
	retrolcd_plan_forget_counters(&lcd->engine->plan);
}
EXPORT_SYMBOL_GPL(retrolcd_forget_counters);

const struct retrolcd_counters *retrolcd_engine_counters(struct retrolcd *lcd)
{
	return &lcd->engine->counters;
}

void retrolcd_report_error(struct retrolcd_engine *engine, int err)
{
	lockdep_assert_held(&engine->bus_lock);
	if (retrolcd_fault_is_new(&engine->error_at))
		dev_err(engine->lcd->dev, "bus error %pe; retrying\n", ERR_PTR(err));
	engine->counters.errors++;
	engine->counters.last_error = err;
}

static void retrolcd_report_failed_chips(struct retrolcd_engine *engine)
{
	struct retrolcd *lcd = engine->lcd;
	unsigned long counted_from_one = lcd->failed << 1;
	unsigned int count = lcd->layout.chip_count;

	if (lcd->failed && retrolcd_fault_is_new(&engine->failed_at))
		engine->reported = 0;
	if (!(lcd->failed & ~engine->reported))
		return;

	engine->reported |= lcd->failed;
	dev_err(lcd->dev, "%s for chip %*pbl of %u: check %s\n", lcd->chip->symptom, count + 1,
		&counted_from_one, count, lcd->chip->advice);
}

int retrolcd_send_picture(struct retrolcd *lcd, enum retrolcd_picture_mode mode)
{
	struct retrolcd_engine *engine = lcd->engine;
	struct retrolcd_plan *plan = &engine->plan;
	unsigned int offset = plan->offset, step;
	int err = 0;

	if (mode == RETROLCD_PICTURE_HIDDEN) {
		retrolcd_plan_forget_ram(plan);
		engine->scroll_due = true;
		return 0;
	}

	retrolcd_plan_frame(plan, lcd->picture, mode == RETROLCD_PICTURE_PINNED);
	engine->counters.scrolls += plan->offset != offset;
	if (lcd->layout.scroll_cost && (engine->scroll_due || plan->offset != offset))
		err = lcd->chip->scroll(lcd, plan->offset);
	engine->scroll_due = false;

	for (step = 0; !err && step < lcd->layout.ram_pages; step++) {
		unsigned int count = retrolcd_plan_page(plan, step);

		if (count) {
			err = lcd->chip->write(lcd, plan->runs, count);
			retrolcd_yield_bus(lcd, 0);
		}
	}
	return err;
}
EXPORT_SYMBOL_GPL(retrolcd_send_picture);

static int retrolcd_send_frame(struct retrolcd_engine *engine)
{
	struct retrolcd *lcd = engine->lcd;
	u64 after_full_upload = lcd->bytes + retrolcd_picture_size(lcd);
	int err = lcd->chip->update(lcd);

	if (err)
		return err;
	engine->counters.frames++;
	engine->counters.bytes_saved += after_full_upload - min(after_full_upload, lcd->bytes);
	return 0;
}

static int retrolcd_fill_all(struct retrolcd_engine *engine)
{
	unsigned int part;

	for (part = 0; part < engine->config.parts; part++)
		engine->lcd->chip->forget(engine->lcd, part);
	retrolcd_plan_forget_ram(&engine->plan);
	engine->scroll_due = true;
	return retrolcd_send_frame(engine);
}

/* A repair resends one part at a time: first the driver's own parts, and then the pages. */
static int retrolcd_fill_part(struct retrolcd_engine *engine, unsigned int part)
{
	struct retrolcd *lcd = engine->lcd;

	if (part < engine->config.parts)
		lcd->chip->forget(lcd, part);
	else
		retrolcd_plan_forget_page(&engine->plan, part - engine->config.parts);
	if (!part)
		engine->scroll_due = true;
	return lcd->chip->update(lcd);
}

static int retrolcd_prepare_chips(struct retrolcd_engine *engine, enum retrolcd_sequence sequence)
{
	struct retrolcd *lcd = engine->lcd;
	int err;

	/* In a start, the POWER phase has just put the lines at rest. */
	err = sequence == RETROLCD_START ? 0 : retrolcd_power_idle(&engine->power);
	if (err || !lcd->chip->prepare)
		return err;

	err = lcd->chip->prepare(lcd);
	/* In a repair the state machine times this wait, so that updates can go on. */
	if (sequence != RETROLCD_REPAIR)
		retrolcd_yield_bus(lcd, lcd->chip->power.oscillator_ms);
	return err;
}

static int retrolcd_init_chips(struct retrolcd_engine *engine, enum retrolcd_sequence sequence)
{
	struct retrolcd *lcd = engine->lcd;
	unsigned long failed = lcd->failed;
	int err;

	/* An update since PREPARE may have put the failed chips back in reset. */
	err = engine->power.up ? 0 : retrolcd_power_reset(&engine->power);
	if (err)
		return err;

	engine->counters.repairs += sequence == RETROLCD_REPAIR;
	lcd->failed = 0;
	err = lcd->chip->init(lcd, sequence == RETROLCD_RETRY ? failed : retrolcd_all_chips(lcd),
			      sequence == RETROLCD_START);
	if (err)
		lcd->failed |= failed;
	else
		engine->power.asleep &= lcd->failed;
	return err;
}

static int retrolcd_show_chips(struct retrolcd_engine *engine)
{
	int err = retrolcd_power_drive_glass(&engine->power);

	if (err)
		return err;
	return engine->lcd->chip->display(engine->lcd, true);
}

static int retrolcd_stop_chips(struct retrolcd_engine *engine)
{
	const struct retrolcd_state *state = &engine->state;
	struct retrolcd *lcd = engine->lcd;
	int err;

	/* Try the failed chips too: a chip whose BUSY is stuck may still take commands. */
	lcd->failed = 0;
	err = retrolcd_power_off(&engine->power, state->target, retrolcd_state_is_in_use(state));
	retrolcd_report_failed_chips(engine);
	/* With the supply off the display is dark, even if a chip missed the command. */
	if (!engine->power.up)
		lcd->failed = 0;
	return err;
}

static int retrolcd_send_phase(struct retrolcd_engine *engine, enum retrolcd_phase phase)
{
	const struct retrolcd_state *state = &engine->state;

	switch (phase) {
	case RETROLCD_PHASE_POWER:
		return retrolcd_power_on(&engine->power);
	case RETROLCD_PHASE_RESET:
		return retrolcd_power_reset(&engine->power);
	case RETROLCD_PHASE_PREPARE:
		return retrolcd_prepare_chips(engine, state->sequence);
	case RETROLCD_PHASE_INIT:
		return retrolcd_init_chips(engine, state->sequence);
	case RETROLCD_PHASE_FILL:
		if (state->sequence == RETROLCD_REPAIR)
			return retrolcd_fill_part(engine, state->part);
		return retrolcd_fill_all(engine);
	case RETROLCD_PHASE_SHOW:
		return retrolcd_show_chips(engine);
	case RETROLCD_PHASE_UPDATE:
		return retrolcd_send_frame(engine);
	default:
		return retrolcd_stop_chips(engine);
	}
}

/* This drops the bus lock between pages, and while the chip's oscillator starts. */
void retrolcd_run_phase(struct retrolcd_engine *engine, enum retrolcd_phase phase)
{
	struct retrolcd_state *state = &engine->state;
	struct retrolcd *lcd = engine->lcd;
	ktime_t start = ktime_get(), end;
	int err, protect_err = 0;

	err = retrolcd_send_phase(engine, phase);
	/* Failed chips must stay out of reset until INIT has asked them, unless the try ends. */
	if (phase >= (err ? RETROLCD_PHASE_RESET : RETROLCD_PHASE_INIT) &&
	    phase != RETROLCD_PHASE_STOP)
		protect_err = retrolcd_power_protect_glass(&engine->power);
	err = err ?: protect_err;
	end = ktime_get();
	engine->counters.bus_ns += ktime_to_ns(ktime_sub(end, start));

	if (err || phase != RETROLCD_PHASE_UPDATE)
		drm_dev_dbg(lcd->dev, DRM_UT_DRIVER,
			    "target %s, %s: %s gave %d, failed chips %#lx\n",
			    target_names[state->target], sequence_names[state->sequence],
			    phase_names[phase], err, lcd->failed);
	retrolcd_state_done(state, phase, err, lcd->failed, end);

	retrolcd_report_failed_chips(engine);
	if (err) {
		retrolcd_report_error(engine, err);
	} else if (state->phase == RETROLCD_PHASE_UPDATE || phase == RETROLCD_PHASE_STOP) {
		engine->counters.errors += !!lcd->failed;
		engine->counters.last_error = 0;
	}
}

/* An SPI or I2C controller needs interrupts and sleeps, and so does a GPIO on an expander. */
bool retrolcd_engine_works_in_panic(struct retrolcd *lcd)
{
	return !lcd->spi && lcd->pins.count && !lcd->pins.slow && !lcd->engine->power.pins.slow;
}

/*
 * Switching a supply or a clock on would sleep. During a suspend, time may stand still. Making
 * an input an output takes the pin controller's mutex, which a stopped CPU may hold.
 */
bool retrolcd_engine_is_safe_in_panic(struct retrolcd *lcd)
{
	return lcd->engine->power.up && lcd->engine->state.target != RETROLCD_SUSPENDED &&
	       !lcd->pins.inputs;
}

void retrolcd_engine_show_in_panic(struct retrolcd *lcd)
{
	struct retrolcd_engine *engine = lcd->engine;

	if (lcd->chip->panic)
		lcd->chip->panic(lcd);
	retrolcd_plan_init(&engine->plan, &lcd->layout);

	if (!retrolcd_power_reset(&engine->power) &&
	    !retrolcd_prepare_chips(engine, RETROLCD_START) &&
	    !retrolcd_init_chips(engine, RETROLCD_START) && !retrolcd_fill_all(engine))
		lcd->chip->display(lcd, true);
}
