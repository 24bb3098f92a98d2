// SPDX-License-Identifier: GPL-2.0-only
/* The buses on GPIOs, with each GPIO call of each operation failing in turn. */
#include "shim/kernel.h"

#include "../../../drivers/bus/parallel.h"
#include "../../../drivers/upd7228/parallel.h"
#include "../../../drivers/upd7228/timing.h"
#include "upd7228-pins.h"

/* The HD61202's pins and instructions. */
enum { PIN_D0, PIN_E = 8, PIN_RS, PIN_RW, PIN_RST, PIN_CS1 };
#define SET_COLUMN	0x40
#define STATUS_OFF	0x20
#define LOAD_POINTER	0x80

static struct retrolcd_pins pins;
static struct shim *shim;

/*
 * Returns whether the operation made enough calls to reach the fault. If so, it must have failed.
 */
static bool met_the_fault(int result)
{
	bool met = !shim->fail_in;

	shim->fail_in = 0;
	if (met)
		CHECK_EQ(result, -EIO);
	else
		CHECK_GE(result, 0);
	return met;
}

static void expect_level(unsigned int pin, bool level)
{
	if (!(shim->failed_pins & BIT(pin)))
		CHECK_MSG(bench_get(shim->sim, pin, 1) == level, "%s was left %s",
			  shim->sim->model->pins[pin], level ? "low" : "high");
}

static struct retrolcd_parallel parallel;

static int write_column(unsigned int chip, u8 column)
{
	bench_wait(shim->sim, SIM_MS);
	return retrolcd_parallel_write(&parallel, BIT(chip), false, SET_COLUMN | column, 0);
}

static int read_status(void)
{
	bench_wait(shim->sim, SIM_MS);
	return retrolcd_parallel_read(&parallel, BIT(1), false, U8_MAX, 0);
}

/* Chip 0 has just been sent column 0x15, so a write to chip 1 changes many lines. */
static void start_parallel(bool expander)
{
	static const struct retrolcd_parallel_timing waits = { 140, 450, 20, 550 };
	const struct retrolcd_pin_group groups[] = {
		{ "enable", 1, 1, false, &parallel.strobe }, { "rw", 1, 1, false, &parallel.rw },
		{ "rs", 1, 1, false, &parallel.rs }, { "cs", 2, 2, false, &parallel.cs },
		{ "data", 8, 8, false, &parallel.data },
	};

	shim = shim_start(bench_start(&sim_hd61202, "chips=2", BIT(PIN_RST)));
	shim->expander = expander;
	shim_wire("data", PIN_D0, 8, false);
	shim_wire("enable", PIN_E, 1, false);
	shim_wire("rs", PIN_RS, 1, false);
	shim_wire("rw", PIN_RW, 1, false);
	shim_wire("cs", PIN_CS1, 2, false);
	pins = (struct retrolcd_pins){ };
	parallel = (struct retrolcd_parallel){ .timing = &waits, .pins = &pins };
	CHECK_EQ(retrolcd_pins_get_groups(&pins, NULL, groups, ARRAY_SIZE(groups)), 0);
	CHECK_EQ(write_column(0, 0x15), 0);
	CHECK_EQ(write_column(1, 0x01), 0);
	CHECK_EQ(write_column(0, 0x15), 0);
	bench_command(shim->sim, "zero");
}

static int write_other_chip(void)
{
	return write_column(1, 0x2a);
}

static int idle_parallel(void)
{
	return retrolcd_parallel_idle(&parallel, 0);
}

static int ground(void)
{
	return retrolcd_pins_ground(&pins);
}

static int float_the_data(void)
{
	pins.floats = parallel.data;
	return 0;
}

static const struct operation {
	const char *name;
	int (*run)(void);
	int (*before)(void);
	bool expander;
} operations[] = {
	{ "write", write_other_chip },
	{ "write_after_a_read", write_other_chip, read_status },
	{ "read", read_status },
	{ "idle", idle_parallel },
	{ "ground", ground, float_the_data },
	{ "expander_write", write_other_chip, .expander = true },
	{ "expander_write_after_a_read", write_other_chip, read_status, true },
	{ "expander_read", read_status, .expander = true },
	{ "expander_idle", idle_parallel, .expander = true },
};

