// SPDX-License-Identifier: GPL-2.0-only
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>

#include "../base/property.h"
#include "keymap.h"

#define LAYERS	2

/* Reads a layer into @entries, and adds @first_row to their rows. Returns their number. */
static int hd66728_read_layer(struct device *dev, const char *name, unsigned int first_row,
			      u32 *entries)
{
	int count = retrolcd_read_cells(dev, name, HD66728_KEYS, U32_MAX, entries), i;
	u32 mapped = 0;

	for (i = 0; i < count; i++) {
		u32 row = KEY_ROW(entries[i]), column = KEY_COL(entries[i]);

		if (row >= HD66728_KEY_ROWS || column >= HD66728_KEY_COLUMNS ||
		    KEY_VAL(entries[i]) > KEY_MAX)
			return retrolcd_invalid(dev, name,
						"%#010x: expected row 0-3, column 0-7, key code",
						entries[i]);
		if (mapped & BIT(row * HD66728_KEY_COLUMNS + column))
			return retrolcd_invalid(dev, name, "row %u, column %u comes twice", row,
						column);
		mapped |= BIT(row * HD66728_KEY_COLUMNS + column);
		entries[i] += KEY(first_row, 0, 0);
	}
	return count;
}

int hd66728_read_keymaps(struct device *dev, struct input_dev *input)
{
	u32 entries[LAYERS * HD66728_KEYS];
	struct matrix_keymap_data keymap = { .keymap = entries };
	int count, fn_count, err;

	count = hd66728_read_layer(dev, "linux,keymap", 0, entries);
	if (count < 0)
		return count;
	fn_count = hd66728_read_layer(dev, "linux,fn-keymap", HD66728_KEY_ROWS, entries + count);
	if (fn_count < 0)
		return fn_count;

	keymap.keymap_size = count + fn_count;
	err = matrix_keypad_build_keymap(&keymap, NULL, (fn_count ? LAYERS : 1) * HD66728_KEY_ROWS,
					 HD66728_KEY_COLUMNS, NULL, input);
	if (!err && fn_count && !test_bit(KEY_FN, input->keybit))
		return retrolcd_invalid(dev, "linux,fn-keymap", "needs KEY_FN in linux,keymap");
	return err;
}

void hd66728_report_key(struct hd66728_layers *layers, struct input_dev *input, unsigned int key,
			bool down)
{
	const unsigned short *keymap = input->keycode;
	bool has_fn_layer = input->keycodemax > HD66728_KEYS;

	if (down) {
		/* A key with no code in the Fn layer, such as Shift, leaves a tapped Fn armed. */
		bool in_fn_layer = (layers->fn_held || layers->fn_armed) &&
				   keymap[HD66728_KEYS + key] != KEY_RESERVED;

		layers->scan_codes[key] = in_fn_layer ? HD66728_KEYS + key : key;
		layers->key_codes[key] = keymap[layers->scan_codes[key]];
		layers->fn_armed &= !in_fn_layer;
	}

	if (has_fn_layer && layers->key_codes[key] == KEY_FN) {
		layers->fn_held = down;
		/* A second tap takes the first back. */
		layers->fn_armed ^= down;
		return;
	}
	input_event(input, EV_MSC, MSC_SCAN, layers->scan_codes[key]);
	input_report_key(input, layers->key_codes[key], down);
}
