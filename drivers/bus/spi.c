// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Pi 5's controller sets the clock's polarity only as a transfer begins, after the select has
 * fallen. After boot, or after another device's transfer in mode 0, the clock then rises once,
 * and the chip would take that for a bit. So a byte goes first with no chip selected.
 */
#include <linux/device.h>
#include <linux/export.h>

#include "../compat/kernel.h"
#include "../compat/workarounds.h"
#include "spi.h"

int retrolcd_spi_init(struct retrolcd_spi *spi, struct spi_device *device, const char *gpio_bus)
{
	struct device *dev = &device->dev;
	int err;

	spi->device = device;
	spi->byte = devm_kzalloc(dev, sizeof(*spi->byte), GFP_KERNEL);
	if (!spi->byte)
		return -ENOMEM;

	device->mode = (device->mode & ~SPI_LSB_FIRST) | SPI_MODE_3;
	device->bits_per_word = 8;
	err = spi_setup(device);
	if (err)
		return dev_err_probe(dev, err, "the SPI controller must have mode 3, or use %s\n",
				     gpio_bus);

	if (!retrolcd_spi_sets_polarity_late(device))
		return 0;
	if (spi_get_csgpiod(device, 0))
		spi->late_polarity = true;
	else
		dev_warn(dev,
			 "this SPI controller may add a clock edge: give it cs-gpios, or use %s\n",
			 gpio_bus);
	return 0;
}
EXPORT_SYMBOL_GPL(retrolcd_spi_init);

int retrolcd_spi_raise_clock(struct retrolcd_spi *spi)
{
	struct spi_transfer transfer = { .tx_buf = spi->byte, .len = 1 };
	struct spi_message message;

	if (!spi->late_polarity)
		return 0;
	spi_message_init_with_transfers(&message, &transfer, 1);
	return retrolcd_spi_sync_unselected(spi->device, &message);
}

int retrolcd_spi_sync(struct retrolcd_spi *spi, struct spi_transfer *transfers, unsigned int count)
{
	struct spi_message message;
	int err;

	spi_message_init_with_transfers(&message, transfers, count);
	if (!spi->late_polarity)
		return spi_sync(spi->device, &message);

	spi_bus_lock(spi->device->controller);
	err = retrolcd_spi_raise_clock(spi);
	if (!err)
		err = spi_sync_locked(spi->device, &message);
	spi_bus_unlock(spi->device->controller);
	return err;
}
EXPORT_SYMBOL_GPL(retrolcd_spi_sync);
