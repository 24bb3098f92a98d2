// SPDX-License-Identifier: GPL-2.0-only
#include "lcdtest.h"

/* In virtual seconds, which pass at once while everything sleeps. */
#define TIMEOUT_S	900
#define SLOW_TIMEOUT_S	(24 * 3600)

static enum test_result run(const struct test_case *test)
{
	bool slow = strstr(test->name, "slow_") || strstr(test->name, "soak_");

	return lcdtest_run(test->run, test->row, slow ? SLOW_TIMEOUT_S : TIMEOUT_S);
}

int main(int argc, char **argv)
{
	struct test_case *first = test_select(argc, argv);

	lcdtest_init();
	return test_report(first, run);
}
