/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HD61202_H
#define HD61202_H

#include "../retrolcd.h"
#include "chips.h"

/* The bus lock guards what changes after probe. */
struct hd61202 {
	struct retrolcd lcd;
	struct hd61202_chips chips;
	struct hd61202_backpack *backpack;	/* NULL on GPIOs */
	unsigned int start_line;		/* as last sent */
};

static inline struct hd61202 *to_hd61202(struct retrolcd *lcd)
{
	return container_of(lcd, struct hd61202, lcd);
}

/* backpack.c; the first reads the wiring, and returns the number of select lines */
#ifdef CONFIG_RETROLCD_BACKPACK
int hd61202_backpack_read_pins(struct hd61202 *panel, struct retrolcd_config *config);
int hd61202_backpack_detect(struct hd61202 *panel);
#else
static inline int hd61202_backpack_read_pins(struct hd61202 *panel, struct retrolcd_config *config)
{
	return -ENODEV;
}

static inline int hd61202_backpack_detect(struct hd61202 *panel)
{
	return -ENODEV;
}
#endif

/* commands.c */
extern const struct retrolcd_chip hd61202_chip;

/* parameters.c: if the backpack has no firmware node, this gives it one */
int hd61202_describe_by_parameters(struct device *dev);

/* probe.c */
int hd61202_probe(struct retrolcd *lcd);

/* readback.c and wiring.c: the debugfs files "ram" and "wiring" */
void hd61202_add_ram_file(struct retrolcd *lcd);
void hd61202_add_wiring_file(struct retrolcd *lcd);

#endif
