// SPDX-License-Identifier: GPL-2.0-only
/* The uPD7225 model against the datasheet's examples, other people's programs and its own rules. */
#include "bench.h"

enum { SCK, SI, CD, BUSY, RESET, CS0, CS1 };

#define IDLE		(BIT(SCK) | BIT(RESET) | 0xf << CS0)
#define CLOCK_NS	20000	/* at the default 50 kHz */
#define START		"[ c40 c30 c14 c18 c20 c00 c11 ] "

/* The host's waits, in nanoseconds. */
enum wait { LOW, HIGH, SI_SETUP, CD_SETUP, AFTER_SELECT, AFTER_BYTE, REST, WAITS };

static const u64 leisurely[WAITS] = { 2000, 2000, 1000, 30000, 1200000, 1200000, 1000000 };

/* Each wait is at its limit. SCK's high and low times have a test of their own. */
static const u64 tight[2][WAITS] = {
	{ 400, 500, 100, 9000, 1500 + 44 * CLOCK_NS, 3000 + 44 * CLOCK_NS, 48 * CLOCK_NS },
	{ 1800, 2200, 1000, 18000, 5000 + 44 * CLOCK_NS, 5000 + 44 * CLOCK_NS, 48 * CLOCK_NS },
};

static struct sim *sim;
static u64 waits[WAITS];

static void set(unsigned int pin, bool level, u64 then_wait)
{
	bench_set(sim, pin, 1, level);
	bench_wait(sim, then_wait);
}

static void start(const char *options)
{
	sim = bench_start(&sim_upd7225, options, IDLE);
	memcpy(waits, leisurely, sizeof(waits));
	set(RESET, 0, 12 * CLOCK_NS);
	set(RESET, 1, 0);
}

/* Returns at the last rising edge of SCK. C/D changes exactly one set-up time before that edge. */
static void shift(u8 byte, unsigned int bits, bool command)
{
	u64 cycle = waits[LOW] + waits[HIGH], first = sim->now;
	u64 cd_at = first + (bits - 1) * cycle + waits[LOW] - waits[CD_SETUP];

	if (cd_at < first) {
		set(CD, command, first - cd_at);
		first = sim->now;
	}
	for (unsigned int bit = 0; bit < bits; bit++) {
		u64 rise = first + bit * cycle + waits[LOW];
		const u64 times[] = { rise - waits[LOW], rise - waits[SI_SETUP], rise };
		const bool levels[] = { 0, byte << bit & 0x80, 1 };

		for (unsigned int edge = 0; edge < 3; edge++) {
			if (cd_at <= times[edge]) {
				sim_advance(sim, cd_at);
				set(CD, command, 0);
			}
			sim_advance(sim, times[edge]);
			set(edge == 1 ? SI : SCK, levels[edge], 0);
		}
	}
}

/* "[" and "]" assert and release CS0, "{" and "}" CS1. "c20" is a command and "d20" is data. */
static void play(const char *script)
{
	for (; *script; script++) {
		if (strchr("[{", *script)) {
			set(*script == '[' ? CS0 : CS1, 0, waits[AFTER_SELECT]);
		} else if (strchr("]}", *script)) {
			set(*script == ']' ? CS0 : CS1, 1, waits[REST]);
		} else if (*script != ' ') {
			shift(strtoul(script + 1, NULL, 16), 8, *script == 'c');
			bench_wait(sim, waits[AFTER_BYTE]);
			script += 2;
		}
	}
}

/*
 * The programs' origins: NEC's application note IEA-1254A; the library
 * fryktoria/upd7225 for an Eclipse 7 transmitter; ke0ff/RDU_IC900 for an Icom IC-900.
 */
#define NEC_NOTE	"[ c42 c15 c20 c11 cE0 dC3 dC5 dCE dB5 dB2 dB2 dB7 dC4 ] "
#define ECLIPSE		"[ c40 c31 c18 c14 c20 c00 c11 ] [ c1A ] "			\
			"[ cF2 d64 d26 ] [ cEE dE4 d21 ] [ cEA dE0 d00 ] [ cE6 dE0 d0F ] "	\
			"[ cE2 c98 cE3 c90 cE2 cB6 cE3 cB3 ] [ cE0 c98 cE1 c90 cE0 cB3 cE1 cBE ] " \
			"[ cE0 cB8 ] [ cF6 cB1 ] [ cF6 cA1 ] "
#define ICOM		"[ c49 c20 c00 ] [ cE9 cD4 c15 d00 d02 d05 d06 d04 d01 cD4 ] [ c11 c1B ] "

