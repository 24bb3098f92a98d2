// SPDX-License-Identifier: GPL-2.0-only
/* The uPD7228's description, and its operations. */
#include "parallel.h"
#include "upd7228.h"

/* Covers the pulse, the mode pins' hold time, and RESET before and after a stopped clock. */
#define RESET_PULSE_US		10
/* The datasheet does not say how long a reset keeps the chip busy. This is three slow bytes. */
#define RESET_RECOVERY_US	2000
/* These depend on an LCD module's supply, reset circuit and capacitors, so we chose them. */
#define SUPPLY_RISE_US		50000
#define STARTUP_US		10000
#define DISCHARGE_US		20000

/* Wrap the address in the harmless command LDPI, since the byte 1 alone is the command STOP. */
#define SERIAL_ADDRESS(address)		(UPD7228_LDPI | (address))
#define PARALLEL_ADDRESS(address)	(UPD7228_LDPI | (address) << 4)
#define PARALLEL_ADDRESS_OF(byte)	((byte) >> 4 & 3)

static int upd7228_send_command(struct upd7228 *panel, u8 command)
{
	panel->lcd.bytes++;
	return retrolcd_nec_command(panel->bus, command);
}

/*
 * On the parallel bus the chip reads its address from D1 and D0 during the first strobe. The
 * datasheet names both edges of that strobe, so the first nibble itself must hold the address.
 */
static int upd7228_send_address(struct upd7228 *panel, u8 address, u8 first_command)
{
	if (panel->addressed)
		return upd7228_send_command(panel, SERIAL_ADDRESS(address));
	if (panel->parallel && PARALLEL_ADDRESS_OF(first_command) != address)
		return upd7228_send_command(panel, PARALLEL_ADDRESS(address));
	return 0;
}

static int upd7228_select_and_send(struct upd7228 *panel, const struct upd7228_chip *chip,
				   const u8 *commands, unsigned int command_count, const u8 *data,
				   unsigned int count)
{
	struct retrolcd_nec *bus = panel->bus;
	unsigned int i;
	int err;

	err = retrolcd_nec_select(bus, chip->line);
	if (err)
		return err;

	err = upd7228_send_address(panel, chip->address, commands[0]);
	for (i = 0; i < command_count && !err; i++)
		err = upd7228_send_command(panel, commands[i]);
	if (err)
		return err;

	err = retrolcd_nec_data(bus, data, count);
	if (err)
		return err;
	panel->lcd.bytes += count;
	return retrolcd_nec_deselect(bus);
}

/* A chip whose BUSY times out is sent nothing more until the engine retries that chip. */
static int upd7228_send_to_chip(struct upd7228 *panel, unsigned int chip, const u8 *commands,
				unsigned int command_count, const u8 *data, unsigned int count)
{
	int err;

	if (panel->lcd.failed & BIT(chip))
		return 0;

	err = upd7228_select_and_send(panel, &panel->chips[chip], commands, command_count, data,
				      count);
	if (err == -ETIMEDOUT) {
		panel->lcd.failed |= BIT(chip);
		return 0;
	}
	return err;
}

/* An error with one chip does not keep the command from the others. */
static int upd7228_send_to_all(struct upd7228 *panel, u8 command)
{
	unsigned int chip;
	int first_err = 0;

	for (chip = 0; chip < panel->lcd.layout.chip_count; chip++) {
		int err = upd7228_send_to_chip(panel, chip, &command, 1, NULL, 0);

		if (!first_err)
			first_err = err;
	}
	return first_err;
}

int upd7228_write(struct upd7228 *panel, unsigned int chip, u8 mode, unsigned int page,
		  unsigned int column, const u8 *data, unsigned int count)
{
	u8 bank = page ^ panel->chips[chip].swap_banks ? UPD7228_LDPI_BANK_1 : 0;
	const u8 commands[] = { mode, UPD7228_LDPI | bank | column };
	unsigned int skip = !mode;

	return upd7228_send_to_chip(panel, chip, commands + skip, ARRAY_SIZE(commands) - skip, data,
				    count);
}

