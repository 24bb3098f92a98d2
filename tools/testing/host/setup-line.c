// SPDX-License-Identifier: GPL-2.0-only
/* "retrolcd setup LINE", on config.txt as people really have it. */
#include "show-run.h"

#define BEGIN "# From here to the next mark, 'retrolcd setup' writes and replaces the lines."
#define END "# End of the lines from 'retrolcd setup'."
#define OWN(lines) BEGIN "\n" lines END "\n"
#define NEW OWN("dtoverlay=hd61202,cs_low\n")
#define AMPS "upd7225,ce1,cd_pin=23"
#define BOM "\xef\xbb\xbf"
#define SETUP "../retrolcd setup "

/* The test's command finds the boot partition in the folder "boot". */
static void prepare(const char *config_txt)
{
	show_run(0, "rm -rf boot; mkdir boot; cp -r ../../overlays boot; touch boot/config.txt");
	if (*config_txt)
		show_save("boot/config.txt", config_txt, strlen(config_txt));
}

static const char *saved_text(void)
{
	return show_run(0, "cat boot/config.txt");
}

static const struct {
	const char *name, *before, *after, *line;
} edits[] = {
	{ "empty", "", NEW },
	{ "plain", "arm_boost=1\n", "arm_boost=1\n" NEW },
	{ "no_last_newline", "arm_boost=1", "arm_boost=1\n" NEW },
	{ "crlf", "a=1\r\n\r\nb=2",
	  "a=1\r\n\r\nb=2\r\n" BEGIN "\r\ndtoverlay=hd61202,cs_low\r\n" END "\r\n" },
	{ "latin1_and_spaces", "# caf\xe9\t\n  a=1 \t\n\n\n", "# caf\xe9\t\n  a=1 \t\n\n\n" NEW },
	{ "byte_order_mark", BOM "dtoverlay=hd61202\n", BOM NEW "#dtoverlay=hd61202\n" },
	{ "ends_under_a_filter", "[cm5]\notg_mode=1\n", "[cm5]\notg_mode=1\n[all]\n" NEW },
	{ "ends_under_all", "[cm5]\n[ALL]\n", "[cm5]\n[ALL]\n" NEW },
	{ "old_line", "a=1\n  dtoverlay=hd61202:swap\t\ndtparam=rotate=90\ndtparam=audio=on\nb=2",
	  "a=1\n" NEW "#  dtoverlay=hd61202:swap\t\n#dtparam=rotate=90\ndtparam=audio=on\nb=2" },
	{ "old_line_with_a_comment", "dtoverlay=hd61202 # mine\n",
	  NEW "#dtoverlay=hd61202 # mine\n" },
	{ "parameter_of_a_later_overlay", "dtoverlay=hd61202\ndtoverlay=x\ndtparam=rotate=90\n",
	  NEW "#dtoverlay=hd61202\ndtoverlay=x\ndtparam=rotate=90\n" },
	{ "old_line_that_does_not_apply", "[none]\ndtoverlay=hd61202\n",
	  "[none]\ndtoverlay=hd61202\n[all]\n" NEW },
	{ "old_line_that_may_apply", "[gpio4=1]\ndtoverlay=hd61202\n",
	  "[gpio4=1]\n#dtoverlay=hd61202\n[all]\n" NEW },
	{ "another_panel", "dtoverlay=hd66728,reset_pin=17\n",
	  "dtoverlay=hd66728,reset_pin=17\n" NEW },
	{ "own_lines", "a=1\n" OWN("dtoverlay=hd61202-backpack\ndtparam=swap\n") "b=2\n",
	  "a=1\n" NEW "b=2\n" },
	{ "own_lines_of_another_chip", OWN("dtoverlay=hd66728\ndtparam=id=1\n"),
	  "dtoverlay=hd66728\ndtparam=id=1\n" NEW },
	{ "second_panel_by_number", OWN("dtoverlay=upd7225\ndtoverlay=retrolcd-glass\n"),
	  "dtoverlay=upd7225\ndtoverlay=retrolcd-glass\n" OWN("dtoverlay=" AMPS ",panel=2\n"),
	  AMPS ",panel=2" },
	{ "second_panel_by_label", "dtoverlay=upd7225\n",
	  "dtoverlay=upd7225\n" OWN("dtoverlay=" AMPS ",label=b,panel=2\n"), AMPS ",label=b" },
	{ "first_of_two_panels", "dtoverlay=upd7225\n" OWN("dtoverlay=" AMPS ",panel=2\n"),
	  OWN("dtoverlay=upd7225,digits=4\n") "#dtoverlay=upd7225\ndtoverlay=" AMPS ",panel=2\n",
	  "upd7225,digits=4" },
	{ "second_of_two_panels",
	  "dtoverlay=upd7225\n" OWN("dtoverlay=" AMPS ",panel=2\ndtoverlay=retrolcd-glass-2\n"),
	  "dtoverlay=upd7225\n"
	  OWN("dtoverlay=" AMPS ",label=b,panel=2\ndtoverlay=retrolcd-glass-2\n"),
	  AMPS ",label=b" },
	{ "new_label_on_the_same_wires", OWN("dtoverlay=upd7225\n"),
	  OWN("dtoverlay=upd7225,label=a,reset_pin=25\n"), "upd7225,label=a,reset_pin=25" },
	{ "own_lines_with_the_owners_between", OWN("dtoverlay=hd61202\n# mine\ngpu_mem=16\n"),
	  NEW "# mine\ngpu_mem=16\n" },
	{ "own_lines_that_do_not_apply", "[none]\n" OWN("dtoverlay=hd61202\n"),
	  "[none]\n[all]\n" NEW },
	{ "lost_end_mark", BEGIN "\ndtoverlay=hd61202\na=1\n",
	  BEGIN "\n" NEW "#dtoverlay=hd61202\na=1\n" },
	{ "typed_loosely", "", NEW, "' dtoverlay=hd61202, cs_low,\r'" },
	{ "long", "",
	  OWN("dtoverlay=hd61202,d0_pin=4,d1_pin=5,d2_pin=6,d3_pin=7,d4_pin=8,d5_pin=9\n"
	      "dtparam=d6_pin=10,d7_pin=11,label=greenhouse\n"),
	  "hd61202,d0_pin=4,d1_pin=5,d2_pin=6,d3_pin=7,d4_pin=8,d5_pin=9,d6_pin=10,d7_pin=11,label=greenhouse",
	},
};

