# SPDX-License-Identifier: GPL-2.0-only
cases=tool_boot_unmapped_console_
cmdline=fbcon=map:9
