/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A wiring diagram as an electrical circuit. It is read from the text that an owner would solder
 * by, and shares no code with the command that prints that text. Only steady voltages are
 * computed: a capacitor is an open wire.
 */
#ifndef SIM_CIRCUIT_H
#define SIM_CIRCUIT_H

#include <stdio.h>

#include "../../lib/check.h"

#define CIRCUIT_MAX_NETS	96
#define CIRCUIT_MAX_RESISTORS	96
#define CIRCUIT_MAX_PARTS	8
#define CIRCUIT_PART_PINS	24
#define CIRCUIT_NAME_SIZE	24

/* The host's lines: the header's GPIOs, and then an MCP23017's pins. */
#define CIRCUIT_GPIOS		28
#define CIRCUIT_LINES		(CIRCUIT_GPIOS + 16)

enum { NET_GROUND, NET_5V, NET_3V3 };

enum net_owner { OWNER_NONE, OWNER_MODULE, OWNER_EXPANDER };

struct net {
	char name[CIRCUIT_NAME_SIZE];
	enum net_owner owner;
};

/* A box in the diagram. */
struct part {
	char kind[CIRCUIT_NAME_SIZE];
	unsigned int pin_count;
	struct {
		char name[CIRCUIT_NAME_SIZE];
		int net;
	} pins[CIRCUIT_PART_PINS];
};

struct circuit {
	char overlay[32], line[256];
	unsigned int net_count, resistor_count, part_count;
	struct net nets[CIRCUIT_MAX_NETS];
	struct {
		int a, b;
		double ohms;
	} resistors[CIRCUIT_MAX_RESISTORS];
	struct part parts[CIRCUIT_MAX_PARTS];
	/* The net of each line, or -1. Its arrows tell whether the host only reads the line. */
	int line_nets[CIRCUIT_LINES];
	bool is_input[CIRCUIT_LINES];
	bool has_reset_capacitor;
};

enum line_drive { LINE_FLOATS, LINE_PULLED_DOWN, LINE_PULLED_UP, LINE_IS_LOW, LINE_IS_HIGH };

/* What the Pi and the module are doing. */
struct conditions {
	bool has_3v3;
	enum line_drive lines[CIRCUIT_LINES];
	/* Whether an input that nothing drives reads as high. */
	bool drifts_high;
	/* A pattern: the module drives those of its outputs high that it can. NULL for none. */
	const char *high_outputs;
};

struct voltages {
	/* With floating nets at 0 V, and with floating nets where they have drifted to. */
	double firm[CIRCUIT_MAX_NETS], seen[CIRCUIT_MAX_NETS];
};

/* read.c */

/* Reads the output of "retrolcd wiring", and checks the numbers of the header's pins. */
void circuit_read(struct circuit *circuit, const char *text);
/* The net of one of the module's pins, or -1. */
int circuit_pin(const struct circuit *circuit, const char *name);
int circuit_net(const struct circuit *circuit, const char *name, enum net_owner owner);
/* The net on a pin of a part, or -1. */
int part_net(const struct part *part, const char *pin);
/* Whether @name matches one of @patterns, such as "hd61202*|upd7225". */
bool name_matches(const char *patterns, const char *name);
/* What is on the header's pin 1, 2 and so on. */
extern const char *const circuit_header[40];

/* solve.c */

void circuit_solve(const struct circuit *circuit, const struct conditions *conditions,
		   struct voltages *voltages);
int circuit_supply(const struct circuit *circuit);
/* The level that the module sees on a pin. An unwired pin is low. */
bool circuit_pin_is_high(const struct circuit *circuit, const struct voltages *voltages,
			 const char *name);

/* rules.c */

/* The lines as a Pi leaves them while it boots, or while it is halted with no 3.3 V. */
void conditions_without_driver(struct conditions *conditions, bool has_3v3);
/*
 * Returns "" or the first rule that is broken, as "rule: detail". The module's outputs and the
 * floating inputs are tried at each level. With @running, the logic levels are judged too.
 */
const char *circuit_judge(const struct circuit *circuit, struct conditions conditions,
			  bool running);
bool circuit_has_drive_voltage(const struct circuit *circuit, const struct voltages *voltages);

/* trace.c */

/* The line that works the load switch, or -1. */
int circuit_power_line(const struct circuit *circuit);
/* The line that a pin of the module follows, or -1. */
int circuit_pin_line(const struct circuit *circuit, const char *name);
/* The name of a line on the simulated board. */
const char *circuit_line_name(unsigned int line);
/* The circuit as the simulated board's wiring, its commands, and the model's options. */
void circuit_trace(const struct circuit *circuit, FILE *wiring, FILE *board, FILE *options);

#endif
