# SPDX-License-Identifier: GPL-2.0-only
cases=bench_boot_command_
packages=python3-luma.core
packages=-perl -perl-base -perl-modules-5.36 -libperl5.36 -dpkg -tar -passwd -libdpkg-perl
packages=-xkb-data /usr/share/perl5 /usr/lib/udev/hwdb.d
