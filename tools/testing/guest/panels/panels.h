/* SPDX-License-Identifier: GPL-2.0-only */
/* For the cases that every driver must pass. */
#ifndef PANELS_H
#define PANELS_H

#include "../lib/lcdtest.h"

struct preset_row {
	const char *name;
};

/* Each chip's default panel, and each kind of bus that a driver has. */
extern const struct preset_row each_chip[4], each_bus[13];

struct panel *start_preset(const char *preset);

/* SOAK_SEED plus GUEST, so that the soak's two guests differ. */
unsigned int soak_seed(void);

/* Inverts a dot in a random 8x8 cell, and puts noise in the others. */
void change_cell(struct picture *picture);
/* Shows a picture that is blank but for one cell, which is cheap on any bus. */
void show_cell(struct panel *panel, struct picture *picture);

/* Waits for one whole repair, and leaves repair off. */
void repair_now(struct panel *panel);
/* Forgives the breaches of a fault, and expects the next update to be right and break no rule. */
void expect_health(struct panel *panel, struct picture *picture);

#endif
