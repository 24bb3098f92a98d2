/* SPDX-License-Identifier: GPL-2.0-only */
/* A host that drives the HD66728 model, with times that a case can make too short. */
#ifndef HD66728_HOST_H
#define HD66728_HOST_H

#include "bench.h"

enum {
	H_D0, H_D4 = 4, H_CS = 8, H_RS, H_E, H_RW, H_WR, H_RD, H_SCL, H_SDA,
	H_RESET, H_IRQ, H_PORT0,
};

/* In nanoseconds. On a parallel bus, "low" is the strobe's idle time and "high" its active time. */
struct hd66728_times {
	u32 select_setup, low, high, data_setup, select_hold, sample;
};

extern struct hd66728_times hd66728_times;

/* Both return a powered, idle chip with safe times. The second also resets it and sets SW = 0. */
struct sim *hd66728_power(const char *options);
struct sim *hd66728_start(const char *options);
/* Graphics mode, a cleared CGRAM, and the display on. */
struct sim *hd66728_lit(const char *options);

/* Sends hexadecimal bytes, separated by spaces, as instructions or as RAM data. */
void hd66728_send(struct sim *sim, bool rs, const char *bytes);
/* Reads bytes, and returns them in the form that hd66728_send() takes. */
const char *hd66728_receive(struct sim *sim, bool rs, unsigned int count);

/* Clocks @count bits of @value out, highest first, or in if @value is negative. */
u8 hd66728_shift(struct sim *sim, int value, unsigned int count);
void hd66728_select(struct sim *sim, bool selected);
/* One strobe of a parallel bus. */
void hd66728_strobe(struct sim *sim, bool rs, u8 value);

#endif
