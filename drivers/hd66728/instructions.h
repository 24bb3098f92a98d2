/* SPDX-License-Identifier: GPL-2.0-only */
/* The HD66728's instructions. Most take three bits, whose meaning depends on the bank. */
#ifndef HD66728_INSTRUCTIONS_H
#define HD66728_INSTRUCTIONS_H

#include <linux/bits.h>

#define HD66728_DUMMY			0x00
#define HD66728_START_OSCILLATOR	0x03
#define HD66728_ADDRESS_HIGH		0x80
#define   HD66728_ADDRESS_CGRAM		BIT(11)
#define   HD66728_ADDRESS_PAGE		BIT(7)
#define HD66728_ADDRESS_LOW		0xc0
#define   HD66728_ADDRESS_LOW_BITS	6

#define HD66728_FIELD_BITS		3
#define HD66728_FIELD_MASK		7

/* Bank 0. The output, power and cursor instructions work in either. */
#define HD66728_OUTPUT			0x04
#define   HD66728_OUTPUT_CMS		BIT(1)
#define   HD66728_OUTPUT_SGS		BIT(0)
#define HD66728_POWER			0x08
#define   HD66728_POWER_AMP		BIT(2)
#define   HD66728_POWER_SLEEP		BIT(1)
#define   HD66728_POWER_STANDBY		BIT(0)
#define HD66728_BANK_0			0x10	/* with contrast bits 4 and 3 */
#define HD66728_CONTRAST_LOW		0x18
#define HD66728_ENTRY			0x20
#define   HD66728_ENTRY_INCREMENT	BIT(1)
#define   HD66728_ENTRY_GRAPHICS	BIT(0)
#define HD66728_CURSOR			0x28
#define HD66728_DISPLAY			0x30
#define   HD66728_DISPLAY_ON		BIT(2)
#define HD66728_LINES_LOW		0x38
#define HD66728_DOUBLE_1_TO_3		0x40
#define HD66728_START_LINE_LOW		0x48
#define HD66728_START_ROW		0x50
#define HD66728_FONT_1_TO_3		0x58
#define HD66728_FONT_4_TO_6		0x60
#define HD66728_KEY_SCAN		0x68
#define   HD66728_KEY_SCAN_INTERRUPT	BIT(2)
#define HD66728_PORTS			0x70
#define HD66728_WAVE_LOW		0x78

/* Bank 1. The chip sees only the low byte. */
#define HD66728_IN_BANK_1		0x100
#define HD66728_BANK_1			0x114	/* with the boost */
#define HD66728_BIAS			0x118
#define HD66728_MODE			0x120
#define   HD66728_MODE_CONTRAST_32	BIT(2)
#define   HD66728_MODE_SUPERIMPOSE	BIT(0)
#define HD66728_DOUBLE_7_TO_9		0x130
#define HD66728_LINES_HIGH		0x138
#define HD66728_DOUBLE_4_TO_6		0x140
#define HD66728_START_LINE_HIGH		0x148
#define HD66728_FIXED_LINES		0x150
#define HD66728_FONT_7_TO_9		0x158
#define HD66728_FONT_10			0x160
#define HD66728_KEY_STANDBY		0x168
#define HD66728_DRIVE			0x170
#define   HD66728_DRIVE_FAST_BOOST	BIT(1)
#define   HD66728_DRIVE_C_PATTERN	BIT(0)
#define HD66728_WAVE_HIGH		0x178
#define   HD66728_WAVE_EOR		BIT(2)

#endif
