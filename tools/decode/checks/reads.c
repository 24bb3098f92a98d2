// SPDX-License-Identifier: GPL-2.0-only
/* Compares the real chip's answers, on its data lines and on BUSY, with the model's. */
#include "internal.h"

static struct {
	u8 shift;		/* the last eight bits on the lines that a chip drives */

	/* The read under way. */
	bool waiting, known;
	unsigned int bits_to_come;
	u8 expected, doubted;	/* the bits on which the copies disagree */
	u32 levels;

	/* The access under way, if it began while the model was busy. */
	int64_t early, early_at;
	bool reported, busy_rose;

	/* The last read of RAM. The following read shows whether the chip carried it out. */
	int64_t last_early;
	u8 last_value;

	int64_t proven, proven_at, refuted;
	int64_t closest, closest_at;
	bool any_access;
	u64 agreed, differed, unknown, slow;
	u8 wrong_bits;
} reads = { .refuted = INT64_MAX };

static const char *read_name(u32 levels)
{
	return panel.chip->name_read ? panel.chip->name_read(levels) : NULL;
}

static bool is_status(u32 levels)
{
	return panel.chip->busy_flag && read_name(levels);
}

static void prove(int64_t time, int64_t early)
{
	if (early > reads.proven) {
		reads.proven = early;
		reads.proven_at = time;
	}
}

void reads_edge(u32 pin, u32 levels, bool is_latch)
{
	u32 lines = panel.bus.read_lines;
	unsigned int width = __builtin_popcount(lines);

	if (pin == panel.bus.busy)
		reads.busy_rose = !(levels & pin);
	if (pin & panel.bus.frames)
		reads_note_byte();
	if (!is_latch || !lines)
		return;
	reads.shift = reads.shift << width | (levels & lines) >> __builtin_ctz(lines);
	reads.bits_to_come -= reads.bits_to_come < width ? reads.bits_to_come : width;
}

/* Only a rise of BUSY proves a chip ready. A high level may not have fallen yet, or be unwired. */
void reads_busy(int64_t time, int64_t early, u32 levels)
{
	u32 busy_pin = panel.bus.busy & panel.captured & copies->out_driven;

	if (early > reads.early) {
		reads.early = early;
		reads.early_at = time;
	}
	if (is_status(levels))
		return;
	if (!reads.any_access || early > reads.closest) {
		reads.any_access = true;
		reads.closest = early;
		reads.closest_at = time;
	}

	if (early > 0 && busy_pin && reads.busy_rose) {
		prove(time, early);
	} else if (early > 0 && !reads.reported) {
		bool seen_busy = busy_pin & ~levels;

		suspect(time, seen_busy ? FOUND_SHORT_TIME : FOUND_EARLY, "busy", early,
			format_scratch("%s early%s", format_duration(early),
				       seen_busy ? ", with BUSY low" : ""));
		reads.reported = true;
	} else if (busy_pin & ~levels && !reads.reported) {
		suspect(time, FOUND_RULE, "busy", 0,
			"BUSY is low, though the model is ready");
		reads.reported = true;
	}
}

void reads_note_byte(void)
{
	if (!reads.waiting)
		reads.early = 0;
	reads.reported = false;
	reads.busy_rose = false;
}

/* Some models log a read as it begins. The real chip's eight bits are then still to come. */
void reads_begin(bool is_latch, u32 levels)
{
	reads.waiting = true;
	reads.bits_to_come = is_latch ? 0 : 8;
	reads.levels = levels;
	reads.expected = copies->log[0] & 0xff;
	reads.known = !(panel.bus.read_lines & ~panel.captured);
	reads.doubted = 0;
	for (struct sim *sim = copies; sim < copies + COPIES; sim++) {
		reads.known &= sim->log_length && sim->log[0] >> 8 == SIM_READ;
		reads.doubted |= sim->log[0] ^ copies->log[0];
	}
}

