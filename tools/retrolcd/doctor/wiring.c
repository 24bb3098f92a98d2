// SPDX-License-Identifier: GPL-2.0-only
/* Interprets the HD61202 driver's wiring experiment. See drivers/hd61202/wiring.c. */
#include "doctor.h"

#define DATA_LINES 8
#define COLUMNS 64
#define COLUMN_BITS 6
#define MAX_BYTES 256

#define STATUS_BUSY 0x80
#define STATUS_OFF 0x20
#define STATUS_RESET 0x10

struct bytes {
	unsigned int count;
	uint8_t at[MAX_BYTES];
};

struct results {
	const struct panel *panel;
	unsigned int chip;
	struct bytes written, echo, status, counter, own, shared;
};

static void parse(struct bytes *bytes, const char *text, const char *key)
{
	char *next = lookup(text, key), *start;

	for (bytes->count = 0; next && bytes->count < MAX_BYTES; bytes->count++) {
		start = next;
		bytes->at[bytes->count] = strtoul(start, &next, 16);
		if (next == start)
			break;
	}
}

static bool parse_chip(struct results *results, const char *text, unsigned int chip)
{
	results->chip = chip;
	parse(&results->echo, text, format("chip%u.echo ", chip));
	parse(&results->status, text, format("chip%u.status ", chip));
	parse(&results->counter, text, format("chip%u.counter ", chip));
	parse(&results->own, text, format("chip%u.own ", chip));
	parse(&results->shared, text, format("chip%u.shared ", chip));
	return results->echo.count == COLUMNS;
}

static const char *data_line(const struct results *results, unsigned int line)
{
	return format("D%u%s", line, pin_description(results->panel, "data-gpios", line));
}

/* The levels of one data line in the page's 64 bytes, as the bits of one number. */
static uint64_t trace(const struct bytes *bytes, unsigned int line)
{
	uint64_t levels = 0;

	for (unsigned int i = 0; i < COLUMNS; i++)
		levels = levels << 1 | (bytes->at[i] >> line & 1);
	return levels;
}

static bool echoes(const struct results *results)
{
	return memcmp(results->echo.at, results->echo.at + 1, COLUMNS - 1);
}

/* Returns false if the chip gives no status either. */
static bool explain_no_echo(const struct results *results)
{
	uint8_t off = results->status.at[0], on = results->status.at[1];
	const struct panel *panel = results->panel;

	if ((off & ~(STATUS_BUSY | STATUS_OFF)) == STATUS_RESET)
		report_problem("RST%s is stuck low: the chips say that they are in reset\n%s",
			       pin_description(panel, "reset-gpios", 0),
			       "RST needs 3.5 V, which is more than a 3.3 V GPIO gives.");
	else if (off == STATUS_OFF && !on)
		report_problem("D/I%s is stuck low: the chips take commands but no data",
			       pin_description(panel, "rs-gpios", 0));
	else if ((off & ~STATUS_OFF) == STATUS_BUSY)
		report_problem("chip %u stays busy\nThe module's own clock has stopped.",
			       results->chip + 1);
	else
		return false;
	return true;
}

/* Returns whether every line carried what was written. */
static bool check_echo(const struct results *results)
{
	unsigned int explained = 0;

	for (unsigned int line = 0; line < DATA_LINES; line++) {
		uint64_t levels = trace(&results->echo, line);

		if (!levels || !~levels) {
			report_problem("%s is stuck %s, or not connected", data_line(results, line),
				       levels ? "high" : "low");
			continue;
		}
		for (unsigned int other = line + 1; other < DATA_LINES; other++) {
			if (trace(&results->echo, other) != levels || explained >> other & 1)
				continue;
			report_problem("%s and %s are shorted", data_line(results, line),
				       data_line(results, other));
			explained |= 1 << line | 1 << other;
		}
		if (!(explained >> line & 1) && levels != trace(&results->written, line))
			report_problem("%s reads back wrongly\n%s", data_line(results, line),
				       "Look for a loose wire, or a short to a control line.");
	}
	return !memcmp(results->echo.at, results->written.at, COLUMNS);
}

static bool check_select(const struct results *results)
{
	const uint8_t *own = results->own.at;

	if (own[1] == own[0] && own[2] == own[0])
		return true;
	/* The faulty line cannot be named: while two chips drive the bus, either may win. */
	report_problem("several chips answer at once\n%s\n%s",
		       "A select line is stuck or shorted, or the select scheme is wrong.",
		       host_is_pi() ?
		       "With a line for each chip, try adding or removing cs_low." :
		       "With a line for each chip, try the other polarity in cs-gpios.");
	return false;
}

