/* SPDX-License-Identifier: GPL-2.0-only */
/* Why a glass stays blank. The tests link this table without the rest of the command. */
#ifndef RETROLCD_CHECKLIST_H
#define RETROLCD_CHECKLIST_H

#include <fnmatch.h>
#include <stdbool.h>

struct blank_cause {
	const char *overlays;	/* a shell pattern for the overlays that the entry is about */
	const char *cause, *remedy;
	const char *only;	/* @overlays in words, or NULL for all the chip's overlays */
	/* The remedy is a parameter or a setting, so no wire need be touched. */
	bool is_a_parameter;
};

/* For each chip the likeliest cause comes first. The last entry has no cause. */
extern const struct blank_cause blank_causes[];

static inline bool blank_cause_fits(const struct blank_cause *entry, const char *overlay)
{
	return !fnmatch(entry->overlays, overlay, FNM_EXTMATCH);
}

#endif
