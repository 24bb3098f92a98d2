// SPDX-License-Identifier: GPL-2.0-only
/* Two panels from two overlay lines, and the examples of the manual's page boards.rst. */
#include "../../../sim/rig/module.h"
#include "tool.h"

#define HD61202_PINS_2	"d0_pin=2,d1_pin=3,d2_pin=4,d3_pin=5,d4_pin=6,d5_pin=7,d6_pin=8," \
			"d7_pin=9,e_pin=10,rs_pin=11,cs1_pin=14,cs2_pin=15"
#define UPD7228_PINS_2	"sck_pin=12,si_pin=13,cs1_pin=5,cd_pin=16,reset_pin=7"
#define PORT_B		"mcp8,mcp9,mcp10,mcp11,mcp12,mcp13,mcp14,mcp15"

static struct module modules[2];
static struct panel *panels[ARRAY_SIZE(modules)];
static struct picture pictures[ARRAY_SIZE(modules)];

static void plug_pair(const char *first, const char *second)
{
	const char *const lines[] = { strdupa(first), strdupa(second) };

	CHECK_EQ(modules_from_overlays(modules, 2, lines, 2), 2);
	panels_plug((struct panel_spec[]){ modules[0].spec, modules[1].spec }, 2, panels);
}

/* Each panel shows a picture of its own, and the first panel outlives the second. */
static void expect_two_pictures(void)
{
	for (int i = 0; i < 2; i++)
		panel_wait_bound(panels[i]);
	for (int i = 0; i < 2; i++)
		panel_show_random(panels[i], &pictures[i]);
	glass_expect(panels[0], &pictures[0]);
	panel_close(panels[1]);
	panel_unbind(panels[1]);
	panel_show_random(panels[0], &pictures[0]);
}

static const struct {
	const char *name, *first, *second, *first_device, *second_device;
	/* The files under /sys/class that the two lines make. */
	const char *files;
} pairs[] = {
	{ "hd61202", "hd61202,label=front,height=8,backlight_pin=18",
	  "hd61202,panel=2,height=16,backlight_pin=17," HD61202_PINS_2,
	  "board0:hd61202", "board0:hd61202-2",
	  "backlight/board0:hd61202-backlight backlight/board0:hd61202-backlight-2" },
	{ "hd66728", "hd66728,height=8,keypad,irq_pin=25,power_pin=22,backlight_port=0",
	  "hd66728,panel=2,ce1,height=16,keypad,irq_pin=24,power_pin=23,backlight_port=1",
	  "spi0.0", "spi0.1", "backlight/hd66728-backlight backlight/hd66728-backlight-2" },
	{ "upd7228", "upd7228-gpio,reset_pin=6,clock_pin=4,vlcd_pin=27",
	  "upd7228-gpio,panel=2,clock_pin=20,vlcd_pin=26," UPD7228_PINS_2,
	  "board0:upd7228", "board0:upd7228-2", "" },
	{ "one_clock_pin", "upd7228,reset_pin=6,clock_pin=4",
	  "upd7228,panel=2,ce1,cd_pin=16,reset_pin=5,clock_pin=4", "spi0.0", "spi0.1", "" },
};

TEST_TABLE(two_panels_work_side_by_side, pairs)
{
	plug_pair(row->first, row->second);
	CHECK_STR(panels[0]->device, row->first_device);
	CHECK_STR(panels[1]->device, row->second_device);
	for (int i = 0; i < 2; i++)
		panel_wait_bound(panels[i]);
	tool_run(0, "cd /sys/class && ls -d %s", row->files);
	expect_two_pictures();
}

/* A slower clock would make the first panel's driver outrun its chip. */
TEST_CASE(two_panels_never_change_each_others_clock)
{
	plug_pair("upd7228-gpio,reset_pin=6,clock_pin=4,clock_hz=1000000",
		  "upd7228-gpio,panel=2,clock_pin=20,clock_hz=100000," UPD7228_PINS_2);
	for (int i = 0; i < 2; i++) {
		panel_wait_bound(panels[i]);
		panel_unbind(panels[i]);
	}
	for (int i = 0; i < 2; i++)
		panel_bind(panels[i]);
	CHECK_STR(file_read("/sys/kernel/debug/clk/board0-gp0/clk_rate"), "1000000");
	expect_two_pictures();
}

/* The block that follows the comment ".. example NAME". */
static const char *manual_block(const char *name)
{
	const char *text = tool_run(0, "sed -n '/^\\.\\. example %s$/,$p' /boards.rst | %s", name,
				    "sed -n '1,/::$/d; /^[^ ]/q; s/^    //p'");

	CHECK_MSG(*text, "boards.rst has no example %s", name);
	return text;
}

static const struct {
	const char *name;
} examples[] = { { "two-ks0108" }, { "two-upd7225" } };

TEST_TABLE(two_panels_of_the_manual_work, examples)
{
	const char *lines = manual_block(row->name);
	char first[128], second[128];

	if (sscanf(lines, "dtoverlay=%127s dtoverlay=%127s", first, second) != 2)
		FAIL("the example does not start with two overlay lines:\n%s", lines);
	plug_pair(first, second);
	for (int i = 0; i < 2; i++)
		panel_wait_bound(panels[i]);
	tool_run(0, "set -e\n%s", manual_block(test_format("%s-commands", row->name)));
	for (int i = 0; i < 2; i++) {
		panel_settle(panels[i]);
		glass_read(panels[i], &pictures[i]);
		CHECK(tool_count_dots(&pictures[i], 0, 0, panels[i]->width, panels[i]->height));
	}
	CHECK(!picture_equal(&pictures[0], &pictures[1]));

	tool_isolate();
	tool_run(0, "mkdir -p /boot && mount -t tmpfs boot /boot && cp -r /overlays /boot");
	tool_save("/boot/config.txt", manual_block(row->name));
	tool_run(0, "retrolcd doctor");
}

/* The modules are wired here, so that a wrong pin in the manual spoils the picture. */
static const struct {
	const char *name, *wiring;
} sources[] = {
	{ "gpio", "D0=20,21,22,23,24,25,26,27 E=19 RS=16 RW=low RST=high CS1=12,13" },
	{ "i2c", "D0=" PORT_B " E=mcp5 RS=mcp7 RW=mcp6 RST=mcp2 CS1=mcp4,mcp3" },
};

TEST_TABLE(other_board_takes_the_plain_overlay_of_the_manual, sources)
{
	struct panel *panel;

	tool_isolate();
	tool_save("display.dts", manual_block(row->name));
	CHECK_STR(tool_run(0, "dtc -@ -o display.dtbo display.dts"), "");
	panel = panel_start(&(struct panel_spec){
		.files = "display.dtbo", .model = "hd61202", .wiring = row->wiring,
		.node = strcmp(row->name, "i2c") ? "/display" : "/sim-i2c/display@20",
	});
	CHECK_EQ(panel->width, 128);
	panel_show_random(panel, &pictures[0]);
	CHECK_HAS(tool_run(0, "retrolcd list"), "front");
}
