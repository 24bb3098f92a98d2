// SPDX-License-Identifier: GPL-2.0-only
/* Finds a line's wires. The installed overlay supplies every default. */
#include <ctype.h>
#include <libfdt.h>

#include "../../overlay-params/merge.h"
#include "internal.h"

#define MAX_LINE	1024
#define PREFIX		"dtoverlay="
#define GPIO_CELLS	3
#define FULL_BUS_LINES	8

#define GPIO_SDA	2
#define GPIO_SCL	3
#define GPIO_CE0	8
#define GPIO_MISO	9
#define GPIO_MOSI	10
#define GPIO_SCLK	11

#define LOW		WIRE_RESTS_LOW
#define HIGH		WIRE_RESTS_HIGH
#define MUST_BE_LOW	(WIRE_RESTS_LOW | WIRE_CRITICAL)
#define INPUT		0x10000

/*
 * The properties that name lines, in the order of a diagram's rows. @property is in the panel's
 * node, or else in the node that @via refers to. A "#" stands for a line's number in a list.
 */
static const struct source {
	const char *overlays, *property, *signal, *parameter;
	unsigned int flags;
	const char *via;
} sources[] = {
	{ "hd61202*", "rs-gpios", "D/I", "rs_pin" },
	{ "hd61202*", "hit,rs-pin", "D/I", "rs_pin" },
	{ "hd66728*", "rs-gpios", "RS", "rs_pin" },
	{ "hd61202*", "rw-gpios", "R/W", "rw_pin", MUST_BE_LOW },
	{ "hd61202*", "hit,rw-pin", "R/W", "rw_pin" },
	{ "hd66728*", "rw-gpios", "R/W", "rw_pin", LOW },
	{ "hd*", "enable-gpios", "E", "e_pin", LOW },
	{ "hd61202*", "hit,enable-pin", "E", "e_pin" },
	{ "hd66728*", "wr-gpios", "WR", "wr_pin", HIGH },
	{ "hd66728*", "rd-gpios", "RD", "rd_pin", HIGH },
	{ "hd61202*", "cs-gpios", "CS#", "cs#_pin" },
	{ "hd61202*", "hit,cs-pins", "CS#", "cs#_pin" },
	{ "hd66728*", "cs-gpios", "CS", "cs_pin", HIGH },
	{ "hd*", "data-gpios", "DB#", "d#_pin", WIRE_DATA },
	{ "hd61202*", "hit,data-pins", "DB#", "d#_pin", WIRE_DATA },
	{ "hd61202*", "reset-gpios", "RST", "reset_pin" },
	{ "hd61202*", "hit,reset-pin", "RST", "reset_pin" },
	{ "hd66728*", "reset-gpios", "RESET", "reset_pin", MUST_BE_LOW },
	{ "hd66728*", "interrupts", "IRQ", "irq_pin", INPUT },

	{ "upd*", "sck-gpios", "SCK", "sck_pin" },
	{ "upd7225*", "mosi-gpios", "SI", "mosi_pin" },
	{ "upd7228*", "mosi-gpios", "SI", "si_pin", WIRE_DATA },
	{ "upd7228*", "data-gpios", "D#", "d#_pin", WIRE_DATA },
	{ "upd7228*", "strobe-gpios", "STB", "stb_pin" },
	{ "upd*", "cs-gpios", "CS#", "cs#_pin", HIGH },
	{ "upd*", "cd-gpios", "C/D", "cd_pin" },
	{ "upd7225*", "reset-gpios", "RESET", "reset_pin" },
	{ "upd7228*", "reset-gpios", "RESET", "reset_pin", HIGH | WIRE_CRITICAL },
	{ "upd*", "busy-gpios", "BUSY", "busy_pin", INPUT },

	{ "*", "gpios", "backlight", "backlight_pin", WIRE_SWITCH, "backlight" },
	{ "*", "hit,backlight-pin", "backlight", "backlight_pin", WIRE_SWITCH },
	{ "*", "gpio", "power", "power_pin", WIRE_SWITCH | MUST_BE_LOW, "power-supply" },
	{ "*", "gpio", "VLCD", "vlcd_pin", WIRE_SWITCH | MUST_BE_LOW, "vlcd-supply" },
};

const struct wire *wiring_find(const struct wiring *wiring, const char *signal)
{
	for (const struct wire *wire = wiring->wires; wire->signal; wire++)
		if (!strcmp(wire->signal, signal))
			return wire;
	return NULL;
}

