// SPDX-License-Identifier: GPL-2.0-only
/* Tells a new line for a saved panel from the line of a further panel. */
#include "setup.h"

#define MAX_PANEL_NUMBER 4

static bool has_same_chip(const struct boot_entry *entry, const char *line)
{
	return !strcmp(entry->overlay->label, line_chip(line));
}

static bool has_same_label(const struct boot_entry *entry, const char *line)
{
	return !strcmp(line_label(entry->line), line_label(line));
}

static bool has_same_number(const struct boot_entry *entry, const char *line)
{
	return has_same_chip(entry, line) &&
	       line_panel_number(entry->line) == line_panel_number(line);
}

static const struct wiring *wiring_of(const struct boot_entry *entry)
{
	const char *error;

	return wiring_read(entry->line, &error);
}

/* For a line whose label no saved panel has. */
static bool is_renamed(const struct boot_entry *entry, const char *line)
{
	/* A new label on other wires is a further panel, unless the line gives its number. */
	if (line_value(line, "label") && !line_value(line, "panel"))
		return !strcmp(entry->overlay->name, line_overlay(line)) && wiring_of(entry) &&
		       wiring_covers(pins_read(line), wiring_of(entry));
	return has_same_number(entry, line) &&
	       (entry->is_own || !strcmp(entry->overlay->name, line_overlay(line)));
}

void others_find(const struct boot *boot, const char *line)
{
	struct boot_entry *entry;
	bool found = false;

	for (entry = boot->entries; entry; entry = entry->next) {
		entry->retired = has_same_chip(entry, line) && has_same_label(entry, line);
		found |= entry->retired;
	}
	for (entry = boot->entries; entry && !found; entry = entry->next)
		entry->retired = is_renamed(entry, line);
}

/* The panel that stays, and whose label or nodes the line would take. */
static const struct boot_entry *namesake(const struct boot *boot, const char *line)
{
	for (const struct boot_entry *entry = boot->entries; entry; entry = entry->next)
		if (!entry->retired &&
		    (has_same_label(entry, line) || has_same_number(entry, line)))
			return entry;
	return NULL;
}

const char *others_number(const struct boot *boot, const char *line)
{
	const struct boot_entry *entry, *rival;
	const char *numbered = line;

	/* A panel keeps its number, which is in its device's name. */
	for (entry = boot->entries; entry && !line_value(line, "panel"); entry = entry->next)
		if (entry->retired && has_same_chip(entry, line) &&
		    line_panel_number(entry->line) > 1)
			numbered = line_with(line, "panel=%u", line_panel_number(entry->line));
	while ((rival = namesake(boot, numbered))) {
		if (line_value(line, "label") && has_same_label(rival, line))
			die("the panel on %s has the label %s already", rival->lines[0]->where,
			    printable(line_label(line)));
		if (line_value(line, "panel") || line_panel_number(numbered) == MAX_PANEL_NUMBER)
			die("the panel on %s has panel=%u or its label already",
			    rival->lines[0]->where, line_panel_number(numbered));
		numbered = line_with(line, "panel=%u", line_panel_number(numbered) + 1);
	}
	return numbered;
}

void others_check_shared(const struct boot *boot, const char *line)
{
	for (const struct boot_entry *entry = boot->entries; entry; entry = entry->next) {
		const struct wiring *other = entry->retired ? NULL : wiring_of(entry);
		const char *shared = other ? wiring_shared(other, pins_read(line)) : NULL;

		if (shared)
			die("the panel %s, on %s, and this one would share %s.\n%s",
			    printable(line_label(entry->line)), entry->lines[0]->where, shared,
			    "Give each panel its own. If that line is for this module, delete it.");
	}
}

unsigned int others_addresses(const struct boot *boot)
{
	unsigned int mask = 0;

	for (const struct boot_entry *entry = boot->entries; entry; entry = entry->next)
		if (wiring_of(entry) && wiring_i2c_address(wiring_of(entry)))
			mask |= 1 << wiring_i2c_address(wiring_of(entry)) % 8;
	return mask;
}
