// SPDX-License-Identifier: GPL-2.0-only
/* Runs the host's cases in one process, so that the leak checker sees them all. */
#include <stdio.h>
#include <stdlib.h>

#include "../test.h"

int main(int argc, char **argv)
{
	struct test_case *first = test_select(argc, argv), *test;
	unsigned int count = 0, failures = 0;

	setvbuf(stdout, NULL, _IOLBF, 0);
	for (test = first; test; test = test->next)
		count++;
	printf("KTAP version 1\n1..%u\n", count);

	for (test = first, count = 1; test; test = test->next, count++) {
		enum test_result result = test_run(test->run, test->row);

		printf("%sok %u %s%s\n", result == TEST_FAILED ? "not " : "", count, test->name,
		       result == TEST_SKIPPED ? " # SKIP" : "");
		failures += result == TEST_FAILED;
	}
	return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
