// SPDX-License-Identifier: GPL-2.0-only
/* What one uPD7228 does with a byte: sections 2 and 7 to 9 of its datasheet. */
#include "standin-font.h"
#include "upd7228.h"

#define COUNTER_MASK	0x3f
#define CURSOR_BIT	0x80
#define GLYPH_BITS	0x7f

void upd7228_scramble_ram(struct sim *sim, struct chip *chip)
{
	sim_noise(sim, chip->ram, sizeof(chip->ram));
	memset(chip->origin, 0, sizeof(chip->origin));
}

void upd7228_scramble_registers(struct sim *sim, struct chip *chip)
{
	chip->bank = sim_random(sim) % BANKS;
	chip->counter = sim_random(sim) & COUNTER_MASK;
	chip->processing = sim_random(sim) % (MODE_RIGHT + 1);
	chip->step = (int)(sim_random(sim) % 3) - 1;
	chip->multiplex = (chip->multiplex + 1 + sim_random(sim) % 7) % 8;
	chip->multiplex_injected = true;
	chip->frame = (chip->frame + 1 + sim_random(sim) % 4) % 5;
	chip->on = sim_random(sim) >> 8 & 1;
}

void upd7228_reset(struct sim *sim, struct chip *chip)
{
	if (!chip->stopped)
		upd7228_scramble_ram(sim, chip);
	chip->processing = MODE_WRITE;
	chip->step = 1;
	chip->bank = 0;
	chip->counter = 0;
	chip->multiplex = 0;
	chip->frame = 0;
	chip->on = false;
	chip->compared = 0;
	chip->pulses = 0;
	chip->pulse_open = false;
	chip->busy_until = 0;
}

void upd7228_stop(struct chip *chip)
{
	chip->stopped = true;
	chip->processing = MODE_WRITE;
	chip->step = 1;
}

/*
 * RESET puts every drive pin at one voltage. A test that does not say that the host is booting
 * judges only the driver, so there the time before the clock first runs does not count.
 */
bool upd7228_has_dc(const struct sim *sim, bool count_injected)
{
	const struct upd7228 *lcd = sim->priv;
	const struct chip *chip;

	if (!sim->vcc || !sim->vlcd || sim_level(sim, PIN_RESET))
		return false;
	if (!upd7228_clock_hz(sim) && (lcd->clock_has_run || sim->unattended))
		return true;
	for (chip = lcd->chips; chip < lcd->chips + lcd->count; chip++)
		if (!chip->absent && chip->stopped && (count_injected || !chip->stop_injected))
			return true;
	return false;
}

void upd7228_check_dc(struct sim *sim)
{
	if (upd7228_has_dc(sim, false))
		sim_breach(sim, "dc", "the drive voltage is on %s",
			   upd7228_clock_hz(sim) ? "in STOP" : "with no clock");
}

static void advance(struct chip *chip, int step)
{
	chip->counter = (chip->counter + step) & COUNTER_MASK;
}

/* Changes the bits of @mask at the pointer, if there is memory there. */
static void store(struct chip *chip, u8 mask, u8 value)
{
	u8 *byte;

	if (chip->counter >= ADDRESSES)
		return;
	byte = &chip->ram[chip->bank][chip->counter];
	*byte = (*byte & ~mask) | (value & mask);
	if (mask & GLYPH_BITS)
		chip->origin[chip->bank][chip->counter].code = 0;
}

void upd7228_fetch(struct chip *chip)
{
	if (chip->counter < ADDRESSES)
		chip->fetched = chip->ram[chip->bank][chip->counter];
	advance(chip, chip->step);
}

static int step_of(struct sim *sim, u8 command)
{
	static const int steps[] = { 1, -1, 0, 0 };

	if ((command & 3) == 2)
		sim_breach(sim, "step", "command %02X has the inhibited step 2", command);
	return steps[command & 3];
}

static int character_step(const struct chip *chip)
{
	return chip->processing == MODE_LEFT ? -1 : 1;
}

/* The ROM's shapes are unknown. Only a space is taken as blank. */
static u8 glyph_column(struct sim *sim, u8 code, u8 column)
{
	const struct upd7228 *lcd = sim->priv;

	if (code == ' ')
		return 0;
	if (lcd->standin)
		return sim_standin_column(code, column);
	return (code * CELL + column) * 0x9e3779b1U >> 25 | 1;
}