static const struct {
	const char *name, *options, *script, *key, *value;
} programs[] = {
	{ "nec_note_ram", "", NEC_NOTE, "latch", "0E104E1286614A524C324C3200701878" },
	{ "nec_note_reads_d7225nec", "digit_segments=14", NEC_NOTE, "digits",
	  "120F 0007 00DB 00DB 00ED 2136 00F9 0039" },
	{ "nec_note_misplaces_its_point", "digit_segments=14 digits=4", NEC_NOTE "[ cEC cB8 ]",
	  "digits", "20ED 2136 00F9 0039" },
	{ "nec_note_corrected", "digit_segments=14 digits=4", NEC_NOTE "[ cEE cB8 ]", "digits",
	  "80ED 2136 00F9 0039" },
	{ "eclipse_ram", "", ECLIPSE, "latch", "BE63000EF00E004E1246621000000000" },
	{ "eclipse_reads_42_percent", "digits=2", ECLIPSE, "digits", "0066 805B" },
	{ "eclipse_blink_ram", "", ECLIPSE, "blink", "00000000000000000000001000000000" },
	{ "eclipse_blinks_slowly", "", ECLIPSE, "blinking", "slow" },
	{ "eclipse_stops_the_blink", "", ECLIPSE "[ cF6 c8E ]", "blink",
	  "00000000000000000000000000000000" },
	{ "eclipse_clears_the_symbol", "", ECLIPSE "[ cF6 c9E ]", "latch",
	  "BE63000EF00E004E1246620000000000" },
	{ "icom_ram", "commons=3", ICOM, "latch", "00000000043531722712733213004000" },
	{ "icom_blinks_fast", "commons=3", ICOM, "blinking", "fast" },
	{ "static_six", "commons=1 digits=1", START "[ c44 d0D d07 ]", "digits", "007D" },
	{ "half_duty_six", "commons=2 digits=1", START "[ c5C dF5 ]", "digits", "007D" },
	{ "third_duty_six", "commons=3 digits=1", START "[ c48 dFE ]", "digits", "807D" },
	{ "third_duty_half_bias", "commons=3 bias=2 digits=1", START "[ c58 dFE ]", "digits",
	  "807D" },
	{ "third_duty_decoded_six", "commons=3 digits=1", START "[ c48 c15 d06 cE0 cB4 ]", "digits",
	  "807D" },
	{ "quarter_duty_six", "digits=1", START "[ dFD ]", "digits", "807D" },
	{ "quarter_duty_decoded_six", "digits=1", START "[ c15 d06 cE0 cB8 ]", "digits", "807D" },
	{ "third_duty_byte_clears_a_bit", "commons=3", START "[ c48 cE2 cD7 cE0 dFF ]", "latch",
	  "77300000000000000000000000000000" },
	{ "pointer_wraps_within_a_byte", "", START "[ cFF d21 ]", "latch",
	  "20000000000000000000000000000001" },
	{ "select_zeroes_the_pointer", "", START "[ cE8 ] [ cD5 ]", "latch",
	  "50000000000000000000000000000000" },
	{ "clear_zeroes_the_pointer", "", START "[ cE8 c00 ]", "pointer", "0" },
	{ "nothing_shows_while_selected", "digits=1", START "[ dFF", "digits", "0000" },
	{ "pause_holds_the_latch", "digits=1", START "[ dFF c38 ]", "digits", "0000" },
	{ "pause_keeps_the_pointer_once", "", START "[ cD1 c38 ] [ cD2 cD3 ] [ cD4 ]", "latch",
	  "42300000000000000000000000000000" },
	{ "display_off_keeps_the_latch", "digits=1", START "[ c10 dFF ] [ c11", "digits", "807F" },
	{ "display_off_blanks", "digits=1", START "[ dFF c10 ]", "digits", "0000" },
	{ "wrong_duty_is_a_mess", "digits=1", START "[ c48 ]", "digits", "004D" },
	{ "second_chip", "chips=2", START "{ c20 cD9 }", "latch",
	  "00000000000000000000000000000000 90000000000000000000000000000000" },
};

TEST_TABLE(upd7225_model_program, programs)
{
	start(row->options);
	/* Long enough for a synchronized transfer. */
	waits[REST] += 128 * CLOCK_NS;
	play(row->script);
	CHECK_STR(bench_text(sim, row->key), row->value);
	CHECK_STR(bench_breaches(sim), "");
}

TEST_CASE(upd7225_model_both_seven_segment_decoders_agree)
{
	static const u8 shapes[] = {
		0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07,
		0x7f, 0x6f, 0x40, 0x79, 0x39, 0x48, 0x5c, 0x00,
	};

	for (unsigned int commons = 3; commons <= 4; commons++) {
		start(test_format("commons=%u digits=1", commons));
		play(commons == 3 ? "[ c48 c15 c11 ]" : "[ c15 c11 ]");
		for (unsigned int input = 0; input < 16; input++) {
			play(test_format("[ d%02X ]", input));
			CHECK_STR(bench_text(sim, "digits"), test_format("%04X", shapes[input]));
		}
	}
}

