// SPDX-License-Identifier: GPL-2.0-only
/* The state machine: every state that any order of requests, faults and times can reach. */
#include <errno.h>
#include <search.h>
#include <stdlib.h>

#include "shim/kernel.h"

#include "../../../drivers/engine/state.h"
#include "../test.h"

#define PHASE(name)	RETROLCD_PHASE_##name
#define BOTH_CHIPS	3
#define PARTS		2
#define NOW		(1000 * NSEC_PER_MSEC)
#define LATER		(NOW + NSEC_PER_MSEC)
#define MAX_WORLDS	200000
#define STOP_TRIES	3

/* The machine, and masks of the chips that have their registers, have the picture, and are on. */
struct world {
	struct retrolcd_state state;
	unsigned long registers, picture, on;
	/* The registers were lost during this suspend, when no bus can send them again. */
	unsigned long lost_in_suspend;
};

/* How a step ends: with an error, or with these chips not answering. */
static const struct outcome {
	int err;
	unsigned long silent;
} outcomes[] = { { 0, 0 }, { -EIO, 0 }, { 0, 1 }, { 0, BOTH_CHIPS } };

static const char *const phases[] = {
	"IDLE", "POWER", "RESET", "PREPARE", "INIT", "FILL", "SHOW", "UPDATE", "STOP",
};

/* For each phase, those that may follow it when it ends without an error. */
static const unsigned int diagram[ARRAY_SIZE(phases)] = {
	[PHASE(POWER)] = BIT(PHASE(PREPARE)),
	[PHASE(RESET)] = BIT(PHASE(PREPARE)),
	[PHASE(PREPARE)] = BIT(PHASE(INIT)),
	[PHASE(INIT)] = BIT(PHASE(FILL)) | BIT(PHASE(STOP)) | BIT(PHASE(UPDATE)) |
			BIT(PHASE(PREPARE)),
	[PHASE(FILL)] = BIT(PHASE(FILL)) | BIT(PHASE(SHOW)),
	[PHASE(SHOW)] = BIT(PHASE(UPDATE)),
	[PHASE(UPDATE)] = BIT(PHASE(UPDATE)) | BIT(PHASE(PREPARE)) | BIT(PHASE(INIT)) |
		       BIT(PHASE(FILL)) | BIT(PHASE(SHOW)),
	[PHASE(STOP)] = BIT(PHASE(IDLE)) | BIT(PHASE(STOP)) | BIT(PHASE(POWER)),
};

static unsigned int walked[ARRAY_SIZE(phases)];

/* Does to the chips what the phase would, and returns the mask of those that have failed. */
static unsigned long act(struct world *world, enum retrolcd_phase phase, unsigned long silent)
{
	const struct retrolcd_state *state = &world->state;
	bool tries_again = phase == PHASE(INIT) || phase == PHASE(STOP);
	unsigned long failed = (tries_again ? 0 : state->failed) | silent;
	unsigned long reached = BOTH_CHIPS & ~failed;

	if (phase == PHASE(POWER) || phase == PHASE(RESET))
		*world = (struct world){ .state = *state };
	if (phase == PHASE(INIT) && state->sequence == RETROLCD_RETRY)
		world->registers |= reached & state->failed;
	else if (phase == PHASE(INIT))
		world->registers |= reached;
	if (phase == PHASE(FILL) &&
	    (state->sequence != RETROLCD_REPAIR || state->part == PARTS - 1))
		world->picture |= reached & world->registers;
	if (phase == PHASE(SHOW)) {
		CHECK_MSG(!(reached & ~world->picture), "a chip is switched on with stale RAM");
		world->on |= reached;
	}
	if (phase == PHASE(STOP))
		world->on &= ~reached;
	world->registers &= ~failed;
	world->picture &= ~failed;
	return failed;
}

