// SPDX-License-Identifier: GPL-2.0-only
/* retrolcd wiring: the diagram for a line of config.txt. */
#include "../wiring/wiring.h"
#include "commands.h"

enum { OPTION_VOLTS = 256, OPTION_BRIEF };

static const struct option options[] = {
	{ "volts", required_argument, NULL, OPTION_VOLTS },
	{ "brief", no_argument, NULL, OPTION_BRIEF },
	{}
};

static bool has_volts, low_voltage, brief;

static void set_option(int option, const char *value)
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

static int run(const char *panel_name, char **arguments)
{
	struct wiring *wiring;
	const char *error;

	if (!arguments[0])
		usage_error("give what follows dtoverlay=, as in 'retrolcd wiring hd61202,cs_low'");
	wiring = wiring_read(arguments[0], &error);
	if (!wiring)
		die("%s", error);
	if (wiring->hazard)
		die("no wiring is safe for this line: %s", wiring->hazard);
	if (has_volts && strcmp(wiring->chip, "upd7225"))
		usage_error("--volts is only for a uPD7225: other chips have no choice");

	wiring->low_voltage = low_voltage;
	wiring->brief = brief;
	wiring_print(wiring, stdout);
	return EXIT_SUCCESS;
}

const struct command wiring_command = {
	.name = "wiring",
	.summary = "print the wiring diagram for a line of config.txt",
	.help = "[OPTION...] LINE\n"
		"Prints the diagram for the pins of LINE, with its warnings. LINE is what\n"
		"follows dtoverlay= in config.txt, such as hd61202,cs_low,e_pin=17.\n\n"
		"  --volts 3.3|5      the supply of a uPD7225 module (default 5)\n"
		"  --brief            leave out the notes\n",
	.options = options,
	.max_arguments = 1,
	.set_option = set_option,
	.run = run,
};
