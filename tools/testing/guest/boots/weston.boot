# SPDX-License-Identifier: GPL-2.0-only
cases=toolkit_boot_weston_
packages=udev weston
packages=-libicu72 -libavcodec59 -libcodec2-1.0 -librsvg2-2 -iso-codes -shared-mime-info
packages=-perl -perl-base -perl-modules-5.36 -libperl5.36 -dpkg -tar -passwd /usr/lib/udev/hwdb.d
