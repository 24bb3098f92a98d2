// SPDX-License-Identifier: GPL-2.0-only
/*
 * The one power sequence. It keeps two rules. No input may be high while the
 * supply is off, or it feeds the chip. And a chip that needs its clock to
 * alternate the glass's voltage must have it, since DC destroys a glass.
 */
#include <linux/clk.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "../base/fault.h"
#include "../base/wait.h"
#include "core.h"

/* A supply that is always on, or has another user, stays on when it is disabled. */
static bool is_off(struct regulator *supply)
{
	return supply && regulator_is_enabled(supply) == 0;
}

static void wait_us(u32 us)
{
	retrolcd_wait(us * NSEC_PER_USEC);
}

static int switch_regulator(struct regulator *regulator, bool *held, bool on)
{
	int err;

	if (!regulator || *held == on)
		return 0;

	err = on ? regulator_enable(regulator) : regulator_disable(regulator);
	if (!err)
		*held = on;
	return err;
}

static int hold_supply(struct retrolcd_power *power, bool on)
{
	return switch_regulator(power->supply, &power->supply_held, on);
}

static int set_clock(struct retrolcd *lcd, bool on)
{
	struct retrolcd_power *power = &lcd->core->power;
	int err = 0;

	if (on && !power->clock_on)
		err = clk_prepare_enable(lcd->clock);
	else if (!on && power->clock_on)
		clk_disable_unprepare(lcd->clock);
	power->clock_on = on && !err;
	return err;
}

static int set_reset(struct retrolcd_power *power, bool asserted)
{
	retrolcd_pins_forget(&power->pins);
	return retrolcd_pins_set(&power->pins, power->reset, asserted ? power->reset : 0);
}

static int hold_in_reset(struct retrolcd *lcd)
{
	int err = set_reset(&lcd->core->power, true);

	wait_us(lcd->chip->power.reset_us);
	return err;
}

static int ground_inputs(struct retrolcd *lcd)
{
	struct retrolcd_power *power = &lcd->core->power;
	int err, reset_err;

	mutex_lock(&power->ground_lock);
	/* First, so that a panic leaves the chips alone from here on. */
	WRITE_ONCE(power->up, false);
	power->asleep = 0;
	set_clock(lcd, false);
	err = lcd->chip->ground ? lcd->chip->ground(lcd) : retrolcd_pins_ground(&lcd->pins);
	reset_err = retrolcd_pins_ground(&power->pins);
	if (!err)
		err = reset_err;
	if (err && retrolcd_fault_is_new(&power->ground_failed_at))
		dev_err(lcd->dev, "cannot take the lines low while the supply is off; retrying\n");
	WRITE_ONCE(power->ground_error, err);
	mutex_unlock(&power->ground_lock);
	return err;
}

/*
 * Low lines are selects and strobes to a chip that keeps its supply, so they go
 * low only when it really goes. That may be another user's doing. This needs no
 * lock: the supply can go only while we do not hold it, and then we use no line.
 */
static int supply_event(struct notifier_block *notifier, unsigned long event, void *unused)
{
	struct retrolcd *lcd = container_of(notifier, struct retrolcd_core, power.notifier)->lcd;

	if (event & REGULATOR_EVENT_PRE_DISABLE) {
		if (ground_inputs(lcd))
			retrolcd_queue_work(lcd, RETROLCD_INVALID);
	} else if (event & REGULATOR_EVENT_ABORT_DISABLE) {
		set_clock(lcd, true);
		lcd->chip->idle(lcd);
	}
	return NOTIFY_OK;
}

int retrolcd_power_idle(struct retrolcd *lcd)
{
	int err;

	/* retrolcd_power_protect_glass() has held the chips in reset since the last try. */
	if (!lcd->core->power.up)
		return retrolcd_power_reset(lcd);

	err = lcd->chip->idle(lcd);
	if (err)
		return err;
	return set_reset(&lcd->core->power, false);
}

