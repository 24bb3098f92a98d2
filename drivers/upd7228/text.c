// SPDX-License-Identifier: GPL-2.0-only
/* The message. The chips' character generator draws it into the RAM, in place of the picture. */
#include <linux/property.h>

#include "upd7228.h"

#define GLYPH_HEIGHT	7
#define UNDERLINE	BIT(GLYPH_HEIGHT)
#define GLYPH_ROWS	(UNDERLINE - 1)

#define FIRST_KATAKANA	0xff61
#define LAST_KATAKANA	0xff9f
#define ROM_KATAKANA	0xa1
/* The katakana's semi-voiced mark is a small raised ring, so it serves as a degree sign. */
#define ROM_DEGREE	0xdf
#define ROM_REPLACEMENT	'?'
#define NO_CODE		0

static bool is_in_rom(u32 code)
{
	return (code >= 0x20 && code <= 0x7f) || (code >= 0xa0 && code <= 0xdf);
}

static u8 rom_code(u32 character)
{
	if (is_in_rom(character - RETROLCD_ROM_BASE))
		return character - RETROLCD_ROM_BASE;
	if (character >= ' ' && character <= '~')
		return character;
	if (character >= FIRST_KATAKANA && character <= LAST_KATAKANA)
		return character - FIRST_KATAKANA + ROM_KATAKANA;
	if (character == RETROLCD_DEGREE_SIGN)
		return ROM_DEGREE;
	return ROM_REPLACEMENT;
}

static unsigned int cells_of(const struct retrolcd_strip *strip)
{
	return strip->width / UPD7228_CELL_WIDTH;
}

/* Returns the chip that has the cursor's cell, and sets @x to the cell's place in its strip. */
static unsigned int find_cursor(const struct upd7228 *panel, const struct retrolcd_cursor *cursor,
				unsigned int *x)
{
	const struct retrolcd_strip *strips = panel->lcd.layout.strips;
	unsigned int chip = 0, cell = cursor->column;

	while (cell >= cells_of(&strips[chip]))
		cell -= cells_of(&strips[chip++]);
	*x = cell * UPD7228_CELL_WIDTH;
	return chip;
}

/* The lowest RAM column of the cell at @x. The highest column is the leftmost. */
static unsigned int cell_column(const struct retrolcd_strip *strip, unsigned int x)
{
	return strip->column + strip->width - x - UPD7228_CELL_WIDTH;
}

/* The datasheet does not say which columns WRCURS and CLCURS change, so this uses OR and AND. */
static int upd7228_draw_cursor(struct upd7228 *panel, bool on)
{
	u8 bytes[UPD7228_CELL_WIDTH];
	unsigned int chip, x;

	if (panel->cursor.shape == RETROLCD_CURSOR_OFF)
		return 0;
	chip = find_cursor(panel, &panel->cursor, &x);
	memset(bytes, on ? UNDERLINE : GLYPH_ROWS, sizeof(bytes));
	return upd7228_write(panel, chip, on ? UPD7228_SORM_UP : UPD7228_SANDM_UP,
			     panel->cursor.row, cell_column(&panel->lcd.layout.strips[chip], x),
			     bytes, sizeof(bytes));
}

/* With no message, the underline lies over the picture. Each change brings a fresh picture. */
static void add_cursor_to_picture(struct upd7228 *panel, const struct retrolcd_cursor *cursor)
{
	struct retrolcd *lcd = &panel->lcd;
	unsigned int chip, x, i;

	if (cursor->shape == RETROLCD_CURSOR_OFF)
		return;
	chip = find_cursor(panel, cursor, &x);
	x += lcd->layout.strips[chip].x;
	for (i = 0; i < UPD7228_CELL_WIDTH; i++)
		lcd->picture[cursor->row * lcd->layout.width + x + i] |= UNDERLINE;
}

/*
 * Clears the dots that the generator does not write: the cursor row, and the columns and pages
 * that hold no cell. The AND mode leaves the glyphs alone, so that a repair does not flicker.
 */
static int upd7228_clear_margins(struct upd7228 *panel, unsigned int chip, unsigned int page)
{
	const struct retrolcd_strip *strip = &panel->lcd.layout.strips[chip];
	unsigned int end = strip->column + strip->width;
	unsigned int used = page < panel->text_rows ? cells_of(strip) * UPD7228_CELL_WIDTH : 0;
	u8 keep[UPD7228_COLUMNS] = {};
	unsigned int x;

	memset(keep + end - used, GLYPH_ROWS, used);
	if (panel->cursor.shape != RETROLCD_CURSOR_OFF && panel->cursor.row == page &&
	    find_cursor(panel, &panel->cursor, &x) == chip)
		memset(keep + cell_column(strip, x), U8_MAX, UPD7228_CELL_WIDTH);
	return upd7228_write(panel, chip, UPD7228_SANDM_UP, page, 0, keep, end);
}

