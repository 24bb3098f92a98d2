// SPDX-License-Identifier: GPL-2.0-only
/* Holds each edge back until its pulse has lasted too long to be a glitch. */
#include "replay.h"

static struct {
	unsigned int width;
	struct sample out;
	u32 levels, waiting;
	int64_t since[SIM_MAX_PINS];
	u64 counts[SIM_MAX_PINS];
} filter;

void glitch_start(const struct sample *first, unsigned int width)
{
	filter.width = width;
	filter.out = *first;
	filter.levels = first->levels;
}

/* Passes on the edges that came at @limit or earlier, oldest first. */
static void release(int64_t limit)
{
	unsigned int pin;

	while (filter.waiting) {
		int64_t oldest = INT64_MAX;
		u32 edges = 0;

		for_each_pin(pin, filter.waiting) {
			if (filter.since[pin] < oldest) {
				oldest = filter.since[pin];
				edges = 0;
			}
			if (filter.since[pin] == oldest)
				edges |= BIT(pin);
		}
		if (oldest > limit)
			return;
		filter.waiting &= ~edges;
		filter.out.levels ^= edges;
		filter.out.time = oldest;
		replay(&filter.out);
	}
}

static void drop(unsigned int pin, int64_t time)
{
	const struct bus *bus = &panel.bus;

	filter.counts[pin]++;
	checks_note_glitch(time);
	/* List a glitch on a control line, because the real chip may have acted on it. */
	if (BIT(pin) & (bus->strobes | bus->frames | bus->reset) && checks_bytes())
		listing_add(filter.since[pin], "glitch   %s on %s, ignored",
			    format_duration(time - filter.since[pin]), pin_name(pin));
}

void glitch_filter(const struct sample *sample)
{
	u32 changed = sample->levels ^ filter.levels;
	unsigned int pin;

	release(sample->time - filter.width);
	filter.out.floating = sample->floating;
	filter.levels = sample->levels;
	for_each_pin(pin, changed) {
		if (filter.waiting & BIT(pin))
			drop(pin, sample->time);
		filter.since[pin] = sample->time;
	}
	filter.waiting ^= changed;
}

void glitch_finish(void)
{
	release(INT64_MAX);
}

void glitch_summary(void)
{
	bool any = false;

	for (unsigned int pin = 0; pin < SIM_MAX_PINS; pin++) {
		if (!filter.counts[pin])
			continue;
		if (!any)
			printf("Ignored glitches, shorter than GLITCH=%u ns:", filter.width);
		printf("%s %llu on %s", any ? "," : "", filter.counts[pin], pin_name(pin));
		any = true;
	}
	if (any)
		printf(".\n");
}
