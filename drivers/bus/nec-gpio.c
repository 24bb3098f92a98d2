// SPDX-License-Identifier: GPL-2.0-only
/* The NEC bus in its serial form, on GPIOs. spi-gpio would not do: its pulses can be too short. */
#include <linux/device.h>
#include <linux/export.h>

#include "../base/wait.h"
#include "nec-link.h"

/* SCK falls as the bit is set, and then rises. */
#define STEPS_PER_BIT	2

static int retrolcd_nec_gpio_shift(struct retrolcd_nec *bus, u8 byte, unsigned int step)
{
	unsigned int bit = BITS_PER_BYTE - 1 - step / STEPS_PER_BIT;
	bool rises = step % STEPS_PER_BIT;
	u32 levels = (byte & BIT(bit) ? bus->data : 0) | (rises ? bus->clock : 0);
	int err;

	err = retrolcd_pins_set(bus->pins, bus->clock | bus->data, levels);
	retrolcd_wait(rises ? bus->timing->sck_high : bus->timing->sck_low);
	return err;
}

static const struct retrolcd_nec_link gpio_link = {
	.steps = BITS_PER_BYTE * STEPS_PER_BIT,
	.shift = retrolcd_nec_gpio_shift,
};

struct retrolcd_nec *retrolcd_nec_get_gpio(struct device *dev, struct retrolcd_pins *pins,
					   const struct retrolcd_nec_timing *timing)
{
	struct retrolcd_nec *bus = retrolcd_nec_alloc(dev, pins, timing, &gpio_link);
	int err;

	if (IS_ERR(bus))
		return bus;

	err = retrolcd_pins_get(pins, dev, "sck", 1, 1, true, &bus->clock);
	if (!err)
		err = retrolcd_pins_get(pins, dev, "mosi", 1, 1, false, &bus->data);
	if (err)
		return ERR_PTR(err);

	bus->parked = bus->clock;
	bus->parked_levels = bus->clock;
	return bus;
}
EXPORT_SYMBOL_GPL(retrolcd_nec_get_gpio);
