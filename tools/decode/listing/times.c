// SPDX-License-Identifier: GPL-2.0-only
/* Times as text. */
#include "listing.h"

static bool counts_lines;

void listing_count_lines(void)
{
	counts_lines = true;
}

const char *format_time(int64_t ns)
{
	if (counts_lines)
		return format_scratch("line %lld", ns / NS_PER_SECOND);
	return format_scratch("%s%lld.%09lld", ns < 0 ? "-" : "", llabs(ns) / NS_PER_SECOND,
			      llabs(ns) % NS_PER_SECOND);
}

const char *format_moment(int64_t ns)
{
	return format_scratch("%s%s", format_time(ns), counts_lines ? "" : " s");
}

const char *format_duration(int64_t ns)
{
	if (llabs(ns) < 10000)
		return format_scratch("%lld ns", (long long)ns);
	if (llabs(ns) < 10000000)
		return format_scratch("%.2f us", ns / 1e3);
	return format_scratch("%.2f ms", ns / 1e6);
}
