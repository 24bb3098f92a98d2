// SPDX-License-Identifier: GPL-2.0-only
/* PORT0-2, as a GPIO chip and under the panel's backlight. They work in sleep and standby too. */
#include <dt-bindings/gpio/gpio.h>
#include <linux/gpio/driver.h>
#include <linux/of.h>
#include <linux/property.h>

#include "../compat.h"
#include "hd66728.h"

#define PORT_COUNT	3
#define GPIO_CELLS	2

u8 hd66728_ports_instruction(const struct hd66728 *chip)
{
	bool backlight_high = READ_ONCE(chip->lcd.backlight_on) != chip->backlight_low;

	return HD66728_PORTS | chip->ports | (backlight_high ? chip->backlight_port : 0);
}

static int ports_set(struct gpio_chip *gc, unsigned int port, int level)
{
	struct hd66728 *chip = gpiochip_get_data(gc);
	bool powered = retrolcd_lock_bus(&chip->lcd);
	int err = 0;

	WRITE_ONCE(chip->ports, level ? chip->ports | BIT(port) : chip->ports & ~BIT(port));
	/* Otherwise the level goes with the other registers. */
	if (powered && chip->state != HD66728_STARTING)
		err = hd66728_set_register(chip, hd66728_ports_instruction(chip));
	if (err)
		retrolcd_invalidate(&chip->lcd, err);
	retrolcd_unlock_bus(&chip->lcd);
	return err;
}

COMPAT_GPIO_SETTER(ports_set)

static int ports_get(struct gpio_chip *gc, unsigned int port)
{
	struct hd66728 *chip = gpiochip_get_data(gc);

	return READ_ONCE(chip->ports) >> port & 1;
}

static int ports_get_direction(struct gpio_chip *gc, unsigned int port)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int ports_request(struct gpio_chip *gc, unsigned int port)
{
	struct hd66728 *chip = gpiochip_get_data(gc);

	return chip->backlight_port & BIT(port) ? -EBUSY : 0;
}

static int add_backlight(struct hd66728 *chip, const char *name, u32 port, u32 flags)
{
	struct retrolcd *lcd = &chip->lcd;

	if (port >= PORT_COUNT)
		return retrolcd_invalid(lcd->dev, "backlight", "expected port 0 to 2, not %u",
					port);
	chip->backlight_port = BIT(port);
	chip->backlight_low = flags & GPIO_ACTIVE_LOW;
	lcd->own_backlight = name;
	return 0;
}

/*
 * A gpio-backlight on one of these ports would need the panel, and the panel
 * would need it. So this driver runs such a node itself, and keeps the port.
 */
static int find_backlight(struct hd66728 *chip)
{
	struct device_node *panel = dev_of_node(chip->lcd.dev);
	struct device_node *node = of_parse_phandle(panel, "backlight", 0);
	struct of_phandle_args gpio = { };
	int err = 0;

	if (!node)
		return 0;
	if (of_parse_phandle_with_args(node, "gpios", "#gpio-cells", 0, &gpio))
		chip->lcd.backlight_may_be_late = true;
	else if (gpio.np == panel)
		err = add_backlight(chip, of_node_full_name(node), gpio.args[0], gpio.args[1]);
	of_node_put(gpio.np);
	of_node_put(node);
	return err;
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
		return retrolcd_invalid(dev, "#gpio-cells", "expected 2, with gpio-controller");
	chip->lcd.in_use |= BIT(RETROLCD_BLANKED) | BIT(RETROLCD_SUSPENDED);
	return find_backlight(chip);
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
	return devm_gpiochip_add_data(dev, gc, chip);
}
