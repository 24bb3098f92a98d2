// SPDX-License-Identifier: GPL-2.0-only
/* Lays text out in rows and columns. */
#include <sys/param.h>
#include <wctype.h>

#include "draw.h"

#define TAB_COLUMNS 4

struct page {
	const struct font *font;
	unsigned int scale, cell_width, cell_height;
	struct canvas *canvas;
	size_t columns, rows, column, row;
	unsigned int used_width, used_height;
};

static bool ends_word(const struct cell *cell)
{
	return cell->character == ' ' || cell->character == '\t' || cell->character == '\n';
}

static size_t word_length(const struct cell *cell, const struct cell *end)
{
	size_t length = 0;

	for (; cell < end && !ends_word(cell); cell++)
		length += !iswcntrl(cell->character);
	return length;
}

static void new_line(struct page *page)
{
	page->column = 0;
	page->row++;
}

/* Returns false if the cell falls outside the page. */
static bool put_cell(struct page *page, const struct cell *cell)
{
	size_t column = page->column++;
	unsigned int x = column * page->cell_width, y = page->row * page->cell_height;

	if (column >= page->columns || page->row >= page->rows)
		return false;
	if (cell->character != ' ')
		font_draw(page->font, page->canvas, x, y, cell->character, page->scale);
	if (cell->reverse)
		canvas_invert_box(page->canvas, x, y, page->cell_width, page->cell_height);
	page->used_width = MAX(page->used_width, x + page->cell_width);
	page->used_height = y + page->cell_height;
	return true;
}

/* Returns false if there is no room for all of it. Spaces need none. */
static bool lay_out(struct page *page, const struct text *text)
{
	const struct cell *end = text->cells + text->length;
	size_t left_in_word = 0;

	for (const struct cell *cell = text->cells; cell < end; cell++) {
		if (cell->character == '\n') {
			new_line(page);
		} else if (cell->character == '\t') {
			page->column += TAB_COLUMNS - page->column % TAB_COLUMNS;
		} else if (cell->character == ' ') {
			put_cell(page, cell);
		} else if (!iswcntrl(cell->character)) {
			size_t needed = 1;

			if (!left_in_word) {
				left_in_word = word_length(cell, end);
				if (left_in_word <= page->columns)
					needed = left_in_word;
			}
			if (page->column + needed > page->columns)
				new_line(page);
			if (!put_cell(page, cell))
				return false;
			left_in_word--;
		}
	}
	return true;
}

struct canvas *text_render(const struct text *text, const struct font *font, unsigned int scale,
			   unsigned int width, unsigned int height, bool *cut_off)
{
	struct page page = {
		.font = font, .scale = scale, .canvas = canvas_new(width, height),
		.cell_width = font->width * scale, .cell_height = font->height * scale,
	};

	page.columns = width / page.cell_width;
	page.rows = height / page.cell_height;
	*cut_off = !lay_out(&page, text);
	return canvas_on_blank(page.canvas, 0, 0, page.used_width, page.used_height);
}
