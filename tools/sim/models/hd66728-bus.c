// SPDX-License-Identifier: GPL-2.0-only
/* The HD66728 model's serial, 68-system and 80-system interfaces, with their AC characteristics. */
#include "hd66728.h"

#define START_ID_CODE	0x70
#define START_ID_SHIFT	2
#define START_RS	2
#define START_READ	1

#define SERIAL_MAX_CYCLE	(20 * SIM_US)
#define SERIAL_CS_SETUP		60
#define SERIAL_CS_HOLD		200
#define ADDRESS_SETUP		50
#define ADDRESS_HOLD		20
#define DATA_SETUP		60
#define DATA_HOLD		20
#define SYNC_NIBBLES		4

/* Both tables are indexed by [low_vcc][reading]. */
static const struct serial_times {
	u16 cycle, width, setup_and_hold, output_delay;
} serial_times[2][2] = {
	{ { 200, 80, 40, 0 }, { 500, 230, 0, 200 } },
	{ { 500, 230, 100, 0 }, { 1000, 480, 0, 400 } },
};

static const struct parallel_times {
	u16 cycle, active, idle, output_delay;
} parallel_times[2][2] = {
	{ { 380, 70, 150, 0 }, { 500, 250, 150, 200 } },
	{ { 600, 120, 300, 0 }, { 800, 350, 300, 300 } },
};

/* The two parallel buses have the same numbers under different symbols. */
static const struct parallel_symbols {
	const char *cycle, *active, *idle, *setup, *hold, *data_setup, *data_hold;
} symbols_68 = { "tCYCE", "PWEH", "PWEL", "tASE", "tAHE", "tDSWE", "tHE" };

static const struct parallel_symbols symbols_80[2] = {
	{ "tCYCW", "PWLW", "PWHW", "tAS", "tAH", "tDSW", "tH" },
	{ "tCYCR", "PWLR", "PWHR", "tAS", "tAH", "tDSW", "tH" },
};

static unsigned int first_data_pin(const struct hd66728 *chip)
{
	if (chip->bus == BUS_SERIAL)
		return PIN_SDA;
	return chip->four_bit ? PIN_D4 : PIN_D0;
}

static unsigned int data_pins(const struct hd66728 *chip)
{
	if (chip->bus == BUS_SERIAL)
		return 1;
	return chip->four_bit ? 4 : 8;
}

void hd66728_bus_output(struct sim *sim)
{
	struct hd66728 *chip = chip_of(sim);

	sim_drive(sim, first_data_pin(chip), data_pins(chip), chip->output);
}

/* Until the delay is over, the pins show the inverted value, so that an early sample is wrong. */
static void output_after(struct sim *sim, u8 value, u64 delay)
{
	struct hd66728 *chip = chip_of(sim);

	chip->output = value;
	sim_drive(sim, first_data_pin(chip), data_pins(chip), ~value);
	sim_timer_set(sim, TIMER_OUTPUT, sim->now + delay);
}

static void stop_output(struct sim *sim)
{
	struct hd66728 *chip = chip_of(sim);

	sim_release(sim, first_data_pin(chip), data_pins(chip));
	sim_timer_set(sim, TIMER_OUTPUT, SIM_NEVER);
}

void hd66728_bus_reset(struct sim *sim)
{
	struct hd66728 *chip = chip_of(sim);

	stop_output(sim);
	chip->in_cycle = false;
	chip->reading = false;
	chip->low_nibble = false;
	chip->just_synced = false;
	chip->zero_nibbles = 0;
}

/* Serial. Here in_cycle means that the chip has seen CS fall. */

static bool addressed(const struct hd66728 *chip)
{
	return chip->start_byte >> START_ID_SHIFT == (START_ID_CODE >> START_ID_SHIFT | chip->id);
}

static void take_start_byte(struct sim *sim)
{
	struct hd66728 *chip = chip_of(sim);

	chip->start_byte = chip->shift;
	chip->reading = addressed(chip) && chip->start_byte & START_READ;
	if (chip->reading && !(chip->start_byte & START_RS)) {
		if (!chip->after_dummy)
			sim_breach(sim, "dummy", "keys were read with no 00 before");
		chip->after_dummy = false;
		chip->key_reads++;
	}
	sim_byte(sim, SIM_FRAMING, chip->shift);
}

/* Keys come straight from the registers, so a scan can change them in the middle of a byte. */
static bool next_serial_bit(struct sim *sim)
{
	struct hd66728 *chip = chip_of(sim);
	unsigned int bit = 7 - chip->bits;

	/*
	 * Make most bits 0. With half of them set, every scan would have ghost keys, and the
	 * driver would drop the scan.
	 */
	if (chip->noisy_sda)
		return !(sim_random(sim) >> 8 & 3);
	if (!(chip->start_byte & START_RS))
		return chip->scan[(chip->frame_bytes - 1) % STROBES] >> bit & 1;
	if (!chip->bits)
		chip->shift = chip->frame_bytes == 1 ? sim_random(sim) : hd66728_read_ram(sim);
	return chip->shift >> 7;
}

