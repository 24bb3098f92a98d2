// SPDX-License-Identifier: GPL-2.0-only
/* How "retrolcd doctor" reads config.txt. */
#include "../../../sim/pi/pi.h"
#include "tool.h"

#define BOOT "/boot/firmware"
#define TREE "/sys/firmware/devicetree/base"
#define LINE_1 "line 1 of " BOOT "/config.txt"
#define LINE_2 "line 2 of " BOOT "/config.txt"
#define ACCEPTED "asks for the overlay, but this boot lacks it"
#define RUNNING "dtoverlay=hd61202,backlight_pin=18,rotate=180"
#define NO_LINE "the overlay is not applied"
#define PINS "d0_pin=20,d1_pin=21,d2_pin=22,d3_pin=23,d4_pin=24,d5_pin=25,d6_pin=26,d7_pin=27"

/* Revision codes, as printf takes them. */
#define PI_4B "\\0\\300\\061\\024"
#define PI_400 "\\0\\300\\061\\060"
#define PI_1B "\\0\\0\\0\\016"

struct example {
	const char *config;
	/* Text that the only problem must contain; NULL if there must be no problem. */
	const char *finding;
	const char *included;
};

/* The overlay "other" is somebody else's. */
static void make_boot_partition(void)
{
	tool_isolate();
	tool_run(0, "mkdir -p /boot && mount -t tmpfs boot /boot && mkdir " BOOT);
	tool_run(0, "cp -r /overlays " BOOT);
	tool_run(0, "echo '/dts-v1/; / { __overrides__ { invert; }; };' | dtc -qo %s",
		 BOOT "/overlays/other.dtbo");
}

static void become_board(const char *revision)
{
	tool_run(0, "mount -t tmpfs tree " TREE " && cd " TREE " && mkdir system __overrides__");
	tool_run(0, "cd " TREE " && touch __overrides__/audio && %s && printf '%s' >%s",
		 "printf '10000000c0ffee42\\0' >serial-number", revision, "system/linux,revision");
}

static void expect_findings(const struct example *examples, size_t count)
{
	for (const struct example *example = examples; example < examples + count; example++) {
		const char *report;

		test_context("%s", example->config);
		tool_save(BOOT "/config.txt", example->config);
		tool_save(BOOT "/extra.txt", example->included ?: "");
		report = tool_run(!!example->finding, "retrolcd doctor");
		if (!example->finding) {
			CHECK_LACKS(report, "config.txt");
			continue;
		}
		CHECK_HAS(report, example->finding);
		CHECK_LACKS(strstr(report, "PROBLEM") + 1, "PROBLEM");
	}
}

TEST_CASE(tool_config_is_checked_while_a_panel_works)
{
	static const struct example examples[] = {
		{ "dtoverlay=hd61202," PINS ",rotate=180,swap=1\n",
		  LINE_1 " has more than 98 characters (115), so 'rotate=180,swap=1' is lost" },
		{ "dtoverlay=hd61202," PINS ",\n" },
		{ "dtoverlay=hd61202\ndtparam=" PINS ",rotate=180,invert\n", LINE_2 " has more" },
		{ "dtoverlay=hd61202,rotation=180\n",
		  "hd61202 has no parameter 'rotation'\n           Did you mean 'rotate'?" },
		{ "dtoverlay=hd61202\ndtparam=invret\n", "Did you mean 'invert'?" },
		{ "dtoverlay=hd61202,backlight=18\n", "Did you mean 'backlight_pin'?" },
		{ "dtoverlay=hd61202,turbo\n", "'turbo'\n           overlays.txt" },
		{ "dtoverlay=hd61202,swap, invert\n", "has a space in ' invert'" },
		{ "dtoverlay=hd61202,swap # my panel, at last\n", "ends in a comment" },
		{ "dtoverlay=hd61202\ndtoverlay=other\ndtparam=rotate=90\n", "does not reach" },
		{ "dtoverlay=hd61202\ndtoverlay=\ndtparam=rotate=90\n", "does not reach hd61202" },
		{ "dtoverlay=hd61202\ndtoverlay=upd7228,cd_pin=17\n", LINE_2 " " ACCEPTED },
		{ "dtoverlay=hd61202:swap=0\r\ndtparam=audio=on,e_pin=19\r\ndtparam=i2c_arm\r\n" },
		{ "dtoverlay=hd61202\ndtoverlay=other," PINS ",and=much,more\ndtparam=invert\n" },
		{ "#dtoverlay=upd7228,wrong\n[none]\ndtoverlay=hd61202,wrong\n" },
	};

	make_boot_partition();
	panel_start(&(struct panel_spec){ .preset = "hd61202" });
	expect_findings(examples, ARRAY_SIZE(examples));
}

