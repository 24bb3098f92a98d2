// SPDX-License-Identifier: GPL-2.0-only
/* PORT0-2, as GPIOs or as the backlight's switch. They work in sleep and standby too. */
#include <dt-bindings/gpio/gpio.h>
#include <linux/gpio/driver.h>
#include <linux/of.h>
#include <linux/property.h>

#include "../compat/kernel.h"
#include "hd66728.h"

#define PORT_COUNT	3
#define GPIO_CELLS	2

u8 hd66728_ports_instruction(const struct hd66728 *chip)
{
	bool backlight_high = READ_ONCE(chip->lcd.backlight_on) != chip->backlight_low;

	return HD66728_PORTS | chip->ports | (backlight_high ? chip->backlight_port : 0);
}

static int hd66728_ports_set(struct gpio_chip *gc, unsigned int port, int level)
{
	struct hd66728 *chip = gpiochip_get_data(gc);
	int err = 0;

	guard(retrolcd_bus)(&chip->lcd);
	WRITE_ONCE(chip->ports, level ? chip->ports | BIT(port) : chip->ports & ~BIT(port));
	/* A chip that cannot take the level now will get it with its other registers. */
	if (retrolcd_has_power(&chip->lcd) && chip->state != HD66728_STARTING)
		err = hd66728_set_register(chip, hd66728_ports_instruction(chip));
	if (err)
		retrolcd_invalidate(&chip->lcd, err);
	return err;
}

COMPAT_GPIO_SETTER(hd66728_ports_set)

static int hd66728_ports_get(struct gpio_chip *gc, unsigned int port)
{
	struct hd66728 *chip = gpiochip_get_data(gc);

	return READ_ONCE(chip->ports) >> port & 1;
}

static int hd66728_ports_get_direction(struct gpio_chip *gc, unsigned int port)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int hd66728_ports_request(struct gpio_chip *gc, unsigned int port)
{
	struct hd66728 *chip = gpiochip_get_data(gc);

	return chip->backlight_port & BIT(port) ? -EBUSY : 0;
}

/*
 * A gpio-backlight on one of these ports would wait for the panel to probe, and the panel would
 * wait for that backlight. So this driver takes over such a node, and keeps the port for itself.
 */
static int hd66728_find_backlight(struct hd66728 *chip, struct retrolcd_config *config)
{
	struct device_node *panel = dev_of_node(chip->lcd.dev);
	struct device_node *node = of_parse_phandle(panel, "backlight", 0);
	struct of_phandle_args gpio = { };

	if (node && !of_parse_phandle_with_args(node, "gpios", "#gpio-cells", 0, &gpio) &&
	    gpio.np == panel)
		config->own_backlight = of_node_full_name(node);
	of_node_put(gpio.np);
	of_node_put(node);
	if (!config->own_backlight)
		return 0;

	if (gpio.args[0] >= PORT_COUNT)
		return retrolcd_invalid(chip->lcd.dev, "backlight", "expected port 0 to 2, not %u",
					gpio.args[0]);
	chip->backlight_port = BIT(gpio.args[0]);
	chip->backlight_low = gpio.args[1] & GPIO_ACTIVE_LOW;
	return 0;
}

int hd66728_ports_init(struct hd66728 *chip, struct retrolcd_config *config)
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
	config->in_use |= BIT(RETROLCD_BLANKED) | BIT(RETROLCD_SUSPENDED);
	return hd66728_find_backlight(chip, config);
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
	gc->request = hd66728_ports_request;
	gc->get_direction = hd66728_ports_get_direction;
	gc->direction_output = hd66728_ports_set;
	gc->get = hd66728_ports_get;
	gc->COMPAT_GPIO_SET = hd66728_ports_set_hook;
	return devm_gpiochip_add_data(dev, gc, chip);
}
