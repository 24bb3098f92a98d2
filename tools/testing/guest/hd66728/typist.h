/* SPDX-License-Identifier: GPL-2.0-only */
/* Types on a keypad that has the layout "terminal". A key's number is 8 x row + column. */
#ifndef GUEST_TYPIST_H
#define GUEST_TYPIST_H

#include "../hd61202/hd61202.h"

#define TYPIST_SHIFT	29
#define TYPIST_CTRL	30
#define TYPIST_FN	31
#define TYPIST_NONE	(-1)

/* Starts a small panel with that layout, and with the further overlay parameters @params. */
struct panel *typist_start(const char *params);
/* @how is "press" or "release". */
void typist_move(struct panel *panel, const char *how, int key);
/* Holds all three keys at once, so a character whose keys ghost would be missing. */
void typist_chord(struct panel *panel, int first, int second, int key);
/* @text may have printable ASCII, \r, DEL, and the control characters of the letters. */
void typist_type(struct panel *panel, const char *text);

/* Opens tty1, raw and empty. The kernel resets its settings at the last close. */
int typist_open_console(void);
/* What has reached that console since the last call. */
const char *typist_read(int tty);

#endif