static void upd7228_panic(struct retrolcd *lcd)
{
	retrolcd_nec_panic(to_upd7228(lcd)->bus);
}

static int upd7228_idle(struct retrolcd *lcd)
{
	return retrolcd_nec_idle(to_upd7228(lcd)->bus);
}

/* After a reset, only a chip at address 0 drives BUSY before it has been sent an address. */
static int upd7228_wait_after_reset(struct upd7228 *panel, const struct upd7228_chip *chip)
{
	int err;

	if (chip->address)
		return 0;

	panel->timing.select_busy = panel->timing.busy;
	err = retrolcd_nec_select(panel->bus, chip->line);
	panel->timing.select_busy = 0;
	if (!err)
		err = retrolcd_nec_deselect(panel->bus);
	/* Ignore a time-out here. The chip's first byte will show whether it has failed. */
	return err == -ETIMEDOUT ? 0 : err;
}

static int upd7228_init(struct retrolcd *lcd, unsigned long chips, bool start)
{
	unsigned int i, count = lcd->layout.chip_count;
	struct upd7228 *panel = to_upd7228(lcd);
	int err = 0;

	for (i = 0; start && lcd->has_reset && i < count && !err; i++)
		err = upd7228_wait_after_reset(panel, &panel->chips[i]);

	/* The master comes last, when no other chip can still be driving SYNC. */
	for (i = 1; i <= count && !err; i++) {
		unsigned int chip = (panel->master + i) % count;
		/* A chip in STOP may lose the first command, but it wakes in SWM_UP anyway. */
		const u8 commands[] = {
			UPD7228_SWM_UP, panel->chips[chip].multiplex, panel->frame_rate,
			UPD7228_DISP_OFF,
		};

		if (chips & BIT(chip))
			err = upd7228_send_to_chip(panel, chip, commands,
						   ARRAY_SIZE(commands) - !start, NULL, 0);
	}
	return err;
}

/*
 * The write mode is sent again for each page. If noise had put a chip in read mode, the chip
 * would drive the parallel bus against us.
 */
static int upd7228_write_page(struct retrolcd *lcd, const struct retrolcd_run *runs,
			      unsigned int count)
{
	const struct retrolcd_run *run;
	u8 in_write_mode = 0;

	for (run = runs; run < runs + count; run++) {
		u8 mode = in_write_mode & run->chips ? 0 : UPD7228_SWM_UP;
		int err = upd7228_write(to_upd7228(lcd), __ffs(run->chips), mode, run->page,
					run->column, run->ram + run->column, run->length);

		if (err)
			return err;
		in_write_mode |= run->chips;
	}
	return 0;
}

static int upd7228_display(struct retrolcd *lcd, bool on)
{
	return upd7228_send_to_all(to_upd7228(lcd), on ? UPD7228_DISP_ON : UPD7228_DISP_OFF);
}

static int upd7228_sleep(struct retrolcd *lcd, enum retrolcd_target target)
{
	return upd7228_send_to_all(to_upd7228(lcd), UPD7228_STOP);
}

const struct retrolcd_chip upd7228_chip = {
	.size = sizeof(struct upd7228),
	/* Every run loads the pointer, so that one lost byte spoils no more than its run. */
	.layout = { .run_cost = 1 },
	.power = {
		.supply_us = SUPPLY_RISE_US,
		.startup_us = STARTUP_US,
		.reset_us = RESET_PULSE_US,
		.recovery_us = RESET_RECOVERY_US,
		.discharge_us = DISCHARGE_US,
		.needs_clock = true,
	},
	.panics_in_text = true,
	.symptom = "BUSY is stuck",
	.advice = "its power, clock and wiring",
	.probe = upd7228_probe,
	.panic = upd7228_panic,
	.idle = upd7228_idle,
	.init = upd7228_init,
	.forget = upd7228_text_forget,
	.update = upd7228_text_update,
	.write = upd7228_write_page,
	.display = upd7228_display,
	.sleep = upd7228_sleep,
};