TEST_CASE(tool_config_has_its_values_checked)
{
	static const struct example examples[] = {
		{ "dtoverlay=hd61202,e_pin=GPIO6\n", LINE_1 ": 'e_pin=GPIO6' is not a number" },
		{ "dtoverlay=hd61202,e_pin\n", "'e_pin' is not a number" },
		{ "dtoverlay=hd61202,e_pin=019\n", "reads it as octal" },
		{ "dtoverlay=hd61202,rotate=\"180\"\n", "has quotes" },
		{ "dtoverlay=hd61202\ndtparam=label='front'\n", LINE_2 ": 'label='front'' has" },
		{ "dtoverlay=hd61202,rotate=180°\n", "is not one of 0, 90, 180, 270" },
		{ "dtoverlay=hd61202,rotate=45\n", "is not one of 0, 90, 180, 270" },
		{ "dtoverlay=hd61202,rotate=180;cs_low\n", "Put a comma between" },
		{ "dtoverlay=hd61202,rotate=180 cs_low\n", "Put a comma between" },
		{ "dtoverlay=hd61202,clock_hz=250k\n", "is not a number" },
		{ "dtoverlay=hd61202,clock_hz=250\n", "is not from 50000 to 1000000" },
		{ "dtoverlay=hd61202,invert=maybe\n", "is neither a number nor on or off" },
		{ "dtoverlay=hd61202,invert=\033c\n", "'invert=?c'" },
		{ "dtoverlay=hd61202\ndtoverlay=upd7228,clock_pin=4,cd_pin=17\n",
		  LINE_2 " may do harm" },
		{ "dtoverlay=hd61202,cs_low=off,invert=no,e_pin=0x13\n" },
	};

	make_boot_partition();
	panel_start(&(struct panel_spec){ .preset = "hd61202" });
	expect_findings(examples, ARRAY_SIZE(examples));
}

TEST_CASE(tool_config_is_compared_with_what_is_running)
{
	static const struct example examples[] = {
		{ "dtoverlay=hd61202,backlight_pin=18\ndtparam=rotate=180\n" },
		{ RUNNING ",three_lines,rotate=90\n",
		  LINE_1 " is not what is running: the panel runs without three_lines, rotate=90" },
		{ RUNNING "\ndtparam=height=32\n", "the panel runs without height=32" },
		{ RUNNING ",backlight_pin=17\n", "the panel runs without backlight_pin=17" },
		{ "dtoverlay=hd61202,backlight_pin=18\n", "the running panel differs in rotation" },
		{ "dtoverlay=hd61202,rotate=180\n", "the running panel differs in backlight" },
		{ "dtoverlay=hd61202-backpack\n", "is not what is running" },
		{ RUNNING "\ndtoverlay=hd61202,cs_low\n",
		  LINE_2 " overwrites the node hd61202 of" },
		{ "[none]\ndtoverlay=hd61202\n[all]\n" RUNNING "\n" },
		{ "dtoverlay=hd61202,backlight_pin=18\ndtoverlay=turn\n" },
	};

	make_boot_partition();
	tool_run(0, "echo '/dts-v1/; / { panel { rotation = <180>; }; };' | dtc -qo %s",
		 BOOT "/overlays/turn.dtbo");
	panel_start(&(struct panel_spec){ "hd61202", .params = "backlight_pin=18,rotate=180" });
	expect_findings(examples, ARRAY_SIZE(examples));
	tool_save(BOOT "/config.txt", "dtparam=audio=on\n");
	CHECK_HAS(tool_run(0, "retrolcd doctor"), "may be gone after a reboot");
}

