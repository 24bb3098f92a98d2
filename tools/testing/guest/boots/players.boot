# SPDX-License-Identifier: GPL-2.0-only
cases=toolkit_boot_mpv_ toolkit_boot_mplayer_
packages=udev mpv mplayer
packages=-libllvm15 -libgl1-mesa-dri -libz3-4 -xkb-data -shared-mime-info
packages=-perl -perl-base -perl-modules-5.36 -libperl5.36 -dpkg -tar -passwd /usr/lib/udev/hwdb.d
