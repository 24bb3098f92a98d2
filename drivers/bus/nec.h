/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The NEC chips' bus: bytes with a C/D line and an optional BUSY line. A link carries the bytes,
 * on an SPI controller or on GPIOs. Every call may sleep, and the caller serialises.
 *
 * A selection is retrolcd_nec_select(), any number of writes, and retrolcd_nec_deselect(). A call
 * that fails has already ended the selection. -ETIMEDOUT means that BUSY did not clear, or that
 * the chip is known to have missed a byte. Nothing here logs after probe.
 */
#ifndef RETROLCD_NEC_H
#define RETROLCD_NEC_H

#include <linux/err.h>
#include <linux/types.h>

struct device;
struct retrolcd_pins;
struct retrolcd_nec;
struct spi_device;

/*
 * A chip's waits, in nanoseconds. The bus keeps a pointer to them, so a driver may change them
 * between calls. Only an SPI controller's rate is fixed at probe.
 */
struct retrolcd_nec_timing {
	u32 sck_low;	/* SI changes as SCK falls, so this covers SI's set-up time */
	u32 sck_high;	/* covers SI's hold time, and completes the cycle time */
	u32 cd_setup;	/* from a change of C/D to the start of a byte */
	/*
	 * From a byte's last edge, or from a select, until BUSY is valid. It is also the hold time
	 * of C/D and the select, and the time that a deselected chip needs to release BUSY.
	 */
	u32 busy_delay;
	u32 busy;	/* the longest that a byte keeps the chip busy, after @busy_delay */
	u32 select_busy; /* the same for a select; if 0, BUSY is not read before the first byte */
	u32 select;	/* the least time that a chip is selected for */
	u32 deselect;	/* the least time that the same select line is then released for */
};

/*
 * Both take cd-gpios and busy-gpios, where asserted means busy. The second also takes sck-gpios,
 * mosi-gpios and up to four cs-gpios. They are managed, and log before they return an ERR_PTR().
 */
#ifdef CONFIG_SPI_MASTER
struct retrolcd_nec *retrolcd_nec_get_spi(struct spi_device *spi, struct retrolcd_pins *pins,
					  const struct retrolcd_nec_timing *timing);
#else
static inline struct retrolcd_nec *retrolcd_nec_get_spi(struct spi_device *spi,
							struct retrolcd_pins *pins,
							const struct retrolcd_nec_timing *timing)
{
	return ERR_PTR(-ENODEV);
}
#endif
struct retrolcd_nec *retrolcd_nec_get_gpio(struct device *dev, struct retrolcd_pins *pins,
					   const struct retrolcd_nec_timing *timing);

/* The number of select lines: 1 on SPI. */
unsigned int retrolcd_nec_selects(const struct retrolcd_nec *bus);

/* On SPI, other devices wait from here until the selection ends. */
int retrolcd_nec_select(struct retrolcd_nec *bus, unsigned int line);
int retrolcd_nec_command(struct retrolcd_nec *bus, u8 command);
/* @data need not be DMA-safe. */
int retrolcd_nec_data(struct retrolcd_nec *bus, const u8 *data, size_t count);
/* Waits until the chip has dealt with the last byte. Does nothing outside a selection. */
int retrolcd_nec_deselect(struct retrolcd_nec *bus);

/* Completes the byte that a panic has interrupted, and deselects. Only on plain GPIOs. */
void retrolcd_nec_panic(struct retrolcd_nec *bus);

/* Sets every GPIO to its idle level, whatever its level is thought to be. */
int retrolcd_nec_idle(struct retrolcd_nec *bus);

#endif