static struct wire *add_wire(struct wiring *wiring, const char *signal, const char *parameter,
			     unsigned int pin, unsigned int flags)
{
	if (wiring->count == MAX_WIRES)
		die("the overlay %s has more than %d wires", wiring->overlay, MAX_WIRES);
	wiring->wires[wiring->count] = (struct wire){
		.signal = signal, .parameter = parameter, .pin = pin,
		.is_input = flags & INPUT, .flags = flags & ~INPUT,
	};
	return &wiring->wires[wiring->count++];
}

static const char *numbered(const char *name, const char *number)
{
	int at = strcspn(name, "#");

	return name[at] ? format("%.*s%s%s", at, name, number, name + at + 1) : name;
}

static void add_source(struct wiring *wiring, const struct source *source)
{
	const void *tree = wiring->tree;
	int node = source->via ? tree_follow(tree, wiring->panel, source->via) : wiring->panel;
	unsigned int cells = tree_cell_count(tree, node, source->property);
	bool is_gpio = strstr(source->property, "gpio");
	bool on_backpack = strstr(source->property, "-pin");
	unsigned int count = is_gpio ? cells / GPIO_CELLS : on_backpack ? cells : !!cells;
	/* Selects count from 1. A Hitachi chip's data lines end at DB7, however many there are. */
	unsigned int first = !(source->flags & WIRE_DATA) ? 1 :
			     wiring_is(wiring, "hd*") ? FULL_BUS_LINES - count : 0;

	/* That is a backlight on one of an HD66728's own ports. */
	if (tree_follow(tree, node, source->property) == wiring->panel && is_gpio)
		return;
	for (unsigned int i = 0; i < count; i++) {
		const char *number = format("%u", first + i);
		bool is_only_select = count == 1 && wiring_is(wiring, "upd*");
		unsigned int cell = is_gpio ? i * GPIO_CELLS + 1 : i;
		struct wire *wire;

		wire = add_wire(wiring, numbered(source->signal, is_only_select ? "" : number),
				numbered(source->parameter, number),
				tree_cell(tree, node, source->property, cell), source->flags);
		wire->on_expander = on_backpack;
		if (is_gpio && tree_cell(tree, node, source->property, cell - 1) !=
			       OVERLAY_BASE_PHANDLE)
			wire->on_expander = true;
	}
}

static void add_bus(struct wiring *wiring)
{
	bool is_hitachi = wiring_is(wiring, "hd*");

	if (wiring_is(wiring, "hd61202-*")) {
		add_wire(wiring, "SDA", NULL, GPIO_SDA, WIRE_I2C);
		add_wire(wiring, "SCL", NULL, GPIO_SCL, WIRE_I2C);
	} else if (wiring_has(wiring, "reg")) {
		add_wire(wiring, is_hitachi ? "SCL" : "SCK", NULL, GPIO_SCLK, WIRE_SPI);
		add_wire(wiring, is_hitachi ? "SDA" : "SI", NULL, GPIO_MOSI, WIRE_SPI | WIRE_DATA);
		if (wiring_has(wiring, "linux,keymap") && !wiring_has(wiring, "spi-3wire"))
			add_wire(wiring, "SDA", NULL, GPIO_MISO, WIRE_SPI | INPUT);
		add_wire(wiring, "CS", NULL, GPIO_CE0 - wiring_cell(wiring, "reg"),
			 WIRE_SPI | HIGH);
	}
}

/* The only pin group in a NEC chip's overlay is the clock's. */
static void add_clock(struct wiring *wiring)
{
	for (int node = 0; node >= 0; node = fdt_next_node(wiring->tree, node, NULL)) {
		const char *name = fdt_stringlist_get(wiring->tree, node, "pins", 0, NULL);
		unsigned int pin;

		if (name && sscanf(name, "gpio%u", &pin) == 1)
			add_wire(wiring, "CLOCK", "clock_pin", pin, 0);
	}
}

static const char *describe(const struct wire *wire)
{
	return format("%s (%s)", wire->signal, wire->parameter ?: "the bus's own pin");
}

static const char *check_wire(const struct wiring *wiring, const struct wire *wire)
{
	if (wire->on_expander && wire->pin >= EXPANDER_PINS)
		return format("%s: an MCP23017's pins are 0 to 15, not %u", wire->parameter,
			      wire->pin);
	if (wire->pin >= HEADER_GPIOS)
		return format("%s: the header has GPIO 0 to 27, not %u. %s", wire->parameter,
			      wire->pin, "Give the GPIO's number, not its pin's.");
	for (const struct wire *other = wiring->wires; other < wire; other++)
		if (other->pin == wire->pin && other->on_expander == wire->on_expander)
			return format("%s is given to both %s and %s", wire_name(wire),
				      describe(other), describe(wire));
	return NULL;
}

