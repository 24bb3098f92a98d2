// SPDX-License-Identifier: GPL-2.0-only
/* The two banks of registers. A batch sends the registers that differ, and ends in bank 0. */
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
	/* The address counter is not known either, so the cursor must be put in place again. */
	chip->cursor = (struct retrolcd_cursor){ };
	chip->cursor_bits = 0;
}

static u8 *last_sent(struct hd66728 *chip, u16 instruction)
{
	return &chip->sent[!!(instruction & HD66728_IN_BANK_1)]
			  [(u8)instruction >> HD66728_FIELD_BITS];
}

static void batch_append(struct batch *batch, u16 instruction)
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

static void hd66728_enter_bank(struct batch *batch, bool bank)
{
	if (batch->bank_known && batch->bank == bank)
		return;

	batch_append(batch, bank_instruction(batch->chip, bank));
	batch->bank_known = true;
	batch->bank = bank;
	batch->switched = true;
}

static void hd66728_batch_add(struct batch *batch, u16 instruction)
{
	u8 *sent = last_sent(batch->chip, instruction);

	if (*sent != (u8)instruction)
		hd66728_enter_bank(batch, instruction & HD66728_IN_BANK_1);
	if (*sent != (u8)instruction)
		batch_append(batch, instruction);
}

static int hd66728_batch_send(struct batch *batch)
{
	struct hd66728 *chip = batch->chip;
	int err;

	if (!batch->count)
		return 0;

	hd66728_enter_bank(batch, 0);
	err = hd66728_write(chip, HD66728_CONTROL, batch->bytes, batch->count);
	if (err)
		hd66728_forget_registers(chip);
	chip->in_bank_0 = !err || !batch->switched;
	return err;
}

int hd66728_set_register(struct hd66728 *chip, u16 instruction)
{
	struct batch batch = { .chip = chip, .bank_known = chip->in_bank_0 };

	hd66728_batch_add(&batch, instruction);
	return hd66728_batch_send(&batch);
}

static unsigned int start_line(const struct hd66728 *chip)
{
	return chip->scroll / RETROLCD_PAGE_ROWS;
}

/* Double height goes by the RAM's rows, so it waits until the scroll offset is 0. */
static unsigned int double_rows(const struct hd66728 *chip)
{
	return chip->scroll ? 0 : chip->text.style.double_rows;
}

/* One instruction has the bits of three rows. The datasheet counts @first_row from 1. */
static unsigned int three_rows(unsigned int rows, unsigned int first_row)
{
	return rows >> (first_row - 1) & HD66728_FIELD_MASK;
}

bool hd66728_display_is_known(struct hd66728 *chip)
{
	return *last_sent(chip, HD66728_DISPLAY);
}

u8 hd66728_display_instruction(const struct hd66728 *chip, bool on)
{
	bool row_cursor = chip->text.style.cursor.shape == RETROLCD_CURSOR_ROW;

	return HD66728_DISPLAY | (on ? HD66728_DISPLAY_ON : 0) |
	       (row_cursor ? HD66728_DISPLAY_ROW_CURSOR : 0);
}

static void hd66728_add_bank_0(struct batch *batch)
{
	const struct hd66728 *chip = batch->chip;
	u8 display = *last_sent(batch->chip, HD66728_DISPLAY);

	hd66728_batch_add(batch, bank_instruction(chip, 0));
	hd66728_batch_add(batch, HD66728_CONTRAST_LOW | (chip->lcd.contrast & HD66728_FIELD_MASK));
	hd66728_batch_add(batch, HD66728_OUTPUT | chip->glass.output);
	hd66728_batch_add(batch, HD66728_ENTRY | HD66728_ENTRY_INCREMENT | HD66728_ENTRY_GRAPHICS);
	hd66728_batch_add(batch, HD66728_LINES_LOW | (chip->glass.lines & HD66728_FIELD_MASK));
	hd66728_batch_add(batch, HD66728_START_LINE_LOW | (start_line(chip) & HD66728_FIELD_MASK));
	hd66728_batch_add(batch, HD66728_START_ROW | chip->scroll % RETROLCD_PAGE_ROWS);
	hd66728_batch_add(batch, HD66728_KEY_SCAN |
			  (chip->has_interrupt ? HD66728_KEY_SCAN_INTERRUPT : 0));
	hd66728_batch_add(batch, hd66728_ports_instruction(chip));
	hd66728_batch_add(batch, HD66728_WAVE_LOW | chip->glass.wave_low);
	hd66728_batch_add(batch, HD66728_CURSOR | chip->cursor_bits);
	hd66728_batch_add(batch, HD66728_DOUBLE_1_TO_3 | three_rows(double_rows(chip), 1));
	hd66728_batch_add(batch, HD66728_FONT_1_TO_3 | three_rows(chip->text.second_bank, 1));
	hd66728_batch_add(batch, HD66728_FONT_4_TO_6 | three_rows(chip->text.second_bank, 4));
	/* If it is not known whether the display is on, leave this to the display operation. */
	if (display)
		hd66728_batch_add(batch,
				  hd66728_display_instruction(chip, display & HD66728_DISPLAY_ON));
}

