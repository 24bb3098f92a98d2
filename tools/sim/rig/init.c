// SPDX-License-Identifier: GPL-2.0-only
#include <sys/mount.h>
#include <sys/prctl.h>

#include "internal.h"

/* The board stands in for a Raspberry Pi, and programs know a Pi by this property. */
static void pose_as_pi(void)
{
	const char *stand_in = "/tmp/compatible";

	if (access(ROOT_COMPATIBLE, F_OK) || !access(stand_in, F_OK))
		return;
	file_write(stand_in, "raspberrypi,simulated");
	CHECK_CALL(mount(stand_in, ROOT_COMPATIBLE, NULL, MS_BIND, NULL));
}

void rig_init(void)
{
	pose_as_pi();
	module_load("lcdsim");
	try_modprobe("evdev");
	/*
	 * With programs at the same addresses in each run, QEMU can reuse the code it translated.
	 */
	file_write("/proc/sys/kernel/randomize_va_space", "0");
	CHECK_CALL(prctl(PR_SET_CHILD_SUBREAPER, 1));
	panels_init();
	console_init();
	klog_start();
}
