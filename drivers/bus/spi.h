/* SPDX-License-Identifier: GPL-2.0-only */
/* SPI mode 3 with no stray clock edge, on any controller. Every call may sleep. */
#ifndef RETROLCD_SPI_H
#define RETROLCD_SPI_H

#include <linux/spi/spi.h>

struct retrolcd_spi {
	struct spi_device *device;
	u8 *byte;		/* a buffer of one byte, allocated by itself for DMA */
	bool late_polarity;	/* the controller's clock may be low as the chip is selected */
};

/* Sets the mode; the caller has set the rate. @gpio_bus names the overlay that needs no SPI. */
int retrolcd_spi_init(struct retrolcd_spi *spi, struct spi_device *device, const char *gpio_bus);
/* Call this with the controller's bus locked, before selecting the chip. */
int retrolcd_spi_raise_clock(struct retrolcd_spi *spi);
/* Selects the chip, sends the transfers, and deselects the chip. */
int retrolcd_spi_sync(struct retrolcd_spi *spi, struct spi_transfer *transfers, unsigned int count);

#endif
