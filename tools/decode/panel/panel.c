// SPDX-License-Identifier: GPL-2.0-only
/* Builds the panel from the user's settings and the capture's channels. */
#include <ctype.h>

#include "panel.h"

#define OPTIONS_SIZE 1024

struct panel panel;

/* As for "make demo", a comma separates options, unless it is in a list of digits or x. */
static void add_options(struct sim_text *options, const char *text)
{
	sim_print(options, " ");
	for (; *text; text++) {
		bool separates = *text == ',' && isalpha((u8)text[1]) && text[1] != 'x';

		sim_print(options, "%c", separates ? ' ' : *text);
	}
}

void panel_build(struct capture *capture, const char *name, const char *model, const char *map)
{
	char buffer[OPTIONS_SIZE] = "";
	struct sim_text options = { buffer, sizeof(buffer) };

	presets_choose(name, capture, &options);
	if (*model)
		add_options(&options, model);
	channels_match(capture, map);
	if (panel.chip->guess_options && !capture->model)
		panel.chip->guess_options(panel.captured, &options);
	copies_init(buffer);
	panel.chip->describe_bus(&panel.bus, copies);
	channels_settle(capture);
	printf("Model:    %s%s\n", panel.chip->model->name, buffer);
}

void panel_leave_reset(u32 levels)
{
	if (panel.chip->after_reset)
		panel.chip->after_reset(&panel.bus, levels);
}
