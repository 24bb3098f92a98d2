/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A Raspberry Pi as the owner of a new module meets it: a boot partition, firmware that reads
 * config.txt, the command dtoverlay, and a module of a variant that nobody has named.
 * The module keeps its wiring whichever overlay is loaded.
 */
#ifndef SIM_PI_H
#define SIM_PI_H

#include "../rig/rig.h"

#define PI_BOOT		"/boot/firmware"
#define PI_TEXT_SIZE	256

struct unknown_module {
	char chip[16];			/* the name of its model and its driver */
	char overlay[32];		/* the overlay for its connection */
	char facts[PI_TEXT_SIZE];	/* "key value" lines: what an owner can read or trace */
	char diagram[PI_TEXT_SIZE];	/* the overlay line whose diagram the owner followed */

	/* An owner does not know the rest. */
	char answer[PI_TEXT_SIZE];	/* an overlay line that gives a right picture */
	unsigned int rotation;		/* how the module is mounted */
	unsigned int best_drive_mv;	/* for an HD66728 at its own duty, or 0 */
	char options[PI_TEXT_SIZE];	/* for the model */
	char wiring[PI_TEXT_SIZE];	/* where that differs from the diagram */
	char board[PI_TEXT_SIZE];	/* commands for the board */
};

/* Seeds below this number try each trait of each chip once. Higher seeds mix the traits. */
unsigned int unknown_module_kinds(void);
/* Also seeds test_random(). */
void unknown_module_pick(struct unknown_module *module, unsigned int seed);
/* Adds the model's options, the wiring and the board's commands of @changes. */
void unknown_module_alter(struct unknown_module *module, const struct panel_spec *changes);
/*
 * "blank", "faint", "good" or "too dark". The HD66728's model shows its dots at any drive
 * voltage, so this says what an eye would see. The other chips' contrast is always "good".
 */
const char *unknown_module_contrast(const struct unknown_module *module, struct panel *panel);

/*
 * Wires the module, fills PI_BOOT, boots, and puts the commands dtoverlay, dtparam, reboot, wire
 * and module first in PATH. With no @config_txt, config.txt is like a new installation's.
 * A test calls tool_isolate() first, and may mount a file system of its own on PI_BOOT.
 * glass_read() then gives the glass as it is mounted.
 */
struct panel *pi_start(const struct unknown_module *module, const char *config_txt);
/* Makes this a system that cannot load an overlay while it runs. */
void pi_remove_dtoverlay(void);
/* Removes every device and /run/retrolcd, and applies config.txt. Programs keep running. */
void pi_reboot(void);
/* Switches off, wires the module as the diagram for this overlay line shows, and boots. */
void pi_wire(const char *line);
/* Points @panel at the device that the present overlays describe. Returns false if none does. */
bool pi_find_device(struct panel *panel);
/* The lines of model_breaches() that could damage the module or the Pi. */
const char *pi_harm(struct panel *panel);

#endif
