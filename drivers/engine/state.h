/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The state machine decides which phase the chips get next, and when. It takes no locks, reads
 * no clock and does no I/O. architecture.rst in the manual has its diagram.
 */
#ifndef RETROLCD_STATE_H
#define RETROLCD_STATE_H

#include <linux/bits.h>
#include <linux/ktime.h>

#include "../base/target.h"

enum retrolcd_phase {
	RETROLCD_PHASE_IDLE,	/* do nothing */
	RETROLCD_PHASE_POWER,	/* switch the supply and the clock on, and reset the chips */
	RETROLCD_PHASE_RESET,	/* only reset them, because some do not answer */
	RETROLCD_PHASE_PREPARE,	/* synchronize the bus, and start the oscillator */
	RETROLCD_PHASE_INIT,	/* send the registers */
	RETROLCD_PHASE_FILL,	/* send all of the RAM, or in a repair one part of it */
	RETROLCD_PHASE_SHOW,	/* switch the display on */
	RETROLCD_PHASE_UPDATE,	/* send what has changed */
	RETROLCD_PHASE_STOP,	/* switch the display off, and power down */
};

/* Why the phases from POWER to SHOW are being run. */
enum retrolcd_sequence {
	RETROLCD_NO_SEQUENCE,
	RETROLCD_START,		/* the display was off; a stop has this value too */
	RETROLCD_RECOVERY,	/* after an error, nothing is known of the chips */
	RETROLCD_REPAIR,	/* periodic, with updates between its phases */
	RETROLCD_RETRY,		/* only as far as INIT, to see if failed chips answer again */
};

/* Work that is pending. */
#define RETROLCD_DRAW		BIT(0)	/* something that is shown has changed */
#define RETROLCD_INVALID	BIT(1)	/* the chips' state is no longer known */
#define RETROLCD_RESTART	BIT(2)	/* the panel was blanked, however briefly */
#define RETROLCD_NEW_INTERVAL	BIT(3)	/* the time to the next repair starts again */

struct retrolcd_request {
	enum retrolcd_target target;
	unsigned int work;	/* what has become pending since the last request */
	unsigned int in_use;	/* mask of the targets in which keys or ports need the registers */
	unsigned int repair_ms;	/* from the end of one repair to the next, or 0 for never */
};

/* What the state machine knows of a panel. */
struct retrolcd_rules {
	unsigned long chips;		/* mask of all chips */
	unsigned int parts;		/* FILL phases in one repair; at least 1 */
	unsigned int oscillator_ms;	/* from PREPARE to INIT */
	enum retrolcd_reset_policy reset;
};

struct retrolcd_state {
	struct retrolcd_rules rules;
	struct retrolcd_request request;	/* the latest, plus any work still pending */
	enum retrolcd_target target;		/* what @phase leads to */
	enum retrolcd_phase phase;		/* comes next, unless an update goes first */
	enum retrolcd_sequence sequence;	/* that @phase belongs to */
	unsigned int part;		/* that a repair sends next */
	bool drew;			/* the last phase was an update, so a repair goes next */
	unsigned long failed;		/* mask of the chips that do not answer */
	unsigned long reset_tried;	/* the failed chips that a reset did not help */
	unsigned int backoff_ms;	/* the last wait after an error or a failed chip */
	unsigned int waited_ms;		/* the sum of those waits, up to LASTING_FAULT_MS */
	unsigned int stop_tries;	/* how many stops have failed in a suspend or an unbind */
	ktime_t ready_at;		/* @phase waits until then */
	ktime_t retry_at, repair_at;	/* when the next of each begins, or KTIME_MAX */
};

/* The machine starts idle, with the target RETROLCD_OFF. */
void retrolcd_state_init(struct retrolcd_state *state, const struct retrolcd_rules *rules);
/* Returns the phase to run now. After IDLE, wait for a new request or for the deadline. */
enum retrolcd_phase retrolcd_state_next(struct retrolcd_state *state,
					const struct retrolcd_request *request, ktime_t now);
/* Takes the result of that phase: its errno, and the chips that do not answer. */
void retrolcd_state_done(struct retrolcd_state *state, enum retrolcd_phase phase, int err,
			 unsigned long failed, ktime_t now);
/* Returns KTIME_MAX if nothing is due. */
ktime_t retrolcd_state_deadline(const struct retrolcd_state *state);

/* Whether the display has been switched on. An error since then makes no difference. */
static inline bool retrolcd_state_is_lit(const struct retrolcd_state *state)
{
	return state->target == RETROLCD_ON && state->sequence != RETROLCD_START;
}

static inline bool retrolcd_state_is_in_use(const struct retrolcd_state *state)
{
	return state->request.in_use & BIT(state->target);
}

#endif
