// SPDX-License-Identifier: GPL-2.0-only
/* What the uPD7228 model makes of commands, of other people's programs, and of injected faults. */
#include "upd7228-pins.h"

static struct sim *start(const char *options, u32 pins, const char *trace)
{
	struct sim *sim = bench_start(&sim_upd7228, options, pins);

	upd7228_play(sim, trace);
	return sim;
}

static const char *ram(struct sim *sim, const char *key, unsigned int address, int count)
{
	return test_format("%.*s", 2 * count, bench_text(sim, key) + 2 * address);
}

static unsigned int dots_on(struct sim *sim)
{
	const u8 *dots = bench_glass(sim);
	unsigned int count = 0;

	for (unsigned int i = 0; i < sim->width * sim->height; i++)
		count += dots[i];
	return count;
}

/* From hsn2.asm in oh3nwq/moppe: a Nokia HSN-2 handset. */
static struct sim *start_hsn2(void)
{
	struct sim *sim = start("addresses=3,0 columns=50,40", ADDRESSED,
				"[ c03 c1A c12 c09 c65 cB1 ] [ d03 d00 x50 ]");

	upd7228_play(sim, "[ c00 c18 c12 c09 c65 cA7 ] [ d00 d00 x50 ]");
	return sim;
}

TEST_CASE(upd7228_model_trace_hsn2_text)
{
	struct sim *fresh = start("addresses=3,0 columns=50,40", ADDRESSED, "");
	const char *unused = ram(fresh, "chip1_ram0", 40, 10);
	const char *other_bank = ram(fresh, "chip1_ram1", 0, 50);
	struct sim *sim = start_hsn2();

	CHECK_EQ(dots_on(sim), 0);
	upd7228_play(sim, "[ c03 c71 cB1 ] [ d03 d48 d53 d4E d32 d20 d31 d2E d36 d20 d20 ]");
	upd7228_play(sim, "[ c00 c71 cA7 ] [ d00 d31 d34 d2E d30 d33 d2E d30 d30 ]");
	CHECK_STR(bench_text(sim, "text0"),
		  "48 53 4E 32 20 31 2E 36 20 20 31 34 2E 30 33 2E 30 30");
	CHECK_STR(ram(sim, "chip0_ram0", 0, 10), "00000000000000000000");
	CHECK_STR(ram(sim, "chip1_ram0", 40, 10), unused);
	CHECK_STR(ram(sim, "chip1_ram1", 0, 50), other_bank);
	CHECK_STR(bench_breaches(sim), "");
}

TEST_CASE(upd7228_model_trace_hsn2_icon)
{
	struct sim *sim = start_hsn2();

	upd7228_play(sim, "[ c03 cAF c65 d11 d22 d44 ] [ c03 cAF c69 ] [ d03 d80 d80 d80 ]");
	CHECK_STR(ram(sim, "chip0_ram0", 44, 5), "00C4A29100");
	CHECK_STR(bench_art(sim, 0, 7, 6, 1), "..###.\n");
	upd7228_play(sim, "[ c03 cAF c6D ] [ d03 d7F d7F d7F ]");
	CHECK_STR(ram(sim, "chip0_ram0", 44, 5), "0044221100");
	CHECK_STR(bench_breaches(sim), "");
}

TEST_CASE(upd7228_model_trace_hsf2_is_flagged)
{
	CHECK_STR(bench_breaches(start("addresses=3,0", ADDRESSED, "[ c03 c1A c12 c09 c66 c80 ]")),
		  "step");
}

/* From the test ROM of Frigolit/HXEmu, for the first two of an Epson HX-20's chips. */
TEST_CASE(upd7228_model_trace_hx20)
{
	struct sim *sim = start("chips=2 rows=16 ascending=3 columns=40,40", SERIAL, "");
	const char *noise = ram(sim, "chip0_ram1", 0, 50);

	upd7228_play(sim, "[0 [1 c10 ] [0 c1E ] [1 c1C ] [0 [1 c08 c64 d00 x128 c09 ]");
	CHECK_STR(ram(sim, "chip0_ram0", 0, 50), test_format("%0100d", 0));
	/* That program expects a carry into bank 1, which the uPD7228 does not have. */
	CHECK_STR(ram(sim, "chip0_ram1", 0, 50), noise);

	upd7228_play(sim, "[0 [1 cC0 d00 x50 ] [0 c64 c82 d7F d09 d09 d09 d01 cC5 c4C c82 c20 ]");
	CHECK_STR(bench_art(sim, 0, 0, 10, 7),
		  "...####...\n..#.......\n..#.......\n..####....\n"
		  "..#.......\n..#.......\n..#.......\n");
	CHECK_STR(bench_art(sim, 0, 11, 10, 1), ".....#....\n");
	CHECK_EQ(dots_on(sim), 14);
	CHECK_STR(bench_breaches(sim), "");
}

