// SPDX-License-Identifier: GPL-2.0-only
/* The diagrams of a uPD7228 module, which runs on 5 V only. */
#include "internal.h"

/* Noise can put a chip in read mode, and the chip then drives its data pins. */
#define DATA_RESISTOR "1k"

/* The chip takes its bus from D1 and D2 as RESET falls. */
static void draw_serial_straps(struct sheet *sheet)
{
	draw_strap(sheet, "D1 (P/S)", false, DATA_RESISTOR);
	draw_strap(sheet, "D2 (CAE)", wiring_has(sheet->wiring, "nec,chip-addresses"),
		   DATA_RESISTOR);
	sheet_note(sheet, "SI is the chip's pin D0. Leave D3 open.");
}

static void add_notes(struct sheet *sheet)
{
	const struct wiring *wiring = sheet->wiring;

	if (wiring_find(wiring, "STB"))
		sheet_note(sheet, "STB is the chip's pin SCK.");
	if (wiring_find(wiring, "CS2"))
		sheet_note(sheet,
			   "CS1 is the CS of the leftmost chip, CS2 that of the next, and so on. The chips share every other line.");
	if (wiring_find(wiring, "CLOCK"))
		warn_of_clock_pin(sheet);
	else
		sheet_warn(sheet, "The module must have a clock of its own, as a chip with no clock puts DC on its glass. If it has none, add clock_pin=4%s.",
			   wiring_find(wiring, "RESET") ? "" : " and reset_pin");
	if (!wiring_find(wiring, "RESET"))
		sheet_warn(sheet, "RESET is not drawn, so the module must reset itself at power-on. If it does not, add reset_pin.");
	sheet_note(sheet,
		   "The resistor ladder for VLC1 to VLC5 is not drawn: it belongs to the module.");
}

void draw_upd7228(struct sheet *sheet)
{
	const struct wiring *wiring = sheet->wiring;
	const struct wire *busy = wiring_find(wiring, "BUSY"), *vlcd = wiring_find(wiring, "VLCD");

	sheet_warn(sheet, "BUSY drives 5 V, which destroys a Pi. %s",
		   busy ? "Never wire it straight to a GPIO." : "Leave it open.");
	sheet_heading(sheet, "Raspberry Pi", "Module");
	draw_supply(sheet, "VDD", "VSS");
	if (wiring_find(wiring, "SI"))
		draw_serial_straps(sheet);
	sheet->data_resistor = DATA_RESISTOR;
	draw_signals(sheet);
	/* BUSY floats while no chip is selected. Low, it makes a missing chip look busy. */
	if (busy && wire_route(wiring, busy) == ROUTE_INPUT_BUFFER)
		draw_strap(sheet, "BUSY", false, "47k");
	if (vlcd) {
		draw_low_side_switch(sheet, vlcd, "ladder");
		sheet_note(sheet,
			   "\"ladder\" is the end of the resistor ladder for VLC1 to VLC5 that would otherwise go to ground.");
	}
	add_notes(sheet);
	draw_backlight(sheet);
}