/* A value that the doctor names is one that the driver refuses, and its neighbour is not. */
TEST_CASE(slow_tool_config_has_the_drivers_limits)
{
	static const char *const limits[][5] = {
		{ "hd61202", "hd61202", "clock_hz", "50000", "49999" },
		{ "hd61202", "hd61202", "height", "8", "7" },
		{ "hd61202", "hd61202", "height", "64", "65" },
		{ "hd66728-display", "hd66728", "width", "112", "113" },
		{ "hd66728-display", "hd66728", "height", "8", "7" },
		{ "hd66728-display", "hd66728", "bias", "1/9.5", "1/3" },
		{ "hd66728-display", "hd66728", "alternate_rows", "32", "33" },
		{ "upd7225-spi", "upd7225", "commons", "4", "5" },
		{ "upd7225-spi", "upd7225", "frame_divider", "2048", "1024" },
		{ "upd7225-spi", "upd7225", "clock_hz", "200000", "200001" },
		{ "upd7228-spi", "upd7228", "clock_hz", "1100000", "1100001" },
		{ "upd7228-spi", "upd7228", "rows", "16", "12" },
		{ "upd7228-spi", "upd7228", "chip1_address", "3", "4" },
	};

	make_boot_partition();
	for (size_t i = 0; i < 2 * ARRAY_SIZE(limits); i++) {
		const char *const *limit = limits[i / 2];
		const char *assignment = strdupa(test_format("%s=%s", limit[2], limit[3 + i % 2]));
		struct panel *panel = panel_plug(&(struct panel_spec){
			limit[0], .params = assignment,
		});
		const char *report;

		test_context("%s,%s", limit[1], assignment);
		tool_save(BOOT "/config.txt", test_format("dtoverlay=%s,%s", limit[1], assignment));
		panel_settle(panel);
		CHECK_EQ(panel_is_bound(panel), !(i % 2));
		report = tool_run(i % 2, "retrolcd doctor");
		CHECK_EQ(!!strstr(report, test_format("'%s' is not", assignment)), i % 2);
		tool_remove_faulty(panel);
	}
}

/* Each line makes another shape of tree, with references, pin groups or an expander. */
TEST_CASE(slow_tool_config_agrees_with_what_it_has_started)
{
	static const char *const lines[] = {
		"hd61202,one_line,swap,power_pin=9,backlight_pin=18,label=front",
		"hd61202-backpack,gammon,addr=0x20,speed=400000",
		"hd61202-mcp23017,backlight_pin=14",
		"hd66728,ce1,keypad,irq_pin=25,reset_pin=17,backlight_port=0",
		"hd66728-parallel,four_bit,bus80,reset_pin=17",
		"upd7228,dm2020,clock_pin=4,reset_pin=6,vlcd_pin=27",
		"upd7225-gpio,cs2_pin=6,busy_pin=4",
	};
	struct unknown_module module;

	tool_isolate();
	unknown_module_pick(&module, 0);
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		struct panel *panel = pi_start(&module, test_format("dtoverlay=%s\n", lines[i]));
		const char *report = tool_run(0, "retrolcd doctor; true");

		CHECK_HAS(report, "the driver runs");
		CHECK_LACKS(report, "config.txt");
		CHECK_LACKS(report, "GPIO");
		tool_save(BOOT "/config.txt", "");
		pi_reboot();
		tool_remove_faulty(panel);
	}
}

TEST_CASE(tool_config_names_the_overlay_that_was_meant)
{
	static const struct example examples[] = {
		{ "dtoverlay=ks0108\n", "Did you mean dtoverlay=hd61202?" },
		{ "dtoverlay=ks0108-mcp23017\n", "Did you mean dtoverlay=hd61202-mcp23017?" },
		{ "dtoverlay=hd61022,swap\n", "Did you mean dtoverlay=hd61202?" },
		{ "dtoverlay=upd7228_gpio\n", "Did you mean dtoverlay=upd7228-gpio?" },
		{ "dtoverlay=hd61202–backpack\n", "Did you mean dtoverlay=hd61202-backpack?" },
		{ "dtoverlay=hd66728.dtbo\n", "Did you mean dtoverlay=hd66728?" },
		{ "dtoverlay=upd7225\n", "upd7225.dtbo, which is damaged" },
		{ "dtoverlay=hd44780-lcd\n", NO_LINE },
		{ "dtoverlay=mine\n", ACCEPTED },
		{ "dtoverly=hd61202\n", "is not of the form" },
		{ "dtoverlay=\"hd61202\"\n", "is not of the form" },
		{ "dtparam=audio=ondtoverlay=hd61202\n", "in its middle" },
		{ "device_tree_overlay=hd61202\n", ACCEPTED },
		{ "overlay_prefix=my-\ndtoverlay=hd61202\n", "my-hd61202.dtbo, which is missing" },
		{ "os_prefix=new/\ndtoverlay=hd61202\n", "new/overlays/hd61202.dtbo, which is" },
		{ "os_prefix=old/\ndtoverlay=hd61202\n", ACCEPTED },
	};

	make_boot_partition();
	tool_run(0, "cd " BOOT "/overlays && cp hd61202.dtbo mine.dtbo");
	tool_run(0, "truncate -s 99 " BOOT "/overlays/upd7225.dtbo");
	tool_run(0, "cd " BOOT " && mkdir -p old/overlays new/overlays");
	tool_run(0, "touch " BOOT "/new/overlays/README");
	expect_findings(examples, ARRAY_SIZE(examples));
}

