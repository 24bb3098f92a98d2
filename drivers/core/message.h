/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Text for a chip's own characters or digits. The attributes message, num_chars and
 * scroll_step_ms are those of the kernel's line-display interface; scroll_mode is ours.
 */
#ifndef RETROLCD_MESSAGE_H
#define RETROLCD_MESSAGE_H

#include <linux/sysfs.h>

#include "../pixels/text-layout.h"

struct retrolcd;

/* A cell with this code point plus a code asks for that code of the chip's ROM. */
#define RETROLCD_ROM_BASE	0xf000U

enum retrolcd_cursor_shape {
	RETROLCD_CURSOR_OFF,
	RETROLCD_CURSOR_UNDERLINE,
	RETROLCD_CURSOR_BLINK,
	RETROLCD_CURSOR_BLOCK,
	RETROLCD_CURSOR_ROW,
};

struct retrolcd_cursor {
	enum retrolcd_cursor_shape shape;
	unsigned int column, row;	/* a cell of the grid, or 0 if the cursor is off */
};

struct retrolcd_text_style {
	struct retrolcd_cursor cursor;
	unsigned long double_rows;	/* mask of the rows of double height */
};

/* What a panel can do with text. The strings must be constant. */
struct retrolcd_text_features {
	struct retrolcd_grid grid;	/* has at least one cell, unless @unsupported is set */
	const char *unsupported;	/* why this panel cannot show text, or NULL */
	unsigned int cursors;		/* mask of the shapes that it has */
	const char *cursors_in_words;	/* the same, for the log */
	bool double_height;
};

/* For the driver's groups. The second has cursor and double_height. */
extern const struct attribute_group retrolcd_message_group, retrolcd_style_group;

/* Gives a panel an empty message. Call this before registration. */
int devm_retrolcd_message_init(struct retrolcd *lcd, const struct retrolcd_text_features *features);
/*
 * Fills the grid's @cells row by row, and @style, with what should show now. Returns whether a
 * message is set. Rows that double height has pushed off the glass are blank.
 */
bool retrolcd_message_snapshot(struct retrolcd *lcd, u32 *cells, struct retrolcd_text_style *style);

#endif
