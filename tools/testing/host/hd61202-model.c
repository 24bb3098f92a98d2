// SPDX-License-Identifier: GPL-2.0-only
/* The HD61202 model against its datasheet, and against what other people's programs send. */
#include "bench.h"

enum { D0, E = 8, RS, RW, RST, CS1, CS2 };

#define BUSY_NS 12000

static struct sim *lcd;

static void start(const char *options)
{
	lcd = bench_start(&sim_hd61202, options, BIT(RST));
	bench_set(lcd, D0, RST, 0);
	bench_set(lcd, CS1, 4, 0);
	bench_wait(lcd, SIM_MS);
}

static void set_selects(const char *levels)
{
	for (unsigned int line = 0; levels[line] == '0' || levels[line] == '1'; line++)
		bench_set(lcd, CS1 + line, 1, levels[line] == '1');
}

/* Takes 1000 ns, and E falls after 700. The byte is set late, as Linux's cfag12864b does. */
static void strobe(bool data, u8 value)
{
	bench_set(lcd, RS, 2, data);
	bench_wait(lcd, 200);
	bench_set(lcd, E, 1, 1);
	bench_wait(lcd, 100);
	bench_set(lcd, D0, 8, value);
	bench_wait(lcd, 400);
	bench_set(lcd, E, 1, 0);
	bench_wait(lcd, 300);
}

static void begin_read(bool data)
{
	bench_release(lcd, D0, 8, false);
	bench_set(lcd, RS, 2, 2 | data);
	bench_wait(lcd, 200);
	bench_set(lcd, E, 1, 1);
}

static u8 read_byte(bool data)
{
	u8 value;

	begin_read(data);
	bench_wait(lcd, 500);
	value = bench_get(lcd, D0, 8);
	bench_set(lcd, E, 1, 0);
	bench_wait(lcd, BUSY_NS);
	return value;
}

/*
 * In @trace, "10:" sets the selects, "c3F" is a command, "d00" is data, and "x64" repeats the
 * last byte to make 64.
 */
static void send(const char *trace)
{
	char word[8], kind = 0;
	unsigned int value = 0;
	int length;

	for (; sscanf(trace, "%7s%n", word, &length) == 1; trace += length) {
		int count = 1;

		if (strchr(word, ':')) {
			set_selects(word);
			continue;
		}
		if (word[0] == 'x') {
			count = atoi(word + 1) - 1;
		} else {
			kind = word[0];
			value = strtoul(word + 1, NULL, 16);
		}
		while (count--) {
			strobe(kind == 'd', value);
			bench_wait(lcd, BUSY_NS);
		}
	}
}

static void clear(const char *selects)
{
	for (unsigned int page = 0; page < 8; page++)
		send(test_format("%s: c%02X c40 d00 x64", selects, 0xb8 + page));
	send("cC0 c3F");
}

static unsigned int dots_on(void)
{
	const u8 *dots = bench_glass(lcd);
	unsigned int count = 0;

	for (unsigned int i = 0; i < lcd->width * lcd->height; i++)
		count += dots[i];
	return count;
}

/* An edge of @pin, @delay after the previous edge. */
struct edge {
	unsigned int delay, pin;
};

