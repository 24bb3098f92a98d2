// SPDX-License-Identifier: GPL-2.0-only
/* NEC uPD7228 dot-matrix LCD controller, on SPI or on GPIOs. */
#include <linux/log2.h>
#include <linux/property.h>

#include "parallel.h"
#include "timing.h"
#include "upd7228.h"

#define MIN_CLOCK_HZ		100000
#define USUAL_CLOCK_HZ		400000
#define MAX_CLOCK_HZ		1100000
#define BUSY_CLOCKS		64
#define MIN_FRAME_DIVIDER	1024
#define MAX_FRAME_DIVIDER	16384
#define MIN_FRAME_HZ		60

static const char *first_present(struct device *dev, const char *one, const char *other)
{
	if (device_property_present(dev, one))
		return one;
	return device_property_present(dev, other) ? other : NULL;
}

static int upd7228_get_bus(struct upd7228 *panel)
{
	struct retrolcd *lcd = &panel->lcd;
	const char *parallel = first_present(lcd->dev, "data-gpios", "strobe-gpios");

	if (parallel && (lcd->spi || first_present(lcd->dev, "sck-gpios", "mosi-gpios")))
		return retrolcd_invalid(lcd->dev, parallel, "expected only without a serial bus");

	/* D1 must be high as a reset ends, but must stay low until the chips have power. */
	if (parallel && !lcd->has_reset && device_property_present(lcd->dev, "power-supply"))
		return retrolcd_invalid(lcd->dev, "power-supply",
					"on the parallel bus, expected reset-gpios as well");

	panel->parallel = parallel;
	panel->timing = upd7228_timing;
	if (lcd->spi)
		panel->bus = retrolcd_nec_get_spi(lcd->spi, &lcd->pins, &panel->timing);
	else if (parallel)
		panel->bus = upd7228_parallel_get(lcd->dev, &lcd->pins, &panel->timing);
	else
		panel->bus = retrolcd_nec_get_gpio(lcd->dev, &lcd->pins, &panel->timing);
	return PTR_ERR_OR_ZERO(panel->bus);
}

static int upd7228_read_timing(struct upd7228 *panel, struct clk **clock)
{
	struct device *dev = panel->lcd.dev;
	u32 hz = 0, divider;
	int err;

	err = retrolcd_get_clock(dev, "nec,clock-hz", MIN_CLOCK_HZ, MAX_CLOCK_HZ, clock, &hz);
	if (err)
		return err;

	/* For an unknown clock, assume the slowest for waits and the usual for the frame rate. */
	panel->timing.busy = BUSY_CLOCKS * DIV_ROUND_UP(NSEC_PER_SEC, hz ? hz : MIN_CLOCK_HZ);
	divider = rounddown_pow_of_two((hz ? hz : USUAL_CLOCK_HZ) / MIN_FRAME_HZ);
	err = retrolcd_read_u32(dev, "nec,frame-divider", MIN_FRAME_DIVIDER, MAX_FRAME_DIVIDER,
				&divider);
	if (err)
		return err;
	if (!is_power_of_2(divider))
		return retrolcd_invalid(dev, "nec,frame-divider", "expected a power of 2, not %u",
					divider);

	panel->frame_rate = UPD7228_SFF + ilog2(MAX_FRAME_DIVIDER / divider);
	return 0;
}

int upd7228_probe(struct retrolcd *lcd)
{
	struct retrolcd_config config = { .parts = UPD7228_PARTS };
	struct upd7228 *panel = to_upd7228(lcd);
	int err;

	err = upd7228_get_bus(panel);
	if (!err)
		err = upd7228_read_glass(panel);
	if (!err)
		err = upd7228_read_timing(panel, &config.clock);
	if (!err)
		err = upd7228_text_init(panel);
	if (err)
		return err;

	/* After a brown-out a chip may have picked a serial mode, which only a reset undoes. */
	if (panel->parallel)
		config.reset_policy = RETROLCD_RESET_IF_ANY_FAILS;
	return devm_retrolcd_register(lcd, &config);
}

static const struct attribute_group *upd7228_groups[] = {
	&retrolcd_group,
	&retrolcd_message_group,
	&retrolcd_style_group,
	NULL
};

static const struct of_device_id upd7228_of_ids[] = {
	{ .compatible = "nec,upd7228", .data = &upd7228_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, upd7228_of_ids);

static const struct spi_device_id upd7228_spi_ids[] = {
	{ .name = "upd7228" },
	{ }
};
MODULE_DEVICE_TABLE(spi, upd7228_spi_ids);

static struct retrolcd_driver upd7228_driver = {
	.of_ids = upd7228_of_ids,
	.spi_ids = upd7228_spi_ids,
	.groups = upd7228_groups,
};
module_retrolcd_driver(upd7228_driver);

MODULE_DESCRIPTION("NEC uPD7228 dot-matrix LCD controller");
MODULE_INFO(import_ns, "RETROLCD_INTERNAL");
MODULE_LICENSE("GPL");