/* A host may need a second transfer to turn SDA round, but the longest SCL period still applies. */
static void check_read_gap(struct sim *sim, u64 gap)
{
	struct hd66728 *chip = chip_of(sim);

	if (gap > chip->longest_read_gap)
		chip->longest_read_gap = gap;
	if (gap > SERIAL_MAX_CYCLE && !chip->slow_reads)
		sim_breach(sim, "tSCYC-max", "%llu ns between the bytes of a read", gap);
}

static void serial_rise(struct sim *sim, const struct serial_times *times)
{
	struct hd66728 *chip = chip_of(sim);
	u64 cycle = sim->now - chip->last_rise;

	if (chip->bits || chip->frame_bytes)
		sim_at_least(sim, "tSCYC", cycle, times->cycle);
	if (chip->bits && cycle > SERIAL_MAX_CYCLE)
		sim_breach(sim, "tSCYC-max", "%llu ns within a byte", cycle);
	if (!chip->bits && chip->reading)
		check_read_gap(sim, cycle);
	sim_at_least(sim, "tSISU", sim_since(sim, PIN_SDA), times->setup_and_hold);

	chip->last_rise = sim->now;
	chip->shift = chip->shift << 1 | (chip->reading ? chip->output : sim_level(sim, PIN_SDA));
	if (++chip->bits < 8)
		return;

	chip->bits = 0;
	if (!chip->frame_bytes++)
		take_start_byte(sim);
	else if (chip->reading)
		sim_byte(sim, SIM_READ, chip->shift);
	else if (addressed(chip))
		hd66728_write(sim, chip->start_byte & START_RS, chip->shift);
}

static void serial_select(struct sim *sim, bool selected)
{
	struct hd66728 *chip = chip_of(sim);

	if (!selected && chip->in_cycle) {
		if (chip->bits || chip->frame_bytes)
			sim_at_least(sim, "tCH", sim->now - chip->last_rise, SERIAL_CS_HOLD);
		if (chip->bits)
			sim_breach(sim, "partial-byte", "CS rose after %u bits", chip->bits);
		stop_output(sim);
	}
	chip->in_cycle = selected;
	chip->reading = false;
	chip->bits = 0;
	chip->frame_bytes = 0;
}

static void serial_pin(struct sim *sim, unsigned int pin, bool level)
{
	struct hd66728 *chip = chip_of(sim);
	const struct serial_times *times = &serial_times[chip->low_vcc][chip->reading];
	bool clocked = chip->bits || chip->frame_bytes;

	if (pin == PIN_CS)
		serial_select(sim, !level);
	if (pin == PIN_RS)
		hd66728_keys_update(sim);
	if (!chip->in_cycle)
		return;

	if (pin == PIN_SDA && clocked)
		sim_at_least(sim, "tSIH", sim->now - chip->last_rise, times->setup_and_hold);
	if (pin != PIN_SCL)
		return;

	sim_at_least(sim, "tCSU", sim_since(sim, PIN_CS), SERIAL_CS_SETUP);
	sim_at_least(sim, level ? "tSCL" : "tSCH", sim_since(sim, PIN_SCL), times->width);
	if (level)
		serial_rise(sim, times);
	else if (chip->reading)
		output_after(sim, next_serial_bit(sim), times->output_delay);
}

/* Parallel. Here in_cycle means that CS and a strobe are both active. */

static const struct parallel_symbols *symbols(const struct hd66728 *chip)
{
	return chip->bus == BUS_68 ? &symbols_68 : &symbols_80[chip->reading];
}

static void take_nibble(struct sim *sim, bool rs, u8 nibble)
{
	struct hd66728 *chip = chip_of(sim);

	chip->shift = chip->shift << 4 | nibble;
	if (!chip->low_nibble) {
		chip->first_rs = rs;
	} else {
		if (rs != chip->first_rs && !chip->garbled)
			sim_breach(sim, "nibble", "RS changed between the halves of a byte");
		hd66728_write(sim, rs, chip->shift);
	}
	chip->low_nibble = !chip->low_nibble;

	/*
	 * Figure 37: four zero nibbles resynchronise the bus. The datasheet does not say that
	 * they must start at a byte boundary, nor what a fifth does.
	 */
	chip->zero_nibbles = rs || nibble ? 0 : chip->zero_nibbles + 1;
	if (chip->just_synced && chip->zero_nibbles)
		sim_breach(sim, "sync", "a fifth zero nibble may reset the count again");
	chip->just_synced = chip->zero_nibbles == SYNC_NIBBLES;
	if (chip->just_synced) {
		chip->zero_nibbles = 0;
		chip->low_nibble = false;
		if (chip->garbled)
			chip->unknown = ALL_REGISTERS;
		chip->garbled = false;
		chip->syncs++;
	}
}

