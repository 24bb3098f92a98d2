// SPDX-License-Identifier: GPL-2.0-only
/*
 * The NEC bus on an SPI controller. Each byte is a message of its own, because C/D and BUSY are
 * handled between bytes. The controller's bus lock and cs_change keep the chip selected.
 */
#include <linux/device.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "../base/property.h"
#include "nec-link.h"
#include "spi.h"

struct spi_link {
	struct retrolcd_nec bus;
	struct retrolcd_spi spi;
};

static struct spi_link *to_spi_link(struct retrolcd_nec *bus)
{
	return container_of(bus, struct spi_link, bus);
}

/* To our callers -ETIMEDOUT means that BUSY is stuck, so turn an SPI time-out into -EIO. */
static int retrolcd_as_bus_error(int err)
{
	return err == -ETIMEDOUT ? -EIO : err;
}

/* With a @length of 0, only the select line changes. */
static int retrolcd_nec_spi_send(struct spi_link *link, unsigned int length, bool stay_selected)
{
	struct spi_transfer transfer = {
		.tx_buf = length ? link->spi.byte : NULL,
		.len = length,
		.cs_change = stay_selected,
	};
	struct spi_message message;

	spi_message_init_with_transfers(&message, &transfer, 1);
	return retrolcd_as_bus_error(spi_sync_locked(link->spi.device, &message));
}

static int retrolcd_nec_spi_select(struct retrolcd_nec *bus)
{
	struct spi_link *link = to_spi_link(bus);
	int err;

	spi_bus_lock(link->spi.device->controller);
	err = retrolcd_spi_raise_clock(&link->spi);
	if (err)
		return retrolcd_as_bus_error(err);
	return retrolcd_nec_spi_send(link, 0, true);
}

static int retrolcd_nec_spi_shift(struct retrolcd_nec *bus, u8 byte, unsigned int step)
{
	struct spi_link *link = to_spi_link(bus);

	*link->spi.byte = byte;
	return retrolcd_nec_spi_send(link, 1, true);
}

static int retrolcd_nec_spi_deselect(struct retrolcd_nec *bus)
{
	struct spi_link *link = to_spi_link(bus);
	int err = retrolcd_nec_spi_send(link, 0, false);

	spi_bus_unlock(link->spi.device->controller);
	return err;
}

static const struct retrolcd_nec_link spi_ops = {
	.steps = 1,
	.select = retrolcd_nec_spi_select,
	.shift = retrolcd_nec_spi_shift,
	.deselect = retrolcd_nec_spi_deselect,
};

struct retrolcd_nec *retrolcd_nec_get_spi(struct spi_device *spi, struct retrolcd_pins *pins,
					  const struct retrolcd_nec_timing *timing)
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
	link->bus = (struct retrolcd_nec){ .link = &spi_ops, .timing = timing, .pins = pins };
	device_property_read_u32(dev, "spi-max-frequency", &hz);
	spi->max_speed_hz = retrolcd_limit(dev, "spi-max-frequency", hz ?: fastest, 1, fastest);
	snprintf(gpio_bus, sizeof(gpio_bus), "%s-gpio", dev_driver_string(dev));

	err = retrolcd_forbid(dev, not_on_spi, "expected only on a node that is not an SPI child");
	if (!err)
		err = retrolcd_spi_init(&link->spi, spi, gpio_bus);
	if (!err)
		err = retrolcd_nec_init(&link->bus, dev, 0);
	return err ? ERR_PTR(err) : &link->bus;
}
EXPORT_SYMBOL_GPL(retrolcd_nec_get_spi);
