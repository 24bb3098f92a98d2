// SPDX-License-Identifier: GPL-2.0-only
/* Each diagnosis of "retrolcd doctor", but for the wiring test. */
#include <drm/drm_fourcc.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <sys/ioctl.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "tool.h"

static const char *diagnosis(void)
{
	return tool_run(1, "retrolcd doctor");
}

static const struct healthy_case {
	const char *name;
} healthy[] = { { "hd61202" }, { "hd66728" }, { "upd7228" }, { "upd7225" } };

TEST_TABLE(tool_doctor_finds_no_problem_with_a_healthy, healthy)
{
	struct panel *panel = tool_start(row->name, NULL);
	const char *report = tool_run(0, "retrolcd doctor");
	struct picture picture;

	CHECK_HAS(report, test_format("the driver runs: %ux%u", panel->width, panel->height));
	CHECK_HAS(report, test_format("%s on Linux ", tool_run(0, "printf %%s \"$(%s)\"",
							       "retrolcd --version")));
	CHECK_HAS(report, "the picture is empty");
	CHECK_HAS(report, "the wiring is untested");
	panel_show_random(panel, &picture);
	CHECK_LACKS(tool_run(0, "retrolcd doctor"), "the picture is empty");
}

TEST_CASE(slow_tool_doctor_finds_no_problem_with_any_preset)
{
	const char *name;

	for (unsigned int i = 0; (name = panel_preset_name(i)); i++) {
		struct panel *panel;

		test_context("%s", name);
		panel = panel_start(&(struct panel_spec){ .preset = name });
		CHECK_HAS(tool_run(0, "retrolcd doctor"), "the driver runs");
		panel_remove(panel);
	}
}

TEST_CASE(tool_doctor_says_why_the_overlay_is_not_applied)
{
	static const char *const configs[][2] = {
		{ "dtparam=audio=on\n", "add a line such as dtoverlay=hd61202" },
		{ "\n#dtoverlay=hd61202\n", "line 2 of /boot/firmware/config.txt is a comment" },
		{ "dtoverlay = hd61202\n", "without spaces" },
		{ "dtoverlay=ks0108,rotate=90\n", "overlays/ks0108.dtbo, which is missing" },
		{ "[cm4]\r\ndtoverlay=hd61202\r\n", "applies only to [cm4]" },
		{ "#dtoverlay=upd7228\n[cm4]\n[all]\n dtoverlay=hd61202,swap", "Reboot." },
	};

	tool_isolate();
	tool_run(0, "mkdir -p /boot && mount -t tmpfs boot /boot");
	CHECK_HAS(diagnosis(), "the overlay is not applied");
	tool_run(0, "mkdir /boot/firmware && cp -r /overlays /boot/firmware");
	for (size_t i = 0; i < ARRAY_SIZE(configs); i++) {
		tool_save("/boot/firmware/config.txt", configs[i][0]);
		CHECK_HAS(diagnosis(), configs[i][1]);
	}
	tool_save("/boot/firmware/config.txt", test_format("dtoverlay=hd61202,label=%080d", 1));
	CHECK_HAS(diagnosis(), "more than 98 characters");
}

TEST_CASE(tool_doctor_finds_a_node_without_a_device)
{
	panel_start(&(struct panel_spec){
		.preset = "hd61202",
		.tree = "&{/} { spare { compatible = \"hit,hd61202\"; status = \"fail\"; }; };\n"
			"&spi0 { status = \"disabled\"; };\n"
			"&spi0 { lcd { compatible = \"nec,upd7225\"; }; };",
	});
	CHECK_HAS(diagnosis(), "/spare:\n  PROBLEM  the panel's node is disabled");
	CHECK_HAS(diagnosis(), "/lcd:\n  PROBLEM  the panel's bus, sim-spi, is disabled");
}

