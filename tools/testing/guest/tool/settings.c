// SPDX-License-Identifier: GPL-2.0-only
/* "retrolcd get" and "retrolcd set", --wait, and "retrolcd console --off". */
#include <unistd.h>

#include "tool.h"

#define SAVED "/etc/retrolcd/"

TEST_CASE(tool_get_and_set_reach_every_attribute)
{
	struct panel *panel = tool_start("hd66728", NULL);
	const char *all;

	CHECK_STR(tool_run(0, "retrolcd set contrast=9 dither=1 'message=Don’t\n=é°'"), "");
	CHECK_STR(panel_get(panel, "contrast"), "9");
	CHECK_STR(panel_get(panel, "message"), "Don't\n=e°");
	CHECK_STR(tool_run(0, "retrolcd get dither"), "1\n");
	all = tool_run(0, "retrolcd get");
	CHECK_HAS(all, "\ncontrast=9\n");
	CHECK_HAS(all, "\nmessage=Don't\\n=e°\n");
	CHECK_LACKS(all, "modalias");
	tool_run(0, "retrolcd set message=");
	CHECK_STR(panel_get(panel, "message"), "");
}

TEST_CASE(tool_set_names_a_mistake_and_changes_nothing)
{
	static const char *const mistakes[][2] = {
		{ "set invert=1 dihter=1", "Did you mean dither?" },
		{ "set invert=1 num_chars=1", "num_chars can only be read" },
		{ "set cutoff=999 invert=1", "refuses cutoff=999: expected 1 to 255\n" },
		{ "set driver_override=x", "has no setting" },
		{ "set power/control=on", "has no setting" },
		{ "set backlight=on", "has no backlight" },
		{ "set blank=1", "has no /dev/fb node" },
		{ "get map_seg7", "is not text" },
	};
	struct panel *panel = tool_start("upd7225-spi", "digits=2");

	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++)
		CHECK_HAS(tool_run(1, "retrolcd %s", mistakes[i][0]), mistakes[i][1]);
	CHECK_LACKS(tool_run(0, "retrolcd get"), "map_seg7");
	tool_set_group(TOOL_VIDEO_GID);
	CHECK_HAS(tool_run(1, "retrolcd set --save invert=1"), "cannot save in " SAVED);
	CHECK_STR(panel_get(panel, "invert"), "0");
}

TEST_CASE(tool_set_blanks_and_unblanks)
{
	struct panel *panel = tool_start("hd61202", NULL);
	struct picture picture;

	panel_show_random(panel, &picture);
	CHECK_STR(tool_run(0, "retrolcd get blank; retrolcd set blank=1; retrolcd get blank"),
		  "0\n1\n");
	glass_expect_blank(panel);
	CHECK_HAS(tool_run(1, "retrolcd set blank=no"), "blank takes on, off, 1 or 0");
	CHECK_STR(tool_run(0, "retrolcd set blank=0; retrolcd get blank"), "0\n");
	glass_expect(panel, &picture);

	tool_run(0, "retrolcd set invert=on blank=on");
	glass_expect_blank(panel);
	CHECK_STR(panel_get(panel, "invert"), "1");
	tool_run(0, "retrolcd set invert=off blank=off");
	glass_expect(panel, &picture);
}

TEST_CASE(tool_waits_for_a_panel_that_comes_late)
{
	static const char *const commands[] = {
		"show --text a", "pattern", "get", "set dither=1", "screenshot a.png",
	};
	struct panel *panel = tool_start("hd61202", NULL);
	struct tool_job job;

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		panel_unbind(panel);
		tool_job_start(&job, test_format("retrolcd %s --wait 60", commands[i]));
		sleep_ms(300);
		panel_bind(panel);
		CHECK_MSG(!tool_job_wait(&job), "%s: %s", commands[i], job.output);
	}
	panel_unbind(panel);
	CHECK_HAS(tool_run(1, "retrolcd get --wait 1"), "has no working driver");
}

TEST_CASE(tool_console_off_frees_the_only_display)
{
	struct panel *panel;

	hdmi_set(false);
	panel = tool_start("hd61202", NULL);
	CHECK_HAS(tool_run(0, "retrolcd console --back"), "Try --off");
	CHECK_HAS(tool_run(0, "retrolcd console --off"), "the console is off hd61202");
	CHECK_STR(tool_run(0, "retrolcd show --text mine && echo words >/dev/tty1"), "");
	sleep_ms(500);
	tool_expect_text(panel, "5x8", "mine");
	CHECK_HAS(tool_run(0, "retrolcd console --off"), "the console is not on hd61202");

	tool_run(0, "retrolcd console");
	dprintf(tool_clear_tty(1), "back");
	tool_expect_text(panel, "5x8", "back");
	hdmi_set(true);
	CHECK_HAS(tool_run(0, "retrolcd console --off"), "the console is on /dev/fb1");
	tool_make_hdmi_first(panel);
}

static const struct {
	const char *name, *preset, *params;
} lights[] = {
	{ "on_a_gpio", "hd61202", "backlight_pin=18" },
	{ "on_a_port", "hd66728", "backlight_port=0" },
};

