// SPDX-License-Identifier: GPL-2.0-only
/* Hitachi HD66728 LCD controller: probe, suspend and the module. */
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "../core/text.h"
#include "hd66728.h"

/* Refuses the first of @names, which end with NULL, that the node has. */
int hd66728_refuse_any(struct device *dev, const char *const *names, const char *reason)
{
	for (; *names; names++)
		if (device_property_present(dev, *names))
			return retrolcd_refuse(dev, *names, "%s", reason);
	return 0;
}

int hd66728_probe(struct device *dev, const struct hd66728_bus *bus)
{
	struct hd66728 *chip = devm_retrolcd_alloc(dev, sizeof(*chip), &hd66728_ops);
	int err;

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	chip->bus = bus;
	err = hd66728_read_glass(chip) ?: hd66728_ports_init(chip) ?: hd66728_text_init(chip) ?:
	      bus->init(chip) ?: hd66728_keypad_init(chip) ?:
	      retrolcd_pins_get(&chip->pins, dev, "reset", 0, 1, false, &chip->reset);
	if (err)
		return err;

	/* The ports and keys need a running chip, so they come last and go first. */
	return devm_retrolcd_register(&chip->lcd) ?: hd66728_keypad_register(chip->keypad) ?:
	       hd66728_ports_register(chip);
}

void hd66728_shutdown(struct device *dev)
{
	struct hd66728 *chip = dev_get_drvdata(dev);

	hd66728_keypad_stop(chip->keypad);
	retrolcd_shutdown(dev);
}

static int hd66728_suspend(struct device *dev)
{
	struct hd66728 *chip = dev_get_drvdata(dev);
	int err;

	hd66728_keypad_suspend(chip->keypad);
	err = retrolcd_suspend(dev);
	if (err)
		hd66728_keypad_resume(chip->keypad);
	return err;
}

static int hd66728_resume(struct device *dev)
{
	struct hd66728 *chip = dev_get_drvdata(dev);
	int err = retrolcd_resume(dev);

	return hd66728_keypad_resume(chip->keypad) ?: err;
}

DEFINE_SIMPLE_DEV_PM_OPS(hd66728_pm_ops, hd66728_suspend, hd66728_resume);

const struct attribute_group *hd66728_groups[] = { &retrolcd_group, &retrolcd_text_group, NULL };

const struct of_device_id hd66728_of_match[] = {
	{ .compatible = "hit,hd66728" },
	{ }
};
MODULE_DEVICE_TABLE(of, hd66728_of_match);

static int __init hd66728_init(void)
{
	int err = spi_register_driver(&hd66728_spi_driver);

	if (err)
		return err;
	err = platform_driver_register(&hd66728_platform_driver);
	if (err)
		spi_unregister_driver(&hd66728_spi_driver);
	return err;
}
module_init(hd66728_init);

static void __exit hd66728_exit(void)
{
	platform_driver_unregister(&hd66728_platform_driver);
	spi_unregister_driver(&hd66728_spi_driver);
}
module_exit(hd66728_exit);

MODULE_DESCRIPTION("Hitachi HD66728 LCD controller and key scanner");
MODULE_LICENSE("GPL");
