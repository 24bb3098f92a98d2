// SPDX-License-Identifier: GPL-2.0-only
/* The HD66728 model's buses: what they carry, and that each broken rule is caught. */
#include "hd66728-host.h"

static const struct {
	const char *name, *options;
	unsigned int dummies;
} buses[] = {
	{ "serial", "", 2 },
	{ "serial_id_1", "id=1 low_vcc", 2 },
	{ "68", "bus=68", 1 },
	{ "68_4bit", "bus=68 four_bit", 1 },
	{ "80", "bus=80 low_vcc", 1 },
	{ "80_4bit", "bus=80 four_bit", 1 },
};

TEST_TABLE(hd66728_model_writes_and_reads, buses)
{
	struct sim *sim = hd66728_lit(row->options);

	hd66728_send(sim, false, "A3 C1");
	hd66728_send(sim, true, "01 82 5A");
	CHECK_STR(bench_art(sim, 65, 8, 3, 2), "#..\n.##\n");
	hd66728_send(sim, false, "A3 C1");
	CHECK_STR(hd66728_receive(sim, true, row->dummies + 3) + 3 * row->dummies, "01 82 5A");
	CHECK_STR(bench_breaches(sim), "");
}

TEST_TABLE(hd66728_model_gives_wrong_data_too_early, buses)
{
	struct sim *sim = hd66728_start(row->options);

	hd66728_times.sample = (strstr(row->options, "low_vcc") ? 300 : 200) - 1;
	CHECK_STR(hd66728_receive(sim, true, row->dummies + 1) + 3 * row->dummies, "DF");
}

/* Times that sit at the limit named; one nanosecond less of @member breaks it. */
#define LIMIT(rule, options, read, member, ...) \
	{ rule "_" #member "_" #read "_" options, rule, options, read, \
	  offsetof(struct hd66728_times, member), { __VA_ARGS__ } }

static const struct {
	const char *name, *rule, *options;
	bool read;
	size_t member;
	struct hd66728_times times;
} limits[] = {
	LIMIT("tSCYC", "", 0, high, 60, 100, 100, 40, 200),
	LIMIT("tSCH", "", 0, high, 60, 200, 80, 40, 200),
	LIMIT("tSCL", "", 0, low, 60, 80, 200, 40, 200),
	LIMIT("tSISU", "", 0, data_setup, 60, 100, 100, 40, 200),
	LIMIT("tSIH", "", 0, high, 60, 200, 100, 260, 200),
	LIMIT("tCSU", "", 0, select_setup, 60, 100, 100, 40, 200),
	LIMIT("tCH", "", 0, select_hold, 60, 100, 100, 40, 200),
	LIMIT("tSCYC", "", 1, high, 60, 250, 250, 40, 200),
	LIMIT("tSCH", "", 1, high, 60, 300, 230, 40, 200),
	LIMIT("tSCL", "", 1, low, 60, 230, 300, 40, 200),
	LIMIT("tSCYC", "low_vcc", 0, high, 60, 250, 250, 100, 200),
	LIMIT("tSCH", "low_vcc", 0, high, 60, 300, 230, 100, 200),
	LIMIT("tSISU", "low_vcc", 0, data_setup, 60, 250, 250, 100, 200),
	LIMIT("tSCYC", "low_vcc", 1, high, 60, 500, 500, 100, 200),
	LIMIT("tSCL", "low_vcc", 1, low, 60, 480, 600, 100, 200),
	LIMIT("tCYCE", "bus=68", 0, low, 50, 280, 100, 60),
	LIMIT("PWEH", "bus=68", 0, high, 50, 400, 70, 60),
	LIMIT("PWEL", "bus=68", 0, low, 50, 150, 400, 60),
	LIMIT("tASE", "bus=68", 0, select_setup, 50, 400, 400, 60),
	LIMIT("tAHE", "bus=68", 0, low, 380, 400, 400, 60),
	LIMIT("tDSWE", "bus=68", 0, data_setup, 50, 400, 400, 60),
	LIMIT("tCYCE", "bus=68", 1, low, 50, 200, 300, 60),
	LIMIT("PWEH", "bus=68", 1, high, 50, 400, 250, 60),
	LIMIT("tCYCW", "bus=80", 0, low, 50, 280, 100, 60),
	LIMIT("tAS", "bus=80", 0, select_setup, 50, 400, 400, 60),
	LIMIT("tAH", "bus=80", 0, low, 380, 400, 400, 60),
	LIMIT("tDSW", "bus=80", 0, data_setup, 50, 400, 400, 60),
	LIMIT("tCYCW", "low_vcc bus=80", 0, low, 50, 400, 200, 60),
	LIMIT("PWLW", "low_vcc bus=80", 0, high, 50, 600, 120, 60),
	LIMIT("PWHW", "low_vcc bus=80", 0, low, 50, 300, 600, 60),
	LIMIT("tCYCR", "low_vcc bus=80", 1, low, 50, 400, 400, 60),
	LIMIT("PWLR", "low_vcc bus=80", 1, high, 50, 600, 350, 60),
	LIMIT("PWHR", "low_vcc bus=80", 1, low, 50, 300, 600, 60),
};

