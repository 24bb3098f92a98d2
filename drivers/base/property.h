/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads device-tree properties. A bad property is logged in one line that starts with its name. */
#ifndef RETROLCD_PROPERTY_H
#define RETROLCD_PROPERTY_H

#include <linux/compiler.h>
#include <linux/types.h>

struct clk;
struct device;
struct fwnode_handle;

/* The arguments of one retrolcd_read_u32(). */
struct retrolcd_property {
	const char *name;
	u32 min, max, *value;
};

/* Logs "@name: ..." and returns -EINVAL. The format has no newline. */
__printf(3, 4) int retrolcd_invalid(struct device *dev, const char *name, const char *format, ...);

/* The readers leave *@value unchanged if the property is absent. */
int retrolcd_read_u32(struct device *dev, const char *name, u32 min, u32 max, u32 *value);
int retrolcd_read_node_u32(struct device *dev, const struct fwnode_handle *node, const char *name,
			   u32 min, u32 max, u32 *value);
int retrolcd_read_properties(struct device *dev, const struct retrolcd_property *properties,
			     unsigned int count);
/* A flag that has a value is invalid, because even <0> would mean yes. */
int retrolcd_read_flag(struct device *dev, const char *name, bool *value);
/* Reads 1 to @max_count cells of at most @max each. Returns their number, or 0 if absent. */
int retrolcd_read_cells(struct device *dev, const char *name, unsigned int max_count, u32 max,
			u32 *values);
/*
 * Gets the optional "clocks", and sets *@hz to its rate. Without that property, *@hz comes from
 * the property @name. Either rate must be from @min to @max.
 */
int retrolcd_get_clock(struct device *dev, const char *name, u32 min, u32 max, struct clk **clock,
		       u32 *hz);
/* Fails with @reason if the node has any of the properties @names. The list ends with NULL. */
int retrolcd_forbid(struct device *dev, const char *const *names, const char *reason);
/* Returns the nearest value from @min to @max, with a warning if that is not @value. */
u32 retrolcd_limit(struct device *dev, const char *name, u32 value, u32 min, u32 max);

#endif
