// SPDX-License-Identifier: GPL-2.0-only
/* retrolcd show: a picture, text or a bar, on all of the panel or in one field. */
#include <limits.h>
#include <sys/param.h>

#include "../image/image.h"
#include "commands.h"

#define MAX_SCALE 16
#define BAR_HEIGHT 8
/* With this many pixels to a dot's side, shrinking in a decoder does not show. */
#define PIXELS_TO_A_DOT 4

static const char *text_option, *font_name;
static bool invert, no_dither, keep, placed, sized, bar;
static unsigned int scale;	/* 0 without --scale */
static double bar_percent;

/* Where the thing may go: from --at and --size, or else up to the panel's edges. */
static struct {
	unsigned int x, y, width, height;
} field;

static void bound_field(const struct panel *panel)
{
	unsigned int width = panel->width - field.x, height = panel->height - field.y;

	if (field.x >= panel->width || field.y >= panel->height)
		die("--at %u,%u is outside the panel, whose last dot is %u,%u", field.x, field.y,
		    panel->width - 1, panel->height - 1);
	field.width = sized ? field.width : width;
	field.height = sized ? field.height : height;
	if (field.width <= width && field.height <= height)
		return;
	field.width = MIN(field.width, width);
	field.height = MIN(field.height, height);
	warnx("--size is cut to %ux%u by the edge of the panel", field.width, field.height);
}

static const char *field_name(void)
{
	return placed || sized ? "field" : "panel";
}

static struct text *read_text_option(void)
{
	size_t size;
	char *input;

	if (strcmp(text_option, "-"))
		return text_parse(text_option);
	input = read_bytes("-", &size);
	if (!input)
		die("cannot read the text: %m");
	if (strlen(input) != size)
		die("the input is binary or UTF-16. Save the text as UTF-8.");
	while (size && strchr("\r\n", input[size - 1]))
		input[--size] = '\0';
	return text_parse(input);
}

static struct canvas *draw_text(void)
{
	const struct font *font = font_load_whole(font_name ? font_name : "5x8");
	const struct text *text = read_text_option();
	unsigned int times = MAX(scale, 1), columns, rows;
	struct canvas *canvas;
	bool cut_off;

	canvas = text_render(text, font, times, field.width, field.height, &cut_off);
	if (!font_name && (cut_off || !canvas->width)) {
		font = font_load_whole("4x6");
		canvas = text_render(text, font, times, field.width, field.height, &cut_off);
	}
	columns = field.width / (font->width * times);
	rows = field.height / (font->height * times);
	if (!columns || !rows)
		die("a font of %ux%u does not fit a %s of %ux%u. %s", font->width * times,
		    font->height * times, field_name(), field.width, field.height,
		    times > 1 ? "Lower the --scale." : "The smallest is --font 4x6.");
	if (cut_off)
		warnx("the text is cut off: the %s holds %u row%s of %u characters", field_name(),
		      rows, rows == 1 ? "" : "s", columns);
	return canvas;
}

static struct canvas *draw_photo_to_fit(const char *path)
{
	uint64_t width = field.width, height = field.height;
	const struct photo *photo = image_load(path, PIXELS_TO_A_DOT * MAX(width, height));

	if (photo->width * height > photo->height * width)
		height = MAX((photo->height * width + photo->width / 2) / photo->width, 1);
	else
		width = MAX((photo->width * height + photo->height / 2) / photo->height, 1);
	return photo_render(photo, width, height, invert, !no_dither);
}

static struct canvas *draw_photo_to_scale(const char *path)
{
	struct photo *photo = image_load(path, UINT_MAX);
	struct canvas *canvas;

	if (photo->width * scale > field.width || photo->height * scale > field.height)
		warnx("the picture is cut off: it takes %ux%u dots, and the %s has %ux%u",
		      photo->width * scale, photo->height * scale, field_name(), field.width,
		      field.height);
	photo->width = MIN(photo->width, howmany(field.width, scale));
	photo->height = MIN(photo->height, howmany(field.height, scale));
	canvas = photo_render(photo, photo->width * scale, photo->height * scale, invert,
			      !no_dither);
	return canvas_on_blank(canvas, 0, 0, MIN(canvas->width, field.width),
			       MIN(canvas->height, field.height));
}

/*
 * The thing replaces all of a field that has a size, so that a short value wipes a long one.
 * Otherwise it takes only its own dots, and spares its neighbours.
 */
static void place(const struct panel *panel, struct canvas *thing, bool centred, bool inverted)
{
	unsigned int left = centred ? (field.width - thing->width) / 2 : 0;
	unsigned int top = centred ? (field.height - thing->height) / 2 : 0;
	unsigned int x = field.x, y = field.y;

	if (sized || (!placed && !keep)) {
		thing = canvas_on_blank(thing, left, top, field.width, field.height);
	} else {
		x += left;
		y += top;
	}
	if (inverted)
		canvas_invert(thing);
	if (keep)
		display_show_part(panel, thing, x, y);
	else
		display_show(panel, canvas_on_blank(thing, x, y, panel->width, panel->height));
}

static void show_photo(const struct panel *panel, const char *path)
{
	struct canvas *canvas = scale ? draw_photo_to_scale(path) : draw_photo_to_fit(path);

	if (canvas_is_blank(canvas) && !invert)
		warnx("all of the picture is black or transparent. Try --invert.");
	place(panel, canvas, !placed || (sized && !scale), false);
}

