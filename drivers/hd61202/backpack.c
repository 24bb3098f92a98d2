// SPDX-License-Identifier: GPL-2.0-only
/*
 * The core's operations as steps of the backpack's expander. A byte is two steps:
 * the data with E high, and E low. A step lasts over 10 us, which is more than any
 * of the chip's times but the busy time. R/W is never high.
 */
#include "../base/fault.h"
#include "../base/wait.h"
#include "backpack.h"
#include "lanes.h"

/* Puts bit n of @value on @pins[n]. */
static u16 spread(const u16 *pins, unsigned int value)
{
	u16 levels = 0;

	for (; value; value &= value - 1)
		levels |= pins[__ffs(value)];
	return levels;
}

static u16 backlight_level(const struct backpack *backpack)
{
	return READ_ONCE(backpack->hd61202.lcd.backlight_on) ? backpack->pins.backlight : 0;
}

static int queue_step(struct backpack *backpack, u16 levels)
{
	levels &= ~backpack->pins.backlight;
	return mcp23017_queue(&backpack->mcp, levels | backlight_level(backpack));
}

/* @byte is as from lane_byte(). */
static int queue_byte(struct backpack *backpack, unsigned int mask, unsigned int byte)
{
	const struct hd61202_chips *chips = &backpack->hd61202.chips;
	const struct backpack_pins *pins = &backpack->pins;
	/* The step that raises E is the last of the busy time. */
	unsigned int waits = DIV_ROUND_UP(chips->busy_ns, backpack->mcp.step_ns) - 1, select = 0;
	u16 before = backpack->mcp.levels, address, levels;
	int err;

	for (; mask; mask &= mask - 1)
		select |= chips->codes[__ffs(mask)];
	address = spread(pins->cs, select) ^ pins->active_low;
	if (byte & IS_DATA)
		address |= pins->rs;
	levels = address | pins->reset | spread(pins->data, (u8)byte);

	/* The selects and D/I must be steady before E rises. */
	if ((before & pins->address) != address)
		waits = max(waits, 1U);
	while (waits--) {
		err = queue_step(backpack, (before & ~pins->address) | address);
		if (err)
			return err;
	}

	backpack->hd61202.lcd.bytes++;
	err = queue_step(backpack, levels | pins->enable);
	if (err)
		return err;
	return queue_step(backpack, levels);
}

static int send_command(struct backpack *backpack, u8 instruction)
{
	const struct hd61202_chips *chips = &backpack->hd61202.chips;
	unsigned int chip;
	int err = 0;

	if (hd61202_may_share(chips))
		err = queue_byte(backpack, BIT(chips->count) - 1, instruction);
	else
		for (chip = 0; chip < chips->count && !err; chip++)
			err = queue_byte(backpack, BIT(chip), instruction);
	if (err)
		return err;
	return mcp23017_finish(&backpack->mcp);
}

/* One lane after the other, as each change of the selects costs a step. */
static int send_runs(struct backpack *backpack, const struct retrolcd_run *runs, unsigned int count)
{
	struct lane lanes[RETROLCD_MAX_CHIPS], *lane;
	bool share = hd61202_may_share(&backpack->hd61202.chips);
	unsigned int lane_count = split_into_lanes(runs, count, share, lanes);
	int err;

	for (lane = lanes; lane < lanes + lane_count; lane++) {
		while (!lane_is_done(lane)) {
			unsigned int byte = lane_byte(lane);
			unsigned int mask = lanes_take(lanes, lane_count, lane, byte, share);

			err = queue_byte(backpack, mask, byte);
			if (err)
				return err;
		}
	}
	return mcp23017_flush(&backpack->mcp);
}

