// SPDX-License-Identifier: GPL-2.0-only
/*
 * The NEC serial bus on an SPI controller. Each byte is a message, as C/D and
 * BUSY come between them. The bus lock and cs_change keep the chip selected.
 */
#include <linux/device.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "../base/property.h"
#include "serial-link.h"
#include "spi.h"

struct spi_link {
	struct retrolcd_serial bus;
	struct retrolcd_spi spi;
};

static struct spi_link *to_spi_link(struct retrolcd_serial *bus)
{
	return container_of(bus, struct spi_link, bus);
}

/* Callers take a time-out to be BUSY's. */
static int as_bus_error(int err)
{
	return err == -ETIMEDOUT ? -EIO : err;
}

/* With no length, only the select moves. */
static int transfer(struct spi_link *link, unsigned int length, bool stay_selected)
{
	struct spi_transfer transfer = {
		.tx_buf = length ? link->spi.byte : NULL,
		.len = length,
		.cs_change = stay_selected,
	};
	struct spi_message message;

	spi_message_init_with_transfers(&message, &transfer, 1);
	return as_bus_error(spi_sync_locked(link->spi.device, &message));
}

static int select_chip(struct retrolcd_serial *bus)
{
	struct spi_link *link = to_spi_link(bus);
	int err;

	spi_bus_lock(link->spi.device->controller);
	err = retrolcd_spi_raise_clock(&link->spi);
	if (err)
		return as_bus_error(err);
	return transfer(link, 0, true);
}

static int shift(struct retrolcd_serial *bus, u8 byte, unsigned int step)
{
	struct spi_link *link = to_spi_link(bus);

	*link->spi.byte = byte;
	return transfer(link, 1, true);
}

static int deselect_chip(struct retrolcd_serial *bus)
{
	struct spi_link *link = to_spi_link(bus);
	int err = transfer(link, 0, false);

	spi_bus_unlock(link->spi.device->controller);
	return err;
}

static const struct retrolcd_serial_link spi_ops = {
	.steps = 1,
	.select = select_chip,
	.shift = shift,
	.deselect = deselect_chip,
};

struct retrolcd_serial *retrolcd_serial_get_spi(struct spi_device *spi, struct retrolcd_pins *pins,
						const struct retrolcd_serial_timing *timing)
{
	static const char *const not_on_spi[] = { "cs-gpios", "sck-gpios", "mosi-gpios", NULL };
	u32 fastest = NSEC_PER_SEC / (2 * max(timing->sck_low, timing->sck_high));
	struct device *dev = &spi->dev;
	struct spi_link *link;
	char gpio_bus[32];
	u32 hz = 0;
	int err;

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return ERR_PTR(-ENOMEM);
	link->bus = (struct retrolcd_serial){ .link = &spi_ops, .timing = timing, .pins = pins };
	device_property_read_u32(dev, "spi-max-frequency", &hz);
	spi->max_speed_hz = retrolcd_limit(dev, "spi-max-frequency", hz ?: fastest, 1, fastest);
	snprintf(gpio_bus, sizeof(gpio_bus), "%s-gpio", dev_driver_string(dev));

	err = retrolcd_forbid(dev, not_on_spi, "expected only on a node that is not an SPI child");
	if (!err)
		err = retrolcd_spi_init(&link->spi, spi, gpio_bus);
	if (!err)
		err = retrolcd_serial_init(&link->bus, dev, 0);
	return err ? ERR_PTR(err) : &link->bus;
}
EXPORT_SYMBOL_GPL(retrolcd_serial_get_spi);
