/* SPDX-License-Identifier: GPL-2.0-only */
/* Fatal errors, allocation and formatted strings, for all the tools. */
#ifndef LIB_UTIL_H
#define LIB_UTIL_H

#include <stdarg.h>
#include <stddef.h>

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))
#endif

#define PRINTF(string, first) __attribute__((__format__(printf, string, first)))

/**
 * struct die_options - how die() ends this program
 * @prefix: printed before the message, with a colon; the program's name if NULL
 * @status: the exit status; EXIT_FAILURE unless the program changes it
 * @before: if set, called before the message is printed, to finish the program's output
 */
struct die_options {
	const char *prefix;
	int status;
	void (*before)(void);
};

extern struct die_options die_options;

/* Prints one line on standard error and calls exit(). Write "%m" for the text of errno. */
PRINTF(1, 2) _Noreturn void die(const char *format, ...);

/* Every function below calls die() when memory runs out. */

/* Returns @memory, which is the result of malloc(), realloc(), strdup() or the like. */
void *allocated(void *memory);
/* Returns an array filled with zeros. @count may be 0. */
void *allocate(size_t count, size_t size);

/* The caller owns the new string. */
PRINTF(1, 2) char *format(const char *format, ...);
PRINTF(1, 0) char *vformat(const char *format, va_list args);

/* The string is freed after SCRATCH_STRINGS more calls. Not for use by several threads. */
#define SCRATCH_STRINGS 64
PRINTF(1, 2) const char *format_scratch(const char *format, ...);
PRINTF(1, 0) const char *vformat_scratch(const char *format, va_list args);

#endif
