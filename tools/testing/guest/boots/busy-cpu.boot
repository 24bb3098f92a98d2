# SPDX-License-Identifier: GPL-2.0-only
cases=boot_busy_cpu
cmdline=maxcpus=1
# On a slower CPU the board's replay of one page would hold the bus for a third of a tap.
icount=shift=2,sleep=off
kernels=6.12 6.12-rt
