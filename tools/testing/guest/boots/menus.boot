# SPDX-License-Identifier: GPL-2.0-only
cases=slow_boot_menu_
packages=whiptail dialog mc nano htop ncurses-base libc-bin libcom-err2
packages=/usr/share/mc/help /usr/share/mc/syntax
