// SPDX-License-Identifier: GPL-2.0-only
/* The SPI controller. The SPI core drives the selects, as GPIOs. */
#include <linux/mm.h>
#include <linux/sched/task_stack.h>
#include <linux/spi/spi.h>

#include "board.h"

#define MAX_SPEED_HZ	125000000
#define STEPS_PER_BYTE	16
/* On a Pi 5, from setting the polarity to the first bit. */
#define PI5_LEAD_NS	5000

/*
 * A step is half a clock period. Step 0 of a byte has no edge, and is also step 16 of the
 * previous byte.
 */
struct shifter {
	struct transfer transfer;
	const u8 *tx;
	u8 *rx;
	unsigned int length, byte, step;
	u32 half_period;
	bool cpol, cpha, released;
	u8 input_line;
};

static void drive(struct board *board, unsigned int line, u8 drive)
{
	board->lines[line].peripheral = drive;
	line_update(board, line);
}

static void put_bit(struct board *board, struct shifter *shifter, unsigned int bit)
{
	bool level = shifter->tx && shifter->tx[shifter->byte] << bit & 0x80;

	if (!shifter->released)
		drive(board, LINE_MOSI, (board->joined ? DRIVE_RESISTOR : DRIVE_STRONG) | level);
}

static void shift(struct board *board, struct transfer *transfer)
{
	struct shifter *shifter = container_of(transfer, struct shifter, transfer);
	unsigned int step = shifter->step++;
	bool leading = step & 1, samples = leading != shifter->cpha;

	if (step && samples && shifter->rx)
		shifter->rx[shifter->byte] = shifter->rx[shifter->byte] << 1 |
					     line_read(board, shifter->input_line);
	if (step)
		drive(board, LINE_SCLK, DRIVE_STRONG | (leading != shifter->cpol));
	if (!samples && step < STEPS_PER_BYTE)
		put_bit(board, shifter, step / 2);

	if (step < STEPS_PER_BYTE) {
		transfer->next += shifter->half_period;
	} else if (++shifter->byte < shifter->length) {
		shifter->step = 0;
		/* Never pause in a read: reads are short enough to fit a controller's FIFO. */
		transfer->next += shifter->rx ? 0 : fault_pause_ns(board);
	} else {
		transfer->next = SIM_NEVER;
	}
}

/* When the transfer will end if it has no more pauses: half a period after its last edge. */
static u64 end_time(const struct shifter *shifter)
{
	u64 steps = (u64)(shifter->length - shifter->byte) * STEPS_PER_BYTE - shifter->step + 1;

	return shifter->transfer.next + steps * shifter->half_period;
}

static void check_buffer(struct board *board, const void *buffer, unsigned int length)
{
	if (buffer && (object_is_on_stack(buffer) || !virt_addr_valid(buffer) ||
		       !virt_addr_valid(buffer + length - 1)))
		board_breach(board, "dma", "an SPI buffer of %u bytes is not DMA-safe", length);
}

static bool is_neighbour(struct spi_device *spi)
{
	return !strcmp(spi->modalias, "sim-neighbour");
}

static struct outcome account(struct board *board, struct spi_device *spi,
			      struct spi_transfer *xfer)
{
	check_buffer(board, xfer->tx_buf, xfer->len);
	check_buffer(board, xfer->rx_buf, xfer->len);
	if (is_neighbour(spi))
		return (struct outcome){ .bytes = xfer->len };

	board->count.spi_transfers++;
	board->count.spi_bytes += xfer->len;
	if (xfer->rx_buf)
		board->count.spi_read_hz = xfer->speed_hz;
	else
		board->count.spi_write_hz = xfer->speed_hz;
	return fault_transfer(board, BUS_SPI, xfer->len);
}

/* A Pi 5 sets the clock's polarity only now, with the select asserted. */
static u64 first_step(struct board *board, bool cpol)
{
	u64 when = board->now + fault_pause_ns(board);

	if (!board->pi5 || (board->lines[LINE_SCLK].peripheral & 1) == cpol)
		return when;
	drive(board, LINE_SCLK, DRIVE_STRONG | cpol);
	return when + PI5_LEAD_NS;
}

static int transfer_one(struct spi_controller *controller, struct spi_device *spi,
			struct spi_transfer *xfer)
{
	struct board *board = spi_controller_get_devdata(controller);
	bool three_wire = spi->mode & SPI_3WIRE;
	struct shifter shifter = {
		.transfer.step = shift,
		.tx = xfer->tx_buf,
		.cpol = spi->mode & SPI_CPOL,
		.cpha = spi->mode & SPI_CPHA,
		.released = three_wire && xfer->rx_buf,
		.input_line = three_wire ? LINE_MOSI : LINE_MISO,
	};
	struct outcome outcome;
	unsigned long flags;