/* Each sequence just meets its rule. Shortening the delay of edge number @tight breaks it. */
static const struct timing {
	const char *name, *rule;
	unsigned int tight;
	struct edge edges[5];
} timings[] = {
	{ "cycle", "tCYC", 2, { { 200, E }, { 500, E }, { 500, E } } },
	{ "high_width", "PWEH", 1, { { 200, E }, { 450, E } } },
	{ "low_width", "PWEL", 2, { { 200, E }, { 600, E }, { 450, E } } },
	{ "rs_setup", "tAS", 1, { { 200, RS }, { 140, E }, { 500, E } } },
	{ "rw_setup", "tAS", 2, { { 200, RW }, { 200, RW }, { 140, E }, { 500, E } } },
	{ "select_setup", "tAS", 1, { { 200, CS2 }, { 140, E }, { 500, E } } },
	{ "rs_hold", "tAH", 2, { { 200, E }, { 500, E }, { 10, RS } } },
	{ "rw_hold", "tAH", 2, { { 200, E }, { 500, E }, { 10, RW } } },
	{ "select_hold", "tAH", 2, { { 200, E }, { 500, E }, { 10, CS1 } } },
	{ "d0_setup", "tDSW", 2, { { 200, E }, { 400, D0 }, { 200, E } } },
	{ "d7_setup", "tDSW", 2, { { 200, E }, { 400, D0 + 7 }, { 200, E } } },
	{ "data_hold", "tDHW", 2, { { 200, E }, { 500, E }, { 10, D0 + 3 } } },
	{ "busy", "busy", 2, { { 200, E }, { 500, E }, { BUSY_NS, E }, { 500, E } } },
};

static const char *play(const struct timing *timing, const char *selects, unsigned int early)
{
	start("");
	set_selects(selects);
	bench_set(lcd, D0, 8, 0x40);
	for (unsigned int i = 0; timing->edges[i].delay; i++) {
		unsigned int pin = timing->edges[i].pin;

		bench_wait(lcd, timing->edges[i].delay - (i == timing->tight ? early : 0));
		bench_set(lcd, pin, 1, !sim_level(lcd, pin));
	}
	return bench_breaches(lcd);
}

TEST_TABLE(hd61202_model_catches_one_nanosecond, timings)
{
	CHECK_STR(play(row, "10", 0), "");
	CHECK_STR(play(row, "10", 1), row->rule);
}

TEST_CASE(hd61202_model_ignores_the_bus_while_unselected)
{
	CHECK_STR(play(&timings[1], "00", 400), "");
	send("c3F c00");
	CHECK_STR(bench_breaches(lcd), "");
	CHECK_EQ(bench_state(lcd, "on"), 0);
	CHECK_EQ(bench_state(lcd, "bytes"), 0);
}

TEST_CASE(hd61202_model_catches_a_select_under_a_high_strobe)
{
	start("");
	bench_set(lcd, E, 1, 1);
	bench_wait(lcd, 500);
	set_selects("01");
	CHECK_STR(bench_breaches(lcd), "tAH");
}

static const struct busy_time {
	const char *name, *options;
	unsigned int ns;
} busy_times[] = {
	{ "worst_case", "", 12000 },
	{ "best_case", "busy_clocks=1", 4000 },
	{ "215_khz", "clock_hz=215000", 13954 },
	{ "107_khz", "clock_hz=107000", 28038 },
	{ "slow_clock", "clock_hz=50000", 60000 },
};

TEST_TABLE(hd61202_model_loses_a_byte_while_busy, busy_times)
{
	for (unsigned int early = 0; early < 2; early++) {
		start(row->options);
		set_selects("10");
		strobe(false, 0xc1);
		bench_wait(lcd, row->ns - 500 - early);
		strobe(false, 0xc2);
		CHECK_STR(bench_breaches(lcd), early ? "busy" : "");
		CHECK_EQ(bench_state(lcd, "start0"), early ? 1 : 2);

		start(row->options);
		set_selects("10");
		strobe(false, 0x3f);
		bench_wait(lcd, row->ns - 500 - early);
		CHECK_EQ(read_byte(false), early ? 0x80 : 0);
		CHECK_STR(bench_breaches(lcd), "");
	}
}

TEST_CASE(hd61202_model_chips_are_busy_apart)
{
	start("");
	set_selects("10");
	strobe(false, 0x3f);
	set_selects("01");
	strobe(false, 0x3f);
	CHECK_STR(bench_breaches(lcd), "");
	CHECK_EQ(bench_state(lcd, "on"), 3);
}

