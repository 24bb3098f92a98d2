/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the HD66728 driver share. Whatever touches the bus needs the bus lock. */
#ifndef HD66728_H
#define HD66728_H

#include "../core/message.h"
#include "../retrolcd.h"
#include "instructions.h"

#define HD66728_COLUMNS		112
#define HD66728_PAGES		10
#define HD66728_TEXT_COLUMNS	16
#define HD66728_CELLS		(HD66728_TEXT_COLUMNS * HD66728_PAGES)
#define HD66728_MAX_WRITE	HD66728_CELLS
#define HD66728_MAX_READ	4
#define HD66728_MAX_CONTRAST	63
#define HD66728_BANKS		2
#define HD66728_BANK_SIZE	16

struct hd66728;
struct hd66728_keypad;

/* The level of RS. */
enum hd66728_rs { HD66728_CONTROL, HD66728_RAM };

/* While its oscillator is starting, the chip takes no instruction. */
enum hd66728_state { HD66728_STARTING, HD66728_AWAKE, HD66728_ASLEEP, HD66728_STANDBY };

/* One of the chip's interfaces. */
struct hd66728_bus {
	unsigned int framing;			/* bytes that go before those of each write */
	int (*init)(struct hd66728 *chip);	/* takes the bus's resources */
	/* Sends up to HD66728_MAX_WRITE instructions, or bytes for the RAM. */
	int (*write)(struct hd66728 *chip, enum hd66728_rs rs, const u8 *bytes, unsigned int count);
	/* Serial only. Receives up to HD66728_MAX_READ bytes of keys or RAM. */
	int (*read)(struct hd66728 *chip, enum hd66728_rs rs, u8 *bytes, unsigned int count);
	int (*idle)(struct hd66728 *chip);	/* optional; puts the lines at rest */
	int (*resync)(struct hd66728 *chip);	/* optional; makes the next nibble a high one */
};

/* How the glass is wired and driven. Each member is encoded as the instructions need it. */
struct hd66728_glass {
	u8 output, lines, centre, boost, bias, drive, wave_low, wave_high;
};

/* The message, in ROM characters that lie over the picture. */
struct hd66728_text {
	unsigned int first_column, columns, rows;	/* the cells that are wholly on the glass */
	bool shown;			/* there is a message, a cursor or a doubled row */
	bool known;			/* the chip really holds @held */
	struct retrolcd_text_style style;
	u16 second_bank;		/* mask of the rows whose codes are of the ROM's bank 1 */
	u32 cells[HD66728_CELLS];	/* the message as code points */
	u8 wanted[HD66728_CELLS];	/* the message as the chip's codes */
	u8 held[HD66728_CELLS];		/* the copy of the chip's character RAM */
};

/* A panel. The bus lock guards what changes after probe. */
struct hd66728 {
	struct retrolcd lcd;
	const struct hd66728_bus *bus;
	void *bus_data;
	struct hd66728_keypad *keypad;	/* or NULL */
	struct hd66728_glass glass;
	bool has_ports;			/* PORT0-2 are offered as GPIOs */
	bool has_interrupt;		/* IRQ is wired */
	u8 backlight_port;		/* the bit of the port that has the backlight, or 0 */
	bool backlight_low;		/* the backlight is on while its port is low */

	enum hd66728_state state;	/* as the chip was last told */
	bool driving;			/* the chip was last told to make the drive voltage */
	bool unreadable;		/* reads are in doubt, so a key scan may be noise */
	u8 scroll;			/* the RAM row at the top */
	u8 ports;			/* the levels of the ports that are GPIOs */
	bool in_bank_0;			/* the chip is known to be in register bank 0 */
	/* The last instruction that was sent to each register, or 0 if that is not known. */
	u8 sent[HD66728_BANKS][HD66728_BANK_SIZE];
	struct hd66728_text text;
	struct retrolcd_cursor cursor;	/* as it is on the glass now */
	u8 cursor_bits;			/* the same, as the instruction's field */
};

static inline struct hd66728 *to_hd66728(struct retrolcd *lcd)
{
	return container_of(lcd, struct hd66728, lcd);
}

static inline int hd66728_write(struct hd66728 *chip, enum hd66728_rs rs, const u8 *bytes,
				unsigned int count)
{
	chip->lcd.bytes += chip->bus->framing + count;
	return chip->bus->write(chip, rs, bytes, count);
}

/* For an instruction that is the same in both banks. */
static inline int hd66728_instruct(struct hd66728 *chip, u8 instruction)
{
	return hd66728_write(chip, HD66728_CONTROL, &instruction, 1);
}

/* commands.c */
extern const struct retrolcd_chip hd66728_chip;

/* cursor.c */
int hd66728_hide_old_cursor(struct hd66728 *chip);
int hd66728_show_cursor(struct hd66728 *chip);

/* probe.c */
int hd66728_probe(struct retrolcd *lcd);

/* properties.c */
int hd66728_read_glass(struct hd66728 *chip, unsigned int *contrast);

/* parallel.c */
extern const struct hd66728_bus hd66728_parallel_bus;

/* serial.c */
#ifdef CONFIG_SPI_MASTER
const struct hd66728_bus *hd66728_serial_bus(void);
#else
static inline const struct hd66728_bus *hd66728_serial_bus(void)
{
	return NULL;
}
#endif

/* registers.c */
void hd66728_forget_registers(struct hd66728 *chip);
int hd66728_set_register(struct hd66728 *chip, u16 instruction);
int hd66728_update_registers(struct hd66728 *chip);
bool hd66728_display_is_known(struct hd66728 *chip);
u8 hd66728_display_instruction(const struct hd66728 *chip, bool on);
int hd66728_hide_cursor(struct hd66728 *chip);
int hd66728_set_address(struct hd66728 *chip, unsigned int address);
int hd66728_write_ram(struct hd66728 *chip, unsigned int address, const u8 *bytes,
		      unsigned int count);

/* text.c */
int hd66728_text_init(struct hd66728 *chip);
int hd66728_text_update(struct hd66728 *chip);

/* ports.c */
u8 hd66728_ports_instruction(const struct hd66728 *chip);
int hd66728_ports_init(struct hd66728 *chip, struct retrolcd_config *config);
int hd66728_ports_register(struct hd66728 *chip);

/* keypad.c; on a panel without keys, these do nothing */
int hd66728_keypad_init(struct hd66728 *chip);
int hd66728_keypad_register(struct hd66728 *chip);
void hd66728_keypad_suspend(struct hd66728 *chip);
void hd66728_keypad_resume(struct hd66728 *chip);

#endif
