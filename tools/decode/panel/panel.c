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

void panel_build(struct capture *capture, const struct panel_settings *settings)
{
	char buffer[OPTIONS_SIZE] = "";
	struct sim_text options = { buffer, sizeof(buffer) };
	bool only_segments = *settings->segments && !*settings->panel && !capture->model;

	presets_choose(only_segments ? "upd7225-spi" : settings->panel, capture, &options);
	if (strstr(settings->model, "commons="))
		presets_drop_digits(&options);
	if (*settings->segments)
		panel.segments = segments_load(settings->segments, &options);
	if (*settings->model)
		add_options(&options, settings->model);

	/* Bytes are the same on every bus, so the model may as well take them serially. */
	panel.from_bytes = capture->source != SOURCE_SAMPLES;
	panel.parallel &= !panel.from_bytes;
	if (capture->source == SOURCE_LISTING && *settings->map)
		die("a listing of bytes has no channels for MAP= to name");
	channels_match(capture, settings->map);
	if (panel.chip->guess_options && !capture->model)
		panel.chip->guess_options(panel.captured, &options);
	copies_init(buffer);
	if (panel.segments && !segment_map_fits(panel.segments, copies->width, copies->height))
		die("the map needs %u lines and %u commons, and the model has %u and %u: %s",
		    panel.segments->width, panel.segments->height, copies->width, copies->height,
		    "give chips= or commons= in MODEL=");

	panel.chip->describe_bus(&panel.bus, copies);
	if (panel.from_bytes)
		channels_settle_bytes(capture);
	else
		channels_settle(capture);
	printf("Model:    %s%s\n", panel.chip->model->name, buffer);
}

void panel_leave_reset(u32 levels)
{
	if (panel.chip->after_reset)
		panel.chip->after_reset(&panel.bus, levels);
}
