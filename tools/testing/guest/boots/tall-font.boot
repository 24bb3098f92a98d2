# SPDX-License-Identifier: GPL-2.0-only
cases=core_boot_survives_a_named_font
cmdline=fbcon=font:TER16x32
