// SPDX-License-Identifier: GPL-2.0-only
/*
 * The checklists for a blank glass. One test holds Documentation/troubleshooting.rst to this text,
 * and another gives a model each fault and then its remedy.
 */
#include "checklist.h"

const struct blank_cause blank_causes[] = {
	{
		"hd61202*", "The contrast is too low.",
		"Turn the potentiometer slowly from one end to the other. Its wiper goes to V0, and its ends to 5 V and VEE.",
	}, {
		"hd61202-backpack", "The backpack has Nick Gammon's wiring.",
		"Add the parameter gammon.",
		.only = "Backpack", .is_a_parameter = true,
	}, {
		"hd61202-*", "The MCP23017 has another address.",
		"Set addr to what its jumpers say, from 0x20 to 0x27.",
		.only = "On I2C", .is_a_parameter = true,
	}, {
		"hd61202*", "The module's selects are active low.",
		"Add the parameter cs_low.",
		.is_a_parameter = true,
	}, {
		"hd61202", "RST is low, or not connected.",
		"Take RST to 5 V through 10 kOhm. A GPIO's 3.3 V is too little for this pin.",
		.only = "On GPIOs",
	}, {
		"hd61202", "R/W is not at ground.",
		"Tie R/W to ground at once. While R/W is high, the module puts 5 V on the Pi's pins.",
		.only = "On GPIOs",
	}, {
		"hd61202",
		"The wires follow the header's pin numbers, and not the GPIO numbers.",
		"Check each wire against the diagram, which gives both numbers.",
		.only = "On GPIOs",
	}, {
		"hd61202?(-mcp23017)", "E and D/I are crossed.",
		"Exchange those two wires. D/I may be marked RS.",
		.only = "Without a backpack",
	}, {
		"hd61202?(-mcp23017)", "DB0 to DB7 are in reverse order.",
		"Turn the eight wires round.",
		.only = "Without a backpack",
	}, {
		"hd61202*", "The module has no supply, or has its pins in the other order.",
		"Go by the names on the module, not the numbers, and measure 5 V from VSS to VDD. A reversed supply can destroy the module.",
	}, {
		"hd61202*", "The module has an ST7920, and not a KS0108.",
		"Look for a pin named PSB, and none named CS2. These drivers cannot run an ST7920.",
	}, {
		"hd66728*", "The contrast is too low.",
		"Raise the contrast in steps of 4, up to 63.",
		.is_a_parameter = true,
	}, {
		"hd66728", "The chip's ID pin is high.",
		"Add the parameter id=1.",
		.only = "On SPI", .is_a_parameter = true,
	}, {
		"hd66728*", "RESET is wired to a GPIO that the overlay does not name.",
		"Give reset_pin. Without that parameter, the GPIO holds the chip in reset.",
		.is_a_parameter = true,
	}, {
		"hd66728*", "The IM pins choose another bus.",
		"Tie IM2, IM1 and IM0 as the diagram shows.",
	}, {
		"hd66728", "SCL and SDA are crossed.",
		"SCL is the pin E/WR/SCL, and SDA is the pin RW/RD/SDA.",
		.only = "On SPI",
	}, {
		"hd66728", "CS is on CE1, which is GPIO 7.",
		"Add the parameter ce1.",
		.only = "On SPI", .is_a_parameter = true,
	}, {
		"hd66728-parallel", "CS is not at ground.",
		"Tie CS to ground, unless the overlay has cs_pin.",
		.only = "Parallel bus",
	}, {
		"hd66728-parallel", "The data lines are in reverse order.",
		"Turn the data wires round.",
		.only = "Parallel bus",
	}, {
		"hd66728*", "The booster makes no drive voltage.",
		"Check that Vci has 3.3 V, that the booster's capacitors are fitted, and that VLOUT is joined to VLCD.",
	}, {
		"hd66728*", "The module has no supply.",
		"Measure 3.3 V from GND to Vcc.",
	}, {
		"upd7228*", "The chips have no clock.",
		"Switch off at once, because the glass now has DC on it. Fit an oscillator, or wire CLOCK and give clock_pin.",
	}, {
		"upd7228*", "The glass has no drive voltage.",
		"Check the module's VLC1 to VLC5, and turn its contrast potentiometer.",
	}, {
		"upd7228*", "RESET is wired to a GPIO that the overlay does not name.",
		"Give reset_pin. Without that parameter, the GPIO holds the chips in reset.",
		.is_a_parameter = true,
	}, {
		"upd7228*", "The chips have other addresses.",
		"Give chip1_address and so on, as each chip's CA1 and CA0 are tied.",
		.is_a_parameter = true,
	}, {
		"upd7228?(-gpio)", "D1 is high, which chooses the parallel bus.",
		"Tie D1 to ground.",
		.only = "Serial bus",
	}, {
		"upd7228*", "The signals do not reach the 5 V that the chips need.",
		"Fit the buffer, and check that its VCC has 5 V and that both its OE pins are at ground.",
	}, {
		"upd7228*", "The module has no supply.",
		"Measure 5 V from VSS to VDD.",
	}, {
		"upd7225*", "The chip has no clock.",
		"Switch off at once if CL1 has neither a resistor to CL2 nor a clock, because the glass then has DC on it. Fit an oscillator, or wire CLOCK and give clock_pin.",
	}, {
		"upd7225*", "The glass has no drive voltage.",
		"Turn the contrast potentiometer. A module with a contrast pin needs one.",
	}, {
		"upd7225*", "RESET is wired to a GPIO that the overlay does not name.",
		"Give reset_pin. Without that parameter, the GPIO holds the chip in reset.",
		.is_a_parameter = true,
	}, {
		"upd7225*", "The signals do not reach the levels that a module on 5 V needs.",
		"Fit the buffer, and check that its VCC has 5 V and that both its OE pins are at ground.",
	}, {
		"upd7225*", "SCK and SI are crossed.",
		"Exchange those two wires.",
	}, {
		"upd7225", "CS is on CE1, which is GPIO 7.",
		"Add the parameter ce1.",
		.only = "On SPI", .is_a_parameter = true,
	}, {
		"upd7225*", "C/D is not connected.",
		"Wire C/D as the diagram shows. Without it, the chip takes every command for data.",
	}, {
		"upd7225*", "The module has no supply.",
		"Measure the supply from VSS to VDD.",
	},
	{}
};
