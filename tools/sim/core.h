/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to sim.c and switches.c. */
#ifndef SIM_CORE_H
#define SIM_CORE_H

#include "sim.h"

#define SIM_TIMER_SWITCHES	SIM_MAX_TIMERS

/* sim.c */
void sim_record_breach(struct sim *sim, const struct sim_breach *breach);

/* switches.c */
void sim_switches_setup(struct sim *sim);
void sim_switches_timer(struct sim *sim);
void sim_check_feeding(struct sim *sim);
/* Returns where to hold a breach made in a handover (see switches.c), or NULL if one is held. */
struct sim_breach *sim_hold_breach(struct sim *sim);
/* Ends that kind of handover. A breach held from it is dropped if @in_time, or else recorded. */
void sim_end_handover(struct sim *sim, enum sim_handover which, bool in_time);

#endif
