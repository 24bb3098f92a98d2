/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of the HD66728 model share. Table numbers are the datasheet's. */
#ifndef SIM_HD66728_H
#define SIM_HD66728_H

#include "../sim.h"

#define SEGMENTS	112
#define COMMONS		80
#define LINES		10
#define LINE_CHARS	16
#define CHAR_WIDTH	7
#define PAGE_STRIDE	0x80
#define STROBES		4
#define KEY_INPUTS	8
#define MAX_KEY_MOVES	256

/* E, WR and SCL are one pin of the chip, as are RW, RD and SDA. A bus uses one name of each. */
enum hd66728_pin {
	PIN_D0, PIN_D4 = 4, PIN_CS = 8, PIN_RS, PIN_E, PIN_RW, PIN_WR, PIN_RD, PIN_SCL, PIN_SDA,
	PIN_RESET, PIN_IRQ, PIN_PORT0,
};

enum hd66728_timer { TIMER_OUTPUT, TIMER_SCAN, TIMER_KEY_MOVE, TIMER_RC_RESET };

enum hd66728_bus { BUS_SERIAL, BUS_68, BUS_80 };

/* Table 24: bits 6 to 3 of an instruction, plus 16 if the instruction is in the bank SW = 1. */
enum hd66728_register {
	R_OUTPUT,		/* 1 CMS SGS */
	R_POWER,		/* AMP SLP STB */
	R_CONTRAST_MID,		/* - CT4 CT3 */
	R_CONTRAST_LOW,		/* CT2 CT1 CT0 */
	R_ENTRY,		/* REV I/D GR */
	R_CURSOR,		/* B/W C B */
	R_DISPLAY,		/* D DL10 LC */
	R_LINES_LOW,		/* NL2 NL1 NL0 */
	R_DOUBLE_1,		/* DL3 DL2 DL1 */
	R_START_LOW,		/* SN2 SN1 SN0 */
	R_RASTER,		/* SL2 SL1 SL0 */
	R_FONT_1,		/* RL3 RL2 RL1 */
	R_FONT_4,		/* RL6 RL5 RL4 */
	R_KEY_SCAN,		/* IRE KF1 KF0 */
	R_PORTS,		/* PT2 PT1 PT0 */
	R_WAVE_LOW,		/* NW2 NW1 NW0 */
	BANK_1,
	R_SW = BANK_1,		/* R_SW and R_ADDRESS have no instruction of their own */
	R_ADDRESS,
	R_BOOST,		/* - BT1 BT0 */
	R_BIAS,			/* BS2 BS1 BS0 */
	R_MODE,			/* CT5 RDM SPR */
	R_ADDRESS_LOW,		/* only ever a bit of "unknown", like R_ADDRESS */
	R_DOUBLE_7,		/* DL9 DL8 DL7 */
	R_LINES_HIGH,		/* CN1 CN0 NL3 */
	R_DOUBLE_4,		/* DL6 DL5 DL4 */
	R_START_HIGH,		/* 0 0 SN3 */
	R_PARTIAL,		/* 0 PS1 PS0 */
	R_FONT_7,		/* RL9 RL8 RL7 */
	R_FONT_10,		/* 0 0 RL10 */
	R_KEY_STANDBY,		/* KSB 0 0 */
	R_DRIVE,		/* 0 DCC B/C */
	R_WAVE_HIGH,		/* EOR NW4 NW3 */
	REGISTERS,
};

#define ALL_REGISTERS	0xffffffffU
#define REGISTER_BIT(r)	(1U << (r))

#define OUTPUT_CMS	2
#define OUTPUT_SGS	1
#define POWER_AMP	4
#define POWER_SLP	2
#define POWER_STB	1
#define ENTRY_REV	4
#define ENTRY_ID	2
#define ENTRY_GR	1
#define MODE_RDM	2
#define MODE_SPR	1
#define CURSOR_BW	4
#define CURSOR_C	2
#define CURSOR_B	1
#define DISPLAY_D	4
#define DISPLAY_LC	1
#define KEY_SCAN_IRE	4
#define KEY_SCAN_KF	3