static enum retrolcd_phase step(struct world *world, const struct retrolcd_request *request,
				const struct outcome *outcome, ktime_t now)
{
	struct retrolcd_state *state = &world->state;
	enum retrolcd_phase phase;
	unsigned long failed;

	if (request->work & RETROLCD_INVALID)
		world->registers = 0;
	if (request->target != RETROLCD_SUSPENDED)
		world->lost_in_suspend = false;
	else if (request->work & RETROLCD_INVALID)
		world->lost_in_suspend = true;
	phase = retrolcd_state_next(state, request, now);
	if (phase == PHASE(IDLE)) {
		CHECK_MSG(retrolcd_state_deadline(state) > now, "idle with work that is due");
		return phase;
	}
	if (request->target != RETROLCD_ON)
		CHECK(phase != PHASE(FILL) && phase != PHASE(SHOW) && phase != PHASE(UPDATE));

	failed = outcome->err ? state->failed : act(world, phase, outcome->silent);
	retrolcd_state_done(state, phase, outcome->err, failed, now);
	if (outcome->err) {
		world->registers = 0;
		world->picture = 0;
	} else {
		CHECK_MSG(diagram[phase] & BIT(state->phase), "%s leads to %s", phases[phase],
			  phases[state->phase]);
		walked[phase] |= BIT(state->phase);
	}
	return phase;
}

/* With no more faults, it must reach its target and then need no timer. */
static void expect_it_to_settle(struct world world)
{
	struct retrolcd_state *state = &world.state;
	struct retrolcd_request request = state->request;
	ktime_t now = NOW;

	request.repair_ms = 0;
	request.work = RETROLCD_NEW_INTERVAL;
	for (int steps = 0; now != KTIME_MAX; steps++, request.work = 0) {
		CHECK_LE(steps, 30);
		if (step(&world, &request, &outcomes[0], now) == PHASE(IDLE))
			now = retrolcd_state_deadline(state);
	}

	CHECK_EQ(retrolcd_state_is_lit(state), request.target == RETROLCD_ON);
	if (request.target == RETROLCD_ON) {
		CHECK_EQ(world.registers & world.picture & world.on, BOTH_CHIPS);
		CHECK_EQ(state->request.work, 0);
	} else if (state->stop_tries < STOP_TRIES) {
		CHECK_EQ(world.on, 0);
		if (request.in_use & BIT(request.target) && !world.lost_in_suspend)
			CHECK_EQ(world.registers, BOTH_CHIPS);
	} else {
		CHECK_MSG(request.target != RETROLCD_BLANKED, "blanking never gives up");
	}
}

static struct world worlds[MAX_WORLDS];
static unsigned int world_count;
static void *seen;

static int compare_worlds(const void *a, const void *b)
{
	return memcmp(a, b, sizeof(struct world));
}

static ktime_t rounded(ktime_t time)
{
	if (time == KTIME_MAX)
		return time;
	return time > NOW ? LATER : 0;
}

/* Times count only as past, future or never. That makes the number of worlds finite. */
static void add_world(const struct world *world)
{
	struct world *new = &worlds[world_count];

	*new = *world;
	new->state.ready_at = rounded(new->state.ready_at);
	new->state.retry_at = rounded(new->state.retry_at);
	new->state.repair_at = rounded(new->state.repair_at);
	new->state.backoff_ms = 0;
	new->state.waited_ms = 0;
	if (*(struct world **)tsearch(new, &seen, compare_worlds) == new)
		CHECK_LE(++world_count, MAX_WORLDS - 1);
}

static void add_steps(const struct world *from, struct retrolcd_request request)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(outcomes); i++) {
		struct world world = *from;

		step(&world, &request, &outcomes[i], NOW);
		add_world(&world);
	}
}

static void add_successors(const struct world *from)
{
	static const unsigned int works[] = {
		0, RETROLCD_DRAW, RETROLCD_INVALID, RETROLCD_RESTART, RETROLCD_NEW_INTERVAL,
	};
	struct retrolcd_request request = from->state.request;
	struct world world = *from;
	ktime_t *times[] = { &world.state.ready_at, &world.state.retry_at, &world.state.repair_at };

	for (request.target = RETROLCD_ON; request.target <= RETROLCD_OFF; request.target++) {
		for (unsigned int i = 0; i < ARRAY_SIZE(works); i++) {
			request.work = works[i];
			add_steps(from, request);
		}
	}
	for (unsigned int i = 0; i < ARRAY_SIZE(times); i++, world = *from) {
		if (*times[i] == LATER) {
			*times[i] = 0;
			add_world(&world);
		}
	}
}

static struct world new_world(enum retrolcd_reset_policy reset, unsigned int in_use)
{
	struct world world = {};

	retrolcd_state_init(&world.state, &(struct retrolcd_rules){
		.chips = BOTH_CHIPS, .parts = PARTS, .oscillator_ms = 10, .reset = reset,
	});
	world.state.request = (struct retrolcd_request){
		.target = RETROLCD_OFF, .in_use = in_use, .repair_ms = 30000,
	};
	return world;
}

