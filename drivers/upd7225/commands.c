// SPDX-License-Identifier: GPL-2.0-only
/*
 * The uPD7225's description and commands. A chip shows its memory only when its
 * select rises, so whatever is sent in one selection appears at once.
 */
#include <linux/log2.h>
#include <linux/string.h>

#include "../base/wait.h"
#include "upd7225.h"

#define CMD_CLEAR_BLINKING	0x00
#define CMD_DISPLAY_OFF		0x10
#define CMD_DISPLAY_ON		0x11
#define CMD_WITHOUT_DECODER	0x14
#define CMD_BLINKING_OFF	0x18
#define CMD_BLINKING_SLOW	0x1a
#define CMD_BLINKING_FAST	0x1b
#define CMD_UNSYNCHRONIZED	0x30
#define CMD_PAUSE		0x38
#define CMD_MODE		0x40
#define CMD_WRITE_BLINKING	0xc0
#define CMD_WRITE		0xd0
#define CMD_POINTER		0xe0

#define MODE_HALF_BIAS		0x10
#define MODE_STATIC		0x04
#define MODE_HALF_DUTY		0x0c
#define MODE_THIRD_DUTY		0x08
#define MODE_QUARTER_DUTY	0x00
#define MODE_DIVIDE_2048	0x03

#define RESET_PULSE_US		240	/* 12 clocks at 50 kHz */
/* The datasheet gives no time for an LCD module's supply, or for the oscillator to start. */
#define SUPPLY_RISE_US		50000
#define STARTUP_US		10000

#define SELECT_CLOCKS		8
#define TRANSFER_CLOCKS		48
/* In the chip's synchronized mode, the transfer to the display can take this much longer. */
#define DRIVE_PERIOD_CLOCKS	2048
/* 44 would do while nothing blinks, but noise may have started the blinking. */
#define BUSY_CLOCKS		57

/* The limits for a 2.7 V supply, in nanoseconds, which also hold at 5 V. */
#define SCK_HALF_CYCLE		2000
#define CD_SETUP		18000
#define BUSY_DELAY		5000

/* This many lines and one pointer command take as many bytes as the smallest whole frame. */
#define BLINKING_LINES_PER_PART	7
#define BLINKING_PARTS		DIV_ROUND_UP(UPD7225_LINES, BLINKING_LINES_PER_PART)

/* A chip's memory, in parts that each take no longer to send than a frame. */
enum { PART_SHOWN, PART_BLINKING, PART_BLINK_COMMAND = PART_BLINKING + BLINKING_PARTS, PARTS };

/* One selection of one chip. After an error, nothing more is sent. */
struct selection {
	struct upd7225 *panel;
	struct upd7225_memory *held;
	const u8 *shown, *blinking;
	unsigned int pointer;
	int err;
};

static u32 clocks_to_ns(const struct upd7225 *panel, unsigned int clocks)
{
	return clocks * DIV_ROUND_UP((u32)NSEC_PER_SEC, panel->slowest_hz);
}

void upd7225_set_timing(struct upd7225 *panel)
{
	panel->timing = (struct retrolcd_nec_timing){
		.sck_low = SCK_HALF_CYCLE,
		.sck_high = SCK_HALF_CYCLE,
		.cd_setup = CD_SETUP,
		.busy_delay = BUSY_DELAY,
		.busy = clocks_to_ns(panel, BUSY_CLOCKS),
		.select_busy = clocks_to_ns(panel, BUSY_CLOCKS),
		.select = clocks_to_ns(panel, SELECT_CLOCKS),
		.deselect = clocks_to_ns(panel, TRANSFER_CLOCKS),
	};
}

static void upd7225_send_command(struct selection *sel, u8 command)
{
	if (sel->err)
		return;
	sel->err = retrolcd_nec_command(sel->panel->bus, command);
	sel->panel->lcd.bytes += !sel->err;
}

static void upd7225_send_data(struct selection *sel, u8 data)
{
	if (sel->err)
		return;
	sel->err = retrolcd_nec_data(sel->panel->bus, &data, 1);
	sel->panel->lcd.bytes += !sel->err;
}

static void upd7225_move_pointer(struct selection *sel, unsigned int line)
{
	if (sel->pointer != line)
		upd7225_send_command(sel, CMD_POINTER | line);
	sel->pointer = line;
}

/* The lines that one data byte covers. */
static unsigned int lines_per_byte(const struct upd7225 *panel)
{
	return min(4U, DIV_ROUND_UP(BITS_PER_BYTE, panel->commons));
}

/* At 1/3 duty, three lines have nine segments. If the ninth is on, the result fits no byte. */
static unsigned int pack_byte(const struct selection *sel, unsigned int line)
{
	unsigned int i, bits = 0;

	for (i = 0; i < lines_per_byte(sel->panel); i++)
		bits |= sel->shown[(line + i) % UPD7225_LINES] << i * sel->panel->commons;
	return bits;
}

