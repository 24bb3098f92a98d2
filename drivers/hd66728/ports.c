// SPDX-License-Identifier: GPL-2.0-only
/* PORT0-2 as a GPIO chip. They work in sleep and standby too. */
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "../compat.h"
#include "hd66728.h"

#define PORT_COUNT	3
#define GPIO_CELLS	2

static int ports_set(struct gpio_chip *gc, unsigned int port, int value)
{
	struct hd66728 *chip = gpiochip_get_data(gc);
	int err = 0;

	mutex_lock(&chip->lcd.bus_lock);
	chip->ports = (chip->ports & ~BIT(port)) | (value ? BIT(port) : 0);
	if (chip->state != HD66728_UNPOWERED)
		err = hd66728_set_register(chip, HD66728_PORTS | chip->ports);
	if (err)
		retrolcd_bus_failed(&chip->lcd, err);
	mutex_unlock(&chip->lcd.bus_lock);
	return err;
}

COMPAT_GPIO_SETTER(ports_set_hook, ports_set)

static int ports_get(struct gpio_chip *gc, unsigned int port)
{
	struct hd66728 *chip = gpiochip_get_data(gc);
	bool value;

	mutex_lock(&chip->lcd.bus_lock);
	value = chip->ports & BIT(port);
	mutex_unlock(&chip->lcd.bus_lock);
	return value;
}

static int ports_get_direction(struct gpio_chip *gc, unsigned int port)
{
	return GPIO_LINE_DIRECTION_OUT;
}

int hd66728_ports_init(struct hd66728 *chip)
{
	struct device *dev = chip->lcd.dev;
	u32 cells = 0;
	int err;

	err = retrolcd_read_flag(dev, "gpio-controller", &chip->has_ports);
	if (err || !chip->has_ports)
		return err;

	device_property_read_u32(dev, "#gpio-cells", &cells);
	if (cells != GPIO_CELLS)
		return retrolcd_refuse(dev, "#gpio-cells", "expected 2, with gpio-controller");
	chip->lcd.feeds_backlight = true;
	return 0;
}

/*
 * A backlight on a port makes a cycle, in which the kernel orders neither
 * device. Unless it unbinds first and probes again, it keeps a dead GPIO.
 */
static void link_backlight(struct device *dev)
{
	struct device_node *node = of_parse_phandle(dev->of_node, "backlight", 0);
	struct device_node *provider = of_parse_phandle(node, "gpios", 0);
	struct platform_device *backlight = NULL;

	if (provider == dev->of_node)
		backlight = of_find_device_by_node(node);
	if (backlight && !device_link_add(&backlight->dev, dev, DL_FLAG_AUTOPROBE_CONSUMER))
		dev_warn(dev, "backlight: bind it again whenever this panel is bound again\n");
	platform_device_put(backlight);
	of_node_put(provider);
	of_node_put(node);
}

int hd66728_ports_register(struct hd66728 *chip)
{
	struct device *dev = chip->lcd.dev;
	struct gpio_chip *gc;

	if (!chip->has_ports)
		return 0;

	gc = devm_kzalloc(dev, sizeof(*gc), GFP_KERNEL);
	if (!gc)
		return -ENOMEM;
	gc->label = dev_name(dev);
	gc->parent = dev;
	gc->owner = THIS_MODULE;
	gc->base = -1;
	gc->ngpio = PORT_COUNT;
	gc->can_sleep = true;
	gc->get_direction = ports_get_direction;
	gc->direction_output = ports_set;
	gc->get = ports_get;
	gc->COMPAT_GPIO_SET = ports_set_hook;
	link_backlight(dev);
	return devm_gpiochip_add_data(dev, gc, chip);
}
