# SPDX-License-Identifier: GPL-2.0-only
cases=slow_boot_messages_
cmdline=console=tty1
packages=udev
packages=-passwd /usr/lib/udev/hwdb.d
