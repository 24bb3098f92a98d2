// SPDX-License-Identifier: GPL-2.0-only
/* Turns the busy times that the HD61202 driver has measured into a value for clock_hz. */
#include "doctor.h"

#define NS_PER_S 1000000000ULL
/* By the datasheet, a byte keeps a chip busy for one to three periods. The driver waits three. */
#define FEWEST_PERIODS 1
/* Counting the measured time as two periods leaves a margin of 50% for an RC oscillator's drift. */
#define ASSUMED_PERIODS 2

/* The range of clock_hz that the driver accepts. */
#define MIN_CLOCK_HZ 50000
#define MAX_CLOCK_HZ 1000000
#define CLOCK_STEP_HZ 1000

/* For the slowest chip: a lower bound on its longest busy time, and an upper estimate. */
struct busy_time {
	unsigned int low_ns, high_ns;
};

static bool parse_slowest(const char *results, unsigned int chips, struct busy_time *slowest)
{
	*slowest = (struct busy_time){};
	for (unsigned int chip = 0; chip < chips; chip++) {
		const char *line = lookup(results, format("chip%u.busy_ns ", chip));
		struct busy_time time;

		if (!line || sscanf(line, "%u %u", &time.low_ns, &time.high_ns) != 2)
			return false;
		if (time.low_ns > slowest->low_ns)
			slowest->low_ns = time.low_ns;
		if (time.high_ns > slowest->high_ns)
			slowest->high_ns = time.high_ns;
	}
	return slowest->high_ns;
}

/* The rate at which @periods clock periods last @busy_ns, rounded down. */
static unsigned int clock_hz(unsigned int busy_ns, unsigned int periods)
{
	uint64_t hz = periods * NS_PER_S / busy_ns;

	return hz > MAX_CLOCK_HZ ? MAX_CLOCK_HZ : hz - hz % CLOCK_STEP_HZ;
}

/* The overlays' parameter, or the property that it sets. */
static const char *setting(void)
{
	return host_is_pi() ? "clock_hz" : "hit,clock-hz";
}

static void advise(const char *finding, unsigned int busy_ns)
{
	unsigned int advised = clock_hz(busy_ns, ASSUMED_PERIODS);
	unsigned int safest = clock_hz(busy_ns, FEWEST_PERIODS);

	report_note("%s\nWithout readback, use %s=%u. %s\n%s\n%s", finding, setting(), advised,
		    "That waits half as long again.",
		    "The chips' clock drifts, and their datasheet allows three times as long.",
		    format("If bytes go missing, lower it towards %u.",
			   safest < MIN_CLOCK_HZ ? MIN_CLOCK_HZ : safest));
}

void doctor_advise_clock(const char *results, unsigned int chips)
{
	struct busy_time time;
	const char *finding;

	if (!parse_slowest(results, chips, &time)) {
		report_note("the chips' busy time could not be measured");
		return;
	}
	finding = format("a byte keeps the chips busy for %.1f to %.1f us", time.low_ns / 1e3,
			 time.high_ns / 1e3);
	if (clock_hz(time.high_ns, ASSUMED_PERIODS) >= MIN_CLOCK_HZ)
		advise(finding, time.high_ns);
	else if (time.low_ns < time.high_ns / 2)
		report_note("%s\nThis bus is too slow to tell more. Leave %s as it is.",
			    finding, setting());
	else
		report_note("%s\nNo %s leaves a margin for that. Keep readback.", finding,
			    setting());
}
