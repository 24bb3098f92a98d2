// SPDX-License-Identifier: GPL-2.0-only
/* What the HD66728 model's glass shows. */
#include "hd66728.h"
#include "standin-font.h"

#define NO_ROW		(-1)
#define CN_CENTRE	1
#define CN_LOWEST_EDGE	2
#define CENTRE_SHIFT	16
#define BLINK_FRAMES	32
#define FRAME_CLOCKS	1024
#define STANDIN_WIDTH	5

static unsigned int double_height_lines(const struct hd66728 *chip)
{
	return chip->reg[R_DOUBLE_1] | chip->reg[R_DOUBLE_4] << 3 | chip->reg[R_DOUBLE_7] << 6 |
	       (chip->reg[R_DISPLAY] >> 1 & 1) << 9;
}

static unsigned int second_font_lines(const struct hd66728 *chip)
{
	return chip->reg[R_FONT_1] | chip->reg[R_FONT_4] << 3 | chip->reg[R_FONT_7] << 6 |
	       chip->reg[R_FONT_10] << 9;
}

/* Table 36: the fixed lines come first, and the rest wrap among themselves. */
static void scan_order(const struct hd66728 *chip, u8 *ram_rows)
{
	unsigned int fixed = 8 * chip->reg[R_PARTIAL], doubled = double_height_lines(chip);
	unsigned int start = (8 * chip_start_line(chip) + chip->reg[R_RASTER]) % COMMONS;
	unsigned int row = 0, count = 0, i;

	for (i = 0; count < COMMONS; i++) {
		if (i == fixed)
			row = start;
		ram_rows[count++] = row;
		if (doubled >> row / 8 & 1 && count < COMMONS)
			ram_rows[count++] = row;
		row = row + 1 < COMMONS ? row + 1 : fixed;
	}
}

/* Table 17: the place in the scan at which a row of the glass is driven. */
static int scan_position(const struct hd66728 *chip, unsigned int y)
{
	unsigned int duty = chip_lines(chip) < LINES ? 8 * chip_lines(chip) : COMMONS;
	bool reversed = chip->mirror_y != !!(chip->reg[R_OUTPUT] & OUTPUT_CMS);
	unsigned int pin = (y + (chip->centre ? CENTRE_SHIFT : 0)) % COMMONS;
	unsigned int common = reversed ? COMMONS - 1 - pin : pin;

	if (chip->reg[R_LINES_HIGH] >> 1 == CN_CENTRE)
		common = (common + COMMONS - CENTRE_SHIFT) % COMMONS;
	if (common >= duty)
		return NO_ROW;
	return chip->reg[R_LINES_HIGH] >> 1 == CN_LOWEST_EDGE ? (common + 8) % duty : common;
}

static unsigned int ram_column(const struct sim *sim, unsigned int x)
{
	const struct hd66728 *chip = chip_of(sim);
	bool reversed = chip->mirror_x != !!(chip->reg[R_OUTPUT] & OUTPUT_SGS);

	return reversed ? SEGMENTS - 1 - chip->offset - x : chip->offset + x;
}

/* Tables 8 and 35. The ROM's glyphs are not known, so draw blanks or the stand-in font. */
static u8 character_column(const struct hd66728 *chip, unsigned int line, unsigned int column)
{
	u8 code = chip->ddram[line * LINE_CHARS + column / CHAR_WIDTH];
	bool second_font = second_font_lines(chip) >> line & 1;

	column %= CHAR_WIDTH;
	if (code < 0x10 || (second_font && (code & 0x7f) < 0x20)) {
		if (chip->reg[R_MODE] & MODE_SPR)
			return 0;
		return chip->cgram[(code >> 7) << 1 | (code >> 4 & 1)]
				  [(code & 0xf) * CHAR_WIDTH + column];
	}
	if (!chip->standin || !column || column > STANDIN_WIDTH)
		return 0;
	return sim_standin_column(second_font ? '?' : code, column - 1);
}

static u8 with_cursor(const struct sim *sim, unsigned int line, unsigned int column, u8 dots)
{
	const struct hd66728 *chip = chip_of(sim);
	bool whole_line = chip->reg[R_DISPLAY] & DISPLAY_LC;
	u8 cursor = chip->reg[R_CURSOR], address = chip->address;
	bool blink;

	if (address / LINE_CHARS != line ||
	    (!whole_line && address % LINE_CHARS != column / CHAR_WIDTH))
		return dots;

	blink = sim_div(sim->now - chip->blink_began,
			sim_clocks(BLINK_FRAMES * FRAME_CLOCKS, chip->clock_hz)) & 1;
	if (cursor & CURSOR_C)
		dots |= 0x80;
	if (cursor & CURSOR_BW && (whole_line || blink))
		dots = ~dots;
	if (cursor & CURSOR_B && blink)
		dots = whole_line ? 0 : 0xff;
	return dots;
}

static bool shows_graphics(const struct hd66728 *chip)
{
	return chip->reg[R_MODE] & MODE_SPR || chip->reg[R_ENTRY] & ENTRY_GR;
}

static void compose_line(const struct sim *sim, unsigned int line, u8 *columns)
{
	const struct hd66728 *chip = chip_of(sim);
	bool graphics = shows_graphics(chip);
	bool characters = chip->reg[R_MODE] & MODE_SPR || !graphics;
	unsigned int x;

	for (x = 0; x < sim->width; x++) {
		unsigned int column = ram_column(sim, x);
		u8 dots = graphics ? chip->cgram[line][column] : 0;

		if (characters)
			dots |= character_column(chip, line, column);
		if (chip->reg[R_CURSOR])
			dots = with_cursor(sim, line, column, dots);
		columns[x] = chip->reg[R_ENTRY] & ENTRY_REV ? ~dots : dots;
	}
}

void hd66728_render(struct sim *sim, u8 *dots)
{
	const struct hd66728 *chip = chip_of(sim);
	unsigned int composed = LINES, width = sim->width, x, y;
	u8 ram_rows[COMMONS], columns[SEGMENTS];

	if (!chip_lit(chip) || !sim->vlcd)
		return;

	scan_order(chip, ram_rows);
	for (y = 0; y < sim->height; y++, dots += width) {
		int position = scan_position(chip, y);
		unsigned int row;

		if (position == NO_ROW)
			continue;
		row = ram_rows[position];
		if (row / 8 != composed) {
			composed = row / 8;
			compose_line(sim, composed, columns);
		}
		for (x = 0; x < width; x++)
			dots[x] = columns[x] >> row % 8 & 1;
	}
}

bool hd66728_shows_unwritten(const struct sim *sim)
{
	const struct hd66728 *chip = chip_of(sim);
	u8 ram_rows[COMMONS];
	unsigned int x, y;

	scan_order(chip, ram_rows);
	for (y = 0; y < sim->height && shows_graphics(chip); y++) {
		int position = scan_position(chip, y);

		for (x = 0; x < sim->width && position != NO_ROW; x++)
			if (chip->unwritten[ram_rows[position] / 8][ram_column(sim, x)])
				return true;
	}
	return false;
}
