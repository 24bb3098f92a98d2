// SPDX-License-Identifier: GPL-2.0-only
#include "line-argument.h"

static bool has_volts, low_voltage, brief;

void line_argument_set_option(int option, const char *value)
{
	if (option == OPTION_BRIEF) {
		brief = true;
		return;
	}
	has_volts = true;
	low_voltage = !strcmp(value, "3.3");
	if (!low_voltage && strcmp(value, "5"))
		usage_error("--volts takes 3.3 or 5");
}

const struct wiring *line_argument_read(const char *line)
{
	struct wiring *wiring;
	const char *error;

	if (!line)
		usage_error("give what follows dtoverlay=, such as hd61202,cs_low");
	wiring = wiring_read(line, &error);
	if (!wiring)
		die("%s", error);
	if (has_volts && strcmp(wiring->chip, "upd7225"))
		usage_error("--volts is only for a uPD7225: other chips have no choice");
	if (low_voltage)
		wiring_use_low_voltage(wiring);
	if (wiring->hazard)
		die("no wiring is safe for this line: %s", wiring->hazard);

	wiring->brief = brief;
	return wiring;
}
