// SPDX-License-Identifier: GPL-2.0-only
/* The panel that gets the console at boot. With several panels, the unit must be told which. */
#include <sys/stat.h>

#include "setup.h"

#define OPTIONS_FOLDER "/etc/default"
#define OPTIONS_FILE OPTIONS_FOLDER "/" CONSOLE_UNIT
#define ENABLED_LINK "/etc/systemd/system/multi-user.target.wants/" CONSOLE_UNIT ".service"

/* Returns the unit's options without --panel, whose value goes to @panel. */
static const char *read_options(const char **panel)
{
	char *rest = read_text(OPTIONS_FILE), *options = NULL;
	const char *others = "";
	bool is_value = false;

	for (const char *row; (row = strsep(&rest, "\n"));)
		options = lookup(row, "OPTIONS=") ?: options;
	*panel = NULL;
	for (const char *word; (word = strsep(&options, " \t\r\"'"));) {
		if (!*word)
			continue;
		if (is_value || lookup(word, "--panel="))
			*panel = is_value ? word : lookup(word, "--panel=");
		else if (strcmp(word, "--panel"))
			others = format("%s %s", others, word);
		is_value = !strcmp(word, "--panel");
	}
	return others;
}

bool console_unit_is_for_another(const char *label)
{
	const char *panel;

	read_options(&panel);
	return panel && strcmp(panel, label);
}

/* The last assignment counts, so the owner's own lines can stay. */
void console_unit_name_panel(const char *label)
{
	const char *panel, *others = read_options(&panel), *old = read_text(OPTIONS_FILE), *text;

	if (panel && !strcmp(panel, label))
		return;
	text = format("%s%sOPTIONS=\"--panel %s%s\"\n", old ?: "", old ? "\n" : "", label, others);
	mkdir(OPTIONS_FOLDER, 0755);
	if (!replace_file(OPTIONS_FILE, text, strlen(text)))
		die("cannot write " OPTIONS_FILE ": %m");
	printf("\n" OPTIONS_FILE " now gives the console to the panel %s.\n", printable(label));
}

void console_unit_keep_panel(const struct boot *boot)
{
	const struct boot_entry *kept = boot->entries;
	const char *panel;
	struct stat link;

	while (kept && kept->retired)
		kept = kept->next;
	read_options(&panel);
	if (kept && !panel && !lstat(ENABLED_LINK, &link))
		console_unit_name_panel(line_label(kept->line));
}
