/* SPDX-License-Identifier: GPL-2.0-only */
/* Prints the report's lines, in the order of their times. Times are the capture's nanoseconds. */
#ifndef DECODE_LISTING_H
#define DECODE_LISTING_H

#include "../capture/capture.h"

/* From now on a time is printed as the number of a line: see capture.counts_lines. */
void listing_count_lines(void);
/* The first has no unit, for a column. The second is for a sentence. */
const char *format_time(int64_t ns);
const char *format_moment(int64_t ns);
const char *format_duration(int64_t ns);

SIM_PRINTF(2, 3) void listing_add(int64_t time, const char *format, ...);
/* Consecutive bytes with the same @kind, a constant string, and @selects share a line. */
void listing_add_byte(int64_t time, const char *kind, const char *selects, u8 value);
/* Makes the next byte start a new line. */
void listing_end_bytes(void);

enum finding {
	FOUND_RULE,		/* a rule without a time was broken */
	FOUND_SHORT_TIME,	/* a time was too short */
	FOUND_EARLY,		/* an access came in the model's busy time */
	FOUND_DIFFERENCE,	/* the chip's answer was not the model's */
};

/* A possible fault. Whether it counts is known only when the capture ends. */
struct suspect {
	int64_t time;
	int64_t by;		/* how short or early it was, or the wrong bits of a read */
	const char *rule;
	enum finding finding;
};

/* From the first suspect on, the lines wait in a temporary file for listing_flush(). */
void listing_hold(const struct suspect *suspect, const char *detail);
/* Prints the waiting lines. For a suspect, @judge returns the line to print, or NULL for none. */
void listing_flush(const char *(*judge)(const struct suspect *suspect, const char *detail));

#endif