static const char *find_wires(struct wiring *wiring)
{
	const char *error = NULL;

	if (wiring_is(wiring, "hd66728|upd7225|upd7228") && wiring_cell(wiring, "reg") > 1)
		return "ce1 is either on or off";
	if (wiring_is(wiring, "hd61202-*") &&
	    wiring_expander_address(wiring) - EXPANDER_FIRST_ADDRESS >= EXPANDER_ADDRESSES)
		return "addr: an MCP23017's address is 0x20 to 0x27";
	if (wiring_has(wiring, "hit,readback") && !wiring_has(wiring, "rw-gpios"))
		return "readback needs rw_pin";

	add_bus(wiring);
	for (size_t i = 0; i < ARRAY_SIZE(sources); i++)
		if (wiring_is(wiring, sources[i].overlays))
			add_source(wiring, &sources[i]);
	if (wiring_has(wiring, "clocks"))
		add_clock(wiring);
	for (unsigned int i = 0; i < wiring->count && !error; i++)
		error = check_wire(wiring, &wiring->wires[i]);
	return error;
}

static const char *suggestion(const struct guess *guess)
{
	return guess->best ? format(". Did you mean '%s'?", guess->best) : "";
}

static const struct overlay *find_overlay(const char *name, const char **error)
{
	struct guess guess = { .word = name };
	const char *names = "";

	for (const struct overlay *overlay = installed_overlays(); overlay;
	     overlay = overlay->next) {
		if (!strcmp(overlay->name, name))
			return overlay;
		guess_consider(&guess, overlay->name);
		names = format("%s %s", names, overlay->name);
	}
	if (!*names)
		*error = "no overlays are installed. In the clone, run 'make overlays'.";
	else if (guess.best)
		*error = format("there is no overlay '%s'%s", name, suggestion(&guess));
	else
		*error = format("there is no overlay '%s'. These exist:%s", name, names);
	return NULL;
}

static const char *check_names(const struct overlay *overlay, char *params)
{
	for (char *word; (word = strsep(&params, ","));) {
		struct guess guess = { .word = strsep(&word, "=") };
		const char **name;

		for (name = overlay->parameters; *name && strcmp(*name, guess.word); name++)
			guess_consider(&guess, *name);
		if (!*name && *guess.word)
			return format("%s has no parameter '%s'%s", overlay->name, guess.word,
				      suggestion(&guess));
	}
	return NULL;
}

/* Takes the line as it stands in config.txt too, with its keyword and its line ending. */
static char *clean_line(const char *text, const char **error)
{
	char *line;

	while (isspace((unsigned char)*text))
		text++;
	line = format("%s", strncmp(text, PREFIX, strlen(PREFIX)) ? text : text + strlen(PREFIX));
	for (size_t length = strlen(line); length && isspace((unsigned char)line[length - 1]);)
		line[--length] = '\0';

	*error = NULL;
	for (const char *at = line; *at; at++)
		if (*at <= ' ' || *at > '~')
			*error = "a line is ASCII with no spaces: put commas between parameters";
	if (strlen(line) > MAX_LINE)
		*error = format("a line has at most %d characters", MAX_LINE);
	return *error ? NULL : line;
}

struct wiring *wiring_read(const char *line, const char **error)
{
	struct wiring *wiring = allocate(1, sizeof(*wiring));
	char *params = clean_line(line, error);
	const struct overlay *overlay;

	if (!params)
		return NULL;
	wiring->line = format("%s", params);
	wiring->overlay = strsep(&params, ",:");
	overlay = find_overlay(wiring->overlay, error);
	if (!overlay)
		return NULL;
	wiring->chip = overlay->label;
	*error = check_names(overlay, format("%s", params ?: ""));
	if (*error)
		return NULL;

	/* "swap" changes the order in which the driver uses the selects, and moves no wire. */
	params = format("%s%s", params ?: "", wiring_is(wiring, "hd61202*") ? ",swap=off" : "");
	wiring->tree = overlay_merge(overlay->path, params, error);
	if (!wiring->tree)
		return NULL;
	wiring->panel = fdt_node_offset_by_compatible(wiring->tree, -1, overlay->compatible);
	*error = find_wires(wiring);
	if (*error)
		return NULL;
	wiring->hazard = wiring_find_hazard(wiring);
	return wiring;
}
