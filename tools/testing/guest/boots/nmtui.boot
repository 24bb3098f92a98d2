# SPDX-License-Identifier: GPL-2.0-only
cases=toolkit_boot_nmtui_
packages=network-manager dbus ncurses-base libc-bin libcom-err2
packages=-perl -perl-base -systemd -libicu72 /usr/lib/udev/hwdb.d
