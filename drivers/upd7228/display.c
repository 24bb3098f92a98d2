// SPDX-License-Identifier: GPL-2.0-only
/* The core's operations, as uPD7228 commands. */
#include "upd7228.h"

static int set_registers(struct upd7228 *panel, bool switch_off)
{
	unsigned int i, count = panel->lcd.layout.chip_count;

	/* The master comes last, when no other chip can still be driving SYNC. */
	for (i = 1; i <= count; i++) {
		unsigned int chip = (panel->master + i) % count;
		/* A chip in STOP may swallow the first, which is the mode that it wakes in. */
		const u8 commands[] = {
			UPD7228_SWM_UP, panel->chips[chip].multiplex, panel->frame_rate,
			UPD7228_DISP_OFF,
		};
		int err;

		err = upd7228_commands(panel, chip, commands, ARRAY_SIZE(commands) - !switch_off);
		if (err)
			return err;
	}
	panel->stopped &= panel->silent;
	return 0;
}

static int upd7228_start(struct retrolcd *lcd)
{
	struct upd7228 *panel = to_upd7228(lcd);
	int err;

	upd7228_set_silent(panel, 0);
	panel->text = UPD7228_TEXT_ABSENT;
	err = upd7228_power_on(panel) ?: set_registers(panel, true);
	panel->reported &= panel->silent;
	panel->reset_tried = panel->silent;
	return err;
}

static int upd7228_refresh(struct retrolcd *lcd)
{
	struct upd7228 *panel = to_upd7228(lcd);

	if (panel->text != UPD7228_TEXT_ABSENT)
		panel->text = UPD7228_TEXT_DOUBTED;

	retrolcd_pins_forget(&panel->pins);
	return retrolcd_serial_idle(panel->bus) ?:
	       retrolcd_pins_set(&panel->pins, panel->reset, 0) ?: set_registers(panel, false);
}

static int upd7228_update(struct retrolcd *lcd)
{
	struct upd7228 *panel = to_upd7228(lcd);

	return upd7228_recall_silent(panel) ?: upd7228_text_update(panel);
}

/*
 * The mode is not remembered from page to page. A chip that noise had put in
 * read mode would drive the parallel bus against us.
 */
static int upd7228_write_runs(struct retrolcd *lcd, const struct retrolcd_run *runs,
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

static int upd7228_show(struct retrolcd *lcd)
{
	struct upd7228 *panel = to_upd7228(lcd);

	return upd7228_drive_glass(panel) ?: upd7228_command_all(panel, UPD7228_DISP_ON);
}

static int upd7228_stop(struct retrolcd *lcd, enum retrolcd_power reason)
{
	return upd7228_power_off(to_upd7228(lcd));
}

const struct retrolcd_ops upd7228_ops = {
	.start = upd7228_start,
	.refresh = upd7228_refresh,
	.update = upd7228_update,
	.write = upd7228_write_runs,
	.show = upd7228_show,
	.stop = upd7228_stop,
};
