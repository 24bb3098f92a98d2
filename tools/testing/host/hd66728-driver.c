// SPDX-License-Identifier: GPL-2.0-only
/* The HD66728 driver's parallel timing, with pins that cost no time, and its key filter. */
#include "shim/kernel.h"

#include "../../../drivers/hd66728/keys.h"
#include "../../../drivers/hd66728/timing.h"
#include "hd66728-host.h"

#define DEBOUNCE	(20 * SIM_MS)

static const struct {
	const char *name, *options;
	bool expander;
	unsigned int tick_ns, posted_ns;
} hosts[] = {
	{ "68", "low_vcc bus=68" },
	{ "80", "low_vcc bus=80" },
	{ "68_4bit", "low_vcc bus=68 four_bit" },
	{ "80_4bit", "low_vcc bus=80 four_bit" },
	{ "expander", "low_vcc bus=68", .expander = true },
	{ "clock_in_microseconds", "low_vcc bus=80", .tick_ns = 1000 },
	{ "posted_writes", "low_vcc bus=80", .posted_ns = 900 },
};

static void put(struct retrolcd_parallel *bus, bool four_bit, bool rs, u8 value)
{
	if (four_bit)
		CHECK(!retrolcd_parallel_write(bus, 1, rs, value >> 4, 0));
	CHECK(!retrolcd_parallel_write(bus, 1, rs, value, 0));
}

TEST_TABLE(hd66728_driver_keeps_every_timing_with_pins_that_cost_no_time, hosts)
{
	bool four_bit = strstr(row->options, "four_bit"), is_80 = strstr(row->options, "bus=80");
	struct retrolcd_pins pins = { };
	struct retrolcd_parallel bus = { .timing = &hd66728_parallel_timing, .pins = &pins };
	struct sim *sim = hd66728_start(row->options);
	struct shim *shim = shim_start(sim);

	bench_wait(sim, SIM_US);
	shim->expander = row->expander;
	shim->tick_ns = row->tick_ns ?: 1;
	shim->read_ns = row->tick_ns ? 7 : 1;
	shim->posted_ns = row->posted_ns;
	shim_wire("data", four_bit ? H_D4 : H_D0, four_bit ? 4 : 8, false);
	shim_wire("strobe", is_80 ? H_WR : H_E, 1, is_80);
	shim_wire("rs", H_RS, 1, false);
	shim_wire("cs", H_CS, 1, true);
	CHECK(!retrolcd_pins_get(&pins, NULL, "strobe", 1, 1, false, &bus.strobe));
	CHECK(!retrolcd_pins_get(&pins, NULL, "cs", 1, 1, false, &bus.cs));
	CHECK(!retrolcd_pins_get(&pins, NULL, "rs", 1, 1, false, &bus.rs));
	CHECK(!retrolcd_pins_get(&pins, NULL, "data", 4, 8, false, &bus.data));

	for (unsigned int cell = 0; cell < 16; cell += 2) {
		put(&bus, four_bit, false, 0xc0 + cell);
		put(&bus, four_bit, true, cell * 0x11);
		put(&bus, four_bit, true, cell * 0x11);
		CHECK(!retrolcd_parallel_idle(&bus, 0));
		/* Pause, so that no other wait happens to cover the address's set-up time. */
		bench_wait(sim, SIM_US);
	}
	CHECK_STR(bench_breaches(sim), "");
	CHECK_STR(bench_text(sim, "text0"), "00002222444466668888AAAACCCCEEEE");
}

static u32 read_keys(struct sim *sim)
{
	const char *text;
	u32 scan = 0;

	hd66728_send(sim, false, "00");
	text = hd66728_receive(sim, false, 4);
	for (unsigned int row = 0; row < 4; row++)
		scan |= strtoul(text + 3 * row, NULL, 16) << 8 * row;
	return scan;
}

/* Presses and releases nine bouncing keys, whose rows and columns form many rectangles. */
TEST_CASE(hd66728_driver_reports_no_key_that_was_not_pressed)
{
	struct sim *sim = hd66728_start("");
	struct hd66728_keys keys = { };
	unsigned int presses = 0;
	u32 held = 0;

	for (unsigned int step = 0; step < 600; step++) {
		unsigned int row = test_random(3), column = test_random(3);
		u32 key = 1U << (8 * row + column), moved = 0;

		if (!(held & key) && __builtin_popcount(held) == 4)
			continue;
		test_context("step %u", step);
		held ^= key;
		bench_command(sim, test_format("%s %u %u bounce=%u",
					       held & key ? "press" : "release",
					       row, column, test_random(19)));
		for (unsigned int poll = 0; poll < 10; poll++) {
			u32 changed;

			bench_wait(sim, 5 * SIM_MS);
			changed = hd66728_keys_take(&keys, read_keys(sim), sim->now, DEBOUNCE);
			CHECK_EQ(changed & keys.down & ~held, 0);
			CHECK_EQ(changed & moved, 0);
			moved |= changed;
		}
		presses += !!(moved & keys.down);
		if (__builtin_popcount(held) < 3)
			CHECK_EQ(keys.down, held);
	}
	CHECK_GE(presses, 100);
}
