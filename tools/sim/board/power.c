// SPDX-License-Identifier: GPL-2.0-only
/* What the header does while the Pi is not running Linux. The guest itself runs on. */
#include "board.h"

static void save_lines(struct board *board)
{
	unsigned int i;

	for (i = 0; i < GPIO_LINES; i++)
		board->running_lines[i] = board->lines[i];
}

/* The resistor of "pull LINE up" goes to 3.3 V, and pulls down without it. */
static u8 outer_pull_without_3v3(const struct line *line)
{
	return line->pulled_to_5v ? line->outer_pull : line->outer_pull & ~1;
}

static void set_line(struct board *board, unsigned int index, bool drift)
{
	const struct line *running = &board->running_lines[index];
	struct line *line = &board->lines[index];

	line->function = board->pi_state <= PI_HALTED ? running->function : FUNCTION_IN;
	line->outer_pull = running->outer_pull;
	line->inner_pull = running->inner_pull;
	if (board->pi_state == PI_BOOTING) {
		line->inner_pull = line_boot_pull(index);
	} else if (board->pi_state == PI_5V_ONLY) {
		line->inner_pull = DRIVE_INNER_PULL | drift;
		line->outer_pull = outer_pull_without_3v3(running);
	}
	line_update(board, index);
}

static bool switches_a_supply(const struct board *board, unsigned int line)
{
	unsigned int i;

	for (i = 0; i < board->panel_count; i++)
		if (board->panels[i]->vcc_line == line)
			return true;
	return false;
}

static void set_lines(struct board *board, bool supply_switches, bool drift)
{
	unsigned int i;

	for (i = 0; i < GPIO_LINES; i++)
		if (switches_a_supply(board, i) == supply_switches)
			set_line(board, i, drift);
}

static void set_3v3(struct board *board, bool on)
{
	board->lines[LINE_3V3].latch = on;
	line_update(board, LINE_3V3);
}

static void tell_panels(struct board *board, bool unattended)
{
	unsigned int i;

	for (i = 0; i < board->panel_count; i++)
		sim_set_unattended(&board->panels[i]->sim, unattended);
}

/* "pi running|halted|booting" and "pi 5v-only [LEVEL]" */
int pi_command(struct request *request)
{
	static const char *const names[] = { "running", "halted", "booting", "5v-only", NULL };
	int state = parse_choice(request, request->argv[1], names);
	struct board *board = request->board;
	u32 drift = 0;

	if (state < 0)
		return state;
	if (request->argc > 2 && parse_number(request, request->argv[2], 0, 1, &drift))
		return -EINVAL;
	if (board->pi_state == PI_RUNNING)
		save_lines(board);
	board->pi_state = state;

	/* These all happen in one instant, so their order must not make a breach by itself. */
	if (state == PI_5V_ONLY)
		set_3v3(board, false);
	set_lines(board, false, drift);
	lines_update_clocks(board);
	set_lines(board, true, drift);
	tell_panels(board, state != PI_RUNNING);
	if (state != PI_5V_ONLY)
		set_3v3(board, true);
	return 0;
}