TEST_CASE(tool_doctor_finds_the_spi_select_in_use)
{
	panel_start(&(struct panel_spec){
		.preset = "hd66728-display",
		.tree = "&spi0 { second@0 { compatible = \"hit,hd66728\"; reg = <0>; }; };",
	});
	CHECK_HAS(diagnosis(), "another device has the panel's SPI chip select");
}

TEST_CASE(tool_doctor_tells_a_module_not_loaded_from_one_not_built)
{
	struct panel *panel = tool_start("hd61202", NULL);
	const char *not_loaded, *not_built;
	struct utsname system;

	CHECK(!uname(&system));
	tool_run(0, "rmmod hd61202");
	not_loaded = tool_run(0, "! retrolcd doctor");
	not_built = tool_run(0, "mount -t tmpfs x /lib/modules; mkdir /lib/modules/5.4.3; %s; %s",
			     "echo updates/dkms/hd61202.ko.xz: >/lib/modules/5.4.3/modules.dep",
			     "retrolcd doctor; umount /lib/modules");
	tool_run(0, "modprobe hd61202");
	panel_wait_bound(panel);

	CHECK_HAS(not_loaded, "sudo modprobe hd61202");
	CHECK_HAS(not_built,
		  test_format("not built for this kernel, %s, only for 5.4.3", system.release));
	CHECK_HAS(not_built, test_format("apt install linux-headers-%s", system.release));
}

/* The command's source does not name this chip. Only the modules' index does. */
TEST_CASE(tool_doctor_knows_a_chip_by_its_modules_alias)
{
	tool_isolate();
	panel_start(&(struct panel_spec){
		.preset = "hd61202",
		.tree = "&{/} { novel { compatible = \"acme,lcd9\"; };\n"
			"foreign { compatible = \"acme,fan\"; }; };",
	});
	CHECK_LACKS(tool_run(0, "retrolcd list"), "novel");
	tool_run(0, "mount -t tmpfs x /lib/modules && mkdir /lib/modules/5.4.3");
	CHECK_HAS(tool_run(0, "retrolcd list --json"), "\"chip\": \"hd61202\"");
	tool_save("/lib/modules/5.4.3/modules.dep",
		  "updates/acme9.ko.xz: updates/retrolcd.ko.xz kernel/drm.ko\nkernel/fan.ko:\n");
	tool_save("/lib/modules/5.4.3/modules.alias",
		  "alias of:N*T*Cacme,lcd9C* acme9\nalias of:N*T*Cacme,lcd9 acme9\n"
		  "alias of:N*T*Cacme,fan fan\n");
	CHECK_HAS(diagnosis(), "the module acme9 is not built for this kernel");
	CHECK_LACKS(diagnosis(), "foreign");
	tool_run(0, "umount /lib/modules");
}

TEST_CASE(tool_doctor_quotes_why_the_probe_failed)
{
	struct panel *panel = panel_plug(&(struct panel_spec){
		.preset = "hd61202", .params = "rotate=45",
	});

	CHECK(panel_try_bind(panel));
	CHECK_HAS(strstr(diagnosis(), "the probe failed: ") ?: diagnosis(), "rotation");
}

TEST_CASE(tool_doctor_sees_a_deferred_probe_and_an_unbound_driver)
{
	struct panel *panel = panel_plug(&(struct panel_spec){
		.preset = "hd61202", .board = "hold gpio",
	});

	WAIT_UNTIL(strstr(diagnosis(), "the probe is deferred: "));
	board_command(panel, "release gpio");
	panel_wait_bound(panel);
	tool_run(0, "retrolcd doctor");
	panel_unbind(panel);
	CHECK_HAS(diagnosis(), test_format("echo %s | sudo tee", panel->device));
}

