// SPDX-License-Identifier: GPL-2.0-only
/* Splits each sample into edges, and gives those to the model and to the checks. */
#include "replay.h"

/* Longer than a synchronized transfer of the uPD7225. */
#define LAST_WAIT (100 * SIM_MS)

static struct {
	struct sample now;
	int64_t offset;		/* from the capture's time to the model's */
	u32 hidden;		/* selects that are low since the start: the model sees high */
	u64 latches;
	bool may_show;		/* something has happened that can change a segment display, */
	int64_t last_change;	/* last at this time */
} state;

static void reset_changed(bool active)
{
	/* While a module's supply rises, the reset line moves at random. */
	if (active)
		checks_note_start_up(state.now.time);
	else
		panel_leave_reset(state.now.levels);
	listing_add(state.now.time, "reset    %s", active ? "begins" : "ends");
}

static void edge(unsigned int pin)
{
	const struct bus *bus = &panel.bus;
	u32 before = state.now.levels;
	bool level = !(before & BIT(pin)), to_idle = level == !!(bus->idle & BIT(pin));
	bool is_latch = to_idle && bus->strobes & BIT(pin);

	state.now.levels ^= BIT(pin);
	checks_before_edge(BIT(pin), before, is_latch);
	if (BIT(pin) & bus->busy)
		return;
	if (BIT(pin) & bus->reset)
		reset_changed(!to_idle);
	state.latches += is_latch;
	copies_set_pin(pin, level, state.now.floating & BIT(pin));
	checks_after_edge(state.now.time, before, is_latch);
}

static void set_supplies(u32 levels)
{
	u32 changed = (levels ^ state.now.levels) & (VCC | VLCD);
	unsigned int pin;

	for_each_pin(pin, changed)
		listing_add(state.now.time, "supply   %s %s", pin_name(pin),
			    levels & BIT(pin) ? "on" : "off");
	if (changed & VCC && levels & VCC)
		checks_note_start_up(state.now.time);
	else if (changed & VCC)
		checks_note_power_off(state.now.time);

	state.now.levels ^= changed;
	copies_set_power(levels & VCC, levels & VLCD);
	if (changed & levels & VCC)
		panel_leave_reset(state.now.levels);
	checks_collect(state.now.time);
}

/* If the capture missed the start of a frame, its bits cannot be split into bytes. */
static u32 hide_first_frame(u32 levels)
{
	state.hidden &= ~levels;
	if ((levels ^ panel.bus.idle) & panel.bus.reset)
		state.hidden = 0;
	return levels | state.hidden;
}

/*
 * A sample does not show the order of its edges. Assume the order that breaks the fewest
 * rules: a transfer ends, then the other lines change, then a transfer begins.
 */
void replay_now(const struct sample *sample)
{
	const struct bus *bus = &panel.bus;
	u32 levels = hide_first_frame(sample->levels);
	u32 before = state.now.levels, changed = (levels ^ before) & ~(VCC | VLCD);
	u32 to_idle = ~(levels ^ bus->idle), control = bus->strobes | bus->frames;
	const u32 order[] = {
		bus->strobes & to_idle, bus->frames & to_idle, ~control,
		bus->frames & ~to_idle, bus->strobes & ~to_idle,
	};
	unsigned int pin;

	/* A synchronized transfer shows some time after its frame. Look before the next frame. */
	if (state.may_show && changed & before & bus->frames)
		readings_check(state.last_change);
	state.now.time = sample->time;
	for_each_pin(pin, (sample->floating ^ state.now.floating) & ~(VCC | VLCD | bus->busy))
		copies_set_pin(pin, before >> pin & 1, sample->floating & BIT(pin));
	state.now.floating = sample->floating;
	if ((levels ^ before) & (VCC | VLCD))
		set_supplies(levels);

	for (size_t i = 0; i < ARRAY_SIZE(order); i++)
		for_each_pin(pin, changed & order[i])
			edge(pin);
	checks_note_sample(sample->levels);

	if (panel.segments && (changed & levels & bus->frames ||
			       (levels ^ before) & (bus->reset | VCC | VLCD))) {
		state.last_change = sample->time;
		state.may_show = true;
		readings_check(sample->time);
	}
}

void replay(const struct sample *sample)
{
	copies_advance(sample->time + state.offset);
	replay_now(sample);
}

void replay_start(const struct sample *first, bool from_power_up)
{
	state.hidden = from_power_up ? 0 : panel.bus.frames & panel.captured;
	state.now = (struct sample){ first->time, hide_first_frame(first->levels) };
	if (state.hidden)
		printf("%s is low at the start, so all before it rises is left out.\n",
		       format_pins(state.hidden));
	checks_init();
	host_lead_in(&state.now, from_power_up);
	checks_start();
	state.offset = copies->now - first->time;
	checks_note_sample(first->levels);
}

void replay_finish(void)
{
	copies_advance(copies->now + LAST_WAIT);
	if (state.may_show)
		readings_check(state.last_change);
}

void replay_summary(void)
{
	const struct bus *bus = &panel.bus;

	if (checks_bytes())
		return;

	if (panel.from_bytes)
		printf("No chip took a byte.\n");
	else if (!state.latches)
		printf("No byte was sent: there is no pulse on %s.\n",
		       format_pins(bus->strobes & panel.captured ? bus->strobes & panel.captured :
				   bus->strobes));
	else if (state.hidden)
		printf("%s never rises.%s\n", format_pins(state.hidden),
		       state.hidden & bus->must_rise ? "" : " If it is tied low, say so in MAP=.");
	else
		printf("No chip took a byte from %llu pulses. Check the level of %s, and MAP=.\n",
		       state.latches, format_pins(bus->selects));
}
