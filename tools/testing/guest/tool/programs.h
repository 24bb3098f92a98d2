/* SPDX-License-Identifier: GPL-2.0-only */
/* What the cases that follow Documentation/recipes.rst share. */
#ifndef TOOL_PROGRAMS_H
#define TOOL_PROGRAMS_H

#include "tool.h"

/* With the links and the seat that udev gives a panel. */
static inline struct panel *start_with_udev(const char *preset)
{
	struct panel *panel;

	tool_isolate();
	tool_udev_start();
	panel = panel_start(&(struct panel_spec){ .preset = preset });
	tool_udev_settle();
	return panel;
}

#endif
