// SPDX-License-Identifier: GPL-2.0-only
/* What "retrolcd wiring" takes, refuses and warns of. wiring.c judges the circuits themselves. */
#include "show-run.h"

#define WIRING		"../retrolcd wiring "
#define ROW(line, row)	WIRING line " | tr -s ' -' | grep -F '" row "'"
#define SAME(one, other) WIRING one " | sed 1d >a; " WIRING other " | sed 1d >b; cmp a b"
/* Joins a paragraph's lines again. */
#define SAYS(line, text) WIRING line " | tr -s ' \\n' '  ' | grep -qF '" text "'", ""

static const struct show_case cases[] = {
	{ "a_moved_pin", ROW("hd61202,e_pin=17", "> E"), "GPIO 17 pin 11 -> E\n" },
	{ "ce1", ROW("hd66728,ce1", "> CS"), "GPIO 7 pin 26 -> CS\n" },
	{ "gammons_backpack", ROW("hd61202-backpack,gammon", "> E"), "GPA7 pin 28 -> E\n" },
	{ "an_expanders_address", ROW("hd61202-mcp23017,addr=0x22", " A1"), "5 V - A1 (16)\n" },
	{ "the_ktm_s1201s_pins", ROW("upd7225,ktm_s1201", "wiper |"),
	  "ground -| end 1 wiper |- VLC (9)\n" },
	{ "an_expanders_spare_pin", ROW("hd61202-mcp23017", "GPB7 pin"),
	  "GPB7 pin 8 -[10k]- ground\n" },
	{ "a_module_that_is_off", SAME("upd7225", "upd7225,ktm_s1201,ktm_s1201=off"), "" },
	{ "swap_moves_no_wire", SAME("hd61202", "hd61202,swap,cs_low,rotate=180"), "" },
	{ "a_line_from_config_txt",
	  SAME("hd61202,e_pin=17", "\"$(printf ' dtoverlay=hd61202:e_pin=17, \\r')\""), "" },
	{ "a_long_line_is_split",
	  WIRING "hd61202,label=greenhouse-1,d0_pin=17,d1_pin=18,d2_pin=9,d3_pin=10,d4_pin=11 >a\n"
	  "sed -n 2p a", "dtparam=d4_pin=11\n" },

	{ "the_backpacks_pin_order", SAYS("hd61202-backpack", "such as the CFAG12864B") },
	{ "another_expander", SAYS("hd61202-backpack", "changes the outputs of a PCF8574") },
	{ "readback_through_gpa7", SAYS("hd61202-mcp23017,readback", "read DB7 through GPA7") },
	{ "the_keithleys_clock", SAYS("upd7225,keithley_197", "board has no clock") },
	{ "a_upd7228s_clock_pin", SAYS("upd7228,clock_pin=4,reset_pin=6", "dtoverlay command") },
	{ "a_upd7225s_clock_pin",
	  SAYS("upd7225,clock_pin=4,power_pin=17,reset_pin=25", "dtoverlay command") },
	{ "the_serial_consoles_pin", SAYS("hd61202,rs_pin=14", "GPIO 14 has the serial console") },
	{ "a_pin_of_spi", SAYS("upd7225,reset_pin=9", "takes GPIO 7 to 11. Give reset_pin") },

	{ "no_line", WIRING, "give what follows dtoverlay=", 2 },
	{ "volts_for_another_chip", WIRING "--volts 5 hd66728", "only for a uPD7225", 2 },
	{ "volts_of_12", WIRING "--volts 12 upd7225", "takes 3.3 or 5", 2 },
	{ "a_mistyped_overlay", WIRING "hd61220", "Did you mean 'hd61202'?", 1 },
	{ "an_unknown_overlay", WIRING "ks0108", "These exist: hd61202", 1 },
	{ "a_mistyped_parameter", WIRING "hd61202,cs_lwo", "Did you mean 'cs_low'?", 1 },
	{ "a_name_for_a_number", WIRING "hd61202,e_pin=GPIO6", "e_pin: 'GPIO6' is neither", 1 },
	{ "a_pin_number", WIRING "hd61202,e_pin=35", "e_pin: the header has GPIO 0 to 27", 1 },
	{ "an_expanders_pin_16", WIRING "hd61202-backpack,e_pin=16", "0 to 15, not 16", 1 },
	{ "an_address_of_39", WIRING "hd61202-backpack,addr=0x39", "0x20 to 0x27", 1 },
	{ "one_gpio_twice", WIRING "hd61202,e_pin=20", "both E (e_pin) and DB0 (d0_pin)", 1 },
	{ "a_gpio_of_the_bus", WIRING "upd7225,cd_pin=10", "both SI (the bus's own pin) and", 1 },
	{ "readback_alone", WIRING "hd61202,readback", "readback needs rw_pin", 1 },
	{ "a_space", WIRING "'hd61202,swap cs_low'", "no spaces", 1 },
	{ "an_escape", WIRING "\"$(printf 'hd61202,label=\\033c')\"", "a line is ASCII", 1 },
	{ "a_huge_line", WIRING "hd61202,label=$(printf %02000d 0)", "at most 1024", 1 },

	{ "a_clock_with_no_reset", WIRING "upd7228,clock_pin=4", "glass. Add reset_pin", 1 },
	{ "a_clock_with_a_switch", WIRING "upd7228,clock_pin=4,reset_pin=6,power_pin=17",
	  "Add vlcd_pin", 1 },
	{ "a_upd7225s_clock_with_no_switch", WIRING "upd7225,clock_pin=4,reset_pin=25",
	  "Add power_pin", 1 },
	{ "a_upd7225s_clock_with_no_reset", WIRING "upd7225,clock_pin=4,power_pin=17",
	  "Add reset_pin", 1 },
	{ "a_fast_clock_on_3_volts",
	  WIRING "--volts 3.3 upd7225,clock_pin=4,power_pin=17,reset_pin=25,clock_hz=140001",
	  "Lower clock_hz", 1 },
	{ "a_switched_parallel_bus", WIRING "upd7228-parallel,power_pin=17", "Add reset_pin", 1 },
	{ "vci_of_5_volts", WIRING "hd66728,vci_mv=5000", "Keep Vci at 3.3 V", 1 },
	{ "a_switch_with_three_wire", WIRING "hd66728,keypad,three_wire,power_pin=22",
	  "Leave out three_wire", 1 },
	{ "rw_on_an_i2c_pin", WIRING "hd61202,rw_pin=2", "R/W must stay low", 1 },
};

TEST_TABLE(wiring_command, cases)
{
	show_check(row);
}
