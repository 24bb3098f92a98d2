// SPDX-License-Identifier: GPL-2.0-only
/* The udev rules and the systemd unit, under Debian's own udev and systemd. */
#include <signal.h>
#include <unistd.h>

#include "tool.h"
#include "../upd7225/upd7225.h"

static const struct panel_spec front = { .preset = "hd66728", .params = "label=front" };
static const struct panel_spec rear = { .preset = "hd61202", .params = "label=rear" };

static void expect_link(struct panel *panel, const char *label, const char *suffix,
			const char *node)
{
	CHECK_STR(tool_run(0, "realpath /dev/retrolcd/%s-%s", label, suffix), node);
	CHECK_STR(tool_run(0, "realpath /dev/retrolcd/by-path/%s-%s", panel->device, suffix), node);
}

static void expect_links(struct panel *panel, const char *label)
{
	tool_udev_settle();
	expect_link(panel, label, "fb", test_format("/dev/fb%d\n", panel_node(panel, "fb")));
	expect_link(panel, label, "card",
		    test_format("/dev/dri/card%d\n", panel_node(panel, "drm")));
	if (panel_node(panel, "event") >= 0)
		expect_link(panel, label, "keys",
			    test_format("/dev/input/event%d\n", panel_node(panel, "event")));
	if (access(test_format("%s/message", panel->sysfs), F_OK))
		tool_run(1, "test -L /dev/retrolcd/%s-message", label);
	else
		expect_link(panel, label, "message",
			    tool_run(0, "realpath %s/message", panel->sysfs));
}

TEST_CASE(slow_boot_udev_names_are_stable_in_either_probe_order)
{
	struct panel *first, *second;

	tool_isolate();
	tool_udev_start();
	first = panel_start(&front);
	second = panel_start(&rear);
	expect_links(first, "front");
	expect_links(second, "rear");

	panel_unbind(first);
	panel_unbind(second);
	tool_udev_settle();
	CHECK_STR(tool_run(0, "find /dev -path '/dev/retrolcd/*' -type l"), "");

	hdmi_set(false);
	panel_bind(second);
	hdmi_set(true);
	panel_bind(first);
	CHECK_EQ(panel_node(second, "fb"), 0);
	CHECK_EQ(panel_node(first, "fb"), 2);
	expect_links(first, "front");
	expect_links(second, "rear");
	CHECK_HAS(tool_run(0, "retrolcd list"), "/dev/retrolcd/rear-fb (/dev/fb0)");
	CHECK_HAS(tool_run(0, "retrolcd list"), "/dev/retrolcd/front-message");

	tool_run(0, "retrolcd console --panel /dev/retrolcd/front-fb");
	dprintf(tool_clear_tty(1), "login: ");
	tool_expect_text(first, "5x8", "login:");
	tool_run(0, "retrolcd console --panel front --back");
	tool_make_hdmi_first(second);
}

TEST_CASE(slow_boot_udev_lets_the_video_and_input_groups_in)
{
	const char *set = "echo 9 >%s/contrast && echo hi >%s/message";
	struct panel *panel = tool_start("hd66728", "label=my panel");

	/* The panel is there before the daemon, as at boot. */
	tool_udev_start();
	tool_run(0, "udevadm trigger --action=add --parent-match=%s", panel->sysfs);
	expect_links(panel, "my_panel");

	tool_set_group(TOOL_USERS_GID);
	tool_run(1, "retrolcd pattern");
	tool_run(1, set, panel->sysfs, panel->sysfs);
	tool_run(1, "true </dev/retrolcd/my_panel-keys");
	tool_set_group(TOOL_INPUT_GID);
	tool_run(0, "true </dev/retrolcd/my_panel-keys");
	tool_set_group(TOOL_VIDEO_GID);
	tool_run(0, "true <>/dev/retrolcd/my_panel-card && retrolcd show --text mine");
	tool_expect_text(panel, "5x8", "mine");
	tool_run(0, set, panel->sysfs, panel->sysfs);
	CHECK_STR(panel_get(panel, "contrast"), "9");
	tool_run(1, "echo add >%s/uevent", panel->sysfs);
}

