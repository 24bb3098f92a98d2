// SPDX-License-Identifier: GPL-2.0-only
/* uPD7225 modules, wired as the shipped overlays expect. */
#include "presets.h"

/* Neither BUSY nor RESET is wired. */
PANEL_PRESET(upd7225_spi, "upd7225-spi",
	     .overlay = "upd7225", .model = "upd7225",
	     .wiring = "SCK=11 SI=10 CS0=8 CD=24 RESET=high")

PANEL_PRESET(upd7225_gpio, "upd7225-gpio",
	     .overlay = "upd7225-gpio", .model = "upd7225",
	     .wiring = "SCK=22 SI=23 CS0=5 CD=24 RESET=high")

/* A KTM-S1201. */
PANEL_PRESET(upd7225, "upd7225",
	     .preset = "upd7225-spi", .params = "ktm_s1201,busy_pin=4,reset_pin=25",
	     .options = "digits=12 clock_hz=130000", .wiring = "BUSY=4 RESET=25")

PANEL_PRESET(upd7225_14seg, "upd7225-14seg",
	     .preset = "upd7225-spi", .params = "digit_segments=14", .options = "digit_segments=14")

PANEL_PRESET(upd7225_two_chips, "upd7225-two-chips",
	     .preset = "upd7225-gpio", .params = "cs2_pin=6,busy_pin=4,reset_pin=25",
	     .options = "chips=2 clock_hz=130000", .wiring = "CS1=6 BUSY=4 RESET=25")
