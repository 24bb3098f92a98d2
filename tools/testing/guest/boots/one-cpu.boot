# SPDX-License-Identifier: GPL-2.0-only
cases=boot_one_cpu
cmdline=maxcpus=1
kernels=7.3-debug
