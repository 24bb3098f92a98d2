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

COMPAT_GPIO_SETTER(ports_set)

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

/* The panel's backlight, if that is on a port. Gives a reference, or NULL. */
static struct device *own_backlight(struct device *dev)
{
	struct device_node *node = of_parse_phandle(dev->of_node, "backlight", 0);
	struct device_node *provider = node ? of_parse_phandle(node, "gpios", 0) : NULL;
	struct platform_device *backlight = NULL;

	if (provider == dev->of_node)
		backlight = of_find_device_by_node(node);
	of_node_put(provider);
	of_node_put(node);
	return backlight ? &backlight->dev : NULL;
}

/*
 * Such a backlight makes a cycle, in which the kernel orders neither device. A
 * link has it unbound before the panel, so that it keeps no dead GPIO. Its
 * device may not exist until it asks for its line.
 */
static int ports_request(struct gpio_chip *gc, unsigned int port)
{
	struct device *backlight = own_backlight(gc->parent);

	if (backlight && !device_link_add(backlight, gc->parent, 0))
		dev_warn(gc->parent, "backlight: unbind it before this panel\n");
	put_device(backlight);
	return 0;
}

/* After such an unbind. With no ports yet, its probe is deferred until the panel is bound. */
static void bring_backlight_back(struct device *dev)
{
	struct device *backlight = own_backlight(dev);
	int err = backlight ? device_attach(backlight) : 0;

	if (err < 0 && err != -EPROBE_DEFER)
		dev_warn(dev, "backlight: its probe failed with %pe\n", ERR_PTR(err));
	put_device(backlight);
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
	gc->request = ports_request;
	gc->get_direction = ports_get_direction;
	gc->direction_output = ports_set;
	gc->get = ports_get;
	gc->COMPAT_GPIO_SET = ports_set_hook;
	bring_backlight_back(dev);
	return devm_gpiochip_add_data(dev, gc, chip);
}