int retrolcd_power_reset(struct retrolcd *lcd)
{
	struct retrolcd_power *power = &lcd->core->power;
	int err;

	/* In reset, the chips ignore the lines as they rise. */
	err = set_reset(power, true);
	if (err)
		return err;
	err = lcd->chip->idle(lcd);
	if (err)
		return err;
	if (power->reset)
		wait_us(lcd->chip->power.reset_us);
	err = set_reset(power, false);
	if (err)
		return err;

	if (power->reset)
		power->asleep = 0;
	/* Also without the line: the module may have a reset of its own. */
	if (power->reset || power->supply || !power->up)
		wait_us(lcd->chip->power.recovery_us);
	power->up = true;
	return 0;
}

static int start_chips(struct retrolcd *lcd, bool supply_is_new)
{
	const struct retrolcd_power_rules *rules = &lcd->chip->power;
	int err;

	/* At once, as the glass has DC on it until then. */
	err = set_clock(lcd, true);
	if (err)
		return err;

	if (supply_is_new)
		wait_us(rules->supply_us + rules->startup_us);
	return retrolcd_power_reset(lcd);
}

int retrolcd_power_on(struct retrolcd *lcd)
{
	struct retrolcd_power *power = &lcd->core->power;
	int err;

	err = hold_supply(power, true);
	if (err)
		return err;
	if (power->up && lcd->chip->power.reset_once)
		return retrolcd_power_idle(lcd);

	err = start_chips(lcd, power->supply && !power->up);
	if (err)
		hold_supply(power, false);
	return err;
}

/* Chips that have no clock do not answer, so the glass may have DC on it. */
static bool clock_may_be_missing(const struct retrolcd *lcd)
{
	return lcd->chip->power.needs_clock && lcd->failed == retrolcd_all_chips(lcd);
}

int retrolcd_power_drive_glass(struct retrolcd *lcd)
{
	struct retrolcd_power *power = &lcd->core->power;

	if (clock_may_be_missing(lcd) && !power->asleep)
		return 0;
	if (power->asleep && !power->dark_reported)
		dev_err(lcd->dev,
			"vlcd-supply stays off, as a chip that does not answer may be in STOP\n");
	power->dark_reported = power->asleep;
	return switch_regulator(power->vlcd, &power->vlcd_on, !power->asleep);
}

static int discharge_glass(struct retrolcd *lcd)
{
	struct retrolcd_power *power = &lcd->core->power;
	int err;

	if (!power->vlcd_on)
		return 0;
	err = switch_regulator(power->vlcd, &power->vlcd_on, false);
	wait_us(lcd->chip->power.discharge_us);
	return err;
}

/* In reset, a chip puts no voltage on the glass even without its clock. */
static int park_in_reset(struct retrolcd *lcd)
{
	struct retrolcd_power *power = &lcd->core->power;
	int err;

	if (!power->up || !power->reset)
		return 0;
	err = hold_in_reset(lcd);
	power->up = err;
	return err;
}

int retrolcd_power_protect_glass(struct retrolcd *lcd)
{
	int reset_err, discharge_err;

	if (!clock_may_be_missing(lcd))
		return 0;
	reset_err = park_in_reset(lcd);
	discharge_err = discharge_glass(lcd);
	return reset_err ? reset_err : discharge_err;
}

/* For a chip that needs its clock, once the glass has no voltage. */
static int halt_chips(struct retrolcd *lcd, enum retrolcd_target target)
{
	struct retrolcd_power *power = &lcd->core->power;
	int err;

	/* A failed chip is sent nothing, so it need not keep the others dark later. */
	power->asleep |= retrolcd_all_chips(lcd) & ~lcd->failed;
	err = lcd->chip->sleep(lcd, target);
	if (err)
		return err;

	power->up = false;
	if (!power->reset)
		return 0;
	/* The clock may stop only in reset. */
	err = hold_in_reset(lcd);
	if (err)
		return err;
	return set_clock(lcd, false);
}