TEST_CASE(tool_config_follows_includes_filters_and_comments)
{
	static const struct example examples[] = {
		{ "include extra.txt\n", "line 2 of " BOOT "/extra.txt " ACCEPTED,
		  "\ndtoverlay=hd61202" },
		{ "dtoverlay=hd61202\ninclude extra.txt\n", ACCEPTED, "dtparam=audio,swap\n" },
		{ "[pi5]\ninclude extra.txt\n", "only to [pi5]", "[all]\ndtoverlay=hd61202\n" },
		{ "include extra.txt\ndtoverlay=hd61202\n", "only to [cm4]", "[cm4]\n" },
		{ "include extra.txt\n", "included over and over", "include config.txt\n" },
		{ "include absent.txt\n", "cannot read " BOOT "/absent.txt" },
		{ "[cm4]\n[all] # everyone\ndtoverlay=hd61202\n", ACCEPTED },
		{ "[pi5]\n[pi4]\n[HDMI:1]\ndtoverlay=hd61202\n", ACCEPTED },
		{ "[none]\n[pi4]\ndtoverlay=hd61202\n", "is below [none]" },
		{ "[gpio4=1]\n[pi4]\ndtoverlay=hd61202\n", "only to [gpio4=1]" },
		{ "[board-type=0x11]\n[0xc0ffee42]\ndtoverlay=hd61202\n", ACCEPTED },
		{ "[0x12345678]\ndtoverlay=hd61202\n", "only to [0x12345678]" },
		{ "[tryboot]\ndtoverlay=hd61202\n", "only to [tryboot]" },
		{ "# The overlay for my hd61202 goes here\n", NO_LINE },
		{ "# dtoverlay=hd61202 is what the manual says\n", NO_LINE },
		{ "dtoverlay=other # not the hd61202 overlay\n", NO_LINE },
		{ "# dtoverlay=hd61202,swap\n", LINE_1 " is a comment" },
		{ "dtoverlay=hd61202 # my panel\n", "ends in a comment" },
		{ "a=1\rdtoverlay=hd61202\r", "end in CR alone" },
	};

	make_boot_partition();
	become_board(PI_4B);
	expect_findings(examples, ARRAY_SIZE(examples));

	tool_run(0, "printf '\\377\\376d\\0t\\0' >" BOOT "/config.txt");
	CHECK_HAS(tool_run(1, "retrolcd doctor"), "not UTF-16");
	tool_save(BOOT "/config.txt", "");
	tool_save("/boot/config.txt", "The file has moved.\ndtoverlay=hd61202\n");
	CHECK_HAS(tool_run(1, "retrolcd doctor"), "2 of /boot/config.txt is in the wrong file");
}

TEST_CASE(tool_config_knows_the_filters_of_each_model)
{
	static const struct example pi400[] = {
		{ "[pi4]\ndtoverlay=hd61202\n", ACCEPTED },
		{ "[pi400]\ndtoverlay=hd61202\n", ACCEPTED },
		{ "[cm4]\ndtoverlay=hd61202\n", "only to [cm4]" },
	}, pi1[] = {
		{ "[pi1]\ndtoverlay=hd61202\n", ACCEPTED },
		{ "[pi3+]\ndtoverlay=hd61202\n", "only to [pi3+]" },
	};

	make_boot_partition();
	become_board(PI_400);
	expect_findings(pi400, ARRAY_SIZE(pi400));
	become_board(PI_1B);
	expect_findings(pi1, ARRAY_SIZE(pi1));
}