/* In both directions of entry, a glyph's left column is at the highest of its addresses. */
static void write_character(struct sim *sim, struct chip *chip, u8 code)
{
	unsigned int i;

	if ((code < 0x20 || code > 0x7f) && (code < 0xa0 || code > 0xdf))
		sim_breach(sim, "character", "the ROM has no code %02X", code);

	for (i = 0; i < CELL; i++) {
		u8 column = chip->processing == MODE_LEFT ? i : CELL - 1 - i;

		store(chip, GLYPH_BITS, glyph_column(sim, code, column));
		if (chip->counter < ADDRESSES)
			chip->origin[chip->bank][chip->counter] = (struct origin){ code, column };
		advance(chip, character_step(chip));
	}
}

/* Whether the byte that ends STOP is also carried out is not stated, so here it is not. */
static bool wake(struct chip *chip)
{
	bool was_stopped = chip->stopped;

	chip->stopped = false;
	chip->stop_injected = false;
	return was_stopped;
}

void upd7228_data(struct sim *sim, struct chip *chip, u8 data)
{
	if (wake(chip))
		return;

	switch (chip->processing) {
	case MODE_OR:
		store(chip, data, 0xff);
		break;
	case MODE_AND:
		store(chip, ~data, 0);
		break;
	case MODE_LEFT:
	case MODE_RIGHT:
		write_character(sim, chip, data);
		return;
	default:
		store(chip, 0xff, data);
	}
	advance(chip, chip->step);
}

/* Which of a cell's five columns get the cursor is unknown. */
static void cursor(struct sim *sim, struct chip *chip)
{
	unsigned int i;

	if (chip->processing < MODE_LEFT) {
		sim_breach(sim, "cursor", "a cursor command outside character mode");
		return;
	}
	for (i = 0; i < CELL; i++) {
		store(chip, CURSOR_BIT, sim_random(sim) >> 8);
		advance(chip, character_step(chip));
	}
}

static void set_multiplex(struct sim *sim, struct chip *chip, unsigned int multiplex)
{
	const struct upd7228 *lcd = sim->priv;
	const struct chip *other;

	chip->multiplex = multiplex;
	chip->multiplex_injected = false;
	if (!upd7228_drives_sync(chip))
		return;

	if (lcd->sync_grounded)
		sim_breach(sim, "sync", "SYNC is an output, and is tied to ground");
	for (other = lcd->chips; other < lcd->chips + lcd->count; other++)
		if (other != chip && upd7228_drives_sync(other) && !other->multiplex_injected)
			sim_breach(sim, "sync", "two chips drive SYNC");
}

static void load_pointer(struct sim *sim, struct chip *chip, u8 command)
{
	chip->bank = command >> 6 & 1;
	chip->counter = command & COUNTER_MASK;
	if (chip->counter >= ADDRESSES)
		sim_breach(sim, "pointer", "LDPI %02X is past address 31", command);
	/* Whether this fetches again is unknown. */
	if (chip->processing == MODE_READ)
		chip->fetched = sim_random(sim) >> 8;
}

void upd7228_command(struct sim *sim, struct chip *chip, u8 command)
{
	if (wake(chip))
		return;

	switch (command) {
	case 0x00:
		/* The General LBC-1100's firmware sends 00 after every serial address. */
		if (chip->just_addressed)
			sim_breach(sim, "command-00", "not in the datasheet, but harmless %s",
				   "after a chip address");
		else
			sim_breach(sim, "command", "there is no command 00");
		break;
	case 0x01:
		upd7228_stop(chip);
		upd7228_check_dc(sim);
		break;
	case 0x08 ... 0x09:
		chip->on = command & 1;
		break;
	case 0x10 ... 0x14:
		chip->frame = command & 7;
		break;
	case 0x18 ... 0x1f:
		set_multiplex(sim, chip, command & 7);
		break;
	case 0x20 ... 0x5f:
		store(chip, 1 << (command >> 2 & 7), command & 0x40 ? 0xff : 0);
		advance(chip, step_of(sim, command));
		break;
	case 0x60 ... 0x6f:
		chip->processing = command >> 2 & 3;
		chip->step = step_of(sim, command);
		if (chip->processing == MODE_READ)
			upd7228_fetch(chip);
		break;
	case 0x71:
		chip->processing = MODE_LEFT;
		break;
	case 0x72:
		chip->processing = MODE_RIGHT;
		break;
	case 0x7c ... 0x7d:
		cursor(sim, chip);
		break;
	case 0x80 ... 0xff:
		load_pointer(sim, chip, command);
		break;
	default:
		sim_breach(sim, "command", "there is no command %02X", command);
	}
}
