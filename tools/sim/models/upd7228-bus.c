// SPDX-License-Identifier: GPL-2.0-only
/*
 * The uPD7228's pins: sections 3, 4 and 10 of its datasheet. The model takes the worst-case
 * times.
 */
#include "upd7228.h"

#define MIN_CLOCK_HZ	100000
#define MAX_CLOCK_HZ	1100000

#define T_HRS		(4 * SIM_US)	/* RESET high */
#define T_HRD		(4 * SIM_US)	/* D1 and D2 after RESET falls */
#define T_SR		(10 * SIM_US)	/* RESET high before CLOCK stops */
#define T_HR		(10 * SIM_US)	/* and after it starts */
#define T_WHCS		(4 * SIM_US)	/* CS high */
#define T_DCSB		(2 * SIM_US)	/* CS falling to BUSY driven */
#define T_DCSBF		(4 * SIM_US)	/* CS rising to BUSY floating */
#define T_DKB		(3 * SIM_US)	/* a byte's last edge to BUSY low */
#define T_HKD		(2 * SIM_US)	/* C/D and CS after that edge */
#define T_A		100		/* chip address before STB falls */
#define T_B		90		/* and after */

struct timing {
	unsigned int pulses, bits;
	u32 cycle, high, low, setup, hold, output;
};

static const struct timing serial_timing = {
	.pulses = 8, .bits = 1, .cycle = 900, .high = 400, .low = 400,
	.setup = 100, .hold = 250, .output = 320,
};

static const struct timing parallel_timing = {
	.pulses = 2, .bits = 4, .high = 1000, .low = 700,
	.setup = 230, .hold = 50, .output = 650,
};

/* The byte that an edge completed, for whichever chips took it. */
struct byte {
	bool complete;
	enum sim_byte_kind kind;
	u8 value;
};

static const struct timing *timing_of(const struct chip *chip)
{
	return chip->interface == PARALLEL ? &parallel_timing : &serial_timing;
}

static bool cs_is_low(const struct sim *sim, const struct chip *chip)
{
	return !chip->absent && !sim_level(sim, chip->cs_pin);
}

static bool is_addressed(const struct chip *chip)
{
	return chip->interface == SERIAL || chip->compared == chip->address;
}

static bool listens(const struct sim *sim, const struct chip *chip)
{
	return cs_is_low(sim, chip) && (chip->wants_address || is_addressed(chip));
}

static bool is_read(const struct sim *sim, const struct chip *chip)
{
	return chip->processing == MODE_READ && !chip->wants_address && !sim_level(sim, PIN_CD);
}

static void expect_change(const struct sim *sim, u64 *next, u64 when)
{
	if (when > sim->now && when < *next)
		*next = when;
}

void upd7228_update_busy(struct sim *sim)
{
	struct upd7228 *lcd = sim->priv;
	bool driven = lcd->busy_stuck, busy = lcd->busy_stuck;
	u64 next = SIM_NEVER;
	struct chip *chip;

	for (chip = lcd->chips; chip < lcd->chips + lcd->count; chip++) {
		u64 valid = chip->selected + T_DCSB;

		if (!cs_is_low(sim, chip) || !is_addressed(chip))
			continue;
		expect_change(sim, &next, valid);
		expect_change(sim, &next, chip->busy_from);
		expect_change(sim, &next, chip->busy_until);
		if (sim->now < valid)
			continue;
		driven = true;
		busy |= sim_level(sim, PIN_RESET) || chip->stuck ||
			(sim->now >= chip->busy_from && sim->now < chip->busy_until);
	}
	if (driven)
		sim_drive(sim, PIN_BUSY, 1, !busy);
	else
		sim_release(sim, PIN_BUSY, 1);
	sim_timer_set(sim, TIMER_BUSY_PIN, next);
}

