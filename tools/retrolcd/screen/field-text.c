// SPDX-License-Identifier: GPL-2.0-only
/* A field that holds text. */
#include <search.h>
#include <sys/param.h>

#include "screen.h"

/* The size of a scalable font without ":PIXELS". Unifont is drawn for this size. */
#define DEFAULT_PIXELS 16
#define MAX_SCROLLED_DOTS 32768
/* The space between the end of a scrolling text and its beginning. */
#define SCROLL_GAP_CELLS 4

enum loss { CUT_OFF, CLIPPED, MISSING };

struct face_request {
	const char *name;
	unsigned int default_pixels;
};

static struct text *read_field_text(const struct field *field)
{
	size_t size;
	char *input;

	if (field->is_line || strcmp(field->text, "-"))
		return text_parse(field->text);
	input = read_bytes("-", &size);
	if (!input && errno == EFBIG)
		die("the text is too long: the limit is %d MiB. Cut it with head.",
		    MAX_FILE_SIZE >> 20);
	if (!input)
		die("cannot read the text: %m");
	if (strlen(input) != size)
		die("the input is binary or UTF-16. Save the text as UTF-8.");
	while (size && strchr("\r\n", input[size - 1]))
		input[--size] = '\0';
	return text_parse(input);
}

static bool try_face(const void *argument)
{
	const struct face_request *request = argument;

	return face_load(request->name, request->default_pixels);
}

/* A bad font file ends the process that loads it, so "draw" lets a child try first. */
static const struct face *load_face(const struct field *field, const char *name,
				    unsigned int default_pixels)
{
	if (field->is_line && !face_if_loaded(name, default_pixels) &&
	    !succeeds_in_child(try_face, &(struct face_request){ name, default_pixels }))
		return NULL;
	return face_load(name, default_pixels);
}

static bool choose_style(const struct field *field, const struct panel *panel,
			 struct text_style *style)
{
	*style = (struct text_style){
		.scale = MAX(field->scale, 1), .align = field->align, .one_row = field->scroll,
		.whole_cells = panel->has_cells,
	};
	style->face = field->font ? load_face(field, field->font, DEFAULT_PIXELS) :
				    face_load("5x8", DEFAULT_PIXELS);
	if (!style->face || !field->fallback_font)
		return style->face;
	style->fallback = load_face(field, field->fallback_font,
				    style->face->pixels ?: DEFAULT_PIXELS);
	return style->fallback;
}

static bool font_fits(const struct text_report *report)
{
	return report->columns && report->rows;
}

/* Without --font, 4x6 takes over from 5x8 where the text is too long, or the field too small. */
static struct canvas *render(const struct field *field, const struct text *text,
			     struct text_style *style, struct text_report *report)
{
	const struct box *box = &field->box;
	struct canvas *canvas = text_render(text, style, box->width, box->height, report);
	/* Scrolling shows all of a long text, and 4x6 would cross the gaps of a character glass. */
	bool keeps_size = (field->scroll || style->whole_cells) && font_fits(report);

	if (field->font || keeps_size || (!report->cut_off && canvas->width))
		return canvas;
	canvas_free(canvas);
	style->face = face_load("4x6", DEFAULT_PIXELS);
	style->whole_cells = false;
	return text_render(text, style, box->width, box->height, report);
}

static void refuse_font(const struct field *field, const struct text_style *style,
			const struct text_report *report)
{
	const char *advice = "The smallest is --font 4x6.";

	if (style->scale > 1)
		advice = "Lower the --scale.";
	else if (style->fallback && style->fallback->least_height > field->box.height)
		advice = "The --fallback-font needs a higher field, or a smaller :PIXELS.";
	else if (style->face->pixels)
		advice = "Give a smaller size, as in --font FILE:8.";
	warnx("a font of %ux%u does not fit a %s of %ux%u. %s",
	      style->face->cell_width * style->scale, report->least_height, field_name(field),
	      field->box.width, field->box.height, advice);
}

static int compare_keys(const void *a, const void *b)
{
	return (a > b) - (a < b);
}

/* "draw" may get the same field every second, and must not fill a log with one warning. */
static bool is_first_loss(const struct field *field, enum loss loss)
{
	static void *warned;
	void *key = (void *)(uintptr_t)(field->box.x << 20 | field->box.y << 4 | loss);

	return !tfind(key, &warned, compare_keys) && tsearch(key, &warned, compare_keys);
}

static void warn_of_losses(const struct field *field, const struct text_report *report)
{
	if (report->cut_off && is_first_loss(field, CUT_OFF)) {
		if (field->scroll)
			warnx("the text is cut off: a line that scrolls may take %d dots",
			      MAX_SCROLLED_DOTS);
		else
			warnx("the text is cut off: the %s holds %u row%s of %u characters",
			      field_name(field), report->rows, report->rows == 1 ? "" : "s",
			      report->columns);
	}
	if (!report->cut_off && report->clipped && is_first_loss(field, CLIPPED))
		warnx("the %s is too low for the top or the tail of a letter", field_name(field));
	if (report->missing && is_first_loss(field, MISSING))
		warnx("the font has no U+%04X. Add a --fallback-font that has, such as Unifont.",
		      report->missing);
}

static void join_lines(struct text *text)
{
	for (size_t i = 0; i < text->length; i++)
		if (text->cells[i].character == '\n')
			text->cells[i].character = ' ';
}

static void start_scrolling(const struct field *field, struct page *page, const struct text *text,
			    struct text_style *style)
{
	unsigned int gap = SCROLL_GAP_CELLS * style->face->cell_width * style->scale;
	struct box box = field->box;
	struct canvas *line, *strip;
	struct text_report report;

	style->align = ALIGN_LEFT;
	line = text_render(text, style, MAX_SCROLLED_DOTS, box.height, &report);
	warn_of_losses(field, &report);
	if (!field->sized)
		box.height = line->height;
	strip = canvas_on_blank(line, 0, 0, line->width + gap, box.height);
	canvas_free(line);
	if (field->invert)
		canvas_invert(strip);
	/* This gives the rest of the field the background that it has behind a shorter text. */
	field_place(field, page, canvas_new(0, 0), 0, 0, field->invert);
	page_put_ticker(page, strip, &box);
}

bool field_draw_text(const struct field *field, const struct panel *panel, struct page *page)
{
	struct text_report report;
	struct text_style style;
	struct canvas *canvas;
	struct text *text;

	if (!choose_style(field, panel, &style))
		return false;
	text = read_field_text(field);
	if (field->scroll)
		join_lines(text);
	canvas = render(field, text, &style, &report);
	if (!font_fits(&report)) {
		refuse_font(field, &style, &report);
		canvas_free(canvas);
	} else if (field->scroll && report.cut_off) {
		start_scrolling(field, page, text, &style);
		canvas_free(canvas);
	} else {
		warn_of_losses(field, &report);
		field_place(field, page, canvas, report.left, 0, field->invert);
	}
	text_free(text);
	return font_fits(&report);
}

/* The driver scrolls a long message by itself, and no message wakes a panel. */
char *field_message(const struct field *field, const struct panel *panel)
{
	struct text *text;
	char *message;

	if (field->font || field->fallback_font || field->invert || field->placed || field->sized ||
	    field->aligned || field->scale || (field->keep && !field->is_line)) {
		warnx("%s shows text on its segments, without --font, --invert, %s", panel->name,
		      "--at, --size, --align, --scale or --keep");
		return NULL;
	}
	text = read_field_text(field);
	message = text_for_chip(text);
	text_free(text);
	return message;
}
