// SPDX-License-Identifier: GPL-2.0-only
/* The doctor on a Pi whose other hardware wants the panel's pins. */
#include "../../../sim/pi/pi.h"
#include "tool.h"

#define AWAY_FROM_I2S "e_pin=17,d0_pin=5,d1_pin=6"

static const struct clash {
	const char *name, *config, *finding, *free_pins;
} clashes[] = {
	{ "i2s", "dtoverlay=hifiberry-dac\ndtoverlay=hd61202\n",
	  "GPIO 19, in enable-gpios, is also used by I2S", "4, 5, 6, 7, 8, 9, 10, 11, 17." },
	{ "i2s_and_a_backlight",
	  "dtparam=spi=on\ndtoverlay=hifiberry-dac\ndtoverlay=hd61202,backlight_pin=18,"
	  AWAY_FROM_I2S, "GPIO 18, in hd61202-backlight, is also used by I2S", "4." },
	{ "one_wire", "dtoverlay=w1-gpio\ndtoverlay=upd7228,clock_pin=4,reset_pin=6\n",
	  "GPIO 4, in sim-clocks, is also used by 1-Wire", "5, 12, 13, 16," },
	{ "another_panel", "dtoverlay=hd61202,label=front\ndtoverlay=upd7225,cd_pin=24\n",
	  "GPIO 24, in cd-gpios, is also used by the panel front", "4, 5, 6, 17, 18." },
	{ "nothing",
	  "dtoverlay=hifiberry-dac\ndtoverlay=w1-gpio\ndtoverlay=hd61202," AWAY_FROM_I2S },
};

TEST_TABLE(tool_doctor_names_the_clash_with, clashes)
{
	struct unknown_module module;
	struct panel *panel;
	const char *report;

	tool_isolate();
	unknown_module_pick(&module, 0);
	panel = pi_start(&module, row->config);
	report = tool_run(!!row->finding, "retrolcd doctor");
	if (row->finding) {
		CHECK_HAS(report, row->finding);
		CHECK_HAS(report, test_format("These GPIOs are free: %s", row->free_pins));
	}
	CHECK_LACKS(report, "is not what is running");
	tool_remove_faulty(panel);
}

/* The first line's panel runs. The second line was added after the boot. */
static const struct {
	const char *name, *first, *second, *finding;
} pairs[] = {
	{ "pins", "hd61202", "upd7225-gpio,cs1_pin=12",
	  "share GPIO 12 (CS1 and CS), GPIO 22 (DB2 and SCK), GPIO 23 (DB3 and SI), GPIO 24" },
	{ "a_select", "upd7225", "upd7228", "would share GPIO 8 (CS and CS)\n" },
	{ "a_spare_select", "upd7225", "upd7228-gpio,sck_pin=5,si_pin=6,cs1_pin=7",
	  "would share GPIO 7 (SPI0 and CS)\n" },
	{ "an_address", "hd61202-backpack", "hd61202-mcp23017,panel=2", "the I2C address 0x20" },
	{ "a_node", "hd61202", "hd61202,label=back,e_pin=17", "add panel=2.\n" },
	{ "a_backlights_node", "upd7225,backlight_pin=18", "upd7225,ce1,cd_pin=5,backlight_pin=17",
	  "overwrites the node upd7225-backlight" },
	{ "a_pin_group", "hd66728,keypad,irq_pin=25", "hd66728,ce1,keypad,irq_pin=24",
	  "overwrites the node hd66728-pins" },
	{ "a_clock", "upd7228,clock_pin=4,reset_pin=6",
	  "upd7228,panel=2,ce1,cd_pin=5,reset_pin=16,clock_pin=20,clock_hz=200000",
	  "would share the Pi's one clock (at 400000 and 200000 Hz)" },
};

TEST_TABLE(tool_doctor_reads_in_config_txt_that_two_panels_share, pairs)
{
	struct unknown_module module;
	struct panel *panel;

	tool_isolate();
	unknown_module_pick(&module, 0);
	panel = pi_start(&module, test_format("dtoverlay=%s\n", row->first));
	tool_run(0, "echo dtoverlay=%s >>" PI_BOOT "/config.txt", row->second);
	CHECK_HAS(tool_run(1, "retrolcd doctor"), row->finding);
	tool_remove_faulty(panel);
}

/* A Pi 5 names its pins, and has groups within groups. */
TEST_CASE(tool_doctor_reads_the_pin_groups_of_a_pi_5)
{
	panel_start(&(struct panel_spec){
		.preset = "hd61202",
		.tree = "&gpio { group: audio { inner { pins = \"gpio18\", \"gpio20\"; }; }; };\n"
			"&{/} { i2s@a0000 { pinctrl-0 = <&group>; };\n"
			"       pwm@98000 { pinctrl-0 = <&group>; status = \"disabled\"; }; };",
	});
	CHECK_HAS(tool_run(1, "retrolcd doctor"), "GPIO 20, in data-gpios, is also used by I2S");
	CHECK_LACKS(tool_run(1, "retrolcd doctor"), "PWM");
}
