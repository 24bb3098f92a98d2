# SPDX-License-Identifier: GPL-2.0-only
cases=boot_panic_follows_invert
cmdline=printk.devkmsg=on
panics=yes
expect=after the panic: panels 2, wrong dots 0, cut 0, breaches 0, took [0-4]?[0-9]{1,3} ms
