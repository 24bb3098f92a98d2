// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chip draws its cursor wherever the address counter points. So the cursor is hidden before
 * anything moves the counter, and is put back at the end of each update and each repair.
 */
#include "hd66728.h"

static const u8 cursor_bits[] = {
	[RETROLCD_CURSOR_UNDERLINE] = HD66728_CURSOR_UNDERLINE,
	[RETROLCD_CURSOR_BLINK] = HD66728_CURSOR_BLINK,
	[RETROLCD_CURSOR_BLOCK] = HD66728_CURSOR_REVERSE,
	[RETROLCD_CURSOR_ROW] = HD66728_CURSOR_REVERSE,
};

/* Call this before the registers are sent, since the row cursor needs a register of its own. */
int hd66728_hide_old_cursor(struct hd66728 *chip)
{
	const struct retrolcd_cursor *wanted = &chip->text.style.cursor, *shown = &chip->cursor;

	if (wanted->shape == shown->shape && wanted->column == shown->column &&
	    wanted->row == shown->row)
		return 0;
	return hd66728_hide_cursor(chip);
}

int hd66728_show_cursor(struct hd66728 *chip)
{
	const struct retrolcd_cursor *cursor = &chip->text.style.cursor;
	int err;

	if (cursor->shape == RETROLCD_CURSOR_OFF || chip->cursor.shape != RETROLCD_CURSOR_OFF)
		return 0;
	/* Until a repair has resent that register, the chip may still have the row cursor on. */
	if (!hd66728_display_is_known(chip))
		return 0;

	retrolcd_forget_counters(&chip->lcd);
	err = hd66728_set_address(chip, cursor->row * HD66728_TEXT_COLUMNS +
					chip->text.first_column + cursor->column);
	if (err)
		return err;
	chip->cursor = *cursor;
	chip->cursor_bits = cursor_bits[cursor->shape];
	return hd66728_set_register(chip, HD66728_CURSOR | chip->cursor_bits);
}
