// SPDX-License-Identifier: GPL-2.0-only
/* CSV from Saleae's Logic or DSView (a row for each change) and sigrok (for each sample). */
#include <ctype.h>
#include <math.h>
#include <time.h>

#include "formats.h"

#define MAX_FIELDS	256
#define NO_COLUMN	(-1)
#define UTF8_NBSP	"\xc2\xa0"

static struct {
	char separator;
	char *fields[MAX_FIELDS];
	unsigned int count;
	bool row_waits;		/* the search for the header has read the first row */

	int time_column;
	double ns_per_unit;
	bool unit_is_guess;
	time_t first_second;
	u64 rows;

	char *sigrok_names;
	bool from_sigrok, sigrok_truncates;
} csv;

static const struct {
	const char *symbol, *word;
	double ns;
} units[] = {
	{ "s", "seconds", 1e9 }, { "ms", "milliseconds", 1e6 }, { "us", "microseconds", 1e3 },
	{ "µs", "microseconds", 1e3 }, { "ns", "nanoseconds", 1 }, { "ps", "picoseconds", 0.001 },
};

static char *trim(char *start, char *end)
{
	while (start < end &&
	       (isspace((u8)*start) || *start == '"' || !strncmp(start, UTF8_NBSP, 2)))
		start += (u8)*start > 0x7f ? 2 : 1;
	while (end > start && (isspace((u8)end[-1]) || end[-1] == '"' ||
			       (end - start > 1 && !strncmp(end - 2, UTF8_NBSP, 2))))
		end -= (u8)end[-1] > 0x7f ? 2 : 1;
	*end = '\0';
	return start;
}

/* Empty fields at the end of the line do not count. */
static void split(char *line)
{
	bool quoted = false, last = false;
	unsigned int count = 0;

	csv.count = 0;
	for (char *end = line; !last; end++) {
		quoted ^= *end == '"';
		last = !*end;
		if (!last && (quoted || *end != csv.separator))
			continue;
		if (count == MAX_FIELDS)
			input_die("more than %d columns", MAX_FIELDS);
		csv.fields[count] = trim(line, end);
		if (*csv.fields[count++])
			csv.count = count;
		line = end + 1;
	}
}

/* Picks the commonest separator. The comma loses a tie, since it may be a decimal comma. */
static char separator_of(const char *line)
{
	unsigned int most = 0;
	char best = ',';

	for (const char *candidate = ";\t|,"; *candidate; candidate++) {
		unsigned int count = 0;

		for (const char *c = line; *c; c++)
			count += *c == *candidate;
		if (count > most) {
			most = count;
			best = *candidate;
		}
	}
	return best;
}

static bool is_comment(const char *line)
{
	line += *line == '"';
	/* A spreadsheet's #N/A or #REF! stands where a time should. */
	if (*line == '#' && isupper((u8)line[1]) && strcspn(line, "/!?") < strcspn(line, " ,;\t"))
		return false;
	return *line == '#' || (line[0] == ';' && line[1] == ' ') || !strncmp(line, "META ", 5);
}

/* sigrok-cli also puts lines that begin with META before a VCD, when it converts a file. */
bool csv_take_comment(struct capture *capture, const char *line)
{
	const char *colon = strchr(line, ':');

	if (!is_comment(line))
		return false;
	/* DSView names its own library, libsigrok4DSL, and writes plain seconds. */
	if (strstr(line, "libsigrok") && !strstr(line, "libsigrok4DSL")) {
		csv.from_sigrok = true;
		csv.sigrok_truncates = strstr(line, "libsigrok 0.5.");
	} else if (colon && strstr(line, "Channels (")) {
		free(csv.sigrok_names);
		csv.sigrok_names = allocated(strdup(colon + 1));
	} else if (colon && !capture->rate &&
		   (strcasestr(line, "Samplerate") || strcasestr(line, "Sample rate"))) {
		capture->rate = parse_rate(colon + 1);
	}
	return true;
}

/* In a row of data, each field begins like a number or is an unknown level. */
static bool is_data_row(void)
{
	for (unsigned int i = 0; i < csv.count; i++) {
		const char *field = csv.fields[i];

		if (*field && !isdigit((u8)field[strspn(field, "+-.,")]) &&
		    (field[1] || !strchr("xXzZ", *field)))
			return false;
	}
	return csv.count > 1;
}

