// SPDX-License-Identifier: GPL-2.0-only
/* Times as text. */
#include "listing.h"

const char *format_time(int64_t ns)
{
	return format_scratch("%s%lld.%09lld", ns < 0 ? "-" : "", llabs(ns) / NS_PER_SECOND,
			      llabs(ns) % NS_PER_SECOND);
}

const char *format_duration(int64_t ns)
{
	if (llabs(ns) < 10000)
		return format_scratch("%lld ns", (long long)ns);
	if (llabs(ns) < 10000000)
		return format_scratch("%.2f us", ns / 1e3);
	return format_scratch("%.2f ms", ns / 1e6);
}
