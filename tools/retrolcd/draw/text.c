// SPDX-License-Identifier: GPL-2.0-only
/* Breaks text into rows, and draws it. All lengths here are in dots, after scaling. */
#include <sys/param.h>
#include <uninorm.h>
#include <wctype.h>

#include "draw.h"

#define TAB_CELLS 4

struct layout {
	const struct text_style *style;
	struct text_report *report;
	size_t width, cell_width, row_height, baseline;
	size_t x, row;
	/* Where the row's last letter ends, without the spaces that follow it. */
	size_t letters_end;
	unsigned int *row_widths, used_rows;
	/* NULL in the first pass, which only measures the rows. */
	struct canvas *canvas;
};

/* A letter that neither face has may be there without its accents. */
static bool find_glyph(const struct text_style *style, uint32_t character, struct glyph *glyph)
{
	ucs4_t parts[UC_DECOMPOSITION_MAX_LENGTH];

	if (style->face->find(style->face, character, glyph) ||
	    (style->fallback && style->fallback->find(style->fallback, character, glyph)))
		return true;
	return iswalpha(character) && uc_canonical_decomposition(character, parts) > 0 &&
	       find_glyph(style, parts[0], glyph);
}

static struct glyph choose_glyph(const struct layout *layout, uint32_t character)
{
	struct glyph glyph, blank = { .advance = layout->style->face->cell_width };

	if (find_glyph(layout->style, character, &glyph))
		return character == ' ' ? (struct glyph){ .advance = glyph.advance } : glyph;
	if (character == ' ')
		return blank;
	if (layout->canvas && !layout->report->missing && character != REPLACEMENT_CHARACTER)
		layout->report->missing = character;
	return find_glyph(layout->style, '?', &glyph) ? glyph : blank;
}

static bool ends_word(const struct cell *cell)
{
	return cell->character == ' ' || cell->character == '\t' || cell->character == '\n';
}

static size_t cell_advance(const struct layout *layout, const struct cell *cell)
{
	return choose_glyph(layout, cell->character).advance * layout->style->scale;
}

/* Stops counting once the word is wider than a row. */
static size_t word_width(const struct layout *layout, const struct cell *cell,
			 const struct cell *end)
{
	size_t width = 0;

	for (; cell < end && !ends_word(cell) && width <= layout->width; cell++)
		if (!iswcntrl(cell->character))
			width += cell_advance(layout, cell);
	return width;
}

static void new_row(struct layout *layout)
{
	layout->x = 0;
	layout->letters_end = 0;
	layout->row++;
}

/* The spaces at which a row wraps must not push aligned text aside. */
static void wrap(struct layout *layout)
{
	if (layout->style->align != ALIGN_LEFT && layout->row < layout->report->rows)
		layout->row_widths[layout->row] = layout->letters_end;
	new_row(layout);
}

static unsigned int indent(const struct layout *layout, unsigned int row_width)
{
	unsigned int dots = align_offset(layout->style->align, layout->width - row_width);

	return layout->style->whole_cells ? dots - dots % layout->cell_width : dots;
}

static void draw_cell(struct layout *layout, const struct cell *cell, const struct glyph *glyph)
{
	int x = indent(layout, layout->row_widths[layout->row]) - layout->report->left + layout->x;
	int y = layout->row * layout->row_height, scale = layout->style->scale;

	if (!glyph_draw(glyph, layout->canvas, x, y + layout->baseline, scale))
		layout->report->clipped = true;
	if (cell->reverse)
		canvas_invert_box(layout->canvas, x, y, glyph->advance * scale, layout->row_height);
}

/* Returns false if the cell falls outside the field. */
static bool put_cell(struct layout *layout, const struct cell *cell)
{
	struct glyph glyph = choose_glyph(layout, cell->character);
	size_t end = layout->x + glyph.advance * layout->style->scale;
	bool fits = end <= layout->width && layout->row < layout->report->rows;

	if (fits && layout->canvas) {
		draw_cell(layout, cell, &glyph);
	} else if (fits) {
		layout->row_widths[layout->row] = end;
		layout->used_rows = layout->row + 1;
	}
	layout->x = end;
	return fits;
}

/* Returns false if there is no room for all of the text. Spaces need no room. */
static bool lay_out(struct layout *layout, const struct text *text)
{
	const struct cell *end = text->cells + text->length;
	bool in_word = false;

	layout->x = 0;
	layout->row = 0;
	for (const struct cell *cell = text->cells; cell < end; cell++) {
		size_t tab = TAB_CELLS * layout->cell_width, needed;

		if (cell->character == '\n') {
			new_row(layout);
		} else if (cell->character == '\t') {
			layout->x += tab - layout->x % tab;
		} else if (cell->character == ' ') {
			put_cell(layout, cell);
		} else if (!iswcntrl(cell->character)) {
			needed = in_word ? SIZE_MAX : word_width(layout, cell, end);
			if (needed > layout->width)
				needed = cell_advance(layout, cell);
			if (layout->x + needed > layout->width)
				wrap(layout);
			if (!put_cell(layout, cell))
				return false;
			layout->letters_end = layout->x;
			in_word = true;
		}
		in_word &= !ends_word(cell);
	}
	return true;
}

/*
 * A row is tall enough for both faces. A font file's rows include room for accents and tails,
 * which digits do not need, so a field that is lower than a row still takes one row.
 */
static void fit_rows(struct layout *layout, unsigned int height)
{
	const struct face *face = layout->style->face, *other = layout->style->fallback ?: face;
	unsigned int scale = layout->style->scale;
	unsigned int letters = MAX(face->letter_height, other->letter_height) * scale;
	struct text_report *report = layout->report;

	layout->baseline = MAX(face->ascent, other->ascent) * scale;
	layout->row_height = layout->baseline + MAX(face->descent, other->descent) * scale;
	report->least_height = MAX(face->least_height, other->least_height) * scale;
	if (height < layout->row_height && height >= report->least_height) {
		int raised = layout->baseline - (layout->row_height - height + 1) / 2;

		layout->baseline = MIN(MAX(raised, (int)letters), (int)height);
		layout->row_height = height;
	}
	report->rows = height / layout->row_height;
	if (layout->style->one_row)
		report->rows = MIN(report->rows, 1);
}

struct canvas *text_render(const struct text *text, const struct text_style *style,
			   unsigned int width, unsigned int height, struct text_report *report)
{
	struct layout layout = {
		.style = style, .report = report, .width = width,
		.cell_width = style->face->cell_width * style->scale,
	};
	unsigned int widest = 0;

	*report = (struct text_report){ .columns = width / layout.cell_width };
	fit_rows(&layout, height);
	layout.row_widths = allocate(report->rows, sizeof(*layout.row_widths));
	report->cut_off = !lay_out(&layout, text);

	for (unsigned int row = 0; row < layout.used_rows; row++)
		widest = MAX(widest, layout.row_widths[row]);
	report->left = indent(&layout, widest);
	layout.canvas = canvas_new(widest, layout.used_rows * layout.row_height);
	lay_out(&layout, text);
	free(layout.row_widths);
	return layout.canvas;
}
