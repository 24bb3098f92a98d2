// SPDX-License-Identifier: GPL-2.0-only
/*
 * Raises each wire in turn, for a multimeter. Only that wire is an output, and the Pi's weak pulls
 * hold the others. So two wires that touch do no harm, and can be found by reading them back. Nor
 * is a module harmed that was left plugged in by mistake: an HD61202 never sees R/W and E high
 * together, and a uPD7228 with no clock is out of reset for only a few seconds.
 */
#include <ctype.h>

#include "lines.h"

#define DC_LIMIT_S 10

struct walk {
	const struct wiring *wiring;
	/* The lines between two steps. The supply's switch is an output once it has been tested. */
	struct line_setting rest;
	unsigned int faults;
};

static uint32_t bit_of(const struct wire *wire)
{
	return 1U << wire->pin;
}

static bool rests_high(const struct wiring *wiring, const struct wire *wire)
{
	return header_has_i2c_pull_up(wire->pin) || wire_pull(wiring, wire) == PULL_UP ||
	       (wire->flags & WIRE_RESTS_HIGH && wire->flags & WIRE_CRITICAL);
}

/* These steps would put DC on the glass of a module that has no clock. */
static bool is_timed(const struct wiring *wiring, const struct wire *wire)
{
	return wiring_is(wiring, "upd7228*") && (carries(wire, "RESET") || carries(wire, "VLCD"));
}

static const char *high_voltage(const struct wiring *wiring, const struct wire *wire)
{
	enum route route = wire_route(wiring, wire);
	bool is_shifted = route == ROUTE_BUFFER || route == ROUTE_RESET_TRANSISTOR;

	return wiring_is_5_volt(wiring) && (is_shifted || carries(wire, "power")) ? RAIL_5V :
										   RAIL_3V3;
}

static const char *place_to_measure(const struct wire *wire)
{
	if (carries(wire, "power"))
		return "The module's supply pin";
	if (wire->flags & WIRE_SWITCH)
		return format("The Pi's end of the %s transistor's resistor", wire->signal);
	return wire->signal;
}

static const char *describe(const struct wire *wire)
{
	return format("%s (GPIO %u, pin %u)", wire->signal, wire->pin, header_pin(wire->pin));
}

/* The first letter of the next line of input, or 'q' at its end. */
static int read_answer(void)
{
	char *line = NULL, letter;
	size_t size;

	fflush(stdout);
	if (getline(&line, &size, stdin) < 0)
		return 'q';
	letter = line[strspn(line, " \t")];
	free(line);
	return tolower((unsigned char)letter);
}

static void report_followers(struct walk *walk, const struct wire *wire, uint32_t moved)
{
	for (const struct wire *other = walk->wiring->wires; other->signal; other++) {
		/* R/W turns the transceiver round, which then drives the data lines. */
		if (carries(wire, "R/W") && wire_route(walk->wiring, other) == ROUTE_TRANSCEIVER)
			continue;
		if (other != wire && moved & bit_of(other)) {
			printf("FAULT: %s touches %s.\n", describe(wire), describe(other));
			walk->faults++;
		}
	}
}

/* Drives the wire away from its resting level. Returns false if the wire does not follow. */
static bool drive(struct walk *walk, const struct wire *wire)
{
	uint32_t bit = bit_of(wire), before, moved;

	lines_rest(walk->rest);
	before = lines_read();
	if ((before ^ walk->rest.high) & bit) {
		printf("FAULT: something holds %s %s.\n", describe(wire),
		       before & bit ? "high" : "low");
		return false;
	}
	lines_flip(wire->pin, is_timed(walk->wiring, wire) ? DC_LIMIT_S : 0);
	moved = lines_read() ^ before;
	if (!(moved & bit)) {
		lines_rest(walk->rest);
		printf("FAULT: %s is shorted to %s.\n", describe(wire),
		       before & bit ? "a supply" : "ground");
		return false;
	}
	report_followers(walk, wire, moved);
	return true;
}

/* Returns false if the owner wants to stop, or if the supply cannot be switched on. */
static bool test_wire(struct walk *walk, const struct wire *wire)
{
	const struct wiring *wiring = walk->wiring;
	bool goes_high = !(walk->rest.high & bit_of(wire));
	int answer;

	do {
		if (!drive(walk, wire)) {
			walk->faults++;
			return !carries(wire, "power");
		}
		printf("GPIO %u, pin %u: %s should read %s", wire->pin, header_pin(wire->pin),
		       place_to_measure(wire), goes_high ? high_voltage(wiring, wire) : "0 V");
		if (is_timed(wiring, wire))
			printf(" for %d seconds", DC_LIMIT_S);
		printf(".\n");
		answer = read_answer();
	} while (answer == 'a');

	/* The buffers are on the switched supply, so the other steps need it. */
	if (carries(wire, "power")) {
		walk->rest.outputs |= bit_of(wire);
		walk->rest.high |= bit_of(wire);
	}
	return answer != 'q';
}

static bool test_wires(struct walk *walk)
{
	const struct wire *power = wiring_find(walk->wiring, "power");

	if (power && !test_wire(walk, power))
		return false;
	for (const struct wire *wire = walk->wiring->wires; wire->signal; wire++) {
		if (wire->is_input)
			printf("%s is an input of the Pi, so it is not tested.\n", describe(wire));
		else if (wire != power && !test_wire(walk, wire))
			return false;
	}
	return true;
}

static bool module_is_out(void)
{
	puts("This raises each wire in turn, so that you can follow it with a multimeter.\n"
	     "The module must be out of its socket. If it is still in, do not pull it now:\n"
	     "answer no, shut down, unplug the Pi, take the module out, and start again.\n"
	     "Is the module out? (yes or no)");
	return read_answer() == 'y';
}

int wiring_raise_pins(const struct wiring *wiring)
{
	struct walk walk = { .wiring = wiring };
	const char *error;
	uint32_t gpios = 0;
	bool finished;

	for (const struct wire *wire = wiring->wires; wire->signal; wire++) {
		if (wire->is_input || wire->on_expander)
			continue;
		gpios |= bit_of(wire);
		walk.rest.high |= rests_high(wiring, wire) ? bit_of(wire) : 0;
	}
	error = wiring->wires[0].flags & WIRE_I2C ?
		"an I2C panel has no GPIO to raise. 'sudo retrolcd doctor' tests its wires." :
		lines_check(gpios);
	if (error) {
		warnx("%s", error);
		return EXIT_FAILURE;
	}
	if (!module_is_out()) {
		puts("No pin was touched.");
		return EXIT_FAILURE;
	}

	puts("\nHold the black probe on ground, and the red probe on the socket's contacts.\n"
	     "Take care that a probe never touches two contacts, and move no wire.\n"
	     "Type Enter for the next wire, a for the same wire again, or q to stop.\n");
	lines_take(gpios, walk.rest);
	finished = test_wires(&walk);
	lines_release();

	puts(finished ? "\nThat was the last wire." : "\nStopped.");
	puts("Shut down and unplug the Pi before you mend a wire or put the module back.");
	return walk.faults ? EXIT_FAILURE : EXIT_SUCCESS;
}
