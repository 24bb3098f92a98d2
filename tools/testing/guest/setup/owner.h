/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The owner of an unknown module, who runs "retrolcd setup" at a terminal. The owner sees the
 * dialogue and the glass, and knows only the facts that can be read from the module's board.
 */
#ifndef OWNER_H
#define OWNER_H

#include "../../../sim/pi/pi.h"
#include "../tool/tool.h"

#define STATUS_UNFINISHED 3

struct owner {
	struct unknown_module module;
	struct panel *panel;

	/* For a glass that is unlike NEC's: what segment x * commons + y is, up to a NULL. */
	const char *const *segments;
	/* Which way the owner turns a module that is mounted sideways, to read it. */
	bool turns_left;
	bool wants_console, keeps_other_panel;
	/* If not NULL, the owner presses Ctrl-C at the first question that has this text. */
	const char *stops_at;
	/* Presses Ctrl-C once at each question, and starts setup again. */
	bool is_restless;

	/* What has happened so far. */
	unsigned int questions_after_wiring, reboots, rewirings;
	char *transcript;
	/* One answer a line. */
	char *answers;
};

/* Starts a Pi with owner->module. Call tool_isolate() first. */
void owner_start(struct owner *owner, const char *config_txt);
/* Runs setup once, and returns its status. */
int owner_run_once(struct owner *owner);
/* Runs setup, and reboots or wires the module when told to, until setup has finished. */
void owner_set_up(struct owner *owner);
/* Reboots, and expects a right picture, a good contrast and no harm. */
void owner_expect_success(struct owner *owner);

/* eyes.c. The glass is as the owner holds it. */

void eyes_look(const struct owner *owner, struct picture *glass);
/* The whole letters in the top row of letters, or in the leftmost column of letters. */
const char *eyes_read(struct picture *glass, bool across, bool upside_down);
unsigned int eyes_count_dots(struct picture *glass);
/* Whether some row has a run of dots that is wider than a letter. */
bool eyes_see_jumble(struct picture *glass);
bool eyes_see_top_edge_touched(struct picture *glass);
bool eyes_see_side_lines(struct picture *glass);
/* How many digits show, if they count down to 1 at the right. Otherwise 0. */
unsigned int eyes_read_countdown(struct panel *panel);

#endif
