// SPDX-License-Identifier: GPL-2.0-only
/* The panels on a board: adding, wiring, commanding and reading them. */
#include "board.h"

/* How long a panel has had power when it is connected. A model's own time starts at 1 s. */
#define POWERED_FOR_NS		(1000 * SIM_MS)
#define EARLIEST_CONNECT_NS	(1000 * SIM_MS + POWERED_FOR_NS)

/* Kbuild lists the models that exist. */
static const struct sim_model *const models[] = { SIM_MODELS NULL };

static void panel_free(struct panel *panel)
{
	sim_exit(&panel->sim);
	kvfree(panel);
}

void panels_free(struct board *board)
{
	while (board->panel_count)
		panel_free(board->panels[--board->panel_count]);
}

/* Adds the number of dots that are on to @dots, and the number of broken rules to @breaches. */
void panels_count(struct board *board, unsigned int *dots, unsigned int *breaches)
{
	unsigned long flags = board_lock(board);
	unsigned int i, dot;

	for (i = 0; i < board->panel_count; i++) {
		struct sim *sim = &board->panels[i]->sim;

		sim_render(sim, sim->scratch);
		for (dot = 0; dot < sim->width * sim->height; dot++)
			*dots += sim->scratch[dot];
		*breaches += sim->breach_count;
	}
	board_unlock(board, flags);
}

/* "add MODEL OPTION..." */
int panel_add(struct request *request)
{
	const struct sim_model *const *model = models;
	char options[sizeof_field(struct sim, options) + 1] = "";
	struct board *board = request->board;
	struct panel *panel;
	unsigned long flags;
	int i, err;

	while (*model && strcmp((*model)->name, request->argv[1]))
		model++;
	if (!*model)
		return refuse(request, "there is no model '%s'", request->argv[1]);
	if (board->panel_count == MAX_PANELS)
		return refuse(request, "a board takes %d panels", MAX_PANELS);
	for (i = 2; i < request->argc; i++) {
		size_t length = strlen(options);

		snprintf(options + length, sizeof(options) - length, "%s ", request->argv[i]);
	}

	panel = sim_alloc(sizeof(*panel));
	if (!panel)
		return -ENOMEM;
	err = sim_init(&panel->sim, *model, options);
	if (err) {
		refuse(request, "%s", panel->sim.error);
		panel_free(panel);
		return err;
	}
	panel->vcc_line = LINE_HIGH;
	panel->vlcd_line = LINES;
	panel->clock_line = LINE_NONE;
	board_sleep_until(EARLIEST_CONNECT_NS);

	flags = board_lock(board);
	board->panels[board->panel_count++] = panel;
	board_unlock(board, flags);
	sim_print(request->out, "width %u\nheight %u\n", panel->sim.width, panel->sim.height);
	return 0;
}

static int wire_pins(struct request *request, const char *name, char *lines)
{
	struct panel *panel = request->panel;
	const char *const *names = panel->sim.model->pins;
	int pin = match_string(names, -1, name), line, i;
	const char *word;

	if (pin < 0)
		return refuse(request, "%s has no pin '%s'", panel->sim.model->name, name);
	for (; (word = strsep(&lines, ",")); pin++) {
		bool inverted = *word == '!';

		if (!names[pin])
			return refuse(request, "%s has more lines than pins", name);
		line = parse_line(request, word + inverted);
		if (line < 0)
			return line;
		for (i = 0; i < LINES; i++)
			panel->pins[i] &= ~BIT(pin);
		panel->pins[line] |= BIT(pin);
		panel->inverted = (panel->inverted & ~BIT(pin)) | (u32)inverted << pin;
	}
	return 0;
}

static int wire(struct request *request)
{
	static const char *const names[] = { "VCC", "VLCD", "GPCLK" };
	struct panel *panel = request->panel;
	u8 *special[] = { &panel->vcc_line, &panel->vlcd_line, &panel->clock_line };
	int i, result;

	if (panel->connected && !panel->power_cut)
		return refuse(request, "the panel is connected already, and has power");
	for (i = 1; i < request->argc; i++) {
		char *lines = request->argv[i];
		const char *name = strsep(&lines, "=");
		int index = match_string(names, ARRAY_SIZE(names), name);

		if (!lines)
			return refuse(request, "expected PIN=LINE, not '%s'", name);
		result = index < 0 ? wire_pins(request, name, lines) : parse_line(request, lines);
		if (result < 0)
			return result;
		if (index >= 0)
			*special[index] = result;
	}
	if (panel->connected) {
		lines_update_owners(request->board);
		panel_update_pins(request->board, panel);
		lines_update_clocks(request->board);
		panel_update_power(request->board, panel);
	}
	return 0;
}

