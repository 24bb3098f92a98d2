/* SPDX-License-Identifier: GPL-2.0-only */
/* What the doctor knows that "retrolcd setup" needs too. Nothing here prints. */
#ifndef RETROLCD_ADVICE_H
#define RETROLCD_ADVICE_H

#include "../wiring/wiring.h"
#include "checklist.h"

/* claims.c */

/* NULL for a free GPIO. Otherwise "I2S", "1-Wire", "SPI0", "the panel front" or the like. */
struct gpio_users {
	const char *of[HEADER_GPIOS];
};

/* The pins of the panel with the label @except_panel, which may be NULL, count as free. */
struct gpio_users gpio_users_find(const char *except_panel);

/* values.c */

/*
 * Checks the names and values in what follows "dtoverlay=". Returns NULL, or the first fault,
 * which may be followed by a newline and advice.
 */
const char *overlay_line_fault(const char *line);

/* host.c */

/* The same, for a backpack that no device tree describes. The fault has no advice. */
const char *backpack_line_fault(const char *line);

/* probe.c */

/* Why the last probe of the device failed, from the kernel's log, or NULL. */
const char *probe_failure(const char *chip, const char *device);

/* panel.c */

/* The entries of blank_causes[] for one overlay. The last entry has no cause. */
const struct blank_cause *blank_checklist(const char *overlay);

#endif