TEST_TABLE(setup_line_changes_only_its_lines, edits)
{
	const char *line = row->line ?: "hd61202,cs_low";

	prepare(row->before);
	show_run(0, SETUP "%s", line);
	CHECK_STR(saved_text(), row->after);
	CHECK(strstr(show_run(0, SETUP "%s", line), "has that line already"));
	CHECK_STR(saved_text(), row->after);
	CHECK_STR(show_run(0, "cat boot/config.txt.retrolcd-backup"), row->before);
}

TEST_CASE(setup_line_follows_an_include)
{
	prepare("include panel.txt\n");
	show_run(0, "echo dtoverlay=hd61202 >boot/panel.txt; " SETUP "hd61202,cs_low");
	CHECK_STR(show_run(0, "cat boot/config.txt boot/panel.txt boot/panel.txt.retrolcd-backup"),
		  "include panel.txt\n" NEW "#dtoverlay=hd61202\ndtoverlay=hd61202\n");

	prepare("include panel.txt\n");
	show_run(0, "echo [none] >boot/panel.txt; " SETUP "hd61202,cs_low");
	CHECK_STR(saved_text(), "include panel.txt\n[all]\n" NEW);
}

static const struct {
	const char *name, *command, *message, *before;
} refusals[] = {
	{ "unknown_overlay", SETUP "st7920", "st7920" },
	{ "unknown_parameter", SETUP "hd61202,cs_lo", "cs_lo" },
	{ "bad_value", SETUP "hd61202,e_pin=GPIO6", "is not a number" },
	{ "second_line", SETUP "'hd61202,label=a\nkernel=b'", "'hd61202,label=a?kernel=b' has" },
	{ "escape", SETUP "'hd61202,label=\033[2J'", "label=?[2J' has" },
	{ "comment", SETUP "'hd61202,label=a#b'", "has a space, a #" },
	{ "long_parameter", SETUP "hd61202,label=$(printf %0100d 1)", "too long" },
	{ "unsafe", SETUP "upd7228,clock_pin=4", "no wiring is safe" },
	{ "pin_of_another_panel", SETUP "hd61202",
	  "would share GPIO 22 (SCK and DB2), GPIO 23 (SI and DB3), GPIO 24 (C/D and DB4).",
	  "dtoverlay=upd7225-gpio\n" },
	{ "pin_of_the_first_panel", SETUP "upd7225,label=b,ce1", "share GPIO 24 (C/D and C/D).",
	  "dtoverlay=upd7225\n" },
	{ "address_of_the_first_panel", SETUP "hd61202-backpack,panel=2", "I2C address 0x20",
	  "dtoverlay=hd61202-backpack\n" },
	{ "label_of_another_chip", SETUP AMPS ",label=a", "has the label a already",
	  "dtoverlay=hd66728,label=a\n" },
	{ "fifth_panel", SETUP "hd61202,panel=5", "is not one of 1, 2, 3, 4" },
	{ "clock_that_would_feed_a_chip", SETUP AMPS ",clock_pin=20,power_pin=17,reset_pin=5",
	  "would feed a chip", "dtoverlay=upd7228,clock_pin=4,reset_pin=6\n" },
	{ "not_installed", "rm boot/overlays/hd61202.dtbo; " SETUP "hd61202", "is missing" },
	{ "cr_alone", SETUP "hd61202", "end in CR alone", "a=1\rb=2\r" },
	{ "no_room_for_the_backup", "trap '' XFSZ; ulimit -f 0; " SETUP "hd61202",
	  "config.txt is as it was" },
};

TEST_TABLE(setup_line_refuses_and_changes_nothing, refusals)
{
	const char *before = row->before ?: "a=1\n", *output;

	prepare(before);
	output = show_run(1, "%s", row->command);
	CHECK_MSG(strstr(output, row->message), "no \"%s\" in:\n%s", row->message, output);
	CHECK_STR(saved_text(), before);
	CHECK_STR(show_run(0, "ls boot"), "config.txt\noverlays\n");
}
