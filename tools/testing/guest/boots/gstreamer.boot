# SPDX-License-Identifier: GPL-2.0-only
cases=toolkit_boot_kmssink_
packages=udev gstreamer1.0-tools gstreamer1.0-plugins-base gstreamer1.0-plugins-bad
packages=-libllvm15 -libgl1-mesa-dri -libz3-4 -xkb-data -shared-mime-info -iso-codes -systemd
packages=-gstreamer1.0-plugins-good -libgtk-3-0 -libgtk-3-common -adwaita-icon-theme -libflite1
packages=-libicu72 -libavcodec59 -libcodec2-1.0 -librsvg2-2 -timgm6mb-soundfont
packages=-perl -perl-base -perl-modules-5.36 -libperl5.36 -dpkg -tar -passwd /usr/lib/udev/hwdb.d
