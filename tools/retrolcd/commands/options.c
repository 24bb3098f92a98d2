// SPDX-License-Identifier: GPL-2.0-only
/* Reads a command's options, and reports mistakes in them. */
#include <stdarg.h>

#include "commands.h"

#define MAX_OPTIONS 32
#define MAX_WAIT_S 3600
/* Far above the values of the commands' own options. */
#define WAIT_OPTION 0x1000

static const struct command *current;
static unsigned int wait_s;

void usage_exit(void)
{
	fprintf(stderr, "Try 'retrolcd %s%s--help'.\n", current ? current->name : "",
		current ? " " : "");
	exit(EXIT_USAGE);
}

void usage_error(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vwarnx(format, arguments);
	va_end(arguments);
	usage_exit();
}

unsigned int option_number(const char *option, const char *text, unsigned int low,
			   unsigned int high)
{
	unsigned int number;

	if (!parse_option_number(option, text, low, high, &number))
		usage_exit();
	return number;
}

bool option_is_wrong(int option, char **argv)
{
	if (option == ':')
		warnx("%s needs a value", argv[optind - 1]);
	else if (option == '?' && optopt && strncmp(argv[optind - 1], "--", 2))
		warnx("unknown option '-%c'", optopt);
	else if (option == '?')
		warnx("unknown option '%s'", argv[optind - 1]);
	return option == ':' || option == '?';
}

unsigned int option_wait_s(void)
{
	return wait_s;
}

int command_print_help(const struct command *command)
{
	printf("Usage: retrolcd %s %s", command->name, command->help);
	if (command->needs_panel)
		puts("      --wait SECONDS wait up to that long for the panel to be ready");
	if (command->takes_line)
		return EXIT_SUCCESS;
	puts("  -p, --panel NAME   the panel's label, device or node, if there are several");
	return EXIT_SUCCESS;
}

int command_run(const struct command *command, int argc, char **argv)
{
	struct option options[MAX_OPTIONS] = {
		{ "help", no_argument, NULL, 'h' },
		{ "panel", required_argument, NULL, 'p' },
	};
	const char *panel_name = NULL;
	int option, count = 2;

	current = command;
	if (command->needs_panel)
		options[count++] = (struct option){ "wait", required_argument, NULL, WAIT_OPTION };
	for (int i = 0; command->options && command->options[i].name; i++)
		options[count++] = command->options[i];

	while ((option = getopt_long(argc, argv, ":hp:", options, NULL)) != -1) {
		if (option == 'h')
			return command_print_help(command);
		if (option_is_wrong(option, argv))
			usage_exit();
		if (option == 'p')
			panel_name = optarg;
		else if (option == WAIT_OPTION)
			wait_s = option_number("--wait", optarg, 0, MAX_WAIT_S);
		else
			command->set_option(option, optarg);
	}
	if (panel_name && command->takes_line)
		usage_error("%s takes no --panel. To name a panel, put label=NAME in its line",
			    command->name);
	if (argc - optind > command->max_arguments)
		usage_error("unexpected argument '%s'", argv[optind + command->max_arguments]);
	return command->run(panel_name, argv + optind);
}
