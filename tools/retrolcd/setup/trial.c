// SPDX-License-Identifier: GPL-2.0-only
/* Puts a guess to the test: with the Pi's dtoverlay command, config.txt or new_device. */
#include <sys/stat.h>

#include "setup.h"

/* A reboot empties /run. */
#define RUN_FOLDER "/run/retrolcd"
#define NEEDS_REBOOT RUN_FOLDER "/setup-needs-reboot"
#define TRIES_BY_REBOOT SETUP_STATE "/tries-by-reboot"
#define PROBE_WAIT_S 15

/* The line whose panel is open, and whether that line is to go when the program ends. */
static const char *open_line;
static bool must_unload;
static const struct panel *panel;
static struct kms *kms;
/* NULL on a Pi's own buses. */
static const struct adapter *adapter;

static void close_panel(void)
{
	if (kms)
		kms_close(kms);
	kms = NULL;
	open_line = NULL;
	must_unload = false;
}

void trial_unload(const char *line)
{
	unsigned int index, removed = 0;
	char *rest;

	close_panel();
	if (!program_exists("dtoverlay"))
		return;
	/* Each overlay has a line such as "0:  hd61202  cs_low=true". */
	rest = format("%s", RUN("dtoverlay", "-l") ?: "");
	for (char *row; (row = strsep(&rest, "\n"));) {
		char *loaded = strchr(row, ':');

		if (!loaded || sscanf(row, "%u", &index) != 1)
			continue;
		loaded += strspn(loaded, ": ");
		while (strchr(loaded, ' '))
			*strchr(loaded, ' ') = ',';
		/* Another panel may have the same overlay. A removal renumbers the later rows. */
		if (!strcmp(line_overlay(loaded), line_overlay(line)) &&
		    !strcmp(line_label(loaded), line_label(line)))
			removed += !!RUN("dtoverlay", "-r", format("%u", index - removed));
	}
}

/* A wrong guess is not left to drive the glass. */
static void unload_guess(void)
{
	const char *line = open_line;

	if (must_unload && adapter) {
		close_panel();
		new_device_remove(adapter, line);
	} else if (must_unload) {
		trial_unload(line);
	}
}

/* A guess may have taken the place of a saved backpack. */
static void leave_adapter(void)
{
	if (!must_unload)
		return;
	unload_guess();
	adapter_restore(adapter);
}

void trial_use_adapter(const struct adapter *chosen)
{
	if (adapter)
		leave_adapter();
	else
		atexit(leave_adapter);
	adapter = chosen;
}

static bool load_by_new_device(const char *line)
{
	const char *fault;

	unload_guess();
	new_device_remove(adapter, line);
	open_line = line;
	must_unload = true;
	fault = new_device_add(adapter, line);
	if (fault)
		die("%s", fault);
	return true;
}

static const struct panel *find_panel(const char *line)
{
	return panel_choose(adapter ? new_device_name(adapter, line) : line_label(line),
			    PROBE_WAIT_S);
}

void trial_need_reboot(void)
{
	mkdir(RUN_FOLDER, 0755);
	dialogue_set_flag(NEEDS_REBOOT);
}

bool trial_has_panel(const char *label)
{
	for (const struct panel *other = panel_list(); other; other = other->next)
		if (!strcmp(other->name, label))
			return true;
	return false;
}

/*
 * The kernel gives a pin to the clock only while it boots. Loaded later, such a line would release
 * a NEC chip's RESET with no clock, and put DC on the glass.
 */
static const char *why_not_live(const char *line)
{
	if (adapter)
		return NULL;
	if (line_value(line, "clock_pin"))
		return "A clock from the Pi can be set up only at boot";
	if (!program_exists("dtoverlay"))
		return "This system has no dtoverlay command";
	return exists(TRIES_BY_REBOOT) ? "The dtoverlay command has failed" : NULL;
}

/* The owner may have added a line while setup was stopped, and no reboot would remove that. */
static _Noreturn void wait_for_panel_to_go(const char *line)
{
	for (const struct boot_entry *entry = boot_read()->entries; entry; entry = entry->next)
		if (!strcmp(line_label(entry->line), line_label(line)))
			die("%s loads the panel again. Run 'sudo retrolcd setup --restart'.",
			    entry->lines[0]->where);
	dialogue_pause("The panel that config.txt gave at the last boot is still loaded, and only\n"
		       "a reboot removes it. Please reboot.");
}

