/* SPDX-License-Identifier: GPL-2.0-only */
/* checks.c -> verdict.c -> reads.c, timing.c, wiring.c, codes.c -> suspects.c */
#ifndef DECODE_CHECKS_INTERNAL_H
#define DECODE_CHECKS_INTERNAL_H

#include "checks.h"

/* verdict.c: decides which suspects count, now that the whole capture is known. */
const char *verdict_judge(const struct suspect *suspect, const char *detail);
/* Returns the number of breaches. */
u64 verdict_summary(void);

/* reads.c: compares the real chip's answers with the model's. */
void reads_edge(u32 pin, u32 levels, bool is_latch);
void reads_begin(bool is_latch, u32 levels);
void reads_finish(int64_t time);
void reads_note_byte(void);
/* Checks an access that needs a ready chip. It came @early ns before the model was ready. */
void reads_busy(int64_t time, int64_t early, u32 levels);
/* How much sooner than the model the real chip has been shown to be ready. */
int64_t reads_proven_early(void);
void reads_forget_times(void);
/* Counts a FOUND_DIFFERENCE that the verdict has upheld. */
void reads_count_difference(u8 wrong_bits);
u64 reads_differences(void);
void reads_summary(void);
void reads_busy_summary(void);

/* timing.c */
extern const struct sim_judge timing_judge;
void timing_start(void);
/* Checks the intervals that ended with the last edge. */
void timing_report(int64_t time);
/* Whether the last edge needed a ready chip, and if so by how much it was early for the model. */
bool timing_busy(int64_t *early);
void timing_forget_edge(void);
void timing_forget_tightest(void);
void timing_summary(void);

/* wiring.c and codes.c. Each print function returns whether it found a fault. */
void wiring_note_levels(u32 levels);
void wiring_note_latch(u32 levels);
void wiring_forget(void);
bool wiring_print_crossed_strobe(void);
bool wiring_print_wrong_interface(void);
bool wiring_print_tied_selects(void);
bool wiring_print_stuck(u64 bytes);
bool wiring_print_shorted(void);

void codes_note_edge(u32 pin, u32 levels, bool is_latch);
void codes_note_byte(enum sim_byte_kind kind, u8 value);
void codes_forget(void);
bool codes_print_reversed(void);
bool codes_print_wrong_address(void);
bool codes_print_crossed(void);

/* suspects.c: @forget is called whenever all that was measured so far turns out to be chatter. */
void suspects_init(void (*forget)(void));
/* See struct suspect. */
void suspect(int64_t time, enum finding finding, const char *rule, int64_t by, const char *detail);
void suspects_note_byte(void);
/* If the bus has not settled yet, all that came before @time is chatter. */
void suspects_note_chatter(int64_t time);
/* The same, and the suspects just after @time are chatter too. */
void suspects_note_glitch(int64_t time);
void suspects_note_power_off(int64_t time);
/* Returns INT64_MIN if there was no chatter, or if the bus never settled. */
int64_t suspects_chatter_end(void);
/* Each call must have a later @time than the one before. */
bool suspects_near_power_off(int64_t time);

#endif
