/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef UPD7228_H
#define UPD7228_H

#include <linux/workqueue.h>

#include "../bus/pins.h"
#include "../bus/serial.h"
#include "../core/retrolcd.h"

#define UPD7228_MAX_CHIPS	4
#define UPD7228_BANKS		2
#define UPD7228_COLUMNS		50
#define UPD7228_CELL_WIDTH	5
#define UPD7228_MAX_CELLS	(UPD7228_MAX_CHIPS * UPD7228_COLUMNS / UPD7228_CELL_WIDTH)

#define UPD7228_STOP		0x01
#define UPD7228_DISP_OFF	0x08
#define UPD7228_DISP_ON		0x09
#define UPD7228_SFF		0x10	/* + n: a frame is 2^(14 - n) clocks */
#define UPD7228_SMM_8_SLAVE	0x18
#define UPD7228_SMM_8_MASTER	0x1a
#define UPD7228_SMM_16_SLAVE	0x1c	/* drives R8-R15 */
#define UPD7228_SMM_16_MASTER	0x1e	/* drives R0-R7 */
#define UPD7228_SMM_16_ALONE	0x1f	/* drives all rows, in place of 8 columns */
#define UPD7228_SWM_UP		0x64
#define UPD7228_SANDM_UP	0x6c
#define UPD7228_SCML		0x71
#define UPD7228_LDPI		0x80
#define UPD7228_LDPI_BANK_1	0x40

/**
 * struct upd7228_chip - how one chip is wired
 * @line: its select
 * @address: CA1 and CA0
 * @multiplex: its SMM command
 * @swap_banks: bank 1 is on top
 */
struct upd7228_chip {
	u8 line, address, multiplex;
	bool swap_banks;
};

/* How much of a message the chips' RAM is known to hold. */
enum upd7228_text {
	UPD7228_TEXT_ABSENT,
	UPD7228_TEXT_DOUBTED,
	UPD7228_TEXT_CELLS,	/* but not the dots around them */
	UPD7228_TEXT_HELD,
};

/**
 * struct upd7228 - a panel; masks of chips have bit 0 for the leftmost
 * @lcd: the core's part; its bus lock guards all that changes here
 * @bus: serial, or the 4-bit bus if @parallel
 * @timing: the waits at this panel's clock
 * @parallel: see @bus
 * @addressed: a run on the serial bus starts with the chip's address
 * @chips: as many as the layout has
 * @master: the index of the chip that drives SYNC
 * @frame_rate: the SFF command
 * @pins: RESET, if it is wired
 * @reset: its mask
 * @clock: the host's clock, or NULL
 * @vlcd: the drive voltage, or NULL
 * @clock_on: @clock is enabled
 * @vlcd_on: @vlcd is enabled
 * @awake: the chips have power and a clock, and may be showing something
 * @stopped: chips that may be in STOP, which forbids @vlcd
 * @dark_reported: the log has said so
 * @silent: chips whose BUSY timed out; they are left out until they answer
 * @reported: those of them that the log has named
 * @reset_tried: those of them that a reset did not help
 * @retry: has the worker look for silent chips
 * @retry_at: when, in jiffies
 * @retry_ms: the back-off
 * @text_rows: rows of characters
 * @text: how far @codes can be trusted
 * @codes: the ROM codes on the glass, row by row
 * @cells: room for the wanted characters
 */
struct upd7228 {
	struct retrolcd lcd;

	struct retrolcd_serial *bus;
	struct retrolcd_serial_timing timing;
	bool parallel, addressed;
	struct upd7228_chip chips[UPD7228_MAX_CHIPS];
	unsigned int master;
	u8 frame_rate;

	struct retrolcd_pins pins;
	u32 reset;
	struct clk *clock;
	struct regulator *vlcd;
	bool clock_on, vlcd_on, awake;
	unsigned long stopped;
	bool dark_reported;

	unsigned long silent, reported, reset_tried;
	struct delayed_work retry;
	unsigned long retry_at;
	unsigned int retry_ms;

	unsigned int text_rows;
	enum upd7228_text text;
	u8 codes[UPD7228_BANKS * UPD7228_MAX_CELLS];
	u32 cells[UPD7228_BANKS * UPD7228_MAX_CELLS];
};

static inline struct upd7228 *to_upd7228(struct retrolcd *lcd)
{
	return container_of(lcd, struct upd7228, lcd);
}

static inline unsigned long upd7228_all_chips(const struct upd7228 *panel)
{
	return BIT(panel->lcd.layout.chip_count) - 1;
}

static inline void upd7228_set_silent(struct upd7228 *panel, unsigned long chips)
{
	panel->silent = chips;
	panel->lcd.chip_stuck = chips;
}

/* chips.c. A chip that is or falls silent is no error. */
int upd7228_chips_init(struct upd7228 *panel);
int upd7228_commands(struct upd7228 *panel, unsigned int chip, const u8 *commands,
		     unsigned int count);
int upd7228_command_all(struct upd7228 *panel, u8 command);
/* Sets @mode, unless that is 0, and sends @data from @column of @page on. */
int upd7228_write(struct upd7228 *panel, unsigned int chip, u8 mode, unsigned int page,
		  unsigned int column, const u8 *data, unsigned int count);
int upd7228_recall_silent(struct upd7228 *panel);

/* display.c */
extern const struct retrolcd_ops upd7228_ops;

/* glass.c */
int upd7228_read_glass(struct upd7228 *panel);

/* power.c */
int upd7228_power_init(struct upd7228 *panel);
int upd7228_reset(struct upd7228 *panel);
int upd7228_power_on(struct upd7228 *panel);
int upd7228_drive_glass(struct upd7228 *panel);
int upd7228_power_off(struct upd7228 *panel);

/* text.c */
int upd7228_text_init(struct upd7228 *panel);
int upd7228_text_update(struct upd7228 *panel);

#endif