	/* A Pi 5's controller shifts only while one of its own selects is asserted. */
	if (board->pi5 && xfer->cs_off)
		return -ETIMEDOUT;

	/* The transmit and receive buffers may be the same, so receive into a third. */
	if (xfer->rx_buf) {
		shifter.rx = kzalloc(xfer->len, GFP_KERNEL);
		if (!shifter.rx)
			return -ENOMEM;
	}

	flags = board_lock(board);
	outcome = account(board, spi, xfer);
	shifter.half_period = board_bus_period(board,
					       DIV_ROUND_UP(NSEC_PER_SEC / 2, xfer->speed_hz));
	shifter.length = outcome.bytes;
	shifter.transfer.next = shifter.length ? first_step(board, shifter.cpol) : SIM_NEVER;
	if (shifter.released)
		drive(board, LINE_MOSI, DRIVE_NONE);
	board->transfers[BUS_SPI] = &shifter.transfer;
	while (shifter.transfer.next != SIM_NEVER) {
		u64 end = end_time(&shifter);

		board_unlock(board, flags);
		board_sleep_until(end);
		flags = board_lock(board);
	}
	board->transfers[BUS_SPI] = NULL;
	board_unlock(board, flags);

	if (shifter.rx)
		memcpy(xfer->rx_buf, shifter.rx, xfer->len);
	kfree(shifter.rx);
	if (outcome.timed_out)
		return -ETIMEDOUT;
	return outcome.failed ? -EIO : 0;
}

static int count_message(struct spi_controller *controller, struct spi_message *message)
{
	struct board *board = spi_controller_get_devdata(controller);
	unsigned long flags = board_lock(board);

	board->count.spi_messages += !is_neighbour(message->spi);
	board_unlock(board, flags);
	return 0;
}

/* On the older Pis, the clock takes its idle level before the select is asserted. */
static int prepare_message(struct spi_controller *controller, struct spi_message *message)
{
	struct board *board = spi_controller_get_devdata(controller);
	unsigned long flags = board_lock(board);
	/* A message that only moves the select has no transfer, so it can fail only here. */
	int err = fault_check(board, board->faults.select && !message->frame_length);

	drive(board, LINE_SCLK, DRIVE_STRONG + !!(message->spi->mode & SPI_CPOL));
	board_unlock(board, flags);
	return err;
}

static int setup(struct spi_device *spi)
{
	struct board *board = spi_controller_get_devdata(spi->controller);

	return fault_check(board, board->faults.setup && spi->dev.driver);
}

static void stop_neighbour(void *board)
{
	neighbour_stop(board);
}

static int spi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct board *board = provider_board(dev, PROVIDER_SPI);
	struct spi_controller *controller;
	unsigned long flags;

	if (!board)
		return -EPROBE_DEFER;
	controller = __devm_spi_alloc_controller(dev, 0, false);
	if (!controller)
		return -ENOMEM;

	spi_controller_set_devdata(controller, board);
	controller->dev.of_node = dev->of_node;
	controller->bus_num = board->index;
	controller->mode_bits = SPI_CPOL | SPI_CPHA | SPI_CS_HIGH | (board->pi5 ? 0 : SPI_NO_CS) |
				(board->no_3wire ? 0 : SPI_3WIRE);
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->max_speed_hz = MAX_SPEED_HZ;
	controller->use_gpio_descriptors = true;
	controller->setup = setup;
	controller->prepare_message = board->pi5 ? NULL : prepare_message;
	controller->unprepare_message = count_message;
	controller->transfer_one = transfer_one;
	platform_set_drvdata(pdev, controller);

	flags = board_lock(board);
	drive(board, LINE_SCLK, DRIVE_STRONG);
	drive(board, LINE_MOSI, board->joined ? DRIVE_RESISTOR : DRIVE_STRONG);
	board_unlock(board, flags);

	return devm_spi_register_controller(dev, controller) ?:
	       devm_add_action_or_reset(dev, stop_neighbour, board);
}

static const struct of_device_id spi_ids[] = {
	{ .compatible = "retrolcd,sim-spi" },
	{}
};

struct platform_driver spi_driver = {
	.driver = { .name = "lcdsim-spi", .of_match_table = spi_ids },
	.probe = spi_probe,
};