TEST_CASE(hd61202_model_catches_a_ram_read_while_busy)
{
	for (unsigned int early = 0; early < 2; early++) {
		start("");
		set_selects("10");
		strobe(false, 0x40);
		bench_wait(lcd, BUSY_NS - 500 - early);
		read_byte(true);
		CHECK_STR(bench_breaches(lcd), early ? "busy" : "");
		CHECK_EQ(bench_state(lcd, "column0"), !early);
	}
}

TEST_CASE(hd61202_model_reads_lag_by_one_and_wrap)
{
	start("");
	send("01: cBB c7E d11 d22 d33 c7E");
	read_byte(true);
	CHECK_EQ(read_byte(true), 0x11);
	CHECK_EQ(read_byte(true), 0x22);
	send("c7E");
	CHECK_EQ(read_byte(true), 0x33);
	CHECK_EQ(read_byte(true), 0x11);
	CHECK_EQ(bench_state(lcd, "page1"), 3);
	CHECK_EQ(bench_state(lcd, "rw_rises"), 2);
	CHECK_STR(bench_breaches(lcd), "");
}

TEST_CASE(hd61202_model_read_data_comes_late_and_lingers)
{
	for (unsigned int early = 0; early < 2; early++) {
		start("");
		set_selects("10");
		begin_read(false);
		bench_wait(lcd, 320 - early);
		CHECK_EQ(bench_get(lcd, D0, 8), early ? 0xdf : 0x20);
		bench_wait(lcd, 200);
		bench_set(lcd, E, 1, 0);
		bench_wait(lcd, 20 - early);
		bench_set(lcd, D0, 8, 0);
		CHECK_STR(bench_breaches(lcd), early ? "contention" : "");
	}
}

TEST_CASE(hd61202_model_catches_two_chips_read_at_once)
{
	start("");
	set_selects("11");
	read_byte(false);
	CHECK_STR(bench_breaches(lcd), "read-conflict");
}

TEST_CASE(hd61202_model_catches_each_floating_line)
{
	static const unsigned int lines[] = { D0, D0 + 7, RS, RW, CS2 };

	for (unsigned int i = 0; i < ARRAY_SIZE(lines); i++) {
		start("");
		set_selects("10");
		bench_set(lcd, D0, 8, 0x40);
		bench_release(lcd, lines[i], 1, false);
		bench_wait(lcd, 500);
		bench_set(lcd, E, 1, 1);
		bench_wait(lcd, 500);
		bench_set(lcd, E, 1, 0);
		CHECK_STR(bench_breaches(lcd), "floating");
	}
}

TEST_CASE(hd61202_model_knows_every_opcode)
{
	start("");
	for (unsigned int code = 0; code < 256; code++) {
		test_context("code %02X", code);
		send(test_format("10: c%02X", code));
		CHECK_STR(bench_breaches(lcd),
			  code < 0x3e || (code >= 0x80 && code < 0xb8) ? "opcode" : "");
		bench_command(lcd, "forgive");
	}
}

TEST_CASE(hd61202_model_reset_darkens_and_refuses)
{
	start("");
	send("11: cC5 c3F 10:");
	bench_set(lcd, RST, 1, 0);
	CHECK_EQ(read_byte(false), 0x30);
	CHECK_EQ(bench_state(lcd, "start1"), 0);
	CHECK_STR(bench_breaches(lcd), "");
	send("c3F");
	CHECK_STR(bench_breaches(lcd), "reset");
	bench_set(lcd, RST, 1, 1);
	CHECK_EQ(read_byte(false), 0x20);
	CHECK_EQ(bench_state(lcd, "resets"), 1);
}

TEST_CASE(hd61202_model_slow_reset_loses_the_first_command)
{
	for (unsigned int early = 0; early < 2; early++) {
		start("wake_us=500");
		set_selects("10");
		bench_set(lcd, RST, 1, 0);
		bench_set(lcd, RST, 1, 1);
		bench_wait(lcd, 500 * SIM_US - 700 - early);
		send("c3F");
		CHECK_STR(bench_breaches(lcd), early ? "reset" : "");
		CHECK_EQ(bench_state(lcd, "on"), !early);
	}
}

