// SPDX-License-Identifier: GPL-2.0-only
/* The HD66728 model's instructions, RAM access, reset, sleep and standby. */
#include "hd66728.h"

#define BLINK_SYNC		0x00
#define CLEAR_DISPLAY		0x01
#define RETURN_HOME		0x02
#define START_OSCILLATION	0x03
#define DRIVER_OUTPUT		0x04
#define ADDRESS_HIGH		0x80
#define ADDRESS_LOW		0xc0

#define CLEAR_CLOCKS		167
#define RESET_CLOCKS		1000
#define RESET_WIDTH		(1 * SIM_MS)
#define OSCILLATOR_START	(10 * SIM_MS)
#define SPACE			0x20

/* The bits that exist. Table 24 marks the others <0>. */
static u8 register_mask(unsigned int number)
{
	switch (number) {
	case R_ADDRESS:
	case R_ADDRESS_LOW:
		return 0;
	case R_SW:
	case R_START_HIGH:
	case R_FONT_10:
		return 1;
	case R_OUTPUT:
	case R_CONTRAST_MID:
	case R_BOOST:
	case R_PARTIAL:
	case R_DRIVE:
		return 3;
	case R_KEY_STANDBY:
		return 4;
	default:
		return 7;
	}
}

void hd66728_scramble_registers(struct sim *sim, u32 which)
{
	struct hd66728 *chip = chip_of(sim);
	unsigned int i;

	for (i = 0; i < REGISTERS; i++)
		if (which & REGISTER_BIT(i))
			chip->reg[i] = sim_random(sim) >> 8 & register_mask(i);
	chip->address = sim_random(sim) & 0x7ff;
	chip->cgram_selected = sim_random(sim) & 1;
	chip->unknown |= which;
	if (which & REGISTER_BIT(R_POWER))
		chip->oscillator_stable = chip->reg[R_POWER] & POWER_STB ? SIM_NEVER : 0;
}

void hd66728_scramble_ram(struct sim *sim)
{
	struct hd66728 *chip = chip_of(sim);

	sim_noise(sim, chip->ddram, sizeof(chip->ddram));
	sim_noise(sim, chip->cgram, sizeof(chip->cgram));
}

/*
 * The datasheet says that whatever cannot be set in standby "may be lost". The model loses it
 * all.
 */
void hd66728_enter_standby(struct sim *sim)
{
	struct hd66728 *chip = chip_of(sim);
	u8 interrupt = chip->reg[R_KEY_SCAN] & KEY_SCAN_IRE;

	hd66728_scramble_ram(sim);
	hd66728_scramble_registers(sim, ~(REGISTER_BIT(R_POWER) | REGISTER_BIT(R_PORTS) |
					  REGISTER_BIT(R_SW)));
	chip->reg[R_KEY_SCAN] = (chip->reg[R_KEY_SCAN] & KEY_SCAN_KF) | interrupt;
	chip->oscillator_stable = SIM_NEVER;
}

void hd66728_update_outputs(struct sim *sim)
{
	sim_drive(sim, PIN_PORT0, 3, chip_of(sim)->reg[R_PORTS]);
	hd66728_keys_update(sim);
}

static void return_home(struct hd66728 *chip)
{
	chip->address = 0;
	chip->cgram_selected = false;
	chip->unknown &= ~(REGISTER_BIT(R_ADDRESS) | REGISTER_BIT(R_ADDRESS_LOW));
}

static void clear_display(struct sim *sim, u32 clocks)
{
	struct hd66728 *chip = chip_of(sim);

	memset(chip->ddram, SPACE, sizeof(chip->ddram));
	return_home(chip);
	chip->reg[R_ENTRY] |= ENTRY_ID;
	chip->busy_until = sim->now + sim_clocks(clocks, chip->clock_hz);
}

void hd66728_reset_pin(struct sim *sim, bool level)
{
	struct hd66728 *chip = chip_of(sim);

	if (level) {
		sim_at_least(sim, "tRES", sim->now - chip->reset_began, RESET_WIDTH);
		clear_display(sim, RESET_CLOCKS);
		return;
	}

	memset(chip->reg, 0, sizeof(chip->reg));
	chip->reg[R_ENTRY] = ENTRY_ID;
	chip->reg[R_LINES_LOW] = 1;
	chip->reg[R_LINES_HIGH] = 1;
	/* SW is missing from the list of what a reset sets. */
	chip->reg[R_SW] = sim_random(sim) >> 8 & 1;
	chip->unknown = REGISTER_BIT(R_SW);
	chip->oscillator_stable = 0;
	chip->busy_until = SIM_NEVER;
	chip->reset_began = sim->now;
	chip->garbled = false;
	chip->resets++;
	hd66728_bus_reset(sim);
	hd66728_update_outputs(sim);
	sim_glass_changed(sim);
}

static bool host_knows(const struct hd66728 *chip, u32 registers)
{
	return !chip->garbled && !(chip->unknown & registers);
}

