// SPDX-License-Identifier: GPL-2.0-only
/* Picks the reader for a file, and keeps the capture's channels and time. */
#include <ctype.h>
#include <math.h>

#include "formats.h"

void capture_open(struct capture *capture, const char *path, double rate)
{
	char *line;

	input_open(path);
	capture->rate = rate;
	capture->sample.time = INT64_MIN;
	line = input_line();
	if (!line)
		die("%s is empty", path);
	while (line && csv_take_comment(capture, line))
		line = input_line();

	if (line && line[strspn(line, " \t")] == '$')
		vcd_open(capture, line);
	else if (line && notation_recognises(line))
		notation_open(capture, line);
	else
		csv_open(capture, line);
}

void capture_add_channel(struct capture *capture, const char *name)
{
	capture->channels = allocated(reallocarray(capture->channels, capture->count + 1,
						   sizeof(*capture->channels)));
	capture->channels[capture->count++] = (struct channel){ allocated(strdup(name)) };
}

void capture_set_time(struct capture *capture, double ns)
{
	if (!(fabs(ns) < MAX_TIME))
		input_die("the time is out of range");
	if (llround(ns) < capture->sample.time)
		input_die("the time goes back, from %.9f s to %.9f s",
			  (double)capture->sample.time / NS_PER_SECOND, ns / NS_PER_SECOND);
	capture->sample.time = llround(ns);
}

double parse_rate(const char *text)
{
	static const char prefixes[] = "kmg";
	const char *prefix;
	char *unit;
	double rate = strtod(text, &unit);

	unit += strspn(unit, " ");
	prefix = *unit ? strchr(prefixes, tolower((u8)*unit)) : NULL;
	if (prefix) {
		rate *= pow(1000, prefix - prefixes + 1);
		unit++;
	}
	if (!strncasecmp(unit, "Hz", 2))
		unit += 2;
	return !unit[strspn(unit, " \t,;\"")] && rate >= 1 && rate <= 1e12 ? rate : 0;
}
