/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Named test cases and checks, alike on the host and in the guest. A failed
 * check ends its case. Each side has a runner that supplies main().
 */
#ifndef TEST_H
#define TEST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))
#endif

#define TEST_PRINTF(string, first) __attribute__((__format__(printf, string, first)))
#define TEST_NORETURN _Noreturn
#define TEST_CONSTRUCTOR __attribute__((__constructor__))

struct test_case {
	char *name;
	void (*run)(const void *row);
	const void *row;
	struct test_case *next;
};

#define TEST_CASE(test)								\
	static void test##_body(void);						\
	static void test##_run(const void *unused) { test##_body(); }		\
	TEST_CONSTRUCTOR static void test##_add(void)				\
	{ test_add(#test, NULL, test##_run, NULL); }				\
	static void test##_body(void)

/* One case for each element of @table, named by its .name; the body gets it as "row". */
#define TEST_TABLE(test, table)							\
	static void test##_body(const typeof(table[0]) *row);			\
	static void test##_run(const void *row) { test##_body(row); }		\
	TEST_CONSTRUCTOR static void test##_add(void)				\
	{									\
		const typeof(table[0]) *row_ = table;				\
										\
		for (size_t n_ = sizeof(table) / sizeof(*row_); n_--; row_++)	\
			test_add(#test, row_->name, test##_run, row_);		\
	}									\
	static void test##_body(const typeof(table[0]) *row)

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
/* Printed if the case fails from here on: a seed, or the step of a loop. */
TEST_PRINTF(1, 2) void test_context(const char *format, ...);

/* The string lasts until 64 more have been made. */
TEST_PRINTF(1, 2) const char *test_format(const char *format, ...);

/* Every case starts with seed 1. */
void test_seed(uint64_t seed);
uint32_t test_random(uint32_t below);

/* The value in a text of "key value" lines, as from test_format(). A missing key fails. */
const char *test_lookup(const char *text, const char *key);

void test_add(const char *name, const char *row_name, void (*run)(const void *), const void *row);
void test_range(const char *file, int line, const char *what, int64_t got, int64_t low,
		int64_t high);
void test_equal(const char *file, int line, const char *what, int64_t got, int64_t wanted);
void test_string(const char *file, int line, const char *what, const char *got, const char *wanted);

/* Between the checks and a runner. */
enum test_result { TEST_PASSED, TEST_FAILED, TEST_SKIPPED };

/*
 * Keeps the cases whose names contain one of the plain words, one of the
 * +WORDs and no -WORD. --shard=I/N then keeps every Nth of them from the Ith,
 * and --list prints their names and exits.
 */
struct test_case *test_select(int argc, char **argv);
/* Runs the cases, prints KTAP and returns the exit status. */
int test_report(struct test_case *first, enum test_result (*run)(const struct test_case *test));
enum test_result test_run(void (*run)(const void *row), const void *row);

#endif
