/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of the HD66728 driver share. Whatever touches the bus needs the bus lock. */
#ifndef HD66728_H
#define HD66728_H

#include <linux/mod_devicetable.h>

#include "../bus/pins.h"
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
struct platform_driver;
struct spi_driver;

/* The level of RS. */
enum hd66728_target { HD66728_CONTROL, HD66728_RAM };

enum hd66728_state { HD66728_UNPOWERED, HD66728_AWAKE, HD66728_ASLEEP, HD66728_STANDBY };

/**
 * struct hd66728_bus - one of the chip's interfaces
 * @framing: bytes that come before those of each @write
 * @init: takes the bus's resources
 * @write: sends up to HD66728_MAX_WRITE instructions, or bytes for RAM
 * @read: serial only; receives up to HD66728_MAX_READ bytes of keys or RAM
 * @idle: optional; puts the lines at rest, trusting none of them
 * @resync: optional; brings the chip's interface into step
 * @ground: optional; keeps the lines from feeding a chip that has no supply
 */
struct hd66728_bus {
	unsigned int framing;
	int (*init)(struct hd66728 *chip);
	int (*write)(struct hd66728 *chip, enum hd66728_target target, const u8 *bytes,
		     unsigned int count);
	int (*read)(struct hd66728 *chip, enum hd66728_target target, u8 *bytes,
		    unsigned int count);
	int (*idle)(struct hd66728 *chip);
	int (*resync)(struct hd66728 *chip);
	int (*ground)(struct hd66728 *chip);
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
 * @pins: holds the reset line
 * @reset: that line's bit, or 0
 * @glass: from the device tree
 * @has_ports: PORT0-2 are offered as GPIOs
 * @has_interrupt: IRQ is wired
 * @state: what the chip was last told
 * @half_awake: waking it failed part way, so it may yet be in any state
 * @silent: it does not answer reads, and that has been logged
 * @unreadable: it failed the last check of its answer, so what looks like keys is noise
 * @scroll: the RAM row at the top
 * @ports: the levels of PORT0-2
 * @in_bank_0: the chip is known to be there, as it is left after every batch
 * @sent: the last instruction sent to each register, or 0 if that is not known
 * @text: the message
 */
struct hd66728 {
	struct retrolcd lcd;
	const struct hd66728_bus *bus;
	void *bus_data;
	struct hd66728_keypad *keypad;
	struct retrolcd_pins pins;
	u32 reset;
	struct hd66728_glass glass;
	bool has_ports, has_interrupt;

	enum hd66728_state state;
	bool half_awake, silent, unreadable;
	u8 scroll, ports;
	bool in_bank_0;
	u8 sent[HD66728_BANKS][HD66728_BANK_SIZE];
	struct hd66728_text text;
};

static inline int hd66728_write(struct hd66728 *chip, enum hd66728_target target, const u8 *bytes,
				unsigned int count)
{
	chip->lcd.bytes += chip->bus->framing + count;
	return chip->bus->write(chip, target, bytes, count);
}

static inline int hd66728_read(struct hd66728 *chip, enum hd66728_target target, u8 *bytes,
			       unsigned int count)
{
	chip->lcd.bytes += chip->bus->framing + count;
	return chip->bus->read(chip, target, bytes, count);
}

/* For an instruction that is the same in both banks. */
static inline int hd66728_instruct(struct hd66728 *chip, u8 instruction)
{
	return hd66728_write(chip, HD66728_CONTROL, &instruction, 1);
}

/* module.c */
extern const struct of_device_id hd66728_of_match[];
extern const struct attribute_group *hd66728_groups[];
extern const struct dev_pm_ops hd66728_pm_ops;
int hd66728_probe(struct device *dev, const struct hd66728_bus *bus);
void hd66728_shutdown(struct device *dev);
int hd66728_refuse_any(struct device *dev, const char *const *names, const char *reason);

/* serial.c and parallel.c */
extern struct spi_driver hd66728_spi_driver;
extern struct platform_driver hd66728_platform_driver;

/* glass.c */
int hd66728_read_glass(struct hd66728 *chip);

/* panel.c */
extern const struct retrolcd_ops hd66728_ops;
void hd66728_note_silence(struct hd66728 *chip);

/* registers.c */
void hd66728_forget_registers(struct hd66728 *chip);
int hd66728_set_register(struct hd66728 *chip, u16 instruction);
int hd66728_update_registers(struct hd66728 *chip);
int hd66728_set_address(struct hd66728 *chip, unsigned int address);

/* text.c */
int hd66728_text_init(struct hd66728 *chip);
int hd66728_text_update(struct hd66728 *chip);

/* ports.c */
int hd66728_ports_init(struct hd66728 *chip);
int hd66728_ports_register(struct hd66728 *chip);

/* keypad.c; the last four take a NULL keypad */
int hd66728_keypad_init(struct hd66728 *chip);
int hd66728_keypad_register(struct hd66728_keypad *keypad);
void hd66728_keypad_stop(struct hd66728_keypad *keypad);
void hd66728_keypad_suspend(struct hd66728_keypad *keypad);
int hd66728_keypad_resume(struct hd66728_keypad *keypad);

#endif
