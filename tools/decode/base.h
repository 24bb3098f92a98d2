/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DECODE_BASE_H
#define DECODE_BASE_H
#include "../sim/sim.h"
extern void (*before_dying)(void);
SIM_PRINTF(1, 2) _Noreturn void die(const char *format, ...);
void *allocated(void *memory);
SIM_PRINTF(1, 2) const char *format(const char *format, ...);
#endif
