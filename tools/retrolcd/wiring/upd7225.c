// SPDX-License-Identifier: GPL-2.0-only
/* The diagrams of a uPD7225 module, on 5 V or on 3.3 V. */
#include <libfdt.h>

#include "internal.h"

#define KTM_S1201_DIGITS 12

static const char *const ktm_s1201_pins[] = {
	"VDD", "VSS", "SCK", "SI", "C/D", "RESET", "BUSY", "CS", "VLC", NULL
};

/* The overlay keeps no trace of the parameter but the number of digits. */
static bool is_ktm_s1201(const struct wiring *wiring)
{
	return strstr(wiring->line, "ktm_s1201") &&
	       wiring_cell(wiring, "nec,digits") == KTM_S1201_DIGITS;
}

/* Of the known glass, only the Keithley's has this icon. */
static bool is_keithley_197(const struct wiring *wiring)
{
	return fdt_subnode_offset(wiring->tree, wiring->panel, "led-ohm") >= 0;
}

static void draw_ktm_s1201_contrast(struct sheet *sheet)
{
	sheet_box(sheet, "pot, 10k");
	DRAW(sheet, .from = RAIL_GROUND, .from_pin = "end 1", .to_pin = "wiper", .to = "VLC");
	sheet_box_end(sheet);
	sheet_note(sheet,
		   "The numbers in brackets are the KTM-S1201's pins. Leave its pin 10 open, and the potentiometer's other end.");
	sheet_note(sheet,
		   "The glass shows nothing until the potentiometer is set. Run 'retrolcd pattern on', and turn it until the segments show.");
}

void draw_upd7225(struct sheet *sheet)
{
	const struct wiring *wiring = sheet->wiring;
	const struct wire *busy = wiring_find(wiring, "BUSY");

	if (wiring->low_voltage)
		sheet_warn(sheet, "This diagram is only for a module on 3.3 V. On 5 V, BUSY would destroy the Pi.");
	else
		sheet_warn(sheet, "BUSY rises to 5 V, which destroys a Pi. %s",
			   busy ? "Never wire it straight to a GPIO." : "Leave it open.");
	if (is_keithley_197(wiring))
		sheet_warn(sheet, "The Keithley's board has no clock. Without one, the chip puts DC on the glass and ruins it.");
	if (is_ktm_s1201(wiring))
		sheet->connector = ktm_s1201_pins;

	sheet_heading(sheet, "Raspberry Pi", "Module");
	draw_supply(sheet, "VDD", "VSS");
	if (!wiring_find(wiring, "RESET"))
		draw_strap(sheet, "RESET", true, NULL);
	draw_signals(sheet);
	/* BUSY floats while CS is high, and sinks only 100 uA. At 3.3 V the Pi pulls it up. */
	if (busy && !wiring->low_voltage)
		draw_strap(sheet, "BUSY", true, "100k");

	if (is_ktm_s1201(wiring))
		draw_ktm_s1201_contrast(sheet);
	else if (is_keithley_197(wiring))
		sheet_note(sheet,
			   "Its clock of 82 kHz and its two drive voltages are not drawn: see \"Known glass\" on the uPD7225's page.");
	else
		sheet_note(sheet,
			   "The drive voltages VLC1 to VLC3 and the clock's resistor are not drawn: they belong to the module.");
	if (wiring_find(wiring, "CS2"))
		sheet_note(sheet,
			   "CS1 is the CS of the rightmost chip, CS2 that of the next, and so on. The chips share every other line.");
	draw_backlight(sheet);
}
