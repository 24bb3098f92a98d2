// SPDX-License-Identifier: GPL-2.0-only
/* Where a field lies on the panel, and the two simplest kinds: bars and graphs. */
#include <sys/param.h>

#include "screen.h"

#define BAR_HEIGHT 8

static bool bound_to_panel(struct field *field, const struct panel *panel)
{
	struct box *box = &field->box;
	unsigned int width = panel->width - box->x, height = panel->height - box->y;

	if (box->x >= panel->width || box->y >= panel->height)
		return refuse("--at %u,%u is outside the panel, whose last dot is %u,%u", box->x,
			      box->y, panel->width - 1, panel->height - 1);
	if (!field->sized) {
		box->width = width;
		box->height = height;
	} else if (box->width > width || box->height > height) {
		box->width = MIN(box->width, width);
		box->height = MIN(box->height, height);
		warnx("--size is cut to %ux%u by the edge of the panel", box->width, box->height);
	}
	return true;
}

const char *field_name(const struct field *field)
{
	return field->placed || field->sized ? "field" : "panel";
}

/*
 * The thing replaces all of a field that has a size, so that a short value wipes a long one.
 * Otherwise it takes only its own dots, and spares its neighbours.
 */
void field_place(const struct field *field, struct page *page, struct canvas *thing,
		 unsigned int left, unsigned int top, bool invert)
{
	const struct box *box = &field->box;

	if (field->sized || (!field->placed && !field->keep)) {
		struct canvas *whole = canvas_on_blank(thing, left, top, box->width, box->height);

		canvas_free(thing);
		thing = whole;
		left = 0;
		top = 0;
	}
	if (invert)
		canvas_invert(thing);
	page_put(page, thing, box->x + left, box->y + top);
}

static bool draw_bar(struct field *field, struct page *page)
{
	struct box *box = &field->box;

	if (!field->sized) {
		box->height = MIN(box->height, BAR_HEIGHT);
		field->sized = true;
	}
	field_place(field, page, bar_render(field->bar_percent, box->width, box->height), 0, 0,
		    field->invert);
	return true;
}

static bool draw_graph(const struct field *field, struct page *page)
{
	size_t count;
	double *percents = field_parse_graph(field->graph, &count);

	if (!percents)
		return false;
	field_place(field, page, graph_render(percents, count, field->box.width, field->box.height),
		    0, 0, field->invert);
	free(percents);
	return true;
}

bool field_draw(struct field *field, const struct panel *panel, struct page *page)
{
	if (!bound_to_panel(field, panel))
		return false;
	if (field->bar)
		return draw_bar(field, page);
	if (field->graph)
		return draw_graph(field, page);
	if (field->text)
		return field_draw_text(field, panel, page);
	return field_draw_picture(field, page);
}
