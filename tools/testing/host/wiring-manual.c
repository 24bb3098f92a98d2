// SPDX-License-Identifier: GPL-2.0-only
/* The manual's diagrams are what "retrolcd wiring" prints, and its header is the Pi's. */
#include "../../sim/circuit/circuit.h"
#include "show-run.h"

/* show_run() starts in a scratch folder. */
#define AT_THE_TOP "command=$PWD/../retrolcd; cd \"$OLDPWD\"\n"

TEST_CASE(wiring_in_the_manual_is_what_the_command_prints)
{
	test_context("\"make diagrams\" redraws them");
	show_run(0, AT_THE_TOP "for page in $(grep -l '^\\.\\. wiring ' Documentation/*.rst); do\n"
		 "tools/diagrams/diagrams.sh $command $page | diff $page -; done");
}

TEST_CASE(wiring_in_the_manual_covers_every_overlay)
{
	CHECK_STR(show_run(0, AT_THE_TOP "for file in overlays/*-overlay.dts; do\n"
			   "name=$(basename $file -overlay.dts)\n"
			   "grep -Eq \"^\\.\\. wiring .*$name(,|$)\" Documentation/*.rst ||\n"
			   "echo $name; done"), "");
}

/* A diagram that was typed in would be in no test. */
TEST_CASE(wiring_in_the_manual_has_no_other_source)
{
	CHECK_STR(show_run(0, AT_THE_TOP "awk '/^[^ :]/ { drawn = /^\\.\\. wiring / }\n"
			   "!drawn && /GPIO [0-9]+ +pin +[0-9]+ [-<]/ { print FILENAME, FNR }' \\\n"
			   "README.md Documentation/*.rst"), "");
}

TEST_CASE(wiring_page_shows_the_whole_header)
{
	FILE *page = fopen("Documentation/wiring.rst", "r");
	char line[128], left[16], right[16];
	unsigned int odd, even, count = 0;

	CHECK(page);
	while (fgets(line, sizeof(line), page)) {
		if (sscanf(line, " %15[^|]| %u %u | %15[^\n]", left, &odd, &even, right) != 4)
			continue;
		CHECK_LE(count + 2, ARRAY_SIZE(circuit_header));
		CHECK_STR(left, test_format("%s ", circuit_header[count]));
		CHECK_EQ(odd, ++count);
		CHECK_STR(right, circuit_header[count]);
		CHECK_EQ(even, ++count);
	}
	fclose(page);
	CHECK_EQ(count, ARRAY_SIZE(circuit_header));
}
