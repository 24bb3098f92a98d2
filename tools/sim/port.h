/* SPDX-License-Identifier: GPL-2.0-only */
/* Definitions that let the simulator's core and the models build in the kernel and on the host. */
#ifndef SIM_PORT_H
#define SIM_PORT_H

#ifdef __KERNEL__

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/types.h>

#define SIM_PRINTF(string, first) __printf(string, first)

static inline void *sim_alloc(size_t size)
{
	return kvzalloc(size, GFP_KERNEL);
}

static inline void sim_free(void *memory)
{
	kvfree(memory);
}

/* 32-bit kernels have no 64-bit "/". */
static inline u64 sim_div(u64 dividend, u32 divisor)
{
	return div_u64(dividend, divisor);
}

#else

#include <errno.h>
#include <linux/types.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;

#define SIM_PRINTF(string, first) __attribute__((__format__(printf, string, first)))

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))
#endif
#ifndef BIT
#define BIT(n) (1UL << (n))
#endif

static inline void *sim_alloc(size_t size)
{
	return calloc(1, size);
}

static inline void sim_free(void *memory)
{
	free(memory);
}

static inline u64 sim_div(u64 dividend, u32 divisor)
{
	return dividend / divisor;
}

#endif

#endif