TEST_CASE(slow_boot_udev_lets_the_video_group_set_digits_and_icons)
{
	struct panel *panel;

	tool_isolate();
	tool_udev_start();
	module_load("ledtrig_timer");
	panel = start_with_icon();
	tool_udev_settle();

	tool_set_group(TOOL_USERS_GID);
	tool_run(1, "echo 1 >" ICON_PATH "brightness");
	tool_set_group(TOOL_VIDEO_GID);
	tool_run(0, "echo rows >%s/scroll_mode", panel->sysfs);
	tool_run(0, "echo 1 >/dev/retrolcd/upd7225-message && echo 1 >" ICON_PATH "brightness");
	model_expect(panel, "latch", "00000060000000000000000000000018");
	tool_run(0, "echo timer >" ICON_PATH "trigger && udevadm settle");
	tool_run(0, "cd " ICON_PATH " && echo 250 >delay_on && echo 250 >delay_off");
	model_expect(panel, "blinking", "fast");
}

TEST_CASE(slow_boot_udev_keeps_the_panel_off_the_desktops_seat)
{
	static const char *const nodes[] = { "drm/card*", "drm/card*/card*", "graphics/fb*" };
	struct panel *panel;

	tool_isolate();
	tool_udev_start();
	panel = panel_start(&rear);
	tool_run(0, "udevadm trigger --action=add /sys/class/graphics/fb%d", hdmi_node());
	tool_udev_settle();
	for (size_t i = 0; i < ARRAY_SIZE(nodes); i++) {
		const char *info = tool_run(0, "udevadm info %s/%s | grep -v 'E: TAGS'",
					    panel->sysfs, nodes[i]);

		CHECK_HAS(info, "ID_SEAT=seat-retrolcd");
		CHECK_HAS(info, ":seat:");
		CHECK_HAS(info, ":mutter-device-ignore:");
		CHECK_LACKS(info, "master-of-seat");
	}
	CHECK_LACKS(tool_run(0, "udevadm info /dev/fb%d", hdmi_node()), "retrolcd");
}

static const struct {
	const char *name, *folder;
} settings[] = {
	{ "stored_v1", "/overlays/v1" }, { "stored_v2", "/overlays/v2" },
};

TEST_TABLE(slow_boot_udev_rule_keeps_the_settings, settings)
{
	struct panel *panel, *other;

	tool_isolate();
	tool_run(0, "mkdir -p udev/rules.d && cp %s/*.rules udev/rules.d", row->folder);
	tool_udev_start();
	panel = panel_start(&(struct panel_spec){ .preset = "hd61202" });
	other = panel_start(&rear);
	tool_udev_settle();
	CHECK_STR(panel_get(panel, "cutoff"), "128");
	CHECK_STR(panel_get(panel, "dither"), "1");
	CHECK_STR(panel_get(other, "dither"), "0");
}

TEST_CASE(slow_boot_udev_stored_rule_keeps_the_scroll_mode)
{
	struct panel *panel;

	tool_isolate();
	tool_run(0, "mkdir -p udev/rules.d && cp /overlays/v2/*.rules udev/rules.d");
	tool_udev_start();
	panel = panel_start(&(struct panel_spec){ .preset = "upd7228" });
	tool_udev_settle();
	CHECK_STR(panel_get(panel, "scroll_mode"), "rows");
}

/* A private systemd runs the installed unit, as the system's systemd would. */
TEST_CASE(slow_boot_systemd_unit_waits_for_the_panel_and_gives_the_console_back)
{
	struct panel *panel = tool_start("hd61202", NULL);
	int tty = tool_clear_tty(1);
	struct tool_job manager;

	if (access("/sys/fs/cgroup", F_OK))
		test_skip("systemd needs cgroups, which this kernel lacks");
	tool_run(0, "mkdir -p systemd/system units /etc/default && %s && %s",
		 "cp /usr/lib/systemd/system/retrolcd-console.service /usr/lib/systemd/user/* units",
		 "mount -t cgroup2 none /sys/fs/cgroup");
	tool_save("/etc/default/retrolcd-console", "OPTIONS=\"--panel hd61202 --font 4x6\"\n");
	tool_save("/etc/passwd", "root:x:0:0::/root:/bin/sh\n");
	panel_unbind(panel);
	tool_job_start(&manager, test_format("%s %s exec /usr/lib/systemd/systemd --user %s",
					     "XDG_RUNTIME_DIR=/run SYSTEMD_UNIT_PATH=/run/units",
					     "SYSTEMD_LOG_TARGET=null",
					     "--unit=retrolcd-console.service"));
	tool_run(0, "for i in $(seq 20); do pidof retrolcd && exit; sleep 1; done; false");
	panel_bind(panel);
	tool_run(0, "while pidof retrolcd; do sleep 1; done");
	dprintf(tty, "login: ");
	tool_expect_text(panel, "4x6", "login:");

	kill(manager.pid, SIGTERM);
	CHECK_EQ(tool_job_wait(&manager), 0);
	CHECK_EQ(console_node(), hdmi_node());
}
