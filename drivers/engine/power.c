// SPDX-License-Identifier: GPL-2.0-only
/*
 * The power sequence, which keeps two rules. No input may be high while the supply is off,
 * because the input would feed the chip. And a chip that needs its clock to alternate the
 * voltage on the glass must have that clock, because DC destroys a glass.
 */
#include <linux/clk.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "../base/fault.h"
#include "../base/wait.h"
#include "power.h"

/* A regulator that is always on, or that has another user, stays on after we disable it. */
static bool retrolcd_is_off(struct regulator *regulator)
{
	return regulator && regulator_is_enabled(regulator) == 0;
}

static void retrolcd_wait_us(u32 us)
{
	retrolcd_wait(us * NSEC_PER_USEC);
}

static int retrolcd_switch_regulator(struct regulator *regulator, bool *held, bool on)
{
	int err;

	if (!regulator || *held == on)
		return 0;

	err = on ? regulator_enable(regulator) : regulator_disable(regulator);
	if (!err)
		*held = on;
	return err;
}

static int retrolcd_hold_supply(struct retrolcd_power *power, bool on)
{
	return retrolcd_switch_regulator(power->supply, &power->supply_held, on);
}

static int retrolcd_set_clock(struct retrolcd_power *power, bool on)
{
	int err = 0;

	if (on && !power->clock_on)
		err = clk_prepare_enable(power->config->clock);
	else if (!on && power->clock_on)
		clk_disable_unprepare(power->config->clock);
	power->clock_on = on && !err;
	return err;
}

static int retrolcd_set_reset(struct retrolcd_power *power, bool asserted)
{
	if (power->config->set_lines)
		return power->config->set_lines(power->lcd, asserted ? RETROLCD_ASSERT_RESET :
								       RETROLCD_RELEASE_RESET);

	retrolcd_pins_forget(&power->pins);
	return retrolcd_pins_set(&power->pins, power->reset, asserted ? power->reset : 0);
}

/* In reset, a chip puts no voltage on the glass even without its clock. */
static int retrolcd_park_in_reset(struct retrolcd_power *power)
{
	int err;

	if (!power->up || !power->reset)
		return 0;
	err = retrolcd_set_reset(power, true);
	retrolcd_wait_us(power->lcd->chip->power.reset_us);
	power->up = err;
	return err;
}

static int retrolcd_ground_lines(struct retrolcd_power *power)
{
	struct retrolcd *lcd = power->lcd;
	int err, reset_err;

	guard(mutex)(&power->ground_lock);
	/* Clear this first, so that a panic leaves the chips alone from here on. */
	WRITE_ONCE(power->up, false);
	power->asleep = 0;
	retrolcd_set_clock(power, false);
	if (power->config->set_lines)
		err = power->config->set_lines(lcd, RETROLCD_GROUND_LINES);
	else
		err = retrolcd_pins_ground(&lcd->pins);
	reset_err = retrolcd_pins_ground(&power->pins);

	WRITE_ONCE(power->ground_error, err ?: reset_err);
	if (power->ground_error && retrolcd_fault_is_new(&power->ground_failed_at))
		dev_err(lcd->dev, "cannot take the lines low while the supply is off; retrying\n");
	return power->ground_error;
}

/*
 * A chip that still has power reads low lines as selects and strobes. So the lines go low only
 * when the supply really goes off, which may be another user's doing. This needs no bus lock:
 * the supply can go off only while this panel does not hold it, and then the bus is not used.
 */
static int retrolcd_supply_event(struct notifier_block *notifier, unsigned long event, void *unused)
{
	struct retrolcd_power *power = container_of(notifier, struct retrolcd_power, notifier);

	if (event & REGULATOR_EVENT_PRE_DISABLE) {
		if (retrolcd_ground_lines(power))
			power->retry(power->lcd, 0);
	} else if (event & REGULATOR_EVENT_ABORT_DISABLE) {
		retrolcd_set_clock(power, true);
		power->lcd->chip->idle(power->lcd);
	}
	return NOTIFY_OK;
}

int retrolcd_power_reset(struct retrolcd_power *power)
{
	struct retrolcd *lcd = power->lcd;
	int err;

	power->reset_unfinished = true;
	/* Assert RESET first, so that the chips ignore the other lines as those rise. */
	err = retrolcd_set_reset(power, true);
	if (err)
		return err;
	err = lcd->chip->idle(lcd);
	if (err)
		return err;
	if (lcd->has_reset)
		retrolcd_wait_us(lcd->chip->power.reset_us);
	err = retrolcd_set_reset(power, false);
	if (err)
		return err;

	if (lcd->has_reset)
		power->asleep = 0;
	/* Without a RESET line, the LCD module may still be in its own power-on reset. */
	if (lcd->has_reset || power->supply || !power->up)
		retrolcd_wait_us(lcd->chip->power.recovery_us);
	power->reset_unfinished = false;
	power->up = true;
	return 0;
}

