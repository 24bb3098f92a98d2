// SPDX-License-Identifier: GPL-2.0-only
/* retrolcd screenshot: saves the driver's picture of the dots. */
#include "../image/image.h"
#include "commands.h"

#define MAX_SCALE 16

static unsigned int scale = 1;
static bool invert;

static int run(const char *panel_name, char **arguments)
{
	const struct panel *panel;
	struct canvas *canvas;

	if (!arguments[0])
		usage_error("name the PNG file to write");
	plugin_require("png", arguments[0], "PNG");
	panel = panel_choose(panel_name, option_wait_s());
	canvas = display_read(panel);
	if (!canvas)
		die("cannot read the panel's picture: %s", debugfs_advice(errno));
	if (invert)
		canvas_invert(canvas);
	PLUGIN("png", image_save_png)(arguments[0], canvas, scale);

	/* A chip that is still starting is not lit either, and a message lights a blanked one. */
	if (panel_is_blanked(panel) && !strcmp(panel_status(panel, "lit") ?: "", "0"))
		warnx("the panel is blanked; this is the last picture that it had");
	if (display_has_message(panel))
		warnx("the screenshot leaves out the text in the 'message' attribute");
	return EXIT_SUCCESS;
}

static void set_option(int option, const char *value)
{
	if (option == 's')
		scale = option_number("--scale", value, 1, MAX_SCALE);
	else
		invert = true;
}

static const struct option options[] = {
	{ "scale", required_argument, NULL, 's' },
	{ "invert", no_argument, NULL, 'i' },
	{}
};

const struct command screenshot_command = {
	.name = "screenshot",
	.summary = "save what the panel shows as a PNG",
	.help = "[--scale N] [--invert] FILE.png\n"
		"Saves the panel's dots, whoever drew them. Needs root.\n"
		"A FILE of - is the standard output.\n\n"
		"      --scale N      N by N pixels for each dot, up to 16\n"
		"      --invert       a dot that is on is black, not white\n",
	.options = options,
	.max_arguments = 1,
	.set_option = set_option,
	.needs_panel = true,
	.run = run,
};
