// SPDX-License-Identifier: GPL-2.0-only
/* NEC uPD7225 segment displays: one pixel for each segment, a message on the digits, and icons. */
#include <linux/log2.h>
#include <linux/property.h>

#include "../core/message.h"
#include "upd7225.h"

#define MIN_CLOCK_HZ		50000
#define TYPICAL_CLOCK_HZ	130000
#define MAX_CLOCK_HZ		200000
#define MAX_DIVIDER		2048
#define MISSING_DIVIDER		1024
#define MIN_FRAME_HZ		50

bool upd7225_fbdev;
module_param_named(fbdev, upd7225_fbdev, bool, 0644);
MODULE_PARM_DESC(fbdev, "Give panels that probe from now on a /dev/fbN (default: no)");

/* The lowest frame rate that does not flicker. A higher rate costs contrast and current. */
static u32 default_divider(const struct upd7225 *panel)
{
	u32 most = rounddown_pow_of_two(panel->likely_hz / MIN_FRAME_HZ / panel->commons);

	return most == MISSING_DIVIDER ? most / 2 : most;
}

static int upd7225_read_drive(struct upd7225 *panel, struct device *dev)
{
	u32 usual_bias;
	int err;

	panel->commons = UPD7225_MAX_COMMONS;
	err = retrolcd_read_u32(dev, "nec,commons", 1, UPD7225_MAX_COMMONS, &panel->commons);
	if (err)
		return err;

	/* Only 1/3 duty has a choice of bias. */
	usual_bias = min(panel->commons, 3U);
	panel->bias = usual_bias;
	panel->divider = default_divider(panel);
	err = retrolcd_read_u32(dev, "nec,bias", panel->commons == 3 ? 2 : usual_bias, usual_bias,
				&panel->bias);
	if (err)
		return err;
	err = retrolcd_read_u32(dev, "nec,frame-divider", UPD7225_MIN_DIVIDER, MAX_DIVIDER,
				&panel->divider);
	if (err)
		return err;
	if (!is_power_of_2(panel->divider) || panel->divider == MISSING_DIVIDER)
		return retrolcd_invalid(dev, "nec,frame-divider", "expected 128, 256, 512 or 2048");
	return 0;
}

static int upd7225_read_clock(struct upd7225 *panel, struct device *dev, struct clk **clock)
{
	u32 hz = 0;
	int err;

	err = retrolcd_get_clock(dev, "nec,clock-hz", MIN_CLOCK_HZ, MAX_CLOCK_HZ, clock, &hz);
	if (err)
		return err;
	/*
	 * A host gives no clock while it boots or is halted. The datasheet warns that a powered
	 * chip then draws abnormal current, so the supply must go with the clock.
	 * RESET takes the voltage off the glass before the clock stops.
	 */
	if (*clock && (!device_property_present(dev, "power-supply") || !panel->lcd.has_reset))
		return retrolcd_invalid(dev, "clocks", "needs power-supply and reset-gpios");

	panel->slowest_hz = hz ? hz : MIN_CLOCK_HZ;
	panel->likely_hz = hz ? hz : TYPICAL_CLOCK_HZ;
	upd7225_set_timing(panel);
	return 0;
}

static int upd7225_get_chips(struct upd7225 *panel)
{
	struct retrolcd *lcd = &panel->lcd;
	struct retrolcd_layout *layout = &lcd->layout;
	unsigned int n;

	if (lcd->spi)
		panel->bus = retrolcd_nec_get_spi(lcd->spi, &lcd->pins, &panel->timing);
	else
		panel->bus = retrolcd_nec_get_gpio(lcd->dev, &lcd->pins, &panel->timing);
	if (IS_ERR(panel->bus))
		return PTR_ERR(panel->bus);

	layout->chip_count = retrolcd_nec_selects(panel->bus);
	layout->width = layout->chip_count * UPD7225_LINES;
	layout->height = panel->commons;
	for (n = 0; n < layout->chip_count; n++)
		layout->strips[n] = (struct retrolcd_strip){ n * UPD7225_LINES, UPD7225_LINES };
	return 0;
}

int upd7225_probe(struct retrolcd *lcd)
{
	struct retrolcd_config config = { .reset_policy = RETROLCD_RESET_IF_ALL_FAIL };
	struct upd7225 *panel = to_upd7225(lcd);
	int err;

	spin_lock_init(&panel->lock);
	err = upd7225_read_clock(panel, lcd->dev, &config.clock);
	if (!err)
		err = upd7225_read_drive(panel, lcd->dev);
	if (!err)
		err = upd7225_get_chips(panel);
	if (!err)
		err = upd7225_read_map(panel);
	if (!err)
		err = upd7225_digits_init(panel);
	if (!err)
		err = upd7225_icons_register(panel);
	if (err)
		return err;

	config.parts = upd7225_count_parts(panel);
	return devm_retrolcd_register(lcd, &config);
}

static const struct attribute_group *upd7225_groups[] = {
	&retrolcd_group,
	&retrolcd_message_group,
	&upd7225_digits_group,
	&upd7225_blink_group,
	NULL
};

static const struct of_device_id upd7225_of_ids[] = {
	{ .compatible = "nec,upd7225", .data = &upd7225_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, upd7225_of_ids);

static const struct spi_device_id upd7225_spi_ids[] = {
	{ .name = "upd7225" },
	{ }
};
MODULE_DEVICE_TABLE(spi, upd7225_spi_ids);

static struct retrolcd_driver upd7225_driver = {
	.of_ids = upd7225_of_ids,
	.spi_ids = upd7225_spi_ids,
	.groups = upd7225_groups,
};
module_retrolcd_driver(upd7225_driver);

MODULE_DESCRIPTION("NEC uPD7225 segment LCD controller");
MODULE_INFO(import_ns, "RETROLCD_INTERNAL");
MODULE_LICENSE("GPL");
