// SPDX-License-Identifier: GPL-2.0-only
/* From a diagram's text to nets, resistors and parts. Documentation/wiring.rst has the notation. */
#include <fnmatch.h>
#include <stdlib.h>

#include "circuit.h"

#define WIRE_OHMS		0.1
#define PI_I2C_PULL_UP_OHMS	1800
#define BACKPACK_PULL_UP_OHMS	4700
#define LADDER_OHMS		10000
#define PORT_PINS		8
#define GPA0_PIN		21
#define GPB0_PIN		1
#define RAILS			"5 V|3.3 V|ground|switched"

const char *const circuit_header[] = {
	"3.3 V", "5 V", "GPIO 2", "5 V", "GPIO 3", "ground", "GPIO 4", "GPIO 14",
	"ground", "GPIO 15", "GPIO 17", "GPIO 18", "GPIO 27", "ground", "GPIO 22", "GPIO 23",
	"3.3 V", "GPIO 24", "GPIO 10", "ground", "GPIO 9", "GPIO 25", "GPIO 11", "GPIO 8",
	"ground", "GPIO 7", "GPIO 0", "GPIO 1", "GPIO 5", "ground", "GPIO 6", "GPIO 12",
	"GPIO 13", "ground", "GPIO 19", "GPIO 16", "GPIO 26", "GPIO 20", "ground", "GPIO 21",
};

struct reader {
	struct circuit *circuit;
	/* Whose pins the names on the right are, as the last heading said. */
	enum net_owner owner;
	struct part *box;
};

bool name_matches(const char *patterns, const char *name)
{
	char pattern[128];

	snprintf(pattern, sizeof(pattern), "@(%s)", patterns);
	return !fnmatch(pattern, name, FNM_EXTMATCH);
}

int circuit_net(const struct circuit *circuit, const char *name, enum net_owner owner)
{
	for (unsigned int net = 0; net < circuit->net_count; net++)
		if (circuit->nets[net].owner == owner && !strcmp(circuit->nets[net].name, name))
			return net;
	return -1;
}

int circuit_pin(const struct circuit *circuit, const char *name)
{
	return circuit_net(circuit, name, OWNER_MODULE);
}

int part_net(const struct part *part, const char *pin)
{
	for (unsigned int i = 0; i < part->pin_count; i++)
		if (!strcmp(part->pins[i].name, pin))
			return part->pins[i].net;
	return -1;
}

/* A net with no name is always a new one. */
static int add_net(struct circuit *circuit, const char *name, enum net_owner owner)
{
	int net = *name ? circuit_net(circuit, name, owner) : -1;

	if (net >= 0)
		return net;
	CHECK_LE(circuit->net_count + 1, CIRCUIT_MAX_NETS);
	snprintf(circuit->nets[circuit->net_count].name, CIRCUIT_NAME_SIZE, "%s", name);
	circuit->nets[circuit->net_count].owner = owner;
	return circuit->net_count++;
}

static void add_resistor(struct circuit *circuit, int a, int b, double ohms)
{
	CHECK_LE(circuit->resistor_count + 1, CIRCUIT_MAX_RESISTORS);
	circuit->resistors[circuit->resistor_count].a = a;
	circuit->resistors[circuit->resistor_count].b = b;
	circuit->resistors[circuit->resistor_count++].ohms = ohms;
}

static char *trim(char *text)
{
	size_t length;

	text += strspn(text, " ");
	for (length = strlen(text); length && text[length - 1] == ' ';)
		text[--length] = '\0';
	return text;
}

/* Joins two nets by @wire, such as "---[10k]-->". */
static void join(struct circuit *circuit, int a, int b, const char *wire)
{
	const char *part = strchr(wire, '[');
	char *unit = NULL;
	double ohms = part ? strtod(part + 1, &unit) : WIRE_OHMS;

	if (part && !strncmp(unit, "uF", 2))
		circuit->has_reset_capacitor = true;
	else if (!part || strchr("k]", *unit))
		add_resistor(circuit, a, b, part && *unit == 'k' ? 1000 * ohms : ohms);
	else
		CHECK_MSG(!strncmp(part, "[1N4148]", 8), "what is %s?", part);
}

