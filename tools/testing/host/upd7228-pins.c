// SPDX-License-Identifier: GPL-2.0-only
#include "upd7228-pins.h"

u8 upd7228_shift(struct sim *sim, u8 byte)
{
	u8 read = 0;

	for (int bit = 7; bit >= 0; bit--) {
		bench_set(sim, SCK, 1, 0);
		bench_wait(sim, 300);
		bench_set(sim, D0, 1, byte >> bit);
		bench_wait(sim, 100);
		read = read << 1 | bench_get(sim, D3, 1);
		bench_set(sim, SCK, 1, 1);
		bench_wait(sim, bit ? 500 : 0);
	}
	return read;
}

void upd7228_strobe(struct sim *sim, u8 address, u8 byte)
{
	bench_set(sim, D0, 4, address);
	bench_wait(sim, 100);
	for (int shift = 4; shift >= 0; shift -= 4) {
		bench_set(sim, SCK, 1, 0);
		bench_wait(sim, 470);
		bench_set(sim, D0, 4, byte >> shift);
		bench_wait(sim, 230);
		bench_set(sim, SCK, 1, 1);
		bench_wait(sim, shift ? 1000 : 0);
	}
}

void upd7228_play(struct sim *sim, const char *trace)
{
	u8 byte = 0;

	while (*trace) {
		char kind = *trace++, *end;
		unsigned long repeat = 0, number = 0;

		if (kind != ' ' && *trace != ' ') {
			number = strtoul(trace, &end, kind == 'x' ? 10 : 16);
			trace = end;
		}
		if (kind == '[') {
			bench_set(sim, CS0 + number, 1, 0);
		} else if (kind == ']') {
			bench_set(sim, CS0, 4, 0xf);
			bench_wait(sim, 4000);
		} else if (kind == 'x') {
			repeat = number - 1;
		} else if (kind != ' ') {
			bench_set(sim, CD, 1, kind == 'c');
			byte = number;
			repeat = 1;
		}
		while (repeat--) {
			upd7228_shift(sim, byte);
			bench_wait(sim, BYTE_NS);
		}
	}
}
