/* SPDX-License-Identifier: GPL-2.0-only */
/* The argument LINE and its options, which "wiring" and "pins" share. */
#ifndef RETROLCD_LINE_ARGUMENT_H
#define RETROLCD_LINE_ARGUMENT_H

#include "../wiring/wiring.h"
#include "commands.h"

enum { OPTION_VOLTS = 'v', OPTION_BRIEF = 'b' };

void line_argument_set_option(int option, const char *value);
/* Ends the program if @line is NULL or not valid, or if no circuit is safe for it. */
const struct wiring *line_argument_read(const char *line);

#endif
