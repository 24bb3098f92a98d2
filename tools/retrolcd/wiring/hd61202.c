// SPDX-License-Identifier: GPL-2.0-only
/* The diagrams of an HD61202 module: on the header, with a backpack, or behind an MCP23017. */
#include "internal.h"

#define ADDRESS_PINS	3
#define A0_PIN		15

static void draw_contrast(struct sheet *sheet)
{
	sheet_box(sheet, "pot, 10k to 20k");
	DRAW(sheet, .from = sheet->supply, .from_pin = "end 1", .to_pin = "wiper", .to = "V0");
	DRAW(sheet, .to_pin = "end 2", .to = "VEE");
	sheet_box_end(sheet);
	sheet_warn(sheet, "Go by the names of the module's pins: VDD is pin 1 on some modules and pin 2 on others. VEE is a negative output: keep it away from the Pi.");
	sheet_note(sheet,
		   "The glass shows nothing until the potentiometer is set. Run 'retrolcd pattern on', and turn it until the dots show.");
}

static void draw_i2c_shifter(struct sheet *sheet, const char *sda, const char *scl)
{
	sheet_box(sheet, "I2C shifter");
	DRAW(sheet, .from = RAIL_3V3, .from_pin = "LV");
	DRAW(sheet, .from = RAIL_5V, .from_pin = "HV");
	DRAW(sheet, .from = RAIL_GROUND, .from_pin = "GND");
	DRAW(sheet, .from = wire_name(wiring_find(sheet->wiring, "SDA")), .from_pin = "LV1",
	     .to_pin = "HV1", .to = sda, .flow = FLOW_BOTH);
	DRAW(sheet, .from = wire_name(wiring_find(sheet->wiring, "SCL")), .from_pin = "LV2",
	     .to_pin = "HV2", .to = scl, .flow = FLOW_BOTH);
	sheet_box_end(sheet);
	sheet_warn(sheet, "Do not leave out the level shifter. The expander needs 4 V for a high level, and its board may pull SDA and SCL up to 5 V, which destroys a Pi.");
}

static void draw_on_header(struct sheet *sheet)
{
	const struct wiring *wiring = sheet->wiring;

	if (!wiring_find(wiring, "R/W"))
		sheet_warn(sheet, "Tie R/W to ground. Otherwise the module drives its data lines to 5 V, which destroys a Pi.");
	else if (wiring_has(wiring, "hit,readback"))
		sheet_warn(sheet, "With readback the module drives its data lines to 5 V, which destroys a Pi. Never wire them straight to it.");
	else
		sheet_warn(sheet, "If R/W is ever high, the module drives its data lines to 5 V, which destroys a Pi. It is safer to leave out rw_pin, and tie R/W to ground.");

	sheet_heading(sheet, "Raspberry Pi", "Module");
	draw_supply(sheet, "VDD", "VSS");
	if (!wiring_find(wiring, "R/W"))
		draw_strap(sheet, "R/W", false, NULL);
	if (!wiring_find(wiring, "RST"))
		draw_strap(sheet, "RST", true, "10k");
	draw_signals(sheet);
	draw_contrast(sheet);
	draw_backlight(sheet);
}

static void draw_backpack(struct sheet *sheet)
{
	const struct wire *backlight = wiring_find(sheet->wiring, "backlight");

	sheet_warn(sheet, "The ready-made backpack expects VSS on the module's pin 1 and VDD on pin 2. Do not solder it to a module in the other order, such as the CFAG12864B: the supply would be reversed, which can destroy the module.");
	sheet_warn(sheet, "Check that the chip at address 0x%02x is marked MCP23017. The driver writes to that address, which changes the outputs of a PCF8574 or any other expander.",
		   wiring_expander_address(sheet->wiring));
	sheet_heading(sheet, "Raspberry Pi", "Backpack");
	draw_supply(sheet, "VDD (or VCC)", "VSS (or GND)");
	draw_i2c_shifter(sheet, "SDA", "SCL");

	sheet_heading(sheet, "The backpack's own MCP23017", "Module");
	draw_signals(sheet);
	if (backlight)
		DRAW(sheet, .from = wire_name(backlight), .to = "backlight switch",
		     .flow = FLOW_RIGHT);
	sheet_note(sheet, "The backpack's jumpers must give the address 0x%02x.",
		   wiring_expander_address(sheet->wiring));
	sheet_note(sheet,
		   "The glass shows nothing until the backpack's potentiometer is set. Run 'retrolcd pattern on', and turn it until the dots show.");
}

static const struct wire *wire_on_expander(const struct wiring *wiring, unsigned int pin)
{
	for (const struct wire *wire = wiring->wires; wire->signal; wire++)
		if (wire->on_expander && wire->pin == pin)
			return wire;
	return NULL;
}

/*
 * Microchip allows GPA7 and GPB7 only as outputs, and an unused pin stays an input. A plain wire to
 * ground would short the pin as soon as a program or another overlay drives it high.
 */
static void draw_output_only_pins(struct sheet *sheet)
{
	for (unsigned int pin = EXPANDER_PORT_PINS - 1; pin < EXPANDER_PINS;
	     pin += EXPANDER_PORT_PINS) {
		const struct wire *wire = wire_on_expander(sheet->wiring, pin);

		if (!wire)
			DRAW(sheet, .to = RAIL_GROUND, .to_part = "10k",
			     .from = wire_name(&(struct wire){ .pin = pin, .on_expander = true }));
		else if (wire->flags & WIRE_DATA && wiring_has(sheet->wiring, "hit,readback"))
			sheet_warn(sheet, "readback would read %s through %s, which can corrupt the I2C bus. Give %s another pin.",
				   wire->signal, wire_name(wire), wire->parameter);
	}
}

static void draw_behind_expander(struct sheet *sheet)
{
	const struct wiring *wiring = sheet->wiring;
	unsigned int address = wiring_expander_address(wiring);

	sheet_heading(sheet, "Raspberry Pi", "MCP23017");
	DRAW(sheet, .from = RAIL_5V, .to = "VDD (9)");
	DRAW(sheet, .from = RAIL_GROUND, .to = "VSS (10)");
	for (unsigned int bit = 0; bit < ADDRESS_PINS; bit++)
		DRAW(sheet, .from = address >> bit & 1 ? RAIL_5V : RAIL_GROUND,
		     .to = format("A%u (%u)", bit, A0_PIN + bit));
	DRAW(sheet, .from = RAIL_5V, .to_part = "10k", .to = "RESET (18)");
	draw_i2c_shifter(sheet, "SDA (13)", "SCL (12)");

	sheet_heading(sheet, "MCP23017", "Module");
	draw_supply(sheet, "VDD", "VSS");
	draw_signals(sheet);
	draw_output_only_pins(sheet);
	/* The expander needs 4 V for a high level, and the module promises only 2.4 V. */
	for (const struct wire *wire = wiring->wires; wire->signal; wire++)
		if (wire->flags & WIRE_DATA && wiring_has(wiring, "hit,readback"))
			draw_strap(sheet, wire->signal, true, "10k");
	draw_contrast(sheet);
	draw_backlight(sheet);
}

void draw_hd61202(struct sheet *sheet)
{
	if (wiring_is(sheet->wiring, "*-backpack"))
		draw_backpack(sheet);
	else if (wiring_is(sheet->wiring, "*-mcp23017"))
		draw_behind_expander(sheet);
	else
		draw_on_header(sheet);
}
