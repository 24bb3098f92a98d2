// SPDX-License-Identifier: GPL-2.0-only
/* Reads a command's options, and reports mistakes in them. */
#include <ctype.h>
#include <stdarg.h>

#include "commands.h"

#define MAX_OPTIONS 32
#define MAX_WAIT_S 3600
/* No command's own option has this value, which is no character. */
#define WAIT_OPTION 0x100

static const struct command *current;
static unsigned int wait_s;

void usage_error(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vwarnx(format, arguments);
	va_end(arguments);
	fprintf(stderr, "Try 'retrolcd %s%s--help'.\n", current ? current->name : "",
		current ? " " : "");
	exit(EXIT_USAGE);
}

unsigned int option_number(const char *option, const char *text, unsigned int low,
			   unsigned int high)
{
	char *end;
	unsigned long number = strtoul(text, &end, 10);

	if (!isdigit((unsigned char)*text) || *end || number < low || number > high)
		usage_error("%s takes a number from %u to %u, not '%s'", option, low, high, text);
	return number;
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
		if (option == ':')
			usage_error("%s needs a value", argv[optind - 1]);
		if (option == '?' && optopt && strncmp(argv[optind - 1], "--", 2))
			usage_error("unknown option '-%c'", optopt);
		if (option == '?')
			usage_error("unknown option '%s'", argv[optind - 1]);
		if (option == 'p')
			panel_name = optarg;
		else if (option == WAIT_OPTION)
			wait_s = option_number("--wait", optarg, 0, MAX_WAIT_S);
		else
			command->set_option(option, optarg);
	}
	if (argc - optind > command->max_arguments)
		usage_error("unexpected argument '%s'", argv[optind + command->max_arguments]);
	return command->run(panel_name, argv + optind);
}
