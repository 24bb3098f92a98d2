// SPDX-License-Identifier: GPL-2.0-only
/* retrolcd show: a picture, text, a bar or a graph, on all of the panel or in one field. */
#include "../screen/screen.h"
#include "commands.h"

static struct field field;

static int run(const char *panel_name, char **arguments)
{
	const struct panel *panel;
	struct screen *screen;
	bool must_stay;

	field.picture = arguments[0];
	if (!field_check(&field))
		usage_exit();
	panel = panel_choose(panel_name, option_wait_s());
	must_stay = panel->fb < 0 && !(panel->segmented && field.text);
	if (must_stay && field.keep)
		die("%s has no /dev/fb node, so there is no picture to keep", panel->name);

	screen = screen_open(panel, true);
	if (!screen_add(screen, &field) || !screen_show(screen))
		return EXIT_FAILURE;
	if (must_stay)
		display_warn_of_no_node(panel);
	if (must_stay || screen_is_moving(screen))
		screen_run(screen, -1);
	return EXIT_SUCCESS;
}

static void set_option(int option, const char *value)
{
	if (!field_set_option(&field, option, value))
		usage_exit();
}

const struct command show_command = {
	.name = "show",
	.summary = "show a picture, text, a bar or a graph",
	.help = "[OPTION...] FILE | --text TEXT | --bar PERCENT | --graph 'N N ...'\n"
		"Shows a picture, text, a bar or a graph. It stays after the command ends.\n"
		"A FILE is PNG, JPEG, GIF, BMP or PNM. A FILE or TEXT of - is the standard input.\n"
		"\n"
		"      --text TEXT    show UTF-8 text, wrapped between words\n"
		"      --bar PERCENT  show a bar, filled that far\n"
		"      --graph 'N N'  show a column for each value from 0 to 100\n"
		"      --at X,Y       put its top left corner at that dot\n"
		"      --size WxH     give it a field of that many dots, and clear the field\n"
		"      --align SIDE   left, center or right, within the field\n"
		"      --scroll       keep the text on one line, and if it is too long, move it\n"
		"                     until Ctrl-C\n"
		"      --keep         leave the rest of the panel as it is\n"
		"      --scale N      N by N dots for each pixel of the picture or the font\n"
		"                     (default: a picture is scaled to fit)\n"
		"      --font FONT    6x8, 5x8, 4x6, or FILE[:PIXELS] in TrueType, OpenType, BDF,\n"
		"                     PCF or PSF (default: 5x8 if the text fits, or else 4x6)\n"
		"      --fallback-font FONT\n"
		"                     a font for the characters that the first one lacks\n"
		"      --invert       black switches a dot on, as ink on paper\n"
		"      --no-dither    cut at half brightness, for logos and drawings\n"
		"      --no-wake      leave a blanked panel dark\n",
	.options = field_options,
	.max_arguments = 1,
	.set_option = set_option,
	.needs_panel = true,
	.run = run,
};
