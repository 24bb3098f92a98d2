// SPDX-License-Identifier: GPL-2.0-only
/* Runs the host's cases in one process, so that the leak checker sees them all. */
#include "../test.h"

static enum test_result run(const struct test_case *test)
{
	return test_run(test->run, test->row);
}

int main(int argc, char **argv)
{
	return test_report(test_select(argc, argv), run);
}