static bool asleep(const struct hd66728 *chip)
{
	return chip->reg[R_POWER] & (POWER_SLP | POWER_STB);
}

static void refuse(struct sim *sim, const char *rule, u8 value)
{
	struct hd66728 *chip = chip_of(sim);

	chip->refused++;
	if (host_knows(chip, REGISTER_BIT(R_POWER)))
		sim_breach(sim, rule, "the chip refused %02X", value);
}

static void set_power(struct sim *sim, u8 bits)
{
	struct hd66728 *chip = chip_of(sim);
	bool was_standby = chip->reg[R_POWER] & POWER_STB;

	if (was_standby && !(bits & POWER_STB) && sim->now < chip->oscillator_stable) {
		refuse(sim, "oscillator", R_POWER << 3 | bits);
		return;
	}
	chip->reg[R_POWER] = bits;
	chip->unknown &= ~REGISTER_BIT(R_POWER);
	if (!(bits & POWER_STB))
		return;

	if (!was_standby) {
		hd66728_enter_standby(sim);
		memset(chip->unwritten, !chip->garbled, sizeof(chip->unwritten));
	}
	chip->oscillator_stable = SIM_NEVER;
}

static bool allowed_asleep(const struct hd66728 *chip, unsigned int number)
{
	if (number == R_KEY_STANDBY)
		return !(chip->reg[R_POWER] & POWER_STB);
	return number == R_KEY_SCAN || number == R_PORTS;
}

static bool inhibited(const struct hd66728 *chip, unsigned int number)
{
	u32 lines = REGISTER_BIT(R_LINES_LOW) | REGISTER_BIT(R_LINES_HIGH);
	u32 start = REGISTER_BIT(R_START_LOW) | REGISTER_BIT(R_START_HIGH);

	if (REGISTER_BIT(number) & lines)
		return host_knows(chip, lines) &&
		       (chip_lines(chip) > LINES || chip->reg[R_LINES_HIGH] >> 1 == 3);
	if (REGISTER_BIT(number) & start)
		return host_knows(chip, start) && chip_start_line(chip) >= LINES;
	return number == R_BOOST && chip->reg[R_BOOST] == 3;
}

/* Registers whose changes are visible although no dot changes. */
#define DRIVE_REGISTERS (REGISTER_BIT(R_CONTRAST_MID) | REGISTER_BIT(R_CONTRAST_LOW) |	\
			 REGISTER_BIT(R_BOOST) | REGISTER_BIT(R_BIAS) |			\
			 REGISTER_BIT(R_MODE) | REGISTER_BIT(R_PORTS) |			\
			 REGISTER_BIT(R_LINES_LOW) | REGISTER_BIT(R_LINES_HIGH) |	\
			 REGISTER_BIT(R_DRIVE) | REGISTER_BIT(R_WAVE_LOW) |		\
			 REGISTER_BIT(R_WAVE_HIGH))

static void set_register(struct sim *sim, u8 value)
{
	struct hd66728 *chip = chip_of(sim);
	unsigned int number = value >> 3;
	u8 bits = value & 7;

	if (number == R_POWER) {
		set_power(sim, bits);
		return;
	}
	if (number == R_CONTRAST_MID && !asleep(chip)) {
		chip->reg[R_SW] = bits >> 2;
		chip->unknown &= ~REGISTER_BIT(R_SW);
	}
	if (number == R_OUTPUT || number == R_CONTRAST_MID)
		bits &= 3;
	if (chip->reg[R_SW] && number != R_OUTPUT && number != R_CURSOR)
		number += BANK_1;

	if (asleep(chip) && !allowed_asleep(chip, number)) {
		refuse(sim, "asleep", value);
		return;
	}
	if (bits & ~register_mask(number) && host_knows(chip, REGISTER_BIT(R_SW)))
		sim_breach(sim, "reserved", "%02X with SW = 1 sets a bit that must be 0", value);
	bits &= register_mask(number);
	if (sim->watching && REGISTER_BIT(number) & DRIVE_REGISTERS && bits != chip->reg[number])
		sim_breach(sim, "flicker", "%02X changed the drive or a port", value);

	if (chip->reg[R_POWER] & POWER_STB && number == R_KEY_SCAN) {
		chip->reg[number] = (chip->reg[number] & KEY_SCAN_KF) | (bits & KEY_SCAN_IRE);
		return;
	}
	chip->reg[number] = bits;
	/* If the host does not know the current bank, it cannot know which register it has set. */
	if (!host_knows(chip, REGISTER_BIT(R_SW))) {
		chip->unknown |= REGISTER_BIT(number);
		return;
	}
	chip->unknown &= ~REGISTER_BIT(number);
	if (inhibited(chip, number))
		sim_breach(sim, "inhibited", "%02X makes a setting that does not exist", value);
}

static void move_address(struct hd66728 *chip, unsigned int address)
{
	if (address != chip->address && chip->reg[R_CURSOR] && chip_lit(chip))
		chip->cursor_moves++;
	chip->address = address;
}