static int read_source(struct reader *reader, char *text, const char *wire)
{
	char *number = strstr(text, " pin "), port;
	int pin = number ? atoi(number + strlen(" pin ")) : 0, line = -1, net;

	if (number)
		*number = '\0';
	text = trim(text);
	if (sscanf(text, "GPIO %d", &line) != 1 && sscanf(text, "GP%c%d", &port, &line) == 2) {
		CHECK_EQ(pin, (port == 'A' ? GPA0_PIN : GPB0_PIN) + line);
		line += CIRCUIT_GPIOS + (port - 'A') * PORT_PINS;
	} else if (pin || line >= 0) {
		CHECK_RANGE(pin, 1, ARRAY_SIZE(circuit_header));
		CHECK_STR(circuit_header[pin - 1], text);
	}
	CHECK_MSG(line >= 0 || name_matches(RAILS, text), "what is %s?", text);

	net = add_net(reader->circuit, text, OWNER_NONE);
	if (line >= 0) {
		reader->circuit->line_nets[line] = net;
		reader->circuit->is_input[line] |= *wire == '<' && !strchr(wire, '>');
	}
	return net;
}

/* Joins @net to each name after the wire. A remark in brackets may follow the names. */
static void read_destinations(struct reader *reader, int net, char *wire)
{
	char *names = strchr(wire, ' ');

	CHECK_MSG(names, "the wire %s leads nowhere", wire);
	*names++ = '\0';
	names[strcspn(names, "(")] = '\0';
	for (char *name; (name = strsep(&names, ","));) {
		enum net_owner owner = name_matches(RAILS, trim(name)) ? OWNER_NONE : reader->owner;

		join(reader->circuit, net, add_net(reader->circuit, trim(name), owner), wire);
	}
}

/* "1, 19 OE" and "7 to 9 spare" are several pins. "20 VCC" is pin 20. */
static void add_box_pins(struct part *box, const char *label, int net)
{
	int first = 0, last = 0, step = 1;

	if (sscanf(label, "%d, %d", &first, &last) == 2)
		step = last - first;
	else if (sscanf(label, "%d to %d", &first, &last) == 1)
		last = first;
	for (int pin = first; pin <= last; pin += step) {
		const char *name = first ? test_format("%d", pin) : label;

		CHECK_MSG(part_net(box, name) < 0, "%s has pin %s twice", box->kind, name);
		CHECK_LE(box->pin_count + 1, CIRCUIT_PART_PINS);
		snprintf(box->pins[box->pin_count].name, CIRCUIT_NAME_SIZE, "%s", name);
		box->pins[box->pin_count++].net = net;
	}
}

/* Splits "SOURCE ---" in two, and returns the source's net. */
static int read_left(struct reader *reader, char *text, char **wire)
{
	*wire = text + strcspn(text, "<-");
	(*wire)[-1] = '\0';
	return read_source(reader, text, *wire);
}

static void read_box_row(struct reader *reader, char *text)
{
	char *row = strdupa(text), *left = strsep(&text, "|"), *cell = strsep(&text, "|"), *wire;
	char *right_label = cell;

	CHECK_MSG(reader->box && text, "this is in no box: %s", row);
	if (*trim(left) && *text) {
		/* Two spaces part the labels, or one space if each label is a single word. */
		right_label = strstr(trim(cell), "  ") ?: strchr(trim(cell), ' ');
		*right_label++ = '\0';
	}
	if (*trim(left)) {
		int source = read_left(reader, left, &wire), net = source;

		/* The arrow at the far end of the row tells whether the line is an output too. */
		for (unsigned int line = 0; line < CIRCUIT_LINES && strchr(text, '>'); line++)
			reader->circuit->is_input[line] &= reader->circuit->line_nets[line] != net;
		if (strchr(wire, '[')) {
			net = add_net(reader->circuit, "", OWNER_NONE);
			join(reader->circuit, source, net, wire);
		}
		add_box_pins(reader->box, trim(cell), net);
	}
	if (*text) {
		int net = add_net(reader->circuit, "", OWNER_NONE);

		add_box_pins(reader->box, trim(right_label), net);
		read_destinations(reader, net, text);
	}
}

