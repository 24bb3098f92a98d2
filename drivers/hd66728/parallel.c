// SPDX-License-Identifier: GPL-2.0-only
/* The 68- and 80-system interfaces, of 4 or 8 bits, on GPIOs. The driver never reads them. */
#include <linux/property.h>

#include "hd66728.h"
#include "timing.h"

#define NIBBLE		4
#define SELECTED	1

struct hd66728_parallel {
	struct retrolcd_parallel bus;
	u32 rd;
	bool four_bit;
};

static int hd66728_parallel_write(struct hd66728 *chip, enum hd66728_rs rs, const u8 *bytes,
				  unsigned int count)
{
	struct hd66728_parallel *parallel = chip->bus_data;
	struct retrolcd_parallel *bus = &parallel->bus;
	int err = 0;

	for (; count && !err; count--, bytes++) {
		if (parallel->four_bit)
			err = retrolcd_parallel_write(bus, SELECTED, rs, *bytes >> NIBBLE, 0);
		if (!err)
			err = retrolcd_parallel_write(bus, SELECTED, rs, *bytes, 0);
	}
	return err;
}

static int hd66728_parallel_idle(struct hd66728 *chip)
{
	struct hd66728_parallel *parallel = chip->bus_data;
	int err;

	/* Raise RD first: while RD is low, the chip drives the data lines. */
	retrolcd_pins_forget(parallel->bus.pins);
	err = retrolcd_pins_set(parallel->bus.pins, parallel->rd, 0);
	if (err)
		return err;
	return retrolcd_parallel_idle(&parallel->bus, !SELECTED);
}

/*
 * After four zero nibbles in a row, the chip takes the next nibble as a byte's high half. Another
 * zero nibble just before or after them would upset that count. So an instruction with no zero
 * nibble goes on both sides. KEY_SCAN suits: a parallel bus has no keys, and the chip takes that
 * instruction in either bank and in sleep.
 */
static int hd66728_parallel_resync(struct hd66728 *chip)
{
	static const u8 sync[] = {
		HD66728_KEY_SCAN, HD66728_DUMMY, HD66728_DUMMY, HD66728_KEY_SCAN,
	};
	struct hd66728_parallel *parallel = chip->bus_data;

	return parallel->four_bit ? hd66728_write(chip, HD66728_CONTROL, sync, sizeof(sync)) : 0;
}

static int hd66728_get_pins(struct device *dev, struct hd66728_parallel *parallel)
{
	static const char *const only_68[] = { "enable-gpios", "rw-gpios", NULL };
	static const char *const only_80[] = { "rd-gpios", NULL };
	struct retrolcd_parallel *bus = &parallel->bus;
	bool is_80 = device_property_present(dev, "wr-gpios");
	const struct retrolcd_pin_group groups[] = {
		{ is_80 ? "wr" : "enable", 1, 1, false, &bus->strobe },
		{ "rd", 0, 1, false, &parallel->rd },
		{ "rw", 0, 1, false, &bus->rw },
		{ "cs", 0, 1, false, &bus->cs },
		{ "rs", 1, 1, false, &bus->rs },
		{ "data", NIBBLE, BITS_PER_BYTE, false, &bus->data },
	};
	int err;

	if (!is_80 && !device_property_present(dev, "enable-gpios"))
		return retrolcd_invalid(dev, "enable-gpios",
					"expected this (68-system) or wr-gpios (80-system)");
	if (is_80)
		err = retrolcd_forbid(dev, only_68, "is 68-system, unlike wr-gpios");
	else
		err = retrolcd_forbid(dev, only_80, "is 80-system, unlike enable-gpios");
	if (err)
		return err;
	return retrolcd_pins_get_groups(bus->pins, dev, groups, ARRAY_SIZE(groups));
}

static int hd66728_parallel_init(struct hd66728 *chip)
{
	static const char *const keys[] = { "linux,keymap", "linux,fn-keymap", NULL };
	static const char *const serial_only[] = { "hit,id", "spi-3wire", NULL };
	struct device *dev = chip->lcd.dev;
	struct hd66728_parallel *parallel;
	struct retrolcd_parallel *bus;
	unsigned int width;
	int err;

	parallel = devm_kzalloc(dev, sizeof(*parallel), GFP_KERNEL);
	if (!parallel)
		return -ENOMEM;
	chip->bus_data = parallel;
	bus = &parallel->bus;
	bus->timing = &hd66728_parallel_timing;
	bus->pins = &chip->lcd.pins;

	err = retrolcd_forbid(dev, keys, "the chip scans keys only in serial mode");
	if (!err)
		err = retrolcd_forbid(dev, serial_only, "belongs to SPI, not to a parallel bus");
	if (!err)
		err = hd66728_get_pins(dev, parallel);
	if (err)
		return err;
	if (parallel->rd)
		bus->pins->floats = bus->data;

	width = hweight32(bus->data);
	if (width != NIBBLE && width != BITS_PER_BYTE)
		return retrolcd_invalid(dev, "data-gpios", "expected 4 or 8 GPIOs, not %u", width);
	parallel->four_bit = width == NIBBLE;
	return 0;
}

const struct hd66728_bus hd66728_parallel_bus = {
	.init = hd66728_parallel_init,
	.write = hd66728_parallel_write,
	.idle = hd66728_parallel_idle,
	.resync = hd66728_parallel_resync,
};
