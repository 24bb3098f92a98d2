// SPDX-License-Identifier: GPL-2.0-only
/* Looks at the levels for lines that are stuck, shorted or crossed. */
#include "internal.h"

/* Lines that have moved in some way this often are unlikely to have done so by chance. */
#define MIN_EDGES	16
/* With fewer bytes, a sound line may well never move. */
#define MIN_BYTES	32
#define MAX_SHORTED	3

static struct {
	u32 seen_high, seen_low;
	u32 last_levels, last_latch;
	u64 strobe_edges, data_edges;
	/* Of RS or C/D: all edges, and those that came in the middle of a strobe. */
	u64 kind_edges, kind_edges_in_strobe;

	u64 latched_edges[SIM_MAX_PINS];
	/* Element n has the pins that differed from pin n: at any latch, and at those of data. */
	u32 at_any_latch[SIM_MAX_PINS], in_data[SIM_MAX_PINS];
	u32 high_in_data, low_in_data;
} wiring;

/* The line that tells data from commands: RS or C/D. */
static u32 kind_line(void)
{
	return panel.bus.data_pin | panel.bus.command_pin;
}

static u32 signal_lines(void)
{
	return (panel.bus.write_lines | kind_line()) & panel.captured;
}

void wiring_note_levels(u32 levels)
{
	const struct bus *bus = &panel.bus;
	u32 changed = levels ^ wiring.last_levels;

	wiring.seen_high |= levels;
	wiring.seen_low |= ~levels;
	wiring.strobe_edges += !!(changed & bus->strobes);
	wiring.data_edges += !!(changed & bus->write_lines);
	if (changed & kind_line()) {
		wiring.kind_edges++;
		wiring.kind_edges_in_strobe += !!((levels ^ bus->idle) & ~changed & bus->strobes);
	}
	wiring.last_levels = levels;
}

void wiring_note_latch(u32 levels)
{
	bool is_data = (levels & kind_line()) == panel.bus.data_pin;
	unsigned int pin;

	for_each_pin(pin, signal_lines()) {
		u32 others = levels & BIT(pin) ? ~levels : levels;

		wiring.at_any_latch[pin] |= others;
		wiring.in_data[pin] |= is_data ? others : 0;
		wiring.latched_edges[pin] += (levels ^ wiring.last_latch) >> pin & 1;
	}
	wiring.high_in_data |= is_data ? levels : 0;
	wiring.low_in_data |= is_data ? ~levels : 0;
	wiring.last_latch = levels;
}

void wiring_forget(void)
{
	memset(&wiring, 0, sizeof(wiring));
}

static u32 still_lines(void)
{
	return panel.captured & ~(wiring.seen_high & wiring.seen_low);
}

/* A sound strobe pulses for each byte, and every other line moves less often. */
bool wiring_print_crossed_strobe(void)
{
	const struct bus *bus = &panel.bus;
	const char *strobe = pin_name(__builtin_ctz(bus->strobes));
	u32 crossed;

	if (wiring.kind_edges_in_strobe >= MIN_EDGES && wiring.kind_edges > wiring.strobe_edges)
		crossed = kind_line();
	else if (__builtin_popcount(bus->write_lines) == 1 && wiring.strobe_edges >= MIN_EDGES &&
		 wiring.data_edges > wiring.strobe_edges)
		crossed = bus->write_lines;
	else
		return false;
	printf("Wiring: %s moves more often than %s, as if %s and %s were crossed.\n",
	       format_pins(crossed), strobe, strobe, format_pins(crossed));
	return true;
}

bool wiring_print_wrong_interface(void)
{
	if (panel.bus.wrong_interface)
		printf("Wiring: %s.\n", panel.bus.wrong_interface);
	return panel.bus.wrong_interface;
}

bool wiring_print_tied_selects(void)
{
	u32 tied = panel.bus.must_rise & ~wiring.seen_high;
	unsigned int pin;

	/* Without a pulse on the strobe, the whole bus may be dead. */
	if (wiring.strobe_edges < MIN_EDGES)
		return false;
	for_each_pin(pin, tied)
		printf("Wiring: %s is always low. It cannot be tied low: %s.\n", pin_name(pin),
		       panel.chip->why_select_rises);
	return tied;
}

bool wiring_print_stuck(u64 bytes)
{
	const struct bus *bus = &panel.bus;
	u32 watched = signal_lines() | bus->busy, stuck;
	unsigned int pin;

	/* A single select may well be tied. */
	if (__builtin_popcount(bus->selects) > 1 || !bytes)
		watched |= bus->selects;
	stuck = bytes && bytes < MIN_BYTES ? 0 : watched & still_lines();
	/* A reset that never ends. */
	stuck |= bus->reset & panel.captured &
		 ~(bus->idle & bus->reset ? wiring.seen_high : wiring.seen_low);
	for_each_pin(pin, stuck)
		printf("Wiring: %s is always %s.\n", pin_name(pin),
		       wiring.seen_high & BIT(pin) ? "high" : "low");
	return stuck;
}

/*
 * A picture can make lines move together too: solid blocks move all of them, and a doubled font
 * moves them in pairs. So one small group of lines counts only if the data shows no other group.
 */
bool wiring_print_shorted(void)
{
	u32 moving_in_data = signal_lines() & wiring.high_in_data & wiring.low_in_data;
	u32 group = 0;
	unsigned int pin;

	for_each_pin(pin, signal_lines()) {
		u32 same = signal_lines() & ~wiring.at_any_latch[pin];

		if (same != BIT(pin) && wiring.latched_edges[pin] >= MIN_EDGES)
			group = same;
	}
	for_each_pin(pin, moving_in_data & ~group)
		if ((moving_in_data & ~wiring.in_data[pin]) != BIT(pin))
			return false;
	if (!group || __builtin_popcount(group) > MAX_SHORTED)
		return false;
	printf("Wiring: %s always have the same level, as if shorted.\n", format_pins(group));
	return true;
}
