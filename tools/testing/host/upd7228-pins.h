/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A host that drives the uPD7228 model. Each wait is the exact minimum, unless a case shortens
 * it.
 */
#ifndef UPD7228_PINS_H
#define UPD7228_PINS_H

#include "bench.h"

enum { D0, D1, D2, D3, SCK, CD, BUSY, RESET, CS0 };

#define ALL_CS		(0xf << CS0)
#define SERIAL		(BIT(SCK) | ALL_CS)
#define ADDRESSED	(SERIAL | BIT(D2))
#define PARALLEL	(SERIAL | BIT(D1))

/* 3 us, and 64 clocks at 100 kHz. */
#define BYTE_NS		643000

/* Returns the byte that the chip drove meanwhile. Does not wait for BUSY. */
u8 upd7228_shift(struct sim *sim, u8 byte);
/* Does not wait for BUSY. @address is on the data lines when STB first falls. */
void upd7228_strobe(struct sim *sim, u8 address, u8 byte);
/* Serial bytes: "[ c09 d00 x50 ]". '[' lowers CS0 and "[2" lowers CS2; ']' raises them all. */
void upd7228_play(struct sim *sim, const char *trace);

#endif
