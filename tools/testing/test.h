/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Named test cases, alike on the host and in the guest. A failed check ends
 * its case. The host and the guest each have a runner that supplies main().
 */
#ifndef TEST_H
#define TEST_H

#include "../lib/check.h"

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

/*
 * Adds a case for each element of @table, named by its .name. The body sees the element as "row".
 */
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

void test_add(const char *name, const char *row_name, void (*run)(const void *), const void *row);

/*
 * Keeps the cases whose names contain one of the plain words, one of the +WORDs and no -WORD.
 * --shard=I/N then keeps every Nth of those cases, starting at number I. --list prints the names
 * and exits.
 */
struct test_case *test_select(int argc, char **argv);
/* Runs the cases, prints KTAP and returns the exit status. */
int test_report(struct test_case *first, enum test_result (*run)(const struct test_case *test));

#endif
