// SPDX-License-Identifier: GPL-2.0-only
/* The planner, the HD61202's commands and the parallel bus, driving the model's pins. */
#include "pictures.h"

#include "../../../drivers/hd61202/chips.h"
#include "bench.h"

enum { PIN_D0, PIN_E = 8, PIN_RS, PIN_RW, PIN_RST, PIN_CS1 };

struct module {
	const char *name;
	const char *options;
	unsigned int chips, lines;
	u32 codes[RETROLCD_MAX_CHIPS];	/* all 0 if each chip has its own line */
	bool readback, expander;
	unsigned int clock_hz, tick_ns, posted_ns;
};

static struct hd61202_chips chips;
static struct retrolcd_layout layout;
static struct retrolcd_plan plan;
static u8 picture[PICTURE_BYTES];
static struct shim *shim;
static struct retrolcd_pins pins;
static unsigned long failed;
static u64 bytes;

static void take_pins(const struct module *module)
{
	struct retrolcd_parallel *bus = &chips.bus;

	shim_wire("data", PIN_D0, 8, false);
	shim_wire("enable", PIN_E, 1, false);
	shim_wire("rs", PIN_RS, 1, false);
	shim_wire("rw", PIN_RW, 1, false);
	shim_wire("cs", PIN_CS1, module->lines, false);
	CHECK(!retrolcd_pins_get(&pins, NULL, "enable", 1, 1, false, &bus->strobe));
	CHECK(!retrolcd_pins_get(&pins, NULL, "rw", 1, 1, false, &bus->rw));
	CHECK(!retrolcd_pins_get(&pins, NULL, "rs", 1, 1, false, &bus->rs));
	CHECK(!retrolcd_pins_get(&pins, NULL, "cs", 1, 4, false, &bus->cs));
	CHECK(!retrolcd_pins_get(&pins, NULL, "data", 8, 8, false, &bus->data));
}

static void start(const struct module *module)
{
	shim = shim_start(bench_start(&sim_hd61202, module->options, BIT(PIN_RST)));
	shim->expander = module->expander;
	shim->tick_ns = module->tick_ns ?: 1;
	shim->posted_ns = module->posted_ns;

	pins = (struct retrolcd_pins){ };
	failed = 0;
	chips = (struct hd61202_chips){
		.link = &hd61202_gpio_link,
		.bus = { .timing = &hd61202_timing, .pins = &pins },
		.slow_selects = module->expander,
		.failed = &failed,
		.count = module->chips,
		.own_lines = module->codes[0] == module->codes[1],
		.readback = module->readback,
		.bytes = &bytes,
	};
	layout = (struct retrolcd_layout)HD61202_LAYOUT;
	layout.width = module->chips * 64;
	layout.height = 64;
	for (unsigned int chip = 0; chip < module->chips; chip++) {
		chips.codes[chip] = chips.own_lines ? BIT(chip) : module->codes[chip];
		layout.strips[chip] = (struct retrolcd_strip){ chip * 64, 64 };
	}
	take_pins(module);
	hd61202_set_clock(&chips, module->clock_hz ?: 250000);
	hd61202_describe_selects(&chips, &layout);
	retrolcd_plan_init(&plan, &layout);
	memset(picture, 0, sizeof(picture));

	CHECK(!hd61202_gpio_link.idle(&chips));
	CHECK(!hd61202_command(&chips, HD61202_SET_START_LINE));
	CHECK(!hd61202_command(&chips, HD61202_DISPLAY_ON));
}

/* Returns the bytes that the model saw. */
static unsigned int send(void)
{
	unsigned int offset = plan.offset;

	bench_command(shim->sim, "zero");
	bytes = 0;
	retrolcd_plan_frame(&plan, picture, false);
	if (plan.offset != offset)
		CHECK(!hd61202_command(&chips, HD61202_SET_START_LINE | plan.offset));
	for (unsigned int step = 0; step < HD61202_PAGES; step++)
		CHECK(!hd61202_write_runs(&chips, plan.runs, retrolcd_plan_page(&plan, step)));
	CHECK_EQ(bytes, bench_state(shim->sim, "bytes"));
	return bytes;
}

static void expect_columns(unsigned int first, unsigned int end)
{
	const u8 *dots = bench_glass(shim->sim);

	for (unsigned int y = 0; y < layout.height; y++)
		for (unsigned int x = first; x < end; x++)
			CHECK_EQ(dots[y * layout.width + x], pictures_dot(&layout, picture, x, y));
}

static unsigned int show(void)
{
	unsigned int count = send();

	CHECK_STR(bench_breaches(shim->sim), "");
	expect_columns(0, layout.width);
	return count;
}

/* Make each reading of the clock slow, so that the busy-waits loop less often. */
static void start_quickly(const struct module *module)
{
	start(module);
	shim->read_ns = 400;
	show();
}