static void upd7225_send_shown(struct selection *sel)
{
	unsigned int span = lines_per_byte(sel->panel), line, done = 0;

	for (line = 0; line < UPD7225_LINES; line++) {
		bool stale = sel->held->shown_stale & BIT(line);
		unsigned int bits;

		if (line < done || (!stale && sel->shown[line] == sel->held->shown[line]))
			continue;

		/* Leave the pointer alone if a byte written there also covers this line. */
		if (line >= sel->pointer + span || pack_byte(sel, sel->pointer) > U8_MAX)
			upd7225_move_pointer(sel, line);
		bits = pack_byte(sel, sel->pointer);
		if (bits > U8_MAX) {
			upd7225_send_command(sel, CMD_WRITE | sel->shown[line]);
			done = line + 1;
		} else {
			upd7225_send_data(sel, bits);
			done = sel->pointer + span;
		}
		sel->pointer = done % UPD7225_LINES;
	}
	memcpy(sel->held->shown, sel->shown, UPD7225_LINES);
	sel->held->shown_stale = 0;
}

static void upd7225_send_blinking(struct selection *sel)
{
	struct upd7225_memory *held = sel->held;
	unsigned int line;

	if (!memchr_inv(sel->blinking, 0, UPD7225_LINES)) {
		if (held->blinking_stale || memchr_inv(held->blinking, 0, UPD7225_LINES))
			upd7225_send_command(sel, CMD_CLEAR_BLINKING);
	} else {
		for (line = 0; line < UPD7225_LINES; line++) {
			if (!(held->blinking_stale & BIT(line)) &&
			    sel->blinking[line] == held->blinking[line])
				continue;
			upd7225_move_pointer(sel, line);
			upd7225_send_command(sel, CMD_WRITE_BLINKING | sel->blinking[line]);
			sel->pointer = (line + 1) % UPD7225_LINES;
		}
	}
	memcpy(held->blinking, sel->blinking, UPD7225_LINES);
	held->blinking_stale = 0;
}

/* All chips get the same command, so that chips joined by SYNC blink together. */
static u8 blink_command(const struct upd7225_image *image)
{
	if (!memchr_inv(image->blinking, 0, sizeof(image->blinking)))
		return CMD_BLINKING_OFF;
	return image->rate == UPD7225_FAST ? CMD_BLINKING_FAST : CMD_BLINKING_SLOW;
}

static u8 mode_command(const struct upd7225 *panel)
{
	static const u8 duties[] = {
		[1] = MODE_STATIC, [2] = MODE_HALF_DUTY,
		[3] = MODE_THIRD_DUTY, [4] = MODE_QUARTER_DUTY,
	};

	return CMD_MODE | duties[panel->commons] | (panel->bias == 2 ? MODE_HALF_BIAS : 0) |
	       min(ilog2(panel->divider / UPD7225_MIN_DIVIDER), MODE_DIVIDE_2048);
}

static void set_rest(struct upd7225 *panel, bool maybe_synchronized)
{
	unsigned int clocks = TRANSFER_CLOCKS + (maybe_synchronized ? DRIVE_PERIOD_CLOCKS : 0);

	panel->timing.deselect = clocks_to_ns(panel, clocks);
}

static void upd7225_send_unsynchronized(struct selection *sel)
{
	upd7225_send_command(sel, CMD_UNSYNCHRONIZED);
	if (!sel->err)
		set_rest(sel->panel, false);
}

static void upd7225_send_registers(struct selection *sel)
{
	upd7225_send_unsynchronized(sel);
	upd7225_send_command(sel, mode_command(sel->panel));
	upd7225_send_command(sel, CMD_WITHOUT_DECODER);
	/* Selecting the chip zeroes its pointer, but not if noise has turned a byte into PAUSE. */
	upd7225_send_command(sel, CMD_POINTER);
}

static void upd7225_send_changes(struct selection *sel)
{
	u8 command = blink_command(&sel->panel->image);

	upd7225_send_shown(sel);
	upd7225_send_blinking(sel);
	if (command != sel->held->blink_command)
		upd7225_send_command(sel, command);
	sel->held->blink_command = command;
}

static void upd7225_hold_changes(struct selection *sel)
{
	upd7225_send_changes(sel);
	upd7225_send_command(sel, CMD_PAUSE);
}

/* Sends nothing: after a PAUSE, an empty selection makes the chip show its memory. */
static void upd7225_show_held_changes(struct selection *sel)
{
}

static void upd7225_switch_on(struct selection *sel)
{
	upd7225_send_command(sel, CMD_DISPLAY_ON);
}

static void upd7225_switch_off(struct selection *sel)
{
	upd7225_send_command(sel, CMD_DISPLAY_OFF);
	upd7225_send_unsynchronized(sel);
}

