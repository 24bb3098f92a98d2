// SPDX-License-Identifier: GPL-2.0-only
/* A chip's platform, SPI and I2C drivers, with suspend and shutdown. */
#include <linux/export.h>
#include <linux/pm.h>

#include "../compat/kernel.h"
#include "../engine/engine.h"
#include "panel.h"

/* The DRM state needs no saving, because no commit touches the hardware. */
int retrolcd_suspend(struct device *dev)
{
	retrolcd_engine_force(dev_get_drvdata(dev), RETROLCD_SUSPENDED);
	return 0;
}
EXPORT_SYMBOL_GPL(retrolcd_suspend);

int retrolcd_resume(struct device *dev)
{
	retrolcd_engine_force(dev_get_drvdata(dev), RETROLCD_ON);
	return 0;
}
EXPORT_SYMBOL_GPL(retrolcd_resume);

static DEFINE_SIMPLE_DEV_PM_OPS(retrolcd_pm_ops, retrolcd_suspend, retrolcd_resume);

static int retrolcd_platform_probe(struct platform_device *pdev)
{
	return retrolcd_probe(&pdev->dev, NULL);
}

static void retrolcd_platform_shutdown(struct platform_device *pdev)
{
	retrolcd_engine_force(platform_get_drvdata(pdev), RETROLCD_OFF);
}

static int retrolcd_spi_probe(struct spi_device *spi)
{
	return retrolcd_probe(&spi->dev, spi);
}

static void retrolcd_spi_shutdown(struct spi_device *spi)
{
	retrolcd_engine_force(spi_get_drvdata(spi), RETROLCD_OFF);
}

static int retrolcd_i2c_probe(struct i2c_client *client)
{
	return retrolcd_probe(&client->dev, NULL);
}

static void retrolcd_i2c_shutdown(struct i2c_client *client)
{
	retrolcd_engine_force(i2c_get_clientdata(client), RETROLCD_OFF);
}

void retrolcd_driver_init(struct retrolcd_driver *driver, const char *name)
{
	const struct device_driver common = {
		.name = name,
		.of_match_table = driver->of_ids,
		.dev_groups = driver->groups,
		.pm = driver->pm ?: pm_sleep_ptr(&retrolcd_pm_ops),
	};

	driver->platform = (struct platform_driver){
		.driver = common,
		.probe = retrolcd_platform_probe,
		.shutdown = retrolcd_platform_shutdown,
	};
	driver->spi = (struct spi_driver){
		.driver = common,
		.id_table = driver->spi_ids,
		.probe = retrolcd_spi_probe,
		.shutdown = retrolcd_spi_shutdown,
	};
	driver->i2c = (struct i2c_driver){
		.driver = common,
		.id_table = driver->i2c_ids,
		.COMPAT_I2C_PROBE = retrolcd_i2c_probe,
		.shutdown = retrolcd_i2c_shutdown,
	};
	driver->i2c.driver.of_match_table = driver->i2c_of_ids;
	/*
	 * Probe copies the module's parameters for a device from new_device. "retrolcd setup" puts
	 * them back as soon as its write returns, so driver_async_probe= must not delay probe.
	 */
	driver->i2c.driver.probe_type = PROBE_FORCE_SYNCHRONOUS;
}
EXPORT_SYMBOL_GPL(retrolcd_driver_init);

void retrolcd_driver_unregister(struct retrolcd_driver *driver)
{
	if (driver->i2c_of_ids)
		i2c_del_driver(&driver->i2c);
	if (retrolcd_driver_has_spi(driver))
		spi_unregister_driver(&driver->spi);
	platform_driver_unregister(&driver->platform);
}
EXPORT_SYMBOL_GPL(retrolcd_driver_unregister);
