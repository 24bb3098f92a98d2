// SPDX-License-Identifier: GPL-2.0-only
/* The 68- and 80-system interfaces, of 4 or 8 bits, on GPIOs. They are only written. */
#include <linux/platform_device.h>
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

static int parallel_write(struct hd66728 *chip, enum hd66728_target target, const u8 *bytes,
			  unsigned int count)
{
	struct hd66728_parallel *parallel = chip->bus_data;
	struct retrolcd_parallel *bus = &parallel->bus;
	bool rs = target == HD66728_RAM;
	int err = 0;

	for (; count && !err; count--, bytes++) {
		if (parallel->four_bit)
			err = retrolcd_parallel_write(bus, SELECTED, rs, *bytes >> NIBBLE, 0);
		err = err ?: retrolcd_parallel_write(bus, SELECTED, rs, *bytes, 0);
	}
	return err;
}

static int parallel_idle(struct hd66728 *chip)
{
	struct hd66728_parallel *parallel = chip->bus_data;

	return retrolcd_parallel_idle(&parallel->bus, !SELECTED) ?:
	       retrolcd_pins_set(&parallel->bus.pins, parallel->rd, 0);
}

/*
 * After four zero nibbles the chip expects a high one. A zero just before them
 * could start that count early, and one just after could end another. So an
 * instruction that has none stands on both sides: one that changes nothing
 * here, and is allowed in either bank and asleep.
 */
static int parallel_resync(struct hd66728 *chip)
{
	static const u8 sync[] = {
		HD66728_KEY_SCAN, HD66728_DUMMY, HD66728_DUMMY, HD66728_KEY_SCAN,
	};
	struct hd66728_parallel *parallel = chip->bus_data;

	return parallel->four_bit ? hd66728_write(chip, HD66728_CONTROL, sync, sizeof(sync)) : 0;
}

static int parallel_ground(struct hd66728 *chip)
{
	struct hd66728_parallel *parallel = chip->bus_data;

	return retrolcd_pins_ground(&parallel->bus.pins, ~0U);
}

static int get_strobes(struct device *dev, struct hd66728_parallel *parallel)
{
	static const char *const only_68[] = { "enable-gpios", "rw-gpios", NULL };
	static const char *const only_80[] = { "rd-gpios", NULL };
	struct retrolcd_parallel *bus = &parallel->bus;

	if (device_property_present(dev, "wr-gpios"))
		return hd66728_refuse_any(dev, only_68, "is 68-system, unlike wr-gpios") ?:
		       retrolcd_pins_get(&bus->pins, dev, "wr", 1, 1, false, &bus->strobe) ?:
		       retrolcd_pins_get(&bus->pins, dev, "rd", 0, 1, false, &parallel->rd);
	if (!device_property_present(dev, "enable-gpios"))
		return retrolcd_refuse(dev, "enable-gpios",
				       "expected this (68-system) or wr-gpios (80-system)");
	return hd66728_refuse_any(dev, only_80, "is 80-system, unlike enable-gpios") ?:
	       retrolcd_pins_get(&bus->pins, dev, "enable", 1, 1, false, &bus->strobe) ?:
	       retrolcd_pins_get(&bus->pins, dev, "rw", 0, 1, false, &bus->rw);
}

static int parallel_init(struct hd66728 *chip)
{
	static const char *const keys[] = { "linux,keymap", NULL };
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

	err = hd66728_refuse_any(dev, keys, "the chip scans keys only in serial mode") ?:
	      hd66728_refuse_any(dev, serial_only, "belongs to SPI, not to a parallel bus") ?:
	      get_strobes(dev, parallel) ?:
	      retrolcd_pins_get(&bus->pins, dev, "cs", 0, 1, false, &bus->cs) ?:
	      retrolcd_pins_get(&bus->pins, dev, "rs", 1, 1, false, &bus->rs) ?:
	      retrolcd_pins_get(&bus->pins, dev, "data", NIBBLE, BITS_PER_BYTE, false, &bus->data);
	if (err)
		return err;

	width = hweight32(bus->data);
	if (width != NIBBLE && width != BITS_PER_BYTE)
		return retrolcd_refuse(dev, "data-gpios", "expected 4 or 8 GPIOs, not %u", width);
	parallel->four_bit = width == NIBBLE;
	return 0;
}

static const struct hd66728_bus parallel_bus = {
	.init = parallel_init,
	.write = parallel_write,
	.idle = parallel_idle,
	.resync = parallel_resync,
	.ground = parallel_ground,
};

static int hd66728_platform_probe(struct platform_device *pdev)
{
	return hd66728_probe(&pdev->dev, &parallel_bus);
}

static void hd66728_platform_shutdown(struct platform_device *pdev)
{
	hd66728_shutdown(&pdev->dev);
}

struct platform_driver hd66728_platform_driver = {
	.driver = {
		.name = "hd66728",
		.of_match_table = hd66728_of_match,
		.dev_groups = hd66728_groups,
		.pm = pm_sleep_ptr(&hd66728_pm_ops),
	},
	.probe = hd66728_platform_probe,
	.shutdown = hd66728_platform_shutdown,
};
