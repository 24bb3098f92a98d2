// SPDX-License-Identifier: GPL-2.0-only
/* The diagrams of an HD66728 module, which runs on 3.3 V. */
#include "internal.h"

#define VCC_MV 3300

static void draw_supplies(struct sheet *sheet)
{
	unsigned int vci_mv = wiring_cell(sheet->wiring, "hit,vci-millivolt");

	sheet_warn(sheet, "Never give Vcc or Vci 5 V. The booster multiplies Vci, and the chip's limit is 15 V.");
	draw_supply(sheet, vci_mv == VCC_MV ? "Vcc, Vci" : "Vcc", "GND");
	if (vci_mv == VCC_MV)
		return;
	sheet_box(sheet, format("%g V LDO", vci_mv / 1000.0));
	DRAW(sheet, .from = sheet->supply, .from_pin = "IN", .to_pin = "OUT", .to = "Vci");
	DRAW(sheet, .from = RAIL_GROUND, .from_pin = "GND");
	sheet_box_end(sheet);
}

static void draw_straps(struct sheet *sheet)
{
	const struct wiring *wiring = sheet->wiring;
	bool serial = wiring_has(wiring, "reg"), bus80 = wiring_find(wiring, "WR");
	bool four_bit = !serial && !wiring_find(wiring, "DB0");
	const struct {
		const char *pin;
		bool is_tied, high;
	} straps[] = {
		{ "IM2", true, bus80 },
		{ "IM1", true, !serial },
		{ "IM0/ID", true, four_bit || wiring_cell(wiring, "hit,id") },
		{ "RS", serial, false },
		{ "CS", !wiring_find(wiring, "CS"), false },
		{ "R/W", !serial && !bus80 && !wiring_find(wiring, "R/W"), false },
		{ "RD", bus80 && !wiring_find(wiring, "RD"), true },
	};

	for (int high = 0; high <= 1; high++) {
		const char *pins = NULL;

		for (size_t i = 0; i < ARRAY_SIZE(straps); i++)
			if (straps[i].is_tied && straps[i].high == high)
				pins = pins ? format("%s,%s", pins, straps[i].pin) : straps[i].pin;
		if (pins)
			draw_strap(sheet, pins, high, NULL);
	}
	sheet_note(sheet, "%s is the chip's pin E/WR/SCL, and %s is its pin RW/RD/SDA.",
		   serial ? "SCL" : bus80 ? "WR" : "E", serial ? "SDA" : bus80 ? "RD" : "R/W");
	if (four_bit)
		sheet_note(sheet, "Leave DB0 to DB3 open.");
}

static void draw_reset_network(struct sheet *sheet)
{
	sheet_gap(sheet);
	draw_strap(sheet, "RESET", true, "10k");
	draw_strap(sheet, "RESET", true, "1N4148");
	draw_strap(sheet, "RESET", false, "1uF");
	sheet_note(sheet,
		   "The band of the 1N4148 diode goes to the supply. If the module has such a reset network already, leave RESET open.");
}

void draw_hd66728(struct sheet *sheet)
{
	sheet_heading(sheet, "Raspberry Pi", "Module");
	draw_supplies(sheet);
	draw_straps(sheet);
	/* The Pi and the chip both drive SDA while the keys are read on MISO. */
	if (wiring_has(sheet->wiring, "linux,keymap") && !wiring_has(sheet->wiring, "spi-3wire"))
		sheet->data_resistor = "4.7k";
	draw_signals(sheet);
	sheet_warn(sheet, "Never tie RESET high. The chip has no power-on reset, and can come up with its booster at five times Vci.");
	if (!wiring_find(sheet->wiring, "RESET"))
		draw_reset_network(sheet);
	draw_backlight(sheet);
}
