// SPDX-License-Identifier: GPL-2.0-only
#include <linux/minmax.h>

#include "state.h"

#define FIRST_BACKOFF_MS	20U
/* The longest wait in a short fault, such as a loose plug, so that the panel heals soon. */
#define PASSING_BACKOFF_MS	2000U
/* Each try can cycle the supply, so the waits grow further once a fault has lasted this long. */
#define LASTING_FAULT_MS	10000U
#define LONGEST_BACKOFF_MS	30000U
/* Suspend and unbind cannot wait, so they retry a stop immediately, up to this many tries. */
#define STOP_TRIES		3

void retrolcd_state_init(struct retrolcd_state *state, const struct retrolcd_rules *rules)
{
	*state = (struct retrolcd_state){
		.rules = *rules,
		.target = RETROLCD_OFF,
		.phase = RETROLCD_PHASE_IDLE,
		.retry_at = KTIME_MAX,
		.repair_at = KTIME_MAX,
	};
}

static ktime_t retrolcd_back_off(struct retrolcd_state *state, ktime_t now)
{
	bool lasting = state->waited_ms == LASTING_FAULT_MS;

	state->backoff_ms = clamp(2 * state->backoff_ms, FIRST_BACKOFF_MS,
				  lasting ? LONGEST_BACKOFF_MS : PASSING_BACKOFF_MS);
	state->waited_ms = min(state->waited_ms + state->backoff_ms, LASTING_FAULT_MS);
	return ktime_add_ms(now, state->backoff_ms);
}

static void schedule_repair(struct retrolcd_state *state, ktime_t now)
{
	unsigned int ms = state->request.repair_ms;

	state->repair_at = ms ? ktime_add_ms(now, ms) : KTIME_MAX;
}

static void begin_sequence(struct retrolcd_state *state, enum retrolcd_sequence sequence)
{
	state->sequence = sequence;
	state->phase = sequence == RETROLCD_START ? RETROLCD_PHASE_POWER : RETROLCD_PHASE_PREPARE;
	state->part = 0;
	state->drew = false;
	state->ready_at = 0;
}

/* Sends everything again. If the display has not come on yet, the reset is repeated too. */
static void begin_again(struct retrolcd_state *state)
{
	begin_sequence(state,
		       state->sequence == RETROLCD_START ? RETROLCD_START : RETROLCD_RECOVERY);
}

/* Keys and ports need the registers. If those may be lost, POWER to INIT come before STOP. */
static void begin_stop(struct retrolcd_state *state, bool has_registers)
{
	begin_sequence(state, RETROLCD_START);
	if (has_registers || !retrolcd_state_is_in_use(state))
		state->phase = RETROLCD_PHASE_STOP;
}

/* A new target cuts a back-off short. */
static void retrolcd_set_target(struct retrolcd_state *state, enum retrolcd_target target)
{
	bool has_registers = retrolcd_state_is_lit(state) && state->sequence != RETROLCD_RECOVERY &&
			     !state->failed;

	state->target = target;
	state->stop_tries = 0;
	state->retry_at = KTIME_MAX;
	if (target == RETROLCD_ON)
		begin_sequence(state, RETROLCD_START);
	else
		begin_stop(state, has_registers);
}

static void retrolcd_forget_chips(struct retrolcd_state *state)
{
	bool resends = state->sequence == RETROLCD_START || state->sequence == RETROLCD_RECOVERY;

	if (state->target == RETROLCD_ON) {
		/* A start or recovery before INIT will send everything, so keep its back-off. */
		if (!resends || state->phase > RETROLCD_PHASE_PREPARE)
			begin_again(state);
	} else if (state->target == RETROLCD_BLANKED) {
		/* A stop that is under way is enough, unless keys or ports need the registers. */
		if (state->phase == RETROLCD_PHASE_IDLE ||
		    (state->phase == RETROLCD_PHASE_STOP && retrolcd_state_is_in_use(state)))
			begin_stop(state, false);
	}
}

static void retrolcd_accept_request(struct retrolcd_state *state,
				    const struct retrolcd_request *request, ktime_t now)
{
	unsigned int work = state->request.work | request->work;
	enum retrolcd_target target = request->target;

	state->request = *request;
	state->request.work = work & RETROLCD_DRAW;

	if (work & RETROLCD_NEW_INTERVAL)
		schedule_repair(state, now);
	if (work & RETROLCD_INVALID)
		retrolcd_forget_chips(state);
	/* Users blank and unblank to get a fresh start, so even the shortest blanking counts. */
	if (work & RETROLCD_RESTART && target == RETROLCD_ON && state->target == RETROLCD_ON)
		target = RETROLCD_BLANKED;
	if (target != state->target)
		retrolcd_set_target(state, target);
}

static bool reset_may_help(const struct retrolcd_state *state)
{
	if (state->rules.reset == RETROLCD_RESET_NEVER)
		return false;
	if (state->failed == state->rules.chips)
		return true;
	return state->rules.reset == RETROLCD_RESET_IF_ANY_FAILS &&
	       state->failed & ~state->reset_tried;
}

static void begin_what_is_due(struct retrolcd_state *state, ktime_t now)
{
	if (!ktime_before(now, state->retry_at)) {
		state->retry_at = KTIME_MAX;
		begin_sequence(state, RETROLCD_RETRY);
		if (reset_may_help(state))
			state->phase = RETROLCD_PHASE_RESET;
	} else if (!ktime_before(now, state->repair_at)) {
		begin_sequence(state, RETROLCD_REPAIR);
	}
}