struct hd66728_key_move {
	u64 when;
	u32 bounce_ms;
	u8 key;
	bool down;
};

struct hd66728 {
	/* How the module is built. */
	enum hd66728_bus bus;
	bool four_bit, id, low_vcc, mirror_x, mirror_y, centre, standin;
	bool slow_reads;
	u32 offset, clock_hz, vci_mv, rc_reset_us;

	u8 reg[REGISTERS];
	u16 address;
	unsigned int cursor_moves;	/* how often the address changed under a visible cursor */
	bool cgram_selected;
	u8 ddram[LINES * LINE_CHARS];
	u8 cgram[LINES][SEGMENTS];
	u8 data_register;
	u64 reset_began, busy_until, oscillator_stable, blink_began;

	/* Effects of injected faults, for which the host is not blamed. */
	u32 unknown;		/* registers that a fault changed, until the host sets them */
	bool garbled;		/* a fault has put the bus out of step by a nibble */
	bool unwritten[LINES][SEGMENTS];
	bool after_dummy;
	bool stray_reset;	/* a brown-out has triggered the RC network's reset */
	bool lost_power_lit;	/* power failed, so the host thinks that the display is on */
	u32 refused, resets, syncs, key_reads;

	/* The bus. */
	unsigned int bits, frame_bytes, zero_nibbles;
	u8 shift, start_byte, output;
	bool low_nibble, just_synced, first_rs, in_cycle, reading;
	u64 longest_read_gap;
	u64 last_rise, cycle_began, cycle_ended;

	/* The keys: bit 8 * KST + KIN. */
	u32 down;
	u64 settles[STROBES * KEY_INPUTS];
	u8 scan[STROBES];
	struct hd66728_key_move moves[MAX_KEY_MOVES];
	unsigned int move_count;
	u64 last_key_move;

	bool stuck_irq, noisy_sda;
};

static inline struct hd66728 *chip_of(const struct sim *sim)
{
	return sim->priv;
}

static inline unsigned int chip_lines(const struct hd66728 *chip)
{
	return ((chip->reg[R_LINES_HIGH] & 1) << 3 | chip->reg[R_LINES_LOW]) + 1;
}

static inline unsigned int chip_start_line(const struct hd66728 *chip)
{
	return chip->reg[R_START_HIGH] << 3 | chip->reg[R_START_LOW];
}

static inline unsigned int chip_contrast(const struct hd66728 *chip)
{
	return (chip->reg[R_MODE] >> 2) << 5 | chip->reg[R_CONTRAST_MID] << 3 |
	       chip->reg[R_CONTRAST_LOW];
}

static inline bool chip_lit(const struct hd66728 *chip)
{
	return chip->reg[R_POWER] == POWER_AMP && chip->reg[R_DISPLAY] & DISPLAY_D;
}

/* hd66728-logic.c */
void hd66728_scramble_registers(struct sim *sim, u32 which);
void hd66728_scramble_ram(struct sim *sim);
void hd66728_enter_standby(struct sim *sim);
void hd66728_reset_pin(struct sim *sim, bool level);
void hd66728_update_outputs(struct sim *sim);
void hd66728_write(struct sim *sim, bool rs, u8 value);
u8 hd66728_read_ram(struct sim *sim);

/* hd66728-bus.c */
void hd66728_bus_pin(struct sim *sim, unsigned int pin, bool level);
void hd66728_bus_output(struct sim *sim);
void hd66728_bus_reset(struct sim *sim);
void hd66728_bus_power_up(struct sim *sim);

/* hd66728-keys.c */
void hd66728_keys_update(struct sim *sim);
void hd66728_keys_scan(struct sim *sim);
void hd66728_keys_move(struct sim *sim);
int hd66728_keys_command(struct sim *sim, int argc, char **argv);

/* hd66728-drive.c */
void hd66728_check_drive(struct sim *sim);
void hd66728_check_power_up(struct sim *sim);
void hd66728_print_drive(struct sim *sim, struct sim_text *out);

/* hd66728-glass.c */
void hd66728_render(struct sim *sim, u8 *dots);
bool hd66728_shows_unwritten(const struct sim *sim);

#endif
