# SPDX-License-Identifier: GPL-2.0-only
cases=boot_panic_switched_off
cmdline=printk.devkmsg=on
panics=yes
expect=after the panic: panels 1, wrong dots 0, cut 0, breaches 0, took [0-9] ms
