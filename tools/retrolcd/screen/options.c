// SPDX-License-Identifier: GPL-2.0-only
/* Reads and checks a field's options. */
#include <math.h>
#include <sys/param.h>

#include "screen.h"

#define MAX_SCALE 16
#define BLANKS " \t\r\n"

const struct option field_options[] = {
	{ "text", required_argument, NULL, 't' },
	{ "bar", required_argument, NULL, 'b' },
	{ "graph", required_argument, NULL, 'g' },
	{ "at", required_argument, NULL, 'a' },
	{ "size", required_argument, NULL, 'z' },
	{ "align", required_argument, NULL, 'l' },
	{ "scroll", no_argument, NULL, 'r' },
	{ "keep", no_argument, NULL, 'k' },
	{ "scale", required_argument, NULL, 's' },
	{ "font", required_argument, NULL, 'f' },
	{ "fallback-font", required_argument, NULL, 'F' },
	{ "invert", no_argument, NULL, 'i' },
	{ "no-dither", no_argument, NULL, 'n' },
	{ "no-wake", no_argument, NULL, 'w' },
	{ "clear", no_argument, NULL, 'c' },
	{}
};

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

/* Takes a number as programs print it: with spaces, a percent sign, or a decimal comma. */
static bool parse_percent(const char *text, double *percent)
{
	char *copy = format("%s", text), *comma = strchr(copy, ','), *end;
	bool valid;

	if (comma)
		*comma = '.';
	*percent = strtod(copy, &end);
	valid = end != copy && !end[strspn(end, "%" BLANKS)] && isfinite(*percent);
	free(copy);
	return valid;
}

/* A value that only rounding has put out of range gets no warning. */
static double limit_percent(double percent, const char *option, bool *warned)
{
	double limited = MIN(MAX(percent, 0), 100);

	if (fabs(percent - limited) >= 1 && !*warned) {
		warnx("%s goes from 0 to 100, so %g is drawn as %g", option, percent, limited);
		*warned = true;
	}
	return limited;
}

double *field_parse_graph(const char *values, size_t *count)
{
	double *percents = allocate(strlen(values) / 2 + 1, sizeof(*percents));
	char *copy = format("%s", values), *rest = copy, *word;
	bool warned = false;

	*count = 0;
	while ((word = strsep(&rest, BLANKS))) {
		double percent;

		if (!*word)
			continue;
		if (!parse_percent(word, &percent)) {
			warnx("--graph takes numbers from 0 to 100 between spaces, not '%s'", word);
			free(percents);
			percents = NULL;
			break;
		}
		percents[(*count)++] = limit_percent(percent, "--graph", &warned);
	}
	free(copy);
	return percents;
}

static bool set_bar(struct field *field, const char *value)
{
	bool warned = false;

	if (!parse_percent(value, &field->bar_percent))
		return refuse("--bar takes a number from 0 to 100, such as 42.5, not '%s'", value);
	field->bar_percent = limit_percent(field->bar_percent, "--bar", &warned);
	field->bar = true;
	return true;
}

static bool set_align(struct field *field, const char *value)
{
	if (!strcmp(value, "left"))
		field->align = ALIGN_LEFT;
	else if (!strcmp(value, "center") || !strcmp(value, "centre"))
		field->align = ALIGN_CENTER;
	else if (!strcmp(value, "right"))
		field->align = ALIGN_RIGHT;
	else
		return refuse("--align takes left, center or right, not '%s'", value);
	field->aligned = true;
	return true;
}

static void warn_if_repeated(bool repeated, const char *option)
{
	if (repeated)
		warnx("%s is given twice, and only the last one is shown", option);
}

bool field_set_option(struct field *field, int option, const char *value)
{
	struct box *box = &field->box;

	switch (option) {
	case 'a':
		field->placed = true;
		return parse_pair(value, ",", &box->x, &box->y) ||
		       refuse("--at takes X,Y in dots, such as 64,8, not '%s'", value);
	case 'z':
		field->sized = true;
		return (parse_pair(value, "xX", &box->width, &box->height) && box->width &&
			box->height) ||
		       refuse("--size takes WxH in dots, such as 40x8, not '%s'", value);
	case 'b':
		warn_if_repeated(field->bar, "--bar");
		return set_bar(field, value);
	case 'l':
		return set_align(field, value);
	case 's':
		return parse_option_number("--scale", value, 1, MAX_SCALE, &field->scale);
	case 't':
		warn_if_repeated(field->text, "--text");
		field->text = value;
		break;
	case 'g':
		warn_if_repeated(field->graph, "--graph");
		field->graph = value;
		break;
	case 'f':
		field->font = value;
		break;
	case 'F':
		field->fallback_font = value;
		break;
	case 'c':
		field->clear = true;
		break;
	case 'i':
		field->invert = true;
		break;
	case 'k':
		field->keep = true;
		break;
	case 'n':
		field->no_dither = true;
		break;
	case 'r':
		field->scroll = true;
		break;
	case 'w':
		field->no_wake = true;
		break;
	}
	return true;
}

bool field_check(const struct field *field)
{
	unsigned int things = !!field->picture + !!field->text + !!field->graph + field->bar;
	const char *chart = field->bar ? "a bar" : field->graph ? "a graph" : NULL;

	if (field->clear && !field->is_line)
		return refuse("--clear is for 'retrolcd draw'. Here, leave out --keep.");
	if (field->text && field->picture)
		return refuse("give a picture or --text, and put the text in quotes");
	if (field->graph && field->picture)
		return refuse("give a picture or --graph, and put the numbers in quotes");
	if (things > 1)
		return refuse("show one thing at a time, and add the next %s",
			      field->is_line ? "on a line of its own" : "with --keep");
	if (!things && field->clear)
		return refuse("--clear wipes the whole page. To wipe a field, give it --text ''.");
	if (!things)
		return refuse("give a PNG file, or --text, --bar or --graph. %s",
			      "JPEG, GIF, BMP and PNM work too");
	if ((field->font && !field->text) || (field->no_dither && !field->picture))
		return refuse("--font is for text, and --no-dither for pictures");
	if ((field->fallback_font || field->scroll) && !field->text)
		return refuse("--fallback-font and --scroll are for text");
	if (chart && (field->scale || field->aligned))
		return refuse("%s takes --size, not --scale or --align", chart);
	if (field->is_line && field->picture && !strcmp(field->picture, "-"))
		return refuse("the input holds the lines, so a picture must be a file");
	return true;
}
