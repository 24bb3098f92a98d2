// SPDX-License-Identifier: GPL-2.0-only
#include <linux/device.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/property.h>

#include "../base/property.h"
#include "../compat/kernel.h"
#include "pins.h"

static int retrolcd_count_lines(struct device *dev, const char *name, const char *property,
				unsigned int min, unsigned int max)
{
	int count = gpiod_count(dev, name);

	if (count <= 0 && !min && !device_property_present(dev, property))
		return 0;
	if (count > 0 && count >= (int)min && count <= (int)max)
		return count;
	if (max == 1)
		return retrolcd_invalid(dev, property, "expected 1 GPIO");
	if (min == max)
		return retrolcd_invalid(dev, property, "expected %u GPIOs", max);
	return retrolcd_invalid(dev, property, "expected %u to %u GPIOs", min ? min : 1, max);
}

static bool is_behind_pci(struct device *dev, const char *property)
{
	struct device_node *node = of_parse_phandle(dev_of_node(dev), property, 0);

	while (node && !of_node_is_type(node, "pci"))
		node = of_get_next_parent(node);
	of_node_put(node);
	return node;
}

/* While the supply is off the line starts physically low, and @level is changed to match. */
static struct gpio_desc *retrolcd_get_line(const struct retrolcd_pins *pins, struct device *dev,
					   const char *name, unsigned int index, bool *level)
{
	struct gpio_desc *line;
	int err;

	if (!pins->unpowered)
		return devm_gpiod_get_index(dev, name, index,
					    *level ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);

	line = devm_gpiod_get_index(dev, name, index, GPIOD_ASIS);
	if (IS_ERR(line))
		return line;
	*level = gpiod_is_active_low(line);
	err = gpiod_direction_output(line, *level);
	return err ? ERR_PTR(err) : line;
}

int retrolcd_pins_get(struct retrolcd_pins *pins, struct device *dev, const char *name,
		      unsigned int min, unsigned int max, bool level, u32 *mask)
{
	char property[32];
	int count, i;

	snprintf(property, sizeof(property), "%s-gpios", name);
	count = retrolcd_count_lines(dev, name, property, min, max);
	if (count < 0)
		return count;
	if (WARN_ON(pins->count + count > RETROLCD_MAX_PINS))
		return -E2BIG;

	*mask = 0;
	for (i = 0; i < count; i++) {
		struct gpio_desc *line = retrolcd_get_line(pins, dev, name, i, &level);

		if (IS_ERR(line))
			return dev_err_probe(dev, PTR_ERR(line),
					     "%s: entry %d must be a GPIO that exists and is free\n",
					     property, i);
		pins->slow |= gpiod_cansleep(line);
		pins->levels |= (u32)level << pins->count;
		*mask |= BIT(pins->count);
		pins->lines[pins->count++] = line;
	}
	pins->posted |= is_behind_pci(dev, property);
	return 0;
}
EXPORT_SYMBOL_GPL(retrolcd_pins_get);

int retrolcd_pins_get_groups(struct retrolcd_pins *pins, struct device *dev,
			     const struct retrolcd_pin_group *groups, unsigned int count)
{
	const struct retrolcd_pin_group *group;
	int err = 0;

	for (group = groups; group < groups + count && !err; group++)
		err = retrolcd_pins_get(pins, dev, group->name, group->min, group->max,
					group->level, group->mask);
	return err;
}
EXPORT_SYMBOL_GPL(retrolcd_pins_get_groups);

static unsigned int gather_lines(const struct retrolcd_pins *pins, u32 mask,
				 struct gpio_desc **lines, unsigned long *values)
{
	unsigned int count = 0;

	*values = 0;
	for (; mask; mask &= mask - 1) {
		*values |= (pins->levels >> __ffs(mask) & 1) << count;
		lines[count++] = pins->lines[__ffs(mask)];
	}
	return count;
}

