// SPDX-License-Identifier: GPL-2.0-only
/*
 * Linked into the command in place of a panel. "--panel 128x64" gives the size, and what would be
 * shown is printed: '#' is on, '.' is off, and '-' is left as it was.
 */
#include "../../../retrolcd/data/config-txt.h"
#include "../../../retrolcd/system/system.h"

typeof(config_read) __real_config_read;

const char *__asan_default_options(void)
{
	return "detect_leaks=0:exitcode=99";
}

/* The boot partition is the folder "boot", so that no test can change this machine's own. */
struct config *__wrap_config_read(const char *folder)
{
	return __real_config_read("boot");
}

struct panel *__wrap_panel_choose(const char *name, unsigned int wait_s)
{
	struct panel *panel = allocate(1, sizeof(*panel));

	panel->name = name;
	if (!name || sscanf(name, "%ux%u", &panel->width, &panel->height) != 2)
		die("give --panel WxH");
	panel->segmented = strstr(name, "segments");
	panel->has_cells = strstr(name, "cells");
	panel->fb = panel->segmented ? -1 : 0;
	return panel;
}

bool __wrap_panel_set_message(const struct panel *panel, const char *text)
{
	printf("message: %s\n", text);
	return true;
}

struct display *__wrap_display_open(const struct panel *panel, bool must_be_free)
{
	return (struct display *)panel;
}

bool __wrap_display_is_gone(const struct display *display)
{
	return false;
}

bool __wrap_display_write(struct display *display, const struct canvas *changes, bool wake)
{
	unsigned int first, last;

	if (!wake && !canvas_changed_rows(changes, &first, &last))
		return true;
	for (unsigned int y = 0; y < changes->height; y++) {
		for (unsigned int x = 0; x < changes->width; x++)
			putchar(".#-"[*canvas_dot(changes, x, y)]);
		putchar('\n');
	}
	if (getenv("PAPER_MARKS_STEPS"))
		puts(wake ? "woken" : "not woken");
	fflush(stdout);
	return true;
}
