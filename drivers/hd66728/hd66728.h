/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of the HD66728 driver share. Whatever touches the bus needs the bus lock. */
#ifndef HD66728_H
#define HD66728_H

#include "../core/retrolcd.h"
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

/* While it is starting, the chip takes no instruction. */
enum hd66728_state { HD66728_STARTING, HD66728_AWAKE, HD66728_ASLEEP, HD66728_STANDBY };

/**
 * struct hd66728_bus - one of the chip's interfaces
 * @framing: bytes that come before those of each @write
 * @init: takes the bus's resources
 * @write: sends up to HD66728_MAX_WRITE instructions, or bytes for RAM
 * @read: serial only; receives up to HD66728_MAX_READ bytes of keys or RAM
 * @idle: optional; puts the lines at rest, trusting none of them
 * @resync: optional; brings the chip's interface into step
 */
struct hd66728_bus {
	unsigned int framing;
	int (*init)(struct hd66728 *chip);
	int (*write)(struct hd66728 *chip, enum hd66728_rs rs, const u8 *bytes,
		     unsigned int count);
	int (*read)(struct hd66728 *chip, enum hd66728_rs rs, u8 *bytes,
		    unsigned int count);
	int (*idle)(struct hd66728 *chip);
	int (*resync)(struct hd66728 *chip);
};

/* How the glass is wired and driven, as the fields of the instructions with these names. */
struct hd66728_glass {
	u8 output, lines, boost, bias, drive, wave_low, wave_high;
};

/**
 * struct hd66728_text - the ROM characters that lie over the picture
 * @first_column: the first cell of a line that is wholly on the glass
 * @columns: cells of a line that are
 * @rows: lines that are
 * @shown: there is a message
 * @known: @held is what the chip has
 * @cells: the message, as code points
 * @wanted: the message, as the chip's codes
 * @held: the copy of DDRAM
 */
struct hd66728_text {
	unsigned int first_column, columns, rows;
	bool shown, known;
	u32 cells[HD66728_CELLS];
	u8 wanted[HD66728_CELLS], held[HD66728_CELLS];
};

/**
 * struct hd66728 - a panel; what changes after probe is guarded by the bus lock
 * @lcd: the core's part
 * @bus: the interface
 * @bus_data: its own state
 * @keypad: or NULL
 * @glass: from the device tree
 * @has_ports: PORT0-2 are offered as GPIOs
 * @has_interrupt: IRQ is wired
 * @backlight_port: the bit of the port that has the panel's backlight, or 0
 * @backlight_low: that is on while the port is low
 * @state: what the chip was last told
 * @driving: it was last told to make the drive voltage
 * @unreadable: its answers are in doubt, so what looks like keys may be noise
 * @scroll: the RAM row at the top
 * @ports: the levels of PORT0-2, but for the backlight's
 * @in_bank_0: the chip is known to be there, as it is left after every batch
 * @sent: the last instruction sent to each register, or 0 if that is not known
 * @text: the message
 */
struct hd66728 {
	struct retrolcd lcd;
	const struct hd66728_bus *bus;
	void *bus_data;
	struct hd66728_keypad *keypad;
	struct hd66728_glass glass;
	bool has_ports, has_interrupt;
	u8 backlight_port;
	bool backlight_low;

	enum hd66728_state state;
	bool driving, unreadable;
	u8 scroll, ports;
	bool in_bank_0;
	u8 sent[HD66728_BANKS][HD66728_BANK_SIZE];
	struct hd66728_text text;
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

/* glass.c */
int hd66728_read_glass(struct hd66728 *chip);

/* probe.c */
int hd66728_parse(struct retrolcd *lcd);
int hd66728_add_extras(struct retrolcd *lcd);

/* serial.c and parallel.c */
extern const struct hd66728_bus hd66728_serial_bus, hd66728_parallel_bus;

/* registers.c */
void hd66728_forget_registers(struct hd66728 *chip);
int hd66728_set_register(struct hd66728 *chip, u16 instruction);
int hd66728_update_registers(struct hd66728 *chip);
int hd66728_set_address(struct hd66728 *chip, unsigned int address);
int hd66728_write_ram(struct hd66728 *chip, unsigned int address, const u8 *bytes,
		      unsigned int count);

/* text.c */
int hd66728_text_init(struct hd66728 *chip);
int hd66728_text_update(struct hd66728 *chip);

/* ports.c */
u8 hd66728_ports_instruction(const struct hd66728 *chip);
int hd66728_ports_init(struct hd66728 *chip);
int hd66728_ports_register(struct hd66728 *chip);

/* keypad.c; all do nothing on a panel without keys */
int hd66728_keypad_init(struct hd66728 *chip);
int hd66728_keypad_register(struct hd66728 *chip);
void hd66728_keypad_suspend(struct retrolcd *lcd, enum retrolcd_target target);
void hd66728_keypad_resume(struct retrolcd *lcd);

#endif
