// SPDX-License-Identifier: GPL-2.0-only
/* The message, in the ROM's characters, superimposed on the picture. */
#include <linux/property.h>
#include <linux/string.h>

#include "hd66728.h"

#define CELL_WIDTH	7
#define REPLACEMENT	'?'
#define BANK_1_BASE	(RETROLCD_ROM_BASE + 0x100)
/* Lower codes are the user's own characters. Over a picture, the chip draws those blank. */
#define FIRST_IN_BANK_0	0x10
#define BLANK_IN_BANK_1	0x00

/* Bank 1 has the codes 20 to 7F and A0 to FF. */
static bool is_in_bank_1(u32 character)
{
	u32 code = character - BANK_1_BASE;

	return code <= U8_MAX && (code & 0x7f) >= 0x20;
}

/* Our datasheet lacks the ROM's table. Its codes for space and Y are ASCII, so we assume ASCII. */
static u8 hd66728_rom_code(u32 character)
{
	u32 code = character - RETROLCD_ROM_BASE;

	if (code >= FIRST_IN_BANK_0 && code <= U8_MAX)
		return code;
	return character >= ' ' && character <= '~' ? character : REPLACEMENT;
}

/* The chip picks the bank for a whole row. Bank 1 has no known space or replacement mark. */
static void encode_row(struct hd66728_text *text, unsigned int row)
{
	u8 *codes = &text->wanted[row * HD66728_TEXT_COLUMNS];
	const u32 *cells = &text->cells[row * text->columns];
	bool bank_1 = false;
	unsigned int i;

	for (i = 0; i < text->columns; i++)
		bank_1 |= is_in_bank_1(cells[i]);
	if (bank_1) {
		text->second_bank |= BIT(row);
		memset(codes, BLANK_IN_BANK_1, HD66728_TEXT_COLUMNS);
	}

	for (i = 0; i < text->columns; i++)
		if (!bank_1)
			codes[text->first_column + i] = hd66728_rom_code(cells[i]);
		else if (is_in_bank_1(cells[i]))
			codes[text->first_column + i] = cells[i] - BANK_1_BASE;
}

static bool must_send(const struct hd66728_text *text, unsigned int cell)
{
	return !text->known || text->wanted[cell] != text->held[cell];
}

int hd66728_text_update(struct hd66728 *chip)
{
	unsigned int count = (chip->glass.lines + 1) * HD66728_TEXT_COLUMNS, row, first, end;
	struct hd66728_text *text = &chip->text;
	int err = 0;

	text->shown = retrolcd_message_snapshot(&chip->lcd, text->cells, &text->style);
	text->shown |= text->style.cursor.shape != RETROLCD_CURSOR_OFF || text->style.double_rows;
	text->second_bank = 0;
	if (!text->shown)
		return 0;

	memset(text->wanted, ' ', sizeof(text->wanted));
	for (row = 0; row < text->rows; row++)
		encode_row(text, row);
	for (first = 0; first < count && !err; first = end + 1) {
		for (end = first; end < count && must_send(text, end); end++)
			text->held[end] = text->wanted[end];
		if (end == first)
			continue;
		retrolcd_forget_counters(&chip->lcd);
		err = hd66728_write_ram(chip, first, text->wanted + first, end - first);
	}
	text->known = !err;
	return err;
}

int hd66728_text_init(struct hd66728 *chip)
{
	const struct retrolcd_layout *layout = &chip->lcd.layout;
	unsigned int left = layout->strips[0].column, end = (left + layout->width) / CELL_WIDTH;
	struct hd66728_text *text = &chip->text;
	struct retrolcd_text_features features = {
		.cursors = BIT(RETROLCD_CURSOR_UNDERLINE) | BIT(RETROLCD_CURSOR_ROW),
		.cursors_in_words = "underline or row, since polling the keys stops any blinking",
		.double_height = true,
	};
	u32 rotation = 0;

	/* Each read of the keys begins with the instruction that restarts the blink. */
	if (!chip->keypad || chip->has_interrupt) {
		features.cursors |= BIT(RETROLCD_CURSOR_BLINK) | BIT(RETROLCD_CURSOR_BLOCK);
		features.cursors_in_words = "underline, blink, block or row";
	}

	device_property_read_u32(chip->lcd.dev, "rotation", &rotation);
	text->first_column = DIV_ROUND_UP(left, CELL_WIDTH);
	if (rotation) {
		features.unsupported = "the chip cannot rotate its characters";
	} else if (end <= text->first_column) {
		features.unsupported = "no character cell lies wholly on the glass";
	} else {
		features.grid.columns = end - text->first_column;
		features.grid.rows = layout->height / RETROLCD_PAGE_ROWS;
	}
	text->columns = features.grid.columns;
	text->rows = features.grid.rows;
	return devm_retrolcd_message_init(&chip->lcd, &features);
}
