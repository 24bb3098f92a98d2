# SPDX-License-Identifier: GPL-2.0-only
cases=boot_busy_cpu
cmdline=maxcpus=1
# The board replays each SPI edge with the bus locked. On a slower CPU that can outlast a key's poll.
icount=shift=2,sleep=off
kernels=6.12 6.12-rt
