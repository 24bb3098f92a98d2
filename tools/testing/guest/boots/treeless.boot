# SPDX-License-Identifier: GPL-2.0-only
cases=slow_boot_treeless_
packages=udev
packages=-dpkg -tar -passwd /usr/lib/udev/hwdb.d
