/* SPDX-License-Identifier: GPL-2.0-only */
/* The host's half of "make demo". A function that fails says why, and exits. */
#ifndef DEMO_HOST_H
#define DEMO_HOST_H

#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/types.h>

#include "../../glass/segments.h"
#include "../link.h"

#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))

/* art.c: draws the glass in half blocks if @large, and otherwise in Braille. */

#define CAPTION_ROWS	2

struct area {
	unsigned int columns, rows;
};

struct area art_area(const struct glass *glass, bool large);
/* Draws what has changed, or everything if @afresh, in a terminal of the size @room. */
void art_show(int terminal, struct area room, const struct glass *glass, const char *captions,
	      bool afresh);
void art_print(FILE *stream, unsigned int columns, const struct glass *glass);

/* layout.c */

struct layout {
	enum { SHELL_BESIDE, SHELL_BELOW, ONE_AT_A_TIME } kind;
	struct area glass;
};

/* Divides a window between the shell and the glass, which is drawn at the size @large or @small. */
struct layout layout_choose(struct area window, struct area large, struct area small);

/* screen.c: two panes of a private tmux. We read and write their terminals. */

struct screen {
	int glass, shell;		/* -1 while it is closed */
	pid_t client;
	struct area window, glass_room, shell_room;
};

void screen_open(struct screen *screen, const char *config, const struct glass *glass,
		 bool shell_first);
/* Follows the user's terminal, and updates the panes' sizes. Returns false once the user quits. */
bool screen_follow(struct screen *screen, const struct glass *glass);
/* All that the shell's pane has shown, without a last newline. The caller frees it. */
char *screen_shell_text(struct screen *screen);
void screen_close(struct screen *screen);
struct area terminal_area(int terminal);

#endif