/* Drives every line to @levels, trusting nothing of the expander's state. */
static int force_lines(struct backpack *backpack, u16 levels)
{
	const struct backpack_pins *pins = &backpack->pins;
	bool driven;
	int err;

	err = mcp23017_connect(&backpack->mcp, &driven);
	if (err)
		return err;
	if (!driven && !backpack->reset_due) {
		if (retrolcd_fault_is_new(&backpack->browned_out_at))
			dev_warn(backpack->hd61202.lcd.dev,
				 "the MCP23017 has lost its settings: check its supply\n");
		backpack->reset_due = true;
	}

	/* A transfer that failed may have left a strobe open. E falls before all else. */
	if (backpack->mcp.levels & pins->enable) {
		err = queue_step(backpack, backpack->mcp.levels & ~pins->enable);
		if (err)
			return err;
	}
	if (backpack->reset_due)
		levels &= ~pins->reset;
	err = queue_step(backpack, levels);
	if (err)
		return err;
	return mcp23017_drive(&backpack->mcp);
}

static int backpack_idle(struct retrolcd *lcd)
{
	struct backpack *backpack = to_backpack(lcd);
	u16 rest = backpack->pins.reset | backpack->pins.active_low;
	int err = force_lines(backpack, rest);

	if (err || !backpack->reset_due)
		return err;

	/* RST is low now. Without that line, the module may have a reset of its own to finish. */
	retrolcd_wait(HD61202_RESET_PULSE_US * NSEC_PER_USEC);
	err = queue_step(backpack, rest);
	if (err)
		return err;
	err = mcp23017_flush(&backpack->mcp);
	if (err)
		return err;
	retrolcd_wait(HD61202_RESET_RECOVERY_US * NSEC_PER_USEC);
	backpack->reset_due = false;
	return 0;
}

static int backpack_ground(struct retrolcd *lcd)
{
	to_backpack(lcd)->reset_due = true;
	return force_lines(to_backpack(lcd), 0);
}

static int backpack_init(struct retrolcd *lcd, unsigned long mask, bool start)
{
	to_hd61202_chips(lcd)->one_by_one = true;
	return start ? send_command(to_backpack(lcd), HD61202_DISPLAY_OFF) : 0;
}

static int backpack_update(struct retrolcd *lcd)
{
	struct backpack *backpack = to_backpack(lcd);
	int err = retrolcd_send_picture(lcd, RETROLCD_PICTURE_FREE);

	/* Every step carries the backlight's level, so it needs its own only if none has. */
	if (!err && (backpack->mcp.levels & backpack->pins.backlight) != backlight_level(backpack))
		err = queue_step(backpack, backpack->mcp.levels);
	return err ? err : mcp23017_finish(&backpack->mcp);
}

static int backpack_scroll(struct retrolcd *lcd, unsigned int offset)
{
	return send_command(to_backpack(lcd), HD61202_SET_START_LINE | offset);
}

static int backpack_write(struct retrolcd *lcd, const struct retrolcd_run *runs, unsigned int count)
{
	return send_runs(to_backpack(lcd), runs, count);
}

static int backpack_display(struct retrolcd *lcd, bool on)
{
	struct hd61202_chips *chips = to_hd61202_chips(lcd);
	int err;

	chips->one_by_one = true;
	err = send_command(to_backpack(lcd), on ? HD61202_DISPLAY_ON : HD61202_DISPLAY_OFF);
	chips->one_by_one = !on;

	/* The supply may go next. */
	if (!on)
		retrolcd_wait(chips->busy_ns);
	return err;
}

/* As on GPIOs, each start begins with a reset. */
static int backpack_sleep(struct retrolcd *lcd, enum retrolcd_target target)
{
	to_backpack(lcd)->reset_due = true;
	return 0;
}

const struct retrolcd_chip hd61202_backpack_chip = {
	.size = sizeof(struct backpack),
	.layout = HD61202_LAYOUT,
	/* RST is no GPIO, so the idle operation has the reset and its waits. */
	.power = { .supply_us = HD61202_SUPPLY_RISE_US },
	.parse = hd61202_backpack_parse,
	.ground = backpack_ground,
	.idle = backpack_idle,
	.init = backpack_init,
	.update = backpack_update,
	.scroll = backpack_scroll,
	.write = backpack_write,
	.display = backpack_display,
	.sleep = backpack_sleep,
};