static int retrolcd_make_outputs(struct retrolcd_pins *pins, u32 mask)
{
	for (; mask; mask &= mask - 1) {
		unsigned int pin = __ffs(mask);
		int err = gpiod_direction_output(pins->lines[pin], pins->levels >> pin & 1);

		if (err)
			return err;
		pins->inputs &= ~BIT(pin);
	}
	return 0;
}

static int write_together(struct retrolcd_pins *pins, u32 mask)
{
	struct gpio_desc *lines[RETROLCD_MAX_PINS];
	unsigned long values;
	unsigned int count = gather_lines(pins, mask, lines, &values);

	return gpiod_set_array_value_cansleep(count, lines, NULL, &values);
}

static int retrolcd_write_lines(struct retrolcd_pins *pins, u32 mask)
{
	unsigned int pin;
	int err;

	if (!mask)
		return 0;
	if (pins->slow)
		return write_together(pins, mask);

	/* The Pi's GPIO drivers set one line at a time, so the array functions are only slower. */
	do {
		pin = __ffs(mask);
		err = gpiod_set_value(pins->lines[pin], pins->levels >> pin & 1);
		if (err)
			return err;
		mask &= mask - 1;
	} while (mask);

	/*
	 * Writes across the Pi 5's PCIe link can arrive late and close together. A read returns
	 * only once they have arrived, so the next wait then counts from the real edge.
	 */
	if (pins->posted)
		gpiod_get_value(pins->lines[pin]);
	return 0;
}

int retrolcd_pins_set(struct retrolcd_pins *pins, u32 mask, u32 levels)
{
	u32 changed = ((pins->levels ^ levels) | pins->unknown) & mask;
	int err;

	pins->levels = (pins->levels & ~mask) | (levels & mask);
	err = retrolcd_write_lines(pins, changed & ~pins->inputs);
	if (!err)
		err = retrolcd_make_outputs(pins, mask & pins->inputs);
	if (err)
		pins->unknown |= mask;
	else
		pins->unknown &= ~mask;
	return err;
}
EXPORT_SYMBOL_GPL(retrolcd_pins_set);

int retrolcd_pins_release(struct retrolcd_pins *pins, u32 mask)
{
	for (mask &= ~pins->inputs; mask; mask &= mask - 1) {
		unsigned int pin = __ffs(mask);
		int err;

		/* Record this first, so that a panic during the call knows of the input. */
		pins->inputs |= BIT(pin);
		err = gpiod_direction_input(pins->lines[pin]);
		if (err) {
			pins->inputs &= ~BIT(pin);
			return err;
		}
	}
	return 0;
}
EXPORT_SYMBOL_GPL(retrolcd_pins_release);

int retrolcd_pins_read(struct retrolcd_pins *pins, u32 mask)
{
	struct gpio_desc *lines[RETROLCD_MAX_PINS];
	unsigned long values;
	unsigned int count = gather_lines(pins, mask, lines, &values);
	int err = gpiod_get_array_value_cansleep(count, lines, NULL, &values);

	return err ? err : values;
}

int retrolcd_pins_resend_directions(struct retrolcd_pins *pins, u32 spare)
{
	u32 level = pins->levels & spare;
	int err;

	if (!pins->slow)
		return 0;

	/* The expander's driver caches the levels too, so change a level first. */
	err = retrolcd_pins_set(pins, spare, ~level);
	if (err)
		return err;
	err = retrolcd_pins_release(pins, spare);
	if (err)
		return err;
	return retrolcd_pins_set(pins, spare, level);
}

int retrolcd_pins_ground(struct retrolcd_pins *pins)
{
	int err = retrolcd_pins_release(pins, pins->floats);
	unsigned int pin;
	u32 levels = 0;

	if (err)
		return err;
	for (pin = 0; pin < pins->count; pin++)
		if (gpiod_is_active_low(pins->lines[pin]))
			levels |= BIT(pin);
	retrolcd_pins_forget(pins);
	return retrolcd_pins_set(pins, (BIT(pins->count) - 1) & ~pins->floats, levels);
}
