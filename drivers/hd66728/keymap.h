/* SPDX-License-Identifier: GPL-2.0-only */
/* From presses and releases of the 32 keys to input events, through one or two layers. */
#ifndef HD66728_KEYMAP_H
#define HD66728_KEYMAP_H

#include "keys.h"

struct device;
struct input_dev;

/* This starts zeroed. A key's scan code in the Fn layer is its number plus HD66728_KEYS. */
struct hd66728_layers {
	u8 scan_codes[HD66728_KEYS];	/* that each key was last pressed with */
	u16 key_codes[HD66728_KEYS];	/* likewise, since a program may change the keymap */
	bool fn_held;
	bool fn_armed;			/* Fn was pressed, and no key has used that press yet */
};

/* Reads linux,keymap and linux,fn-keymap. */
int hd66728_read_keymaps(struct device *dev, struct input_dev *input);
void hd66728_report_key(struct hd66728_layers *layers, struct input_dev *input, unsigned int key,
			bool down);

#endif
