// SPDX-License-Identifier: GPL-2.0-only
/* retrolcd get: prints one setting, or all of them. */
#include <ctype.h>

#include "commands.h"

/* Control characters are escaped, so that each setting takes one line. */
static void print_setting(const char *name, const char *value)
{
	printf("%s=", name);
	for (; *value; value++) {
		if (*value == '\n')
			fputs("\\n", stdout);
		else if (iscntrl((unsigned char)*value))
			printf("\\x%02x", *value);
		else
			putchar(*value);
	}
	putchar('\n');
}

static int run(const char *panel_name, char **arguments)
{
	const struct panel *panel = panel_choose(panel_name, option_wait_s());
	const struct setting *setting;
	const char *value;

	if (arguments[0]) {
		setting = setting_find(panel, arguments[0]);
		value = setting_get(panel, setting);
		if (!value)
			die("%s is not text. Read %s.", setting->name, setting->path);
		puts(value);
		return EXIT_SUCCESS;
	}
	for (setting = settings_list(panel); setting; setting = setting->next) {
		value = setting_get(panel, setting);
		if (value)
			print_setting(setting->name, value);
	}
	return EXIT_SUCCESS;
}

const struct command get_command = {
	.name = "get",
	.summary = "print the panel's settings",
	.help = "[NAME]\n"
		"Prints the value of one setting, or NAME=VALUE for each.\n\n",
	.max_arguments = 1,
	.needs_panel = true,
	.run = run,
};