TEST_CASE(hd61202_model_powers_up_dark_with_noise)
{
	start("");
	CHECK_EQ(dots_on(), 0);
	send("11: c3F");
	CHECK_RANGE(dots_on(), 3800, 4400);
	CHECK_EQ(bench_state(lcd, "noise_shown"), 2);

	start("");
	clear("11");
	CHECK_EQ(dots_on(), 0);
	CHECK_EQ(bench_state(lcd, "noise_shown"), 0);
}

static const struct scheme {
	const char *name, *options, *chips[5], *none;
} schemes[] = {
	{ "one_chip", "chips=1", { "1" }, "0" },
	{ "two_high", "", { "10", "01" }, "00" },
	{ "two_low", "select=0x,x0", { "01", "10" }, "11" },
	{ "one_line", "select=0,1", { "0", "1" } },
	{ "three_low", "select=0xx,x0x,xx0", { "011", "101", "110" }, "111" },
	{ "three_high", "chips=3", { "100", "010", "001" }, "000" },
	{ "three_coded", "select=00,01,10", { "00", "01", "10" }, "11" },
	{ "four_coded", "select=00,10,11,01", { "00", "10", "11", "01" } },
	{ "four_high", "chips=4", { "1000", "0100", "0010", "0001" }, "0000" },
};

TEST_TABLE(hd61202_model_selects, schemes)
{
	unsigned int chip;

	start(row->options);
	for (chip = 0; row->chips[chip]; chip++) {
		clear(row->chips[chip]);
		send("cB8 c41 d01");
		CHECK_EQ(dots_on(), chip + 1);
		CHECK_STR(bench_art(lcd, 64 * chip, 0, 3, 1), ".#.\n");
	}
	if (row->none)
		send(test_format("%s: c3E", row->none));
	CHECK_EQ(lcd->width, 64 * chip);
	CHECK_EQ(dots_on(), chip);
	CHECK_STR(bench_breaches(lcd), "");
}

TEST_CASE(hd61202_model_mirrors_and_scrolls_small_glass)
{
	start("width=100 height=16 mirror=2");
	clear("11");
	send("cB8 c40 d01 c7F d01");
	CHECK_EQ(dots_on(), 3);
	CHECK_STR(bench_art(lcd, 62, 0, 4, 1), ".##.\n");
	send("01: cFF");
	CHECK_STR(bench_art(lcd, 62, 0, 4, 2), ".#..\n..#.\n");
}

TEST_CASE(hd61202_model_injects_faults)
{
	start("");
	clear("11");
	bench_command(lcd, "scramble ram");
	CHECK_GE(dots_on(), 3800);
	CHECK_EQ(bench_state(lcd, "start0"), 0);
	bench_command(lcd, "scramble registers");
	CHECK_GE(bench_state(lcd, "start0"), 1);
	bench_command(lcd, "poke 0 0x3e");
	bench_command(lcd, "poke 1 0x3e");
	bench_command(lcd, "stuck 1");
	bench_command(lcd, "absent 2");
	send("11: c3F 10:");
	CHECK_EQ(read_byte(false), 0xa0);
	set_selects("01");
	CHECK_EQ(read_byte(false), 0);
	CHECK_EQ(bench_state(lcd, "on"), 0);
	CHECK_STR(bench_breaches(lcd), "");
}

TEST_CASE(hd61202_model_refuses_bad_options)
{
	static const char *const bad[] = {
		"chips=0", "chips=5", "select=", "select=1,01", "select=10,", "select=12",
		"select=10000", "select=0,0,0,0,0", "width=129", "height=65", "clock_hz=0",
		"busy_clocks=4",
	};
	static struct sim sim;

	for (unsigned int i = 0; i < ARRAY_SIZE(bad); i++) {
		int err = sim_init(&sim, &sim_hd61202, bad[i]);

		sim_exit(&sim);
		CHECK_MSG(err == -EINVAL, "%s is accepted", bad[i]);
	}
}

