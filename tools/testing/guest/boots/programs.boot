# SPDX-License-Identifier: GPL-2.0-only
cases=slow_boot_program_ slow_boot_udev_ slow_boot_systemd_
packages=udev systemd libdrm-tests fbset kbd console-setup-linux evtest fbi python3-luma.core
packages=lcdproc ncurses-base fonts-dejavu-core
packages=-perl -perl-base -perl-modules-5.36 -libperl5.36 -dpkg -tar -passwd -libdpkg-perl
packages=-xkb-data /usr/share/perl5 /usr/lib/udev/hwdb.d
