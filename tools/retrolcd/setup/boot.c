// SPDX-License-Identifier: GPL-2.0-only
/* Finds the panels' lines in config.txt, and works out how to replace them. */
#include "setup.h"

#define BEGIN "# From here to the next mark, 'retrolcd setup' writes and replaces the lines."
#define END "# End of the lines from 'retrolcd setup'."
#define SEGMENT_MAP "retrolcd-glass"
#define BACKED_UP SETUP_STATE "/backed-up"
/* Well within CONFIG_LINE_LIMIT, and whole in an editor's window. */
#define LINE_COLUMNS 79

const struct overlay *overlay_named(const char *name)
{
	const struct overlay *overlay = installed_overlays();

	while (overlay && strcmp(overlay->name, name))
		overlay = overlay->next;
	return overlay;
}

static bool has_parameter(const struct overlay *overlay, const char *parameter)
{
	for (const char **name = overlay->parameters; *name; name++)
		if (!strcmp(*name, parameter_name(parameter)))
			return true;
	return false;
}

/* What follows "dtoverlay=", with a comma after the name, or NULL. */
static const char *overlay_of(const struct config_line *line)
{
	char *text = lookup(line->text, "dtoverlay=") ?: lookup(line->text, "device_tree_overlay=");

	if (text && text[strcspn(text, ",: \t")])
		text[strcspn(text, ",: \t")] = ',';
	return text;
}

static void add_line(struct boot_entry *entry, const struct config_line *line)
{
	entry->lines = allocated(reallocarray(entry->lines, entry->count + 1, sizeof(line)));
	entry->lines[entry->count++] = line;
}

/* A dtparam line that also sets something of the board's own is not the panel's to take away. */
static void add_parameters(struct boot_entry *entry, const struct config_line *line)
{
	const char *list = lookup(line->text, "dtparam=") ?:
			   lookup(line->text, "device_tree_param=") ?: "";
	bool all_ours = *list;

	for (char **parameter = line_parameters(format(",%s", list)); *parameter; parameter++) {
		if (has_parameter(entry->overlay, *parameter))
			entry->line = format("%s,%s", entry->line, *parameter);
		else
			all_ours = false;
	}
	if (all_ours)
		add_line(entry, line);
}

static void find_marks(struct boot *boot)
{
	for (const struct config_line *line = boot->config->lines; line && !boot->end;
	     line = line->next) {
		if (!strcmp(line->text, BEGIN))
			boot->begin = line;
		if (boot->begin && line->path == boot->begin->path && !strcmp(line->text, END))
			boot->end = line;
	}
	if (!boot->end)
		boot->begin = NULL;
}

static bool is_between_marks(const struct boot *boot, const struct config_line *line)
{
	return boot->begin && line->path == boot->begin->path &&
	       line->number > boot->begin->number && line->number < boot->end->number;
}

static void find_entries(struct boot *boot)
{
	struct boot_entry **last = &boot->entries, *open = NULL;

	for (const struct config_line *line = boot->config->lines; line; line = line->next) {
		const char *text = overlay_of(line);
		bool is_own = is_between_marks(boot, line);

		if (line->condition.verdict == DOES_NOT_APPLY && !is_own)
			continue;
		if (open && !text)
			add_parameters(open, line);
		if (!text)
			continue;
		open = NULL;
		if (is_own && lookup(text, SEGMENT_MAP))
			boot->segment_map = line;
		if (!overlay_named(line_overlay(text)))
			continue;
		open = allocate(1, sizeof(*open));
		open->line = text;
		open->overlay = overlay_named(line_overlay(text));
		open->is_own = is_own;
		add_line(open, line);
		*last = open;
		last = &open->next;
	}
}

struct boot *boot_read(void)
{
	struct boot *boot = allocate(1, sizeof(*boot));

	boot->config = host_config();
	if (!boot->config)
		die("there is no config.txt in /boot/firmware or /boot, as a Raspberry Pi has");
	if (boot->config->fault)
		die("%s", boot->config->fault);
	find_marks(boot);
	find_entries(boot);
	return boot;
}

