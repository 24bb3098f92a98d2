// SPDX-License-Identifier: GPL-2.0-only
/* uPD7228 modules, wired as the shipped overlays expect. */
#include "presets.h"

/* One chip of 50x8 on each bus, with the fewest possible wires. */
PANEL_PRESET(upd7228_spi, "upd7228-spi",
	     .overlay = "upd7228", .model = "upd7228",
	     .wiring = "D0=10 SCK=11 CS0=8 CD=25 D1=low D2=low RESET=low")

PANEL_PRESET(upd7228_gpio, "upd7228-gpio",
	     .overlay = "upd7228-gpio", .model = "upd7228",
	     .wiring = "D0=10 SCK=11 CS0=8 CD=25 D1=low D2=low RESET=low")

PANEL_PRESET(upd7228_parallel, "upd7228-parallel",
	     .overlay = "upd7228-parallel", .model = "upd7228", .params = "reset_pin=6",
	     .wiring = "D0=20,21,22,23 SCK=19 CS0=8 CD=25 RESET=6")

/* A module of 20x2 characters, which is 100x16. */
PANEL_PRESET(upd7228, "upd7228",
	     .preset = "upd7228-spi", .params = "lcd20x2,busy_pin=24,reset_pin=6,clock_hz=400000",
	     .options = "addresses=0,1 rows=16 clock_hz=400000 busy_clocks=32 gaps",
	     .wiring = "D2=high BUSY=24 RESET=6")

PANEL_PRESET(upd7228_42x16, "upd7228-42x16",
	     .preset = "upd7228-gpio", .params = "rows=16", .options = "rows=16")

PANEL_PRESET(upd7228_hsn2, "upd7228-hsn2",
	     .preset = "upd7228-spi", .params = "hsn2",
	     .options = "addresses=3,0 columns=50,40", .wiring = "D2=high")

PANEL_PRESET(upd7228_dm2020, "upd7228-dm2020",
	     .preset = "upd7228-spi", .params = "dm2020",
	     .options = "addresses=0,1 rows=16 height=12 swapped=3", .wiring = "D2=high")

PANEL_PRESET(upd7228_200x16, "upd7228-200x16",
	     .preset = "upd7228-parallel",
	     .params = "rows=16,chip1_address=0,chip2_address=1,chip3_address=2,chip4_address=3",
	     .options = "addresses=0,1,2,3 rows=16")
