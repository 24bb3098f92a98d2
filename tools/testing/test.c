// SPDX-License-Identifier: GPL-2.0-only
/* The list of cases, and the report in KTAP. */
#include <stdio.h>
#include <stdlib.h>

#include "test.h"

static struct test_case *cases, **last_case = &cases;

void test_add(const char *name, const char *row_name, void (*run)(const void *), const void *row)
{
	struct test_case *test = calloc(1, sizeof(*test));

	if (!test || asprintf(&test->name, "%s%s%s", name, row_name ? "." : "", row_name ?: "") < 0)
		abort();
	test->run = run;
	test->row = row;
	*last_case = test;
	last_case = &test->next;
}

static bool is_wanted(const char *name, int argc, char **argv)
{
	/* Index 0 is for plain words and 1 for +WORDs: was such a word given, and did one match? */
	bool given[2] = {}, matched[2] = {};

	for (int i = 1; i < argc; i++) {
		const char *word = argv[i];
		bool also = word[0] == '+';

		if (word[0] == '-') {
			if (word[1] != '-' && strstr(name, word + 1))
				return false;
			continue;
		}
		given[also] = true;
		matched[also] |= !!strstr(name, word + also);
	}
	return given[0] == matched[0] && given[1] == matched[1];
}

struct test_case *test_select(int argc, char **argv)
{
	unsigned int shard = 0, shards = 1, count = 0;
	struct test_case **link = &cases;
	bool list = false;

	for (int i = 1; i < argc; i++) {
		if (strncmp(argv[i], "--", 2))
			continue;
		if (!strcmp(argv[i], "--list"))
			list = true;
		else if (sscanf(argv[i], "--shard=%u/%u", &shard, &shards) != 2 || shard >= shards)
			FAIL("usage: %s [--list] [--shard=I/N] [WORD]... [+WORD]... [-WORD]...",
			     argv[0]);
	}

	while (*link) {
		struct test_case *test = *link;

		if (is_wanted(test->name, argc, argv) && count++ % shards == shard) {
			link = &test->next;
		} else {
			*link = test->next;
			free(test->name);
			free(test);
		}
	}
	if (list) {
		for (struct test_case *test = cases; test; test = test->next)
			puts(test->name);
		exit(EXIT_SUCCESS);
	}
	if (!count)
		FAIL("no case matches");
	return cases;
}

int test_report(struct test_case *first, enum test_result (*run)(const struct test_case *test))
{
	unsigned int count = 0, failures = 0;
	struct test_case *test;

	setvbuf(stdout, NULL, _IOLBF, 0);
	for (test = first; test; test = test->next)
		count++;
	printf("KTAP version 1\n1..%u\n", count);

	for (test = first, count = 1; test; test = test->next, count++) {
		enum test_result result = run(test);

		printf("%sok %u %s%s\n", result == TEST_FAILED ? "not " : "", count, test->name,
		       result == TEST_SKIPPED ? " # SKIP" : "");
		failures += result == TEST_FAILED;
	}
	return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
