// SPDX-License-Identifier: GPL-2.0-only
/* The uPD7225's serial interface, BUSY and RESET, and their timing. */
#include "upd7225.h"

enum { SCK, SI, CD, BUSY, RESET, CS0 };
enum { BUSY_FALLS, BUSY_RISES, LATCHES, TIMERS_PER_CHIP };

#define RESET_CLOCKS		12
#define SELECT_CLOCKS		8	/* tWLCS and tWHCS */
#define TRANSFER_CLOCKS		48
#define BLINKING_CLOCKS		13
#define CD_HOLD			1000	/* tHKD */
#define CS_HOLD			1000	/* tHKCS */

static void set_timer(struct sim *sim, unsigned int n, unsigned int timer, u64 when)
{
	sim_timer_set(sim, n * TIMERS_PER_CHIP + timer, when);
}

void u25_drive_busy(struct sim *sim)
{
	struct u25_module *module = sim->priv;
	bool driven = false, low = !sim_level(sim, RESET);
	unsigned int n;

	for (n = 0; n < module->count; n++) {
		struct u25_chip *chip = &module->chips[n];

		if (!chip->absent && !sim_level(sim, CS0 + n)) {
			driven = true;
			low |= chip->busy_low || chip->stuck;
		}
	}
	if (driven && sim->vcc)
		sim_drive(sim, BUSY, 1, !low);
	else
		sim_release(sim, BUSY, 1);
}

/*
 * BUSY falls as late as the datasheet allows. If the host paused too briefly, the chip first
 * finishes its internal transfer.
 */
static void start_busy(struct sim *sim, unsigned int n, u32 delay)
{
	struct u25_module *module = sim->priv;
	struct u25_chip *chip = &module->chips[n];
	u64 start = sim->now > chip->transfer_until ? sim->now : chip->transfer_until;
	u32 count = module->busy_clocks + (chip->core.blinking ? BLINKING_CLOCKS : 0);

	chip->stray_busy = start > sim->now && chip->core.synchronized &&
			   chip->core.stray_synchronized;
	chip->busy_low = false;
	chip->busy_until = start + delay + u25_clocks(module, count);
	set_timer(sim, n, BUSY_FALLS, sim->now + delay);
	set_timer(sim, n, BUSY_RISES, chip->busy_until);
}

static void latch(struct sim *sim, struct u25_core *core)
{
	struct u25_module *module = sim->priv;

	if (!memcmp(core->latch, core->ram, U25_ADDRESSES))
		return;
	memcpy(core->latch, core->ram, U25_ADDRESSES);
	module->pictures++;
	module->last_picture_gap = sim->now - module->last_picture;
	module->last_picture = sim->now;
	sim_glass_changed(sim);
}

static void check_select_edge(struct sim *sim, unsigned int n, const char *rule)
{
	sim_at_least(sim, rule, sim_since(sim, CS0 + n), u25_clocks(sim->priv, SELECT_CLOCKS));
	if (!sim_level(sim, SCK))
		sim_breach(sim, "sck-idle", "CS%u moved while SCK was low", n);
}

static void cs_falls(struct sim *sim, unsigned int n)
{
	struct u25_module *module = sim->priv;
	struct u25_chip *chip = &module->chips[n];
	unsigned int other;

	chip->framed = sim_host_drives(sim, CS0 + n) && sim_host_drives(sim, SCK) &&
		       sim_level(sim, RESET);
	chip->bits = 0;
	if (!chip->core.paused)
		chip->core.pointer = 0;
	/* PAUSE TRANSFER lasts only until CS has been high. */
	chip->core.paused = false;
	start_busy(sim, n, module->timing->cs_to_busy);
	if (!chip->framed)
		return;

	module->selections++;
	if (sim->now < module->own_reset_ends)
		sim_breach(sim, "in-reset", "CS%u fell in the module's own reset", n);
	check_select_edge(sim, n, "cs-high");
	for (other = 0; other < module->count; other++)
		if (other != n && module->chips[other].framed)
			sim_breach(sim, "two-selected", "CS%u and CS%u", other, n);
}

static void cs_rises(struct sim *sim, unsigned int n)
{
	struct u25_module *module = sim->priv;
	struct u25_chip *chip = &module->chips[n];
	u32 period = u25_clocks(module, u25_divider(&chip->core));

	if (chip->framed) {
		check_select_edge(sim, n, "cs-low");
		sim_at_least(sim, "cs-hold", sim->now - chip->last_byte, CS_HOLD);
		if (chip->bits)
			sim_breach(sim, "partial-byte", "CS%u rose after %u bits", n, chip->bits);
	}
	chip->framed = false;
	if (!sim_level(sim, RESET))
		return;

	chip->transfer_until = sim->now + u25_clocks(module, TRANSFER_CLOCKS);
	if (chip->core.synchronized)
		chip->transfer_until += period;
	if (chip->core.paused)
		return;
	if (chip->core.synchronized)
		set_timer(sim, n, LATCHES, (sim_div(sim->now, period) + 1) * period);
	else
		latch(sim, &chip->core);
}

static void take_byte(struct sim *sim, unsigned int n)
{
	struct u25_module *module = sim->priv;
	struct u25_chip *chip = &module->chips[n];
	bool command = sim_level(sim, CD);

	sim_at_least(sim, "cd-setup", sim_since(sim, CD), module->timing->cd_setup);
	chip->bits = 0;
	chip->last_byte = sim->now;
	if (command)
		u25_command(sim, &chip->core, chip->shift);
	else
		u25_data(sim, &chip->core, chip->shift);
	start_busy(sim, n, module->timing->byte_to_busy);
	sim_byte(sim, command ? SIM_COMMAND : SIM_DATA, chip->shift);
}

