// SPDX-License-Identifier: GPL-2.0-only
/* The HD66728's description, and its operations. */
#include <linux/string.h>

#include "hd66728.h"

/* The datasheet gives no time for an LCD module's supply. */
#define SUPPLY_RISE_US		50000
/* The RC network on RESET in our manual takes 12 ms, and its parts may be 20% off. */
#define STARTUP_US		20000
#define RESET_PULSE_US		1000
/* 1000 clocks at 46 kHz, the slowest oscillator in the datasheet. */
#define RESET_RECOVERY_US	22000
#define OSCILLATOR_START_MS	10

#define ADDRESS_BYTES		2
#define SCROLL_BYTES		2
#define SERIAL_DUMMY_READS	2
#define ANSWER_BYTES		2
/* A single lost transfer must not disable the keys. */
#define ANSWER_TRIES		2

static int hd66728_idle(struct retrolcd *lcd)
{
	struct hd66728 *chip = to_hd66728(lcd);

	return chip->bus->idle ? chip->bus->idle(chip) : 0;
}

static int resync_bus(struct hd66728 *chip)
{
	return chip->bus->resync ? chip->bus->resync(chip) : 0;
}

static int hd66728_prepare(struct retrolcd *lcd)
{
	struct hd66728 *chip = to_hd66728(lcd);
	int err = resync_bus(chip);

	if (err)
		return err;
	/* Only standby stops the oscillator. In other states, keys and ports go on working. */
	if (chip->state == HD66728_STANDBY)
		chip->state = HD66728_STARTING;
	return hd66728_instruct(chip, HD66728_START_OSCILLATOR);
}

static int hd66728_set_power(struct hd66728 *chip, u8 bits)
{
	chip->driving = bits & HD66728_POWER_AMP;
	return hd66728_instruct(chip, HD66728_POWER | bits);
}

static int hd66728_read_back(struct hd66728 *chip, const u8 *pattern)
{
	u8 answer[SERIAL_DUMMY_READS + ANSWER_BYTES];
	int err;

	err = hd66728_write_ram(chip, 0, pattern, ANSWER_BYTES);
	if (err)
		return err;
	err = hd66728_set_address(chip, 0);
	if (err)
		return err;
	err = chip->bus->read(chip, HD66728_RAM, answer, sizeof(answer));
	if (err)
		return err;

	chip->unreadable = memcmp(answer + SERIAL_DUMMY_READS, pattern, ANSWER_BYTES);
	return 0;
}

/* A chip that cannot be read looks as if no key were down, so read character RAM back. */
static int hd66728_check_answer(struct hd66728 *chip)
{
	static const u8 pattern[ANSWER_BYTES] = { 0xa5, 0x3c };
	const u8 *cells = chip->text.wanted;
	/* To avoid flicker, use a message's first cells, unless a stuck line could match them. */
	bool use_cells = chip->text.shown && cells[0] && cells[0] != U8_MAX;
	int tries = ANSWER_TRIES, err;

	retrolcd_forget_counters(&chip->lcd);
	chip->text.known &= chip->text.shown;
	do {
		err = hd66728_read_back(chip, use_cells ? cells : pattern);
	} while (!err && chip->unreadable && --tries);
	chip->lcd.failed = chip->unreadable;
	if (err || use_cells || !chip->text.shown)
		return err;
	return hd66728_write_ram(chip, 0, cells, ANSWER_BYTES);
}

static int hd66728_switch_on(struct hd66728 *chip)
{
	return hd66728_set_register(chip, hd66728_display_instruction(chip, true)) ?:
	       hd66728_show_cursor(chip);
}

/* Wakes the chip from any state. A start leaves the drive voltage off until the first update. */
static int hd66728_init(struct retrolcd *lcd, unsigned long chips, bool start)
{
	struct hd66728 *chip = to_hd66728(lcd);
	int err;

	chip->state = HD66728_AWAKE;
	hd66728_forget_registers(chip);
	/* The power instruction comes first, as a sleeping chip takes few others. */
	err = hd66728_set_power(chip, start ? 0 : HD66728_POWER_AMP);
	if (!err && start)
		err = hd66728_set_register(chip, HD66728_DISPLAY);
	if (err)
		return err;

	err = hd66728_update_registers(chip);
	if (err || !chip->keypad || !(start || chip->unreadable))
		return err;

	err = hd66728_check_answer(chip);
	if (err || start || !chip->unreadable)
		return err;
	/* No update follows a retry that has failed, so put the cursor back here. */
	return hd66728_switch_on(chip);
}

static void hd66728_forget(struct retrolcd *lcd, unsigned int part)
{
	to_hd66728(lcd)->text.known = false;
}

