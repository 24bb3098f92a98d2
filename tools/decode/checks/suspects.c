// SPDX-License-Identifier: GPL-2.0-only
/*
 * Records each possible fault, and what may excuse it. Chatter is the random movement of the
 * lines while a module's supply rises. The bus has settled once several bytes have come in order.
 */
#include "internal.h"

/* The bus has settled once more bytes than this have come in a row, with no rule broken. */
#define SETTLED_BYTES	4
/* A burst of chatter can go on for this long after its last glitch, in longer pulses. */
#define BURST_NS	100000
/* A host lowers its lines just before it cuts the supply, and need keep no rule meanwhile. */
#define POWER_OFF_NS	5000000

static struct {
	void (*forget)(void);
	unsigned int clean_bytes;
	int64_t end, burst_end;
} chatter = { .end = INT64_MIN, .burst_end = INT64_MIN };

static struct {
	int64_t *times;
	size_t count, next;
} power_offs;

void suspects_init(void (*forget)(void))
{
	chatter.forget = forget;
}

static bool settled(void)
{
	return chatter.clean_bytes > SETTLED_BYTES;
}

void suspect(int64_t time, enum finding finding, const char *rule, int64_t by, const char *detail)
{
	bool doubtful = finding == FOUND_EARLY ||
			(finding == FOUND_SHORT_TIME && by < resolution_ns());

	/* A doubtful suspect will often not be printed, so it does not split a line of bytes. */
	if (!doubtful)
		listing_end_bytes();
	if (!doubtful && !settled())
		chatter.clean_bytes = 0;
	listing_hold(&(struct suspect){ time, by, rule, finding }, detail);
	if (time < chatter.burst_end)
		suspects_note_chatter(time + 1);
}

void suspects_note_byte(void)
{
	if (!settled())
		chatter.clean_bytes++;
}

void suspects_note_chatter(int64_t time)
{
	if (settled())
		return;
	if (time > chatter.end)
		chatter.end = time;
	chatter.clean_bytes = 0;
	chatter.forget();
}

void suspects_note_glitch(int64_t time)
{
	chatter.burst_end = time + BURST_NS;
	suspects_note_chatter(time);
}

int64_t suspects_chatter_end(void)
{
	return settled() ? chatter.end : INT64_MIN;
}

void suspects_note_power_off(int64_t time)
{
	power_offs.times = allocated(reallocarray(power_offs.times, power_offs.count + 1,
						  sizeof(*power_offs.times)));
	power_offs.times[power_offs.count++] = time;
}

bool suspects_near_power_off(int64_t time)
{
	while (power_offs.next < power_offs.count && power_offs.times[power_offs.next] < time)
		power_offs.next++;
	return power_offs.next < power_offs.count &&
	       power_offs.times[power_offs.next] - time < POWER_OFF_NS;
}
