// SPDX-License-Identifier: GPL-2.0-only
/* The message, in the ROM's characters, superimposed on the picture. */
#include <linux/property.h>
#include <linux/string.h>

#include "../core/message.h"
#include "hd66728.h"

#define CELL_WIDTH	7
#define REPLACEMENT	'?'

/* Our datasheet lacks the ROM's table. Its codes for space and Y are ASCII, so we assume ASCII. */
static u8 hd66728_rom_code(u32 character)
{
	return character >= ' ' && character <= '~' ? character : REPLACEMENT;
}

static void encode_cells(struct hd66728_text *text)
{
	const u32 *cell = text->cells;
	unsigned int row, column;

	memset(text->wanted, ' ', sizeof(text->wanted));
	for (row = 0; row < text->rows; row++)
		for (column = 0; column < text->columns; column++)
			text->wanted[row * HD66728_TEXT_COLUMNS + text->first_column + column] =
				hd66728_rom_code(*cell++);
}

static bool must_send(const struct hd66728_text *text, unsigned int cell)
{
	return !text->known || text->wanted[cell] != text->held[cell];
}

int hd66728_text_update(struct hd66728 *chip)
{
	unsigned int count = (chip->glass.lines + 1) * HD66728_TEXT_COLUMNS, first, end;
	struct hd66728_text *text = &chip->text;
	int err = 0;

	text->shown = retrolcd_message_snapshot(&chip->lcd, text->cells);
	if (!text->shown)
		return 0;

	encode_cells(text);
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
	struct retrolcd_grid grid = { };
	const char *unsupported = NULL;
	u32 rotation = 0;

	device_property_read_u32(chip->lcd.dev, "rotation", &rotation);
	text->first_column = DIV_ROUND_UP(left, CELL_WIDTH);
	if (rotation) {
		unsupported = "the chip cannot rotate its characters";
	} else if (end <= text->first_column) {
		unsupported = "no character cell lies wholly on the glass";
	} else {
		grid.columns = end - text->first_column;
		grid.rows = layout->height / RETROLCD_PAGE_ROWS;
	}
	text->columns = grid.columns;
	text->rows = grid.rows;
	return devm_retrolcd_message_init(&chip->lcd, &grid, unsupported);
}
