// SPDX-License-Identifier: GPL-2.0-only
/* What the cases for other hosts share. */
#include <string.h>
#include <sys/mount.h>
#include <unistd.h>

#include "hosts.h"

void hosts_isolate(void)
{
	tool_isolate();
	if (!access(ROOT_COMPATIBLE, F_OK))
		CHECK(!umount(ROOT_COMPATIBLE));
	tool_run(0, "mkdir -p /etc/retrolcd && mount -t tmpfs none /etc/retrolcd");
	tool_run(0, "mkdir -p /var/lib && mount -t tmpfs none /var/lib");
}

struct panel *hosts_plug(unsigned int bus, struct panel_spec spec)
{
	struct panel *panel;

	spec.preset = "hd61202-backpack";
	panel = panel_plug_without_tree(&spec);
	board_command(panel, "adapter %u", bus);
	panel_name_i2c_device(panel, bus, ADDRESS);
	return panel;
}

void hosts_add(unsigned int bus, const char *settings)
{
	const char *set = "for s in %s; do echo ${s#*=} >" PARAMETERS "/${s%%=*} || exit; done";
	const char *before;

	module_load("hd61202");
	before = tool_run(0, "cd " PARAMETERS " && grep . * | tr ':\\n' '= '");
	tool_run(0, set, settings);
	tool_run(0, "echo hd61202-backpack %#x >" I2C_DEVICES "/i2c-%u/new_device", ADDRESS, bus);
	tool_run(0, set, before);
}

void hosts_replug(struct panel *panel, unsigned int bus)
{
	unsigned int address = strtoul(strchr(panel->device, '-') + 1, NULL, 16);

	panel_close(panel);
	panel_settle(panel);
	model_expect_no_breach(panel);
	board_command(panel, "fail i2c 1 forever");
	board_command(panel, "expander reset");
	model_command(panel, "power off");
	board_command(panel, "adapter off");
	board_command(panel, "heal");
	model_command(panel, "power on");
	model_command(panel, "forgive");
	board_command(panel, "adapter %u", bus);
	panel_name_i2c_device(panel, bus, address);
}

void hosts_expect_picture(struct panel *panel)
{
	static struct picture picture;

	panel_wait_bound(panel);
	panel_show_random(panel, &picture);
	panel_close(panel);
	CHECK_EQ(panel_counter(panel, "errors"), 0);
}

void hosts_expect_no_pi(const char *text)
{
	static const char *const words[] = {
		"Raspberry", " Pi", "config.txt", "cmdline.txt", "overlay", "/boot", "firmware",
	};

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		CHECK_LACKS(text, words[i]);
}
