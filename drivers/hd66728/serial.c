// SPDX-License-Identifier: GPL-2.0-only
/* The serial interface, on an SPI controller. Each selection begins with a start byte. */
#include "../bus/spi.h"
#include "hd66728.h"

#define START_BYTE	0x70
#define START_ID	BIT(2)
#define START_RAM	BIT(1)
#define START_READ	BIT(0)

/*
 * The chip's least rate is 50 kHz. An idle Pi's clock falls to 0.4 of the rate that was
 * asked for, and a controller may round a rate down to half.
 */
#define MIN_HZ		250000U
#define MAX_HZ		5000000U
/* These two rates are safe at any Vcc. */
#define DEFAULT_HZ	2000000
#define MAX_READ_HZ	1000000U

static const struct spi_delay select_setup = { .value = 60, .unit = SPI_DELAY_UNIT_NSECS };
static const struct spi_delay select_hold = { .value = 200, .unit = SPI_DELAY_UNIT_NSECS };

/* Each buffer is allocated by itself, for DMA. */
struct hd66728_serial {
	struct retrolcd_spi spi;
	u8 start_byte;
	u8 *out, *in;
};

static u8 hd66728_start_byte(const struct hd66728_serial *serial, enum hd66728_rs rs)
{
	return serial->start_byte | (rs == HD66728_RAM ? START_RAM : 0);
}

static int hd66728_serial_write(struct hd66728 *chip, enum hd66728_rs rs, const u8 *bytes,
				unsigned int count)
{
	struct hd66728_serial *serial = chip->bus_data;
	struct spi_transfer transfer = {
		.tx_buf = serial->out, .len = 1 + count, .delay = select_hold,
	};

	serial->out[0] = hd66728_start_byte(serial, rs);
	memcpy(serial->out + 1, bytes, count);
	return retrolcd_spi_sync(&serial->spi, &transfer, 1);
}

/*
 * The chip allows no clock period over 20 us, so a read is a single transfer where possible. A
 * 3-wire controller needs two transfers to reverse SDA, and nothing bounds the pause between them.
 */
static int hd66728_serial_read(struct hd66728 *chip, enum hd66728_rs rs, u8 *bytes,
			       unsigned int count)
{
	struct hd66728_serial *serial = chip->bus_data;
	const struct spi_device *spi = chip->lcd.spi;
	u32 hz = min(spi->max_speed_hz, MAX_READ_HZ);
	struct spi_transfer whole = {
		.tx_buf = serial->out, .rx_buf = serial->in, .len = 1 + count, .speed_hz = hz,
		.delay = select_hold,
	};
	struct spi_transfer halves[] = {
		{ .tx_buf = serial->out, .len = 1, .speed_hz = hz },
		{ .rx_buf = serial->in + 1, .len = count, .speed_hz = hz, .delay = select_hold },
	};
	int err;

	serial->out[0] = hd66728_start_byte(serial, rs) | START_READ;
	memset(serial->out + 1, 0, count);
	if (spi->mode & SPI_3WIRE || spi->controller->flags & SPI_CONTROLLER_HALF_DUPLEX)
		err = retrolcd_spi_sync(&serial->spi, halves, ARRAY_SIZE(halves));
	else
		err = retrolcd_spi_sync(&serial->spi, &whole, 1);
	if (!err)
		memcpy(bytes, serial->in + 1, count);
	return err;
}

static int hd66728_serial_init(struct hd66728 *chip)
{
	static const char *const parallel_only[] = {
		"data-gpios", "rs-gpios", "enable-gpios", "rw-gpios", "wr-gpios", "rd-gpios",
		"cs-gpios", NULL
	};
	struct device *dev = chip->lcd.dev;
	struct spi_device *spi = chip->lcd.spi;
	struct hd66728_serial *serial;
	u32 id = 0, hz = DEFAULT_HZ;
	int err;

	err = retrolcd_forbid(dev, parallel_only, "belongs to a parallel bus, not to SPI");
	if (!err)
		err = retrolcd_read_u32(dev, "hit,id", 0, 1, &id);
	if (!err)
		err = retrolcd_read_u32(dev, "spi-max-frequency", 1, U32_MAX, &hz);
	if (err)
		return err;

	serial = devm_kzalloc(dev, sizeof(*serial), GFP_KERNEL);
	if (!serial)
		return -ENOMEM;
	serial->out = devm_kzalloc(dev, 1 + HD66728_MAX_WRITE, GFP_KERNEL);
	serial->in = devm_kzalloc(dev, 1 + HD66728_MAX_READ, GFP_KERNEL);
	if (!serial->out || !serial->in)
		return -ENOMEM;
	serial->start_byte = START_BYTE | (id ? START_ID : 0);
	chip->bus_data = serial;

	spi->max_speed_hz = retrolcd_limit(dev, "spi-max-frequency", hz, MIN_HZ, MAX_HZ);
	if (!spi->cs_setup.value)
		spi->cs_setup = select_setup;
	return retrolcd_spi_init(&serial->spi, spi, "hd66728-parallel");
}

static const struct hd66728_bus hd66728_serial_ops = {
	.framing = 1,
	.init = hd66728_serial_init,
	.write = hd66728_serial_write,
	.read = hd66728_serial_read,
};

const struct hd66728_bus *hd66728_serial_bus(void)
{
	return &hd66728_serial_ops;
}
