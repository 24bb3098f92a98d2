# SPDX-License-Identifier: GPL-2.0-only
cases=midway_boot_power_off_
expect=at shutdown: panels 4, dots on 0, breaches 0$
