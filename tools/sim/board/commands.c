// SPDX-License-Identifier: GPL-2.0-only
/* A board's commands and its state. Documentation/contributing/simulator.rst describes them. */
#include "board.h"

#define PRINT_COUNT(name) sim_print(request->out, #name " %llu\n", (u64)board->count.name)

static int set_spi(struct request *request)
{
	enum { NO_3WIRE, JOINED, PI5 };
	static const char *const names[] = { "no3wire", "joined", "pi5", NULL };
	int what = parse_choice(request, request->argv[1], names);
	struct board *board = request->board;

	if (what < 0)
		return what;
	if (what == JOINED) {
		board->joined = true;
		line_short(board, LINE_MISO, LINE_MOSI);
	} else {
		board->no_3wire = true;
		board->pi5 |= what == PI5;
	}
	return 0;
}

static int set_clocks(struct request *request)
{
	static const char *const names[] = { "full", "idle", NULL };
	int idle = parse_choice(request, request->argv[1], names);

	if (idle < 0)
		return idle;
	request->board->idle = idle;
	return 0;
}

static int set_pull(struct request *request)
{
	enum { DOWN, UP, UP_TO_5V, OFF };
	static const char *const names[] = { "down", "up", "up5v", "off", NULL };
	int line = parse_line(request, request->argv[1]);
	int pull = parse_choice(request, request->argv[2], names);

	if (line < 0 || pull < 0)
		return -EINVAL;
	request->board->lines[line].outer_pull = pull == OFF ? DRIVE_NONE :
						 DRIVE_OUTER_PULL | (pull != DOWN);
	request->board->lines[line].pulled_to_5v = pull == UP_TO_5V;
	line_update(request->board, line);
	return 0;
}

static int set_seed(struct request *request)
{
	return parse_number(request, request->argv[1], 0, U32_MAX, &request->board->seed);
}

static int zero(struct request *request)
{
	struct board *board = request->board;
	unsigned int i;

	memset(&board->count, 0, sizeof(board->count));
	for (i = 0; i < LINES; i++)
		board->lines[i].rises = 0;
	return 0;
}

static int print_line(struct request *request)
{
	int index = parse_line(request, request->argv[1]);
	const struct line *line;

	if (index < 0)
		return index;
	line = &request->board->lines[index];
	sim_print(request->out, "level %d\noutput %d\nrises %u\nrequested %llu\n",
		  line_read(request->board, index), line->level < SIM_WEAK_LOW, line->rises,
		  request->board->requested >> index & 1);
	return 0;
}

static int print_state(struct request *request)
{
	struct board *board = request->board;
	unsigned int i;

	sim_print(request->out, "gpio_calls %llu\nrequested %lu\n",
		  board->count.gpio_sets + board->count.gpio_gets + board->count.gpio_turns,
		  hweight64(board->requested));
	sim_print(request->out, "writes_can_fail %d\n", gpio_writes_can_fail);
	sim_print(request->out, "backlight %d\n", board->backlight_on);
	PRINT_COUNT(gpio_sets);
	PRINT_COUNT(gpio_gets);
	PRINT_COUNT(gpio_turns);
	PRINT_COUNT(irqs_off_calls);
	PRINT_COUNT(interrupts);
	PRINT_COUNT(spi_messages);
	PRINT_COUNT(spi_transfers);
	PRINT_COUNT(spi_bytes);
	PRINT_COUNT(spi_write_hz);
	PRINT_COUNT(spi_read_hz);
	PRINT_COUNT(i2c_transfers);
	PRINT_COUNT(i2c_bytes);
	PRINT_COUNT(i2c_longest);
	PRINT_COUNT(i2c_refusals);
	PRINT_COUNT(i2c_writes);
	PRINT_COUNT(i2c_stray_writes);
	PRINT_COUNT(neighbour_transfers);
	PRINT_COUNT(neighbour_errors);
	PRINT_COUNT(neighbour_wait_ns);
	PRINT_COUNT(faults);
	PRINT_COUNT(pauses);
	PRINT_COUNT(replay_ns);
	for (i = 0; i < CLOCKS; i++)
		sim_print(request->out, "clock%u_hz %u\n", i, board->clock_hz[i]);
	return 0;
}

const struct command board_commands[] = {
	{ "add",	2, MAX_WORDS,	true,	panel_add },
	{ "plug",	1, 1,		true,	tree_plug },
	{ "remove",	1, 1,		true,	providers_remove },
	{ "hold",	2, 2,		false,	provider_hold },
	{ "release",	2, 2,		true,	provider_release },
	{ "adapter",	2, 2,		true,	provider_adapter },
	{ "spi",	2, 2,		false,	set_spi },
	{ "i2c",	3, 3,		false,	i2c_command },
	{ "clocks",	2, 2,		false,	set_clocks },
	{ "pi",		2, 3,		false,	pi_command },
	{ "expander",	2, 3,		false,	expander_command },
	{ "pull",	3, 3,		false,	set_pull },
	{ "neighbour",	2, 4,		true,	neighbour_command },
	{ "share",	2, 2,		true,	supply_command },
	{ "fail",	2, 7,		false,	fault_fail },
	{ "stuck",	3, 3,		false,	fault_stuck },
	{ "short",	3, 3,		false,	fault_short },
	{ "swap",	3, 3,		false,	fault_swap },
	{ "lose",	2, 3,		false,	fault_lose },
	{ "glitch",	2, 2,		false,	fault_glitch },
	{ "pauses",	3, 3,		false,	fault_pauses },
	{ "stall",	2, 2,		false,	fault_stall },
	{ "heal",	1, 1,		false,	fault_heal },
	{ "at",		3, MAX_WORDS,	false,	request_delay },
	{ "asleep",	3, MAX_WORDS,	false,	request_delay },
	{ "seed",	2, 2,		false,	set_seed },
	{ "zero",	1, 1,		false,	zero },
	{ "trace",	2, 2,		true,	trace_command },
	{ "line",	2, 2,		false,	print_line },
	{ "state",	1, 1,		false,	print_state },
	{}
};
