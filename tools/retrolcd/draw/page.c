// SPDX-License-Identifier: GPL-2.0-only
/* The fields that have been drawn on a panel, or are about to be, and those that scroll. */
#include "draw.h"

/* Each time that its beginning comes round, a ticker rests, so that it can be read. */
#define REST_STEPS 20

struct ticker {
	struct box box;
	struct canvas *strip;	/* as high as the box, and wider */
	unsigned int offset, rest;
	struct ticker *next;
};

struct page *page_new(unsigned int width, unsigned int height)
{
	struct page *page = allocate(1, sizeof(*page));

	page->canvas = canvas_new_kept(width, height);
	return page;
}

static void remove_ticker(struct ticker **link)
{
	struct ticker *ticker = *link;

	*link = ticker->next;
	canvas_free(ticker->strip);
	free(ticker);
}

static bool overlap(const struct box *a, const struct box *b)
{
	return a->x < b->x + b->width && b->x < a->x + a->width &&
	       a->y < b->y + b->height && b->y < a->y + a->height;
}

static void stop_tickers_in(struct page *page, const struct box *box)
{
	for (struct ticker **link = &page->tickers; *link;) {
		if (box->width && box->height && overlap(box, &(*link)->box))
			remove_ticker(link);
		else
			link = &(*link)->next;
	}
}

void page_clear(struct page *page)
{
	struct box all = { .width = page->canvas->width, .height = page->canvas->height };

	stop_tickers_in(page, &all);
	memset(page->canvas->dots, 0, all.width * all.height);
}

void page_put(struct page *page, struct canvas *part, unsigned int x, unsigned int y)
{
	stop_tickers_in(page, &(struct box){ x, y, part->width, part->height });
	canvas_paste(page->canvas, part, x, y);
	canvas_free(part);
}

static void draw_ticker(struct canvas *canvas, const struct ticker *ticker)
{
	const struct box *box = &ticker->box;

	for (unsigned int y = 0; y < box->height; y++)
		for (unsigned int x = 0; x < box->width; x++)
			*canvas_dot(canvas, box->x + x, box->y + y) =
				*canvas_dot(ticker->strip,
					    (ticker->offset + x) % ticker->strip->width, y);
}

void page_put_ticker(struct page *page, struct canvas *strip, const struct box *box)
{
	struct ticker *ticker = allocate(1, sizeof(*ticker));

	stop_tickers_in(page, box);
	*ticker = (struct ticker){
		.box = *box, .strip = strip, .rest = REST_STEPS, .next = page->tickers,
	};
	page->tickers = ticker;
	draw_ticker(page->canvas, ticker);
}

static bool are_alike(const struct ticker *a, const struct ticker *b)
{
	return !memcmp(&a->box, &b->box, sizeof(a->box)) && a->strip->width == b->strip->width &&
	       !memcmp(a->strip->dots, b->strip->dots, a->strip->width * a->strip->height);
}

/* A script may send the same title every second, and the title must not jump back each time. */
static void continue_ticker(struct page *next, const struct ticker *old)
{
	for (struct ticker *ticker = next->tickers; ticker; ticker = ticker->next) {
		if (!are_alike(ticker, old))
			continue;
		ticker->offset = old->offset;
		ticker->rest = old->rest;
		draw_ticker(next->canvas, ticker);
	}
}

static bool draws_in(const struct canvas *canvas, const struct box *box)
{
	for (unsigned int y = box->y; y < box->y + box->height; y++)
		for (unsigned int x = box->x; x < box->x + box->width; x++)
			if (*canvas_dot(canvas, x, y) != DOT_KEPT)
				return true;
	return false;
}

struct canvas *page_merge(struct page *shown, struct page *next)
{
	struct canvas *changes = next->canvas;
	struct ticker **link = &shown->tickers;

	while (*link) {
		continue_ticker(next, *link);
		if (draws_in(changes, &(*link)->box))
			remove_ticker(link);
		else
			link = &(*link)->next;
	}
	*link = next->tickers;
	canvas_paste(shown->canvas, changes, 0, 0);
	*next = (struct page){ .canvas = canvas_new_kept(changes->width, changes->height) };
	return changes;
}

struct canvas *page_step(struct page *page)
{
	struct canvas *changes = canvas_new_kept(page->canvas->width, page->canvas->height);

	for (struct ticker *ticker = page->tickers; ticker; ticker = ticker->next) {
		if (ticker->rest) {
			ticker->rest--;
			continue;
		}
		ticker->offset = (ticker->offset + 1) % ticker->strip->width;
		if (!ticker->offset)
			ticker->rest = REST_STEPS;
		draw_ticker(changes, ticker);
	}
	canvas_paste(page->canvas, changes, 0, 0);
	return changes;
}
