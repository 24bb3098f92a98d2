// SPDX-License-Identifier: GPL-2.0-only
/* Lists each byte that the model takes, and passes each event on to the checks that need it. */
#include "internal.h"

static u64 bytes_by_kind[SIM_READ + 1], all_bytes, harmless_bytes;
static bool wiring_is_wrong, wiring_is_doubtful;

static void forget_chatter(void)
{
	timing_forget_tightest();
	reads_forget_times();
	wiring_forget();
	codes_forget();
}

void checks_init(void)
{
	for (struct sim *sim = copies; sim < copies + COPIES; sim++)
		sim->judge = &timing_judge;
	suspects_init(forget_chatter);
}

void checks_start(void)
{
	copies_clear_logs();
	timing_forget_edge();
	timing_start();
}

void checks_note_sample(u32 levels)
{
	wiring_note_levels(levels);
}

void checks_before_edge(u32 pin, u32 levels, bool is_latch)
{
	reads_edge(pin, levels, is_latch);
	codes_note_edge(pin, levels, is_latch);
	if (is_latch)
		wiring_note_latch(levels);
}

static bool is_harmless(const struct sim_breach *breach)
{
	return panel.chip->harmless_rule && !strcmp(breach->rule, panel.chip->harmless_rule);
}

static void take_byte(int64_t time, u32 levels, bool is_latch)
{
	enum sim_byte_kind kind = copies->log[0] >> 8;
	const char *selects = format_selects(levels), *name;
	bool harmless = copies->breach_count && is_harmless(copies->breaches);
	u8 value = copies->log[0];

	bytes_by_kind[kind]++;
	all_bytes++;
	if (harmless) {
		listing_add(time, "command  %s%02X  %s", selects, value, copies->breaches->detail);
		harmless_bytes++;
	} else if (kind == SIM_READ) {
		reads_begin(is_latch, levels);
	} else if (kind == SIM_COMMAND) {
		name = panel.chip->name_command(copies, value);
		listing_add(time, "command  %s%02X  %s", selects, value,
			    name ? name : "no such command");
	} else if (kind == SIM_FRAMING) {
		listing_add(time, "frame    %s%02X  %s", selects, value,
			    panel.chip->name_framing(value));
	} else {
		listing_add_byte(time, "data", selects, value);
	}
	if (!harmless)
		codes_note_byte(kind, value);
	reads_note_byte();
	suspects_note_byte();
}

void checks_after_edge(int64_t time, u32 levels, bool is_latch)
{
	int64_t early;

	if (timing_busy(&early))
		reads_busy(time, early, levels);
	if (copies->log_length)
		take_byte(time, levels, is_latch);
	reads_finish(time);
	checks_collect(time);
}

static bool all_copies_broke(const char *rule)
{
	for (struct sim *sim = copies + 1; sim < copies + COPIES; sim++) {
		unsigned int i = 0;

		while (i < sim->breach_count && strcmp(sim->breaches[i].rule, rule))
			i++;
		if (i == sim->breach_count)
			return false;
	}
	return true;
}

void checks_collect(int64_t time)
{
	timing_report(time);
	for (unsigned int i = 0; i < copies->breach_count; i++) {
		const struct sim_breach *breach = &copies->breaches[i];

		/* An analyser cannot see which side drives a line, so contention is a guess. */
		if (strcmp(breach->rule, "contention") && !is_harmless(breach) &&
		    all_copies_broke(breach->rule))
			suspect(time, FOUND_RULE, breach->rule, 0, breach->detail);
	}
	copies_clear_logs();
	timing_forget_edge();
}

void checks_note_start_up(int64_t time)
{
	if (!panel.from_bytes)
		suspects_note_chatter(time);
}

void checks_note_power_off(int64_t time)
{
	suspects_note_power_off(time);
}

void checks_note_glitch(int64_t time)
{
	suspects_note_glitch(time);
}

u64 checks_bytes(void)
{
	return all_bytes;
}

void checks_flush(void)
{
	listing_flush(verdict_judge);
}

void checks_print_timing(void)
{
	if (panel.from_bytes)
		printf("\nTiming is not judged: the capture has bytes, and no edges.\n");
	timing_summary();
	reads_busy_summary();
}

void checks_print_bytes(void)
{
	printf("Bytes: %llu commands, %llu data, %llu read", bytes_by_kind[SIM_COMMAND],
	       bytes_by_kind[SIM_DATA] + bytes_by_kind[SIM_DATA_SAME], bytes_by_kind[SIM_READ]);
	if (bytes_by_kind[SIM_FRAMING])
		printf(", %llu framing", bytes_by_kind[SIM_FRAMING]);
	printf(".\n");
	if (harmless_bytes)
		printf("Note: %llu of the commands are not in the datasheet, but do no harm.\n",
		       harmless_bytes);
	reads_summary();
}

/* Each of the first four faults garbles everything, and would mislead the later checks. */
bool checks_print_wiring(void)
{
	bool stuck;

	wiring_is_wrong = wiring_print_crossed_strobe() || wiring_print_wrong_interface() ||
			  wiring_print_tied_selects() || codes_print_reversed();
	if (wiring_is_wrong)
		return true;

	stuck = wiring_print_stuck(all_bytes);
	wiring_is_doubtful = wiring_print_shorted() || stuck || codes_print_crossed();
	wiring_is_wrong = codes_print_wrong_address();
	return wiring_is_wrong;
}

bool checks_print_verdict(void)
{
	if (verdict_summary() || !all_bytes || wiring_is_wrong)
		return false;
	if (wiring_is_doubtful)
		printf("\nThe bytes that arrived break no rule, but the wiring may be at fault.\n");
	else
		printf("\nNo rule is broken%s.\n", panel.from_bytes ? ", timing aside" : "");
	return !reads_differences();
}
