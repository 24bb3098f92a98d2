/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef UPD7228_H
#define UPD7228_H

#include "../bus/nec.h"
#include "../core/message.h"
#include "../retrolcd.h"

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
#define UPD7228_SORM_UP		0x68
#define UPD7228_SANDM_UP	0x6c
#define UPD7228_SCML		0x71
#define UPD7228_LDPI		0x80
#define UPD7228_LDPI_BANK_1	0x40

/* What a repair resends beside the picture. Each part takes up to a frame's time. */
enum { UPD7228_PART_CELLS, UPD7228_PART_MARGINS, UPD7228_PARTS };

/* How one chip is wired. */
struct upd7228_chip {
	u8 line;		/* its select */
	u8 address;		/* CA1 and CA0 */
	u8 multiplex;		/* its SMM command */
	bool swap_banks;	/* bank 1 is on top */
};

/* A panel. Chips count from the left, and the bus lock guards what changes after probe. */
struct upd7228 {
	struct retrolcd lcd;

	struct retrolcd_nec *bus;
	struct retrolcd_nec_timing timing;	/* the waits at this panel's clock */
	bool parallel;		/* the bus has four data lines */
	bool addressed;		/* on the serial bus, a selection starts with the chip's address */
	struct upd7228_chip chips[UPD7228_MAX_CHIPS];
	unsigned int master;	/* the chip that drives SYNC */
	u8 frame_rate;		/* the SFF command */

	unsigned int text_rows;
	bool margins_known;	/* the dots around the characters are known to be clear */
	struct retrolcd_cursor cursor;	/* the underline that a message has on the glass */
	u8 codes[UPD7228_BANKS * UPD7228_MAX_CELLS];	/* on the glass, or 0 if not known */
	u32 cells[UPD7228_BANKS * UPD7228_MAX_CELLS];	/* the wanted characters */
};

static inline struct upd7228 *to_upd7228(struct retrolcd *lcd)
{
	return container_of(lcd, struct upd7228, lcd);
}

/* commands.c */
extern const struct retrolcd_chip upd7228_chip;
/* Sends the command @mode unless it is 0, and then @data, starting at @column of @page. */
int upd7228_write(struct upd7228 *panel, unsigned int chip, u8 mode, unsigned int page,
		  unsigned int column, const u8 *data, unsigned int count);

/* probe.c */
int upd7228_probe(struct retrolcd *lcd);

/* properties.c */
int upd7228_read_glass(struct upd7228 *panel);

/* text.c */
int upd7228_text_init(struct upd7228 *panel);
void upd7228_text_forget(struct retrolcd *lcd, unsigned int part);
int upd7228_text_update(struct retrolcd *lcd);

#endif
