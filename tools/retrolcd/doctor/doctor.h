/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of retrolcd doctor. */
#ifndef DOCTOR_H
#define DOCTOR_H

#include "../system/system.h"

/* report.c. A newline in a finding starts the advice that goes with it. */

/* It is printed with the first finding below it. */
void report_heading(const char *heading);
PRINTF(1, 2) void report_ok(const char *format, ...);
PRINTF(1, 2) void report_note(const char *format, ...);
PRINTF(1, 2) void report_problem(const char *format, ...);
unsigned int report_problem_count(void);

/* tree.c */

/* With @report, explains the nodes that have no device, and returns their number. */
unsigned int doctor_check_nodes(const struct panel *panels, bool report);
/* Whether that walk met a node of this chip. */
bool doctor_tree_has(const char *chip);

/* clock.c */

/* @results is the text of the debugfs file "wiring". */
void doctor_advise_clock(const char *results, unsigned int chips);

/* config.c */

void doctor_check_config(bool has_panel);

/* console.c */

void doctor_check_console(const struct panel *panel);

/* panel.c */

void doctor_check_panel(const struct panel *panel, const struct panel *panels);

/* probe.c */

void doctor_explain_no_driver(const struct panel *panel);
/*
 * The newest line of the kernel's log that contains @text, but for @skip others, or NULL.
 * The lines share one buffer, so a newer one has a higher address.
 */
const char *kernel_log_find(const char *text, unsigned int skip);

/* pins.c */

void doctor_check_pins(const struct panel *panel);
/* As " (GPIO 23)", or empty. */
const char *pin_description(const struct panel *panel, const char *property, unsigned int index);

/* wiring.c */

void doctor_check_wiring(const struct panel *panel);

#endif
