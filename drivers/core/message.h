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

/* For the driver's groups. */
extern const struct attribute_group retrolcd_message_group;

/*
 * Gives a panel an empty message; call this before registration. If the panel cannot show text,
 * @unsupported is a constant string that says why. Otherwise it is NULL, and @grid is not empty.
 */
int devm_retrolcd_message_init(struct retrolcd *lcd, const struct retrolcd_grid *grid,
			       const char *unsupported);
/* Fills @cells row by row with what should show now. Returns whether a message is set. */
bool retrolcd_message_snapshot(struct retrolcd *lcd, u32 *cells);

#endif
