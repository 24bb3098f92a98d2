/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Checks that print their file and line when they fail. Inside test_run(), a
 * failed check returns from test_run(). Elsewhere it ends the program.
 */
#ifndef LIB_CHECK_H
#define LIB_CHECK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))
#endif

#define TEST_PRINTF(string, first) __attribute__((__format__(printf, string, first)))
#define TEST_NORETURN _Noreturn

#define FAIL(...) test_fail(__FILE__, __LINE__, __VA_ARGS__)
#define CHECK(condition) ((condition) ? (void)0 : FAIL("%s", #condition))
#define CHECK_MSG(condition, ...) ((condition) ? (void)0 : FAIL(__VA_ARGS__))
#define CHECK_RANGE(got, low, high) test_range(__FILE__, __LINE__, #got, got, low, high)
#define CHECK_LE(got, high) CHECK_RANGE(got, INT64_MIN, high)
#define CHECK_GE(got, low) CHECK_RANGE(got, low, INT64_MAX)
#define CHECK_EQ(got, wanted) test_equal(__FILE__, __LINE__, #got, got, wanted)
#define CHECK_STR(got, wanted) test_string(__FILE__, __LINE__, #got, got, wanted)

TEST_PRINTF(3, 4) TEST_NORETURN void test_fail(const char *file, int line, const char *format, ...);
TEST_NORETURN void test_skip(const char *reason);
TEST_PRINTF(1, 2) void test_note(const char *format, ...);
/* Sets a note to print if a later check fails: a seed, say, or the step of a loop. */
TEST_PRINTF(1, 2) void test_context(const char *format, ...);

/* The string is freed after 64 more calls. */
TEST_PRINTF(1, 2) const char *test_format(const char *format, ...);

/* Every case starts with seed 1. */
void test_seed(uint64_t seed);
uint32_t test_random(uint32_t below);

/*
 * Returns the value of @key in a text of "key value" lines, in a string like test_format()'s. A
 * missing key fails.
 */
const char *test_lookup(const char *text, const char *key);

void test_range(const char *file, int line, const char *what, int64_t got, int64_t low,
		int64_t high);
void test_equal(const char *file, int line, const char *what, int64_t got, int64_t wanted);
void test_string(const char *file, int line, const char *what, const char *got, const char *wanted);

enum test_result { TEST_PASSED, TEST_FAILED, TEST_SKIPPED };

enum test_result test_run(void (*run)(const void *row), const void *row);

#endif
