// SPDX-License-Identifier: GPL-2.0-only
/* Everything that the board can do wrong on purpose. */
#include <linux/delay.h>

#include "board.h"

#define GLITCH_US	1
#define MAX_PAUSE_US	1000000
#define STALL_NS	(60 * 1000 * SIM_MS)

static u32 random_below(struct board *board, u32 limit)
{
	board->seed = board->seed * 1664525 + 1013904223;
	return reciprocal_scale(board->seed, limit);
}

u64 fault_pause_ns(struct board *board)
{
	if (board->faults.stall_in && !--board->faults.stall_in) {
		board->count.pauses++;
		return STALL_NS;
	}
	if (!board->faults.pause_one_in || random_below(board, board->faults.pause_one_in))
		return 0;
	board->count.pauses++;
	return (random_below(board, board->faults.pause_us) + 1) * SIM_US;
}

int fault_check(struct board *board, bool failing)
{
	if (!failing || (board->faults.path && !path_is_chosen(board)))
		return 0;
	board->count.faults++;
	return -EIO;
}

struct outcome fault_transfer(struct board *board, enum bus bus, unsigned int bytes)
{
	struct bus_fault *fault = &board->faults.bus[bus];

	if (!fault->countdown || --fault->countdown)
		return (struct outcome){ .bytes = bytes };

	fault->countdown = fault->forever;
	if (!fault_check(board, true))
		return (struct outcome){ .bytes = bytes };
	return (struct outcome){
		.bytes = fault->partial ? (bytes + (bus == BUS_I2C)) / 2 : 0,
		.failed = !fault->silent,
		.timed_out = fault->timeout,
	};
}

static int fail_bus(struct request *request, enum bus bus)
{
	static const char *const names[] = { "silent", "forever", "partial", "timeout", NULL };
	struct bus_fault fault = {};
	bool *flags[] = { &fault.silent, &fault.forever, &fault.partial, &fault.timeout };
	int i;

	if (parse_number(request, request->argv[2], 1, U32_MAX, &fault.countdown))
		return -EINVAL;
	for (i = 3; i < request->argc; i++) {
		int flag = parse_choice(request, request->argv[i], names);

		if (flag < 0)
			return flag;
		*flags[flag] = true;
	}
	request->board->faults.bus[bus] = fault;
	return 0;
}

static int fail_line(struct request *request, u64 *lines)
{
	u32 line;

	if (parse_number(request, request->argv[2], 0, GPIO_LINES - 1, &line))
		return -EINVAL;
	*lines |= BIT_ULL(line);
	return 0;
}

int fault_fail(struct request *request)
{
	enum { SPI = BUS_SPI, I2C = BUS_I2C, GPIO, DIRECTION, SET, GET, PATH, IRQ };
	static const char *const names[] = {
		"spi", "i2c", "gpio", "direction", "write", "read", "path",
		"irq", "clock", "supply", "disable", "setup", "backlight", NULL
	};
	struct board *board = request->board;
	u64 *lines[] = {
		&board->faults.request, &board->faults.direction, &board->faults.write,
		&board->faults.read,
	};
	bool *switches[] = {
		&board->faults.irq, &board->faults.clock, &board->faults.supply,
		&board->faults.disable, &board->faults.setup, &board->faults.backlight,
	};
	int what = parse_choice(request, request->argv[1], names);

	if (what < 0)
		return what;
	if (what >= IRQ) {
		*switches[what - IRQ] = true;
		return 0;
	}
	if (request->argc < 3)
		return refuse(request, "fail %s takes a number", names[what]);
	if (what == SPI || what == I2C)
		return fail_bus(request, what);
	if (what == PATH)
		return path_fail(request);
	return fail_line(request, lines[what - GPIO]);
}

int fault_stuck(struct request *request)
{
	int line = parse_line(request, request->argv[1]);
	u32 level;

	if (line < 0 || parse_number(request, request->argv[2], 0, 1, &level))
		return -EINVAL;
	request->board->lines[line].stuck = DRIVE_STRONG | level;
	line_update(request->board, line);
	lines_update_clocks(request->board);
	return 0;
}

int fault_short(struct request *request)
{
	int a = parse_line(request, request->argv[1]), b = parse_line(request, request->argv[2]);
	const struct line *lines = request->board->lines;

	if (a < 0 || b < 0)
		return -EINVAL;
	if (lines[a].twin != a || lines[b].twin != b)
		return refuse(request, "a line can be shorted to only one other");
	line_short(request->board, a, b);
	return 0;
}

int fault_swap(struct request *request)
{
	int a = parse_line(request, request->argv[1]), b = parse_line(request, request->argv[2]);
	struct line *lines = request->board->lines;

	if (a < 0 || b < 0)
		return -EINVAL;
	if (lines[a].wire != a || lines[b].wire != b)
		return refuse(request, "a line can be swapped with only one other");
	lines[a].wire = b;
	lines[b].wire = a;
	line_deliver(request->board, a, lines[a].level);
	line_deliver(request->board, b, lines[b].level);
	return 0;
}

int fault_lose(struct request *request)
{
	int index = parse_line(request, request->argv[1]);
	struct line *line;
	u32 count = 1;

	if (index < 0 ||
	    (request->argc > 2 && parse_number(request, request->argv[2], 1, U32_MAX, &count)))
		return -EINVAL;
	line = &request->board->lines[index];
	line->lose_in = count;
	line->idle_level = line->level & 1;
	return 0;
}

int fault_glitch(struct request *request)
{
	int line = parse_line(request, request->argv[1]);
	struct board *board = request->board;

	if (line < 0)
		return line;
	board->count.faults++;
	line_deliver(board, line, board->lines[line].level ^ 1);
	udelay(GLITCH_US);
	board_advance(board, board->now + GLITCH_US * SIM_US);
	line_deliver(board, line, board->lines[line].level);
	return 0;
}

int fault_pauses(struct request *request)
{
	u32 one_in, us;

	if (parse_number(request, request->argv[1], 0, U32_MAX, &one_in) ||
	    parse_number(request, request->argv[2], 0, MAX_PAUSE_US, &us))
		return -EINVAL;
	request->board->faults.pause_one_in = one_in;
	request->board->faults.pause_us = us;
	return 0;
}

int fault_stall(struct request *request)
{
	return parse_number(request, request->argv[1], 1, U32_MAX,
			    &request->board->faults.stall_in);
}

int fault_heal(struct request *request)
{
	memset(&request->board->faults, 0, sizeof(request->board->faults));
	lines_heal(request->board);
	return 0;
}