TEST_TABLE(parallel_bus_reports_any_failed_gpio_call_and_recovers, operations)
{
	for (unsigned int call = 1;; call++) {
		test_context("call %u failed", call);
		start_parallel(row->expander);
		CHECK_GE(row->before ? row->before() : 0, 0);
		shim->fail_in = call;
		if (!met_the_fault(row->run())) {
			CHECK_GE(call, 3);
			return;
		}

		/* A chip that is left in a read would drive the data lines against the host. */
		expect_level(PIN_E, false);
		expect_level(PIN_RW, false);
		/* No chip may be strobed with lines that were only half set. */
		CHECK_EQ(bench_state(shim->sim, "column0"), 0x15);
		CHECK(bench_state(shim->sim, "column1") == 0x01 ||
		      bench_state(shim->sim, "column1") == 0x2a);

		/* Unless E or R/W is stuck high, the bus must work with no idle first. */
		if (shim->failed_pins & (BIT(PIN_E) | BIT(PIN_RW)))
			CHECK_EQ(idle_parallel(), 0);
		if (row->run == read_status)
			CHECK_EQ(read_status(), STATUS_OFF);
		CHECK_EQ(write_other_chip(), 0);
		CHECK_EQ(bench_state(shim->sim, "column1"), 0x2a);
		CHECK_EQ(read_status(), STATUS_OFF);
		CHECK(!strstr(bench_breaches(shim->sim), "contention"));
	}
}

/* An expander can lose a write without an error, so the driver's copy of a level may be wrong. */
TEST_CASE(parallel_bus_trusts_no_line_when_it_idles_or_grounds)
{
	start_parallel(false);
	bench_set(shim->sim, PIN_RW, 1, 1);
	bench_set(shim->sim, PIN_CS1, 2, 3);
	CHECK_EQ(idle_parallel(), 0);
	CHECK_EQ(bench_get(shim->sim, PIN_RW, 1) + bench_get(shim->sim, PIN_CS1, 2), 0);

	CHECK_EQ(write_column(0, 0), 0);
	bench_set(shim->sim, PIN_D0, 8, 0xff);
	CHECK_EQ(ground(), 0);
	CHECK_EQ(bench_get(shim->sim, PIN_D0, 8), 0);
}

TEST_CASE(pins_release_the_lines_that_float_when_they_are_grounded)
{
	start_parallel(false);
	float_the_data();
	CHECK_EQ(ground(), 0);
	CHECK_EQ(shim->sim->host_driven & 0xff, 0);
	CHECK_EQ(bench_get(shim->sim, PIN_CS1, 2), 0);
}

static const struct link {
	const char *name;
	bool parallel, busy;
} links[] = {
	{ "serial" }, { "serial_busy", false, true },
	{ "parallel", true }, { "parallel_busy", true, true },
};

static struct retrolcd_nec_timing timing;
static struct retrolcd_nec *nec;

static void start_nec(const struct link *link)
{
	shim = shim_start(bench_start(&sim_upd7228, "clock_hz=1100000",
				      link->parallel ? PARALLEL : SERIAL));
	/* Make each reading of the clock slow, so that the busy-waits loop less often. */
	shim->read_ns = 100;
	shim_wire("cd", CD, 1, false);
	shim_wire("cs", CS0, 1, true);
	shim_wire("busy", BUSY, link->busy, true);
	pins = (struct retrolcd_pins){ };
	timing = upd7228_timing;
	timing.busy = sim_clocks(64, 1100000);
	if (link->parallel) {
		shim_wire("data", D0, 4, false);
		shim_wire("strobe", SCK, 1, true);
		nec = upd7228_parallel_get(NULL, &pins, &timing);
	} else {
		shim_wire("sck", SCK, 1, false);
		shim_wire("mosi", D0, 1, false);
		nec = retrolcd_nec_get_gpio(NULL, &pins, &timing);
	}
}

static int write_ram(u8 first, u8 second)
{
	const u8 data[] = { first, second };

	return retrolcd_nec_select(nec, 0) ?: retrolcd_nec_command(nec, LOAD_POINTER) ?:
	       retrolcd_nec_data(nec, data, sizeof(data)) ?: retrolcd_nec_deselect(nec);
}

