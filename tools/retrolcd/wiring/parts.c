// SPDX-License-Identifier: GPL-2.0-only
/* The parts that the chips' diagrams share. */
#include "internal.h"

/* On a '541 and a '245, the input on pin N comes out on pin 20 - N. */
#define BUFFER_PINS		20
#define BUFFER_FIRST_INPUT	2
#define BUFFER_LAST_INPUT	9

/* It overrules the Pi's own pull of 33 kOhm or more, and takes 0.7 mA from a GPIO. */
#define PULL_RESISTOR	"4.7k"
#define TRANSISTOR	"BC337 NPN"

void draw_supply(struct sheet *sheet, const char *positive, const char *negative)
{
	const struct wire *power = wiring_find(sheet->wiring, "power");

	sheet->supply = wiring_is_5_volt(sheet->wiring) ? RAIL_5V : RAIL_3V3;
	if (power) {
		sheet_box(sheet, "load switch");
		DRAW(sheet, .from = sheet->supply, .from_pin = "IN", .to_pin = "OUT",
		     .to = RAIL_SWITCHED);
		DRAW(sheet, .from = RAIL_GROUND, .from_pin = "GND");
		DRAW(sheet, .from = wire_name(power), .from_pin = "EN", .flow = FLOW_RIGHT);
		sheet_box_end(sheet);
		sheet->supply = RAIL_SWITCHED;
		sheet_warn(sheet, "Switch the positive supply, never the ground. Every row that starts with \"switched\" comes from the load switch's output.");
		sheet_note(sheet, "The load switch's enable must be active high, and take 3.3 V.");
	}
	DRAW(sheet, .from = sheet->supply, .to = positive);
	DRAW(sheet, .from = RAIL_GROUND, .to = negative);
}

void draw_strap(struct sheet *sheet, const char *pins, bool high, const char *resistor)
{
	DRAW(sheet, .from = high ? sheet->supply : RAIL_GROUND, .to = pins, .to_part = resistor);
}

static enum flow flow_of(const struct wire *wire)
{
	return wire->is_input ? FLOW_LEFT : FLOW_RIGHT;
}

static const char *series_resistor(const struct sheet *sheet, const struct wire *wire)
{
	return wire->flags & WIRE_DATA ? sheet->data_resistor : NULL;
}

static void begin_buffer(struct sheet *sheet, enum route route)
{
	bool is_5_volt = route == ROUTE_BUFFER && wiring_is_5_volt(sheet->wiring);
	const char *supply = route == ROUTE_BUFFER ? sheet->supply : RAIL_3V3;

	sheet_box(sheet, is_5_volt ? "74AHCT541" : "74LVC245");
	DRAW(sheet, .from = supply, .from_pin = "20 VCC");
	DRAW(sheet, .from = RAIL_GROUND, .from_pin = "10 GND");
	DRAW(sheet, .from = RAIL_GROUND, .from_pin = is_5_volt ? "1, 19 OE" : "19 OE");
	if (route == ROUTE_TRANSCEIVER)
		DRAW(sheet, .from = wire_name(wiring_find(sheet->wiring, "R/W")),
		     .from_pin = "1 DIR", .flow = FLOW_RIGHT);
	else if (!is_5_volt)
		DRAW(sheet, .from = supply, .from_pin = "1 DIR");
}

static void end_buffer(struct sheet *sheet, unsigned int first_spare)
{
	if (first_spare < BUFFER_LAST_INPUT)
		DRAW(sheet, .from = RAIL_GROUND,
		     .from_pin = format("%u to %u spare", first_spare, BUFFER_LAST_INPUT));
	else if (first_spare == BUFFER_LAST_INPUT)
		DRAW(sheet, .from = RAIL_GROUND, .from_pin = format("%u spare", first_spare));
	sheet_box_end(sheet);
}

/* Draws as many buffers as the wires of @route need. Returns whether there is any. */
static bool draw_buffers(struct sheet *sheet, enum route route)
{
	const struct wiring *wiring = sheet->wiring;
	unsigned int input = 0;

	for (const struct wire *wire = wiring->wires; wire->signal; wire++) {
		bool module_drives = wire->is_input || route == ROUTE_TRANSCEIVER;

		if (wire_route(wiring, wire) != route)
			continue;
		if (input > BUFFER_LAST_INPUT)
			end_buffer(sheet, input);
		if (!input || input > BUFFER_LAST_INPUT) {
			begin_buffer(sheet, route);
			input = BUFFER_FIRST_INPUT;
		}
		DRAW(sheet, .from = wire_name(wire), .to = wire->signal,
		     .from_pin = format("%u", module_drives ? BUFFER_PINS - input : input),
		     .to_pin = format("%u", module_drives ? input : BUFFER_PINS - input),
		     .to_part = series_resistor(sheet, wire),
		     .flow = route == ROUTE_TRANSCEIVER ? FLOW_BOTH : flow_of(wire));
		input++;
	}
	if (input)
		end_buffer(sheet, input);
	return input;
}

/*
 * The transistor conducts only while the GPIO is driven low and 3.3 V is there. So it does not
 * invert, and the pull-up holds the chip in reset whenever the Pi is not in charge.
 */