TEST_TABLE(slow_boot_udev_lets_the_video_group_switch_the_backlight, lights)
{
	struct panel *panel;

	tool_isolate();
	tool_udev_start();
	panel = panel_start(&(struct panel_spec){ .preset = row->preset, .params = row->params });
	tool_udev_settle();

	tool_set_group(TOOL_USERS_GID);
	CHECK_HAS(tool_run(1, "retrolcd set backlight=off"), "sudo adduser $USER video");
	tool_set_group(TOOL_VIDEO_GID);
	CHECK_STR(tool_run(0, "retrolcd set backlight=off; %s; retrolcd set backlight=on; %s",
			   "cat /sys/class/backlight/*/brightness", "retrolcd get backlight"),
		  "0\n1\n");
	CHECK_HAS(tool_run(1, "retrolcd set backlight=2"), "takes on, off, or 0 to 1");
	CHECK_STR(tool_run(0, "retrolcd set blank=1 && retrolcd get blank"), "1\n");
	tool_run(0, "echo 0 >/sys/class/graphics/fb%d/blank", panel_node(panel, "fb"));
	tool_run(1, "echo x >%s/driver_override", panel->sysfs);
}

TEST_CASE(slow_boot_udev_lets_the_video_group_style_the_text)
{
	struct panel *panel;

	tool_isolate();
	tool_udev_start();
	panel = panel_start(&(struct panel_spec){ .preset = "hd66728" });
	tool_udev_settle();

	tool_set_group(TOOL_VIDEO_GID);
	tool_run(0, "retrolcd set 'cursor=3,1 block' double_height=0,2");
	CHECK_STR(panel_get(panel, "cursor"), "3,1 block");
	CHECK_STR(panel_get(panel, "double_height"), "0,2");
	CHECK_STR(tool_run(0, "retrolcd set double_height= && retrolcd get num_chars"), "160\n");
}

TEST_CASE(slow_boot_udev_restores_saved_settings)
{
	static const char message[] = " \"$(a)\", RUN+=\"%k\\\nb";
	struct panel *panel, *other;

	tool_isolate();
	tool_udev_start();
	panel = panel_start(&(struct panel_spec){
		.preset = "hd66728", .params = "label=front,backlight_port=0",
	});
	other = panel_start(&(struct panel_spec){ .preset = "hd61202" });
	tool_udev_settle();
	tool_run(0, "retrolcd set -p front --save dither=2 invert=1 'message=%s'", message);
	tool_run(0, "retrolcd set -p front --save dither=1 backlight=off");
	tool_run(1, "retrolcd set -p front --save dither=9");
	tool_run(0, "rm " SAVED "front.d/invert");
	tool_save(SAVED "front.d/cutoff", "\xef\xbb\xbf 77 \r\n\r\n");

	panel_unbind(panel);
	panel_unbind(other);
	panel_bind(panel);
	panel_bind(other);
	tool_udev_settle();
	tool_run(0, "rm -r " SAVED);
	CHECK_STR(panel_get(panel, "dither"), "1");
	CHECK_STR(panel_get(panel, "cutoff"), "77");
	CHECK_STR(panel_get(panel, "invert"), "0");
	CHECK_STR(panel_get(panel, "message"), message);
	CHECK_STR(tool_run(0, "retrolcd get -p front backlight"), "0\n");
	CHECK_STR(panel_get(other, "dither"), "0");
}

TEST_CASE(slow_boot_udev_restores_the_stored_settings_of_v3)
{
	struct panel *panel;

	tool_isolate();
	tool_run(0, "mkdir -p " SAVED " && cp -r /overlays/v3/hd66728.d " SAVED);
	tool_udev_start();
	panel = panel_start(&(struct panel_spec){ .preset = "hd66728" });
	tool_udev_settle();
	tool_run(0, "rm -r " SAVED);
	CHECK_STR(panel_get(panel, "contrast"), "20");
	CHECK_STR(panel_get(panel, "dither"), "1");
	CHECK_STR(panel_get(panel, "cursor"), "3,1 underline");
	CHECK_STR(panel_get(panel, "double_height"), "0");
	CHECK_STR(panel_get(panel, "message"), "21.5°C");
}

/* The driver is there, but until udev has run, the user may not write. */
TEST_CASE(slow_boot_udev_is_waited_for_by_an_ordinary_user)
{
	struct panel *panel = tool_start("hd61202", NULL);
	struct tool_job job;

	tool_set_group(TOOL_VIDEO_GID);
	tool_job_start(&job, "retrolcd set --wait 60 dither=1 && retrolcd show --text mine");
	tool_set_group(0);
	sleep_ms(500);
	tool_udev_start();
	tool_run(0, "udevadm trigger --action=add --parent-match=%s", panel->sysfs);
	CHECK_MSG(!tool_job_wait(&job), "%s", job.output);
	tool_expect_text(panel, "5x8", "mine");
}

TEST_CASE(tool_finds_a_label_in_a_container)
{
	struct panel *panel = tool_start("hd61202", "label=front");

	tool_run(0, "unshare -m sh -c 'mount -t tmpfs none /sys/firmware && %s'",
		 "mount -o remount,bind,ro /sys && retrolcd show --panel front --text boxed");
	tool_expect_text(panel, "5x8", "boxed");
}