static int connect(struct request *request)
{
	struct board *board = request->board;
	struct panel *panel = request->panel;

	if (panel->connected)
		return refuse(request, "the panel is connected already");
	if (panel->vlcd_line == LINES)
		panel->vlcd_line = panel->vcc_line;
	panel->connected = true;
	panel->sim.switches.has_vcc_switch = panel->vcc_line < LINE_LOW ||
					     panel->vcc_line == LINE_SUPPLY;
	lines_update_owners(board);
	sim_advance(&panel->sim, board->now - POWERED_FOR_NS);
	panel_update_pins(board, panel);
	lines_update_clocks(board);
	panel_update_power(board, panel);
	sim_advance(&panel->sim, board->now);
	return 0;
}

static int set_power(struct request *request)
{
	static const char *const names[] = { "on", "off", NULL };
	int cut = parse_choice(request, request->argv[1], names);

	if (cut < 0)
		return cut;
	request->panel->power_cut = cut;
	sim_cut(&request->panel->sim, cut || request->panel->absent);
	return 0;
}

/* "unplug LEVEL" and "replug" */
static int set_absent(struct request *request)
{
	bool absent = request->argc > 1;
	u32 level = 0;

	if (absent && parse_number(request, request->argv[1], 0, 1, &level))
		return -EINVAL;
	request->panel->absent = absent;
	request->panel->absent_level = level;
	sim_cut(&request->panel->sim, absent || request->panel->power_cut);
	return 0;
}

static int take_snapshot(struct request *request)
{
	struct panel *panel = request->panel;
	struct sim_text out = { .buffer = panel->snapshot, .size = sizeof(panel->snapshot) };

	sim_state(&panel->sim, &out);
	sim_render(&panel->sim, panel->snapshot_dots);
	return 0;
}

/* "saved state" and "saved glass" */
static int print_saved(struct request *request)
{
	static const char *const names[] = { "state", "glass", NULL };
	int glass = parse_choice(request, request->argv[1], names);
	struct panel *panel = request->panel;
	struct sim_text *out = request->out;

	if (glass < 0)
		return glass;
	if (!panel->snapshot[0])
		return refuse(request, "no snapshot was taken");
	out->length = glass ? panel->sim.width * panel->sim.height : strlen(panel->snapshot);
	memcpy(out->buffer, glass ? (void *)panel->snapshot_dots : panel->snapshot, out->length);
	return 0;
}

static int print_state(struct request *request)
{
	sim_state(&request->panel->sim, request->out);
	return 0;
}

/* For panel_settle(), which polls: this is far cheaper than printing the whole state. */
static int print_activity(struct request *request)
{
	const struct sim *sim = &request->panel->sim;

	sim_print(request->out, "%llu %llu %llu\n", sim->now - sim->last_edge,
		  sim->bytes[SIM_DATA] + sim->bytes[SIM_DATA_SAME], sim->bytes[SIM_READ]);
	return 0;
}

static int print_breaches(struct request *request)
{
	sim_breaches(&request->panel->sim, request->out);
	return 0;
}

static int print_log(struct request *request)
{
	sim_log(&request->panel->sim, request->out);
	return 0;
}

static int print_glass(struct request *request)
{
	struct sim *sim = &request->panel->sim;

	if (request->out->size < SIM_MAX_DOTS)
		return refuse(request, "the glass does not fit the reply");
	sim_render(sim, (u8 *)request->out->buffer);
	request->out->length = sim->width * sim->height;
	return 0;
}

static int print_art(struct request *request)
{
	struct sim *sim = &request->panel->sim;
	struct sim_text *out = request->out;
	unsigned int i;

	sim_render(sim, sim->scratch);
	for (i = 0; i < sim->width * sim->height; i++)
		sim_print(out, (i + 1) % sim->width ? "%c" : "%c\n", sim->scratch[i] ? '#' : '.');
	return 0;
}

int panel_pass_on(struct request *request)
{
	struct sim *sim = &request->panel->sim;
	char text[COMMAND_SIZE];

	if (request_join(request, 0, text))
		return -EINVAL;
	return sim_command(sim, text) ? refuse(request, "%s", sim->error) : 0;
}

const struct command panel_commands[] = {
	{ "wire",	1, MAX_WORDS,	false,	wire },
	{ "connect",	1, 1,		false,	connect },
	{ "power",	2, 2,		false,	set_power },
	{ "unplug",	2, 2,		false,	set_absent },
	{ "replug",	1, 1,		false,	set_absent },
	{ "snapshot",	1, 1,		false,	take_snapshot },
	{ "at",		3, MAX_WORDS,	false,	request_delay },
	{ "asleep",	3, MAX_WORDS,	false,	request_delay },
	{ "saved",	2, 2,		true,	print_saved },
	{ "state",	1, 1,		false,	print_state },
	{ "activity",	1, 1,		false,	print_activity },
	{ "breaches",	1, 1,		false,	print_breaches },
	{ "log",	1, 1,		false,	print_log },
	{ "glass",	1, 1,		false,	print_glass },
	{ "art",	1, 1,		false,	print_art },
	{}
};
