/* SPDX-License-Identifier: GPL-2.0-only */
/* A model on the host, with pins that cost no time. Whatever goes wrong fails the case. */
#ifndef BENCH_H
#define BENCH_H

#include "../../sim/sim.h"
#include "../test.h"

/*
 * Starts a powered model, with the pins in @high driven high and the rest weakly low. The model
 * of the previous call is freed.
 */
struct sim *bench_start(const struct sim_model *model, const char *options, u32 high);

void bench_wait(struct sim *sim, u64 ns);
void bench_set(struct sim *sim, unsigned int first, unsigned int count, u32 levels);
/* Stops driving; a resistor then pulls the pins to @pull. */
void bench_release(struct sim *sim, unsigned int first, unsigned int count, bool pull);
/* The pins' levels: what the model drives, or else what the bench drives or pulls. */
u32 bench_get(struct sim *sim, unsigned int first, unsigned int count);

void bench_command(struct sim *sim, const char *line);
const char *bench_text(struct sim *sim, const char *key);
long long bench_state(struct sim *sim, const char *key);
const char *bench_log(struct sim *sim);
/* Returns dots[y * width + x], which is valid until the next call. */
const u8 *bench_glass(struct sim *sim);
/* A part of the glass as rows of '#' and '.', each ending in a newline. */
const char *bench_art(struct sim *sim, unsigned int x, unsigned int y, unsigned int width,
		      unsigned int height);
/* The names of the broken rules, in order and separated by spaces; "" if there is none. */
const char *bench_breaches(struct sim *sim);

#endif