static void begin_read(struct sim *sim, u64 delay)
{
	struct hd66728 *chip = chip_of(sim);

	if (!chip->low_nibble) {
		/* There are no keys to read on this bus. */
		chip->shift = sim_level(sim, PIN_RS) ? hd66728_read_ram(sim) : sim_random(sim);
		sim_byte(sim, SIM_READ, chip->shift);
	}
	output_after(sim, chip->four_bit && !chip->low_nibble ? chip->shift >> 4 : chip->shift,
		     delay);
	chip->low_nibble = chip->four_bit && !chip->low_nibble;
	chip->zero_nibbles = 0;
}

static void begin_cycle(struct sim *sim, bool reading)
{
	struct hd66728 *chip = chip_of(sim);
	const struct parallel_times *times = &parallel_times[chip->low_vcc][reading];
	const struct parallel_times *last = &parallel_times[chip->low_vcc][chip->reading];

	sim_at_least(sim, symbols(chip)->cycle, sim->now - chip->cycle_began, last->cycle);
	chip->reading = reading;
	sim_at_least(sim, symbols(chip)->idle, sim->now - chip->cycle_ended, times->idle);
	sim_at_least(sim, symbols(chip)->setup, sim_since(sim, PIN_RS), ADDRESS_SETUP);
	if (chip->bus == BUS_68)
		sim_at_least(sim, symbols(chip)->setup, sim_since(sim, PIN_RW), ADDRESS_SETUP);

	chip->in_cycle = true;
	chip->cycle_began = sim->now;
	if (reading)
		begin_read(sim, times->output_delay);
}

static void end_cycle(struct sim *sim)
{
	struct hd66728 *chip = chip_of(sim);
	unsigned int first = first_data_pin(chip), count = data_pins(chip), pin;

	sim_at_least(sim, symbols(chip)->active, sim->now - chip->cycle_began,
		     parallel_times[chip->low_vcc][chip->reading].active);
	chip->in_cycle = false;
	chip->cycle_ended = sim->now;
	sim_strobe(sim);
	if (chip->reading) {
		stop_output(sim);
		return;
	}

	for (pin = first; pin < first + count; pin++)
		sim_at_least(sim, symbols(chip)->data_setup, sim_since(sim, pin), DATA_SETUP);
	if (chip->four_bit)
		take_nibble(sim, sim_level(sim, PIN_RS), sim_bus(sim, first, count));
	else
		hd66728_write(sim, sim_level(sim, PIN_RS), sim_bus(sim, first, count));
}

static void parallel_pin(struct sim *sim, unsigned int pin)
{
	struct hd66728 *chip = chip_of(sim);
	bool is_68 = chip->bus == BUS_68, selected = !sim_level(sim, PIN_CS);
	bool wr = !sim_level(sim, PIN_WR), rd = !sim_level(sim, PIN_RD);
	bool active = selected && (is_68 ? sim_level(sim, PIN_E) : wr || rd);
	u64 since_end = sim->now - chip->cycle_ended;

	if (pin < PIN_CS) {
		if (pin >= first_data_pin(chip) && !chip->reading)
			sim_at_least(sim, symbols(chip)->data_hold, since_end, DATA_HOLD);
	} else if (pin == PIN_RS || (is_68 && pin == PIN_RW)) {
		sim_at_least(sim, symbols(chip)->hold, chip->in_cycle ? 0 : since_end,
			     ADDRESS_HOLD);
	} else if (!is_68 && selected && wr && rd) {
		sim_breach(sim, "strobes", "WR and RD are both low");
		chip->in_cycle = true;
		chip->reading = true;
		output_after(sim, sim_random(sim), 0);
	} else if (active && !chip->in_cycle) {
		begin_cycle(sim, is_68 ? sim_level(sim, PIN_RW) : rd);
	} else if (!active && chip->in_cycle) {
		end_cycle(sim);
	}
}

/*
 * A strobe that is low at power-up has begun a cycle. The datasheet does not say that a reset
 * stops a read.
 */
void hd66728_bus_power_up(struct sim *sim)
{
	struct hd66728 *chip = chip_of(sim);

	if (chip->bus != BUS_80 || sim_level(sim, PIN_CS) ||
	    (sim_level(sim, PIN_WR) && sim_level(sim, PIN_RD)))
		return;
	chip->in_cycle = true;
	chip->reading = !sim_level(sim, PIN_RD);
	if (chip->reading)
		output_after(sim, sim_random(sim), 0);
}

void hd66728_bus_pin(struct sim *sim, unsigned int pin, bool level)
{
	if (chip_of(sim)->bus == BUS_SERIAL)
		serial_pin(sim, pin, level);
	else if (pin <= PIN_RD)
		parallel_pin(sim, pin);
}
