# SPDX-License-Identifier: GPL-2.0-only
cases=hd61202_boot_loads_by_the_readmes_steps
packages=kmod
kernels=6.12 6.1
