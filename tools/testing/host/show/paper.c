// SPDX-License-Identifier: GPL-2.0-only
/*
 * Linked into the command in place of a panel. "--panel 128x64" gives the size, and what would be
 * shown is printed: '#' is on, '.' is off, and '-' is left as it was.
 */
#include "../../../retrolcd/system/system.h"

const char *__asan_default_options(void)
{
	return "detect_leaks=0:exitcode=99";
}

struct panel *__wrap_panel_choose(const char *name, unsigned int wait_s)
{
	struct panel *panel = allocate(1, sizeof(*panel));

	panel->name = name;
	if (!name || sscanf(name, "%ux%u", &panel->width, &panel->height) != 2)
		die("give --panel WxH");
	panel->segmented = strstr(name, "segments");
	return panel;
}

bool __wrap_panel_set_message(const struct panel *panel, const char *text)
{
	printf("message: %s\n", text);
	return true;
}

void __wrap_display_show_part(const struct panel *panel, const struct canvas *part,
			      unsigned int left, unsigned int top)
{
	if (left + part->width > panel->width || top + part->height > panel->height)
		abort();
	for (unsigned int y = 0; y < panel->height; y++) {
		for (unsigned int x = 0; x < panel->width; x++) {
			if (x - left < part->width && y - top < part->height)
				putchar(*canvas_dot(part, x - left, y - top) ? '#' : '.');
			else
				putchar('-');
		}
		putchar('\n');
	}
}

void __wrap_display_show(const struct panel *panel, const struct canvas *canvas)
{
	__wrap_display_show_part(panel, canvas, 0, 0);
}
