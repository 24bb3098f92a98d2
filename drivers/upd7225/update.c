// SPDX-License-Identifier: GPL-2.0-only
/* Which chip is sent what, and carrying on without one whose BUSY is stuck. */
#include <linux/devm-helpers.h>
#include <linux/jiffies.h>

#include "upd7225.h"

#define FIRST_RETRY_MS		50U
#define LONGEST_RETRY_MS	3200U

static unsigned long chips_in(const struct upd7225 *panel, enum upd7225_state state)
{
	unsigned long chips = 0;
	unsigned int n;

	for (n = 0; n < panel->chip_count; n++)
		if (panel->chips[n].state == state)
			chips |= BIT(n);
	return chips;
}

static unsigned long all_chips(const struct upd7225 *panel)
{
	return GENMASK(panel->chip_count - 1, 0);
}

/* The next chip to repair, as a mask, or 0. */
static unsigned long chip_to_repair(const struct upd7225 *panel)
{
	unsigned int n;

	for (n = 0; n < panel->chip_count; n++)
		if (panel->chips[n].repair != UPD7225_REPAIRED)
			return BIT(n);
	return 0;
}

static void forget(struct upd7225 *panel, unsigned long chips)
{
	unsigned int n;

	for_each_set_bit(n, &chips, panel->chip_count) {
		panel->chips[n].state = UPD7225_UNKNOWN;
		panel->chips[n].repair = UPD7225_REPAIRED;
	}
}

static void retry_later(struct upd7225 *panel)
{
	mod_delayed_work(system_freezable_wq, &panel->retry, msecs_to_jiffies(panel->retry_ms));
}

static void note_hang(struct upd7225 *panel, unsigned int n)
{
	struct upd7225_chip *chip = &panel->chips[n];

	if (!chip->reported) {
		dev_err_ratelimited(panel->lcd.dev,
				    "BUSY stays low for chip %u of %u: check its power, its clock and the pull-up\n",
				    n + 1, panel->chip_count);
		panel->retry_ms = FIRST_RETRY_MS;
	}
	chip->reported = true;
	chip->state = UPD7225_HUNG;
	chip->repair = UPD7225_REPAIRED;
	retry_later(panel);
}

/* A chip that hangs is logged and retried here, and is no error to the core. */
static int run_chips(struct upd7225 *panel, unsigned long chips, enum upd7225_job job)
{
	int first_err = 0;
	unsigned int n;

	for_each_set_bit(n, &chips, panel->chip_count) {
		int err = upd7225_run(panel, n, job);

		if (!err)
			panel->chips[n].reported = false;
		else if (err == -ETIMEDOUT)
			note_hang(panel, n);
		else
			first_err = first_err ?: err;
	}
	if (first_err)
		forget(panel, all_chips(panel));

	panel->lcd.chip_stuck = chips_in(panel, UPD7225_HUNG);
	panel->lcd.repairing = chip_to_repair(panel);
	return first_err;
}

static int send_changes(struct upd7225 *panel)
{
	unsigned long changed = chips_in(panel, UPD7225_LOADED) | chips_in(panel, UPD7225_SHOWING);
	unsigned int n;

	for (n = 0; n < panel->chip_count; n++)
		if (!upd7225_has_changes(panel, n))
			changed &= ~BIT(n);

	if (hweight_long(changed) < 2)
		return run_chips(panel, changed, UPD7225_SEND_CHANGES);

	/* Several chips hold their changes back, and then show them in quick succession. */
	return run_chips(panel, changed, UPD7225_HOLD_CHANGES) ?:
	       run_chips(panel, changed & ~chips_in(panel, UPD7225_HUNG), UPD7225_SHOW_HELD);
}

static int retry_hung(struct upd7225 *panel)
{
	unsigned long hung = chips_in(panel, UPD7225_HUNG);
	int err = 0;

	panel->retry_due = false;
	forget(panel, hung);
	/* RESET is shared, and would blank a chip that works. */
	if (panel->reset && hung == all_chips(panel))
		err = upd7225_pulse_reset(panel);
	return err ?: run_chips(panel, hung, UPD7225_SEND_EVERYTHING) ?: upd7225_switch_on(panel);
}

/* Makes the chips hold panel->image, and then takes one step of a repair. */
int upd7225_send(struct upd7225 *panel)
{
	int err = send_changes(panel);

	if (!err && panel->retry_due)
		err = retry_hung(panel);
	err = err ?: run_chips(panel, chips_in(panel, UPD7225_UNKNOWN), UPD7225_SEND_EVERYTHING) ?:
	      run_chips(panel, chip_to_repair(panel), UPD7225_REPAIR_STEP);
	if (panel->lcd.repairing)
		retrolcd_kick(&panel->lcd);
	return err;
}

/* One that is under way goes on, or a short interval would keep the last chip from its turn. */
void upd7225_begin_repair(struct upd7225 *panel)
{
	unsigned long chips = chip_to_repair(panel) ? 0 : chips_in(panel, UPD7225_SHOWING);
	unsigned int n;

	for_each_set_bit(n, &chips, panel->chip_count)
		panel->chips[n].repair = UPD7225_REPAIR_REGISTERS;
}

int upd7225_switch_on(struct upd7225 *panel)
{
	return run_chips(panel, chips_in(panel, UPD7225_LOADED), UPD7225_SWITCH_ON);
}

int upd7225_switch_off(struct upd7225 *panel)
{
	forget(panel, all_chips(panel));
	return run_chips(panel, all_chips(panel), UPD7225_SWITCH_OFF);
}

/* Leaves the display off, with a reset line or without. */
int upd7225_reset(struct upd7225 *panel)
{
	if (!panel->reset) {
		upd7225_wait_for_transfer(panel);
		return upd7225_switch_off(panel);
	}

	forget(panel, all_chips(panel));
	return upd7225_pulse_reset(panel);
}

static void retry_work(struct work_struct *work)
{
	struct upd7225 *panel = container_of(work, struct upd7225, retry.work);

	mutex_lock(&panel->lcd.bus_lock);
	panel->retry_ms = min(2 * panel->retry_ms, LONGEST_RETRY_MS);
	if (!panel->blanked) {
		panel->retry_due = true;
		retrolcd_kick(&panel->lcd);
	} else if (upd7225_switch_off(panel)) {
		retry_later(panel);
	}
	mutex_unlock(&panel->lcd.bus_lock);
}

int upd7225_retry_init(struct upd7225 *panel)
{
	return devm_delayed_work_autocancel(panel->lcd.dev, &panel->retry, retry_work);
}
