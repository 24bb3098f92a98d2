# SPDX-License-Identifier: GPL-2.0-only
cases=toolkit_boot_xorg_
packages=xserver-xorg-core xinit x11-xserver-utils x11-apps
packages=-libllvm15 -libgl1-mesa-dri -libz3-4 -libicu72 -cpp-12 -coreutils
packages=-perl -perl-base -perl-modules-5.36 -libperl5.36 -dpkg -tar -passwd /usr/lib/udev/hwdb.d
