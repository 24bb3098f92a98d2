// SPDX-License-Identifier: GPL-2.0-only
/* The GPIO chip's interrupts. The board's timer raises them. */
#include <linux/gpio/driver.h>
#include <linux/irq.h>

#include "board.h"

/* Samples the lines. Returns those that should interrupt now. */
u64 irq_poll(struct board *board)
{
	u64 levels = 0, changed, rest;

	for (rest = board->irq.used; rest; rest &= rest - 1)
		if (line_read(board, __ffs64(rest)))
			levels |= BIT_ULL(__ffs64(rest));
	changed = levels ^ board->irq.levels;
	board->irq.levels = levels;
	board->irq.latched |= changed & ((levels & board->irq.rising) |
					 (~levels & board->irq.falling));

	return (board->irq.latched | (levels & board->irq.high) | (~levels & board->irq.low)) &
	       board->irq.used & board->irq.unmasked;
}

static struct board *irq_board(struct irq_data *data)
{
	return gpiochip_get_data(irq_data_get_irq_chip_data(data));
}

static void assign_line(u64 *lines, struct irq_data *data, bool value)
{
	*lines = (*lines & ~BIT_ULL(data->hwirq)) | (u64)value << data->hwirq;
}

static void assign_locked(u64 *lines, struct irq_data *data, bool value)
{
	struct board *board = irq_board(data);
	unsigned long flags = board_lock(board);

	assign_line(lines, data, value);
	board_unlock(board, flags);
}

static void line_mask(struct irq_data *data)
{
	assign_locked(&irq_board(data)->irq.unmasked, data, false);
	gpiochip_disable_irq(irq_data_get_irq_chip_data(data), data->hwirq);
}

static void line_unmask(struct irq_data *data)
{
	gpiochip_enable_irq(irq_data_get_irq_chip_data(data), data->hwirq);
	assign_locked(&irq_board(data)->irq.unmasked, data, true);
}

/* Nothing to do: the latch of an edge is cleared when its interrupt is raised. */
static void line_ack(struct irq_data *data)
{
}

static int line_retrigger(struct irq_data *data)
{
	assign_locked(&irq_board(data)->irq.latched, data, true);
	return 1;
}

static int line_set_type(struct irq_data *data, unsigned int type)
{
	struct board *board = irq_board(data);
	unsigned long flags = board_lock(board);

	assign_line(&board->irq.rising, data, type & IRQ_TYPE_EDGE_RISING);
	assign_line(&board->irq.falling, data, type & IRQ_TYPE_EDGE_FALLING);
	assign_line(&board->irq.high, data, type & IRQ_TYPE_LEVEL_HIGH);
	assign_line(&board->irq.low, data, type & IRQ_TYPE_LEVEL_LOW);
	board_unlock(board, flags);
	irq_set_handler_locked(data,
			       type & IRQ_TYPE_EDGE_BOTH ? handle_edge_irq : handle_level_irq);
	return 0;
}

static int line_request_resources(struct irq_data *data)
{
	struct board *board = irq_board(data);
	unsigned long flags;
	int err;

	err = fault_check(board, board->faults.irq) ?: gpiochip_irq_reqres(data);
	if (err)
		return err;

	flags = board_lock(board);
	assign_line(&board->irq.used, data, true);
	assign_line(&board->irq.levels, data, line_read(board, data->hwirq));
	assign_line(&board->irq.latched, data, false);
	board_unlock(board, flags);
	return 0;
}

static void line_release_resources(struct irq_data *data)
{
	assign_locked(&irq_board(data)->irq.used, data, false);
	gpiochip_irq_relres(data);
}

static const struct irq_chip line_irq_chip = {
	.name = "lcdsim",
	.irq_ack = line_ack,
	.irq_mask = line_mask,
	.irq_unmask = line_unmask,
	.irq_retrigger = line_retrigger,
	.irq_set_type = line_set_type,
	.irq_request_resources = line_request_resources,
	.irq_release_resources = line_release_resources,
	.flags = IRQCHIP_IMMUTABLE | IRQCHIP_SKIP_SET_WAKE | IRQCHIP_MASK_ON_SUSPEND,
};

void irq_describe(struct gpio_chip *chip)
{
	gpio_irq_chip_set_chip(&chip->irq, &line_irq_chip);
	chip->irq.default_type = IRQ_TYPE_NONE;
	chip->irq.handler = handle_level_irq;
}

static void irq_stop(void *data)
{
	struct board *board = data;
	unsigned long flags = board_lock(board);

	memset(&board->irq, 0, sizeof(board->irq));
	board_unlock(board, flags);

	/* The timer may be using the IRQ domain. Wait for the timer; board_unlock() restarts it. */
	hrtimer_cancel(&board->timer);
	flags = board_lock(board);
	board->timer_expiry = SIM_NEVER;
	board_unlock(board, flags);
}

int irq_start(struct device *dev, struct board *board, struct gpio_chip *chip)
{
	board->irq.domain = chip->irq.domain;
	return devm_add_action_or_reset(dev, irq_stop, board);
}
