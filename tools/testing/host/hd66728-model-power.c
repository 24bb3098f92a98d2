// SPDX-License-Identifier: GPL-2.0-only
/* The HD66728 model's state at power-up, its voltages, and the pause in a read. */
#include "hd66728-host.h"

TEST_CASE(hd66728_model_comes_up_in_any_state_without_a_reset)
{
	struct sim *sim = hd66728_power("");
	unsigned int lit = 0, too_high = 0;

	for (int i = 0; i < 100; i++) {
		bench_command(sim, "brownout");
		lit += bench_state(sim, "on");
		too_high += bench_state(sim, "boost_mv") > 15000;
	}
	CHECK_RANGE(lit, 1, 99);
	CHECK_RANGE(too_high, 1, 99);
}

TEST_CASE(hd66728_model_is_reset_by_an_rc_network)
{
	for (unsigned int early = 0; early < 2; early++) {
		struct sim *sim = hd66728_power("rc_reset_us=5000");

		sim->switches.has_vcc_switch = true;
		sim_switch(sim, false, false);
		sim_switch(sim, true, true);
		CHECK_EQ(bench_state(sim, "boost_mv"), 0);
		CHECK_EQ(bench_state(sim, "duty"), 80);
		/* The RC network's 5 ms, and then 1000 clocks. */
		bench_wait(sim, 25 * SIM_MS - early * 20 * SIM_US);
		hd66728_send(sim, false, "10");
		CHECK_STR(bench_breaches(sim), early ? "busy" : "");
	}
}

/* The ends of table 31's ranges are 0.757 and 0.995 at 1/10 bias, and 0.556 at 1/4. */
static const struct {
	const char *name, *options, *bytes, *rule;
	unsigned int boost_mv, drive_mv, headroom_mv;
} drives[] = {
	{ "amplifiers_off", "", "15", "", 0, 0, 0 },
	{ "lightest", "", "15 0C", "", 13200, 10000, 1000 },
	{ "deepest", "", "13 1F 15 24 0C", "", 13200, 13134, 65 },
	{ "quarter_bias", "", "14 1F 0C", "", 9900, 5500, 1375 },
	{ "five_times_3_volts", "vci_mv=3000", "16 0C", "", 15000, 11363, 1136 },
	{ "five_times_3_3_volts", "", "16 0C", "overvoltage", 16500, 12500, 1250 },
};

TEST_TABLE(hd66728_model_computes_its_voltages, drives)
{
	struct sim *sim = hd66728_start(row->options);

	hd66728_send(sim, false, row->bytes);
	CHECK_EQ(bench_state(sim, "boost_mv"), row->boost_mv);
	CHECK_EQ(bench_state(sim, "drive_mv"), row->drive_mv);
	CHECK_EQ(bench_state(sim, "headroom_mv"), row->headroom_mv);
	CHECK_STR(bench_breaches(sim), row->rule);
}

TEST_CASE(hd66728_model_keeps_the_clock_limit_between_the_bytes_of_a_read)
{
	for (unsigned int late = 0; late < 2; late++) {
		struct sim *sim = hd66728_start("");

		hd66728_select(sim, true);
		hd66728_shift(sim, 0x73, 8);
		bench_wait(sim, 19500 + late);
		hd66728_shift(sim, -1, 8);
		CHECK_EQ(bench_state(sim, "longest_read_gap"), 20000 + late);
		CHECK_STR(bench_breaches(sim), late ? "tSCYC-max" : "");
	}
}
