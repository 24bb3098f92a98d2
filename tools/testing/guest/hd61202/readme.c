// SPDX-License-Identifier: GPL-2.0-only
/* The README's own lines, on a boot that has loaded nothing of DRM. */
#include "hd61202.h"

TEST_CASE(hd61202_boot_loads_by_the_readmes_steps)
{
	static struct picture picture;

	CHECK_MSG(access("/sys/module/drm", F_OK), "DRM is there already");
	/* Moved, so that they are found where make leaves them and nowhere else. */
	run_command("mkdir -p /clone/drivers/hd61202");
	run_command("mv /lib/modules/*/updates/retrolcd.ko /clone");
	run_command("mv /lib/modules/*/updates/hd61202.ko /clone/drivers/hd61202");

	run_command("sed -nE 's/^    sudo ((modprobe|insmod) )/\\1/p' /README.md >/tmp/steps");
	run_command("cd /clone && PATH=/usr/sbin:/sbin:/usr/bin sh -e /tmp/steps");
	CHECK(!access("/sys/module/hd61202", F_OK));
	panel_show_random(START("hd61202"), &picture);
}
