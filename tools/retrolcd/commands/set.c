// SPDX-License-Identifier: GPL-2.0-only
/* retrolcd set: changes settings, and keeps them over a reboot. */
#include <limits.h>

#include "commands.h"

static bool save, restore;

/* udev may run this before a panel's driver has bound, so finding no panel is no error. */
static int restore_panels(const char *panel_name)
{
	bool done = true;

	for (const struct panel *panel = panel_list_working(); panel; panel = panel->next) {
		if (!panel_matches(panel, panel_name))
			continue;
		done &= saved_restore(panel);
		done &= settings_share(panel);
	}
	return done ? EXIT_SUCCESS : EXIT_FAILURE;
}

static const struct setting *find_assigned(const struct panel *panel, const char *assignment)
{
	const char *name = format("%.*s", (int)strcspn(assignment, "="), assignment);
	const struct setting *setting = setting_find(panel, name);

	if (!setting->writable)
		die("%s can only be read", name);
	return setting;
}

static int run(const char *panel_name, char **arguments)
{
	const struct panel *panel;

	if (restore && (save || *arguments))
		usage_error("--restore takes no setting, and no --save");
	if (restore)
		return restore_panels(panel_name);
	if (!*arguments)
		usage_error("give NAME=VALUE, such as dither=1. 'retrolcd get' lists the names.");
	for (char **argument = arguments; *argument; argument++)
		if (!strchr(*argument, '='))
			usage_error("expected NAME=VALUE with no space around the =, not '%s'",
				    *argument);

	/* A wrong name, or --save without root, must change nothing. */
	panel = panel_choose(panel_name, option_wait_s());
	for (char **argument = arguments; *argument; argument++)
		find_assigned(panel, *argument);
	if (save)
		saved_make_folder(panel);

	for (char **argument = arguments; *argument; argument++) {
		const struct setting *setting = find_assigned(panel, *argument);
		const char *value = strchr(*argument, '=') + 1;

		if (!strcmp(setting->name, "message"))
			value = text_for_chip(text_parse(value));
		if (!setting_set(panel, setting, value))
			return EXIT_FAILURE;
		if (save)
			saved_store(panel, setting->name, value);
	}
	return EXIT_SUCCESS;
}

static void set_option(int option, const char *value)
{
	if (option == 's')
		save = true;
	else
		restore = true;
}

static const struct option options[] = {
	{ "save", no_argument, NULL, 's' },
	{ "restore", no_argument, NULL, 'r' },
	{}
};

const struct command set_command = {
	.name = "set",
	.summary = "change settings, the backlight or blanking",
	.help = "[--save] NAME=VALUE...\n"
		"Changes settings, such as dither=1, backlight=off or blank=1.\n"
		"'retrolcd get' lists them.\n\n"
		"      --save         keep them over a reboot; needs root\n"
		"      --restore      apply the saved settings, and let the video group change\n"
		"                     them; udev runs this when a panel appears\n",
	.options = options,
	.max_arguments = INT_MAX,
	.needs_panel = true,
	.set_option = set_option,
	.run = run,
};
