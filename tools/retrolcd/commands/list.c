// SPDX-License-Identifier: GPL-2.0-only
/* retrolcd list: the panels, their nodes and their settings. */
#include "commands.h"

static const struct {
	const char *name;
	bool is_text;
} settings[] = {
	{ "cutoff", false }, { "dither", false }, { "invert", false }, { "contrast", false },
	{ "repair_interval_ms", false }, { "message", true }, { "num_chars", false },
	{ "scroll_mode", true }, { "scroll_step_ms", false },
	{ "blink_digits", true }, { "blink_rate", true },
};

static bool json;
static bool first_member;

static void print_quoted(const char *text)
{
	const char *end = text + strlen(text);

	putchar('"');
	while (text < end) {
		const char *start = text;
		uint32_t character = utf8_next(&text, end);

		if (character == '"' || character == '\\')
			printf("\\%c", (char)character);
		else if (character == '\n')
			fputs("\\n", stdout);
		else if (character < ' ' || character == REPLACEMENT_CHARACTER)
			printf("\\u%04x", character);
		else
			fwrite(start, 1, text - start, stdout);
	}
	putchar('"');
}

/* A NULL @value is left out of the table, and is null in JSON. */
static void print_member(const char *key, const char *value, bool is_text)
{
	if (!json) {
		if (value && *value)
			printf("  %-20s%s\n", key, value);
		return;
	}
	printf("%s\n    \"%s\": ", first_member ? "" : ",", key);
	first_member = false;
	if (value && is_text)
		print_quoted(value);
	else
		fputs(value ?: "null", stdout);
}

/* The link that udev has made to @path, or NULL. */
static const char *stable_link(const char *path)
{
	for (char **link = find_paths("/dev/retrolcd/{,by-path/}*"); path && *link; link++) {
		const char *target = realpath(*link, NULL);

		if (target && !strcmp(target, path))
			return *link;
	}
	return NULL;
}

static void print_node(const char *key, const char *prefix, int number)
{
	const char *path = number < 0 ? NULL : format("%s%d", prefix, number);
	const char *stable = stable_link(path);

	if (json) {
		print_member(key, path, true);
		print_member(format("%s_link", key), stable, true);
	} else {
		print_member(key, stable ? format("%s (%s)", stable, path) : path, true);
	}
}

static void print_panel(const struct panel *panel)
{
	if (json)
		print_member("name", panel->name, true);
	else
		printf("%s%s\n", panel->name,
		       panel->bound ? "" : ": no working driver; 'sudo retrolcd doctor' says why");
	print_member("chip", panel->chip, true);
	print_member("device", panel->device, true);
	print_member("sysfs", panel->sysfs, true);
	if (json)
		print_member("working", panel->bound ? "true" : "false", false);
	print_member("width", panel->width ? format("%u", panel->width) : NULL, false);
	print_member("height", panel->height ? format("%u", panel->height) : NULL, false);
	print_member("rotation", panel->bound ? format("%u", panel->rotation) : NULL, false);
	print_node("fb", "/dev/fb", panel->fb);
	print_node("card", "/dev/dri/card", panel->card);
	print_node("keys", "/dev/input/event", panel->event);
	print_member("message_link", stable_link(format("%s/message", panel->sysfs)), true);
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		print_member(settings[i].name, panel_attribute(panel, settings[i].name),
			     settings[i].is_text);
}

static int run(const char *panel_name, char **arguments)
{
	unsigned int count = 0;

	for (const struct panel *panel = panel_list(); panel; panel = panel->next) {
		if (!panel_matches(panel, panel_name))
			continue;
		if (json)
			fputs(count ? "\n  },\n  {" : "[\n  {", stdout);
		else if (count)
			putchar('\n');
		first_member = true;
		print_panel(panel);
		count++;
	}
	if (!count && panel_name)
		die("no panel is called '%s'. 'retrolcd list' names them.", panel_name);
	if (json)
		puts(count ? "\n  }\n]" : "[]");
	else if (!count)
		warnx("no panel found. 'sudo retrolcd doctor' says why.");
	return EXIT_SUCCESS;
}

static void set_option(int option, const char *value)
{
	json = true;
}

static const struct option options[] = {
	{ "json", no_argument, NULL, 'j' },
	{}
};

const struct command list_command = {
	.name = "list",
	.summary = "the panels, their nodes and their settings",
	.help = "[--json]\n"
		"Lists the panels, their nodes and their settings.\n\n"
		"      --json         print an array with one object for each panel\n",
	.options = options,
	.set_option = set_option,
	.run = run,
};
