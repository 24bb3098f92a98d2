// SPDX-License-Identifier: GPL-2.0-only
/* Hitachi HD66728 LCD controller and key scanner, on SPI or on GPIOs. */
#include "hd66728.h"

int hd66728_probe(struct retrolcd *lcd)
{
	/* The one part that a repair resends beside the picture is the message. */
	struct retrolcd_config config = { .parts = 1 };
	struct hd66728 *chip = to_hd66728(lcd);
	int err;

	chip->bus = lcd->spi ? hd66728_serial_bus() : &hd66728_parallel_bus;
	err = hd66728_read_glass(chip, &config.contrast);
	if (!err)
		err = chip->bus->init(chip);
	if (!err)
		err = hd66728_keypad_init(chip);
	if (!err)
		err = hd66728_text_init(chip);
	if (!err)
		err = hd66728_ports_init(chip, &config);
	if (err)
		return err;

	if (chip->keypad)
		config.in_use |= BIT(RETROLCD_BLANKED);
	/* The keys and the ports need a running chip, so they come last and are removed first. */
	return devm_retrolcd_register(lcd, &config) ?: hd66728_keypad_register(chip) ?:
	       hd66728_ports_register(chip);
}

static int hd66728_suspend(struct device *dev)
{
	hd66728_keypad_suspend(to_hd66728(dev_get_drvdata(dev)));
	return retrolcd_suspend(dev);
}

static int hd66728_resume(struct device *dev)
{
	int err = retrolcd_resume(dev);

	hd66728_keypad_resume(to_hd66728(dev_get_drvdata(dev)));
	return err;
}

static DEFINE_SIMPLE_DEV_PM_OPS(hd66728_pm_ops, hd66728_suspend, hd66728_resume);

static const struct attribute_group *hd66728_groups[] = {
	&retrolcd_group,
	&retrolcd_message_group,
	&retrolcd_style_group,
	NULL
};

static const struct of_device_id hd66728_of_ids[] = {
	{ .compatible = "hit,hd66728", .data = &hd66728_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, hd66728_of_ids);

static const struct spi_device_id hd66728_spi_ids[] = {
	{ .name = "hd66728" },
	{ }
};
MODULE_DEVICE_TABLE(spi, hd66728_spi_ids);

static struct retrolcd_driver hd66728_driver = {
	.of_ids = hd66728_of_ids,
	.spi_ids = hd66728_spi_ids,
	.groups = hd66728_groups,
	.pm = pm_sleep_ptr(&hd66728_pm_ops),
};
module_retrolcd_driver(hd66728_driver);

MODULE_DESCRIPTION("Hitachi HD66728 LCD controller and key scanner");
MODULE_INFO(import_ns, "RETROLCD_INTERNAL");
MODULE_LICENSE("GPL");
