// SPDX-License-Identifier: GPL-2.0-only
/*
 * The limits of the Pi, the buffers and the chips, from their datasheets.
 *
 *   overvoltage  a pin is more than 0.3 V above its part's supply, or below ground
 *   fed          the same while that supply is off
 *   floating     a NEC chip that drives its glass has an open SCK, so noise may give it commands
 *   level        an input is neither low nor high
 */
#include "circuit.h"

#define MARGIN_VOLTS	0.3
#define SUPPLY_ON_VOLTS	1.0
#define TTL_LOW_VOLTS	0.8
#define TTL_HIGH_VOLTS	2.0
#define LAST_PULLED_UP	8

/* These pins of a module are no logic inputs. */
#define ANALOG_PINS	"VDD|Vcc|V0|VEE|VLC*|LED?|ladder|backlight switch"

struct judge {
	const struct circuit *circuit;
	struct voltages voltages;
	char breach[160];
};

void conditions_without_driver(struct conditions *conditions, bool has_3v3)
{
	*conditions = (struct conditions){ .has_3v3 = has_3v3 };
	for (unsigned int gpio = 0; has_3v3 && gpio < CIRCUIT_GPIOS; gpio++)
		conditions->lines[gpio] = gpio > LAST_PULLED_UP ? LINE_PULLED_DOWN : LINE_PULLED_UP;
}

static void breach(struct judge *judge, const char *rule, const char *pin, int net)
{
	if (!*judge->breach)
		snprintf(judge->breach, sizeof(judge->breach), "%s: %s is at %.1f V", rule, pin,
			 judge->voltages.firm[net]);
}

static void check_limit(struct judge *judge, const char *pin, int net, int supply)
{
	double level = judge->voltages.firm[net], top = judge->voltages.firm[supply];

	if (level > top + MARGIN_VOLTS || level < -MARGIN_VOLTS)
		breach(judge, top < SUPPLY_ON_VOLTS ? "fed" : "overvoltage", pin, net);
}

static void check_level(struct judge *judge, const char *pin, int net, double high_volts)
{
	double level = judge->voltages.firm[net];

	if (level > TTL_LOW_VOLTS && level < high_volts)
		breach(judge, "level", pin, net);
}

/* An HC or HCT part has a diode to its supply on each pin, and an AHCT part on its outputs. */
static void check_buffer(struct judge *judge, const struct part *part, bool running)
{
	int supply = part_net(part, "20");
	double high = name_matches("74HC5*", part->kind) ? 0.7 * judge->voltages.firm[supply] :
		      TTL_HIGH_VOLTS;

	for (unsigned int i = 0; i < part->pin_count; i++) {
		const char *pin = part->pins[i].name;
		bool is_output = name_matches("1[1-8]", pin);
		char name[64];

		snprintf(name, sizeof(name), "pin %s of the %s", pin, part->kind);
		if (name_matches(is_output ? "74HC*|74AHC*" : "74HC*", part->kind))
			check_limit(judge, name, part->pins[i].net, supply);
		if (running && !is_output)
			check_level(judge, name, part->pins[i].net, high);
	}
}

/* The least voltage that a pin takes as high. */
static double high_volts(const struct circuit *circuit, const struct net *net, double supply)
{
	if (net->owner == OWNER_EXPANDER || name_matches("SCK|STB", net->name))
		return 0.8 * supply;
	if (name_matches("hd61202*", circuit->overlay) && strcmp(net->name, "RST"))
		return TTL_HIGH_VOLTS;
	return 0.7 * supply;
}

static void check_pins(struct judge *judge, bool running)
{
	const struct circuit *circuit = judge->circuit;

	for (unsigned int i = 0; i < circuit->net_count; i++) {
		const struct net *net = &circuit->nets[i];
		int supply = net->owner == OWNER_MODULE ? circuit_supply(circuit) :
			     circuit_net(circuit, "VDD", OWNER_EXPANDER);

		if (!net->owner || name_matches(ANALOG_PINS, net->name))
			continue;
		check_limit(judge, net->name, i, name_matches("VSS|GND", net->name) ? NET_GROUND :
								      supply);
		if (running && strcmp(net->name, "Vci"))
			check_level(judge, net->name, i,
				    high_volts(circuit, net, judge->voltages.firm[supply]));
	}
}

bool circuit_has_drive_voltage(const struct circuit *circuit, const struct voltages *voltages)
{
	return voltages->firm[circuit_supply(circuit)] > SUPPLY_ON_VOLTS &&
	       !circuit_pin_is_high(circuit, voltages, "ladder");
}

/* The clock line is the buffer's output, so the two drifts tell whether its input floats. */
static void check_nec_clock_line(struct judge *judge, struct conditions conditions)
{
	const struct circuit *circuit = judge->circuit;
	const char *pin = circuit_pin(circuit, "STB") >= 0 ? "STB" : "SCK";
	bool resets_high = name_matches("upd7228*", circuit->overlay);
	struct voltages other;

	if (!circuit_has_drive_voltage(circuit, &judge->voltages) ||
	    circuit_pin_is_high(circuit, &judge->voltages, "RESET") == resets_high)
		return;
	conditions.drifts_high = !conditions.drifts_high;
	circuit_solve(circuit, &conditions, &other);
	if (circuit_pin_is_high(circuit, &other, pin) !=
	    circuit_pin_is_high(circuit, &judge->voltages, pin))
		breach(judge, "floating", pin, circuit_pin(circuit, pin));
}

static void check_all(struct judge *judge, const struct conditions *conditions, bool running)
{
	const struct circuit *circuit = judge->circuit;

	circuit_solve(circuit, conditions, &judge->voltages);
	for (unsigned int line = 0; line < CIRCUIT_LINES; line++) {
		int net = circuit->line_nets[line];

		if (net >= 0)
			check_limit(judge, circuit->nets[net].name, net, line < CIRCUIT_GPIOS ?
				    NET_3V3 : circuit_net(circuit, "VDD", OWNER_EXPANDER));
	}
	for (unsigned int i = 0; i < circuit->part_count; i++)
		if (name_matches("74*", circuit->parts[i].kind))
			check_buffer(judge, &circuit->parts[i], running);
	check_pins(judge, running);
	if (name_matches("upd*", circuit->overlay))
		check_nec_clock_line(judge, *conditions);
}

const char *circuit_judge(const struct circuit *circuit, struct conditions conditions,
			  bool running)
{
	static struct judge judge;

	judge.circuit = circuit;
	judge.breach[0] = '\0';
	for (int drift = 0; drift <= 1; drift++) {
		conditions.drifts_high = drift;
		conditions.high_outputs = NULL;
		check_all(&judge, &conditions, running);
		/* An output may fight the host for a moment, so its level is not judged. */
		conditions.high_outputs = "*";
		check_all(&judge, &conditions, false);
	}
	return judge.breach;
}
