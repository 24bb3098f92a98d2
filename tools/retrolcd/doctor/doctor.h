/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of retrolcd doctor. */
#ifndef DOCTOR_H
#define DOCTOR_H

#include "advice.h"

/* report.c. A newline in a finding starts the advice that goes with it. */

/* A heading is printed only once a finding follows it. */
void report_heading(const char *heading);
PRINTF(1, 2) void report_ok(const char *format, ...);
PRINTF(1, 2) void report_note(const char *format, ...);
PRINTF(1, 2) void report_problem(const char *format, ...);
/* More advice for the findings above. */
PRINTF(1, 2) void report_advice(const char *format, ...);
unsigned int report_problem_count(void);

/* tree.c */

/* The folder of each node of the running device tree, and then NULL. */
const char **tree_nodes(void);
bool node_is_disabled(const char *node);
/* With @report, explains the panels' nodes that have no device, and returns their number. */
unsigned int doctor_check_nodes(const struct panel *panels, bool report);
/* Whether doctor_check_nodes() found a node of this chip. */
bool doctor_tree_has(const char *chip);

/* claims.c. A node is given as its folder. */

/* One use of a GPIO by an enabled node of the running device tree. */
struct claim {
	const char *node, *property, *controller;
	unsigned int line;
	struct claim *next;
};

const struct claim *claims_read(void);
/* Whether the panel makes the claim, or its backlight, supply or clock does. */
bool claim_is_of_panel(const struct claim *claim, const char *panel_node);
/* A name such as "I2S" for whatever makes the claim. */
const char *claim_user(const struct claim *claim);
/* The controller's device, such as "gpiochip0", or NULL if it has no driver. */
const char *gpio_chip_of(const char *controller);
/* Sets @holder to whoever has requested the line from the kernel, or NULL. Returns an errno. */
int gpio_holder(const char *controller, unsigned int line, const char **holder);

/* values.c. An assignment is "NAME=VALUE" or "NAME". */

/* @overlay may be NULL. */
bool overlay_has_parameter(const struct overlay *overlay, const char *assignment);
/* For one of our overlays that has the parameter: NULL, or what is wrong with the value. */
const char *parameter_fault(const struct overlay *overlay, const char *assignment);

/* running.c */

/* A dtoverlay line that the firmware obeys, with the dtparam lines that go to it. */
struct loaded_line {
	const char *where;
	const struct overlay *overlay;
	const char *chip;		/* NULL if the overlay is not one of ours */
	const char *parameters;		/* each with a comma before it */
	bool is_reported;		/* a problem with the line has been reported already */
	struct loaded_line *next;
};

/* The name of a node that both lines make, and that the firmware therefore merges; or NULL. */
const char *loaded_lines_common_node(const struct loaded_line *first,
				     const struct loaded_line *second);
/* How the running device tree differs from what the line asks for, or NULL if it does not. */
const char *loaded_line_difference(const struct loaded_line *line);

/* clock.c */

/* @results is the text of the debugfs file "wiring". */
void doctor_advise_clock(const char *results, unsigned int chips);

/* config.c */

void doctor_check_config(bool has_panel);

/* host.c */

/* Where to correct a panel's properties. */
const char *advice_on_description(const struct panel *panel);
/* Returns how many backpacks are saved. */
unsigned int doctor_check_backpacks(const struct panel *panels);
/* For a machine that is not a Pi. */
void doctor_explain_no_panel(void);

/* console.c */

void doctor_check_console(const struct panel *panel);

/* panel.c */

void doctor_check_panel(const struct panel *panel, const struct panel *panels);

/* probe.c */

void doctor_explain_no_driver(const struct panel *panel);
/* Whether the module is built for the running kernel. */
bool doctor_has_module(const char *chip);
/* Why that chip's module is not loaded. */
void doctor_explain_no_module(const char *chip);
/*
 * The newest line of the kernel's log that contains @text, after skipping @skip such lines, or
 * NULL. The lines share one buffer, so a newer line has a higher address.
 */
const char *kernel_log_find(const char *text, unsigned int skip);

/* pins.c */

void doctor_check_pins(const struct panel *panel);
/* As " (GPIO 23)", or empty. */
const char *pin_description(const struct panel *panel, const char *property, unsigned int index);

/* wiring.c */

void doctor_check_wiring(const struct panel *panel);

#endif
