// SPDX-License-Identifier: GPL-2.0-only
/* A NEC chip with no clock puts DC on its glass, so the clock is asked for and never guessed. */
#include "setup.h"

bool ask_for_pi_clock(const char *rates)
{
	unsigned int mark = dialogue_mark();
	size_t size;
	const char *board = read_bytes(DEVICE_TREE "/compatible", &size);

	if (ASK_MENU("The chip needs a clock, and a chip without one destroys its glass. Where\n"
		     "does the clock come from?",
		     "From the Pi: the module has a CLOCK pin, and no oscillator",
		     "From an oscillator, on the module or beside it"))
		return false;
	if (board && memmem(board, size, "brcm,bcm2712", strlen("brcm,bcm2712"))) {
		dialogue_forget(mark);
		dialogue_pause("A Pi 5 cannot give that clock through this overlay. Give the\n"
			       "module an oscillator of %s.", rates);
	}
	return true;
}
