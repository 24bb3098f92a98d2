# SPDX-License-Identifier: GPL-2.0-only
# The Pi's kernels are preemptible and Debian's default one is not. So the cases of the keypad,
# of power and of races also run on Debian's real-time kernel.

PREEMPTIBLE_CASES := key wakes _supply suspend blank backlight lifetime_ midway_ _trigger \
	-tool_ -demo_ -range_ -upd7225_blink -sweep_

.PHONY: check-preemptible
check-preemptible:
	+@$(MAKE) check-guest KERNEL=6.12-rt GUESTS=2 T='$(PREEMPTIBLE_CASES)'

CHECK_ALL += check-preemptible
