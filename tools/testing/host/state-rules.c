// SPDX-License-Identifier: GPL-2.0-only
/* The state machine's rules, as exact lists of phases. state.c shows only that it settles. */
#include <errno.h>

#include "shim/kernel.h"

#include "../../../drivers/engine/state.h"
#include "../test.h"

#define BOTH_CHIPS	3
#define OSCILLATOR_MS	10
#define MAX_PHASES	12
#define WHOLE_START	"power prepare init fill show"

static const char *const names[] = {
	"idle", "power", "reset", "prepare", "init", "fill", "show", "update", "stop",
};

static struct retrolcd_state state;
static struct retrolcd_request request;
static ktime_t now;
/* The name of the phase that ends in a bus error, and the chips that do not answer. */
static const char *failing_phase;
static unsigned long silent_chips;

/* Returns the phases that run before the machine has to wait. */
static const char *run(enum retrolcd_target target, unsigned int work)
{
	const char *trace = "";
	enum retrolcd_phase phase;

	request.target = target;
	request.work = work;
	for (int count = 0; (phase = retrolcd_state_next(&state, &request, now)); count++) {
		bool uses_chips = phase >= RETROLCD_PHASE_INIT;

		CHECK_MSG(count < MAX_PHASES, "no end to %s", trace);
		trace = test_format("%s%s%s", trace, count ? " " : "", names[phase]);
		retrolcd_state_done(&state, phase, strcmp(names[phase], failing_phase) ? 0 : -EIO,
				    uses_chips ? silent_chips : state.failed, now);
		request.work = 0;
	}
	return trace;
}

/* Lets the time pass until the machine's deadline, and returns the milliseconds. */
static long long wait_ms(void)
{
	ktime_t before = now;

	now = retrolcd_state_deadline(&state);
	CHECK(now != KTIME_MAX);
	return (now - before) / NSEC_PER_MSEC;
}

static const char *run_later(void)
{
	wait_ms();
	return run(request.target, 0);
}

static void start(enum retrolcd_reset_policy reset)
{
	retrolcd_state_init(&state, &(struct retrolcd_rules){
		.chips = BOTH_CHIPS, .parts = 1, .oscillator_ms = OSCILLATOR_MS, .reset = reset,
	});
	request = (struct retrolcd_request){};
	now = NSEC_PER_SEC;
	failing_phase = "";
	silent_chips = 0;
}

static void start_lit(enum retrolcd_reset_policy reset)
{
	start(reset);
	CHECK_STR(run(RETROLCD_ON, RETROLCD_DRAW), WHOLE_START);
}

TEST_CASE(state_rule_a_repair_follows_a_new_interval_and_waits_for_the_oscillator)
{
	start_lit(RETROLCD_RESET_NEVER);
	request.repair_ms = 100;
	CHECK_STR(run(RETROLCD_ON, RETROLCD_NEW_INTERVAL), "");
	CHECK_EQ(wait_ms(), 100);
	CHECK_STR(run(RETROLCD_ON, 0), "prepare");
	CHECK_EQ(wait_ms(), OSCILLATOR_MS);
	CHECK_STR(run(RETROLCD_ON, 0), "init fill show");
}

TEST_CASE(state_rule_a_short_blanking_restarts_only_a_panel_that_stays_on)
{
	start_lit(RETROLCD_RESET_NEVER);
	CHECK_STR(run(RETROLCD_ON, RETROLCD_RESTART), "stop " WHOLE_START);
	CHECK_STR(run(RETROLCD_SUSPENDED, RETROLCD_RESTART), "stop");
	CHECK_STR(run(RETROLCD_ON, RETROLCD_RESTART), WHOLE_START);
}

TEST_CASE(state_rule_a_stop_that_cannot_wait_gets_three_tries)
{
	start_lit(RETROLCD_RESET_NEVER);
	failing_phase = "stop";
	CHECK_STR(run(RETROLCD_SUSPENDED, 0), "stop stop stop");
	CHECK_STR(run(RETROLCD_OFF, 0), "stop stop stop");
	CHECK_EQ(retrolcd_state_deadline(&state), KTIME_MAX);
}

TEST_CASE(state_rule_only_a_new_target_cuts_a_back_off_short)
{
	start_lit(RETROLCD_RESET_NEVER);
	failing_phase = "update";
	CHECK_STR(run(RETROLCD_ON, RETROLCD_DRAW), "update");
	CHECK_STR(run(RETROLCD_ON, RETROLCD_DRAW | RETROLCD_INVALID), "");

	failing_phase = "stop";
	CHECK_STR(run(RETROLCD_BLANKED, 0), "stop");
	CHECK_STR(run(RETROLCD_BLANKED, RETROLCD_INVALID), "");
	CHECK_STR(run(RETROLCD_ON, 0), WHOLE_START);
}

TEST_CASE(state_rule_a_back_off_grows_until_a_whole_sequence_succeeds)
{
	start(RETROLCD_RESET_NEVER);
	failing_phase = "show";
	for (int ms = 20; ms <= 80; ms *= 2) {
		CHECK_STR(run(RETROLCD_ON, 0), WHOLE_START);
		CHECK_EQ(wait_ms(), ms);
	}
	CHECK_STR(run(RETROLCD_BLANKED, 0), "stop");
	CHECK_STR(run(RETROLCD_ON, 0), WHOLE_START);
	CHECK_EQ(wait_ms(), 20);
}

#define PLAIN_TRY	"prepare init"

static const struct retry {
	const char *name;
	enum retrolcd_reset_policy reset;
	unsigned long silent;
	const char *first, *second;
} retries[] = {
	{ "no_reset_line", RETROLCD_RESET_NEVER, BOTH_CHIPS, PLAIN_TRY, PLAIN_TRY },
	{ "all_chips", RETROLCD_RESET_IF_ALL_FAIL, BOTH_CHIPS, "reset " PLAIN_TRY,
	  "reset " PLAIN_TRY },
	{ "one_chip", RETROLCD_RESET_IF_ALL_FAIL, 1, PLAIN_TRY, PLAIN_TRY },
	/* The reset clears the working chip too, so that chip needs its picture again. */
	{ "one_chip_once", RETROLCD_RESET_IF_ANY_FAILS, 1, "reset prepare init fill show",
	  PLAIN_TRY },
};

TEST_TABLE(state_rule_a_retry_resets_only_where_that_may_help, retries)
{
	start_lit(row->reset);
	/* Once the chips have recovered, the same fault gets the same treatment. */
	for (int round = 0; round < 2; round++) {
		silent_chips = row->silent;
		CHECK_STR(run(RETROLCD_ON, RETROLCD_DRAW), "update");
		CHECK_STR(run_later(), row->first);
		CHECK_STR(run_later(), row->second);

		silent_chips = 0;
		CHECK_STR(run_later(), test_format("%s prepare init fill show", row->second));
		CHECK_EQ(retrolcd_state_deadline(&state), KTIME_MAX);
	}
}

TEST_CASE(state_rule_a_chip_that_fails_in_a_start_has_had_its_reset)
{
	start(RETROLCD_RESET_IF_ANY_FAILS);
	silent_chips = 1;
	CHECK_STR(run(RETROLCD_ON, 0), WHOLE_START);
	CHECK_STR(run_later(), PLAIN_TRY);
}
