// SPDX-License-Identifier: GPL-2.0-only
/* The GPIO serial bus and the 4-bit bus, driving the uPD7228 model by pins that cost no time. */
#include "shim/kernel.h"

#include "../../../drivers/bus/pins.h"
#include "../../../drivers/upd7228/parallel.h"
#include "../../../drivers/upd7228/timing.h"
#include "upd7228-pins.h"

#define CHIPS	2

struct host {
	const char *name;
	bool parallel, busy;
	unsigned int clock_hz, tick_ns, posted_ns;
	bool own_selects;
};

static bool is_addressed(const struct host *host)
{
	return host->parallel && !host->own_selects;
}

static struct retrolcd_nec_timing timing;
static struct retrolcd_nec *bus;
static struct retrolcd_pins pins;
static struct shim *shim;

static void start(const struct host *host, const char *extra)
{
	const char *options = test_format("%s clock_hz=%u %s",
					  is_addressed(host) ? "addresses=1,2" : "chips=2",
					  host->clock_hz, extra);

	shim = shim_start(bench_start(&sim_upd7228, options, host->parallel ? PARALLEL : SERIAL));
	shim->tick_ns = host->tick_ns ?: 1;
	shim->posted_ns = host->posted_ns;
	/* With an odd number of nanoseconds, an edge can fall anywhere in a coarse clock's tick. */
	shim->read_ns = host->tick_ns ? 7 : 1;

	pins = (struct retrolcd_pins){ };
	shim_wire("cd", CD, 1, false);
	shim_wire("cs", CS0, is_addressed(host) ? 1 : CHIPS, true);
	shim_wire("busy", BUSY, host->busy, true);
	timing = upd7228_timing;
	timing.busy = sim_clocks(64, host->clock_hz);
	if (host->parallel) {
		shim_wire("data", D0, 4, false);
		shim_wire("strobe", SCK, 1, true);
		bus = upd7228_parallel_get(NULL, &pins, &timing);
	} else {
		shim_wire("sck", SCK, 1, false);
		shim_wire("mosi", D0, 1, false);
		bus = retrolcd_nec_get_gpio(NULL, &pins, &timing);
	}
}

static int run(const struct host *host, unsigned int chip, u8 address, const u8 *data, size_t count)
{
	CHECK_EQ(retrolcd_nec_select(bus, is_addressed(host) ? 0 : chip), 0);
	if (host->parallel)
		CHECK_EQ(retrolcd_nec_command(bus, is_addressed(host) ? 0x90 + 16 * chip : 0x80),
			 0);
	return retrolcd_nec_command(bus, 0x80 + address) ?:
	       retrolcd_nec_data(bus, data, count) ?: retrolcd_nec_deselect(bus);
}

static const struct host hosts[] = {
	{ "serial_slowest", false, false, 100000 },
	{ "serial_fastest", false, false, 1100000 },
	{ "serial_busy", false, true, 1100000 },
	{ "serial_clock_in_microseconds", false, true, 1100000, .tick_ns = 1000 },
	{ "serial_posted_writes", false, false, 1100000, .posted_ns = 900 },
	{ "parallel_slowest", true, false, 100000 },
	{ "parallel_fastest", true, false, 1100000 },
	{ "parallel_busy", true, true, 1100000 },
	{ "parallel_selects", true, true, 1100000, .own_selects = true },
	{ "parallel_clock_in_microseconds", true, true, 1100000, .tick_ns = 1000 },
	{ "parallel_posted_writes", true, false, 1100000, .posted_ns = 900 },
};