TEST_CASE(upd7228_model_datasheet_aez)
{
	struct sim *sim = start("columns=15 standin", SERIAL,
				"[ c09 d80 x15 c71 c8E d41 d45 d5A ]");

	CHECK_STR(bench_text(sim, "text0"), "41 45 5A");
	CHECK_EQ(bench_state(sim, "chip0_pointer"), 0x3f);
	/* The generator leaves the cursor row alone. */
	CHECK_STR(bench_art(sim, 0, 0, 15, 8),
		  ".##..####.####.\n#..#.#.......#.\n#..#.#......#..\n####.###...#...\n"
		  "#..#.#....#....\n#..#.#....#....\n#..#.####.####.\n###############\n");
	CHECK_STR(bench_breaches(sim), "");
}

TEST_CASE(upd7228_model_datasheet_anz_on_16_rows)
{
	struct sim *sim = start("columns=15 rows=16", SERIAL,
				"[ c1F c09 c71 c8E d41 d4E d5A cCE d38 d2C d35 ]");

	CHECK_STR(bench_text(sim, "text0"), "41 4E 5A");
	CHECK_STR(bench_text(sim, "text1"), "38 2C 35");
	upd7228_play(sim, "[ c64 c87 d00 ]");
	CHECK_STR(bench_text(sim, "text0"), "41 -- 5A");
	CHECK_STR(bench_breaches(sim), "");
}

TEST_CASE(upd7228_model_text_reads_in_one_direction_only)
{
	struct sim *sim = start("columns=5 ascending=1", SERIAL, "[ c71 c84 d41 ]");

	CHECK_STR(bench_text(sim, "text0"), "--");
	upd7228_play(sim, "[ c72 c80 d41 ]");
	CHECK_STR(bench_text(sim, "text0"), "--");
	CHECK_EQ(bench_state(sim, "chip0_pointer"), 5);
	upd7228_play(sim, "[ c7D ]");
	CHECK_EQ(bench_state(sim, "chip0_pointer"), 10);
}

TEST_CASE(upd7228_model_right_entry_draws_as_left_entry_does)
{
	struct sim *sim = start("columns=10 standin", SERIAL, "[ c09 d00 x10 c71 c89 d46 d52 ]");
	const char *left_entry = bench_art(sim, 0, 0, 10, 8);

	upd7228_play(sim, "[ c64 c80 d00 x10 c72 c80 d52 d46 ]");
	CHECK_STR(bench_text(sim, "text0"), "46 52");
	CHECK_STR(bench_art(sim, 0, 0, 10, 8), left_entry);
	CHECK_STR(bench_breaches(sim), "");
}

/* The decoder forgives the first of these. From the driver, both are breaches. */
TEST_CASE(upd7228_model_tells_command_00_after_an_address_from_others)
{
	struct sim *sim = start("addresses=1", ADDRESSED, "[ c01 c00 c09 ]");

	CHECK_STR(bench_breaches(sim), "command-00");
	CHECK_EQ(bench_state(sim, "on"), 1);
	CHECK_STR(bench_breaches(start("addresses=1", ADDRESSED, "[ c01 c09 c00 ]")), "command");
}

TEST_CASE(upd7228_model_reads_without_a_dummy)
{
	struct sim *sim = start("", SERIAL, "[ dA5 d3C c80 c60");

	bench_set(sim, CD, 1, 0);
	CHECK_EQ(upd7228_shift(sim, 0), 0xa5);
	bench_wait(sim, BYTE_NS);
	CHECK_EQ(upd7228_shift(sim, 0), 0x3c);
	CHECK_EQ(bench_state(sim, "chip0_pointer"), 3);
	CHECK_STR(bench_breaches(sim), "");
}

TEST_CASE(upd7228_model_parallel_reaches_the_addressed_chip)
{
	struct sim *sim = start("addresses=1,2", PARALLEL, "[");
	static const u8 bytes[] = { 0x5a, 0x80, 0x60 };

	for (unsigned int i = 0; i < sizeof(bytes); i++) {
		bench_set(sim, CD, 1, i > 0);
		upd7228_strobe(sim, i ? 1 : 2, bytes[i]);
		bench_wait(sim, BYTE_NS);
	}
	CHECK_STR(ram(sim, "chip1_ram0", 0, 1), "5A");
	CHECK_EQ(bench_state(sim, "chip0_pointer"), 0);

	bench_set(sim, CD, 1, 0);
	bench_release(sim, D0, 4, false);
	bench_set(sim, SCK, 1, 0);
	bench_wait(sim, 650);
	CHECK_EQ(bench_get(sim, D0, 4), 5);
	CHECK_STR(bench_breaches(sim), "");
	bench_set(sim, D0, 4, 0);
	CHECK_STR(bench_breaches(sim), "contention");
}

