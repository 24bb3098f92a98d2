# SPDX-License-Identifier: GPL-2.0-only
cases=boot_busy_cpu
cmdline=maxcpus=1
icount=shift=4,sleep=off
kernels=6.12 6.12-rt