static const struct pin_case {
	const char *name, *params, *tree, *finding;
} pins[] = {
	{
		"taken", NULL,
		"&gpio { relay { gpio-hog; gpios = <22 0>; input; line-name = \"relay\"; }; };",
		"GPIO 22, in data-gpios, is taken by relay",
	},
	{
		"given_to_spi", "e_pin=11", "&spi0 { status = \"okay\"; };",
		"GPIO 11, in enable-gpios, is also used by SPI0",
	},
	{ "used_twice", "e_pin=20", NULL, "GPIO 20, in enable-gpios, is also in data-gpios" },
	{ "out_of_range", "rs_pin=40", NULL, "GPIO 40, in rs-gpios, does not exist" },
};

TEST_TABLE(tool_doctor_names_a_pin_that_is, pins)
{
	struct panel *panel = panel_plug(&(struct panel_spec){
		.preset = "hd61202", .params = row->params, .tree = row->tree,
	});

	WAIT_UNTIL(strstr(diagnosis(), row->finding));
	model_command(panel, "forgive");
}

/* Only a note, as a Compute Module has such pins. */
TEST_CASE(tool_doctor_notes_a_pin_that_is_off_the_header)
{
	const char *report;

	tool_isolate();
	panel_start(&(struct panel_spec){
		.preset = "hd61202", .params = "rs_pin=28", .wiring = "RS=28",
	});
	report = tool_run(0, "retrolcd doctor");
	CHECK_HAS(report, "GPIO 28, in rs-gpios, is not on a Raspberry Pi's header");
	CHECK_LACKS(report, "GPIO 27");
}

TEST_CASE(tool_doctor_sees_blanking_settings_and_other_programs)
{
	struct panel *panel = tool_start("hd66728-display", "backlight_pin=18");
	const char *report, *advice;
	struct kms kms;

	fb_blank(panel, true);
	panel_settle(panel);
	report = diagnosis();
	CHECK_HAS(report, "the display is blanked");
	advice = strstr(report, "/sys/class/graphics");
	tool_run(0, "echo 0 >%.*s", (int)strcspn(advice, "\n"), advice);
	panel_settle(panel);
	CHECK_LACKS(tool_run(0, "retrolcd doctor"), "backlight is off");

	tool_run(0, "echo 0 | tee /sys/class/backlight/*/brightness");
	panel_set(panel, "contrast", "0");
	panel_set(panel, "cutoff", "171");
	panel_set(panel, "message", "text");
	kms_open(&kms, panel, DRM_FORMAT_XRGB8888, 0, 0);
	report = tool_run(0, "retrolcd doctor");
	CHECK_HAS(report, "the backlight is off");
	CHECK_HAS(report, "the contrast is 0");
	CHECK_HAS(report, "the cutoff hides");
	CHECK_HAS(report, "holds text");
	CHECK_HAS(report, test_format("lcdtest (process %d) is the DRM master", getpid()));
	kms_set_mode(&kms);
	report = tool_run(0, "retrolcd doctor");
	CHECK_HAS(report, test_format("lcdtest (process %d) has the panel", getpid()));
}

TEST_CASE(tool_doctor_reports_a_failing_bus_until_it_heals)
{
	struct panel *panel = tool_start("hd66728-display", NULL);
	struct picture picture;

	board_command(panel, "fail spi 1 forever");
	picture_random(&picture, panel);
	fb_write(panel, &picture);
	klog_expect("bus error");
	CHECK_HAS(diagnosis(), "the last transfer failed");
	CHECK_LACKS(diagnosis(), "blanked");
	board_command(panel, "heal");
	glass_expect(panel, &picture);
	panel_settle(panel);
	CHECK_HAS(tool_run(0, "retrolcd doctor"), "but the last one worked");
}

TEST_CASE(tool_doctor_warns_of_two_panels_with_one_label)
{
	tool_start("hd61202", "label=twin");
	panel_start(&(struct panel_spec){ .preset = "hd66728-display", .params = "label=twin" });
	CHECK_HAS(tool_run(0, "retrolcd doctor"), "has the same name");
	CHECK_HAS(tool_run(1, "retrolcd pattern -p twin"), "there are 2 panels");
	CHECK_HAS(tool_run(1, "retrolcd doctor -p triplet"), "no panel is called 'triplet'");
}

