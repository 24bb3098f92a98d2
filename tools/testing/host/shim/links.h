/* SPDX-License-Identifier: GPL-2.0-only */
/* What the NEC buses need beyond kernel.h. */
#ifndef SHIM_LINKS_H
#define SHIM_LINKS_H

#include "kernel.h"

#define GFP_KERNEL 0
#define BITS_PER_BYTE 8
#define hweight32(word) __builtin_popcount(word)
#define WRITE_ONCE(variable, value) ((variable) = (value))

/* A case has only one bus, so each allocation frees the previous one. */
static inline void *devm_kzalloc(struct device *dev, size_t size, int flags)
{
	static void *memory;

	free(memory);
	memory = calloc(1, size);
	return memory;
}

#endif