static const struct {
	const char *name, *script, *rule;
} misuses[] = {
	{ "unlisted_command", "[ c12 ]", "command" },
	{ "quarter_duty_half_bias", "[ c50 ]", "bias" },
	{ "half_duty_third_bias", "[ c4C ]", "bias" },
	{ "decoder_at_half_duty", "[ c5C c15 d01 ]", "decoder" },
	{ "fourteen_segments_at_third_duty", "[ c48 c15 dC1 ]", "decoder" },
	{ "decoder_input_below_the_table", "[ c15 d9F ]", "decoder" },
	{ "decoder_input_above_the_table", "[ c15 dE0 ]", "decoder" },
	{ "decoder_input_struck_out", "[ c15 dA1 ]", "decoder" },
	{ "two_chips_at_once", "[ {", "two-selected" },
	{ "short_rest_when_synchronized", "[ c31 ] [ c11", "busy" },
};

TEST_TABLE(upd7225_model_catches, misuses)
{
	start("chips=2");
	play(row->script);
	CHECK_STR(bench_breaches(sim), row->rule);
}

static const struct {
	const char *name;
	enum wait shorter;
	const char *rule;
} limits[] = {
	{ "sck_low", LOW, "sck-low" },
	{ "sck_cycle", HIGH, "sck-cycle" },
	{ "si_setup", SI_SETUP, "si-setup" },
	{ "cd_setup", CD_SETUP, "cd-setup" },
	{ "busy_after_select", AFTER_SELECT, "busy" },
	{ "busy_after_byte", AFTER_BYTE, "busy" },
	{ "rest", REST, "busy" },
};

TEST_TABLE(upd7225_model_catches_one_nanosecond, limits)
{
	for (unsigned int variant = 0; variant < 4; variant++) {
		bool low_voltage = variant & 2, too_short = variant & 1;

		test_context("variant %u", variant);
		start(low_voltage ? "low_voltage" : "");
		memcpy(waits, tight[low_voltage], sizeof(waits));
		/* At 5 V the wait for C/D would hide an early byte. */
		if (row->shorter > CD_SETUP)
			waits[CD_SETUP] = 0;
		waits[row->shorter] -= too_short;
		waits[HIGH] += row->shorter == LOW;
		set(CD, 1, SIM_MS);
		play(row->shorter > CD_SETUP ? "[ cD5 cDA ] [ cD5 ]" : "[ cD5 d5A cDA ]");
		CHECK_STR(bench_breaches(sim), too_short ? row->rule : "");
	}
}

static const struct {
	const char *name, *options;
	unsigned int bits, pin;
	u64 hold;
	const char *rule;
} holds[] = {
	{ "si", "", 1, SI, 200, "si-hold" },
	{ "si_low_voltage", "low_voltage", 1, SI, 1000, "si-hold" },
	{ "sck", "", 1, SCK, 400, "sck-high" },
	{ "sck_low_voltage", "low_voltage", 1, SCK, 1800, "sck-high" },
	{ "cd", "", 8, CD, 1000, "cd-hold" },
	{ "cs", "", 8, CS0, 1000, "cs-hold" },
};

TEST_TABLE(upd7225_model_catches_a_short_hold, holds)
{
	for (unsigned int too_short = 0; too_short < 2; too_short++) {
		start(row->options);
		play("[");
		shift(0xd5, row->bits, true);
		bench_wait(sim, row->hold - too_short);
		set(row->pin, !sim_level(sim, row->pin), 0);
		CHECK_STR(bench_breaches(sim), too_short ? row->rule : "");
	}
}

static const struct {
	const char *name, *before;
	unsigned int pin, clocks;
	const char *rule;
} pulses[] = {
	{ "reset", "", RESET, 12, "reset-width" },
	{ "select", "", CS0, 8, "cs-low" },
	{ "deselect", "[", CS0, 8, "cs-high" },
};

TEST_TABLE(upd7225_model_catches_a_short_pulse, pulses)
{
	for (unsigned int too_short = 0; too_short < 2; too_short++) {
		start("");
		play(row->before);
		set(row->pin, !sim_level(sim, row->pin), row->clocks * CLOCK_NS - too_short);
		set(row->pin, !sim_level(sim, row->pin), 0);
		CHECK_STR(bench_breaches(sim), too_short ? row->rule : "");
	}
}

TEST_CASE(upd7225_model_counts_a_reset_from_the_start_of_its_oscillator)
{
	for (unsigned int too_short = 0; too_short < 2; too_short++) {
		sim = bench_start(&sim_upd7225, "oscillator_us=5000", IDLE);
		bench_command(sim, "brownout");
		set(RESET, 0, 5 * SIM_MS + 12 * CLOCK_NS - too_short);
		set(RESET, 1, 0);
		CHECK_STR(bench_breaches(sim), too_short ? "reset-width" : "");
	}
}