static int retrolcd_rest_lines(struct retrolcd_power *power)
{
	int err = power->reset_unfinished ? -ECONNRESET : power->lcd->chip->idle(power->lcd);

	return err == -ECONNRESET ? retrolcd_power_reset(power) : err;
}

int retrolcd_power_idle(struct retrolcd_power *power)
{
	/* retrolcd_power_protect_glass() has held the chips in reset since the last try. */
	if (!power->up)
		return retrolcd_power_reset(power);
	return retrolcd_rest_lines(power) ?: retrolcd_set_reset(power, false);
}

int retrolcd_power_on(struct retrolcd_power *power)
{
	const struct retrolcd_power_rules *rules = &power->lcd->chip->power;
	int err;

	err = retrolcd_hold_supply(power, true);
	if (err)
		return err;
	if (power->up && rules->reset_once)
		return retrolcd_power_idle(power);

	/* Start the clock at once, as the glass has DC on it until then. */
	err = retrolcd_set_clock(power, true);
	if (!err && power->supply && !power->up)
		retrolcd_wait_us(rules->supply_us + rules->startup_us);
	if (!err)
		err = retrolcd_power_reset(power);
	if (err)
		retrolcd_hold_supply(power, false);
	return err;
}

/* A chip that usually has an oscillator of its own can take the host's clock instead. */
static bool retrolcd_clock_can_stop(const struct retrolcd_power *power)
{
	return power->lcd->chip->power.needs_clock || power->config->clock;
}

/* Chips without their clock do not answer. */
static bool retrolcd_clock_may_be_missing(const struct retrolcd_power *power)
{
	const struct retrolcd *lcd = power->lcd;

	return retrolcd_clock_can_stop(power) && lcd->failed == retrolcd_all_chips(lcd);
}

int retrolcd_power_drive_glass(struct retrolcd_power *power)
{
	bool safe = !power->asleep && !retrolcd_clock_may_be_missing(power);

	if (power->asleep && !power->asleep_reported)
		dev_err(power->lcd->dev,
			"vlcd-supply stays off, as a chip that does not answer may be in STOP\n");
	power->asleep_reported = power->asleep;
	return retrolcd_switch_regulator(power->vlcd, &power->vlcd_on, safe);
}

static int retrolcd_discharge_glass(struct retrolcd_power *power)
{
	int err;

	if (!power->vlcd_on)
		return 0;
	err = retrolcd_switch_regulator(power->vlcd, &power->vlcd_on, false);
	retrolcd_wait_us(power->lcd->chip->power.discharge_us);
	return err;
}

int retrolcd_power_protect_glass(struct retrolcd_power *power)
{
	int reset_err, discharge_err;

	if (!retrolcd_clock_may_be_missing(power))
		return 0;
	reset_err = retrolcd_park_in_reset(power);
	discharge_err = retrolcd_discharge_glass(power);
	return reset_err ?: discharge_err;
}

/* Puts chips with needs_clock to sleep and in reset. The glass must have no voltage. */
static int retrolcd_halt_chips(struct retrolcd_power *power, enum retrolcd_target target)
{
	struct retrolcd *lcd = power->lcd;
	int err;

	/* A failed chip gets no sleep command, so it is no reason to keep the voltage off later. */
	power->asleep |= retrolcd_all_chips(lcd) & ~lcd->failed;
	err = lcd->chip->sleep(lcd, target);
	if (err)
		return err;

	err = retrolcd_park_in_reset(power);
	power->up = err;
	return err;
}

static int retrolcd_darken_chips(struct retrolcd_power *power, enum retrolcd_target target)
{
	struct retrolcd *lcd = power->lcd;
	int err;

	err = retrolcd_rest_lines(power) ?: lcd->chip->display(lcd, false) ?:
	      retrolcd_discharge_glass(power);
	if (err)
		return err;

	/* If the glass keeps its voltage, the clock must run on, even after an unbind. */
	if (lcd->chip->power.needs_clock)
		return retrolcd_is_off(power->vlcd) ? retrolcd_halt_chips(power, target) : 0;
	return lcd->chip->sleep ? lcd->chip->sleep(lcd, target) : 0;
}