/* Selects each of @chips in turn, even after an error. A chip whose BUSY times out has failed. */
static int upd7225_select_each(struct upd7225 *panel, unsigned long chips,
			       void (*send)(struct selection *))
{
	int first_err = 0;
	unsigned int n;

	chips &= ~panel->lcd.failed;
	for_each_set_bit(n, &chips, UPD7225_MAX_CHIPS) {
		struct selection sel = {
			.panel = panel,
			.held = &panel->held[n],
			.shown = panel->image.shown + n * UPD7225_LINES,
			.blinking = panel->image.blinking + n * UPD7225_LINES,
		};

		/* These two selections go to chips that may be in the synchronized mode. */
		set_rest(panel, send == upd7225_send_registers || send == upd7225_switch_off);
		sel.err = retrolcd_nec_select(panel->bus, n);
		send(&sel);
		if (!sel.err)
			sel.err = retrolcd_nec_deselect(panel->bus);
		if (sel.err == -ETIMEDOUT)
			panel->lcd.failed |= BIT(n);
		else if (!first_err)
			first_err = sel.err;
	}
	return first_err;
}

static void upd7225_panic(struct retrolcd *lcd)
{
	retrolcd_nec_panic(to_upd7225(lcd)->bus);
}

static int upd7225_idle(struct retrolcd *lcd)
{
	return retrolcd_nec_idle(to_upd7225(lcd)->bus);
}

static int upd7225_display(struct retrolcd *lcd, bool on)
{
	return upd7225_select_each(to_upd7225(lcd), retrolcd_all_chips(lcd),
				   on ? upd7225_switch_on : upd7225_switch_off);
}

static int upd7225_init(struct retrolcd *lcd, unsigned long chips, bool start)
{
	struct upd7225 *panel = to_upd7225(lcd);
	int err;

	if (start && !lcd->has_reset) {
		/* The selects may only just have risen, with the chips in synchronized mode. */
		retrolcd_wait(clocks_to_ns(panel, TRANSFER_CLOCKS + DRIVE_PERIOD_CLOCKS));
		err = upd7225_display(lcd, false);
		if (err)
			return err;
	}
	return upd7225_select_each(panel, chips, upd7225_send_registers);
}

unsigned int upd7225_count_parts(const struct upd7225 *panel)
{
	return panel->lcd.layout.chip_count * PARTS;
}

static void upd7225_forget(struct retrolcd *lcd, unsigned int part)
{
	struct upd7225_memory *held = &to_upd7225(lcd)->held[part / PARTS];

	part %= PARTS;
	if (part == PART_SHOWN)
		held->shown_stale = U32_MAX;
	else if (part == PART_BLINK_COMMAND)
		held->blink_command = 0;
	/* While nothing blinks, one command in the first part clears all lines at once. */
	else if (part == PART_BLINKING || memchr_inv(held->blinking, 0, UPD7225_LINES))
		held->blinking_stale |= GENMASK(BLINKING_LINES_PER_PART - 1, 0) <<
					(part - PART_BLINKING) * BLINKING_LINES_PER_PART;
}

static void upd7225_compose_image(struct upd7225 *panel)
{
	struct upd7225_image *image = &panel->image;
	unsigned int line;

	memset(image, 0, sizeof(*image));
	for (line = 0; line < panel->lcd.layout.width; line++)
		image->shown[line] = panel->lcd.picture[line] & GENMASK(panel->commons - 1, 0);
	upd7225_draw_digits(panel, image);
	if (retrolcd_panicking)
		return;
	upd7225_draw_icons(panel, image);
	upd7225_draw_blinking(panel, image);
}

static int upd7225_update(struct retrolcd *lcd)
{
	struct upd7225 *panel = to_upd7225(lcd);
	const struct upd7225_image *image = &panel->image;
	unsigned long stale = 0, changed = 0;
	unsigned int n;
	int err;

	upd7225_compose_image(panel);
	for (n = 0; n < lcd->layout.chip_count; n++) {
		const struct upd7225_memory *held = &panel->held[n];

		if (held->shown_stale || held->blinking_stale || !held->blink_command)
			stale |= BIT(n);
		else if (memcmp(held->shown, image->shown + n * UPD7225_LINES, UPD7225_LINES) ||
			 memcmp(held->blinking, image->blinking + n * UPD7225_LINES,
				UPD7225_LINES) || held->blink_command != blink_command(image))
			changed |= BIT(n) & ~lcd->failed;
	}

	/* If several chips change, load them all first, so that they change almost together. */
	if (hweight_long(changed) > 1) {
		err = upd7225_select_each(panel, changed, upd7225_hold_changes);
		if (!err)
			err = upd7225_select_each(panel, changed, upd7225_show_held_changes);
	} else {
		err = upd7225_select_each(panel, changed, upd7225_send_changes);
	}
	if (err)
		return err;
	return upd7225_select_each(panel, stale, upd7225_send_changes);
}

const struct retrolcd_chip upd7225_chip = {
	.size = sizeof(struct upd7225),
	.layout = { .ram_columns = UPD7225_LINES, .ram_pages = 1 },
	.power = {
		.supply_us = SUPPLY_RISE_US,
		.startup_us = STARTUP_US,
		.reset_us = RESET_PULSE_US,
	},
	.panics_in_text = true,
	.fbdev_option = &upd7225_fbdev,
	.symptom = "BUSY stays low",
	.advice = "its power, its clock and the pull-up",
	.probe = upd7225_probe,
	.panic = upd7225_panic,
	.idle = upd7225_idle,
	.init = upd7225_init,
	.forget = upd7225_forget,
	.update = upd7225_update,
	.display = upd7225_display,
};
