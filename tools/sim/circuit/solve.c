// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds each net's voltage by nodal analysis. A diode, a transistor or a buffer is linear in each
 * of its few states. So the parts take their states from the last solution, and the circuit is
 * solved again until no voltage changes. No pin has a clamp diode: rules.c reports any voltage
 * that would make one conduct.
 */
#include <math.h>
#include <stdlib.h>

#include "circuit.h"

#define MAX_ROUNDS	40
#define SETTLED_VOLTS	0.001

#define RAIL_5V_VOLTS	5.1
#define RAIL_3V3_VOLTS	3.3
#define VEE_VOLTS	-5.0
#define DIODE_VOLTS	0.6
#define LOGIC_VOLTS	1.4		/* where a TTL input or an enable switches */
#define DRIFT_VOLTS	3.0

#define RAIL_OHMS	0.01
#define SWITCH_OHMS	0.1
#define OUTPUT_OHMS	25
#define DIODE_OHMS	25
#define DISCHARGE_OHMS	1000
#define POT_OHMS	5000		/* from each end to the wiper */
#define SHIFTER_OHMS	10000
#define PI_PULL_OHMS	50000
#define LEAK_OHMS	1e8
#define GAIN		100

#define BUFFER_PINS	20

/* The right-hand sides: the currents into each net from sources, and from a leak to 1 V. */
enum { SOURCES = CIRCUIT_MAX_NETS, LEAKS, COLUMNS };

struct solver {
	const struct circuit *circuit;
	const struct conditions *conditions;
	struct voltages *last;
	double matrix[CIRCUIT_MAX_NETS][COLUMNS];
};

static double volts(const struct solver *solver, int net)
{
	return net < 0 ? 0 : solver->last->seen[net];
}

/* A current of (V(@plus) - V(@minus) - @offset) / @ohms flows from net @from to net @to. */
static void add_current(struct solver *solver, int from, int to, int plus, int minus,
			double offset, double ohms)
{
	if (from < 0 || to < 0 || plus < 0 || minus < 0)
		return;
	solver->matrix[from][plus] += 1 / ohms;
	solver->matrix[from][minus] -= 1 / ohms;
	solver->matrix[from][SOURCES] += offset / ohms;
	solver->matrix[to][plus] -= 1 / ohms;
	solver->matrix[to][minus] += 1 / ohms;
	solver->matrix[to][SOURCES] -= offset / ohms;
}

static void add_resistor(struct solver *solver, int a, int b, double ohms)
{
	add_current(solver, a, b, a, b, 0, ohms);
}

static void add_source(struct solver *solver, int net, double level, double ohms)
{
	solver->matrix[net][net] += 1 / ohms;
	solver->matrix[net][SOURCES] += level / ohms;
}

/* Returns whether it conducts. */
static bool add_diode(struct solver *solver, int anode, int cathode)
{
	if (anode < 0 || cathode < 0 || volts(solver, anode) - volts(solver, cathode) < DIODE_VOLTS)
		return false;
	add_current(solver, anode, cathode, anode, cathode, DIODE_VOLTS, DIODE_OHMS);
	return true;
}

static void add_npn(struct solver *solver, const struct part *part)
{
	int base = part_net(part, "base"), emitter = part_net(part, "emitter");
	int collector = part_net(part, "collector");

	/* An open base does not drift high enough to conduct. */
	add_resistor(solver, base, emitter, LEAK_OHMS / 10);
	if (add_diode(solver, base, emitter))
		add_current(solver, collector, emitter, base, emitter, DIODE_VOLTS,
			    (double)DIODE_OHMS / GAIN);
	if (add_diode(solver, base, collector))
		add_current(solver, emitter, collector, base, collector, DIODE_VOLTS,
			    (double)DIODE_OHMS / GAIN);
}

static int numbered_net(const struct part *part, int pin)
{
	char name[16];

	snprintf(name, sizeof(name), "%d", pin);
	return part_net(part, name);
}

static bool is_high(const struct solver *solver, const struct part *part, int pin)
{
	CHECK_MSG(numbered_net(part, pin) >= 0, "pin %d of the %s is open", pin, part->kind);
	return volts(solver, numbered_net(part, pin)) > LOGIC_VOLTS;
}

