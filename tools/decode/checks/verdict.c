// SPDX-License-Identifier: GPL-2.0-only
/*
 * Counts the broken rules. Later samples can clear a suspect: they may show that it was chatter,
 * that the supply was about to go, or that the real chip is faster than the model.
 */
#include "internal.h"

#define MAX_TALLIES 64

struct tallies {
	struct tally {
		const char *rule;
		u64 count;
		int64_t first;
	} rules[MAX_TALLIES];
	unsigned int count;
};

static struct {
	struct tallies broken, unsure;
	u64 in_chatter, excused;
} verdict;

static void add_to(struct tallies *tallies, const struct suspect *suspect)
{
	struct tally *tally = tallies->rules, *end = tally + tallies->count;

	while (tally < end && strcmp(tally->rule, suspect->rule))
		tally++;
	if (tally == tallies->rules + MAX_TALLIES)
		die("the model has more than %d rules", MAX_TALLIES);
	if (tally == end) {
		*tally = (struct tally){ .rule = suspect->rule, .first = suspect->time };
		tallies->count++;
	}
	tally->count++;
}

const char *verdict_judge(const struct suspect *suspect, const char *detail)
{
	int64_t by = suspect->by;

	if (suspect->finding == FOUND_EARLY)
		by -= reads_proven_early();

	if (suspect->time < suspects_chatter_end()) {
		verdict.in_chatter++;
	} else if (suspects_near_power_off(suspect->time)) {
		return NULL;
	} else if (suspect->finding == FOUND_DIFFERENCE) {
		reads_count_difference(by);
		return format_scratch("DIFFERS  %s", detail);
	} else if (suspect->finding == FOUND_EARLY && reads_proven_early() &&
		   by < resolution_ns()) {
		verdict.excused++;
	} else if (suspect->finding != FOUND_RULE && by < resolution_ns()) {
		add_to(&verdict.unsure, suspect);
	} else {
		add_to(&verdict.broken, suspect);
		return format_scratch("BROKEN   %s: %s", suspect->rule, detail);
	}
	return NULL;
}

static u64 print_tallies(const struct tallies *tallies, const char *title)
{
	u64 total = 0;

	if (tallies->count)
		printf("\n%s:\n", title);
	for (unsigned int i = 0; i < tallies->count; i++) {
		const struct tally *tally = &tallies->rules[i];

		printf("  %-14s %llu time%s, first at %s\n", tally->rule, tally->count,
		       tally->count == 1 ? "" : "s", format_moment(tally->first));
		total += tally->count;
	}
	return total;
}

u64 verdict_summary(void)
{
	if (verdict.excused)
		printf("%llu accesses were early for the model, but not for the real chip.\n",
		       verdict.excused);
	if (verdict.in_chatter)
		printf("The lines chatter until %s s, so %llu breaches do not count.\n",
		       format_time(suspects_chatter_end()), verdict.in_chatter);
	print_tallies(&verdict.unsure, "Short by less than one sample, so too close to call");
	return print_tallies(&verdict.broken, "Broken rules");
}
