// SPDX-License-Identifier: GPL-2.0-only
/* The manual's recipe for boot messages on the panel, under Debian's udev with console=tty1. */
#include "../core/console.h"

#define KERNEL_WARNING	"<4>"

TEST_CASE(slow_boot_messages_reach_the_panel_once_it_probes)
{
	struct panel *panel;

	tool_isolate();
	tool_udev_start();
	tool_run(0, "set -e\n%s", console_recipe("boot-messages"));
	tool_run(0, "udevadm control --reload");
	file_write("/sys/module/printk/parameters/time", "0");
	tool_clear_tty(1);
	file_write("/dev/kmsg", KERNEL_WARNING "before the probe\n");

	panel = panel_start(&(struct panel_spec){ .preset = "hd61202" });
	tool_udev_settle();
	CHECK_EQ(console_node(), panel_node(panel, "fb"));
	console_print("\033[?25l");
	file_write("/dev/kmsg", KERNEL_WARNING "after the probe\n");
	tool_expect_text(panel, "5x8", "before the probe\nafter the probe");
	tool_run(0, "retrolcd console --back");
}
