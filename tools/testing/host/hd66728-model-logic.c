// SPDX-License-Identifier: GPL-2.0-only
/* The HD66728 model's instructions, glass, reset, sleep and standby. */
#include "hd66728-host.h"

static const struct {
	const char *name, *instructions, *key;
	int value;
} settings[] = {
	{ "contrast", "12 1D 14 24", "contrast", 53 },
	{ "bank_switch_rewrites_contrast", "13 14 10", "contrast", 0 },
	{ "boost", "16", "boost", 5 },
	{ "bias", "14 19", "bias", 95 },
	{ "duty_after_reset", "", "duty", 80 },
	{ "duty", "14 38 10 3B", "duty", 32 },
	{ "scroll_of_figure_57", "54 4B", "scroll", 28 },
	{ "scroll_to_line_10", "49 14 49", "scroll", 72 },
	{ "fast_boost", "14 72", "fast_boost", 1 },
	{ "c_pattern", "14 71", "c_pattern", 1 },
	{ "wave_rows", "7A 14 7E", "wave_rows", 19 },
	{ "scan_cycle", "6A", "scan_clocks", 256 },
	{ "ports_in_sleep", "0A 76", "ports", 6 },
	{ "ports_in_standby", "09 76", "ports", 6 },
	{ "interrupt_in_standby", "09 6C", "irq_enabled", 1 },
	{ "home", "A5 C7 02", "address", 0 },
};

TEST_TABLE(hd66728_model_sets, settings)
{
	struct sim *sim = hd66728_start("");

	hd66728_send(sim, false, row->instructions);
	CHECK_EQ(bench_state(sim, row->key), row->value);
	CHECK_STR(bench_breaches(sim), "");
}

static const struct {
	const char *name, *instructions, *data, *rule;
} mistakes[] = {
	{ "reserved_bit", "14 4A", "", "reserved" },
	{ "boost_3", "17", "", "inhibited" },
	{ "line_11", "3A", "", "inhibited" },
	{ "start_line_11", "4A 14 49", "", "inhibited" },
	{ "centring_3", "14 3F", "", "inhibited" },
	{ "past_the_page", "A1 EF", "1 2", "address" },
	{ "past_the_last_page", "B4 C0", "1", "address" },
	{ "past_the_text", "82 DF", "1 2", "address" },
	{ "during_a_clear", "01 02", "", "busy" },
	{ "data_in_sleep", "0A", "1", "asleep" },
	{ "address_in_sleep", "0A A0", "", "asleep" },
	{ "bank_switch_in_sleep", "0A 14", "", "asleep" },
	{ "port_in_sleep_in_bank_1", "14 0A 71", "", "asleep" },
	{ "contrast_in_standby", "09 18", "", "asleep" },
	{ "waking_with_no_oscillator", "09 08", "", "oscillator" },
	{ "waking_too_soon", "09 03 08", "", "oscillator" },
	{ "display_on_over_noise", "23 0C 34", "", "unwritten" },
};

TEST_TABLE(hd66728_model_catches_a_mistake, mistakes)
{
	struct sim *sim = hd66728_start("");

	hd66728_send(sim, false, row->instructions);
	hd66728_send(sim, true, row->data);
	CHECK_STR(bench_breaches(sim), row->rule);
}

/* RAM has one dot, at column 3 of row 10. */
static const struct {
	const char *name, *options, *instructions;
	int x, y, count;
} views[] = {
	{ "plain", "", "", 3, 10, 1 },
	{ "sgs", "", "05", 108, 10, 1 },
	{ "cms", "", "06", 3, 69, 1 },
	{ "mirrored_glass", "mirror_x mirror_y", "07", 3, 10, 1 },
	{ "offset", "width=96 offset=2", "", 1, 10, 1 },
	{ "scrolled", "", "49 51", 3, 1, 1 },
	{ "scroll_wraps_at_80", "", "14 38 10 3B 49 14 49 10", 3, 18, 1 },
	{ "centred", "", "14 3B", 3, 26, 1 },
	{ "first_line_lowest", "", "14 3D", 3, 2, 1 },
	{ "fixed_lines", "", "4D 14 52", 3, 10, 1 },
	{ "double_height", "", "42", 3, 13, 2 },
	{ "reversed", "", "27", 0, 0, 112 * 80 - 1 },
	{ "line_cursor", "", "02 2A 35", 111, 7, 113 },
	{ "beyond_the_duty", "", "14 38 10 38", 0, 0, 0 },
	{ "display_off", "", "30", 0, 0, 0 },
	{ "amplifiers_off", "", "08", 0, 0, 0 },
	{ "asleep", "", "0E", 0, 0, 0 },
	{ "after_sleep", "", "0A 0C", 3, 10, 1 },
	{ "character_mode", "", "22", 0, 0, 0 },
};