/* Section 4.2 tells the host to wait for BUSY, but gives no time. The default is a byte's time. */
static void leave_reset(struct sim *sim, struct chip *chip)
{
	const struct upd7228 *lcd = sim->priv;
	u32 hz = upd7228_clock_hz(sim);

	upd7228_start(sim, chip);
	chip->busy_from = sim->now;
	chip->busy_until = sim->now + (hz ? sim_clocks(lcd->wake_clocks, hz) : 0);
}

void upd7228_timer(struct sim *sim, unsigned int timer)
{
	struct upd7228 *lcd = sim->priv;
	unsigned int i;

	if (timer == TIMER_OUTPUT) {
		sim_drive(sim, lcd->output_pin, lcd->output_count, lcd->output);
		return;
	}
	for (i = 0; timer == TIMER_OWN_RESET && i < lcd->count; i++)
		leave_reset(sim, &lcd->chips[i]);
	upd7228_update_busy(sim);
}

static void stop_output(struct sim *sim)
{
	if (sim->timers[TIMER_OUTPUT] != SIM_NEVER)
		sim_timer_set(sim, TIMER_OUTPUT, SIM_NEVER);
	sim_release(sim, PIN_D0, 4);
}

static void start_output(struct sim *sim, const struct chip *chip)
{
	const struct timing *timing = timing_of(chip);
	struct upd7228 *lcd = sim->priv;

	lcd->output_pin = chip->interface == PARALLEL ? PIN_D0 : PIN_D3;
	lcd->output_count = timing->bits;
	lcd->output = chip->fetched >> (8 - chip->pulses * timing->bits);
	sim_timer_set(sim, TIMER_OUTPUT, sim->now + timing->output);
}

/* Returns false if the chip's clock is stopped. */
static bool become_busy(struct sim *sim, struct chip *chip)
{
	const struct upd7228 *lcd = sim->priv;
	u32 hz = upd7228_clock_hz(sim);
	const struct chip *other;

	/* BUSY may fall at once, while the previously selected chip still drives the line high. */
	for (other = lcd->chips; other < lcd->chips + lcd->count; other++)
		if (other->cs_pin != chip->cs_pin)
			sim_at_least(sim, "busy-float", sim->now - other->deselected, T_DCSBF);

	if (hz < MIN_CLOCK_HZ || hz > MAX_CLOCK_HZ) {
		sim_breach(sim, "clock", "a byte came with CLOCK at %u Hz", hz);
		return false;
	}
	chip->busy_from = sim->now + T_DKB;
	chip->busy_until = chip->busy_from + sim_clocks(lcd->busy_clocks, hz);
	return true;
}

static void finish_byte(struct sim *sim, struct chip *chip, struct byte *byte)
{
	const struct upd7228 *lcd = sim->priv;

	chip->pulses = 0;
	chip->last_byte = sim->now;
	*byte = (struct byte){ true, SIM_DATA, chip->shift };

	if (chip->wants_address) {
		byte->kind = SIM_FRAMING;
		chip->wants_address = false;
		chip->compared = chip->shift & 3;
		if (lcd->address_busy && is_addressed(chip))
			become_busy(sim, chip);
	} else if (chip->stuck) {
		return;
	} else if (!become_busy(sim, chip)) {
		byte->complete = false;
	} else if (sim_level(sim, PIN_CD)) {
		byte->kind = SIM_COMMAND;
		upd7228_command(sim, chip, chip->shift);
	} else if (is_read(sim, chip)) {
		*byte = (struct byte){ true, SIM_READ, chip->fetched };
		upd7228_fetch(chip);
	} else {
		upd7228_data(sim, chip, chip->shift);
	}
	chip->just_addressed = byte->kind == SIM_FRAMING;
}

static void check_setup(struct sim *sim, const char *rule, unsigned int pins, u32 minimum)
{
	while (pins--)
		sim_at_least(sim, rule, sim_since(sim, PIN_D0 + pins), minimum);
}