static bool compare(int64_t time, const char *name, u8 expected)
{
	u8 wrong = reads.shift ^ expected;

	if (!wrong) {
		reads.agreed++;
		return true;
	}
	suspect(time, FOUND_DIFFERENCE, name, wrong,
		format_scratch("%s%s: the chip gave %02X, the model %02X",
			       format_selects(reads.levels), name, reads.shift, expected));
	return false;
}

void reads_count_difference(u8 wrong_bits)
{
	reads.differed++;
	reads.wrong_bits |= wrong_bits;
}

void reads_forget_times(void)
{
	reads.any_access = false;
	reads.last_early = 0;
	reads.proven = 0;
	reads.refuted = INT64_MAX;
	reads.slow = 0;
}

/* The host reads the busy flag as the pulse ends, but the model set it as the pulse began. */
static void judge_status(int64_t time)
{
	u8 flag = panel.chip->busy_flag;
	u8 expected = (reads.expected & ~reads.doubted) | (reads.shift & reads.doubted);

	if (reads.early > 0)
		expected |= reads.shift & flag;
	if (compare(time, "status", expected) && reads.early > 0 && !(reads.shift & flag))
		prove(time, reads.early - (time - reads.early_at));
	reads.slow += !!(reads.shift & ~expected & flag);
}

/* A read returns what the previous read fetched, so a new and right byte proves that fetch. */
static void judge_ram(int64_t time)
{
	if (!compare(time, "read", reads.expected)) {
		if (reads.last_early > 0 && reads.last_early < reads.refuted)
			reads.refuted = reads.last_early;
	} else if (reads.shift != reads.last_value) {
		prove(time, reads.last_early);
	}
}

void reads_finish(int64_t time)
{
	const char *name;

	if (!reads.waiting || reads.bits_to_come)
		return;
	name = read_name(reads.levels);
	if (!(panel.bus.read_lines & ~panel.captured))
		listing_add_byte(time, name ? name : "read", format_selects(reads.levels),
				 reads.shift);

	if (reads.known && is_status(reads.levels))
		judge_status(time);
	else if (reads.known && !reads.doubted && !name)
		judge_ram(time);
	else if (!name)
		reads.unknown++;

	if (!name) {
		reads.last_early = reads.early;
		reads.last_value = reads.shift;
	}
	reads.waiting = false;
	reads.early = 0;
}

/* An early read that failed cancels the proof of any read that was earlier still. */
int64_t reads_proven_early(void)
{
	return reads.proven < reads.refuted ? reads.proven : 0;
}

u64 reads_differences(void)
{
	return reads.differed;
}

static void print_wrong_lines(void)
{
	u32 lines = panel.bus.read_lines, wrong = 0;
	unsigned int width = __builtin_popcount(lines);

	for (unsigned int bit = 0; bit < 8; bit++)
		if (reads.wrong_bits & BIT(bit))
			wrong |= BIT(__builtin_ctz(lines) + bit % width);
	if (wrong != lines)
		printf("They differ only on %s.\n", format_pins(wrong));
}

void reads_summary(void)
{
	if (reads.agreed || reads.differed || reads.unknown)
		printf("Reads: %llu agree with the model, %llu differ, %llu cannot be known.\n",
		       reads.agreed, reads.differed, reads.unknown);
	if (reads.differed)
		print_wrong_lines();
	if (reads.slow)
		printf("%llu status reads found the real chip busy after the model was ready.\n"
		       "It is slower than MODEL= says, or stuck.\n", reads.slow);
	if (reads_proven_early())
		printf("The real chip is faster than MODEL= says: it was ready %s sooner,\n"
		       "as its answer at %s s shows.\n", format_duration(reads.proven),
		       format_time(reads.proven_at));
}

void reads_busy_summary(void)
{
	/* A longer gap began before the capture, or means that the chip was never busy. */
	if (reads.any_access && reads.closest > -(int64_t)(100 * SIM_MS))
		printf("The closest access came %s %s the model's busy time ended, at %s s.\n",
		       format_duration(llabs(reads.closest)),
		       reads.closest > 0 ? "before" : "after", format_time(reads.closest_at));
}