static void draw_reset_transistor(struct sheet *sheet, const struct wire *wire)
{
	sheet_box(sheet, TRANSISTOR);
	DRAW(sheet, .from = RAIL_3V3, .from_part = "10k", .from_pin = "base");
	DRAW(sheet, .from = wire_name(wire), .from_pin = "emitter", .to_pin = "collector",
	     .to = wire->signal, .flow = FLOW_RIGHT);
	sheet_box_end(sheet);
	draw_strap(sheet, wire->signal, true, "4.7k");
	sheet_warn(sheet, "Do not take RESET through the buffer. The transistor keeps the chips in reset when a halted Pi switches its 3.3 V off; otherwise DC can destroy the glass.");
}

static void draw_divider(struct sheet *sheet, const struct wire *wire)
{
	DRAW(sheet, .from = wire_name(wire), .to_part = "10k", .to = wire->signal,
	     .flow = FLOW_LEFT);
	DRAW(sheet, .from = wire_name(wire), .to_part = "15k", .to = RAIL_GROUND);
}

void draw_signals(struct sheet *sheet)
{
	const struct wiring *wiring = sheet->wiring;
	bool buffered;

	for (const struct wire *wire = wiring->wires; wire->signal; wire++)
		if (wire_route(wiring, wire) == ROUTE_DIRECT)
			DRAW(sheet, .from = wire_name(wire), .to = wire->signal,
			     .to_part = series_resistor(sheet, wire),
			     .flow = flow_of(wire));

	buffered = draw_buffers(sheet, ROUTE_BUFFER);
	if (buffered && wiring_is_switched(wiring) && wiring_is_5_volt(wiring))
		sheet_warn(sheet, "The buffer must be the AHCT or VHCT kind. A 74HCT541 has a diode from each input to its supply, and would feed the module while that is off.");
	else if (buffered && wiring_is_5_volt(wiring))
		sheet_note(sheet, "A 74HCT541 can replace the 74AHCT541. A 74HC541 cannot.");
	if (draw_buffers(sheet, ROUTE_TRANSCEIVER) || draw_buffers(sheet, ROUTE_INPUT_BUFFER)) {
		sheet_warn(sheet, "The 74LVC245 runs on 3.3 V. On 5 V it would destroy the Pi.");
		buffered = true;
	}
	if (buffered)
		sheet_note(sheet,
			   "Put 100 nF across each buffer's supply, and leave its spare outputs open.");

	for (const struct wire *wire = wiring->wires; wire->signal; wire++) {
		if (wire_route(wiring, wire) == ROUTE_RESET_TRANSISTOR)
			draw_reset_transistor(sheet, wire);
		else if (wire_route(wiring, wire) == ROUTE_DIVIDER)
			draw_divider(sheet, wire);
	}
}

void draw_low_side_switch(struct sheet *sheet, const struct wire *wire, const char *load)
{
	sheet_box(sheet, TRANSISTOR);
	DRAW(sheet, .from = wire_name(wire), .from_part = "1k", .from_pin = "base",
	     .flow = FLOW_RIGHT);
	DRAW(sheet, .from = RAIL_GROUND, .from_pin = "emitter", .to_pin = "collector", .to = load);
	sheet_box_end(sheet);
}

void draw_backlight(struct sheet *sheet)
{
	const struct wiring *wiring = sheet->wiring;
	const struct wire *wire = wiring_find(wiring, "backlight");
	int node = tree_follow(wiring->tree, wiring->panel, "backlight");

	if (!wiring_has(wiring, "backlight"))
		return;
	if (wire) {
		draw_low_side_switch(sheet, wire, "LED-");
	} else {
		/* An HD66728's port gives too little current for a base. */
		sheet_box(sheet, "N-MOSFET");
		DRAW(sheet, .to_pin = "gate",
		     .to = format("PORT%u", tree_cell(wiring->tree, node, "gpios", 1)));
		DRAW(sheet, .from = RAIL_GROUND, .from_pin = "source", .to_pin = "drain",
		     .to = "LED-");
		sheet_box_end(sheet);
		sheet_note(sheet, "The MOSFET must switch on at 3.3 V, as a BSS138 does.");
	}
	DRAW(sheet, .from = RAIL_5V, .to_part = "100", .to = "LED+");
	sheet_note(sheet,
		   "Many modules have no resistor for the backlight. Go below 100 Ohm only as the module's datasheet allows.");
}

void draw_pulls(struct sheet *sheet)
{
	bool any = false;

	for (const struct wire *wire = sheet->wiring->wires; wire->signal; wire++) {
		enum pull pull = wire_pull(sheet->wiring, wire);

		if (!pull)
			continue;
		if (!any)
			sheet_gap(sheet);
		any = true;
		DRAW(sheet, .from = wire_name(wire), .to_part = PULL_RESISTOR,
		     .to = pull == PULL_UP ? RAIL_3V3 : RAIL_GROUND);
	}
	if (any)
		sheet_note(sheet,
			   "The last rows' resistors keep those lines idle while the Pi boots or is halted. Do not leave them out.");
}

void warn_of_clock_pin(struct sheet *sheet)
{
	sheet_warn(sheet, "clock_pin gives no clock on a Pi 5, or with the dtoverlay command: use config.txt. A chip with no clock puts DC on its glass.");
}
