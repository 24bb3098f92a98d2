// SPDX-License-Identifier: GPL-2.0-only
#include <sys/prctl.h>

#include "internal.h"

void rig_init(void)
{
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
