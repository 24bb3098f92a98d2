# SPDX-License-Identifier: GPL-2.0-only
cases=slow_boot_ffmpeg_
packages=udev ffmpeg
packages=-libllvm15 -libgl1-mesa-dri -libz3-4 -xkb-data -shared-mime-info -passwd
packages=/usr/lib/udev/hwdb.d