static void hd66728_add_bank_1(struct batch *batch)
{
	const struct hd66728 *chip = batch->chip;
	/* Scrolling would move the text too, so show the text only once the offset is 0. */
	bool superimpose = chip->text.shown && !chip->scroll;
	u8 contrast_32 = chip->lcd.contrast & CONTRAST_HIGH ? HD66728_MODE_CONTRAST_32 : 0;

	hd66728_batch_add(batch, bank_instruction(chip, 1));
	hd66728_batch_add(batch, HD66728_BIAS | chip->glass.bias);
	hd66728_batch_add(batch, HD66728_MODE | contrast_32 |
			  (superimpose ? HD66728_MODE_SUPERIMPOSE : 0));
	hd66728_batch_add(batch, HD66728_LINES_HIGH | chip->glass.centre |
			  chip->glass.lines >> HD66728_FIELD_BITS);
	hd66728_batch_add(batch, HD66728_START_LINE_HIGH | start_line(chip) >> HD66728_FIELD_BITS);
	hd66728_batch_add(batch, HD66728_DRIVE | chip->glass.drive);
	hd66728_batch_add(batch, HD66728_WAVE_HIGH | chip->glass.wave_high);
	hd66728_batch_add(batch, HD66728_KEY_STANDBY);
	hd66728_batch_add(batch, HD66728_FIXED_LINES);
	hd66728_batch_add(batch, HD66728_DOUBLE_4_TO_6 | three_rows(double_rows(chip), 4));
	hd66728_batch_add(batch, HD66728_DOUBLE_7_TO_9 | three_rows(double_rows(chip), 7));
	hd66728_batch_add(batch, HD66728_FONT_7_TO_9 | three_rows(chip->text.second_bank, 7));
	hd66728_batch_add(batch, HD66728_FONT_10 | three_rows(chip->text.second_bank, 10));
}

/*
 * A line number is split between the banks, and only 0 to 9 are valid. To avoid an invalid number
 * in between, send the low bits first if the high bit is going to be set.
 */
static void hd66728_add_low_part_early(struct batch *batch, u16 instruction, unsigned int line)
{
	if (line > HD66728_FIELD_MASK)
		hd66728_batch_add(batch, instruction | (line & HD66728_FIELD_MASK));
}

/* Sends every register that has changed, except those for power and for display on. */
int hd66728_update_registers(struct hd66728 *chip)
{
	struct batch batch = { .chip = chip, .bank_known = chip->in_bank_0 };

	hd66728_add_low_part_early(&batch, HD66728_LINES_LOW, chip->glass.lines);
	hd66728_add_low_part_early(&batch, HD66728_START_LINE_LOW, start_line(chip));
	hd66728_add_bank_1(&batch);
	hd66728_add_bank_0(&batch);
	return hd66728_batch_send(&batch);
}

int hd66728_hide_cursor(struct hd66728 *chip)
{
	if (chip->cursor.shape == RETROLCD_CURSOR_OFF)
		return 0;
	chip->cursor = (struct retrolcd_cursor){ };
	chip->cursor_bits = 0;
	return hd66728_set_register(chip, HD66728_CURSOR);
}

int hd66728_set_address(struct hd66728 *chip, unsigned int address)
{
	const u8 instructions[] = {
		HD66728_ADDRESS_HIGH | address >> HD66728_ADDRESS_LOW_BITS,
		HD66728_ADDRESS_LOW | address % BIT(HD66728_ADDRESS_LOW_BITS),
	};

	return hd66728_hide_cursor(chip) ?:
	       hd66728_write(chip, HD66728_CONTROL, instructions, sizeof(instructions));
}

int hd66728_write_ram(struct hd66728 *chip, unsigned int address, const u8 *bytes,
		      unsigned int count)
{
	int err = hd66728_set_address(chip, address);

	if (err)
		return err;
	return hd66728_write(chip, HD66728_RAM, bytes, count);
}