/* The nanoseconds in a unit of "Time [s]", "time_us" or "nanoseconds", or 0 if there is none. */
static double unit_of(const char *name)
{
	size_t length;

	if (!strcasecmp(name, "start_time"))
		return NS_PER_SECOND;
	if (!strncasecmp(name, "time", 4))
		name += strlen(strncasecmp(name, "timestamp", 9) ? "time" : "timestamp");
	name += strspn(name, " _[(/");
	length = strcspn(name, "])");
	for (size_t i = 0; i < ARRAY_SIZE(units); i++)
		if ((length == strlen(units[i].symbol) &&
		     !strncasecmp(name, units[i].symbol, length)) ||
		    !strncasecmp(name, units[i].word, strlen(units[i].word)))
			return units[i].ns;
	return 0;
}

static bool counts_samples(const char *name)
{
	return !strncasecmp(name, "sample", 6);
}

static bool is_time(const char *name)
{
	return !strncasecmp(name, "time", 4) || strcasestr(name, "seconds") ||
	       !strcasecmp(name, "start_time") || counts_samples(name);
}

/*
 * sigrok's unit is the largest of ms, us and ns that is no longer than a sample. Version 0.5
 * drops the fraction from each step, so that at 24 MHz its clock loses 1.6%.
 */
static double sigrok_unit(double rate)
{
	double per_second = 1;

	while (per_second < rate)
		per_second *= 1000;
	if (csv.sigrok_truncates)
		return NS_PER_SECOND / rate / floor(per_second / rate);
	return NS_PER_SECOND / per_second;
}

static void find_time(struct capture *capture)
{
	const char *name = NULL;

	csv.time_column = NO_COLUMN;
	for (unsigned int i = 0; i < capture->count && !name; i++) {
		if (is_time(capture->channels[i].name)) {
			name = capture->channels[i].name;
			csv.time_column = i;
			capture->channels[i].is_time = true;
		}
	}
	if (!name || counts_samples(name)) {
		if (!capture->rate)
			input_die("no column is headed \"Time [s]\": add one, or give %s",
				  "the sample rate, as in RATE=24MHz");
		csv.ns_per_unit = NS_PER_SECOND / capture->rate;
	} else if (csv.from_sigrok && capture->rate) {
		csv.ns_per_unit = sigrok_unit(capture->rate);
	} else {
		csv.unit_is_guess = !unit_of(name);
		csv.ns_per_unit = csv.unit_is_guess ? NS_PER_SECOND : unit_of(name);
	}
}

/* sigrok heads each column "logic", and names them in a comment. A nameless one gets a number. */
static void name_columns(struct capture *capture, unsigned int columns)
{
	char *names = csv.sigrok_names, number[16];
	unsigned int unnamed = 0;

	while (capture->count < columns)
		capture_add_channel(capture, "");
	for (unsigned int i = 0; i < capture->count; i++) {
		struct channel *channel = &capture->channels[i];
		char *name;

		if (*channel->name && strcmp(channel->name, "logic"))
			continue;
		name = strsep(&names, ",");
		snprintf(number, sizeof(number), "%u", unnamed++);
		free(channel->name);
		channel->name = allocated(strdup(name ? trim(name, name + strlen(name)) : number));
	}
}

/* Logic 2 can write ISO 8601. Times then count from the first row's second. */
static bool parse_date(const char *text, double *ns)
{
	struct tm date = {};
	const char *rest = strptime(text, "%Y-%m-%dT%H:%M:%S", &date);

	if (!rest)
		return false;
	if (!csv.first_second)
		csv.first_second = timegm(&date);
	*ns = (timegm(&date) - csv.first_second + (*rest == '.' ? strtod(rest, NULL) : 0)) *
	      NS_PER_SECOND;
	return true;
}

static double parse_time(char *text)
{
	char *comma = strchr(text, ','), *end;
	double value;

	if (comma && !strchr(text, '.'))
		*comma = '.';
	value = strtod(text, &end);
	if (end == text || *end) {
		if (!parse_date(text, &value))
			input_die("'%.40s' is not a time", text);
		return value;
	}
	if (value != floor(value))
		csv.unit_is_guess = false;
	if (csv.unit_is_guess && value)
		input_die("the time '%.40s' has no unit: head its column %s", text,
			  "\"Time [s]\" or \"Time [ns]\"");
	return value * csv.ns_per_unit;
}

