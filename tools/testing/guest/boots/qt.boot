# SPDX-License-Identifier: GPL-2.0-only
cases=toolkit_boot_qt_
packages=udev python3-pyqt6 qt6-qpa-plugins
packages=-libllvm15 -libgl1-mesa-dri -libz3-4 -shared-mime-info
packages=-perl -perl-base -perl-modules-5.36 -libperl5.36 -dpkg -tar -passwd /usr/lib/udev/hwdb.d
