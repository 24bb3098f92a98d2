/* SPDX-License-Identifier: GPL-2.0-only */
/* Shared by the uPD7225's cases. */
#ifndef GUEST_UPD7225_H
#define GUEST_UPD7225_H

#include "../lib/lcdtest.h"

/* Four 7-segment digits, and an icon of two segments that is not part of any. */
#define WITH_ICON	"nec,digits = <4>; led-bell { nec,segments = <30 0>, <31 3>; };"
#define ICON_PATH	"/sys/class/leds/upd7225::bell/"

/* Sets a message and waits for @digits, in the form of the model's key of that name. */
static inline void show_message(struct panel *panel, const char *message, const char *digits)
{
	panel_set(panel, "message", "%s\n", message);
	model_expect(panel, "digits", digits);
}

static inline struct panel *start_with_icon(void)
{
	return panel_start(&(struct panel_spec){
		.preset = "upd7225-gpio", .options = "digits=4", .dts = WITH_ICON,
	});
}

#endif
