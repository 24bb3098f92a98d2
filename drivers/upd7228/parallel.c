// SPDX-License-Identifier: GPL-2.0-only
#include <linux/device.h>

#include "../bus/nec-link.h"
#include "../base/wait.h"
#include "parallel.h"

#define ADDRESS_SETUP_NS	100
#define STROBE_LOW_NS		700	/* covers the data's set-up time */
#define STROBE_HIGH_NS		1000	/* covers the data's hold time */
#define LEAST_BUSY_NS		15000	/* 18 clocks at 1100 kHz, less a tick of a coarse clock */

/* A chip that leaves reset with D1 high takes the parallel bus. */
#define PARALLEL_MODE		BIT(1)

static const struct nibble_step {
	bool high_nibble, strobe;
	u32 wait_ns;
} steps[] = {
	/* A selection's first nibble is also the address, which the chip may read as STB falls. */
	{ true, false, ADDRESS_SETUP_NS },
	{ true, true, STROBE_LOW_NS },
	{ true, false, STROBE_HIGH_NS },
	{ false, true, STROBE_LOW_NS },
	{ false, false, STROBE_HIGH_NS },
};

static int upd7228_parallel_shift(struct retrolcd_nec *bus, u8 byte, unsigned int index)
{
	const struct nibble_step *step = &steps[index];
	u32 levels = retrolcd_pins_value(bus->data, step->high_nibble ? byte >> 4 : byte);
	int err;

	err = retrolcd_pins_set(bus->pins, bus->data | bus->clock,
				levels | (step->strobe ? bus->clock : 0));
	retrolcd_wait(step->wait_ns);
	/* A chip that is ready sooner has lost a pulse, or has browned out into a serial mode. */
	if (step->strobe)
		bus->surely_busy = retrolcd_after(LEAST_BUSY_NS);
	return err;
}

static const struct retrolcd_nec_link nibble_link = {
	.steps = ARRAY_SIZE(steps),
	.shift = upd7228_parallel_shift,
};

struct retrolcd_nec *upd7228_parallel_get(struct device *dev, struct retrolcd_pins *pins,
					  const struct retrolcd_nec_timing *timing)
{
	struct retrolcd_nec *bus = retrolcd_nec_alloc(dev, pins, timing, &nibble_link);
	int err;

	if (IS_ERR(bus))
		return bus;

	err = retrolcd_pins_get(pins, dev, "strobe", 1, 1, false, &bus->clock);
	if (!err)
		err = retrolcd_pins_get(pins, dev, "data", 4, 4, true, &bus->data);
	if (err)
		return ERR_PTR(err);

	/* Keep D1 high between selections, so that any reset leaves the chips on this bus. */
	bus->parked_levels = retrolcd_pins_value(bus->data, PARALLEL_MODE);
	bus->parked = bus->clock | bus->parked_levels;
	return bus;
}