static void show_bar(const struct panel *panel)
{
	if (!sized) {
		field.height = MIN(field.height, BAR_HEIGHT);
		sized = true;
	}
	place(panel, bar_render(bar_percent, field.width, field.height), false, invert);
}

static void show_message(const struct panel *panel)
{
	if (font_name || invert || keep || placed || sized || scale)
		die("%s shows text on its segments, without --font, --invert, %s", panel->name,
		    "--at, --size, --scale or --keep");
	if (!panel_set_message(panel, text_for_chip(read_text_option())))
		exit(EXIT_FAILURE);
}

static void check_options(const char *path)
{
	if (text_option && path)
		usage_error("give a picture or --text, and put the text in quotes");
	if (bar && (text_option || path))
		usage_error("show one thing at a time, and add the next with --keep");
	if (!text_option && !path && !bar)
		usage_error("give a PNG file, or --text or --bar. JPEG, GIF, BMP and PNM work too");
	if ((font_name && !text_option) || (no_dither && !path))
		usage_error("--font is for text, and --no-dither for pictures");
	if (bar && scale)
		usage_error("a bar takes --size, not --scale");
}

static int run(const char *panel_name, char **arguments)
{
	const struct panel *panel;

	check_options(arguments[0]);
	panel = panel_choose(panel_name, option_wait_s());
	bound_field(panel);
	if (bar)
		show_bar(panel);
	else if (!text_option)
		show_photo(panel, arguments[0]);
	else if (panel->segmented)
		show_message(panel);
	else
		place(panel, draw_text(), false, invert);
	return EXIT_SUCCESS;
}

/* Two numbers of up to five figures, with one of @separators between them. */
static bool parse_pair(const char *value, const char *separators, unsigned int *first,
		       unsigned int *second)
{
	char figures[2][6], separator, extra;

	if (sscanf(value, " %5[0-9] %c %5[0-9] %c", figures[0], &separator, figures[1],
		   &extra) != 3 || !strchr(separators, separator))
		return false;
	*first = atoi(figures[0]);
	*second = atoi(figures[1]);
	return true;
}

/* Spaces and a percent sign may come with it, as df prints them. */
static double parse_percent(const char *value)
{
	char *end;
	double percent = strtod(value, &end);

	if (end == value || end[strspn(end, "% \t\r\n")] || !(percent >= 0 && percent <= 100))
		usage_error("--bar takes a number from 0 to 100, such as 42.5, not '%s'", value);
	return percent;
}

static void set_option(int option, const char *value)
{
	switch (option) {
	case 'a':
		placed = parse_pair(value, ",", &field.x, &field.y);
		if (!placed)
			usage_error("--at takes X,Y in dots, such as 64,8, not '%s'", value);
		break;
	case 'z':
		sized = parse_pair(value, "xX", &field.width, &field.height);
		if (!sized || !field.width || !field.height)
			usage_error("--size takes WxH in dots, such as 40x8, not '%s'", value);
		break;
	case 'b':
		bar = true;
		bar_percent = parse_percent(value);
		break;
	case 's':
		scale = option_number("--scale", value, 1, MAX_SCALE);
		break;
	case 't':
		text_option = value;
		break;
	case 'f':
		font_name = value;
		break;
	case 'i':
		invert = true;
		break;
	case 'k':
		keep = true;
		break;
	case 'n':
		no_dither = true;
		break;
	}
}

static const struct option options[] = {
	{ "text", required_argument, NULL, 't' },
	{ "bar", required_argument, NULL, 'b' },
	{ "at", required_argument, NULL, 'a' },
	{ "size", required_argument, NULL, 'z' },
	{ "keep", no_argument, NULL, 'k' },
	{ "scale", required_argument, NULL, 's' },
	{ "font", required_argument, NULL, 'f' },
	{ "invert", no_argument, NULL, 'i' },
	{ "no-dither", no_argument, NULL, 'n' },
	{}
};

const struct command show_command = {
	.name = "show",
	.summary = "show a picture, text or a bar",
	.help = "[OPTION...] FILE | --text TEXT | --bar PERCENT\n"
		"Shows a picture, text or a bar. It stays after the command ends.\n"
		"A FILE is PNG, JPEG, GIF, BMP or PNM. A FILE or TEXT of - is the standard input.\n"
		"\n"
		"      --text TEXT    show UTF-8 text, wrapped between words\n"
		"      --bar PERCENT  show a bar, filled that far\n"
		"      --at X,Y       put its top left corner at that dot\n"
		"      --size WxH     give it a field of that many dots, and clear the field\n"
		"      --keep         leave the rest of the panel as it is\n"
		"      --scale N      N by N dots for each pixel of the picture or the font\n"
		"                     (default: a picture is scaled to fit)\n"
		"      --font FONT    5x8, 4x6 or the path of a PSF font (default: what fits)\n"
		"      --invert       black switches a dot on, as ink on paper\n"
		"      --no-dither    cut at half brightness, for logos and drawings\n",
	.options = options,
	.max_arguments = 1,
	.set_option = set_option,
	.needs_panel = true,
	.run = run,
};
