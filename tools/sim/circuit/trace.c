// SPDX-License-Identifier: GPL-2.0-only
/* Finds out what each line does, as one would with a meter, and tells the simulated board. */
#include "circuit.h"

#define FIVE_VOLT_SUPPLY	4.0
#define HIGH_VOLTS		1.4
/* 10 kOhm and 1 uF. */
#define RC_RESET_US		10000

/* The model's names for a diagram's pins. Any other logic pin has the same name in both. */
static const struct {
	const char *overlays, *pin, *model_pin;
} model_pins[] = {
	{ "*", "V*|GND|IM*|LED?|PORT?|backlight switch", NULL },
	{ "*", "D/I", "RS" }, { "*", "R/W", "RW" }, { "*", "C/D", "CD" },
	{ "upd*", "CS|CS1", "CS0" }, { "upd*", "CS2", "CS1" }, { "upd*", "CS3", "CS2" },
	{ "upd*", "CS4", "CS3" },
	{ "upd7228*", "SI", "D0" }, { "upd7228*", "STB", "SCK" }, { "upd*", "CLOCK", "GPCLK" },
	{ "upd7228*", "ladder", "VLCD" },
};

static const char *model_pin(const struct circuit *circuit, const char *pin)
{
	for (size_t i = 0; i < ARRAY_SIZE(model_pins); i++)
		if (name_matches(model_pins[i].overlays, circuit->overlay) &&
		    name_matches(model_pins[i].pin, pin))
			return model_pins[i].model_pin;
	return name_matches("DB?", pin) ? test_format("D%s", pin + 2) : pin;
}

const char *circuit_line_name(unsigned int line)
{
	return line < CIRCUIT_GPIOS ? test_format("%u", line) :
				      test_format("mcp%u", line - CIRCUIT_GPIOS);
}

int circuit_power_line(const struct circuit *circuit)
{
	for (unsigned int i = 0; i < circuit->part_count; i++)
		for (unsigned int line = 0; line < CIRCUIT_LINES; line++)
			if (circuit->line_nets[line] >= 0 &&
			    circuit->line_nets[line] == part_net(&circuit->parts[i], "EN"))
				return line;
	return -1;
}

/* The module is on, and the host drives every other output low. */
static struct conditions all_low(const struct circuit *circuit)
{
	struct conditions conditions = { .has_3v3 = true };
	int power = circuit_power_line(circuit);

	for (int line = 0; line < CIRCUIT_LINES; line++)
		if (!circuit->is_input[line])
			conditions.lines[line] = line == power ? LINE_IS_HIGH : LINE_IS_LOW;
	return conditions;
}

static bool differs(const struct voltages *one, const struct voltages *other, int net)
{
	return (one->seen[net] > HIGH_VOLTS) != (other->seen[net] > HIGH_VOLTS);
}

/* For each net, the line that changes it, or -1. */
static void find_sources(const struct circuit *circuit, int *sources, struct voltages *low)
{
	struct conditions conditions = all_low(circuit);
	struct voltages high;

	memset(sources, -1, CIRCUIT_MAX_NETS * sizeof(*sources));
	circuit_solve(circuit, &conditions, low);
	for (unsigned int line = 0; line < CIRCUIT_LINES; line++) {
		if (circuit->line_nets[line] < 0 || conditions.lines[line] != LINE_IS_LOW)
			continue;
		conditions.lines[line] = LINE_IS_HIGH;
		circuit_solve(circuit, &conditions, &high);
		conditions.lines[line] = LINE_IS_LOW;
		for (unsigned int net = 0; net < circuit->net_count; net++)
			if (differs(low, &high, net))
				sources[net] = line;
	}
}

int circuit_pin_line(const struct circuit *circuit, const char *name)
{
	int sources[CIRCUIT_MAX_NETS], net = circuit_pin(circuit, name);
	struct voltages low;

	if (net < 0)
		return -1;
	find_sources(circuit, sources, &low);
	return sources[net];
}

