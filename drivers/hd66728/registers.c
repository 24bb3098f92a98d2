// SPDX-License-Identifier: GPL-2.0-only
/* The two banks of registers: sends those that differ, and always ends in bank 0. */
#include <linux/string.h>

#include "hd66728.h"

#define CONTRAST_MIDDLE(contrast)	((contrast) >> HD66728_FIELD_BITS & 3)
#define CONTRAST_HIGH			BIT(5)
#define MAX_BANK_SWITCHES		3

struct batch {
	struct hd66728 *chip;
	bool bank_known, bank, switched;
	unsigned int count;
	u8 bytes[HD66728_BANKS * HD66728_BANK_SIZE + MAX_BANK_SWITCHES];
};

void hd66728_forget_registers(struct hd66728 *chip)
{
	memset(chip->sent, 0, sizeof(chip->sent));
	chip->in_bank_0 = false;
}

static u8 *last_sent(struct hd66728 *chip, u16 instruction)
{
	return &chip->sent[!!(instruction & HD66728_IN_BANK_1)]
			  [(u8)instruction >> HD66728_FIELD_BITS];
}

static void append(struct batch *batch, u16 instruction)
{
	*last_sent(batch->chip, instruction) = instruction;
	batch->bytes[batch->count++] = instruction;
}

/* The instruction that picks a bank also sets that bank's contrast or boost bits. */
static u16 bank_instruction(const struct hd66728 *chip, bool bank)
{
	return bank ? HD66728_BANK_1 | chip->glass.boost :
		      HD66728_BANK_0 | CONTRAST_MIDDLE(chip->lcd.contrast);
}

static void enter_bank(struct batch *batch, bool bank)
{
	if (batch->bank_known && batch->bank == bank)
		return;

	append(batch, bank_instruction(batch->chip, bank));
	batch->bank_known = true;
	batch->bank = bank;
	batch->switched = true;
}

static void add(struct batch *batch, u16 instruction)
{
	u8 *sent = last_sent(batch->chip, instruction);

	if (*sent != (u8)instruction)
		enter_bank(batch, instruction & HD66728_IN_BANK_1);
	if (*sent != (u8)instruction)
		append(batch, instruction);
}

static int send(struct batch *batch)
{
	struct hd66728 *chip = batch->chip;
	int err;

	if (!batch->count)
		return 0;

	enter_bank(batch, 0);
	err = hd66728_write(chip, HD66728_CONTROL, batch->bytes, batch->count);
	if (err)
		hd66728_forget_registers(chip);
	chip->in_bank_0 = !err || !batch->switched;
	return err;
}

int hd66728_set_register(struct hd66728 *chip, u16 instruction)
{
	struct batch batch = { .chip = chip, .bank_known = chip->in_bank_0 };

	add(&batch, instruction);
	return send(&batch);
}

static unsigned int start_line(const struct hd66728 *chip)
{
	return chip->scroll / RETROLCD_PAGE_ROWS;
}

static void add_bank_0(struct batch *batch)
{
	const struct hd66728 *chip = batch->chip;

	add(batch, bank_instruction(chip, 0));
	add(batch, HD66728_CONTRAST_LOW | (chip->lcd.contrast & HD66728_FIELD_MASK));
	add(batch, HD66728_OUTPUT | chip->glass.output);
	add(batch, HD66728_ENTRY | HD66728_ENTRY_INCREMENT | HD66728_ENTRY_GRAPHICS);
	add(batch, HD66728_LINES_LOW | (chip->glass.lines & HD66728_FIELD_MASK));
	add(batch, HD66728_START_LINE_LOW | (start_line(chip) & HD66728_FIELD_MASK));
	add(batch, HD66728_START_ROW | chip->scroll % RETROLCD_PAGE_ROWS);
	add(batch, HD66728_KEY_SCAN | (chip->has_interrupt ? HD66728_KEY_SCAN_INTERRUPT : 0));
	add(batch, hd66728_ports_instruction(chip));
	add(batch, HD66728_WAVE_LOW | chip->glass.wave_low);
	add(batch, HD66728_CURSOR);
	add(batch, HD66728_DOUBLE_1_TO_3);
	add(batch, HD66728_FONT_1_TO_3);
	add(batch, HD66728_FONT_4_TO_6);
}

static void add_bank_1(struct batch *batch)
{
	const struct hd66728 *chip = batch->chip;
	/* Scrolling moves text too, so that waits until the picture is back in place. */
	bool superimpose = chip->text.shown && !chip->scroll;

	add(batch, bank_instruction(chip, 1));
	add(batch, HD66728_BIAS | chip->glass.bias);
	add(batch, HD66728_MODE | (superimpose ? HD66728_MODE_SUPERIMPOSE : 0) |
		   (chip->lcd.contrast & CONTRAST_HIGH ? HD66728_MODE_CONTRAST_32 : 0));
	add(batch, HD66728_LINES_HIGH | chip->glass.lines >> HD66728_FIELD_BITS);
	add(batch, HD66728_START_LINE_HIGH | start_line(chip) >> HD66728_FIELD_BITS);
	add(batch, HD66728_DRIVE | chip->glass.drive);
	add(batch, HD66728_WAVE_HIGH | chip->glass.wave_high);
	add(batch, HD66728_KEY_STANDBY);
	add(batch, HD66728_FIXED_LINES);
	add(batch, HD66728_DOUBLE_4_TO_6);
	add(batch, HD66728_DOUBLE_7_TO_9);
	add(batch, HD66728_FONT_7_TO_9);
	add(batch, HD66728_FONT_10);
}

/*
 * A count of lines is split between the banks, and only 0 to 9 exist. To pass
 * through no other, the low part goes first if the high bit is to be set.
 */
static void add_low_part_early(struct batch *batch, u16 instruction, unsigned int line)
{
	if (line > HD66728_FIELD_MASK)
		add(batch, instruction | (line & HD66728_FIELD_MASK));
}

/* All but the power and display registers. */
int hd66728_update_registers(struct hd66728 *chip)
{
	struct batch batch = { .chip = chip, .bank_known = chip->in_bank_0 };

	add_low_part_early(&batch, HD66728_LINES_LOW, chip->glass.lines);
	add_low_part_early(&batch, HD66728_START_LINE_LOW, start_line(chip));
	add_bank_1(&batch);
	add_bank_0(&batch);
	return send(&batch);
}

int hd66728_set_address(struct hd66728 *chip, unsigned int address)
{
	const u8 instructions[] = {
		HD66728_ADDRESS_HIGH | address >> HD66728_ADDRESS_LOW_BITS,
		HD66728_ADDRESS_LOW | address % BIT(HD66728_ADDRESS_LOW_BITS),
	};

	return hd66728_write(chip, HD66728_CONTROL, instructions, sizeof(instructions));
}

int hd66728_write_ram(struct hd66728 *chip, unsigned int address, const u8 *bytes,
		      unsigned int count)
{
	int err = hd66728_set_address(chip, address);

	if (err)
		return err;
	return hd66728_write(chip, HD66728_RAM, bytes, count);
}