static void keep(void *world)
{
}

TEST_CASE(state_walks_every_transition_and_always_settles)
{
	/* A display alone, one with keys, and one with ports or with keys that wake the system. */
	static const unsigned int uses[] = {
		0, BIT(RETROLCD_BLANKED), BIT(RETROLCD_BLANKED) | BIT(RETROLCD_SUSPENDED),
	};

	for (int reset = RETROLCD_RESET_NEVER; reset <= RETROLCD_RESET_IF_ANY_FAILS; reset++) {
		for (unsigned int i = 0; i < ARRAY_SIZE(uses); i++) {
			struct world first = new_world(reset, uses[i]);

			add_world(&first);
		}
	}
	for (unsigned int i = 0; i < world_count; i++) {
		test_context("world %u, in %s", i, phases[worlds[i].state.phase]);
		expect_it_to_settle(worlds[i]);
		add_successors(&worlds[i]);
	}
	tdestroy(seen, keep);

	test_note("%u states", world_count);
	for (unsigned int phase = 0; phase < ARRAY_SIZE(phases); phase++) {
		test_context("the ways out of %s", phases[phase]);
		CHECK_EQ(walked[phase], diagram[phase]);
	}
}

static const struct {
	const char *name;
	struct outcome outcome;
} faults[] = { { "bus_error", { -EIO, 0 } }, { "failed_chip", { 0, 1 } } };

TEST_TABLE(state_backs_off_from_20_ms_to_30_s, faults)
{
	static const int waits_ms[] = {
		20, 40, 80, 160, 320, 640, 1280, 2000, 2000, 2000, 2000, 4000, 8000, 16000, 30000,
		30000,
	};
	struct retrolcd_request on = { .target = RETROLCD_ON };
	struct world world = new_world(RETROLCD_RESET_NEVER, 0);
	ktime_t now = NOW;

	/* The second fault starts with short waits again. */
	for (int fault = 0; fault < 2; fault++) {
		for (unsigned int i = 0; i < ARRAY_SIZE(waits_ms); i++) {
			for (on.work = i ? 0 : RETROLCD_DRAW;
			     step(&world, &on, &row->outcome, now) != PHASE(IDLE);)
				on.work = 0;
			CHECK_EQ(retrolcd_state_deadline(&world.state) - now,
				 waits_ms[i] * NSEC_PER_MSEC);
			now = retrolcd_state_deadline(&world.state);
		}
		while (step(&world, &on, &outcomes[0], now) != PHASE(IDLE))
			continue;
	}
}

TEST_CASE(state_stops_a_blanked_panel_again_at_each_repair_but_not_a_suspended_one)
{
	struct retrolcd_request request = { .target = RETROLCD_BLANKED, .repair_ms = 100 };
	struct world world = new_world(RETROLCD_RESET_NEVER, 0);
	ktime_t now = NOW;

	for (int repair = 0; repair < 3; repair++, now += 100 * NSEC_PER_MSEC) {
		CHECK_EQ(step(&world, &request, &outcomes[0], now), PHASE(STOP));
		CHECK_EQ(step(&world, &request, &outcomes[0], now), PHASE(IDLE));
		CHECK_EQ(retrolcd_state_deadline(&world.state), now + 100 * NSEC_PER_MSEC);
	}
	request.target = RETROLCD_SUSPENDED;
	CHECK_EQ(step(&world, &request, &outcomes[0], now), PHASE(STOP));
	CHECK_EQ(retrolcd_state_deadline(&world.state), KTIME_MAX);
}

TEST_CASE(state_lets_updates_and_a_repair_take_turns)
{
	static const enum retrolcd_phase repair[] = {
		PHASE(PREPARE), PHASE(INIT), PHASE(FILL), PHASE(FILL), PHASE(SHOW),
	};
	struct retrolcd_request request = { .target = RETROLCD_ON, .repair_ms = 100 };
	struct world world = new_world(RETROLCD_RESET_NEVER, 0);
	ktime_t now = NOW;

	while (step(&world, &request, &outcomes[0], now) != PHASE(IDLE))
		continue;
	request.work = RETROLCD_DRAW;
	for (unsigned int i = 0; i < ARRAY_SIZE(repair); i++) {
		now += 100 * NSEC_PER_MSEC;
		CHECK_EQ(step(&world, &request, &outcomes[0], now), PHASE(UPDATE));
		CHECK_EQ(step(&world, &request, &outcomes[0], now), repair[i]);
	}
}