TEST_TABLE(upd7228_bus_keeps_every_timing_with_pins_that_cost_no_time, hosts)
{
	start(row, "");
	for (unsigned int i = 0; i < 8; i++) {
		const u8 data[] = { test_random(256), test_random(256), test_random(256) };
		unsigned int chip = i / 2 % CHIPS, address = test_random(48);
		const char *ram;

		CHECK_EQ(run(row, chip, address, data, sizeof(data)), 0);
		ram = bench_text(shim->sim, test_format("chip%u_ram0", chip)) + 2 * address;
		CHECK_STR(test_format("%.6s", ram),
			  test_format("%02X%02X%02X", data[0], data[1], data[2]));
	}
	CHECK_STR(bench_breaches(shim->sim), "");
}

static const struct host slow_chips[] = {
	{ "timed", false, false, 100000 },
	{ "busy", false, true, 100000 },
};

TEST_TABLE(upd7228_bus_sleeps_while_the_chip_works, slow_chips)
{
	static const u8 data[10];
	u64 begin;

	start(row, "");
	begin = shim->sim->now;
	CHECK_EQ(run(row, 0, 0, data, sizeof(data)), 0);
	CHECK_GE(shim->slept_ns, (shim->sim->now - begin) * 97 / 100);
}

/* The chip is busy for 58 us after each of the 11 bytes. Polling more often would cost too much. */
TEST_CASE(upd7228_bus_looks_at_a_quick_chip_every_20_us)
{
	const struct host host = { .busy = true, .clock_hz = 1100000 };
	static const u8 data[10];

	start(&host, "");
	CHECK_EQ(run(&host, 0, 0, data, sizeof(data)), 0);
	CHECK_EQ(shim->sleeps, 11 * 3);
}

TEST_CASE(upd7228_bus_deselects_when_busy_times_out)
{
	const struct host *host = &slow_chips[1];
	const u8 data = 0;
	u64 begin;

	start(host, "");
	bench_command(shim->sim, "busy_stuck 1");
	begin = shim->sim->now;
	CHECK_EQ(run(host, 0, 0, &data, 1), -ETIMEDOUT);
	CHECK_RANGE(shim->sim->now - begin, 10 * SIM_MS, 12 * SIM_MS);
	CHECK_GE(shim->slept_ns, 10 * SIM_MS);
	/* Eight polls in each of two worst-case busy times, and then one poll each millisecond. */
	CHECK_LE(shim->sleeps, 2 * 8 + 12);
	CHECK_EQ(bench_get(shim->sim, CS0, 1), 1);
	CHECK_EQ(retrolcd_nec_command(bus, 0x09), -EINVAL);
	CHECK_STR(bench_log(shim->sim), "c80");

	bench_command(shim->sim, "busy_stuck 0");
	CHECK_EQ(run(host, 0, 0, &data, 1), 0);
	CHECK_STR(bench_breaches(shim->sim), "");
}

/* If BUSY is read late, a chip that has finished must not be mistaken for one that never began. */
TEST_CASE(upd7228_bus_tells_a_quick_chip_from_a_deaf_one)
{
	const struct host host = { .parallel = true, .busy = true, .clock_hz = 1100000 };
	const u8 data = 0;

	start(&host, "busy_clocks=18");
	for (timing.busy_delay = 3000; timing.busy_delay < 30000; timing.busy_delay += 500)
		CHECK_EQ(run(&host, 0, 0, &data, 1), 0);
	CHECK_STR(bench_breaches(shim->sim), "");

	timing.busy_delay = 3000;
	bench_command(shim->sim, "misreset_plain");
	CHECK_EQ(run(&host, 0, 0, &data, 1), -ETIMEDOUT);
	CHECK_EQ(bench_get(shim->sim, CS0, 1), 1);
}

TEST_CASE(upd7228_bus_rests_with_the_parallel_mode_pin_high)
{
	const struct host host = { .parallel = true, .clock_hz = 1100000 };
	const u8 data = 0;

	start(&host, "");
	CHECK_EQ(run(&host, 0, 0, &data, 1), 0);
	bench_command(shim->sim, "brownout");
	CHECK_STR(bench_text(shim->sim, "chip0_interface"), "parallel");
}