/* The input of the host that is high while the module drives this pin high, or -1. */
static int find_reader(const struct circuit *circuit, const char *pin)
{
	struct conditions conditions = all_low(circuit);
	struct voltages high;

	conditions.high_outputs = pin;
	circuit_solve(circuit, &conditions, &high);
	for (unsigned int line = 0; line < CIRCUIT_LINES; line++)
		if (circuit->is_input[line] && high.seen[circuit->line_nets[line]] > HIGH_VOLTS)
			return line;
	return -1;
}

/* Whether the pin that follows this line stays high when the Pi has no 3.3 V. */
static bool outlives_3v3(const struct circuit *circuit, const int *sources, int line)
{
	struct conditions conditions = { .has_3v3 = false };
	struct voltages voltages;

	circuit_solve(circuit, &conditions, &voltages);
	for (unsigned int net = 0; net < circuit->net_count; net++)
		if (circuit->nets[net].owner == OWNER_MODULE && sources[net] == line)
			return voltages.seen[net] > HIGH_VOLTS;
	return false;
}

static void trace_pull(const struct circuit *circuit, const int *sources, int line, FILE *board)
{
	struct conditions conditions = all_low(circuit);
	int net = circuit->line_nets[line];
	struct voltages low, high;

	conditions.lines[line] = LINE_FLOATS;
	circuit_solve(circuit, &conditions, &low);
	conditions.drifts_high = true;
	circuit_solve(circuit, &conditions, &high);
	if (!differs(&low, &high, net))
		fprintf(board, "pull %s %s;", circuit_line_name(line),
			low.seen[net] < HIGH_VOLTS ? "down" :
			outlives_3v3(circuit, sources, line) ? "up5v" : "up");
}

static void trace_supplies(const struct circuit *circuit, const struct voltages *on, FILE *wiring,
			   FILE *options)
{
	int power = circuit_power_line(circuit), vci = circuit_pin(circuit, "Vci");

	if (power >= 0)
		fprintf(wiring, " VCC=%s", circuit_line_name(power));
	else if (on->firm[circuit_supply(circuit)] < FIVE_VOLT_SUPPLY)
		fputs(" VCC=3v3", wiring);
	if (vci >= 0)
		fprintf(options, " vci_mv=%.0f", 1000 * on->firm[vci]);
	if (circuit->has_reset_capacitor)
		fprintf(options, " rc_reset_us=%d", RC_RESET_US);
}

/* The model of an HD66728 takes its IM pins as options. */
static void trace_straps(const struct circuit *circuit, const struct voltages *on, FILE *options)
{
	bool parallel = circuit_pin_is_high(circuit, on, "IM1");
	bool im0 = circuit_pin_is_high(circuit, on, "IM0/ID");

	fprintf(options, " bus=%s four_bit=%d id=%d",
		!parallel ? "serial" : circuit_pin_is_high(circuit, on, "IM2") ? "80" : "68",
		parallel && im0, !parallel && im0);
}

void circuit_trace(const struct circuit *circuit, FILE *wiring, FILE *board, FILE *options)
{
	int sources[CIRCUIT_MAX_NETS];
	struct voltages low;

	find_sources(circuit, sources, &low);
	for (unsigned int net = 0; net < circuit->net_count; net++) {
		const char *name = circuit->nets[net].name, *pin = model_pin(circuit, name);
		int line = name_matches("BUSY|IRQ", name) ? find_reader(circuit, name) :
							    sources[net];

		if (circuit->nets[net].owner != OWNER_MODULE || !pin)
			continue;
		fprintf(wiring, " %s=%s", pin, line >= 0 ? circuit_line_name(line) :
			low.seen[net] > HIGH_VOLTS ? "high" : "low");
	}
	for (int line = 0; line < CIRCUIT_LINES; line++)
		if (circuit->line_nets[line] >= 0)
			trace_pull(circuit, sources, line, board);
	trace_supplies(circuit, &low, wiring, options);
	if (circuit_pin(circuit, "IM1") >= 0)
		trace_straps(circuit, &low, options);
}
