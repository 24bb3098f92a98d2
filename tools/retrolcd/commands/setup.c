// SPDX-License-Identifier: GPL-2.0-only
/* retrolcd setup: from a bare module to a line in config.txt. */
#include "../setup/setup.h"
#include "commands.h"

static const struct option options[] = {
	{ "restart", no_argument, NULL, 'r' },
	{}
};

static bool restart;

static void set_option(int option, const char *value)
{
	restart = true;
}

static int run(const char *panel_name, char **arguments)
{
	if (panel_name)
		usage_error("setup takes no --panel. To name a panel, put label=NAME in its line");
	if (arguments[0] && restart)
		usage_error("--restart is for the questions, and LINE has none");
	return arguments[0] ? setup_line(arguments[0]) : setup_by_dialogue(restart);
}

const struct command setup_command = {
	.name = "setup",
	.summary = "find a module's settings, and save them in config.txt",
	.help = "[--restart | LINE]\n"
		"Asks which module you have, prints its wiring, finds its settings by asking\n"
		"what the glass shows, and saves them in config.txt. A run that stops early\n"
		"keeps its answers, and the next run goes on from there.\n\n"
		"With LINE, which is what follows dtoverlay=, it only checks and saves that.\n\n"
		"      --restart      forget the answers of an unfinished run\n",
	.options = options,
	.max_arguments = 1,
	.set_option = set_option,
	.run = run,
};