int retrolcd_power_off(struct retrolcd_power *power, enum retrolcd_target target, bool keep_supply)
{
	struct retrolcd *lcd = power->lcd;
	int err = 0, discharge_err, reset_err = 0, supply_err = 0;

	/* After an earlier stop another user may be keeping the supply on, so hold it again. */
	if (power->up)
		err = retrolcd_hold_supply(power, true);
	if (!err && power->up)
		err = retrolcd_darken_chips(power, target);
	/* This darkens the glass even if the chips are in reset, or have missed their command. */
	discharge_err = retrolcd_discharge_glass(power);
	/*
	 * A host that sleeps, halts or restarts may stop any clock, not only ours. A chip with no
	 * sleep operation also loses our clock when it is blanked, as its supply goes off.
	 */
	if (retrolcd_clock_may_be_missing(power) ||
	    (retrolcd_clock_can_stop(power) && (target != RETROLCD_BLANKED || !lcd->chip->sleep)))
		reset_err = retrolcd_park_in_reset(power);
	/* Try again at once: the supply may go off below, and our clock stops with it. */
	if (reset_err)
		retrolcd_park_in_reset(power);
	/* Our clock may stop only in reset, and only once the glass has no voltage. */
	if (!power->up && power->reset && retrolcd_is_off(power->vlcd))
		retrolcd_set_clock(power, false);

	/* The drive voltage must never outlast the supply. */
	if (!keep_supply && !power->vlcd_on)
		supply_err = retrolcd_hold_supply(power, false);
	if (READ_ONCE(power->ground_error) && retrolcd_is_off(power->supply))
		supply_err = retrolcd_ground_lines(power);
	return err ?: discharge_err ?: reset_err ?: supply_err;
}

/* This comes before the driver takes any line, as the lines start low if the supply is off. */
int retrolcd_power_get_supply(struct retrolcd_power *power, struct retrolcd *lcd)
{
	struct regulator *supply;

	power->lcd = lcd;
	lcd->has_reset = device_property_present(lcd->dev, "reset-gpios");
	if (!device_property_present(lcd->dev, "power-supply"))
		return 0;

	supply = devm_regulator_get_optional(lcd->dev, "power");
	if (supply == ERR_PTR(-ENODEV))
		return retrolcd_invalid(lcd->dev, "power-supply", "expected a regulator's phandle");
	if (IS_ERR(supply))
		return dev_err_probe(lcd->dev, PTR_ERR(supply), "power-supply: cannot get it\n");

	power->supply = supply;
	lcd->pins.unpowered = retrolcd_is_off(supply);
	power->pins.unpowered = lcd->pins.unpowered;
	return 0;
}

static int retrolcd_get_drive_voltage(struct retrolcd_power *power)
{
	struct retrolcd *lcd = power->lcd;

	if (!lcd->chip->power.needs_clock || !device_property_present(lcd->dev, "vlcd-supply"))
		return 0;

	/* Nobody else may switch the drive voltage on while the chips are asleep. */
	power->vlcd = devm_regulator_get_exclusive(lcd->dev, "vlcd");
	if (IS_ERR(power->vlcd))
		return dev_err_probe(lcd->dev, PTR_ERR(power->vlcd),
				     "vlcd-supply: must be a regulator with no other user\n");

	/* An earlier unbind may have left the chips asleep. */
	power->asleep = retrolcd_all_chips(lcd);
	/* If the regulator is on, we now own that enable. Undo it before probe can fail. */
	power->vlcd_on = regulator_is_enabled(power->vlcd) > 0;
	return retrolcd_discharge_glass(power);
}

int retrolcd_power_init(struct retrolcd_power *power, const struct retrolcd_config *config,
			void (*retry)(struct retrolcd *lcd, int err))
{
	struct retrolcd *lcd = power->lcd;
	int err;

	power->config = config;
	power->retry = retry;
	lcd->has_reset |= !!config->set_lines;
	err = retrolcd_get_drive_voltage(power);
	if (err)
		return err;
	/* A chip that may have no clock yet is safe only in reset. */
	err = retrolcd_pins_get(&power->pins, lcd->dev, "reset", 0, 1,
				retrolcd_clock_can_stop(power), &power->reset);
	if (err || !power->supply)
		return err;

	/* The clock must stop before the supply goes off, or the clock would feed the chips. */
	if (config->clock && lcd->chip->power.needs_clock && !power->vlcd)
		dev_warn(lcd->dev,
			 "without vlcd-supply, the glass has DC on it as the supply falls\n");
	mutex_init(&power->ground_lock);
	if (retrolcd_is_off(power->supply))
		retrolcd_ground_lines(power);
	power->notifier.notifier_call = retrolcd_supply_event;
	return devm_regulator_register_notifier(power->supply, &power->notifier);
}