/* What U8g2_Arduino 2.36.17 (src/clib/u8x8_d_ks0108.c) sends for two tiles. */
TEST_CASE(hd61202_model_trace_of_u8g2)
{
	start("");
	send("10: cC0 01: cC0 10: c3F 01: c3F");
	send("10: c78 cBA d7F d09 d09 d09 d01 d00 d00 d00");
	send("01: c40 cBA d01 d02 d04 d08 d10 d20 d40 d80 c48 cB8");
	CHECK_STR(bench_art(lcd, 56, 16, 16, 8),
		  "#####...#.......\n"
		  "#........#......\n"
		  "#.........#.....\n"
		  "####.......#....\n"
		  "#...........#...\n"
		  "#............#..\n"
		  "#.............#.\n"
		  "...............#\n");
	CHECK_STR(bench_breaches(lcd), "");
}

/* What Linux's drivers/auxdisplay/cfag12864b.c sends. */
TEST_CASE(hd61202_model_trace_of_cfag12864b)
{
	const u8 *dots;

	start("select=0x,x0");
	for (unsigned int page = 0; page < 8; page++)
		send(test_format("00: c%02X c40 d00 x64", 0xb8 + page));
	send("c3F");
	CHECK_EQ(bench_state(lcd, "on"), 3);
	CHECK_EQ(dots_on(), 0);

	for (unsigned int chip = 0; chip < 2; chip++) {
		send(chip ? "10: cC0" : "01: cC0");
		for (unsigned int page = 0; page < 8; page++) {
			send(test_format("c%02X cC0 c40 cC0", 0xb8 + page));
			for (unsigned int x = 64 * chip; x < 64 * chip + 64; x++)
				send(test_format("d%02X", x + 16 * page));
		}
	}
	dots = bench_glass(lcd);
	for (unsigned int y = 0; y < 64; y++)
		for (unsigned int x = 0; x < 128; x++)
			CHECK_EQ(dots[128 * y + x], (x + 16 * (y / 8)) >> y % 8 & 1);
	CHECK_STR(bench_breaches(lcd), "");
}

/* What openGLCD (glcd_Device.cpp) sends. */
TEST_CASE(hd61202_model_trace_of_openglcd)
{
	start("wake_us=40000");
	bench_set(lcd, RST, 1, 0);
	bench_wait(lcd, 2 * SIM_MS);
	bench_set(lcd, RST, 1, 1);
	bench_wait(lcd, 50 * SIM_MS);
	for (unsigned int chip = 0; chip < 2; chip++) {
		set_selects(chip ? "01" : "10");
		CHECK_EQ(read_byte(false) & 0x90, 0);
		send("c3F cC0");
	}
	clear("10");
	clear("01");
	CHECK_EQ(bench_state(lcd, "on"), 3);
	CHECK_EQ(dots_on(), 0);
	CHECK_STR(bench_breaches(lcd), "");
}

TEST_CASE(hd61202_model_wants_a_sluggish_reset_held)
{
	for (unsigned int early = 0; early < 2; early++) {
		start("reset_us=1500");
		bench_set(lcd, RST, 1, 0);
		bench_wait(lcd, 1500 * SIM_US - early);
		bench_set(lcd, RST, 1, 1);
		CHECK_STR(bench_breaches(lcd), early ? "reset-width" : "");
	}
}

TEST_CASE(hd61202_model_catches_filling_a_chip_that_woke_lit)
{
	start("wakes_lit");
	CHECK_EQ(bench_state(lcd, "on"), 3);
	send("10: c3E d00");
	CHECK_STR(bench_breaches(lcd), "");
	send("01: d00");
	CHECK_STR(bench_breaches(lcd), "noise");
}
