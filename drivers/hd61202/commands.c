// SPDX-License-Identifier: GPL-2.0-only
/* The HD61202's description, and the core's operations as its instructions. */
#include "hd61202.h"

static int hd61202_idle(struct retrolcd *lcd)
{
	return hd61202_idle_bus(to_hd61202_chips(lcd));
}

static void hd61202_panic(struct retrolcd *lcd)
{
	struct hd61202_chips *chips = to_hd61202_chips(lcd);

	chips->readback = false;
	hd61202_set_clock(chips, HD61202_MIN_CLOCK_HZ);
}

static int hd61202_display(struct retrolcd *lcd, bool on)
{
	struct hd61202_chips *chips = to_hd61202_chips(lcd);
	int err;

	chips->one_by_one = true;
	err = hd61202_command(chips, on ? HD61202_DISPLAY_ON : HD61202_DISPLAY_OFF);
	chips->one_by_one = !on;

	/* The supply may go next. */
	if (!on)
		hd61202_drain(chips);
	return err;
}

/* The core sends the only registers: the start line, the address and on. */
static int hd61202_init(struct retrolcd *lcd, unsigned long mask, bool start)
{
	struct hd61202_chips *chips = to_hd61202_chips(lcd);
	int err = 0;

	chips->one_by_one = true;
	if (start)
		return hd61202_command(chips, HD61202_DISPLAY_OFF);

	for (; mask && chips->readback && !err; mask &= mask - 1)
		err = hd61202_poll_busy(chips, __ffs(mask));
	return err;
}

static int hd61202_update(struct retrolcd *lcd)
{
	return retrolcd_send_picture(lcd, RETROLCD_PICTURE_FREE);
}

static int hd61202_scroll(struct retrolcd *lcd, unsigned int offset)
{
	return hd61202_command(to_hd61202_chips(lcd), HD61202_SET_START_LINE | offset);
}

static int hd61202_write_page(struct retrolcd *lcd, const struct retrolcd_run *runs,
			      unsigned int count)
{
	return hd61202_write_runs(to_hd61202_chips(lcd), runs, count);
}

static int hd61202_read_page(struct retrolcd *lcd, unsigned int chip, unsigned int page, u8 *ram)
{
	struct hd61202_chips *chips = to_hd61202_chips(lcd);
	int column, value, err;

	err = hd61202_write(chips, BIT(chip), HD61202_INSTRUCTION, HD61202_SET_PAGE | page);
	if (err)
		return err;
	err = hd61202_write(chips, BIT(chip), HD61202_INSTRUCTION, HD61202_SET_COLUMN);
	if (err)
		return err;

	/* A read returns what the one before it fetched. */
	for (column = -1; column < HD61202_COLUMNS; column++) {
		err = hd61202_poll_busy(chips, chip);
		value = err ? err : hd61202_read(chips, chip, HD61202_DATA);
		if (value < 0)
			return value;
		if (column >= 0)
			ram[column] = value;
	}
	return 0;
}

const struct retrolcd_chip hd61202_chip = {
	.size = sizeof(struct hd61202),
	.layout = HD61202_LAYOUT,
	.power = {
		.supply_us = HD61202_SUPPLY_RISE_US,
		.reset_us = HD61202_RESET_PULSE_US,
		.recovery_us = HD61202_RESET_RECOVERY_US,
	},
	.symptom = "the status stays busy",
	.advice = "its select line, RST, R/W and DB7",
	.parse = hd61202_parse,
	.add_extras = hd61202_add_wiring_test,
	.panic = hd61202_panic,
	.idle = hd61202_idle,
	.init = hd61202_init,
	.update = hd61202_update,
	.scroll = hd61202_scroll,
	.write = hd61202_write_page,
	.read = hd61202_read_page,
	.display = hd61202_display,
};
