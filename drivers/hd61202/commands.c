// SPDX-License-Identifier: GPL-2.0-only
/* The HD61202's description, and its operations. */
#include "../base/wait.h"
#include "hd61202.h"

/*
 * The datasheet gives none of these. If RST rises slowly, the status reads ready before the chip
 * takes instructions. So the last two are the longest waits that real LCD modules have needed.
 */
#define SUPPLY_RISE_US		50000
#define RESET_PULSE_US		2000
#define RESET_RECOVERY_US	50000

static int hd61202_idle(struct retrolcd *lcd)
{
	struct hd61202_chips *chips = &to_hd61202(lcd)->chips;

	return chips->link->idle(chips);
}

static void hd61202_panic(struct retrolcd *lcd)
{
	struct hd61202_chips *chips = &to_hd61202(lcd)->chips;

	chips->readback = false;
	hd61202_set_clock(chips, HD61202_MIN_CLOCK_HZ);
}

/* The chip's only registers are the start line, the address and "on", and later phases set them. */
static int hd61202_init(struct retrolcd *lcd, unsigned long mask, bool start)
{
	struct hd61202_chips *chips = &to_hd61202(lcd)->chips;
	unsigned long left;
	int err = 0;

	for (left = mask; left && !start && chips->readback && !err; left &= left - 1)
		err = hd61202_poll_busy(chips, __ffs(left));
	/* If no chip of @mask answers, this was a retry that ends here, and updates go on. */
	if (lcd->failed != mask)
		chips->one_by_one = true;
	return start ? hd61202_command(chips, HD61202_DISPLAY_OFF) : err;
}

static int hd61202_update(struct retrolcd *lcd)
{
	return retrolcd_send_picture(lcd, RETROLCD_PICTURE_FREE) ?:
	       hd61202_flush(&to_hd61202(lcd)->chips, true);
}

static int hd61202_scroll(struct retrolcd *lcd, unsigned int offset)
{
	to_hd61202(lcd)->start_line = offset;
	return hd61202_command(&to_hd61202(lcd)->chips, HD61202_SET_START_LINE | offset);
}

static int hd61202_write_page(struct retrolcd *lcd, const struct retrolcd_run *runs,
			      unsigned int count)
{
	return hd61202_write_runs(&to_hd61202(lcd)->chips, runs, count);
}

static int hd61202_display(struct retrolcd *lcd, bool on)
{
	struct hd61202_chips *chips = &to_hd61202(lcd)->chips;
	int err;

	chips->one_by_one = true;
	err = hd61202_command(chips, on ? HD61202_DISPLAY_ON : HD61202_DISPLAY_OFF);
	chips->one_by_one = !on;

	/* Let the chips finish, since the supply may go off next. */
	if (!on)
		retrolcd_wait(chips->busy_ns);
	return err;
}

const struct retrolcd_chip hd61202_chip = {
	.size = sizeof(struct hd61202),
	.layout = HD61202_LAYOUT,
	.power = {
		.supply_us = SUPPLY_RISE_US,
		.reset_us = RESET_PULSE_US,
		.recovery_us = RESET_RECOVERY_US,
	},
	.symptom = "the status stays busy",
	.advice = "its select line, RST, R/W and DB7",
	.probe = hd61202_probe,
	.panic = hd61202_panic,
	.idle = hd61202_idle,
	.init = hd61202_init,
	.update = hd61202_update,
	.scroll = hd61202_scroll,
	.write = hd61202_write_page,
	.display = hd61202_display,
};
