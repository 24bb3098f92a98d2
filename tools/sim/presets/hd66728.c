// SPDX-License-Identifier: GPL-2.0-only
/* HD66728 modules, wired as the shipped overlays expect. None has a reset line. */
#include "presets.h"

PANEL_PRESET(hd66728_display, "hd66728-display",
	     .overlay = "hd66728", .model = "hd66728", .options = "standin low_vcc",
	     .wiring = "SCL=11 SDA=10 CS=8 RS=low RESET=high")

/* A three-wire read takes a second SPI transfer, and the pause before that has no upper limit. */
PANEL_PRESET(hd66728, "hd66728",
	     .preset = "hd66728-display", .params = "three_wire,keyboard,irq_pin=25",
	     .options = "slow_reads", .wiring = "IRQ=25")

/* As on a Pi 5, and with no interrupt line. */
PANEL_PRESET(hd66728_phone, "hd66728-phone",
	     .preset = "hd66728-display", .params = "keypad", .board = "spi pi5; spi joined")

PANEL_PRESET(hd66728_68, "hd66728-68",
	     .overlay = "hd66728-parallel", .model = "hd66728", .options = "standin low_vcc bus=68",
	     .wiring = "D0=20,21,22,23,24,25,26,27 RS=16 E=19 RW=low CS=low RESET=high")

PANEL_PRESET(hd66728_68_4bit, "hd66728-68-4bit",
	     .preset = "hd66728-68", .params = "four_bit", .options = "four_bit",
	     .wiring = "D0=none,none,none,none")

PANEL_PRESET(hd66728_80, "hd66728-80",
	     .preset = "hd66728-68", .params = "bus80", .options = "bus=80",
	     .wiring = "E=none WR=5 RD=high")

PANEL_PRESET(hd66728_80_4bit, "hd66728-80-4bit",
	     .preset = "hd66728-80", .params = "four_bit", .options = "four_bit",
	     .wiring = "D0=none,none,none,none")