/* With two chips, the wrong polarity still selects one at a time, but never both. */
static void check_polarity(const struct results *results)
{
	const struct bytes *shared = &results->shared;

	if (shared->count == 2 && shared->at[0] != shared->at[1])
		report_problem("a byte for all chips reaches none: %s\n%s",
			       "the selects have the other polarity",
			       host_is_pi() ?
			       "Add cs_low to the overlay's line, or remove it if it is there." :
			       "Change the flags of cs-gpios to the other polarity.");
}

/* Each column holds a byte that marks it. Returns the mark after @command, or -1 for none. */
static int column_after(const struct results *results, uint8_t command)
{
	for (unsigned int i = 0; i + 2 < results->counter.count; i += 3) {
		const uint8_t *trial = &results->counter.at[i];

		if (trial[0] == command)
			return trial[1] == trial[2] ? trial[1] : -1;
	}
	return -1;
}

/*
 * Finds the chip's pin at the end of each line. D6 alone is the instruction "set column 0", so the
 * line that sets a column by itself goes to D6. Sent together with that line, a line on D0 to D5
 * adds its pin's weight to the column. The line on D7 makes another instruction.
 */
static bool find_pins(const struct results *results, unsigned int pins[DATA_LINES])
{
	unsigned int column_line = 0, found = 0;
	int origin;

	while ((origin = column_after(results, 1 << column_line)) < 0)
		if (++column_line == DATA_LINES)
			return false;
	for (unsigned int line = 0; line < DATA_LINES; line++) {
		int mark = column_after(results, 1 << column_line | 1 << line);
		unsigned int weight = (unsigned int)(mark - origin) % COLUMNS;

		if (line == column_line)
			pins[line] = COLUMN_BITS;
		else if (mark < 0)
			pins[line] = COLUMN_BITS + 1;
		else if (__builtin_popcount(weight) == 1)
			pins[line] = __builtin_ctz(weight);
		else
			return false;
		found |= 1 << pins[line];
	}
	return found == (1 << DATA_LINES) - 1;
}

static void check_order(const struct results *results)
{
	const uint8_t *first_trial = results->counter.at;
	unsigned int pins[DATA_LINES];

	if (find_pins(results, pins)) {
		for (unsigned int line = 0; line < DATA_LINES; line++)
			if (pins[pins[line]] != line)
				report_problem("the wire for %s goes to the module's D%u",
					       data_line(results, line), pins[line]);
			else if (pins[line] > line)
				report_problem("%s and %s are swapped", data_line(results, line),
					       data_line(results, pins[line]));
	} else if ((first_trial[1] + 3) % COLUMNS == first_trial[2]) {
		/* Two reads step the counter twice: the third step was the command, as data. */
		report_problem("D/I%s is stuck high: the chips take commands for data",
			       pin_description(results->panel, "rs-gpios", 0));
	} else {
		report_problem("chip %u stores data, but does not obey commands\n%s",
			       results->chip + 1, "Check the order of D0 to D7, and D/I.");
	}
}

static void explain_silence(const struct panel *panel, unsigned int silent, unsigned int chips)
{
	if (silent == (1U << chips) - 1) {
		report_problem("no chip answers\nCheck the supply, E%s, R/W%s, D/I and CS.",
			       pin_description(panel, "enable-gpios", 0),
			       pin_description(panel, "rw-gpios", 0));
		return;
	}
	for (unsigned int chip = 0; chip < chips; chip++)
		if (silent >> chip & 1)
			report_problem("chip %u does not answer\nCheck its select line%s.",
				       chip + 1,
				       exists("%s/of_node/hit,cs-codes", panel->sysfs) ? "s" :
				       pin_description(panel, "cs-gpios", chip));
}

void doctor_check_wiring(const struct panel *panel)
{
	const char *text = read_text("%s", panel_debugfs_path(panel, "wiring"));
	unsigned int before = report_problem_count(), silent = 0, chip;
	struct results results = { .panel = panel };

	if (!text) {
		report_problem("the wiring test did not run: %s", debugfs_advice(errno));
		return;
	}
	parse(&results.written, text, "written ");
	for (chip = 0; parse_chip(&results, text, chip); chip++) {
		if (!echoes(&results))
			silent |= !explain_no_echo(&results) << chip;
		else if (check_echo(&results) && check_select(&results))
			check_order(&results);
	}
	explain_silence(panel, silent, chip);
	/* A faulty wire spoils the shared byte too. */
	for (unsigned int i = 0; i < chip && report_problem_count() == before; i++)
		if (parse_chip(&results, text, i))
			check_polarity(&results);
	if (report_problem_count() == before)
		report_ok("the wiring test passed on %u chip%s", chip, chip == 1 ? "" : "s");
	report_note("this test cannot see swapped selects (see 'retrolcd pattern chips'),\n%s",
		    "contrast, the backlight, RST stuck high or a fault that comes and goes");
	if (report_problem_count() == before)
		doctor_advise_clock(text, chip);
}
