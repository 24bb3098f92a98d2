// SPDX-License-Identifier: GPL-2.0-only
/* HD61202 modules, wired as the shipped overlays expect. */
#include "presets.h"

/* The two clock rates are those of real modules. The driver is not told the rate. */
PANEL_PRESET(hd61202, "hd61202",
	     .overlay = "hd61202", .model = "hd61202", .options = "clock_hz=107000",
	     .wiring = "D0=20,21,22,23,24,25,26,27 E=19 RS=16 CS1=12,13 RW=low RST=high")

PANEL_PRESET(hd61202_readback, "hd61202-readback",
	     .preset = "hd61202", .params = "rw_pin=17,reset_pin=4,readback",
	     .options = "clock_hz=215000", .wiring = "RW=17 RST=4")

PANEL_PRESET(hd61202_64x64, "hd61202-64x64",
	     .preset = "hd61202", .params = "one_chip", .options = "chips=1")

PANEL_PRESET(hd61202_192x64, "hd61202-192x64",
	     .preset = "hd61202", .params = "three_lines,cs_low",
	     .options = "select=0xx,x0x,xx0", .wiring = "CS3=5")

PANEL_PRESET(hd61202_256x64, "hd61202-256x64",
	     .preset = "hd61202", .params = "four_lines", .options = "chips=4",
	     .wiring = "CS3=5,6")

#define PORT_A "mcp0,mcp1,mcp2,mcp3,mcp4,mcp5,mcp6,mcp7"

PANEL_PRESET(hd61202_mcp23017, "hd61202-mcp23017",
	     .overlay = "hd61202-mcp23017", .model = "hd61202", .options = "clock_hz=215000",
	     .wiring = "D0=" PORT_A " RS=mcp8 RW=mcp9 E=mcp10 CS1=mcp11,mcp12 RST=mcp13")

#define PORT_B "mcp8,mcp9,mcp10,mcp11,mcp12,mcp13,mcp14,mcp15"

PANEL_PRESET(hd61202_backpack, "hd61202-backpack",
	     .overlay = "hd61202-backpack", .model = "hd61202", .options = "clock_hz=107000",
	     .wiring = "D0=" PORT_B " RS=mcp7 RW=mcp6 E=mcp5 CS1=mcp4,mcp3 RST=mcp2")

/* The fastest chip clock, for speed: a driver's busy-waits are what cost a test real time. */
PANEL_PRESET(hd61202_fast, "hd61202-fast",
	     .preset = "hd61202", .params = "clock_hz=1000000", .options = "clock_hz=1000000")
