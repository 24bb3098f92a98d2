// SPDX-License-Identifier: GPL-2.0-only
/* The board's time, and a timer for the events that fall due while no driver calls the board. */
#include <linux/delay.h>
#include <linux/irq.h>
#include <linux/sched.h>

#include "../../../drivers/compat/kernel.h"
#include "board.h"

#define IRQ_LATENCY_NS		(2 * SIM_US)
#define LONGEST_SPIN_NS		(5 * SIM_US)
#define EXPANDER_ADDRESS	0x20
/* An idle Pi lowers its core clock, from which the SPI and I2C clocks are divided. */
#define IDLE_CLOCK_PERCENT	40

void board_breach(struct board *board, const char *rule, const char *format, ...)
{
	va_list args;
	struct va_format message = { .fmt = format, .va = &args };

	va_start(args, format);
	if (board->panel_count)
		sim_breach(&board->panels[0]->sim, rule, "%pV", &message);
	va_end(args);
}

/* The real length of @asked_ns of an SPI or I2C clock, which may be running slow. */
u32 board_bus_period(const struct board *board, u32 asked_ns)
{
	return board->idle ? DIV_ROUND_UP_ULL(asked_ns * 100ULL, IDLE_CLOCK_PERCENT) : asked_ns;
}

void board_find_next_delayed(struct board *board)
{
	unsigned int i;

	board->next_delayed = SIM_NEVER;
	for (i = 0; i < board->delayed_count; i++)
		if (!board->delayed[i].on_suspend)
			board->next_delayed = min(board->next_delayed, board->delayed[i].when);
}

static void run_next_delayed(struct board *board)
{
	struct delayed *delayed = board->delayed, due;

	while (delayed->on_suspend || delayed->when != board->next_delayed)
		delayed++;
	due = *delayed;
	board->delayed_count--;
	memmove(delayed, delayed + 1,
		(board->delayed + board->delayed_count - delayed) * sizeof(*delayed));
	board_find_next_delayed(board);
	request_run_delayed(board, &due);
}

void board_fell_asleep(struct board *board)
{
	unsigned long flags = board_lock(board);
	unsigned int i;

	for (i = 0; i < board->delayed_count; i++) {
		if (board->delayed[i].on_suspend)
			board->delayed[i].when += board->now;
		board->delayed[i].on_suspend = false;
	}
	board_find_next_delayed(board);
	board_unlock(board, flags);
}

/*
 * A model's timers can wait for the next call to the board, unless they might raise an interrupt.
 */
static u64 next_deadline(struct board *board)
{
	u64 next = board->next_delayed;
	unsigned int i;

	for (i = 0; board->irq.used && i < board->panel_count; i++)
		next = min(next, board->panels[i]->sim.next_timer);
	return next;
}

static inline void set_time(struct board *board, u64 when)
{
	unsigned int i;

	board->now = max(board->now, when);
	for (i = 0; i < board->panel_count; i++)
		if (board->panels[i]->connected)
			sim_advance(&board->panels[i]->sim, board->now);
}

void board_advance(struct board *board, u64 when)
{
	for (;;) {
		struct transfer *transfer = NULL;
		u64 next = next_deadline(board);
		unsigned int bus;

		for (bus = 0; bus < BUSES; bus++) {
			if (board->transfers[bus] && board->transfers[bus]->next < next) {
				transfer = board->transfers[bus];
				next = transfer->next;
			}
		}
		if (next > when)
			break;

		set_time(board, next);
		if (transfer)
			transfer->step(board, transfer);
		else if (next == board->next_delayed)
			run_next_delayed(board);
		if (board->irq.rising | board->irq.falling)
			irq_poll(board);
	}
	set_time(board, when);
}

unsigned long board_lock(struct board *board) __acquires(&board->lock)
{
	unsigned long flags;
	u64 now;

	raw_spin_lock_irqsave(&board->lock, flags);
	now = ktime_get_ns();
	/* The board's instructions count as the driver's time, so keep the common case short. */
	if (board->transfers[BUS_SPI] || board->transfers[BUS_I2C]) {
		board_advance(board, now);
		board->count.replay_ns += ktime_get_ns() - now;
	} else if (next_deadline(board) <= now) {
		board_advance(board, now);
	} else {
		set_time(board, now);
	}
	return flags;
}

void board_unlock(struct board *board, unsigned long flags) __releases(&board->lock)
{
	u64 next = next_deadline(board);

	if (board->irq.used && irq_poll(board))
		next = min(next, board->now + IRQ_LATENCY_NS);
	if (next < board->timer_expiry) {
		board->timer_expiry = next;
		hrtimer_start(&board->timer, next, HRTIMER_MODE_ABS_HARD);
	}
	raw_spin_unlock_irqrestore(&board->lock, flags);
}

static enum hrtimer_restart board_timer(struct hrtimer *timer)
{
	struct board *board = container_of(timer, struct board, timer);
	unsigned long flags = board_lock(board);
	struct irq_domain *domain = board->irq.domain;
	u64 raised = irq_poll(board);

	board->irq.latched &= ~raised;
	board->count.interrupts += hweight64(raised);
	/* Unlock, because the handlers call the board, and mask a level that is still active. */
	raw_spin_unlock_irqrestore(&board->lock, flags);
	for (; raised; raised &= raised - 1)
		generic_handle_domain_irq(domain, __ffs64(raised));

	flags = board_lock(board);
	board->timer_expiry = SIM_NEVER;
	board_unlock(board, flags);
	return HRTIMER_NORESTART;
}

void board_sleep_until(u64 when)
{
	u64 now = ktime_get_ns();
	ktime_t expiry = when;

	if (when > now + LONGEST_SPIN_NS) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		/* The timer stands for a controller's interrupt, so no task may delay it. */
		schedule_hrtimeout(&expiry, HRTIMER_MODE_ABS_HARD);
	} else if (when > now) {
		ndelay((u32)(when - now));
	}
}

/* All of the board's devices must be gone already. */
void board_reset(struct board *board)
{
	unsigned long flags = board_lock(board);

	board->delayed_count = 0;
	board->next_delayed = SIM_NEVER;
	board_unlock(board, flags);
	hrtimer_cancel(&board->timer);
	panels_free(board);

	memset_startat(board, 0, now);
	board->timer_expiry = SIM_NEVER;
	board->next_delayed = SIM_NEVER;
	board->expander_address = EXPANDER_ADDRESS;
	board->seed = 1;
	lines_reset(board);
}

void board_init(struct board *board, unsigned int index)
{
	board->index = index;
	board->next_delayed = SIM_NEVER;
	raw_spin_lock_init(&board->lock);
	hrtimer_setup(&board->timer, board_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
	board_reset(board);
}