static const struct module modules[] = {
	{ "one_chip", "chips=1", 1, 1 },
	{ "two_lines", "chips=2", 2, 2 },
	{ "one_line", "select=0,1", 2, 1, { 0, 1 } },
	{ "three_coded", "select=00,01,10", 3, 2, { 0, 2, 1 } },
	{ "four_lines", "chips=4", 4, 4 },
	{ "readback", "chips=2", 2, 2, .readback = true },
	{ "expander", "chips=3", 3, 3, .expander = true },
};

TEST_TABLE(hd61202_driver_gives_each_picture_for_no_more_than_a_full_upload, modules)
{
	start_quickly(row);
	for (unsigned int step = 0; step < 100; step++) {
		test_context("step %u", step);
		pictures_change(&layout, picture);
		CHECK_LE(show(), row->chips * HD61202_PAGES * (2 + HD61202_COLUMNS));
	}
}

static const struct module fast_hosts[] = {
	{ "write_only", "chips=2", 2, 2 },
	{ "fastest_clock", "chips=4 clock_hz=1000000", 4, 4, .clock_hz = 1000000 },
	{ "slowest_clock", "chips=2 clock_hz=50000", 2, 2, .clock_hz = 50000 },
	{ "coded_selects", "select=00,01,10", 3, 2, { 0, 2, 1 } },
	{ "readback", "chips=2", 2, 2, .readback = true },
	{ "readback_of_a_slower_chip", "chips=2 clock_hz=50000", 2, 2, .readback = true },
	{ "expander", "chips=2", 2, 2, .expander = true },
	{ "expander_with_readback", "chips=2", 2, 2, .readback = true, .expander = true },
	{ "clock_in_microseconds", "chips=4", 4, 4, .tick_ns = 1000 },
	{ "posted_writes", "chips=4", 4, 4, .posted_ns = 900 },
};

TEST_TABLE(hd61202_driver_keeps_every_timing_with_pins_that_cost_no_time, fast_hosts)
{
	start_quickly(row);
	/* With an odd number of nanoseconds, an edge can fall anywhere in a coarse clock's tick. */
	shim->read_ns = row->tick_ns ? 7 : 1;
	for (unsigned int x = 0; x < layout.width; x++)
		picture[x] = x % 7 ? test_random(256) : 0;
	/* Pause, so that no other wait happens to cover the address's set-up time. */
	bench_wait(shim->sim, SIM_MS);
	show();
}

TEST_CASE(hd61202_driver_meets_the_byte_targets_on_any_picture)
{
	for (unsigned int seed = 1; seed <= 20; seed++) {
		test_context("seed %u", seed);
		test_seed(seed);
		start_quickly(&modules[1]);
		pictures_randomise(&layout, picture);
		CHECK_LE(show(), 1040);
		CHECK_EQ(show(), 0);
		pictures_scroll(&layout, picture, 8);
		CHECK_LE(show(), 134);
		for (unsigned int i = 0; i < 4; i++) {
			pictures_scroll(&layout, picture, 6);
			CHECK_LE(show(), 265);
		}
		memset(picture, 0, sizeof(picture));
		CHECK_LE(show(), 528);
	}
}

TEST_CASE(hd61202_driver_needs_two_transfers_for_most_bytes_on_an_expander)
{
	start_quickly(&modules[6]);
	pictures_randomise(&layout, picture);
	shim->transfers = 0;
	CHECK_RANGE(show() * 21 / 10, shim->transfers, INT32_MAX);
}

TEST_CASE(hd61202_driver_polls_only_before_instructions_on_an_expander)
{
	const struct module module = { NULL, "chips=1", 1, 1, .readback = true, .expander = true };

	start_quickly(&module);
	pictures_randomise(&layout, picture);
	show();
	CHECK_RANGE(bench_state(shim->sim, "read_bytes"), HD61202_PAGES - 1, 20 * HD61202_PAGES);
}

TEST_CASE(hd61202_driver_sleeps_through_a_long_wait)
{
	u64 begin;

	start_quickly(&(struct module){ NULL, "chips=1 clock_hz=50000", 1, 1, .clock_hz = 50000 });
	pictures_randomise(&layout, picture);
	shim->slept_ns = 0;
	begin = shim->sim->now;
	show();
	CHECK_GE(shim->slept_ns, (shim->sim->now - begin) * 8 / 10);
}

TEST_CASE(hd61202_driver_gives_up_once_on_a_stuck_chip)
{
	start_quickly(&modules[5]);
	bench_command(shim->sim, "stuck 1");
	for (unsigned int repairs = 0; repairs < 3; repairs++) {
		pictures_randomise(&layout, picture);
		failed = 0;
		send();
		CHECK_EQ(failed, BIT(0));
		expect_columns(64, 128);
		CHECK_LE(bench_state(shim->sim, "read_bytes"), 20 * 512);
	}
}

TEST_TABLE(hd61202_driver_reports_a_gpio_write_that_fails, modules)
{
	start_quickly(row);
	shim->fail_in = 1;
	CHECK_EQ(hd61202_command(&chips, HD61202_DISPLAY_ON), -EIO);
}
