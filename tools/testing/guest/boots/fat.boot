# SPDX-License-Identifier: GPL-2.0-only
cases=slow_boot_fat_
packages=dosfstools