TEST_CASE(tool_doctor_advises_commands_that_work_with_two_panels)
{
	const char *advice = "retrolcd doctor -p left | grep -oE 'retrolcd (console.*|.* on$)'";

	tool_start("hd61202", "label=left");
	CHECK_STR(tool_run(0, "%s", advice), "retrolcd pattern on\nretrolcd console\n");
	panel_start(&(struct panel_spec){ .preset = "hd66728-display" });
	CHECK_STR(tool_run(0, "%s", advice),
		  "retrolcd pattern --panel left on\nretrolcd console --panel left\n");
}

TEST_CASE(tool_doctor_names_a_font_that_another_program_loaded)
{
	tool_start("hd61202", NULL);
	tool_run(0, "retrolcd console");
	CHECK_LACKS(tool_run(0, "retrolcd doctor"), "font");
	console_set_font(8, 16);
	CHECK_HAS(diagnosis(), "tty1 has a font of 8x16, which leaves 16 columns and 4 rows");
	CHECK_HAS(diagnosis(), "setupcon or setfont has replaced the font of 5x8");

	tool_run(0, "retrolcd console --font keep");
	CHECK_HAS(tool_run(0, "retrolcd doctor"), "note     tty1 has a font of 8x16");
	tool_run(0, "retrolcd console");
	CHECK_LACKS(tool_run(0, "retrolcd doctor"), "font");
	tool_run(0, "retrolcd console --back");
}

TEST_CASE(tool_doctor_and_console_leave_the_screen_to_a_desktop)
{
	struct panel *panel = tool_start("hd61202", NULL);
	int desktop = tool_clear_tty(2);
	const char *skipped, *moved, *report, *active;

	CHECK(!ioctl(desktop, VT_ACTIVATE, 2) && !ioctl(desktop, VT_WAITACTIVE, 2));
	CHECK(!ioctl(desktop, KDSETMODE, KD_GRAPHICS));
	skipped = tool_run(0, "retrolcd console --if-free --tty 2");
	moved = tool_run(0, "retrolcd console --if-free");
	report = tool_run(0, "retrolcd doctor");
	active = file_read("/sys/class/tty/tty0/active");
	CHECK(!ioctl(desktop, KDSETMODE, KD_TEXT));
	CHECK(!ioctl(desktop, VT_ACTIVATE, 1) && !ioctl(desktop, VT_WAITACTIVE, 1));

	CHECK_HAS(skipped, "a graphical program has tty2");
	CHECK_HAS(moved, "To switch: sudo chvt 1");
	CHECK_HAS(report, "a desktop has the screen, on tty2");
	CHECK_STR(active, "tty2");
	CHECK_EQ(console_node(), panel_node(panel, "fb"));
	tool_run(0, "retrolcd console --back");
}

TEST_CASE(tool_doctor_warns_against_readback_through_an_output_only_pin)
{
	struct panel *panel = tool_start("hd61202-mcp23017", "speed=1000000");

	CHECK_LACKS(tool_run(0, "retrolcd doctor"), "GPA7");
	panel_remove(panel);
	panel = tool_start("hd61202-mcp23017", "speed=1000000,readback");
	CHECK_HAS(tool_run(0, "retrolcd doctor"), "reads D7 through the MCP23017's GPA7");
	panel_remove(panel);
	panel = panel_start(&(struct panel_spec){
		.preset = "hd61202-mcp23017",
		.params = "speed=1000000,readback,d7_pin=14,d2_pin=15",
	});
	CHECK_HAS(tool_run(0, "retrolcd doctor; true"), "reads D2 through the MCP23017's GPB7");
	panel_unbind(panel);
	model_command(panel, "forgive");
}