static void clock_edge(struct sim *sim, unsigned int n, bool level)
{
	struct u25_module *module = sim->priv;
	const struct u25_timing *timing = module->timing;
	struct u25_chip *chip = &module->chips[n];

	if (sim_busy(sim, sim->now, chip->busy_until)) {
		if (chip->stray_busy)
			chip->framed = false;
		else
			sim_breach(sim, "busy", "SCK moved %llu ns early",
				   chip->busy_until - sim->now);
		return;
	}

	sim_at_least(sim, level ? "sck-low" : "sck-high", sim_since(sim, SCK), timing->width);
	if (!level)
		return;

	sim_at_least(sim, "sck-cycle", sim->now - chip->last_bit, timing->cycle);
	sim_at_least(sim, "si-setup", sim_since(sim, SI), timing->si_setup);
	chip->last_bit = sim->now;
	chip->shift = chip->shift << 1 | sim_level(sim, SI);
	if (++chip->bits == 8)
		take_byte(sim, n);
}

/* After a reset, the datasheet leaves the contents of the memories undefined. */
static void enter_reset(struct sim *sim)
{
	struct u25_module *module = sim->priv;
	unsigned int n;

	module->reset_since = sim->now;
	for (n = 0; n < module->count; n++) {
		module->chips[n].framed = false;
		u25_scramble_ram(sim, &module->chips[n].core);
		u25_scramble_registers(sim, &module->chips[n].core);
		u25_reset(&module->chips[n].core);
		set_timer(sim, n, LATCHES, SIM_NEVER);
	}
}

static void reset_edge(struct sim *sim, bool level)
{
	struct u25_module *module = sim->priv;

	if (level) {
		u64 needed = u25_clocks(module, RESET_CLOCKS);

		if (module->oscillator_starts > module->reset_since)
			needed += module->oscillator_starts - module->reset_since;
		sim_at_least(sim, "reset-width", sim->now - module->reset_since, needed);
	} else {
		module->resets++;
		enter_reset(sim);
		sim_glass_changed(sim);
	}
}

void u25_pin(struct sim *sim, unsigned int pin, bool level)
{
	struct u25_module *module = sim->priv;
	unsigned int n;

	if (pin == RESET)
		reset_edge(sim, level);
	for (n = 0; n < module->count; n++) {
		struct u25_chip *chip = &module->chips[n];

		if (chip->absent)
			continue;
		if (pin == CS0 + n)
			(level ? cs_rises : cs_falls)(sim, n);
		else if (!chip->framed || chip->stuck)
			continue;
		else if (pin == SCK)
			clock_edge(sim, n, level);
		else if (pin == SI)
			sim_at_least(sim, "si-hold", sim->now - chip->last_bit,
				     module->timing->si_hold);
		else if (pin == CD)
			sim_at_least(sim, "cd-hold", sim->now - chip->last_byte, CD_HOLD);
	}
	if (pin >= RESET)
		u25_drive_busy(sim);
}

void u25_timer(struct sim *sim, unsigned int timer)
{
	struct u25_module *module = sim->priv;
	struct u25_chip *chip = &module->chips[timer / TIMERS_PER_CHIP];

	if (timer % TIMERS_PER_CHIP == LATCHES)
		latch(sim, &chip->core);
	else
		chip->busy_low = timer % TIMERS_PER_CHIP == BUSY_FALLS;
	u25_drive_busy(sim);
}

/*
 * Only for a clock from the board. A powered chip must have its clock, even in reset: the
 * datasheet warns of abnormal current. A host may stop the clock just before the supply goes, and
 * the board then forgives the breach. But unless the chip was in reset, the glass gets DC.
 */
void u25_power(struct sim *sim)
{
	struct u25_module *module = sim->priv;
	u32 hz = sim->clock_hz;

	if (!sim->clock_wired)
		return;
	if (sim->vcc && !hz)
		sim_breach(sim, "clock", "the chip has power and no clock");
	else if (hz && (hz < U25_MIN_CLOCK_HZ || hz > module->timing->max_clock_hz))
		sim_breach(sim, "clock", "CL1 is at %u Hz", hz);
	else if (hz)
		module->clock_hz = hz;

	if (sim->vcc && !hz && module->clock_runs &&
	    (sim_level(sim, RESET) || sim_since(sim, RESET) < u25_clocks(module, RESET_CLOCKS)))
		module->dc_stops++;
	module->clock_runs = hz;
}

void u25_power_up_chip(struct sim *sim, struct u25_chip *chip)
{
	*chip = (struct u25_chip){ .absent = chip->absent, .stuck = chip->stuck };
	u25_scramble_ram(sim, &chip->core);
	u25_scramble_registers(sim, &chip->core);
}

void u25_power_up(struct sim *sim)
{
	struct u25_module *module = sim->priv;
	unsigned int n;

	for (n = 0; n < module->count; n++)
		u25_power_up_chip(sim, &module->chips[n]);
	module->oscillator_starts = sim->now + module->oscillator_us * SIM_US;
	module->own_reset_ends = sim->now + module->own_reset_us * SIM_US;
	if (module->own_reset_us || !sim_level(sim, RESET))
		enter_reset(sim);
	u25_drive_busy(sim);
}
