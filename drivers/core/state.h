/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The state machine: what the chips get next, and when. It takes no locks, reads
 * no clock and does no I/O. Documentation/contributing/architecture.rst has its diagram.
 */
#ifndef RETROLCD_STATE_H
#define RETROLCD_STATE_H

#include <linux/bits.h>
#include <linux/ktime.h>

/* The state that a panel is asked to be in. */
enum retrolcd_target {
	RETROLCD_ON,
	RETROLCD_BLANKED,
	RETROLCD_SUSPENDED,
	RETROLCD_OFF,		/* before registration, and at unbind and shutdown */
};

enum retrolcd_phase {
	RETROLCD_PHASE_DARK,	/* stopped as the target asks */
	RETROLCD_PHASE_POWER,	/* supply, clock and reset */
	RETROLCD_PHASE_RESET,	/* a reset alone, for chips that do not answer */
	RETROLCD_PHASE_PREPARE,	/* bring the bus into step, and start the oscillator */
	RETROLCD_PHASE_INIT,	/* send the registers */
	RETROLCD_PHASE_FILL,	/* send the RAM: all of it, or in a repair one part */
	RETROLCD_PHASE_SHOW,	/* switch the display on */
	RETROLCD_PHASE_LIT,	/* send what changes */
	RETROLCD_PHASE_STOP,	/* switch the display off, and power down */
};

/* Why the phases from POWER to SHOW are run. */
enum retrolcd_sequence {
	RETROLCD_NO_SEQUENCE,
	RETROLCD_START,		/* from dark */
	RETROLCD_RECOVERY,	/* after an error, when nothing is known of the chips */
	RETROLCD_REPAIR,	/* periodic, with updates between its steps */
	RETROLCD_RETRY,		/* only as far as INIT, to see if failed chips answer */
};

/* RESET is shared, so it also blanks the chips that work. */
enum retrolcd_reset_policy {
	RETROLCD_RESET_NEVER,
	RETROLCD_RESET_IF_ALL_FAIL,
	RETROLCD_RESET_IF_ANY_FAILS,	/* but only once, while others work */
};

/* Work that is pending. */
#define RETROLCD_DRAW		BIT(0)	/* something that is shown has changed */
#define RETROLCD_INVALID	BIT(1)	/* the chips' state is no longer known */
#define RETROLCD_RESTART	BIT(2)	/* the panel was blanked, however briefly */
#define RETROLCD_NEW_INTERVAL	BIT(3)	/* the time to the next repair starts again */

/**
 * struct retrolcd_request - what the machine is asked for
 * @target: the state to reach
 * @work: what has become pending since the last request
 * @in_use: mask of the targets in which keys or ports need a chip that is set up
 * @repair_ms: from the end of one repair to the next, or 0 for never
 */
struct retrolcd_request {
	enum retrolcd_target target;
	unsigned int work, in_use, repair_ms;
};

/**
 * struct retrolcd_rules - what the machine knows of a panel
 * @chips: mask of all chips
 * @parts: the steps in which a repair sends the RAM; at least 1
 * @oscillator_ms: from PREPARE to INIT
 * @reset: when a retry begins with a reset
 */
struct retrolcd_rules {
	unsigned long chips;
	unsigned int parts, oscillator_ms;
	enum retrolcd_reset_policy reset;
};

/**
 * struct retrolcd_state - the machine
 * @rules: fixed at registration
 * @request: the last one; its work is all that is still pending
 * @target: what @phase leads to
 * @phase: the next step, unless an update comes first
 * @sequence: the one that @phase is part of
 * @part: the part that a repair sends next
 * @drew: the last step was an update, so a repair has the next
 * @failed: mask of the chips that do not answer
 * @reset_tried: those of them that a reset did not help
 * @backoff_ms: the last wait after an error or a failed chip
 * @waited_ms: the sum of those waits, counted only until the fault is a lasting one
 * @stop_tries: failed tries to reach @target, where there is no later
 * @ready_at: @phase waits until then
 * @retry_at: when @failed are tried again, or KTIME_MAX
 * @repair_at: when the next repair begins, or KTIME_MAX
 */
struct retrolcd_state {
	struct retrolcd_rules rules;
	struct retrolcd_request request;
	enum retrolcd_target target;
	enum retrolcd_phase phase;
	enum retrolcd_sequence sequence;
	unsigned int part;
	bool drew;
	unsigned long failed, reset_tried;
	unsigned int backoff_ms, waited_ms, stop_tries;
	ktime_t ready_at, retry_at, repair_at;
};

/* Starts it dark, with the target RETROLCD_OFF. */
void retrolcd_state_init(struct retrolcd_state *state, const struct retrolcd_rules *rules);

/*
 * Returns the phase to run now, where LIT means an update. DARK means that there
 * is nothing to do before the next request, or retrolcd_state_deadline().
 */
enum retrolcd_phase retrolcd_state_step(struct retrolcd_state *state,
					const struct retrolcd_request *request, ktime_t now);
/* Takes the result of that phase: its errno, and the chips that do not answer. */
void retrolcd_state_done(struct retrolcd_state *state, enum retrolcd_phase phase, int err,
			 unsigned long failed, ktime_t now);
/* KTIME_MAX if there is none. */
ktime_t retrolcd_state_deadline(const struct retrolcd_state *state);

/* Whether the display has been switched on. An error since then does not count. */
static inline bool retrolcd_state_is_lit(const struct retrolcd_state *state)
{
	return state->target == RETROLCD_ON && state->sequence != RETROLCD_START;
}

#endif
