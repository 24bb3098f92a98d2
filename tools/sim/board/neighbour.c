// SPDX-License-Identifier: GPL-2.0-only
/* Another device that uses the SPI bus. */
#include <linux/delay.h>
#include <linux/freezer.h>
#include <linux/kthread.h>
#include <linux/spi/spi.h>

#include "board.h"

#define MAX_PERIOD_US	1000000

enum style { ASYNC, FROM_STACK, FROM_RODATA, PLAIN };

static const u8 pattern[] = { 0x70, 0xa5, 0x72, 0x5a };

struct neighbour {
	struct board *board;
	struct spi_device *spi;
	struct task_struct *thread;
	u32 period_us;
	enum style style;
	u8 bytes[sizeof(pattern)] ____cacheline_aligned;
};

static void message_done(void *done)
{
	complete(done);
}

static int send(struct neighbour *neighbour)
{
	struct spi_transfer xfer = { .tx_buf = neighbour->bytes, .len = sizeof(neighbour->bytes) };
	DECLARE_COMPLETION_ONSTACK(done);
	struct spi_message message;
	u8 on_stack[sizeof(pattern)] = {};
	int err;

	if (neighbour->style == FROM_STACK)
		xfer.tx_buf = on_stack;
	else if (neighbour->style == FROM_RODATA)
		xfer.tx_buf = pattern;
	spi_message_init_with_transfers(&message, &xfer, 1);
	if (neighbour->style != ASYNC)
		return spi_sync(neighbour->spi, &message);

	message.complete = message_done;
	message.context = &done;
	err = spi_async(neighbour->spi, &message);
	if (err)
		return err;
	wait_for_completion(&done);
	return message.status;
}

static int neighbour_thread(void *data)
{
	struct neighbour *neighbour = data;
	struct board *board = neighbour->board;

	set_freezable();
	while (!kthread_freezable_should_stop(NULL)) {
		u64 start = ktime_get_ns();
		int err = send(neighbour);
		unsigned long flags = board_lock(board);

		board->count.neighbour_errors += !!err;
		board->count.neighbour_transfers += !err;
		board->count.neighbour_wait_ns = max(board->count.neighbour_wait_ns,
						     board->now - start);
		board_unlock(board, flags);
		usleep_range(neighbour->period_us, neighbour->period_us + 1);
	}
	return 0;
}

void neighbour_stop(struct board *board)
{
	struct neighbour *neighbour = board->neighbour;

	if (!neighbour)
		return;
	board->neighbour = NULL;
	if (neighbour->thread)
		kthread_stop(neighbour->thread);
	spi_dev_put(neighbour->spi);
	kfree(neighbour);
}

static struct spi_device *find_device(struct board *board, u32 select)
{
	char name[32];
	struct device *dev;

	snprintf(name, sizeof(name), "spi%u.%u", board->index, select);
	dev = bus_find_device_by_name(&spi_bus_type, NULL, name);
	if (dev && of_device_is_compatible(dev->of_node, "retrolcd,sim-neighbour"))
		return to_spi_device(dev);
	put_device(dev);
	return NULL;
}

/* "neighbour CS US [STYLE]" and "neighbour off" */
int neighbour_command(struct request *request)
{
	static const char *const styles[] = { "async", "stack", "rodata", NULL };
	struct board *board = request->board;
	struct neighbour *neighbour;
	struct task_struct *thread;
	u32 select, period_us;
	int style;

	neighbour_stop(board);
	if (request->argc == 2)
		return strcmp(request->argv[1], "off") ? refuse(request, "expected CS and US") : 0;
	style = request->argc == 4 ? parse_choice(request, request->argv[3], styles) : PLAIN;
	if (style < 0 || parse_number(request, request->argv[1], 0, 1, &select) ||
	    parse_number(request, request->argv[2], 1, MAX_PERIOD_US, &period_us))
		return -EINVAL;

	neighbour = kzalloc(sizeof(*neighbour), GFP_KERNEL);
	if (!neighbour)
		return -ENOMEM;
	board->neighbour = neighbour;
	neighbour->board = board;
	neighbour->period_us = period_us;
	neighbour->style = style;
	memcpy(neighbour->bytes, pattern, sizeof(pattern));
	neighbour->spi = find_device(board, select);
	if (!neighbour->spi)
		return refuse(request, "spidev%u is not on the bus", select);

	thread = kthread_run(neighbour_thread, neighbour, "lcdsim-spi%u", board->index);
	if (!IS_ERR(thread))
		neighbour->thread = thread;
	return PTR_ERR_OR_ZERO(thread);
}