/* A '541 has enables on pins 1 and 19. A '245 has its direction on pin 1. */
static void add_buffer(struct solver *solver, const struct part *part)
{
	bool is_transceiver = strstr(part->kind, "245");
	bool reversed = is_transceiver && !is_high(solver, part, 1);

	if (!is_high(solver, part, 20) || is_high(solver, part, 10) || is_high(solver, part, 19) ||
	    (!is_transceiver && is_high(solver, part, 1)))
		return;
	for (int pin = 2; pin <= 9; pin++) {
		int input = reversed ? BUFFER_PINS - pin : pin;
		int rail = numbered_net(part, is_high(solver, part, input) ? 20 : 10);

		add_resistor(solver, numbered_net(part, BUFFER_PINS - input), rail, OUTPUT_OHMS);
	}
}

/* Each channel is a MOSFET with its gate on LV, and two pull-ups. */
static void add_i2c_shifter(struct solver *solver, const struct part *part)
{
	static const char *const channels[][2] = { { "LV1", "HV1" }, { "LV2", "HV2" } };
	int gate = part_net(part, "LV");

	for (size_t i = 0; i < ARRAY_SIZE(channels); i++) {
		int low = part_net(part, channels[i][0]), high = part_net(part, channels[i][1]);

		add_resistor(solver, low, gate, SHIFTER_OHMS);
		add_resistor(solver, high, part_net(part, "HV"), SHIFTER_OHMS);
		add_diode(solver, low, high);
		if (volts(solver, gate) - volts(solver, low) > LOGIC_VOLTS)
			add_resistor(solver, low, high, OUTPUT_OHMS);
	}
}

static void add_part(struct solver *solver, const struct part *part)
{
	int input = part_net(part, "IN"), output = part_net(part, "OUT");

	if (name_matches("74*541|74LVC245", part->kind)) {
		add_buffer(solver, part);
	} else if (name_matches("* NPN", part->kind)) {
		add_npn(solver, part);
	} else if (name_matches("I2C shifter", part->kind)) {
		add_i2c_shifter(solver, part);
	} else if (name_matches("load switch", part->kind)) {
		if (volts(solver, part_net(part, "EN")) > LOGIC_VOLTS)
			add_resistor(solver, input, output, SWITCH_OHMS);
		else
			add_resistor(solver, output, NET_GROUND, DISCHARGE_OHMS);
	} else if (name_matches("* V LDO", part->kind)) {
		add_source(solver, output, fmin(atof(part->kind), volts(solver, input)), RAIL_OHMS);
	} else if (name_matches("pot*", part->kind)) {
		add_resistor(solver, part_net(part, "end 1"), part_net(part, "wiper"), POT_OHMS);
		add_resistor(solver, part_net(part, "end 2"), part_net(part, "wiper"), POT_OHMS);
	} else {
		/* A MOSFET only switches the backlight, and its gate takes no current. */
		CHECK_MSG(name_matches("N-MOSFET", part->kind), "what is a %s?", part->kind);
	}
}

static void add_lines(struct solver *solver)
{
	const struct circuit *circuit = solver->circuit;

	for (unsigned int line = 0; line < CIRCUIT_LINES; line++) {
		enum line_drive drive = solver->conditions->lines[line];
		int supply = line < CIRCUIT_GPIOS ? NET_3V3 :
			     circuit_net(circuit, "VDD", OWNER_EXPANDER);

		if (drive != LINE_FLOATS)
			add_resistor(solver, circuit->line_nets[line],
				     drive == LINE_PULLED_UP || drive == LINE_IS_HIGH ? supply :
				     NET_GROUND, drive >= LINE_IS_LOW ? OUTPUT_OHMS : PI_PULL_OHMS);
	}
}

int circuit_supply(const struct circuit *circuit)
{
	return circuit_pin(circuit, name_matches("hd66728*", circuit->overlay) ? "Vcc" : "VDD");
}

bool circuit_pin_is_high(const struct circuit *circuit, const struct voltages *voltages,
			 const char *name)
{
	int net = circuit_pin(circuit, name);

	return net >= 0 && voltages->seen[net] > LOGIC_VOLTS;
}

