// SPDX-License-Identifier: GPL-2.0-only
/* The wires: who drives each line, and what the host and the panels then see. */
#include "board.h"

#define LAST_PULLED_UP	8

static const struct {
	u8 line, function, clock;
} clock_pins[] = {
	{ 4, FUNCTION_ALT0, 0 }, { 5, FUNCTION_ALT0, 1 }, { 6, FUNCTION_ALT0, 2 },
	{ 20, FUNCTION_ALT5, 0 }, { 21, FUNCTION_ALT5, 1 },
};

/* If two drives are equally strong, the low level wins. */
static u8 strongest(u8 a, u8 b)
{
	return max(a ^ 1, b ^ 1) ^ 1;
}

static u8 own_drive(const struct line *line)
{
	if (line->function == FUNCTION_OUT)
		return DRIVE_STRONG | line->latch;
	if (line->function == FUNCTION_ALT0 && line->peripheral)
		return line->peripheral;
	return line->outer_pull ?: line->inner_pull;
}

static inline u8 host_drive(struct board *board, const struct line *line)
{
	const struct line *twin = &board->lines[line->twin];
	u8 drive = own_drive(line), stuck = line->stuck ?: twin->stuck;

	if (twin != line)
		drive = strongest(drive, own_drive(twin));
	return stuck ? (drive & ~1) | (stuck & 1) : drive;
}

static bool supply_is_on(struct board *board, unsigned int line)
{
	return board->lines[board->lines[line].wire].level & 1;
}

void panel_update_power(struct board *board, struct panel *panel)
{
	sim_switch(&panel->sim, supply_is_on(board, panel->vcc_line),
		   supply_is_on(board, panel->vlcd_line));
}

/*
 * Call after a GPIO is requested or freed. A pin behind an inverter does not count as the
 * driver's.
 */
void lines_update_owners(struct board *board)
{
	u64 lines = board->requested | GENMASK_ULL(LINE_LOW - 1, LINE_EXPANDER);
	unsigned int i, line;

	if (board->providers[PROVIDER_SPI])
		lines &= ~(BIT_ULL(LINE_CE0) | BIT_ULL(LINE_CE1));
	for (i = 0; i < board->panel_count; i++) {
		struct panel *panel = board->panels[i];
		u32 pins = 0;

		for (line = 0; line < LINE_LOW; line++)
			if (lines >> line & 1)
				pins |= panel->pins[line];
		panel->sim.switches.owned = pins & ~panel->inverted;
	}
}

static void set_pins(struct panel *panel, u32 pins, enum sim_level level)
{
	for (; pins; pins &= pins - 1) {
		unsigned int pin = __ffs(pins);

		sim_set_pin(&panel->sim, pin, level ^ (panel->inverted >> pin & 1));
	}
}

void panel_update_pins(struct board *board, struct panel *panel)
{
	const struct line *line;

	for (line = board->lines; line < board->lines + LINES; line++)
		set_pins(panel, panel->pins[line->wire], line->level);
}

void line_deliver(struct board *board, unsigned int line, enum sim_level level)
{
	unsigned int wire = board->lines[line].wire, i;

	for (i = 0; i < board->panel_count; i++) {
		struct panel *panel = board->panels[i];

		if (!panel->connected)
			continue;
		set_pins(panel, panel->pins[wire], level);
		if (wire == panel->vcc_line || wire == panel->vlcd_line)
			panel_update_power(board, panel);
	}
}

static bool edge_is_lost(struct board *board, struct line *line, bool edge)
{
	if (edge && line->losing) {
		line->losing = false;
	} else if (edge && line->lose_in && (line->level & 1) != line->idle_level &&
		   !--line->lose_in) {
		line->losing = true;
		board->count.faults++;
	}
	return line->losing;
}

static void update_one(struct board *board, unsigned int index)
{
	struct line *line = &board->lines[index];
	u8 drive = host_drive(board, line);
	enum sim_level level = (drive < DRIVE_STRONG ? SIM_WEAK_LOW : SIM_LOW) + (drive & 1);
	bool edge = (level ^ line->level) & 1;

	if (level == line->level)
		return;
	line->level = level;
	line->rises += edge & level;
	if (!edge_is_lost(board, line, edge))
		line_deliver(board, index, level);
}