static void exercise(struct sim *sim, bool read)
{
	if (read) {
		hd66728_receive(sim, true, 3);
	} else {
		hd66728_send(sim, true, "55 AA");
		hd66728_send(sim, false, "02");
	}
}

TEST_TABLE(hd66728_model_catches, limits)
{
	struct sim *sim = hd66728_start(row->options);

	bench_wait(sim, SIM_US);
	hd66728_times = row->times;
	exercise(sim, row->read);
	CHECK_STR(bench_breaches(sim), "");

	(*(u32 *)((char *)&hd66728_times + row->member))--;
	exercise(sim, row->read);
	CHECK_STR(bench_breaches(sim), row->rule);
}

static const struct {
	const char *name, *options;
} data_holds[] = { { "tHE", "bus=68" }, { "tH", "bus=80" } };

TEST_TABLE(hd66728_model_catches_a_short_data_hold, data_holds)
{
	struct sim *sim = hd66728_start(row->options);

	bench_wait(sim, 19);
	bench_set(sim, H_D0, 8, 0xff);
	CHECK_STR(bench_breaches(sim), row->name);
}

TEST_CASE(hd66728_model_allows_a_pause_only_between_bytes)
{
	struct sim *sim = hd66728_start("");

	hd66728_select(sim, true);
	hd66728_shift(sim, 0x70, 8);
	bench_wait(sim, SIM_MS);
	hd66728_shift(sim, 0, 4);
	bench_wait(sim, 19500);
	hd66728_shift(sim, 0, 2);
	CHECK_STR(bench_breaches(sim), "");
	bench_wait(sim, 19501);
	hd66728_shift(sim, 0, 2);
	CHECK_STR(bench_breaches(sim), "tSCYC-max");
}

TEST_CASE(hd66728_model_catches_a_partial_byte)
{
	struct sim *sim = hd66728_start("");

	hd66728_select(sim, true);
	hd66728_shift(sim, 0x70, 8);
	hd66728_shift(sim, 0x77 >> 1, 7);
	hd66728_select(sim, false);
	CHECK_STR(bench_breaches(sim), "partial-byte");
	CHECK_EQ(bench_state(sim, "ports"), 0);
}

TEST_CASE(hd66728_model_ignores_the_other_id)
{
	struct sim *sim = hd66728_start("");

	hd66728_select(sim, true);
	hd66728_shift(sim, 0x74, 8);
	hd66728_shift(sim, 0x77, 8);
	hd66728_select(sim, false);
	CHECK_EQ(bench_state(sim, "ports"), 0);
	hd66728_send(sim, false, "75");
	CHECK_EQ(bench_get(sim, H_PORT0, 3), 5);
}

TEST_CASE(hd66728_model_catches_a_host_that_drives_sda_in_a_read)
{
	struct sim *sim = hd66728_start("");

	hd66728_select(sim, true);
	hd66728_shift(sim, 0x73, 8);
	hd66728_shift(sim, 0, 8);
	CHECK_STR(bench_breaches(sim), "contention");
}

TEST_CASE(hd66728_model_catches_both_strobes_low)
{
	struct sim *sim = hd66728_start("bus=80");

	bench_wait(sim, SIM_US);
	bench_set(sim, H_WR, 2, 0);
	CHECK_STR(bench_breaches(sim), "strobes");
}

TEST_CASE(hd66728_model_ignores_strobes_unless_selected)
{
	struct sim *sim = hd66728_start("bus=68");

	bench_set(sim, H_CS, 1, 1);
	hd66728_send(sim, false, "77");
	CHECK_EQ(bench_state(sim, "ports"), 0);
}

TEST_CASE(hd66728_model_catches_rs_changing_within_a_byte)
{
	struct sim *sim = hd66728_start("bus=68 four_bit");

	hd66728_strobe(sim, false, 7);
	hd66728_strobe(sim, true, 7);
	CHECK_STR(bench_breaches(sim), "nibble");
}

TEST_CASE(hd66728_model_four_zero_nibbles_resynchronise)
{
	struct sim *sim = hd66728_start("bus=80 four_bit");

	bench_command(sim, "lose_nibble");
	hd66728_send(sim, false, "75 00 35");
	CHECK_EQ(bench_state(sim, "syncs"), 0);
	CHECK_EQ(bench_state(sim, "ports"), 0);
	hd66728_send(sim, false, "00 00 10 75");
	CHECK_EQ(bench_state(sim, "syncs"), 1);
	CHECK_EQ(bench_state(sim, "ports"), 5);
	CHECK_STR(bench_breaches(sim), "");
}
