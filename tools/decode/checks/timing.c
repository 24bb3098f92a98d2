// SPDX-License-Identifier: GPL-2.0-only
/* Checks the times that the model measures, and keeps the tightest for each rule. */
#include "internal.h"

#define MAX_RULES	48

struct measure {
	const char *rule;
	u64 took, minimum;
	int64_t time;
};

struct measures {
	struct measure rules[MAX_RULES];
	unsigned int count;
};

static struct {
	struct measures edge, tightest;
	u64 start;		/* of the capture, in the model's time */
	u32 asked;		/* the copies for which the last edge needed a ready chip */
	int64_t early[COPIES];
} timing;

static void keep_tighter(struct measures *measures, const struct measure *new)
{
	struct measure *old = measures->rules, *end = old + measures->count;

	while (old < end && old->rule != new->rule && strcmp(old->rule, new->rule))
		old++;
	if (old == measures->rules + MAX_RULES)
		die("the model has more than %d timed rules", MAX_RULES);
	if (old == end)
		measures->count++;
	if (old == end || (int64_t)(new->took - new->minimum) < (int64_t)(old->took - old->minimum))
		*old = *new;
}

/* An interval that began before the capture is not real, since host.c made its start up. */
static void took(struct sim *sim, const char *rule, u64 took, u64 minimum)
{
	if (sim == copies && minimum && timing.start && took <= sim->now - timing.start)
		keep_tighter(&timing.edge, &(struct measure){ rule, took, minimum });
}

/* With several chips, the chip that is ready last counts. */
static void busy(struct sim *sim, u64 since, u64 until)
{
	unsigned int copy = sim - copies;
	int64_t early = until - since;

	if (!(timing.asked & BIT(copy)) || early > timing.early[copy])
		timing.early[copy] = early;
	timing.asked |= BIT(copy);
}

const struct sim_judge timing_judge = { .took = took, .busy = busy };

bool timing_busy(int64_t *early)
{
	if (timing.asked != BIT(COPIES) - 1 || !timing.start)
		return false;
	*early = timing.early[0];
	for (unsigned int copy = 1; copy < COPIES; copy++)
		if (timing.early[copy] < *early)
			*early = timing.early[copy];
	return true;
}

void timing_report(int64_t time)
{
	for (unsigned int i = 0; i < timing.edge.count; i++) {
		struct measure *measure = &timing.edge.rules[i];

		measure->time = time;
		keep_tighter(&timing.tightest, measure);
		if (measure->took < measure->minimum)
			suspect(time, FOUND_SHORT_TIME, measure->rule,
				measure->minimum - measure->took,
				format_scratch("%s, needs %s", format_duration(measure->took),
					       format_duration(measure->minimum)));
	}
}

void timing_forget_edge(void)
{
	timing.edge.count = 0;
	timing.asked = 0;
}

void timing_forget_tightest(void)
{
	timing.tightest.count = 0;
}

void timing_start(void)
{
	/* Listed bytes have only the times that host.c made up. */
	timing.start = panel.from_bytes ? 0 : copies->now;
}

void timing_summary(void)
{
	if (!timing.tightest.count)
		return;

	printf("\nTightest timing, with samples %.4g ns apart%s:\n", resolution_ns(),
	       resolution_is_guess() ? " (guessed from the times; RATE= sets it)" : "");
	printf("  %-14s %12s %12s  %s\n", "rule", "seen", "needs", "at");
	for (unsigned int i = 0; i < timing.tightest.count; i++) {
		const struct measure *measure = &timing.tightest.rules[i];

		printf("  %-14s %12s %12s  %s s\n", measure->rule, format_duration(measure->took),
		       format_duration(measure->minimum), format_time(measure->time));
	}
}
