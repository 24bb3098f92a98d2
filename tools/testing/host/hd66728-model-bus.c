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

#define SPOIL(member) offsetof(struct hd66728_times, member)

/*
 * Each row's times just meet the rule in its name. With @member 1 ns shorter, the rule is broken.
 */
static const struct {
	const char *name, *options;
	bool read;
	size_t member;
	struct hd66728_times times;
} limits[] = {
	{ "tSCYC", "", false, SPOIL(high), { 60, 100, 100, 40, 200 } },
	{ "tSCH", "", false, SPOIL(high), { 60, 200, 80, 40, 200 } },
	{ "tSCL", "", false, SPOIL(low), { 60, 80, 200, 40, 200 } },
	{ "tSISU", "", false, SPOIL(data_setup), { 60, 100, 100, 40, 200 } },
	{ "tSIH", "", false, SPOIL(high), { 60, 200, 100, 260, 200 } },
	{ "tCSU", "", false, SPOIL(select_setup), { 60, 100, 100, 40, 200 } },
	{ "tCH", "", false, SPOIL(select_hold), { 60, 100, 100, 40, 200 } },
	{ "tSCYC_read", "", true, SPOIL(high), { 60, 250, 250, 40, 200 } },
	{ "tSCH_read", "", true, SPOIL(high), { 60, 300, 230, 40, 200 } },
	{ "tSCL_read", "", true, SPOIL(low), { 60, 230, 300, 40, 200 } },
	{ "tSCYC_low_vcc", "low_vcc", false, SPOIL(high), { 60, 250, 250, 100, 200 } },
	{ "tSCH_low_vcc", "low_vcc", false, SPOIL(high), { 60, 300, 230, 100, 200 } },
	{ "tSISU_low_vcc", "low_vcc", false, SPOIL(data_setup), { 60, 250, 250, 100, 200 } },
	{ "tSCYC_read_low_vcc", "low_vcc", true, SPOIL(high), { 60, 500, 500, 100, 200 } },
	{ "tSCL_read_low_vcc", "low_vcc", true, SPOIL(low), { 60, 480, 600, 100, 200 } },
	{ "tCYCE", "bus=68", false, SPOIL(low), { 50, 280, 100, 60 } },
	{ "PWEH", "bus=68", false, SPOIL(high), { 50, 400, 70, 60 } },
	{ "PWEL", "bus=68", false, SPOIL(low), { 50, 150, 400, 60 } },
	{ "tASE", "bus=68", false, SPOIL(select_setup), { 50, 400, 400, 60 } },
	{ "tAHE", "bus=68", false, SPOIL(low), { 380, 400, 400, 60 } },
	{ "tDSWE", "bus=68", false, SPOIL(data_setup), { 50, 400, 400, 60 } },
	{ "tCYCE_read", "bus=68", true, SPOIL(low), { 50, 200, 300, 60 } },
	{ "PWEH_read", "bus=68", true, SPOIL(high), { 50, 400, 250, 60 } },
	{ "tCYCW", "bus=80", false, SPOIL(low), { 50, 280, 100, 60 } },
	{ "tAS", "bus=80", false, SPOIL(select_setup), { 50, 400, 400, 60 } },
	{ "tAH", "bus=80", false, SPOIL(low), { 380, 400, 400, 60 } },
	{ "tDSW", "bus=80", false, SPOIL(data_setup), { 50, 400, 400, 60 } },
	{ "tCYCW_low_vcc", "low_vcc bus=80", false, SPOIL(low), { 50, 400, 200, 60 } },
	{ "PWLW_low_vcc", "low_vcc bus=80", false, SPOIL(high), { 50, 600, 120, 60 } },
	{ "PWHW_low_vcc", "low_vcc bus=80", false, SPOIL(low), { 50, 300, 600, 60 } },
	{ "tCYCR_read_low_vcc", "low_vcc bus=80", true, SPOIL(low), { 50, 400, 400, 60 } },
	{ "PWLR_read_low_vcc", "low_vcc bus=80", true, SPOIL(high), { 50, 600, 350, 60 } },
	{ "PWHR_read_low_vcc", "low_vcc bus=80", true, SPOIL(low), { 50, 300, 600, 60 } },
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
	CHECK_STR(bench_breaches(sim),
		  test_format("%.*s", (int)strcspn(row->name, "_"), row->name));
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
	CHECK_STR(bench_breaches(sim), "strobes contention");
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

TEST_CASE(hd66728_model_catches_a_fifth_zero_nibble)
{
	struct sim *sim = hd66728_start("bus=80 four_bit");

	hd66728_send(sim, false, "68 00 00 68 03 68 00 00");
	CHECK_STR(bench_breaches(sim), "");
	hd66728_send(sim, false, "03");
	CHECK_STR(bench_breaches(sim), "sync");
}
