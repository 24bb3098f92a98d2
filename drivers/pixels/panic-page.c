// SPDX-License-Identifier: GPL-2.0-only
#include <linux/bits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "panic-page.h"

#define HEADING		"PANIC "
#define GLYPH_WIDTH	3
#define GLYPH_HEIGHT	5
#define CELL_WIDTH	(GLYPH_WIDTH + 1)
#define CELL_HEIGHT	(GLYPH_HEIGHT + 1)
#define RULE_HEIGHT	2

/*
 * Stock kernels have no font under 8x8, and too little text would fit in that. These glyphs are
 * ASCII from the space to the underscore. Each octal digit is a row of three dots.
 */
static const u16 glyphs[] = {
	000000, 022202, 055000, 057575, 036236, 051245, 025253, 022000,
	012221, 042224, 052500, 002720, 000024, 000700, 000002, 011244,
	075557, 026227, 061247, 061216, 055711, 074717, 034757, 071222,
	075757, 075716, 002020, 002024, 012421, 007070, 042124, 061202,
	025743, 025755, 065656, 034443, 065556, 074647, 074644, 034553,
	055755, 072227, 011152, 055655, 044447, 057755, 065555, 025552,
	065644, 025563, 065655, 034216, 072222, 055557, 055552, 055775,
	055255, 055222, 071247, 064446, 044211, 031113, 025000, 000007,
};

static u16 glyph_of(char character)
{
	if (character >= 'a' && character <= 'z')
		character -= 'a' - 'A';
	if (character < ' ' || character > '_')
		character = '?';
	return glyphs[character - ' '];
}

/* Skips a log line's time and caller, as in "[    1.000000][   T1] ". */
static const char *skip_stamps(const char *line, const char *end)
{
	const char *text = line, *close;

	while (*text == '[' && (close = memchr(text, ']', end - text)))
		text = close + 1;
	return text != line && *text == ' ' ? text + 1 : line;
}

/* Places the newest lines from the bottom row upwards, and then closes any gap at the top. */
static void retrolcd_lay_out_log(const char *log, unsigned int columns, unsigned int rows,
				 char *cells)
{
	const char *end = log + strlen(log);
	unsigned int top = rows;

	while (end > log && top) {
		const char *start = --end, *text;
		unsigned int length, needed;

		while (start > log && start[-1] != '\n')
			start--;
		text = skip_stamps(start, end);
		length = end - text;
		needed = min(DIV_ROUND_UP(length, columns), top);
		top -= needed;
		memcpy(cells + top * columns, text, min(length, needed * columns));
		end = start;
	}
	memmove(cells, cells + top * columns, (rows - top) * columns);
	memset(cells + (rows - top) * columns, ' ', top * columns);
}

unsigned int retrolcd_panic_lay_out(const struct retrolcd_panic *panic, unsigned int columns,
				    unsigned int rows, char *cells)
{
	/* With four rows or more, the reason may fill only half of them. The log gets the rest. */
	unsigned int room = columns * (rows < 4 ? rows : rows / 2), used = 0, reason_rows;
	const char *text;

	if (!room)
		return 0;

	memset(cells, ' ', columns * rows);
	for (text = HEADING; *text && used < room; text++)
		cells[used++] = *text;
	for (text = panic->reason; *text && used < room; text++)
		cells[used++] = *text;

	reason_rows = DIV_ROUND_UP(used, columns);
	retrolcd_lay_out_log(panic->log, columns, rows - reason_rows,
			     cells + reason_rows * columns);
	return reason_rows;
}

static void set_dot(u8 *pages, const struct retrolcd_view *view, unsigned int x, unsigned int y)
{
	const struct retrolcd_box pixel = { x, y, x + 1, y + 1 };
	struct retrolcd_box dot = retrolcd_rotate_box(view, &pixel);

	pages[dot.y1 / 8 * view->width + dot.x1] |= BIT(dot.y1 % 8);
}

static void draw_glyph(u8 *pages, const struct retrolcd_view *view, unsigned int x, unsigned int y,
		       u16 glyph)
{
	unsigned int dots = GLYPH_WIDTH * GLYPH_HEIGHT, i;

	for (i = 0; i < dots; i++)
		if (glyph & BIT(dots - 1 - i))
			set_dot(pages, view, x + i % GLYPH_WIDTH, y + i / GLYPH_WIDTH);
}

void retrolcd_panic_draw(const struct retrolcd_panic *panic, const struct retrolcd_view *view,
			 char *cells, u8 *pages)
{
	unsigned int width = view->rotation % 180 ? view->height : view->width;
	unsigned int height = view->rotation % 180 ? view->width : view->height;
	/* The last glyph of a row or a column needs no gap. */
	unsigned int columns = (width + 1) / CELL_WIDTH, rows = (height + 1) / CELL_HEIGHT;
	unsigned int reason_rows = retrolcd_panic_lay_out(panic, columns, rows, cells), i;
	bool ruled = reason_rows && reason_rows < rows && (height + 1) % CELL_HEIGHT >= RULE_HEIGHT;

	for (i = 0; i < columns * rows; i++) {
		unsigned int row = i / columns;

		draw_glyph(pages, view, i % columns * CELL_WIDTH,
			   row * CELL_HEIGHT + (ruled && row >= reason_rows ? RULE_HEIGHT : 0),
			   glyph_of(cells[i]));
	}
	for (i = 0; ruled && i < width; i++)
		set_dot(pages, view, i, reason_rows * CELL_HEIGHT);
}