/* Logic leaves the digital columns of an analogue sample empty, and writes X in a gap. */
static char parse_level(const struct channel *channel, const char *text)
{
	if (!*text)
		return 'x';
	if (strchr("01xXzZ", *text) &&
	    (!text[1] || (strchr(".,", text[1]) && !text[2 + strspn(text + 2, "0")])))
		return *text;
	input_die("channel '%s' is '%.40s', and a level is 0 or 1", channel->name, text);
}

static bool read_row(void)
{
	char *line;

	if (csv.row_waits) {
		csv.row_waits = false;
		return true;
	}
	while ((line = input_line())) {
		if (is_comment(line))
			continue;
		split(line);
		if (csv.count)
			return true;
	}
	return false;
}

unsigned int csv_read_row(char ***fields)
{
	*fields = csv.fields;
	return read_row() ? csv.count : 0;
}

void csv_take_time(struct capture *capture, char *field)
{
	capture_set_time(capture, parse_time(field));
}

static bool csv_next(struct capture *capture)
{
	unsigned int needed = csv.time_column + 1;

	if (!read_row())
		return false;
	for (unsigned int i = needed; i < capture->count; i++)
		if (capture->channels[i].pins)
			needed = i + 1;
	if (csv.count < needed && input_cut_short()) {
		fprintf(stderr, "warning: the last row is cut short, and is left out\n");
		return false;
	}
	if (csv.count < needed || csv.count > capture->count)
		input_die("the row has %u columns, and the header %u", csv.count, capture->count);

	if (csv.time_column == NO_COLUMN)
		capture_set_time(capture, csv.rows * csv.ns_per_unit);
	else
		csv_take_time(capture, csv.fields[csv.time_column]);
	/* This happens when sigrok converts from a format that gives the rate late. */
	if (csv.from_sigrok && csv.rows && csv.time_column != NO_COLUMN && !capture->sample.time)
		input_die("sigrok has written every time as 0: export without time=true");
	for (unsigned int i = 0; i < needed; i++) {
		const struct channel *channel = &capture->channels[i];

		if (channel->pins)
			capture_set(capture, channel, parse_level(channel, csv.fields[i]));
	}
	csv.rows++;
	return true;
}

static bool is_level(const char *field)
{
	return !strcmp(field, "0") || !strcmp(field, "1");
}

static bool any_field(bool (*is)(const char *field))
{
	for (unsigned int i = 0; i < csv.count; i++)
		if (is(csv.fields[i]))
			return true;
	return false;
}

/*
 * The header is the last line of several columns before the first row of numbers. But once a
 * line names the time, a later row of units, or a row with a note or a bad cell, is no header.
 */
void csv_open(struct capture *capture, char *line)
{
	bool timed = false;

	for (; line; line = input_line()) {
		if (csv_take_comment(capture, line))
			continue;
		csv.separator = separator_of(line);
		split(line);
		if (is_data_row() || (timed && !any_field(is_time) && any_field(is_level)))
			break;
		if (csv.count < 2 || (timed && !any_field(is_time)))
			continue;
		timed = any_field(is_time);
		while (capture->count)
			free(capture->channels[--capture->count].name);
		for (unsigned int i = 0; i < csv.count; i++)
			capture_add_channel(capture, csv.fields[i]);
		if (spi_table_open(capture)) {
			find_time(capture);
			return;
		}
	}
	if (!line && (timed || !notation_objection()))
		input_die("found no rows of levels: this is not VCD, CSV or a listing of bytes");
	/* Bytes in the style of C, with no header, would pass for a row of numbers. */
	if (!line || (!capture->count && !strncasecmp(csv.fields[0], "0x", 2)))
		input_die("found no rows of levels, and no listing of bytes.\n%s",
			  notation_objection());

	name_columns(capture, capture->count ? capture->count : csv.count);
	find_time(capture);
	csv.row_waits = true;
	capture->next = csv_next;
}