enum retrolcd_phase retrolcd_state_next(struct retrolcd_state *state,
					const struct retrolcd_request *request, ktime_t now)
{
	bool ready, may_draw;

	retrolcd_accept_request(state, request, now);
	if (state->phase == RETROLCD_PHASE_UPDATE)
		begin_what_is_due(state, now);
	/* A brown-out can light a blanked panel or stop its keys, so each repair repeats STOP. */
	if (state->phase == RETROLCD_PHASE_IDLE &&
	    !ktime_before(now, retrolcd_state_deadline(state)))
		begin_stop(state, false);

	/* Updates and the phases of a repair alternate, so that neither waits for long. */
	ready = state->phase != RETROLCD_PHASE_UPDATE && !ktime_before(now, state->ready_at);
	may_draw = state->phase == RETROLCD_PHASE_UPDATE ||
		   (state->sequence == RETROLCD_REPAIR && !(ready && state->drew));
	if (may_draw && state->request.work & RETROLCD_DRAW)
		return RETROLCD_PHASE_UPDATE;
	return ready ? state->phase : RETROLCD_PHASE_IDLE;
}

static void retrolcd_after_error(struct retrolcd_state *state, ktime_t now)
{
	if (state->target == RETROLCD_ON)
		begin_again(state);
	else
		begin_stop(state, false);

	if (state->target == RETROLCD_ON || state->target == RETROLCD_BLANKED)
		state->ready_at = retrolcd_back_off(state, now);
	else if (++state->stop_tries == STOP_TRIES)
		state->phase = RETROLCD_PHASE_IDLE;
}

static void become_lit(struct retrolcd_state *state)
{
	state->phase = RETROLCD_PHASE_UPDATE;
	state->sequence = RETROLCD_NO_SEQUENCE;
}

static void after_init(struct retrolcd_state *state, bool some_recovered)
{
	state->phase = state->target == RETROLCD_ON ? RETROLCD_PHASE_FILL : RETROLCD_PHASE_STOP;
	if (state->sequence == RETROLCD_START)
		state->reset_tried = state->failed;
	else if (some_recovered && state->sequence == RETROLCD_RETRY)
		begin_sequence(state, RETROLCD_RECOVERY);
	else if (state->sequence == RETROLCD_RETRY)
		become_lit(state);
}

static void retrolcd_advance_phase(struct retrolcd_state *state, enum retrolcd_phase phase,
				   bool some_recovered, ktime_t now)
{
	bool repair = state->sequence == RETROLCD_REPAIR;

	switch (phase) {
	case RETROLCD_PHASE_POWER:
		state->phase = RETROLCD_PHASE_PREPARE;
		break;
	case RETROLCD_PHASE_RESET:
		state->reset_tried = state->failed;
		state->phase = RETROLCD_PHASE_PREPARE;
		if (state->failed != state->rules.chips)
			state->sequence = RETROLCD_RECOVERY;
		break;
	case RETROLCD_PHASE_PREPARE:
		/* Except in a repair, PREPARE itself has waited for the oscillator. */
		state->phase = RETROLCD_PHASE_INIT;
		if (repair)
			state->ready_at = ktime_add_ms(now, state->rules.oscillator_ms);
		break;
	case RETROLCD_PHASE_INIT:
		after_init(state, some_recovered);
		break;
	case RETROLCD_PHASE_FILL:
		if (!repair)
			state->request.work &= ~RETROLCD_DRAW;
		if (!repair || ++state->part == state->rules.parts)
			state->phase = RETROLCD_PHASE_SHOW;
		break;
	case RETROLCD_PHASE_SHOW:
		become_lit(state);
		schedule_repair(state, now);
		state->reset_tried &= state->failed;
		break;
	case RETROLCD_PHASE_UPDATE:
		state->request.work &= ~RETROLCD_DRAW;
		break;
	case RETROLCD_PHASE_STOP:
	case RETROLCD_PHASE_IDLE:
		state->phase = RETROLCD_PHASE_IDLE;
		schedule_repair(state, now);
		/* A failed chip may still be lit. A chip that has come back lacks its registers. */
		if (state->failed || (some_recovered && retrolcd_state_is_in_use(state)))
			retrolcd_after_error(state, now);
		break;
	}
}

void retrolcd_state_done(struct retrolcd_state *state, enum retrolcd_phase phase, int err,
			 unsigned long failed, ktime_t now)
{
	bool some_recovered = state->failed & ~failed;

	state->failed = failed;
	state->drew = phase == RETROLCD_PHASE_UPDATE;
	if (err) {
		retrolcd_after_error(state, now);
		return;
	}

	retrolcd_advance_phase(state, phase, some_recovered, now);
	if (state->phase != RETROLCD_PHASE_UPDATE && state->phase != RETROLCD_PHASE_IDLE)
		return;
	if (!failed) {
		state->backoff_ms = 0;
		state->waited_ms = 0;
		state->retry_at = KTIME_MAX;
	} else if (state->retry_at == KTIME_MAX) {
		state->retry_at = retrolcd_back_off(state, now);
	}
}

ktime_t retrolcd_state_deadline(const struct retrolcd_state *state)
{
	if (state->phase == RETROLCD_PHASE_IDLE)
		return state->target == RETROLCD_BLANKED ? state->repair_at : KTIME_MAX;
	if (state->phase == RETROLCD_PHASE_UPDATE)
		return min(state->retry_at, state->repair_at);
	return state->ready_at;
}
