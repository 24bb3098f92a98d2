// SPDX-License-Identifier: GPL-2.0-only
#include <linux/bitops.h>

#include "keys.h"

/* The matrix has no diodes, so three keys at a rectangle's corners make the fourth look down. */
static u32 hd66728_find_rectangles(u32 scan)
{
	unsigned int upper, lower;
	u32 corners = 0;

	for (upper = 0; upper < HD66728_KEYS; upper += HD66728_KEY_COLUMNS) {
		for (lower = 0; lower < upper; lower += HD66728_KEY_COLUMNS) {
			u32 shared = (u8)((scan >> upper) & (scan >> lower));

			/* Two rows with two or more columns in common. */
			if (shared & (shared - 1))
				corners |= shared << upper | shared << lower;
		}
	}
	return corners;
}

u32 hd66728_keys_take(struct hd66728_keys *keys, u32 scan, ktime_t now, u32 debounce_ns)
{
	u32 doubtful = hd66728_find_rectangles(scan), moved = (scan ^ keys->down) & ~doubtful,
	    changed = 0;
	unsigned int key;

	keys->settling &= ~doubtful;
	for (key = 0; key < HD66728_KEYS; key++) {
		if (moved & ~keys->settling & BIT(key)) {
			keys->settling |= BIT(key);
			keys->due[key] = ktime_add_ns(now, debounce_ns);
		} else if (keys->settling & BIT(key) && !ktime_before(now, keys->due[key])) {
			keys->settling &= ~BIT(key);
			changed |= moved & BIT(key);
		}
	}
	keys->down ^= changed;
	return changed;
}

ktime_t hd66728_keys_next(const struct hd66728_keys *keys, ktime_t latest)
{
	unsigned int key;

	for (key = 0; key < HD66728_KEYS; key++)
		if (keys->settling & BIT(key) && ktime_before(keys->due[key], latest))
			latest = keys->due[key];
	return latest;
}