/* @first is the index of the chip's leftmost cell in this row. */
static int upd7228_write_changed_cells(struct upd7228 *panel, unsigned int chip, unsigned int row,
				       unsigned int first)
{
	const struct retrolcd_strip *strip = &panel->lcd.layout.strips[chip];
	unsigned int leftmost = strip->column + strip->width - 1, start, end;
	const u32 *cells = &panel->cells[first];
	u8 *codes = &panel->codes[first];
	unsigned int count = cells_of(strip);
	u8 mode = UPD7228_SCML;
	int err;

	for (start = 0; start < count; start = end + 1) {
		for (end = start; end < count && codes[end] != rom_code(cells[end]); end++)
			codes[end] = rom_code(cells[end]);
		if (end == start)
			continue;

		err = upd7228_write(panel, chip, mode, row, leftmost - start * UPD7228_CELL_WIDTH,
				    codes + start, end - start);
		if (err)
			return err;
		mode = 0;
	}
	return 0;
}

static int upd7228_write_cells(struct upd7228 *panel)
{
	const struct retrolcd_layout *layout = &panel->lcd.layout;
	unsigned int row, chip, first = 0;
	int err = 0;

	for (row = 0; row < panel->text_rows; row++) {
		for (chip = 0; chip < layout->chip_count && !err; chip++) {
			err = upd7228_write_changed_cells(panel, chip, row, first);
			first += cells_of(&layout->strips[chip]);
		}
	}
	return err;
}

static int upd7228_clear_all_margins(struct upd7228 *panel)
{
	const struct retrolcd_layout *layout = &panel->lcd.layout;
	unsigned int page, chip;
	int err = 0;

	for (page = 0; page < layout->ram_pages; page++)
		for (chip = 0; chip < layout->chip_count && !err; chip++)
			err = upd7228_clear_margins(panel, chip, page);
	return err;
}

void upd7228_text_forget(struct retrolcd *lcd, unsigned int part)
{
	struct upd7228 *panel = to_upd7228(lcd);

	if (part == UPD7228_PART_CELLS)
		memset(panel->codes, NO_CODE, sizeof(panel->codes));
	else
		panel->margins_known = false;
}

static int upd7228_update_margins(struct upd7228 *panel, const struct retrolcd_cursor *cursor)
{
	int err;

	if (panel->margins_known && !memcmp(cursor, &panel->cursor, sizeof(*cursor)))
		return 0;

	err = panel->margins_known ? upd7228_draw_cursor(panel, false) : 0;
	panel->cursor = *cursor;
	if (!err && !panel->margins_known)
		err = upd7228_clear_all_margins(panel);
	if (!err)
		err = upd7228_draw_cursor(panel, true);
	panel->margins_known = !err;
	return err;
}

int upd7228_text_update(struct retrolcd *lcd)
{
	struct upd7228 *panel = to_upd7228(lcd);
	struct retrolcd_text_style style;

	if (!retrolcd_message_snapshot(lcd, panel->cells, &style)) {
		add_cursor_to_picture(panel, &style.cursor);
		upd7228_text_forget(lcd, UPD7228_PART_CELLS);
		upd7228_text_forget(lcd, UPD7228_PART_MARGINS);
		return retrolcd_send_picture(lcd, RETROLCD_PICTURE_FREE);
	}

	return upd7228_write_cells(panel) ?: upd7228_update_margins(panel, &style.cursor) ?:
	       retrolcd_send_picture(lcd, RETROLCD_PICTURE_HIDDEN);
}

int upd7228_text_init(struct upd7228 *panel)
{
	const struct retrolcd_layout *layout = &panel->lcd.layout;
	struct retrolcd_text_features features = {
		.cursors = BIT(RETROLCD_CURSOR_UNDERLINE), .cursors_in_words = "underline",
	};
	struct retrolcd_grid *grid = &features.grid;
	unsigned int chip;
	u32 rotation;

	for (chip = 0; chip < layout->chip_count; chip++) {
		grid->columns += cells_of(&layout->strips[chip]);
		if (!layout->strips[chip].mirrored)
			features.unsupported =
				"with nec,mirror-mask the glyphs' direction is not known";
	}
	if (!grid->columns)
		features.unsupported = "no chip has the 5 columns of a character";
	if (!device_property_read_u32(panel->lcd.dev, "rotation", &rotation) && rotation)
		features.unsupported = "the ROM's glyphs cannot follow the panel's rotation";

	grid->rows = (layout->height + RETROLCD_PAGE_ROWS - GLYPH_HEIGHT) / RETROLCD_PAGE_ROWS;
	panel->text_rows = grid->rows;
	return devm_retrolcd_message_init(&panel->lcd, &features);
}
