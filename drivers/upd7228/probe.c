// SPDX-License-Identifier: GPL-2.0-only
/* NEC uPD7228 dot-matrix LCD controller, on SPI or on GPIOs. */
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "../core/text.h"
#include "nibble.h"
#include "upd7228.h"

/* The time for a byte follows from the clock. */
static const struct retrolcd_serial_timing upd7228_timing = {
	.sck_low = 450,
	.sck_high = 450,
	.busy_delay = 4000,	/* 3000, and time for a divider to follow */
	.deselect = 4000,
};

static const char *first_present(struct device *dev, const char *one, const char *other)
{
	if (device_property_present(dev, one))
		return one;
	return device_property_present(dev, other) ? other : NULL;
}

static int get_bus(struct upd7228 *panel, struct spi_device *spi)
{
	struct device *dev = panel->lcd.dev;
	const char *parallel = first_present(dev, "data-gpios", "strobe-gpios");

	if (parallel && (spi || first_present(dev, "sck-gpios", "mosi-gpios")))
		return retrolcd_refuse(dev, parallel, "expected only without a serial bus");

	panel->parallel = parallel;
	panel->timing = upd7228_timing;
	if (spi)
		panel->bus = retrolcd_serial_get_spi(spi, &panel->timing);
	else if (parallel)
		panel->bus = upd7228_nibble_get(dev, &panel->timing, UPD7228_MAX_CHIPS);
	else
		panel->bus = retrolcd_serial_get_gpio(dev, &panel->timing, UPD7228_MAX_CHIPS);
	return PTR_ERR_OR_ZERO(panel->bus);
}

static int upd7228_probe(struct device *dev, struct spi_device *spi)
{
	struct upd7228 *panel = devm_retrolcd_alloc(dev, sizeof(*panel), &upd7228_ops);

	if (IS_ERR(panel))
		return PTR_ERR(panel);

	return get_bus(panel, spi) ?: upd7228_read_glass(panel) ?: upd7228_power_init(panel) ?:
	       upd7228_chips_init(panel) ?: upd7228_text_init(panel) ?:
	       devm_retrolcd_register(&panel->lcd);
}

static const struct attribute_group *upd7228_groups[] = {
	&retrolcd_group,
	&retrolcd_text_group,
	NULL
};

static const struct of_device_id upd7228_of_ids[] = {
	{ .compatible = "nec,upd7228" },
	{ }
};
MODULE_DEVICE_TABLE(of, upd7228_of_ids);

static const struct spi_device_id upd7228_spi_ids[] = {
	{ .name = "upd7228" },
	{ }
};
MODULE_DEVICE_TABLE(spi, upd7228_spi_ids);

static int upd7228_spi_probe(struct spi_device *spi)
{
	return upd7228_probe(&spi->dev, spi);
}

static void upd7228_spi_shutdown(struct spi_device *spi)
{
	retrolcd_shutdown(&spi->dev);
}

static struct spi_driver upd7228_spi_driver = {
	.driver = {
		.name = "upd7228",
		.of_match_table = upd7228_of_ids,
		.dev_groups = upd7228_groups,
		.pm = pm_sleep_ptr(&retrolcd_pm_ops),
	},
	.id_table = upd7228_spi_ids,
	.probe = upd7228_spi_probe,
	.shutdown = upd7228_spi_shutdown,
};

static int upd7228_platform_probe(struct platform_device *pdev)
{
	return upd7228_probe(&pdev->dev, NULL);
}

static void upd7228_platform_shutdown(struct platform_device *pdev)
{
	retrolcd_shutdown(&pdev->dev);
}

static struct platform_driver upd7228_platform_driver = {
	.driver = {
		.name = "upd7228",
		.of_match_table = upd7228_of_ids,
		.dev_groups = upd7228_groups,
		.pm = pm_sleep_ptr(&retrolcd_pm_ops),
	},
	.probe = upd7228_platform_probe,
	.shutdown = upd7228_platform_shutdown,
};

static int __init upd7228_init(void)
{
	int err = spi_register_driver(&upd7228_spi_driver);

	if (err)
		return err;

	err = platform_driver_register(&upd7228_platform_driver);
	if (err)
		spi_unregister_driver(&upd7228_spi_driver);
	return err;
}
module_init(upd7228_init);

static void __exit upd7228_exit(void)
{
	platform_driver_unregister(&upd7228_platform_driver);
	spi_unregister_driver(&upd7228_spi_driver);
}
module_exit(upd7228_exit);

MODULE_DESCRIPTION("NEC uPD7228 dot-matrix LCD controller");
MODULE_LICENSE("GPL");
