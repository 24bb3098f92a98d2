// SPDX-License-Identifier: GPL-2.0-only
/* The module that "make demo OVERLAY=" builds shows what is drawn, and breaks no rule. */
#include <fcntl.h>
#include <stdio.h>

#include "../../../sim/rig/module.h"
#include "../lib/lcdtest.h"

#define DATA_PINS "d0_pin=2,d1_pin=3,d2_pin=4,d3_pin=14,d4_pin=15,d5_pin=17,d6_pin=18,d7_pin=9"

static const struct row {
	const char *name, *line;
	unsigned int width, height;
} lines[] = {
	{ "hd61202_pins", "hd61202," DATA_PINS ",e_pin=20,rs_pin=21,cs2_pin=23", 128, 64 },
	{ "hd61202_swap", "hd61202,swap,cs_low,mirror=2,rotate=90,power_pin=9", 128, 64 },
	{ "hd61202_one_chip", "hd61202:one_chip,width=40,height=32,clock_hz=60000", 40, 32 },
	{ "hd61202_one_line", "hd61202,one_line,swap,height=8,backlight_pin=18", 128, 8 },
	{ "hd61202_coded", "hd61202,four_coded,cs_low,height=8,width=240", 240, 8 },
	{ "hd61202_four_lines", "hd61202,cs4_pin=7,height=8,reset_pin=4,rw_pin=17", 256, 8 },
	{ "hd61202_i2c", "hd61202-mcp23017,addr=0x27,height=8,e_pin=15,power_pin=14", 128, 8 },
	{ "hd66728_spi", "hd66728,ce1,id=1,mirror_x,width=50,offset=3,reset_pin=6,power_pin=22",
	  50, 80 },
	{ "hd66728_low_vci", "hd66728,vci_mv=2400,boost=5", 112, 80 },
	{ "hd66728_68", "hd66728-parallel," DATA_PINS ",rw_pin=20,cs_pin=8,height=20", 112, 20 },
	{ "hd66728_80", "hd66728-parallel,four_bit,wr_pin=7,rd_pin=6,height=8", 112, 8 },
	{ "upd7228_dm2020", "upd7228,dm2020,ce1,reset_pin=6,vlcd_pin=27,clock_pin=20", 100, 12 },
	{ "upd7228_hsn2", "upd7228-gpio,hsn2,mirror=1,master=1,sck_pin=5,power_pin=17", 90, 8 },
	{ "upd7228_fast", "upd7228,sync_input,chip1_columns=40,clock_hz=1000000", 40, 8 },
	{ "upd7228_nibble", "upd7228-parallel,cs2_pin=7,rows=16,bank_swap=2,reset_pin=6", 100, 16 },
	{ "upd7225_spi", "upd7225,ce1,commons=3,bias=2,digits=4,clock_hz=100000", 32, 3 },
	{ "upd7225_gpio", "upd7225-gpio,cs2_pin=6,cs3_pin=7,digit_segments=14,busy_pin=4", 96, 4 },
};

static struct module module;

static struct panel *start(const char *line, const char *alterations)
{
	module_from_overlay(&module, line);
	module_alter(&module, alterations);
	return panel_start(&module.spec);
}

TEST_TABLE(slow_demo_wires, lines)
{
	struct panel *panel = start(row->line, "");
	struct picture picture;

	CHECK_EQ(panel->glass_width, row->width);
	CHECK_EQ(panel->glass_height, row->height);
	panel_show_random(panel, &picture);
}

/* The model has no option for the width, so the demo hides the columns on the right. */
TEST_CASE(slow_demo_wires_a_narrowed_upd7228)
{
	struct panel *panel = start("upd7228,width=40", "");
	struct picture wanted;

	CHECK_EQ(module.width, 40);
	run_command("retrolcd pattern on");
	picture_fill(&wanted, panel, false);
	for (unsigned int y = 0; y < wanted.height; y++)
		memset(picture_dot(&wanted, 0, y), 1, module.width);
	glass_expect(panel, &wanted);
}

TEST_CASE(slow_demo_wires_each_line_of_the_manual)
{
	FILE *file = fopen("/manual-overlays", "r");
	struct picture picture;
	unsigned int count;
	char line[256];

	CHECK(file);
	for (count = 0; fscanf(file, "%255s", line) == 1; count++) {
		struct panel *panel;

		test_context("dtoverlay=%s", line);
		panel = start(line, "");
		panel_show_random(panel, &picture);
		panel_remove(panel);
	}
	CHECK_GE(count, 10);
}

static const struct {
	const char *name, *line;
} keypads[] = {
	{ "polled", "hd66728,keypad" },
	{ "three_wire", "hd66728,keypad,three_wire,irq_pin=16" },
};

TEST_TABLE(demo_wires_the_keys, keypads)
{
	struct panel *panel = start(row->line, "");
	int keys = panel_open(panel, "event", O_RDONLY);
	struct input_event event;

	model_command(panel, "press 1 1");
	CHECK(key_read(keys, &event, 10000));
	CHECK_EQ(event.code, KEY_5);
}

TEST_CASE(demo_gives_the_board_the_users_commands)
{
	struct panel *panel = start("hd61202", "board stuck 2 0; height=8 board stuck 17 1");

	CHECK_EQ(panel->glass_height, 8);
	CHECK_EQ(board_state(panel, "level_2"), 0);
	CHECK_EQ(board_state(panel, "level_17"), 1);
}

TEST_CASE(demo_wires_a_supply_switch_and_takes_the_users_changes_last)
{
	struct panel *panel = start("hd61202,power_pin=9,height=16", "height=8 RST=low");

	CHECK_EQ(panel->glass_height, 8);
	CHECK_EQ(model_state(panel, "pin_RST"), 0);
	CHECK_EQ(model_state(panel, "vcc"), 1);
	panel_unbind(panel);
	model_expect(panel, "vcc", "0");
	model_command(panel, "forgive");
}
