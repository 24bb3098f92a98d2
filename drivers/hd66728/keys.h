/* SPDX-License-Identifier: GPL-2.0-only */
/* From scans of the key matrix to presses and releases. Bit 8 * KST + KIN is a key. */
#ifndef HD66728_KEYS_H
#define HD66728_KEYS_H

#include <linux/ktime.h>
#include <linux/types.h>

#define HD66728_KEY_ROWS	4
#define HD66728_KEY_COLUMNS	8
#define HD66728_KEYS		(HD66728_KEY_ROWS * HD66728_KEY_COLUMNS)

/* This starts zeroed. */
struct hd66728_keys {
	u32 down;			/* the keys that count as pressed */
	u32 settling;			/* keys that have moved, and may still be bouncing */
	ktime_t due[HD66728_KEYS];	/* when a settling key has finished bouncing */
};

/* Takes a scan made at @now. Returns the keys that it has changed in @keys->down. */
u32 hd66728_keys_take(struct hd66728_keys *keys, u32 scan, ktime_t now, u32 debounce_ns);
/* The earlier of @latest and the time at which a key is next due. */
ktime_t hd66728_keys_next(const struct hd66728_keys *keys, ktime_t latest);

#endif
