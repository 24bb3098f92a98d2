// SPDX-License-Identifier: GPL-2.0-only
/* Looks for lines that are stuck, shorted or crossed. A short capture can show false signs. */
#include "internal.h"

/* Two lines that have changed together this often are unlikely to have done so by chance. */
#define MIN_JOINT_EDGES	16
#define MIN_BYTES	32
#define MAX_GUESSES	4

static struct {
	u32 seen_high, seen_low;
	u32 last_levels, last_latch;
	u64 clock_edges, data_edges;
	u32 differed[SIM_MAX_PINS];	/* the pins whose level differed from pin n's at a latch */
	u64 edges[SIM_MAX_PINS];
	bool commands[256];
} wiring;

static u32 signal_lines(void)
{
	const struct bus *bus = &panel.bus;

	return (bus->write_lines | bus->data_pin | bus->command_pin) & panel.captured;
}

void wiring_note_levels(u32 levels)
{
	wiring.seen_high |= levels;
	wiring.seen_low |= ~levels;
	wiring.clock_edges += !!((levels ^ wiring.last_levels) & panel.bus.strobes);
	wiring.data_edges += !!((levels ^ wiring.last_levels) & panel.bus.write_lines);
	wiring.last_levels = levels;
}

void wiring_note_latch(u32 levels)
{
	unsigned int pin;

	for_each_pin(pin, signal_lines()) {
		wiring.differed[pin] |= levels & BIT(pin) ? ~levels : levels;
		wiring.edges[pin] += (levels ^ wiring.last_latch) >> pin & 1;
	}
	wiring.last_latch = levels;
}

void wiring_note_command(u8 code)
{
	wiring.commands[code] = true;
}

void wiring_forget(void)
{
	memset(&wiring, 0, sizeof(wiring));
}

/* Exchanges the bits that lines @a and @b carry. On a bus of four lines, each carries two bits. */
static u8 cross(u8 code, unsigned int a, unsigned int b, unsigned int width)
{
	for (; b < 8; a += width, b += width)
		if ((code >> a ^ code >> b) & 1)
			code ^= BIT(a) | BIT(b);
	return code;
}

static bool commands_exist(unsigned int a, unsigned int b, unsigned int width)
{
	for (unsigned int code = 0; code < ARRAY_SIZE(wiring.commands); code++)
		if (wiring.commands[code] &&
		    !panel.chip->name_command(copies, cross(code, a, b, width)))
			return false;
	return true;
}

static void print_crossed(void)
{
	unsigned int width = __builtin_popcount(panel.bus.write_lines), count = 0;
	unsigned int first = __builtin_ctz(panel.bus.write_lines);
	char buffer[128] = "";
	struct sim_text guesses = { buffer, sizeof(buffer) };

	if (commands_exist(0, 0, width))
		return;
	for (unsigned int b = 1; b < width; b++)
		for (unsigned int a = 0; a < b; a++)
			if (commands_exist(a, b, width) && count++ < MAX_GUESSES)
				sim_print(&guesses, "%s%s and %s", guesses.length ? ", or " : "",
					  pin_name(first + a), pin_name(first + b));
	if (count && count <= MAX_GUESSES)
		printf("Wiring: every command would exist if %s were crossed.\n", buffer);
}

/* A serial bus's data line has at most one edge for every two of its clock's. */
static bool clock_is_crossed(void)
{
	return __builtin_popcount(panel.bus.write_lines) == 1 &&
	       wiring.clock_edges >= MIN_JOINT_EDGES && wiring.data_edges > wiring.clock_edges;
}

void wiring_summary(u64 bytes)
{
	const struct bus *bus = &panel.bus;
	u32 watched = signal_lines() | bus->busy, stuck;
	unsigned int pin;

	/* A single select may well be tied. */
	if (__builtin_popcount(bus->selects) > 1 || !bytes)
		watched |= bus->selects;
	stuck = watched & panel.captured & ~(wiring.seen_high & wiring.seen_low);
	if (bytes && bytes < MIN_BYTES)
		stuck = 0;
	/* A reset that never ends. */
	stuck |= bus->reset & panel.captured & ~(bus->idle & bus->reset ? wiring.seen_high :
								    wiring.seen_low);
	for_each_pin(pin, stuck)
		printf("Wiring: %s is always %s.\n", pin_name(pin),
		       wiring.seen_high & BIT(pin) ? "high" : "low");

	for_each_pin(pin, signal_lines()) {
		u32 same = signal_lines() & ~wiring.differed[pin];

		if (same != BIT(pin) && __builtin_ctz(same) == (int)pin &&
		    wiring.edges[pin] >= MIN_JOINT_EDGES)
			printf("Wiring: %s always have the same level, as if shorted.\n",
			       format_pins(same));
	}
	if (clock_is_crossed())
		printf("Wiring: data outruns the clock, as if %s and %s were crossed.\n",
		       format_pins(bus->strobes), format_pins(bus->write_lines));
	else if (!stuck)
		print_crossed();
}
