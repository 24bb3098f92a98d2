/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HD61202_H
#define HD61202_H

#include "../core/retrolcd.h"
#include "hd61202-chips.h"

/**
 * struct hd61202 - a module of HD61202s
 * @lcd: the panel; its bus lock guards @chips
 * @chips: the chips and their bus
 * @reset: the line of RST among the bus's pins, or 0
 */
struct hd61202 {
	struct retrolcd lcd;
	struct hd61202_chips chips;
	u32 reset;
};

/* Called once the panel is registered, if it has readback. */
void hd61202_wiring_init(struct hd61202 *hd);

#endif