static int stop_chips(struct retrolcd *lcd, enum retrolcd_target target)
{
	const struct retrolcd_chip *chip = lcd->chip;
	struct retrolcd_power *power = &lcd->core->power;
	int err, discharge_err;

	err = chip->idle(lcd);
	if (!err)
		err = chip->display(lcd, false);
	/* Whether or not the chips have heard, this darkens the glass. */
	discharge_err = discharge_glass(lcd);
	if (err)
		return err;
	if (discharge_err)
		return discharge_err;

	/* Under a glass that keeps its voltage the clock runs on, even past unbind. */
	if (chip->power.needs_clock)
		return is_off(power->vlcd) ? halt_chips(lcd, target) : 0;
	return chip->sleep ? chip->sleep(lcd, target) : 0;
}

int retrolcd_power_off(struct retrolcd *lcd, enum retrolcd_target target)
{
	struct retrolcd_power *power = &lcd->core->power;
	int err = 0, reset_err = 0, supply_err = 0;

	/* After an earlier stop, only another user may be keeping the supply on. */
	if (power->up)
		err = hold_supply(power, true);
	if (!err && power->up)
		err = stop_chips(lcd, target);
	/* A host that sleeps, halts or restarts may stop the clock, even one that is not ours. */
	if (clock_may_be_missing(lcd) || (lcd->chip->power.needs_clock && target != RETROLCD_BLANKED))
		reset_err = park_in_reset(lcd);

	if (!(lcd->in_use & BIT(target)))
		supply_err = hold_supply(power, false);
	if (READ_ONCE(power->ground_error) && is_off(power->supply))
		supply_err = ground_inputs(lcd);
	if (err)
		return err;
	return reset_err ? reset_err : supply_err;
}

/* This comes before the driver takes any line, as they start low if the supply is off. */
int retrolcd_power_get_supply(struct retrolcd *lcd)
{
	struct retrolcd_power *power = &lcd->core->power;
	struct regulator *supply;

	lcd->has_reset = device_property_present(lcd->dev, "reset-gpios");
	if (!device_property_present(lcd->dev, "power-supply"))
		return 0;

	supply = devm_regulator_get_optional(lcd->dev, "power");
	if (supply == ERR_PTR(-ENODEV))
		return retrolcd_invalid(lcd->dev, "power-supply", "expected a regulator's phandle");
	if (IS_ERR(supply))
		return dev_err_probe(lcd->dev, PTR_ERR(supply), "power-supply: cannot get it\n");

	power->supply = supply;
	lcd->pins.unpowered = is_off(supply);
	power->pins.unpowered = lcd->pins.unpowered;
	return 0;
}

static int get_drive_voltage(struct retrolcd *lcd)
{
	struct retrolcd_power *power = &lcd->core->power;

	if (!lcd->chip->power.needs_clock || !device_property_present(lcd->dev, "vlcd-supply"))
		return 0;

	/* Nobody else may switch the drive voltage on while the chips are asleep. */
	power->vlcd = devm_regulator_get_exclusive(lcd->dev, "vlcd");
	if (IS_ERR(power->vlcd))
		return dev_err_probe(lcd->dev, PTR_ERR(power->vlcd),
				     "vlcd-supply: must be a regulator with no other user\n");

	/* An earlier unbind leaves the chips asleep. */
	power->asleep = retrolcd_all_chips(lcd);
	/* An exclusive user inherits an enable, which must be undone before probe can fail. */
	power->vlcd_on = regulator_is_enabled(power->vlcd) > 0;
	return discharge_glass(lcd);
}

int retrolcd_power_init(struct retrolcd *lcd)
{
	struct retrolcd_power *power = &lcd->core->power;
	int err;

	err = get_drive_voltage(lcd);
	if (err)
		return err;
	/* A chip that may have no clock yet is safe only in reset. */
	err = retrolcd_pins_get(&power->pins, lcd->dev, "reset", 0, 1, lcd->chip->power.needs_clock,
				&power->reset);
	if (err || !power->supply)
		return err;

	/* The clock must stop before the supply goes, or it would feed the chips. */
	if (lcd->clock && !power->vlcd)
		dev_warn(lcd->dev, "without vlcd-supply, the glass has DC on it as the supply falls\n");
	mutex_init(&power->ground_lock);
	if (is_off(power->supply))
		ground_inputs(lcd);
	power->notifier.notifier_call = supply_event;
	return devm_regulator_register_notifier(power->supply, &power->notifier);
}
