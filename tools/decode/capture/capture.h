/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads a logic analyser's file as a stream of samples. This layer knows nothing of chips. */
#ifndef DECODE_CAPTURE_H
#define DECODE_CAPTURE_H

#include <stdint.h>

#include "../../lib/util.h"
#include "../../sim/sim.h"

#define NS_PER_SECOND	1000000000LL
/* About 30 years in nanoseconds, so that sums of times cannot overflow. */
#define MAX_TIME	1e18

struct channel {
	char *name;
	u32 pins, inverted;	/* the pins that the channel feeds, and which are inverted */
	bool is_time;
};

/* Bit n is pin n. A pin that floats keeps its last level. */
struct sample {
	int64_t time;
	u32 levels, floating;
};

struct capture {
	struct channel *channels;
	unsigned int count;
	double rate;		/* samples a second, or 0 if unknown */
	char *model;		/* the model's name and options, in a simulator's trace */
	struct sample sample;
	/* Moves .sample on. Returns false at the end of the file. */
	bool (*next)(struct capture *capture);
};

/* Reads the file's header. A @rate other than 0 overrides the file's sample rate. */
void capture_open(struct capture *capture, const char *path, double rate);
/* Takes "24 MHz", "24m" or "24000000". Returns 0 for anything else. */
double parse_rate(const char *text);
/* Dies with the file's name and the number of the last line read. */
SIM_PRINTF(1, 2) _Noreturn void input_die(const char *format, ...);

/* resolution.c: the time between two samples, which limits how exact a measured time is. */
void resolution_start(double rate);
/* If the rate is unknown, the times at which the levels change give a guess. */
void resolution_note_change(int64_t time);
double resolution_ns(void);
bool resolution_is_guess(void);

#endif
