// SPDX-License-Identifier: GPL-2.0-only
/* The diagrams of a uPD7225 module, on 5 V or on 3.3 V. */
#include <fnmatch.h>

#include "internal.h"

static void draw_ktm_s1201(struct sheet *sheet)
{
	sheet_box(sheet, "pot, 10k");
	DRAW(sheet, .from = RAIL_GROUND, .from_pin = "end 1", .to_pin = "wiper", .to = "VLC");
	sheet_box_end(sheet);
	sheet_note(sheet,
		   "The numbers in brackets are the KTM-S1201's pins. Leave its pin 10 open, and the potentiometer's other end.");
	sheet_note(sheet,
		   "The glass shows nothing until the potentiometer is set. Run 'retrolcd pattern on', and turn it until the segments show.");
}

static void draw_keithley_197(struct sheet *sheet)
{
	if (!wiring_find(sheet->wiring, "CLOCK"))
		sheet_warn(sheet, "This board has no clock, and without one the chip puts DC on the glass. Give its clock pin an oscillator of about 82 kHz that runs on the board's own supply. Or add clock_pin=4, power_pin and reset_pin.");
	sheet_note(sheet,
		   "Three resistors of 10k in series go from VDD to ground. VLC1 goes to the upper joint, and VLC2 to the lower one.");
}

static void draw_uniden_bct8(struct sheet *sheet)
{
	draw_strap(sheet, "VLC3", false, "15k");
	sheet_note(sheet, "The resistor at VLC3 sets the contrast.");
}

static void draw_other_module(struct sheet *sheet)
{
	sheet_note(sheet,
		   "The drive voltages VLC1 to VLC3 %sare not drawn: they belong to the module.",
		   wiring_find(sheet->wiring, "CLOCK") ? "" : "and the clock's resistor ");
}

/* The last row is for any other module. The manual has the salvaged boards' pins. */
static const struct module {
	const char *parameter;
	void (*draw)(struct sheet *sheet);
	const char *connector[10];
} modules[] = {
	{ "keithley_197", draw_keithley_197 },
	{ "uniden_bct8", draw_uniden_bct8 },
	{ "ktm_s1201", draw_ktm_s1201,
	  { "VDD", "VSS", "SCK", "SI", "C/D", "RESET", "BUSY", "CS", "VLC" } },
	{ NULL, draw_other_module },
};

/* The merged overlay does not name the module, so this reads the line. The last word wins. */
static bool line_has_flag(const struct wiring *wiring, const char *flag)
{
	char *rest = format("%s", wiring->line);
	bool on = false;

	for (char *value; (value = strsep(&rest, ",:"));)
		if (!strcmp(strsep(&value, "="), flag))
			on = !value || fnmatch("@(0|n|no|off|false)", value, FNM_EXTMATCH);
	return on;
}

void draw_upd7225(struct sheet *sheet)
{
	const struct wiring *wiring = sheet->wiring;
	const struct wire *busy = wiring_find(wiring, "BUSY");
	const struct module *module = modules;

	while (module->parameter && !line_has_flag(wiring, module->parameter))
		module++;
	sheet->connector = module->connector;
	if (wiring->low_voltage)
		sheet_warn(sheet, "This diagram is only for a module on 3.3 V. On 5 V, BUSY would destroy the Pi.");
	else
		sheet_warn(sheet, "BUSY rises to 5 V, which destroys a Pi. %s",
			   busy ? "Never wire it straight to a GPIO." : "Leave it open.");

	sheet_heading(sheet, "Raspberry Pi", "Module");
	draw_supply(sheet, "VDD", "VSS");
	if (!wiring_find(wiring, "RESET"))
		draw_strap(sheet, "RESET", true, NULL);
	draw_signals(sheet);
	/* BUSY floats while CS is high, and sinks only 100 uA. The Pi pulls a direct wire up. */
	if (busy && wire_route(wiring, busy) != ROUTE_DIRECT)
		draw_strap(sheet, "BUSY", true, "100k");

	module->draw(sheet);
	if (wiring_find(wiring, "CLOCK")) {
		warn_of_clock_pin(sheet);
		sheet_note(sheet, "CLOCK is the chip's pin CL1. Leave CL2 open.");
	}
	if (wiring_find(wiring, "CS2"))
		sheet_note(sheet,
			   "CS1 is the CS of the rightmost chip, CS2 that of the next, and so on. The chips share every other line.");
	draw_backlight(sheet);
}