TEST_CASE(upd7225_model_catches_bad_framing)
{
	start("");
	play("[");
	shift(0xd5, 7, true);
	play("]");
	set(SCK, 0, SIM_MS);
	play("[");
	CHECK_STR(bench_breaches(sim), "partial-byte sck-idle");
}

TEST_CASE(upd7225_model_loses_what_it_is_sent_while_busy)
{
	start("digits=1");
	play(START);
	waits[AFTER_SELECT] = 0;
	play("[ dFF ]");
	CHECK_STR(bench_text(sim, "digits"), "0000");
	CHECK_STR(bench_breaches(sim), "busy");
}

static void expect_busy(u64 delay, u64 length)
{
	bench_wait(sim, delay - 1);
	CHECK_EQ(bench_get(sim, BUSY, 1), 1);
	bench_wait(sim, 1);
	CHECK_EQ(bench_get(sim, BUSY, 1), 0);
	bench_wait(sim, length - 1);
	CHECK_EQ(bench_get(sim, BUSY, 1), 0);
	bench_wait(sim, 1);
	CHECK_EQ(bench_get(sim, BUSY, 1), 1);
}

TEST_CASE(upd7225_model_drives_busy_only_while_selected)
{
	start("");
	CHECK_EQ(sim->out_driven, 0);
	set(CS0, 0, 0);
	expect_busy(1500, 44 * CLOCK_NS);
	shift(0x1a, 8, true);
	expect_busy(3000, 57 * CLOCK_NS);
	set(RESET, 0, 0);
	CHECK_EQ(bench_get(sim, BUSY, 1), 0);
	play("]");
	CHECK_EQ(sim->out_driven, 0);
}

TEST_CASE(upd7225_model_reset_sets_registers_and_spoils_memory)
{
	start("");
	play(START "[ c5F c31 c15 c1B ]");
	set(RESET, 0, SIM_MS);
	set(RESET, 1, 0);
	CHECK_STR(bench_text(sim, "mode"), "40");
	CHECK_STR(bench_text(sim, "blinking"), "off");
	CHECK_EQ(bench_state(sim, "on") + bench_state(sim, "decoder"), 0);
	CHECK_EQ(bench_state(sim, "synchronized"), 0);
	CHECK_LE(strspn(bench_text(sim, "ram"), "0"), 31);
	CHECK_LE(strspn(bench_text(sim, "blink"), "0"), 31);
}

TEST_CASE(upd7225_model_blinks_at_both_rates)
{
	for (unsigned int fast = 0; fast < 2; fast++) {
		u64 half_period = (65536ULL >> fast) * CLOCK_NS;

		start("");
		play(test_format(START "[ cD3 cE0 cC1 c%02X ]", 0x1a + fast));
		sim_advance(sim, 100 * half_period);
		CHECK_STR(bench_art(sim, 0, 0, 1, 2), "#\n#\n");
		bench_wait(sim, half_period - 1);
		CHECK_STR(bench_art(sim, 0, 0, 1, 2), "#\n#\n");
		bench_wait(sim, 1);
		CHECK_STR(bench_art(sim, 0, 0, 1, 2), ".\n#\n");
	}
}

TEST_CASE(upd7225_model_synchronized_transfer_waits_for_the_drive_period)
{
	start("digits=1");
	play(START "[ c31 dFF");
	sim_advance(sim, 1000ULL * 128 * CLOCK_NS);
	set(CS0, 1, 128 * CLOCK_NS - 1);
	CHECK_STR(bench_text(sim, "digits"), "0000");
	bench_wait(sim, 1);
	CHECK_STR(bench_text(sim, "digits"), "807F");
}

TEST_CASE(upd7225_model_watch_sees_a_latch)
{
	start("");
	play(START);
	bench_command(sim, "watch");
	play("[ dFF");
	CHECK_STR(bench_breaches(sim), "");
	play("]");
	CHECK_STR(bench_breaches(sim), "flicker");
}

TEST_CASE(upd7225_model_stuck_and_absent_chips_take_nothing)
{
	start("digits=1");
	play(START);
	bench_command(sim, "stuck 1");
	play("[ dFF");
	CHECK_EQ(bench_get(sim, BUSY, 1), 0);
	play("]");
	bench_command(sim, "stuck 0");
	CHECK_STR(bench_text(sim, "digits"), "0000");
	bench_command(sim, "absent 1");
	play("[ dFF");
	CHECK_EQ(sim->out_driven, 0);
	CHECK_EQ(bench_state(sim, "data_bytes"), 0);
}
