/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads a logic analyser's file as samples or bytes. This layer knows nothing of chips. */
#ifndef DECODE_CAPTURE_H
#define DECODE_CAPTURE_H

#include <stdint.h>
#include <sys/types.h>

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

/* What a listing or a table of bytes has in place of samples. */
struct event {
	enum {
		EVENT_RESET,
		EVENT_CHOOSE_CHIPS,	/* bit n of .value is chip n; all bits are set for "all" */
		EVENT_CHOOSE_LEVELS,	/* bit n of .value is the level of select n, of .count */
		EVENT_FRAME_BEGINS,
		EVENT_FRAME_ENDS,
		EVENT_COMMAND,
		EVENT_DATA,
		EVENT_FRAMING,		/* a start byte or a chip address */
		EVENT_TABLE_BYTE,	/* C/D, if the table has it, is in the sample's levels */
	} kind;
	u32 value, count;
};

enum source { SOURCE_SAMPLES, SOURCE_LISTING, SOURCE_TABLE };

struct capture {
	enum source source;
	bool counts_lines;	/* the file has no times, so each line counts as a second */
	struct channel *channels;
	unsigned int count;
	double rate;		/* samples a second, or 0 if unknown */
	char *model;		/* the model's name and options, in a simulator's trace */
	struct sample sample;
	struct event event;	/* its time is that of .sample */
	/* Moves .sample or .event on. Returns false at the end of the file. */
	bool (*next)(struct capture *capture);
};

/* Reads the file's header. A @rate other than 0 overrides the file's sample rate. */
void capture_open(struct capture *capture, const char *path, double rate);
/* Takes "24 MHz", "24m" or "24000000". Returns 0 for anything else. */
double parse_rate(const char *text);
/* Dies with the file's name and the number of the last line read. */
SIM_PRINTF(1, 2) _Noreturn void input_die(const char *format, ...);

/* program.c: @words ends with NULL. The program's standard output can be read from @output. */
pid_t program_start(const char *const *words, int *output);
bool program_succeeded(pid_t pid);

/* resolution.c: the time between two samples, which limits how exact a measured time is. */
void resolution_start(double rate);
/* If the rate is unknown, the times at which the levels change give a guess. */
void resolution_note_change(int64_t time);
double resolution_ns(void);
bool resolution_is_guess(void);

#endif