/* Call after any change to what drives the line. */
void line_update(struct board *board, unsigned int line)
{
	update_one(board, line);
	if (board->lines[line].twin != line)
		update_one(board, board->lines[line].twin);
}

/* Returns the strongest of @drive and the panels' drives on the line. */
static u8 add_panels(struct board *board, unsigned int line, u8 drive)
{
	unsigned int wire = board->lines[line].wire, drivers = 0, i;

	for (i = 0; i < board->panel_count; i++) {
		const struct panel *panel = board->panels[i];
		u32 driven = panel->pins[wire] & panel->sim.out_driven;
		u32 low = driven & ~(panel->sim.out_levels ^ panel->inverted);

		if (driven) {
			drive = strongest(drive, DRIVE_STRONG + !low);
			drivers++;
		} else if (panel->absent && panel->pins[wire] && drive < DRIVE_STRONG) {
			drive = DRIVE_RESISTOR | panel->absent_level;
		}
	}
	if (drivers > 1)
		board_breach(board, "contention", "%u panels drive line %u", drivers, line);
	return drive;
}

bool line_read(struct board *board, unsigned int index)
{
	const struct line *line = &board->lines[index];
	u8 drive = host_drive(board, line);

	if (line->stuck || board->lines[line->twin].stuck)
		return drive & 1;
	drive = add_panels(board, index, drive);
	if (line->twin != index)
		drive = add_panels(board, line->twin, drive);
	return drive & 1;
}

static u32 clock_on_line(struct board *board, unsigned int line)
{
	unsigned int i;

	if (board->pi_state != PI_RUNNING)
		return 0;
	for (i = 0; i < ARRAY_SIZE(clock_pins); i++)
		if (clock_pins[i].line == line && !board->lines[line].stuck &&
		    clock_pins[i].function == board->lines[line].function)
			return board->clock_hz[clock_pins[i].clock];
	return 0;
}

void lines_update_clocks(struct board *board)
{
	unsigned int i;

	for (i = 0; i < board->panel_count; i++) {
		struct panel *panel = board->panels[i];

		if (panel->connected && panel->clock_line != LINE_NONE)
			sim_set_clock(&panel->sim, clock_on_line(board, panel->clock_line));
	}
}

void line_short(struct board *board, unsigned int a, unsigned int b)
{
	board->lines[a].twin = b;
	board->lines[b].twin = a;
	line_update(board, a);
}

void lines_heal(struct board *board)
{
	unsigned int i;

	for (i = 0; i < LINES; i++) {
		struct line *line = &board->lines[i];

		line->twin = i;
		line->wire = i;
		line->stuck = DRIVE_NONE;
		line->lose_in = 0;
		line->losing = false;
	}
	if (board->joined)
		line_short(board, LINE_MISO, LINE_MOSI);
	for (i = 0; i < LINES; i++)
		update_one(board, i);
	for (i = 0; i < board->panel_count; i++)
		if (board->panels[i]->connected)
			panel_update_pins(board, board->panels[i]);
	lines_update_clocks(board);
}

u8 line_boot_pull(unsigned int line)
{
	return DRIVE_INNER_PULL | (line <= LAST_PULLED_UP);
}

void lines_reset(struct board *board)
{
	struct line *lines = board->lines;
	unsigned int i;

	for (i = 0; i < GPIO_LINES; i++)
		lines[i].inner_pull = line_boot_pull(i);
	lines[LINE_CE0].latch = true;
	lines[LINE_CE1].latch = true;
	lines[LINE_LOW].function = FUNCTION_OUT;
	lines[LINE_HIGH].function = FUNCTION_OUT;
	lines[LINE_HIGH].latch = true;
	lines[LINE_PULLDOWN].outer_pull = DRIVE_OUTER_PULL;
	lines[LINE_PULLUP].outer_pull = DRIVE_OUTER_PULL | 1;
	lines[LINE_SUPPLY].function = FUNCTION_OUT;
	lines[LINE_3V3].function = FUNCTION_OUT;
	lines[LINE_3V3].latch = true;
	lines_heal(board);
	for (i = 0; i < LINES; i++)
		lines[i].rises = 0;
}
