/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of core/ share. */
#ifndef RETROLCD_PANEL_H
#define RETROLCD_PANEL_H

#include <linux/ratelimit_types.h>

#include "../retrolcd.h"

struct retrolcd_grid;

/* The components of a panel. Each has its state in its own file or folder. */
struct retrolcd_panel {
	struct drm_device *drm;
	struct retrolcd_message *message;	/* or NULL */
	struct retrolcd_backlight *backlight;	/* or NULL */
	struct ratelimit_state write_limit;	/* for the log's lines about bad attributes */
};

/* backlight.c */
int retrolcd_backlight_init(struct retrolcd *lcd, const char *own_name);
void retrolcd_backlight_set_lit(struct retrolcd_backlight *backlight, bool lit);

/* debugfs.c */
void retrolcd_debugfs_init(struct retrolcd *lcd);

/* message.c */
void retrolcd_message_set_lit(struct retrolcd_message *message, bool lit);

/* panic.c */
#ifdef CONFIG_RETROLCD_PANIC
int retrolcd_panic_init(struct retrolcd *lcd);
bool retrolcd_panic_text(struct retrolcd *lcd, const struct retrolcd_grid *grid, u32 *text);
#else
static inline int retrolcd_panic_init(struct retrolcd *lcd)
{
	return 0;
}

static inline bool retrolcd_panic_text(struct retrolcd *lcd, const struct retrolcd_grid *grid,
				       u32 *text)
{
	return false;
}
#endif

/* probe.c */
int retrolcd_probe(struct device *dev, struct spi_device *spi);

/* sysfs.c */
int retrolcd_sysfs_add_names(struct device *dev);

#endif