static bool load_live(const char *line)
{
	const char **arguments = allocate(strlen(line) + 3, sizeof(*arguments));
	char **parameters = line_parameters(line);
	static bool is_registered;

	if (adapter)
		return load_by_new_device(line);
	unload_guess();
	trial_unload(line);
	if (exists(NEEDS_REBOOT) || trial_has_panel(line_label(line)))
		wait_for_panel_to_go(line);
	/* Older versions of the command take no commas. */
	arguments[0] = "dtoverlay";
	arguments[1] = line_overlay(line);
	for (size_t i = 0; parameters[i]; i++)
		arguments[2 + i] = parameters[i];
	if (!is_registered)
		atexit(unload_guess);
	is_registered = true;
	must_unload = program_run(arguments);
	open_line = must_unload ? line : NULL;
	return must_unload;
}

/* Returns only if this boot has the line. */
static void load_by_reboot(const char *line, const char *reason)
{
	const struct config_edit *edit = boot_replace(boot_read(), line, false);
	unsigned int mark = dialogue_mark();

	if (config_edit_is_empty(edit) && exists(NEEDS_REBOOT))
		dialogue_pause("The next setting to try is in config.txt. Please reboot.");
	if (config_edit_is_empty(edit))
		return;
	config_edit_print(edit);
	if (!exists(TRIES_BY_REBOOT)) {
		bool agreed = ask_yes(format("%s, so each setting that setup tries needs a\n"
					     "reboot. May setup write this line, and later ones\n"
					     "in its place?",
					     reason));

		dialogue_forget(mark);
		if (!agreed)
			die("setup cannot go on without trying settings");
		dialogue_set_flag(TRIES_BY_REBOOT);
	}
	/* First, so that no interruption can make an old boot pass for the new line's. */
	trial_need_reboot();
	boot_apply(edit);
	dialogue_pause("The next setting to try is in config.txt. Please reboot.");
}

/* A change of contrast needs no new overlay. Every load starts at the lowest. */
static const char *at_lowest_contrast(const char *line)
{
	return line_value(line, "contrast") ? line_with(line, "contrast=0") : line;
}

const struct panel *trial_panel(const char *wanted, struct kms **opened)
{
	const char *line = at_lowest_contrast(wanted), *contrast = line_value(wanted, "contrast");

	if (!open_line || strcmp(open_line, line)) {
		const char *reason = why_not_live(line);

		if (reason || !load_live(line))
			load_by_reboot(line, reason ?: "The dtoverlay command has failed");
		open_line = line;
		panel = find_panel(line);
		/* As the DRM master, setup keeps the console from drawing over its pictures. */
		kms = kms ?: kms_open(panel);
	}
	if (contrast && !write_text(format("%s/contrast", panel->sysfs), contrast))
		die("cannot set the contrast of %s: %m", panel->name);
	if (display_has_message(panel) && !panel_set_message(panel, ""))
		exit(EXIT_FAILURE);
	*opened = kms;
	return panel;
}

void trial_show(const char *line, const struct canvas *glass)
{
	const struct canvas *picture;

	if (dialogue_is_replaying())
		return;
	trial_panel(line, &kms);
	picture = display_from_glass(panel, glass);
	if (picture->width != panel->width || picture->height != panel->height)
		die("%s is not the panel that setup has saved. Reboot, and try again.",
		    panel->name);
	kms_show(kms, picture);
}

void trial_show_message(const char *line, const char *text)
{
	if (!dialogue_is_replaying() && !panel_set_message(trial_panel(line, &kms), text))
		exit(EXIT_FAILURE);
}

const struct panel *trial_keep(const char *line)
{
	bool is_loaded = open_line && !strcmp(open_line, line);

	if (!is_loaded && (why_not_live(line) || exists(NEEDS_REBOOT) || !load_live(line)))
		return NULL;
	if (kms)
		kms_close(kms);
	kms = NULL;
	must_unload = false;
	return find_panel(line);
}