TEST_TABLE(nec_bus_reports_any_failed_gpio_call_and_ends_its_run, links)
{
	for (unsigned int call = 1;; call++) {
		test_context("call %u failed", call);
		start_nec(row);
		/* The select then sets the idle levels too, so that those calls can fail. */
		retrolcd_pins_forget(&pins);
		shim->fail_in = call;
		if (!met_the_fault(write_ram(0x55, 0xc3))) {
			CHECK_GE(call, 20);
			return;
		}
		expect_level(CS0, true);
		CHECK_EQ(retrolcd_nec_command(nec, LOAD_POINTER), -EINVAL);
		/*
		 * The chip may have taken the byte, so the run must not end until the chip is
		 * ready.
		 */
		CHECK_MSG(!strstr(bench_breaches(shim->sim), "busy"), "%s",
			  bench_breaches(shim->sim));

		CHECK_EQ(retrolcd_nec_idle(nec), 0);
		CHECK_EQ(bench_get(shim->sim, CS0, 1) + bench_get(shim->sim, SCK, 1), 2);
		bench_command(shim->sim, "forgive");
		CHECK_EQ(write_ram(0x0f, 0x69), 0);
		CHECK_STR(test_format("%.4s", bench_text(shim->sim, "chip0_ram0")), "0F69");
		CHECK_STR(bench_breaches(shim->sim), "");
	}
}

TEST_TABLE(nec_bus_reports_any_failed_gpio_call_as_it_idles, links)
{
	unsigned int call = 0;

	do {
		test_context("call %u failed", ++call);
		start_nec(row);
		shim->expander = true;
		pins.slow = true;
		shim->fail_in = call;
	} while (met_the_fault(retrolcd_nec_idle(nec)));
	CHECK_GE(call, 5);
}

TEST_CASE(nec_bus_refuses_a_second_run_and_a_select_that_it_lacks)
{
	start_nec(&links[0]);
	CHECK_EQ(retrolcd_nec_select(nec, 1), -EINVAL);
	CHECK_EQ(retrolcd_nec_select(nec, 0), 0);
	CHECK_EQ(retrolcd_nec_select(nec, 0), -EINVAL);
	CHECK_EQ(retrolcd_nec_idle(nec), 0);
	CHECK_EQ(write_ram(1, 2), 0);
}

/* Returns the microseconds that the call took. */
#define TIME_US(call) ({						\
	u64 began_ = shim->sim->now;					\
									\
	CHECK_EQ(call, 0);						\
	(shim->sim->now - began_) / SIM_US;				\
})

/* Only the uPD7225 has these waits, and its driver does not build on the host. */
TEST_CASE(nec_bus_keeps_the_waits_of_a_select_and_of_cd)
{
	const u8 data = 0;

	start_nec(&links[0]);
	timing.select = 2000 * SIM_US;
	timing.deselect = 3000 * SIM_US;
	timing.select_busy = 400 * SIM_US;
	timing.cd_setup = 200 * SIM_US;

	CHECK_EQ(retrolcd_nec_idle(nec), 0);
	CHECK_RANGE(TIME_US(retrolcd_nec_select(nec, 0)), 2990, 3010);
	CHECK_RANGE(TIME_US(retrolcd_nec_deselect(nec)), 1990, 2010);
	CHECK_RANGE(TIME_US(retrolcd_nec_select(nec, 0)), 2990, 3010);
	CHECK_RANGE(TIME_US(retrolcd_nec_command(nec, LOAD_POINTER)), 600, 650);
	CHECK_RANGE(TIME_US(retrolcd_nec_data(nec, &data, 1)), 200, 300);
	CHECK_RANGE(TIME_US(retrolcd_nec_data(nec, &data, 1)), 50, 100);
}

TEST_CASE(nec_bus_ends_a_run_as_soon_as_busy_allows)
{
	start_nec(&links[1]);
	timing.busy = 2000 * SIM_US;
	CHECK_LE(TIME_US(write_ram(1, 2)), 1000);
}
