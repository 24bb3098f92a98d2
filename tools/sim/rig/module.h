/* SPDX-License-Identifier: GPL-2.0-only */
/* The simulated module that a line of config.txt describes. */
#ifndef SIM_MODULE_H
#define SIM_MODULE_H

#include "rig.h"

#define MODULE_TEXT_SIZE 1024

struct module {
	struct panel_spec spec;		/* points to the strings below */
	unsigned int width;		/* of the glass, if that is less than the model's */
	char line[MODULE_TEXT_SIZE], options[MODULE_TEXT_SIZE];
	char wiring[MODULE_TEXT_SIZE], board[MODULE_TEXT_SIZE], node[MODULE_TEXT_SIZE];
};

/* module.c */

void module_from_preset(struct module *module, const char *preset);
bool module_fits_node(const void *fdt, int node);
/* @line is the overlay line that has added the node to the board's tree. */
void module_from_node(struct module *module, const void *fdt, int node, const char *line);
/*
 * Applies the words of MODEL=. Lower-case words are the model's options, upper-case words are
 * wiring, and "board COMMAND" runs up to a semicolon.
 */
void module_alter(struct module *module, const char *words);
void module_add_board_command(struct module *module, const char *command);

/* overlays.c. A line is what follows "dtoverlay=". */

void module_from_overlay(struct module *module, const char *line);
/*
 * Merges the lines as a Pi's firmware does, and describes a module for each panel, in the order
 * of the lines. Returns how many, up to @most. Plug them into one board, in that order.
 */
unsigned int modules_from_overlays(struct module *modules, unsigned int most,
				   const char *const *lines, unsigned int count);

#endif