TEST_TABLE(hd66728_model_shows, views)
{
	struct sim *sim = hd66728_lit(row->options);
	const u8 *dots;
	int count = 0;

	hd66728_send(sim, false, "A2 C3");
	hd66728_send(sim, true, "04");
	hd66728_send(sim, false, row->instructions);
	dots = bench_glass(sim);
	for (unsigned int i = 0; i < sim->width * sim->height; i++)
		count += dots[i];
	CHECK_EQ(count, row->count);
	CHECK_EQ(dots[row->y * sim->width + row->x], !!row->count);
	CHECK_STR(bench_breaches(sim), "");
}

TEST_CASE(hd66728_model_superimposes_text)
{
	struct sim *sim = hd66728_lit("standin");

	hd66728_send(sim, false, "A2 C7");
	hd66728_send(sim, true, "08");
	hd66728_send(sim, false, "80 D1");
	hd66728_send(sim, true, "2D");
	CHECK_STR(bench_text(sim, "text1"), "202D2020202020202020202020202020");
	CHECK_STR(bench_art(sim, 7, 11, 7, 1), "#......\n");
	hd66728_send(sim, false, "14 21");
	CHECK_STR(bench_art(sim, 7, 11, 4, 1), "####\n");
}

static const struct {
	const char *name;
	u64 width, wait;
	const char *rule;
} resets[] = {
	{ "in_time", SIM_MS, 20 * SIM_MS, "" },
	{ "too_short", SIM_MS - 1, 20 * SIM_MS, "tRES" },
	{ "not_waited_for", SIM_MS, 19900 * SIM_US, "busy" },
};

TEST_TABLE(hd66728_model_reset, resets)
{
	struct sim *sim = hd66728_lit("");

	hd66728_send(sim, false, "77 A0 C0");
	hd66728_send(sim, true, "5A");
	bench_set(sim, H_RESET, 1, 0);
	bench_wait(sim, row->width);
	bench_set(sim, H_RESET, 1, 1);
	CHECK_EQ(bench_state(sim, "on"), 0);
	CHECK_EQ(bench_get(sim, H_PORT0, 3), 0);
	bench_wait(sim, row->wait);
	hd66728_send(sim, false, "A0 C0");
	CHECK_STR(bench_breaches(sim), row->rule);
	if (!*row->rule)
		CHECK_STR(hd66728_receive(sim, true, 3) + 6, "5A");
}

TEST_CASE(hd66728_model_standby_loses_ram_and_registers)
{
	struct sim *sim = hd66728_lit("");
	const char *text = bench_text(sim, "text0");

	hd66728_send(sim, false, "75 09 03");
	bench_wait(sim, 10 * SIM_MS);
	hd66728_send(sim, false, "08");
	CHECK_EQ(bench_state(sim, "standby"), 0);
	CHECK_EQ(bench_state(sim, "ports"), 5);
	CHECK(strcmp(bench_text(sim, "text0"), text));
	CHECK(bench_state(sim, "unknown"));
	CHECK_STR(bench_breaches(sim), "");
	hd66728_send(sim, false, "23 34 0C");
	CHECK_STR(bench_breaches(sim), "unwritten");
}

TEST_CASE(hd66728_model_blames_no_host_for_an_upset)
{
	struct sim *sim = hd66728_lit("");

	bench_command(sim, "standby");
	hd66728_send(sim, false, "A0 C0 0C");
	CHECK_EQ(bench_state(sim, "refused"), 3);
	CHECK_EQ(bench_state(sim, "standby"), 1);
	CHECK_STR(bench_breaches(sim), "");
}

