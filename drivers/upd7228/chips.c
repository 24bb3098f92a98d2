// SPDX-License-Identifier: GPL-2.0-only
/* Reaching one chip of several, and carrying on without one that does not answer. */
#include <linux/devm-helpers.h>
#include <linux/jiffies.h>

#include "nibble.h"
#include "upd7228.h"

#define FIRST_RETRY_MS	50
#define LAST_RETRY_MS	3200

/* Only its low bits count. The others make it harmless as a command: a bare 1 would be STOP. */
#define ADDRESS_BYTE	UPD7228_LDPI

static int transfer(struct upd7228 *panel, unsigned int index, const u8 *commands,
		    unsigned int command_count, const u8 *data, unsigned int count)
{
	const struct upd7228_chip *chip = &panel->chips[index];
	struct retrolcd_serial *bus = panel->bus;
	unsigned int i;
	int err;

	err = retrolcd_serial_select(bus, chip->line);
	if (err)
		return err;

	if (panel->parallel)
		upd7228_nibble_address(bus, chip->address);
	else if (panel->addressed)
		err = retrolcd_serial_command(bus, ADDRESS_BYTE | chip->address);

	for (i = 0; i < command_count && !err; i++)
		err = retrolcd_serial_command(bus, commands[i]);
	err = err ?: retrolcd_serial_data(bus, data, count) ?: retrolcd_serial_deselect(bus);
	if (!err)
		panel->lcd.bytes += panel->addressed + command_count + count;
	return err;
}

static void retry_in(struct upd7228 *panel, unsigned int ms)
{
	unsigned long delay = msecs_to_jiffies(ms);

	panel->retry_ms = ms;
	panel->retry_at = jiffies + delay;
	mod_delayed_work(system_freezable_wq, &panel->retry, delay);
}

static int send(struct upd7228 *panel, unsigned int chip, const u8 *commands,
		unsigned int command_count, const u8 *data, unsigned int count)
{
	int err;

	if (panel->silent & BIT(chip))
		return 0;

	err = transfer(panel, chip, commands, command_count, data, count);
	if (err != -ETIMEDOUT)
		return err;

	upd7228_set_silent(panel, panel->silent | BIT(chip));
	retry_in(panel, FIRST_RETRY_MS);
	return 0;
}

int upd7228_commands(struct upd7228 *panel, unsigned int chip, const u8 *commands,
		     unsigned int count)
{
	return send(panel, chip, commands, count, NULL, 0);
}

int upd7228_command_all(struct upd7228 *panel, u8 command)
{
	unsigned int chip;
	int err = 0;

	for (chip = 0; chip < panel->lcd.layout.chip_count; chip++)
		err = upd7228_commands(panel, chip, &command, 1) ?: err;
	return err;
}

int upd7228_write(struct upd7228 *panel, unsigned int chip, u8 mode, unsigned int page,
		  unsigned int column, const u8 *data, unsigned int count)
{
	u8 bank = page ^ panel->chips[chip].swap_banks ? UPD7228_LDPI_BANK_1 : 0;
	const u8 commands[] = { mode, UPD7228_LDPI | bank | column };
	unsigned int skip = !mode;

	return send(panel, chip, commands + skip, ARRAY_SIZE(commands) - skip, data, count);
}

/*
 * After a brown-out a parallel chip may have taken the data lines for another
 * bus, and only a reset undoes that. But it blanks every chip, so while some
 * still work it is tried just once.
 */
static bool reset_may_help(const struct upd7228 *panel)
{
	return panel->parallel && panel->reset &&
	       (panel->silent & ~panel->reset_tried || panel->silent == upd7228_all_chips(panel));
}

int upd7228_recall_silent(struct upd7228 *panel)
{
	unsigned int chip, count = panel->lcd.layout.chip_count;
	unsigned long from_one = panel->silent << 1;
	const u8 harmless = UPD7228_SWM_UP;
	bool repaint = false;
	int err = 0;

	if (!panel->silent || time_before(jiffies, panel->retry_at))
		return 0;

	if (panel->silent & ~panel->reported)
		dev_err_ratelimited(panel->lcd.dev,
				    "BUSY is stuck for chip %*pbl of %u: check its power, clock and wiring\n",
				    count + 1, &from_one, count);

	if (reset_may_help(panel)) {
		repaint = panel->silent != upd7228_all_chips(panel);
		err = upd7228_reset(panel);
	}
	for_each_set_bit(chip, &panel->silent, count) {
		if (!transfer(panel, chip, &harmless, 1, NULL, 0)) {
			upd7228_set_silent(panel, panel->silent & ~BIT(chip));
			repaint = true;
		}
	}
	panel->reported = panel->silent;
	panel->reset_tried = panel->silent;

	if (panel->silent)
		retry_in(panel, min_t(unsigned int, 2 * panel->retry_ms, LAST_RETRY_MS));
	if (repaint)
		retrolcd_repaint(&panel->lcd);
	return err;
}

static void retry_work(struct work_struct *work)
{
	struct upd7228 *panel = container_of(work, struct upd7228, retry.work);

	retrolcd_kick(&panel->lcd);
}

int upd7228_chips_init(struct upd7228 *panel)
{
	return devm_delayed_work_autocancel(panel->lcd.dev, &panel->retry, retry_work);
}
