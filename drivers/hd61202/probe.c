// SPDX-License-Identifier: GPL-2.0-only
/* Hitachi HD61202 and Samsung KS0108 LCD modules: the device tree and the driver. */
#include "hd61202.h"

/* Real LCD modules run at 215 or 107 kHz, and an RC oscillator can be slow. */
#define DEFAULT_CLOCK_HZ	100000
#define MAX_CLOCK_HZ		1000000

/* Takes the GPIOs, and returns the number of select lines. */
static int hd61202_get_pins(struct hd61202 *panel)
{
	static const char *const backpack_only[] = {
		"hit,cs-active-low", "hit,cs-pins", "hit,data-pins", "hit,enable-pin", "hit,rs-pin",
		"hit,rw-pin", "hit,reset-pin", "hit,backlight-pin", NULL
	};
	struct retrolcd_parallel *bus = &panel->chips.bus;
	/* E and R/W come first: once they are low, the chips neither take nor drive anything. */
	const struct retrolcd_pin_group groups[] = {
		{ "enable", 1, 1, false, &bus->strobe },
		{ "rw", 0, 1, false, &bus->rw },
		{ "rs", 1, 1, false, &bus->rs },
		{ "cs", 1, HD61202_MAX_SELECT_LINES, false, &bus->cs },
		{ "data", HD61202_DATA_LINES, HD61202_DATA_LINES, false, &bus->data },
	};
	struct retrolcd *lcd = &panel->lcd;
	int err;

	err = retrolcd_forbid(lcd->dev, backpack_only,
			      "is for a backpack; on GPIOs, use the -gpios properties and their flags");
	if (err)
		return err;
	err = retrolcd_pins_get_groups(&lcd->pins, lcd->dev, groups, ARRAY_SIZE(groups));
	if (err)
		return err;

	bus->pins = &lcd->pins;
	bus->timing = &hd61202_timing;
	panel->chips.link = &hd61202_gpio_link;
	panel->chips.slow_selects = lcd->pins.slow;
	return hweight32(bus->cs);
}

static int hd61202_read_selects(struct device *dev, struct hd61202_chips *chips, unsigned int lines)
{
	unsigned int chip, seen = 0;
	int count;

	count = retrolcd_read_cells(dev, "hit,cs-codes", RETROLCD_MAX_CHIPS, BIT(lines) - 1,
				    chips->codes);
	if (count < 0)
		return count;

	/* With codes the selects go to a decoder, so two chips cannot be selected at once. */
	chips->own_lines = !count;
	chips->count = count ? count : lines;
	for (chip = 0; chip < chips->count; chip++) {
		if (chips->own_lines)
			chips->codes[chip] = BIT(chip);
		if (seen & BIT(chips->codes[chip]))
			return retrolcd_invalid(dev, "hit,cs-codes",
						"expected a code of its own for each chip, not %u twice",
						chips->codes[chip]);
		seen |= BIT(chips->codes[chip]);
	}
	return 0;
}

static int hd61202_read_bus_options(struct device *dev, struct hd61202_chips *chips)
{
	u32 hz = DEFAULT_CLOCK_HZ;
	int err;

	err = retrolcd_read_u32(dev, "hit,clock-hz", HD61202_MIN_CLOCK_HZ, MAX_CLOCK_HZ, &hz);
	if (err)
		return err;
	err = retrolcd_read_flag(dev, "hit,readback", &chips->readback);
	if (err)
		return err;
	if (chips->readback && !chips->bus.rw)
		return retrolcd_invalid(dev, "hit,readback", "expected rw-gpios as well");

	hd61202_set_clock(chips, hz);
	return 0;
}

static int hd61202_read_layout(struct retrolcd *lcd, const struct hd61202_chips *chips)
{
	struct retrolcd_layout *layout = &lcd->layout;
	unsigned int count = chips->count, before_last = (count - 1) * HD61202_COLUMNS, chip;
	u32 mirrored = 0;
	int err;

	err = retrolcd_read_u32(lcd->dev, "hit,mirror-mask", 0, BIT(count) - 1, &mirrored);
	if (err)
		return err;
	err = retrolcd_read_size(lcd, count * HD61202_COLUMNS, HD61202_PAGES * RETROLCD_PAGE_ROWS,
				 NULL);
	if (err)
		return err;
	if (layout->width <= before_last)
		return retrolcd_invalid(lcd->dev, "hactive",
					"expected %u to %u for %u chips, not %u",
					before_last + 1, count * HD61202_COLUMNS, count,
					layout->width);

	for (chip = 0; chip < count; chip++) {
		struct retrolcd_strip *strip = &layout->strips[chip];

		strip->x = chip * HD61202_COLUMNS;
		strip->width = min_t(unsigned int, layout->width - strip->x, HD61202_COLUMNS);
		strip->mirrored = mirrored & BIT(chip);
		strip->column = strip->mirrored ? HD61202_COLUMNS - strip->width : 0;
	}
	hd61202_describe_selects(chips, layout);
	return 0;
}

int hd61202_probe(struct retrolcd *lcd)
{
	struct hd61202 *panel = to_hd61202(lcd);
	struct hd61202_chips *chips = &panel->chips;
	struct retrolcd_config config = { };
	int lines, err;

	chips->failed = &lcd->failed;
	chips->bytes = &lcd->bytes;
	if (i2c_verify_client(lcd->dev))
		lines = hd61202_backpack_read_pins(panel, &config);
	else
		lines = hd61202_get_pins(panel);
	if (lines < 0)
		return lines;

	err = hd61202_read_selects(lcd->dev, chips, lines);
	if (!err)
		err = hd61202_read_bus_options(lcd->dev, chips);
	if (!err)
		err = hd61202_read_layout(lcd, chips);
	if (!err && panel->backpack)
		err = hd61202_backpack_detect(panel);
	if (!err)
		err = devm_retrolcd_register(lcd, &config);
	if (!err && chips->readback) {
		hd61202_add_ram_file(lcd);
		hd61202_add_wiring_file(lcd);
	}
	return err;
}

static const struct attribute_group *hd61202_groups[] = { &retrolcd_group, NULL };

static const struct of_device_id hd61202_of_ids[] = {
	{ .compatible = "hit,hd61202", .data = &hd61202_chip },
	{ .compatible = "samsung,ks0108", .data = &hd61202_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, hd61202_of_ids);

static const struct of_device_id hd61202_i2c_of_ids[] = {
	{ .compatible = "retrolcd,hd61202-backpack", .data = &hd61202_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, hd61202_i2c_of_ids);

static const struct i2c_device_id hd61202_i2c_ids[] = {
	{ "hd61202-backpack" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, hd61202_i2c_ids);

static struct retrolcd_driver hd61202_driver = {
	.of_ids = hd61202_of_ids,
	.i2c_of_ids = PTR_IF(IS_ENABLED(CONFIG_RETROLCD_BACKPACK), hd61202_i2c_of_ids),
	.i2c_ids = hd61202_i2c_ids,
	.groups = hd61202_groups,
};
module_retrolcd_driver(hd61202_driver);

MODULE_DESCRIPTION("DRM driver for Hitachi HD61202 and Samsung KS0108 LCD modules");
MODULE_INFO(import_ns, "RETROLCD_INTERNAL");
MODULE_LICENSE("GPL");