TEST_CASE(hd66728_model_sees_contrast_flicker)
{
	struct sim *sim = hd66728_lit("");

	hd66728_send(sim, false, "12");
	bench_command(sim, "watch");
	hd66728_send(sim, false, "14 12");
	CHECK_STR(bench_breaches(sim), "");
	hd66728_send(sim, false, "14 10 12");
	CHECK_STR(bench_breaches(sim), "flicker");
}

static const char *keys_after(struct sim *sim, unsigned int ms)
{
	bench_wait(sim, ms * SIM_MS);
	hd66728_send(sim, false, "00");
	return hd66728_receive(sim, false, 5);
}

TEST_CASE(hd66728_model_scans_keys_even_in_sleep)
{
	struct sim *sim = hd66728_start("");

	hd66728_send(sim, false, "0A");
	bench_command(sim, "press 0 1");
	bench_command(sim, "press 3 7 after=5");
	CHECK_STR(keys_after(sim, 2), "02 00 00 00 02");
	CHECK_STR(keys_after(sim, 5), "02 00 00 80 02");
	CHECK_EQ(bench_get(sim, H_IRQ, 1), 1);
	hd66728_send(sim, false, "6C");
	CHECK_EQ(bench_get(sim, H_IRQ, 1), 0);
	bench_command(sim, "release 0 1");
	bench_command(sim, "release 3 7");
	CHECK_STR(keys_after(sim, 2), "00 00 00 00 00");
	CHECK_EQ(bench_get(sim, H_IRQ, 1), 1);
	CHECK_STR(bench_breaches(sim), "");
}

TEST_CASE(hd66728_model_catches_a_key_read_with_no_dummy)
{
	struct sim *sim = hd66728_start("");

	hd66728_receive(sim, false, 4);
	CHECK_STR(bench_breaches(sim), "dummy");
}

TEST_CASE(hd66728_model_three_corners_show_the_fourth)
{
	struct sim *sim = hd66728_start("");

	bench_command(sim, "press 0 0");
	bench_command(sim, "press 0 4");
	bench_command(sim, "press 2 4");
	CHECK_STR(keys_after(sim, 2), "11 00 11 00 11");
}

TEST_CASE(hd66728_model_keys_bounce)
{
	struct sim *sim = hd66728_start("");
	unsigned int changes = 0;
	char last = '0';

	bench_command(sim, "press 0 0 bounce=20");
	for (int ms = 0; ms < 22; ms++) {
		char now = keys_after(sim, 1)[1];

		changes += now != last;
		last = now;
	}
	CHECK_GE(changes, 3);
	CHECK_EQ(last, '1');
}

TEST_CASE(hd66728_model_taps_follow_each_other)
{
	struct sim *sim = hd66728_start("");

	bench_command(sim, "tap 0 0 hold=10");
	bench_command(sim, "tap 1 0 hold=10");
	CHECK_STR(keys_after(sim, 5), "01 00 00 00 01");
	CHECK_STR(keys_after(sim, 25), "00 00 00 00 00");
	CHECK_STR(keys_after(sim, 25), "00 01 00 00 00");
}

static const struct {
	const char *name, *instructions, *press;
	bool rs, interrupts;
} wakes[] = {
	{ "standby_kst0", "6C 09", "press 0 5", false, true },
	{ "standby_kst1", "6C 09", "press 1 5", false, false },
	{ "standby_kst1_rs_high", "6C 09", "press 1 5", true, true },
	{ "standby_disabled", "68 09", "press 0 5", false, false },
	{ "key_standby_kst0", "6C 14 6C", "press 0 5", false, true },
	{ "key_standby_kst1", "6C 14 6C", "press 1 5", false, false },
	{ "sleep_kst3", "6C 0A", "press 3 5", false, true },
};

TEST_TABLE(hd66728_model_interrupts, wakes)
{
	struct sim *sim = hd66728_start("");

	bench_set(sim, H_RS, 1, row->rs);
	hd66728_send(sim, false, row->instructions);
	bench_command(sim, row->press);
	bench_wait(sim, 2 * SIM_MS);
	CHECK_EQ(bench_get(sim, H_IRQ, 1), !row->interrupts);
}