/* The pins that the module may be driving now. */
static const char *module_outputs(const struct solver *solver)
{
	const struct circuit *circuit = solver->circuit;

	if (name_matches("hd61202*", circuit->overlay))
		return circuit_pin_is_high(circuit, solver->last, "R/W") &&
		       circuit_pin_is_high(circuit, solver->last, "E") ? "DB?" : "";
	if (name_matches("upd7228*", circuit->overlay))
		return circuit_pin_is_high(circuit, solver->last, "RESET") ? "" : "BUSY|SI|D?";
	return "BUSY|IRQ|SDA";
}

static void add_module(struct solver *solver)
{
	const struct circuit *circuit = solver->circuit;
	const char *outputs = module_outputs(solver), *wanted = solver->conditions->high_outputs;
	int supply = circuit_supply(circuit);

	if (volts(solver, supply) < LOGIC_VOLTS)
		return;
	if (circuit_pin(circuit, "VEE") >= 0)
		add_source(solver, circuit_pin(circuit, "VEE"), VEE_VOLTS, OUTPUT_OHMS);
	for (unsigned int net = 0; wanted && net < circuit->net_count; net++)
		if (circuit->nets[net].owner == OWNER_MODULE &&
		    name_matches(outputs, circuit->nets[net].name) &&
		    name_matches(wanted, circuit->nets[net].name))
			add_resistor(solver, net, supply, OUTPUT_OHMS);
}

static void build_matrix(struct solver *solver)
{
	const struct circuit *circuit = solver->circuit;

	memset(solver->matrix, 0, circuit->net_count * sizeof(*solver->matrix));
	for (unsigned int net = 0; net < circuit->net_count; net++) {
		solver->matrix[net][net] = 1 / LEAK_OHMS;
		solver->matrix[net][LEAKS] = 1 / LEAK_OHMS;
	}
	add_source(solver, NET_GROUND, 0, RAIL_OHMS);
	add_source(solver, NET_5V, RAIL_5V_VOLTS, RAIL_OHMS);
	add_source(solver, NET_3V3, solver->conditions->has_3v3 ? RAIL_3V3_VOLTS : 0, RAIL_OHMS);
	for (unsigned int i = 0; i < circuit->resistor_count; i++)
		add_resistor(solver, circuit->resistors[i].a, circuit->resistors[i].b,
			     circuit->resistors[i].ohms);
	for (unsigned int i = 0; i < circuit->part_count; i++)
		add_part(solver, &circuit->parts[i]);
	add_lines(solver);
	add_module(solver);
}

/* Gauss-Jordan elimination. Each net has a leak, so no pivot is zero. */
static void eliminate(struct solver *solver)
{
	unsigned int count = solver->circuit->net_count;

	/* The rails come last, or their many neighbours would fill the matrix. */
	for (unsigned int pivot = count; pivot--;) {
		const double *source = solver->matrix[pivot];

		for (unsigned int net = 0; net < count; net++) {
			double *row = solver->matrix[net], factor;

			if (net == pivot || !row[pivot])
				continue;
			factor = row[pivot] / source[pivot];
			for (unsigned int column = 0; column <= pivot; column++)
				row[column] -= factor * source[column];
			row[SOURCES] -= factor * source[SOURCES];
			row[LEAKS] -= factor * source[LEAKS];
		}
	}
}

/* Returns whether the voltages are those of the round before. */
static bool take_solution(struct solver *solver)
{
	double drift = solver->conditions->drifts_high ? DRIFT_VOLTS : 0;
	bool settled = true;

	for (unsigned int net = 0; net < solver->circuit->net_count; net++) {
		const double *row = solver->matrix[net];
		double firm = row[SOURCES] / row[net], seen = firm + drift * row[LEAKS] / row[net];

		settled &= fabs(seen - solver->last->seen[net]) < SETTLED_VOLTS;
		solver->last->firm[net] = firm;
		solver->last->seen[net] = seen;
	}
	return settled;
}

void circuit_solve(const struct circuit *circuit, const struct conditions *conditions,
		   struct voltages *voltages)
{
	static struct solver solver;
	unsigned int rounds = 0;

	solver.circuit = circuit;
	solver.conditions = conditions;
	solver.last = memset(voltages, 0, sizeof(*voltages));
	do {
		CHECK_MSG(rounds++ < MAX_ROUNDS, "the circuit does not settle");
		build_matrix(&solver);
		eliminate(&solver);
	} while (!take_solution(&solver));
}
