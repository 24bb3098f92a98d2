// SPDX-License-Identifier: GPL-2.0-only
#include <linux/clk.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/of.h>
#include <linux/of_clk.h>
#include <linux/property.h>

#include "property.h"

int retrolcd_invalid(struct device *dev, const char *name, const char *format, ...)
{
	struct va_format reason;
	va_list args;

	va_start(args, format);
	reason = (struct va_format){ .fmt = format, .va = &args };
	dev_err(dev, "%s: %pV\n", name, &reason);
	va_end(args);
	return -EINVAL;
}
EXPORT_SYMBOL_GPL(retrolcd_invalid);

int retrolcd_read_node_u32(struct device *dev, const struct fwnode_handle *node, const char *name,
			   u32 min, u32 max, u32 *value)
{
	u32 cell;

	if (!fwnode_property_present(node, name))
		return 0;
	if (fwnode_property_count_u8(node, name) != sizeof(cell) ||
	    fwnode_property_read_u32(node, name, &cell))
		return retrolcd_invalid(dev, name, "expected one cell, from %u to %u", min, max);
	if (cell != min && min == max)
		return retrolcd_invalid(dev, name, "expected %u, not %u", min, cell);
	if (cell < min || cell > max)
		return retrolcd_invalid(dev, name, "expected %u to %u, not %u", min, max, cell);

	*value = cell;
	return 0;
}

int retrolcd_read_u32(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	return retrolcd_read_node_u32(dev, dev_fwnode(dev), name, min, max, value);
}
EXPORT_SYMBOL_GPL(retrolcd_read_u32);

int retrolcd_read_properties(struct device *dev, const struct retrolcd_property *properties,
			     unsigned int count)
{
	const struct retrolcd_property *property;
	int err = 0;

	for (property = properties; property < properties + count && !err; property++)
		err = retrolcd_read_u32(dev, property->name, property->min, property->max,
					property->value);
	return err;
}
EXPORT_SYMBOL_GPL(retrolcd_read_properties);

int retrolcd_read_flag(struct device *dev, const char *name, bool *value)
{
	if (!device_property_present(dev, name))
		return 0;
	if (device_property_count_u8(dev, name) > 0)
		return retrolcd_invalid(dev, name, "expected a flag, with no value");

	*value = true;
	return 0;
}
EXPORT_SYMBOL_GPL(retrolcd_read_flag);

int retrolcd_read_cells(struct device *dev, const char *name, unsigned int max_count, u32 max,
			u32 *values)
{
	int size, count, i;

	if (!device_property_present(dev, name))
		return 0;

	size = device_property_count_u8(dev, name);
	count = size / (int)sizeof(u32);
	if (count < 1 || count > max_count || size % sizeof(u32) ||
	    device_property_read_u32_array(dev, name, values, count))
		return max_count == 1 ? retrolcd_invalid(dev, name, "expected one cell") :
			retrolcd_invalid(dev, name, "expected 1 to %u cells", max_count);

	for (i = 0; i < count; i++)
		if (values[i] > max)
			return retrolcd_invalid(dev, name, "expected 0 to %u, not %u", max,
						values[i]);
	return count;
}
EXPORT_SYMBOL_GPL(retrolcd_read_cells);

int retrolcd_forbid(struct device *dev, const char *const *names, const char *reason)
{
	for (; *names; names++)
		if (device_property_present(dev, *names))
			return retrolcd_invalid(dev, *names, "%s", reason);
	return 0;
}
EXPORT_SYMBOL_GPL(retrolcd_forbid);

u32 retrolcd_limit(struct device *dev, const char *name, u32 value, u32 min, u32 max)
{
	u32 safe = clamp(value, min, max);

	if (safe != value)
		dev_warn(dev, "%s: %u is not safe for the chip; using %u\n", name, value, safe);
	return safe;
}
EXPORT_SYMBOL_GPL(retrolcd_limit);

static void retrolcd_release_rate(void *clock)
{
	clk_rate_exclusive_put(clock);
}

int retrolcd_get_clock(struct device *dev, const char *name, u32 min, u32 max, struct clk **clock,
		       u32 *hz)
{
	unsigned long rate;
	int err;

	err = retrolcd_read_u32(dev, name, min, max, hz);
	if (err || !device_property_present(dev, "clocks"))
		return err;

	if (of_clk_get_parent_count(dev_of_node(dev)) != 1)
		return retrolcd_invalid(dev, "clocks", "expected 1 clock");
	*clock = devm_clk_get(dev, NULL);
	if (IS_ERR(*clock))
		return dev_err_probe(dev, PTR_ERR(*clock), "clocks: cannot get the clock\n");

	/* Another panel on this clock must not take the rate out of this chip's range. */
	err = clk_rate_exclusive_get(*clock) ?:
	      devm_add_action_or_reset(dev, retrolcd_release_rate, *clock);
	if (err)
		return dev_err_probe(dev, err, "clocks: cannot fix the clock's rate\n");

	rate = clk_get_rate(*clock);
	if (rate < min || rate > max)
		return retrolcd_invalid(dev, "clocks", "expected %u to %u Hz, not %lu",
					min, max, rate);
	*hz = rate;
	return 0;
}
EXPORT_SYMBOL_GPL(retrolcd_get_clock);
