/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands, and how their options are read. */
#ifndef RETROLCD_COMMANDS_H
#define RETROLCD_COMMANDS_H

#include <getopt.h>

#include "../system/system.h"

struct command {
	const char *name, *summary, *help;
	/* Its own options, beside --help and --panel; then the most arguments that it takes. */
	const struct option *options;
	int max_arguments;
	/* The command takes --wait, and passes option_wait_s() to panel_choose(). */
	bool needs_panel;
	/* The command works on an overlay's line, not on a running panel, and refuses --panel. */
	bool takes_line;
	void (*set_option)(int option, const char *value);
	/* @panel_name may be NULL, and @arguments ends with NULL. */
	int (*run)(const char *panel_name, char **arguments);
};

/* Each command has a file of its own name here, and a line in main.c. */
extern const struct command setup_command;
extern const struct command list_command;
extern const struct command console_command;
extern const struct command show_command;
extern const struct command draw_command;
extern const struct command keys_command;
extern const struct command get_command;
extern const struct command set_command;
extern const struct command screenshot_command;
extern const struct command pattern_command;
extern const struct command doctor_command;
extern const struct command segments_command;
extern const struct command wiring_command;
extern const struct command pins_command;

/* pattern-rom.c */

int pattern_page_through_rom(const struct panel *panel);

/* options.c */

#define EXIT_USAGE 2

int command_print_help(const struct command *command);
/* Reads the options in @argv, whose first word is the command's name, and runs the command. */
int command_run(const struct command *command, int argc, char **argv);
PRINTF(1, 2) _Noreturn void usage_error(const char *format, ...);
/* The same, for a mistake whose reason is printed already. */
_Noreturn void usage_exit(void);
/* Whether getopt_long() has returned a mistake, which this then prints. */
bool option_is_wrong(int option, char **argv);
unsigned int option_wait_s(void);
unsigned int option_number(const char *option, const char *text, unsigned int low,
			   unsigned int high);

#endif
