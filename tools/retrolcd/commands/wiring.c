// SPDX-License-Identifier: GPL-2.0-only
/* retrolcd wiring: the diagram for a line of config.txt. */
#include "line-argument.h"

static const struct option options[] = {
	{ "volts", required_argument, NULL, OPTION_VOLTS },
	{ "brief", no_argument, NULL, OPTION_BRIEF },
	{}
};

static int run(const char *panel_name, char **arguments)
{
	wiring_print(line_argument_read(arguments[0]), stdout);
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
	.takes_line = true,
	.set_option = line_argument_set_option,
	.run = run,
};
