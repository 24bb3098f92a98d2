// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses the command. Each folder includes only those to its right:
 * commands, setup, doctor, screen, wiring, system, image, draw, data.
 * The files of plugins/ are loaded when they are needed.
 */
#include "commands/commands.h"

static const struct command *const commands[] = {
	&setup_command,
	&list_command,
	&console_command,
	&show_command,
	&draw_command,
	&keys_command,
	&get_command,
	&set_command,
	&screenshot_command,
	&pattern_command,
	&doctor_command,
	&segments_command,
	&wiring_command,
	&pins_command,
};

static void print_overview(FILE *stream)
{
	fputs("Usage: retrolcd COMMAND [OPTION...]\n"
	      "Works with HD61202 (KS0108), HD66728, uPD7228 and uPD7225 panels.\n"
	      "If several panels are running, choose one with --panel NAME.\n\n", stream);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(stream, "  %-12s%s\n", commands[i]->name, commands[i]->summary);
	fputs("\nSee 'retrolcd COMMAND --help', 'retrolcd --version' or 'man retrolcd'.\n", stream);
}

static int dispatch(int argc, char **argv)
{
	const struct command *command = NULL;
	bool help;

	if (argc < 2) {
		print_overview(stderr);
		return EXIT_USAGE;
	}
	if (!strcmp(argv[1], "--version")) {
		printf("retrolcd %s\n", retrolcd_version);
		return EXIT_SUCCESS;
	}
	help = !strcmp(argv[1], "--help") || !strcmp(argv[1], "-h") || !strcmp(argv[1], "help");
	if (help && argc == 2) {
		print_overview(stdout);
		return EXIT_SUCCESS;
	}
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(argv[1 + help], commands[i]->name))
			command = commands[i];
	if (!command && argv[1 + help][0] == '-')
		usage_error("the command comes first, then options such as '%s'", argv[1 + help]);
	if (!command)
		usage_error("unknown command '%s'", argv[1 + help]);
	return help ? command_print_help(command) : command_run(command, argc - 1, argv + 1);
}

int main(int argc, char **argv)
{
	int status;

	utf8_init();
	status = dispatch(argc, argv);
	if (fflush(stdout) || ferror(stdout))
		die("cannot write the output: %m");
	return status;
}
