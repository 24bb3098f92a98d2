/* SPDX-License-Identifier: GPL-2.0-only */
/* What the simulated Pi's files and commands share. */
#ifndef SIM_PI_INTERNAL_H
#define SIM_PI_INTERNAL_H

#include "../rig/internal.h"
#include "pi.h"

#define PI_FOLDER	"/run/sim-pi"
#define PI_FILES	"/usr/lib/sim-pi"
#define BOARD_PARAMETERS PI_FILES "/dtparam.dtbo"
#define MAX_OVERLAYS	16

struct applied_overlay {
	char name[64];
	char parameters[512];		/* each with a comma before it */
	char file[64];			/* a copy with the parameters applied */
};

/* This is in a file that every process maps, since each command is a process of its own. */
struct pi {
	struct unknown_module module;
	struct panel panel;
	struct applied_overlay overlays[MAX_OVERLAYS];
	/* The first @booted_count overlays are the firmware's, and the rest are dtoverlay's. */
	unsigned int count, booted_count;
	unsigned int files_made;
};

struct pi *pi_state(void);

/* tree.c */

/* Returns NULL, or what is wrong with the file or a parameter. */
const char *pi_prepare_overlay(struct applied_overlay *overlay, const char *path,
			       const char *parameters);
/* Adds @overlay to the list, unless it does not fit the tree that the list makes. */
bool pi_add_overlay(const struct applied_overlay *overlay);
/* Gives the board the tree that the list of overlays makes. */
void pi_plug(void);

/* firmware.c */

/* Replaces the list of overlays by the list in config.txt. */
void pi_read_config(void);

/* commands/dtoverlay.c */

int dtoverlay_main(char **arguments);

#endif