static int hd66728_update(struct retrolcd *lcd)
{
	struct hd66728 *chip = to_hd66728(lcd);
	int err = chip->driving ? 0 : hd66728_set_power(chip, HD66728_POWER_AMP);

	if (err)
		return err;
	err = hd66728_text_update(chip);
	if (err)
		return err;
	err = hd66728_hide_old_cursor(chip) ?: hd66728_update_registers(chip);
	if (err)
		return err;
	err = retrolcd_send_picture(lcd, chip->text.shown ? RETROLCD_PICTURE_PINNED :
							    RETROLCD_PICTURE_FREE);
	return err ?: hd66728_show_cursor(chip);
}

static int hd66728_scroll(struct retrolcd *lcd, unsigned int offset)
{
	struct hd66728 *chip = to_hd66728(lcd);

	chip->scroll = offset;
	return hd66728_update_registers(chip);
}

static int hd66728_write_page(struct retrolcd *lcd, const struct retrolcd_run *run,
			      unsigned int count)
{
	struct hd66728 *chip = to_hd66728(lcd);
	int err = 0;

	for (; count && !err; count--, run++) {
		unsigned int page = HD66728_ADDRESS_CGRAM + run->page * HD66728_ADDRESS_PAGE;
		const u8 *bytes = run->ram + run->column;

		if (run->set_page || run->set_column)
			err = hd66728_write_ram(chip, page + run->column, bytes, run->length);
		else
			err = hd66728_write(chip, HD66728_RAM, bytes, run->length);
	}
	return err;
}

static int hd66728_display(struct retrolcd *lcd, bool on)
{
	struct hd66728 *chip = to_hd66728(lcd);
	int err;

	if (on)
		return hd66728_switch_on(chip);

	err = resync_bus(chip);
	/* A sleeping chip has its display off, and would not take the instruction. */
	if (err || chip->state == HD66728_ASLEEP || chip->state == HD66728_STANDBY)
		return err;
	hd66728_forget_registers(chip);
	return hd66728_set_register(chip, HD66728_DISPLAY);
}

/* A sleeping chip cannot change its bank. It must be in bank 0, for the ports and the keys. */
static int hd66728_sleep(struct retrolcd *lcd, enum retrolcd_target target)
{
	struct hd66728 *chip = to_hd66728(lcd);
	/* In standby only the keys on KST0 would interrupt. */
	bool keys_wake = target == RETROLCD_SUSPENDED && device_may_wakeup(lcd->dev);
	bool standby = chip->state == HD66728_STANDBY || (target != RETROLCD_BLANKED && !keys_wake);
	u8 interrupt = chip->has_interrupt && !standby ? HD66728_KEY_SCAN_INTERRUPT : 0;
	int err;

	if (target == RETROLCD_OFF)
		chip->ports = 0;
	err = hd66728_set_register(chip, hd66728_ports_instruction(chip));
	if (err)
		return err;
	err = hd66728_set_register(chip, HD66728_KEY_SCAN | interrupt);
	if (err)
		return err;
	err = hd66728_set_power(chip, standby ? HD66728_POWER_STANDBY : HD66728_POWER_SLEEP);
	if (err)
		return err;

	chip->state = standby ? HD66728_STANDBY : HD66728_ASLEEP;
	/* A key may be the only way to unblank, so have the engine retry until keys can be read. */
	lcd->failed = chip->unreadable;
	return 0;
}

const struct retrolcd_chip hd66728_chip = {
	.size = sizeof(struct hd66728),
	.layout = {
		.ram_columns = HD66728_COLUMNS,
		.ram_pages = HD66728_PAGES,
		.chip_count = 1,
		.column_cost = ADDRESS_BYTES,
		.scroll_cost = SCROLL_BYTES,
	},
	.power = {
		.supply_us = SUPPLY_RISE_US,
		.startup_us = STARTUP_US,
		.reset_us = RESET_PULSE_US,
		.recovery_us = RESET_RECOVERY_US,
		.oscillator_ms = OSCILLATOR_START_MS,
		/* A reset takes the ports low, and the chip wakes from any state without one. */
		.reset_once = true,
	},
	.contrast_max = HD66728_MAX_CONTRAST,
	.symptom = "the key scan does not answer",
	.advice = "its supply, hit,id, and that SDA can be read",
	.probe = hd66728_probe,
	.idle = hd66728_idle,
	.prepare = hd66728_prepare,
	.init = hd66728_init,
	.forget = hd66728_forget,
	.update = hd66728_update,
	.scroll = hd66728_scroll,
	.write = hd66728_write_page,
	.display = hd66728_display,
	.sleep = hd66728_sleep,
};