static void read_box_edge(struct reader *reader, char *text)
{
	struct circuit *circuit = reader->circuit;
	char *title = strchr(text, ' ');

	reader->box = NULL;
	if (!title)
		return;
	*strrchr(title, ' ') = '\0';
	CHECK_LE(circuit->part_count + 1, CIRCUIT_MAX_PARTS);
	reader->box = &circuit->parts[circuit->part_count++];
	snprintf(reader->box->kind, CIRCUIT_NAME_SIZE, "%s", title + 1);
}

static void read_line(struct reader *reader, char *text)
{
	struct circuit *circuit = reader->circuit;
	char *wire;

	if (sscanf(text, "dtoverlay=%255s", circuit->line) == 1) {
		CHECK(sscanf(circuit->line, "%31[^,]", circuit->overlay) == 1);
	} else if (!strncmp(text, "dtparam=", strlen("dtparam="))) {
		size_t length = strlen(circuit->line);

		snprintf(circuit->line + length, sizeof(circuit->line) - length, ",%s",
			 strchr(text, '=') + 1);
	} else if (*text == '+') {
		read_box_edge(reader, text);
	} else if (strchr(text, '|')) {
		read_box_row(reader, text);
	} else if (strstr(text, "---")) {
		int net = read_left(reader, text, &wire);

		read_destinations(reader, net, wire);
	} else if (name_matches("*  Module|*  Backpack|*  MCP23017", text)) {
		reader->owner = name_matches("* Module", text) ? OWNER_MODULE : OWNER_EXPANDER;
	}
}

/* What is on the Pi, the backpack and the module, and in no diagram. */
static void add_hidden_parts(struct circuit *circuit)
{
	for (unsigned int gpio = 2; gpio <= 3; gpio++)
		if (circuit->line_nets[gpio] >= 0)
			add_resistor(circuit, circuit->line_nets[gpio], NET_3V3,
				     PI_I2C_PULL_UP_OHMS);
	if (strstr(circuit->overlay, "backpack")) {
		int supply = circuit_net(circuit, "VDD", OWNER_EXPANDER);

		join(circuit, supply, add_net(circuit, "VDD", OWNER_MODULE), "");
		join(circuit, circuit_net(circuit, "VSS", OWNER_EXPANDER),
		     add_net(circuit, "VSS", OWNER_MODULE), "");
		add_resistor(circuit, supply, circuit_net(circuit, "SDA", OWNER_EXPANDER),
			     BACKPACK_PULL_UP_OHMS);
		add_resistor(circuit, supply, circuit_net(circuit, "SCL", OWNER_EXPANDER),
			     BACKPACK_PULL_UP_OHMS);
	}
	if (circuit_pin(circuit, "ladder") >= 0)
		add_resistor(circuit, circuit_supply(circuit), circuit_pin(circuit, "ladder"),
			     LADDER_OHMS);
}

void circuit_read(struct circuit *circuit, const char *text)
{
	struct reader reader = { .circuit = circuit };
	char *rest = strdupa(text);

	memset(circuit, 0, sizeof(*circuit));
	memset(circuit->line_nets, -1, sizeof(circuit->line_nets));
	add_net(circuit, "ground", OWNER_NONE);
	add_net(circuit, "5 V", OWNER_NONE);
	add_net(circuit, "3.3 V", OWNER_NONE);
	for (char *line; (line = strsep(&rest, "\n"));)
		read_line(&reader, trim(line));
	add_hidden_parts(circuit);
	CHECK_MSG(*circuit->overlay && circuit_supply(circuit) >= 0, "no diagram:\n%s", text);
}
