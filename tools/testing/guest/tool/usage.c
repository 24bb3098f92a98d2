// SPDX-License-Identifier: GPL-2.0-only
/* The command line, the choice of a panel, and "retrolcd list". */
#include <sys/stat.h>

#include "tool.h"

TEST_CASE(tool_every_command_has_help_and_a_section_in_the_man_page)
{
	static const char *const commands[] = {
		"list", "console", "show", "screenshot", "pattern", "doctor", "segments",
		"wiring", "pins", "get", "set", "draw", "keys", "setup",
	};
	const char *overview = tool_run(0, "retrolcd --help");
	const char *page = tool_run(0, "tr -d '\\\\' </usr/share/man/man1/retrolcd.1");

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		const char *help = tool_run(0, "retrolcd %s --help", commands[i]);

		CHECK_HAS(overview, test_format("\n  %s ", commands[i]));
		CHECK_HAS(help, test_format("Usage: retrolcd %s", commands[i]));
		CHECK_HAS(page, test_format("\n.SS %s", commands[i]));
		for (; (help = strstr(help, "--")); help++)
			CHECK_HAS(page, strndup(help, strspn(help, "-abcdefghijklmnopqrstuvwxyz")));
	}
}

TEST_CASE(tool_names_the_mistake_in_a_command_line)
{
	static const char *const mistakes[][2] = {
		{ "", "Usage: retrolcd COMMAND" },
		{ "setup --panel a", "setup takes no --panel" },
		{ "wiring --panel a hd61202", "wiring takes no --panel" },
		{ "pins -p a hd61202", "pins takes no --panel" },
		{ "shwo", "unknown command 'shwo'" },
		{ "--panel fb1 list", "the command comes first" },
		{ "list --jsno", "unknown option '--jsno'" },
		{ "list -x", "unknown option '-x'" },
		{ "list all", "unexpected argument 'all'" },
		{ "console --tty", "--tty needs a value" },
		{ "console --tty 64", "--tty takes a number from 1 to 63, not '64'" },
		{ "console --wait -1", "not '-1'" },
		{ "show", "give a PNG file, or --text" },
		{ "show --text two words", "put the text in quotes" },
		{ "show --font 4x6 a.png", "--font is for text" },
		{ "set", "give NAME=VALUE" },
		{ "set dither 1", "not 'dither'" },
		{ "console --off --tty 2", "takes no --tty" },
		{ "screenshot", "name the PNG file" },
		{ "screenshot --scale 2x a.png", "not '2x'" },
		{ "pattern stripes", "choose on, off, border, chips, walk, selects or rom" },
		{ "segments", "name the file to write" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++)
		CHECK_HAS(tool_run(2, "retrolcd %s", mistakes[i][0]), mistakes[i][1]);
}

TEST_CASE(tool_without_a_panel_points_to_the_doctor)
{
	CHECK_HAS(tool_run(1, "retrolcd pattern"), "no panel found. 'sudo retrolcd doctor'");
	CHECK_HAS(tool_run(0, "retrolcd list"), "no panel found");
	CHECK_STR(tool_run(0, "retrolcd list --json"), "[]\n");
	CHECK_HAS(tool_run(1, "retrolcd list --json >/dev/full"), "cannot write the output");
}

TEST_CASE(tool_list_gives_nodes_and_settings)
{
	struct panel *panel = tool_start("hd66728", "label=front");
	const char *table, *json;

	panel_set(panel, "cutoff", "99");
	panel_set(panel, "contrast", "7");
	panel_set(panel, "message", "a\"b\\\n°");
	table = tool_run(0, "retrolcd list | tr -s ' '");
	CHECK_HAS(table, "front\n chip hd66728\n");
	CHECK_HAS(table, " width 112\n height 80\n rotation 0\n");
	CHECK_HAS(table, test_format(" fb /dev/fb%d\n", panel_node(panel, "fb")));
	CHECK_HAS(table, test_format(" card /dev/dri/card%d\n", panel_node(panel, "drm")));
	CHECK_HAS(table, test_format(" keys /dev/input/event%d\n", panel_node(panel, "event")));
	CHECK_HAS(table, " cutoff 99\n");

	json = tool_run(0, "retrolcd list --json");
	CHECK_HAS(json, "[\n  {\n    \"name\": \"front\",\n");
	CHECK_HAS(json, "\"working\": true,\n    \"width\": 112,\n");
	CHECK_HAS(json, "\"contrast\": 7,\n");
	CHECK_HAS(json, "\"message\": \"a\\\"b\\\\\\n°\",\n");
	CHECK_HAS(json, "\"blink_rate\": null\n  }\n]\n");

	panel_unbind(panel);
	CHECK_HAS(tool_run(0, "retrolcd list"), "front: no working driver");
	CHECK_HAS(tool_run(0, "retrolcd list --json"), "\"working\": false");
	CHECK_HAS(tool_run(1, "retrolcd pattern"), "front has no working driver");
}

TEST_CASE(tool_list_and_doctor_leave_a_blanked_panel_blanked)
{
	struct panel *panel = tool_start("hd61202", NULL);

	fb_blank(panel, true);
	panel_settle(panel);
	model_command(panel, "zero");
	tool_run(0, "retrolcd list");
	tool_run(1, "retrolcd doctor");
	panel_settle(panel);
	CHECK_EQ(model_state(panel, "bytes"), 0);
}

TEST_CASE(tool_picks_one_of_two_panels_by_any_of_its_names)
{
	struct panel *left = tool_start("hd61202", "label=left");
	struct panel *right = panel_start(&(struct panel_spec){
		.preset = "hd66728-display", .params = "label=right",
	});
	const char *choice = tool_run(1, "retrolcd pattern");

	CHECK_HAS(choice, test_format("--panel %s (left, 128x64)", left->device));
	CHECK_HAS(choice, test_format("--panel %s (right, 112x80)", right->device));
	CHECK_HAS(tool_run(1, "retrolcd pattern -p middle"), "no panel is called 'middle'");
	CHECK_LACKS(tool_run(0, "retrolcd list -p right"), "left");

	tool_run(0, "retrolcd show -p left --text label");
	tool_run(0, "retrolcd show -p %s --text device", right->device);
	tool_expect_text(left, "5x8", "label");
	tool_expect_text(right, "5x8", "device");
	tool_run(0, "ln -s /dev/fb%d link && retrolcd show -p /run/link --text link",
		 panel_node(left, "fb"));
	tool_run(0, "retrolcd show --panel=card%d --text card", panel_node(right, "drm"));
	tool_expect_text(left, "5x8", "link");
	tool_expect_text(right, "5x8", "card");
}

TEST_CASE(tool_tells_an_ordinary_user_which_right_is_missing)
{
	struct panel *panel = tool_start("hd61202", NULL);

	tool_set_group(TOOL_USERS_GID);
	CHECK_HAS(tool_run(0, "retrolcd list"), "128");
	CHECK_HAS(tool_run(1, "retrolcd pattern"), "sudo adduser $USER video");
	CHECK_HAS(tool_run(1, "retrolcd screenshot a.png"), "use sudo");
	CHECK_HAS(tool_run(1, "retrolcd console"), "Use sudo");
	CHECK_HAS(tool_run(1, "retrolcd doctor"), "Use sudo");
	glass_expect_blank(panel);
}