static void instruction(struct sim *sim, u8 value)
{
	struct hd66728 *chip = chip_of(sim);

	if (value == BLINK_SYNC) {
		chip->blink_began = sim->now;
	} else if (value == START_OSCILLATION) {
		if (chip->oscillator_stable == SIM_NEVER)
			chip->oscillator_stable = sim->now + OSCILLATOR_START;
	} else if (value >= DRIVER_OUTPUT && value < ADDRESS_HIGH) {
		set_register(sim, value);
	} else if (asleep(chip)) {
		refuse(sim, "asleep", value);
	} else if (value == CLEAR_DISPLAY) {
		chip->stray_reset = false;
		clear_display(sim, CLEAR_CLOCKS);
	} else if (value == RETURN_HOME) {
		return_home(chip);
	} else if (value < ADDRESS_LOW) {
		chip->cgram_selected = value >> 5 & 1;
		move_address(chip, (value & 0x1f) << 6 | (chip->address & 0x3f));
		chip->unknown &= ~REGISTER_BIT(R_ADDRESS);
	} else {
		move_address(chip, (chip->address & ~0x3f) | (value & 0x3f));
		chip->unknown &= ~REGISTER_BIT(R_ADDRESS_LOW);
	}
}

/* Tables 21 and 23. Nothing says what the counter does past the end of a page. */
static u8 *addressed_cell(struct sim *sim)
{
	struct hd66728 *chip = chip_of(sim);
	unsigned int page = chip->address / PAGE_STRIDE, column = chip->address % PAGE_STRIDE;

	if (!chip->cgram_selected && chip->address < sizeof(chip->ddram))
		return &chip->ddram[chip->address];
	if (chip->cgram_selected && page < LINES && column < SEGMENTS)
		return &chip->cgram[page][column];

	if (host_knows(chip, REGISTER_BIT(R_ADDRESS) | REGISTER_BIT(R_ADDRESS_LOW) |
			     REGISTER_BIT(R_ENTRY)))
		sim_breach(sim, "address", "%s has no address %03X",
			   chip->cgram_selected ? "CGRAM" : "DDRAM", chip->address);
	return NULL;
}

static void step_address(struct hd66728 *chip)
{
	move_address(chip, (chip->address + (chip->reg[R_ENTRY] & ENTRY_ID ? 1 : -1)) & 0x7ff);
}

static bool write_ram(struct sim *sim, u8 value)
{
	struct hd66728 *chip = chip_of(sim);
	u8 *cell = addressed_cell(sim);
	bool changed = cell && *cell != value;

	if (cell) {
		*cell = value;
		if (chip->cgram_selected)
			chip->unwritten[chip->address / PAGE_STRIDE]
				       [chip->address % PAGE_STRIDE] = false;
		step_address(chip);
	}
	return changed;
}

static bool ready(struct sim *sim, u8 value)
{
	struct hd66728 *chip = chip_of(sim);

	if (sim_busy(sim, sim->now, chip->busy_until)) {
		chip->refused++;
		if (!chip->garbled && !chip->stray_reset)
			sim_breach(sim, "busy", "%02X during a reset or a clear", value);
		return false;
	}
	if (chip->oscillator_stable != SIM_NEVER && sim->now < chip->oscillator_stable) {
		refuse(sim, "oscillator", value);
		return false;
	}
	return true;
}

void hd66728_write(struct sim *sim, bool rs, u8 value)
{
	struct hd66728 *chip = chip_of(sim);
	enum sim_byte_kind kind = rs ? SIM_DATA_SAME : SIM_COMMAND;
	bool was_lit = chip_lit(chip);

	chip->after_dummy = !rs && value == BLINK_SYNC;
	/* Keys may be read while the chip is busy, and the dummy byte is part of such a read. */
	if (chip->after_dummy && sim->now < chip->busy_until) {
		chip->refused++;
	} else if (ready(sim, value)) {
		if (!rs)
			instruction(sim, value);
		else if (asleep(chip))
			refuse(sim, "asleep", value);
		else if (write_ram(sim, value))
			kind = SIM_DATA;
	}

	if (!rs) {
		hd66728_update_outputs(sim);
		hd66728_check_drive(sim);
		if (!was_lit && chip_lit(chip) && !chip->garbled && hd66728_shows_unwritten(sim))
			sim_breach(sim, "unwritten", "the display came on over unwritten CGRAM");
	}
	sim_byte(sim, kind, value);
}

/* A read returns the byte that the previous read fetched, so the first read is stale. */
u8 hd66728_read_ram(struct sim *sim)
{
	struct hd66728 *chip = chip_of(sim);
	u8 value = chip->data_register, *cell;

	chip->after_dummy = false;
	if (!ready(sim, value))
		return value;
	if (asleep(chip)) {
		refuse(sim, "asleep", value);
		return value;
	}
	cell = addressed_cell(sim);
	if (cell) {
		chip->data_register = *cell;
		if (!(chip->reg[R_MODE] & MODE_RDM))
			step_address(chip);
	}
	return value;
}
