/* SPDX-License-Identifier: GPL-2.0-only */
/* Lists the bytes that the model takes, and judges the bus. The replay reports each event here. */
#ifndef DECODE_CHECKS_H
#define DECODE_CHECKS_H

#include "../listing/listing.h"
#include "../panel/panel.h"

/* Makes the model hand its times to the checks. Call this before the model sees any edge. */
void checks_init(void);
/* Call this once the model has reached the capture's first sample. */
void checks_start(void);

/* @levels are those of each sample, as captured. */
void checks_note_sample(u32 levels);
/*
 * These two come before and after the model sees an edge of @pin, which is a mask. @levels are
 * those just before the edge. A latch is the edge at which a chip takes or gives data.
 */
void checks_before_edge(u32 pin, u32 levels, bool is_latch);
void checks_after_edge(int64_t time, u32 levels, bool is_latch);
/* Reports the rules that the model found broken by the last change. */
void checks_collect(int64_t time);

/* The supply has come, or a reset has begun. */
void checks_note_start_up(int64_t time);
void checks_note_power_off(int64_t time);
void checks_note_glitch(int64_t time);

/* How many bytes the model has taken or given. */
u64 checks_bytes(void);

/* Judges the suspects, and prints the rest of the listing. */
void checks_flush(void);
/* The parts of the summary. */
void checks_print_timing(void);
void checks_print_bytes(void);
/* Returns whether it found a fault that is enough to explain a blank or garbled glass. */
bool checks_print_wiring(void);
/* Returns whether the bus is sound. */
bool checks_print_verdict(void);

#endif
