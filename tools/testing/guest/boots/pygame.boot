# SPDX-License-Identifier: GPL-2.0-only
cases=toolkit_boot_pygame_
packages=udev python3-pygame libegl1 libgles2 libgl1-mesa-dri
packages=-timgm6mb-soundfont -python3-numpy -liblapack3
packages=-perl -perl-base -perl-modules-5.36 -libperl5.36 -dpkg -tar -passwd /usr/lib/udev/hwdb.d