/* Returns whether the address is this chip's. */
static bool take_parallel_address(struct sim *sim, struct chip *chip)
{
	check_setup(sim, "address-setup", 2, T_A);
	chip->wants_address = false;
	chip->address_taken = sim->now;
	chip->compared = sim_bus(sim, PIN_D0, 2);
	upd7228_update_busy(sim);
	return is_addressed(chip);
}

static void clock_falls(struct sim *sim, struct chip *chip)
{
	const struct timing *timing = timing_of(chip);
	const struct upd7228 *lcd = sim->priv;

	if (sim_level(sim, PIN_RESET) || sim->timers[TIMER_OWN_RESET] != SIM_NEVER) {
		sim_breach(sim, "in-reset", "a clock pulse while RESET is high");
		return;
	}
	sim_at_least(sim, "mode-hold", sim->now - lcd->reset_fell, T_HRD);
	sim_at_least(sim, "clock-high", sim_since(sim, PIN_SCK), timing->high);
	sim_at_least(sim, "clock-cycle", sim->now - chip->last_fall, timing->cycle);
	chip->last_fall = sim->now;

	if (chip->wants_address && chip->interface == PARALLEL && !lcd->address_on_rise &&
	    !take_parallel_address(sim, chip))
		return;
	if (sim_busy(sim, sim->now, chip->busy_until)) {
		sim_breach(sim, "busy", "a clock pulse %llu ns early", chip->busy_until - sim->now);
		return;
	}
	chip->pulse_open = true;
	chip->pulses++;
	if (is_read(sim, chip))
		start_output(sim, chip);
}

static void clock_rises(struct sim *sim, struct chip *chip, struct byte *byte)
{
	const struct timing *timing = timing_of(chip);

	if (!chip->pulse_open)
		return;
	chip->pulse_open = false;
	sim_at_least(sim, "clock-low", sim_since(sim, PIN_SCK), timing->low);
	if (chip->wants_address && chip->interface == PARALLEL &&
	    !take_parallel_address(sim, chip)) {
		chip->pulses = 0;
		return;
	}

	if (!is_read(sim, chip)) {
		check_setup(sim, "data-setup", timing->bits, timing->setup);
		chip->last_rise = sim->now;
		chip->shift = chip->shift << timing->bits | sim_bus(sim, PIN_D0, timing->bits);
	} else if (chip->interface == PARALLEL) {
		stop_output(sim);
	}
	if (chip->pulses == timing->pulses)
		finish_byte(sim, chip, byte);
}

static void clock_changes(struct sim *sim, bool level)
{
	struct upd7228 *lcd = sim->priv;
	struct byte byte = {};
	struct chip *chip;

	if (!level && lcd->lose && !--lcd->lose)
		return;

	for (chip = lcd->chips; chip < lcd->chips + lcd->count; chip++) {
		if (!listens(sim, chip))
			continue;
		if (level)
			clock_rises(sim, chip, &byte);
		else
			clock_falls(sim, chip);
	}
	if (level && lcd->chips[0].interface == PARALLEL)
		sim_strobe(sim);
	if (byte.complete) {
		upd7228_update_busy(sim);
		sim_byte(sim, byte.kind, byte.value);
	}
}

static void data_changes(struct sim *sim, struct chip *chip, unsigned int pin)
{
	const struct timing *timing = timing_of(chip);

	if (pin < PIN_D0 + timing->bits)
		sim_at_least(sim, "data-hold", sim->now - chip->last_rise, timing->hold);
	if (pin <= PIN_D1)
		sim_at_least(sim, "address-hold", sim->now - chip->address_taken, T_B);
}

/* C/D must be steady from STB's first falling edge, or SCK's first rising edge. */
static void cd_changes(struct sim *sim, struct chip *chip)
{
	unsigned int free_pulses = chip->interface != PARALLEL && chip->pulse_open;

	if (!listens(sim, chip) || chip->wants_address)
		return;
	if (chip->pulses > free_pulses)
		sim_breach(sim, "cd-setup", "C/D changed within a byte");
	sim_at_least(sim, "cd-hold", sim->now - chip->last_byte, T_HKD);
}