/* The lines of a panel that stays become the owner's, so that setup has only one set of its own. */
static bool keeps_own_entry(const struct boot *boot)
{
	for (const struct boot_entry *entry = boot->entries; entry; entry = entry->next)
		if (entry->is_own && !entry->retired)
			return true;
	return false;
}

struct config_edit *boot_retire(const struct boot *boot)
{
	struct config_edit *edit = config_edit_new();

	for (const struct boot_entry *entry = boot->entries; entry; entry = entry->next)
		for (unsigned int i = 0; entry->retired && i < entry->count; i++)
			config_edit_comment_out(edit, entry->lines[i]);
	if (keeps_own_entry(boot)) {
		config_edit_delete(edit, boot->begin);
		config_edit_delete(edit, boot->end);
	} else if (boot->segment_map) {
		config_edit_comment_out(edit, boot->segment_map);
	}
	return edit;
}

const char *boot_segment_map(const char *line)
{
	unsigned int number = line_panel_number(line);

	return number > 1 ? format(SEGMENT_MAP "-%u", number) : SEGMENT_MAP;
}

static const char *marked_lines(const char *line, bool segment_map)
{
	const char *done = BEGIN "\n", *last = format("dtoverlay=%s", line_overlay(line));

	for (char **parameter = line_parameters(line); *parameter; parameter++) {
		if (strlen(last) + 1 + strlen(*parameter) <= LINE_COLUMNS) {
			last = format("%s,%s", last, *parameter);
			continue;
		}
		done = format("%s%s\n", done, last);
		last = format("dtparam=%s", *parameter);
		if (strlen(last) >= CONFIG_LINE_LIMIT)
			die("%s is too long for a line of config.txt", parameter_name(*parameter));
	}
	return format("%s%s\n%s" END "\n", done, last,
		      segment_map ? format("dtoverlay=%s\n", boot_segment_map(line)) : "");
}

/* Deletes the marks, and what setup has put between them. Anything else there is the owner's. */
static void delete_own_lines(const struct boot *boot, struct config_edit *edit)
{
	for (const struct config_line *line = boot->config->lines; line; line = line->next)
		if (line == boot->begin || line == boot->end || line == boot->segment_map ||
		    (is_between_marks(boot, line) &&
		     (lookup(line->text, "#dtoverlay=") || lookup(line->text, "#dtparam="))))
			config_edit_delete(edit, line);
	for (const struct boot_entry *entry = boot->entries; entry; entry = entry->next)
		for (unsigned int i = 0; entry->is_own && i < entry->count; i++)
			if (is_between_marks(boot, entry->lines[i]))
				config_edit_delete(edit, entry->lines[i]);
}

/* Where the old line was, since an overlay further down may build on the panel's. */
static const struct config_line *best_place(const struct boot *boot)
{
	if (boot->begin && !keeps_own_entry(boot) && boot->begin->condition.verdict == APPLIES)
		return boot->begin;
	for (const struct boot_entry *entry = boot->entries; entry; entry = entry->next)
		if (entry->retired && entry->lines[0]->condition.verdict == APPLIES)
			return entry->lines[0];
	return NULL;
}

static bool ends_under_filter(const struct config *config)
{
	bool filtered = false;

	for (const struct config_line *line = config->lines; line; line = line->next) {
		if (line->text[0] == '[')
			filtered = strncasecmp(line->text, "[all]", strlen("[all]"));
		if (!line->next && line->condition.verdict != APPLIES)
			filtered = true;
	}
	return filtered;
}

struct config_edit *boot_replace(const struct boot *boot, const char *line, bool segment_map)
{
	const char *text = marked_lines(line, segment_map);
	const struct config_line *place;
	struct config_edit *edit;

	others_find(boot, line);
	edit = boot_retire(boot);
	if (!keeps_own_entry(boot))
		delete_own_lines(boot, edit);
	place = best_place(boot);
	if (place)
		config_edit_insert_above(edit, place, text);
	else
		config_edit_append(edit, boot->config->path,
				   format("%s%s", ends_under_filter(boot->config) ? "[all]\n" : "",
					  text));
	return edit;
}

void boot_apply(const struct config_edit *edit)
{
	if (config_edit_is_empty(edit))
		return;
	config_edit_apply(edit, !exists(BACKED_UP));
	dialogue_set_flag(BACKED_UP);
}
