// SPDX-License-Identifier: GPL-2.0-only
/* retrolcd setup: from a bare module to a saved line. */
#include "../setup/setup.h"
#include "commands.h"

static const struct option options[] = {
	{ "restart", no_argument, NULL, 'r' },
	{ "adapter", required_argument, NULL, 'a' },
	{ "restore", no_argument, NULL, 'R' },
	{}
};

static bool restart, restore;
static const char *adapter;

static void set_option(int option, const char *value)
{
	if (option == 'a')
		adapter = value;
	restart |= option == 'r';
	restore |= option == 'R';
}

static int run(const char *panel_name, char **arguments)
{
	if (arguments[0] && restart)
		usage_error("--restart is for the questions, and LINE has none");
	if (restore && (!adapter || restart || arguments[0]))
		usage_error("--restore takes --adapter, and nothing else");
	if (restore)
		return adapter_restore(adapter_named(adapter)) ? EXIT_SUCCESS : EXIT_FAILURE;
	if (!arguments[0])
		return setup_by_dialogue(restart, adapter);
	return adapter ? setup_adapter_line(adapter_named(adapter), arguments[0]) :
			 setup_line(arguments[0]);
}

const struct command setup_command = {
	.name = "setup",
	.summary = "find a module's settings, and save them",
	.help = "[--adapter N] [--restart | --restore | LINE]\n"
		"Asks which module you have, prints its wiring, finds its settings by asking\n"
		"what the glass shows, and saves them in config.txt. A run that stops early\n"
		"keeps its answers, and the next run goes on from there.\n\n"
		"With no config.txt, as on a PC, it sets up a backpack on an I2C adapter, and\n"
		"saves that in /etc/retrolcd/backpacks.\n\n"
		"With LINE, which is what follows dtoverlay=, it only checks and saves that.\n\n"
		"      --adapter N    the backpack is on the bus i2c-N, and needs no config.txt\n"
		"      --restore      add that adapter's saved backpacks, as udev does\n"
		"      --restart      forget the answers of an unfinished run\n",
	.options = options,
	.max_arguments = 1,
	.takes_line = true,
	.set_option = set_option,
	.run = run,
};