static void cs_changes(struct sim *sim, struct chip *chip, bool level)
{
	if (level) {
		if (chip->pulses)
			sim_breach(sim, "partial-byte", "CS rose after %u pulses", chip->pulses);
		sim_at_least(sim, "cs-hold", sim->now - chip->last_byte, T_HKD);
		chip->deselected = sim->now;
		stop_output(sim);
	} else {
		sim_at_least(sim, "cs-high", sim_since(sim, chip->cs_pin), T_WHCS);
		if (!sim_level(sim, PIN_SCK) && sim_host_drives(sim, chip->cs_pin))
			sim_breach(sim, "clock-idle", "CS fell while the clock line was low");
		chip->selected = sim->now;
	}
	chip->pulses = 0;
	chip->pulse_open = false;
	chip->wants_address = chip->interface != SERIAL;
}

/* The end of a reset. */
void upd7228_start(struct sim *sim, struct chip *chip)
{
	if (sim_level(sim, PIN_D1))
		chip->interface = PARALLEL;
	else
		chip->interface = sim_level(sim, PIN_D2) ? SERIAL_ADDRESSED : SERIAL;
	chip->wants_address = chip->interface != SERIAL;
	chip->stopped = false;
	chip->stop_injected = false;
}

static void reset_changes(struct sim *sim, bool level)
{
	struct upd7228 *lcd = sim->priv;
	struct chip *chip;

	if (level) {
		lcd->resets++;
		stop_output(sim);
	} else {
		sim_at_least(sim, "reset-width", sim_since(sim, PIN_RESET), T_HRS);
		if (lcd->clock_runs)
			sim_at_least(sim, "clock-start", sim->now - lcd->clock_started, T_HR);
		lcd->reset_fell = sim->now;
	}
	for (chip = lcd->chips; chip < lcd->chips + lcd->count; chip++) {
		if (level)
			upd7228_reset(sim, chip);
		else
			leave_reset(sim, chip);
	}
	upd7228_check_dc(sim);
	upd7228_update_busy(sim);
	sim_glass_changed(sim);
}

/* Section 7.2: even with no drive voltage, a powered chip's clock may stop only during a reset. */
void upd7228_power(struct sim *sim)
{
	u64 in_reset = sim_level(sim, PIN_RESET) ? sim_since(sim, PIN_RESET) : 0;
	struct upd7228 *lcd = sim->priv;

	if (sim->clock_hz && !lcd->clock_runs)
		lcd->clock_started = sim->now;
	if (!sim->clock_hz && lcd->clock_runs && sim->vcc && !upd7228_has_dc(sim, false))
		sim_at_least(sim, "clock-stop", in_reset, T_SR);
	lcd->clock_runs = sim->clock_hz;
	lcd->clock_has_run |= lcd->clock_runs;
	upd7228_check_dc(sim);
}

void upd7228_pin(struct sim *sim, unsigned int pin, bool level)
{
	struct upd7228 *lcd = sim->priv;
	struct chip *chip;

	if (pin == PIN_SCK) {
		clock_changes(sim, level);
		return;
	}
	if (pin == PIN_RESET) {
		reset_changes(sim, level);
		return;
	}
	if ((pin == PIN_D1 || pin == PIN_D2) && sim_host_drives(sim, pin))
		sim_at_least(sim, "mode-hold", sim->now - lcd->reset_fell, T_HRD);

	for (chip = lcd->chips; chip < lcd->chips + lcd->count; chip++) {
		if (chip->absent)
			continue;
		if (pin <= PIN_D3)
			data_changes(sim, chip, pin);
		else if (pin == PIN_CD)
			cd_changes(sim, chip);
		else if (pin == chip->cs_pin)
			cs_changes(sim, chip, level);
	}
	if (pin >= PIN_CS0)
		upd7228_update_busy(sim);
}