TEST_CASE(upd7228_model_busy_is_late_long_and_floats)
{
	struct sim *sim = start("", SERIAL, "[");

	bench_wait(sim, 1999);
	CHECK_EQ(bench_get(sim, BUSY, 1), 0);
	upd7228_shift(sim, 0);
	bench_wait(sim, 2999);
	CHECK_EQ(bench_get(sim, BUSY, 1), 1);
	bench_wait(sim, 1);
	CHECK_EQ(bench_get(sim, BUSY, 1), 0);
	bench_wait(sim, 639999);
	CHECK_EQ(bench_get(sim, BUSY, 1), 0);
	bench_wait(sim, 1);
	CHECK_EQ(bench_get(sim, BUSY, 1), 1);
	upd7228_play(sim, "]");
	CHECK_EQ(bench_get(sim, BUSY, 1), 0);
}

TEST_CASE(upd7228_model_reset_keeps_memory_only_from_stop)
{
	struct sim *sim = start("", SERIAL, "");

	for (int stop = 0; stop < 2; stop++) {
		sim_set_power(sim, true, false);
		upd7228_play(sim, stop ? "[ c80 d12 d34 c1B c09 c01 ]" : "[ c80 d12 d34 c1B c09 ]");
		bench_set(sim, RESET, 1, 1);
		bench_wait(sim, 4000);
		bench_set(sim, RESET, 1, 0);
		bench_wait(sim, BYTE_NS);
		CHECK_EQ(!strcmp(ram(sim, "chip0_ram0", 0, 2), "1234"), stop);
		CHECK_EQ(bench_state(sim, "chip0_smm"), 0x18);
		CHECK_EQ(bench_state(sim, "chip0_on") + bench_state(sim, "chip0_stopped"), 0);
	}
	CHECK_STR(bench_breaches(sim), "");
}

static const struct {
	const char *name, *options, *modes;
	bool blank;
} scans[] = {
	{ "8_rows", "chips=2", "[0 c1A ] [1 c18 ]", true },
	{ "16_rows", "chips=2 rows=16", "[0 c1E ] [1 c1C ]", true },
	{ "right_master", "chips=2 rows=16 master=1", "[0 c1C ] [1 c1E ]", true },
	{ "alone", "rows=16", "[0 c1F ]", true },
	{ "no_master", "chips=2", "[0 c18 ] [1 c18 ]", false },
	{ "other_frame_rate", "chips=2", "[0 c1A ] [1 c18 c11 ]", false },
	{ "no_lower_rows", "chips=2 rows=16", "[0 c1E ] [1 c1D ]", false },
	{ "wrong_duty", "", "[0 c1F ]", false },
	{ "alone_without_its_rows", "rows=16", "[0 c1E ]", false },
};

TEST_TABLE(upd7228_model_cleared_glass_needs_the_right_modes, scans)
{
	struct sim *sim = start(row->options, SERIAL, "[0 [1 c09 d00 x50 cC0 d00 x50 ]");

	upd7228_play(sim, row->modes);
	CHECK_EQ(!dots_on(sim), row->blank);
}

TEST_CASE(upd7228_model_faults_reach_the_glass)
{
	struct sim *sim = start("chips=2", SERIAL, "[0 c1A ] [0 [1 c09 dFF x50 ]");

	CHECK_EQ(dots_on(sim), 800);
	bench_command(sim, "absent 1");
	CHECK_EQ(dots_on(sim), 400);
	bench_command(sim, "scramble_ram");
	CHECK_RANGE(dots_on(sim), 100, 300);
	bench_command(sim, "stop 0");
	CHECK_EQ(dots_on(sim), 0);
	CHECK_EQ(bench_state(sim, "dc"), 1);
	upd7228_play(sim, "[ c08 ]");
	CHECK_EQ(bench_state(sim, "dc"), 0);
	CHECK_EQ(bench_state(sim, "chip0_on"), 1);
	CHECK_STR(bench_breaches(sim), "");

	bench_command(sim, "lose 3");
	upd7228_play(sim, "[ c08 ]");
	CHECK_STR(bench_breaches(sim), "partial-byte");
}
