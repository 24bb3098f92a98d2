// SPDX-License-Identifier: GPL-2.0-only
/* Draws the glass in a terminal: in half blocks where they fit, or else in Braille. */
#include <stdlib.h>
#include <string.h>

#include "../../lib/util.h"
#include "host.h"

#define MAX_LINES	64
#define LINE_SIZE	1024
#define BRAILLE		0x2800

#define LCD_COLOURS	"\033[38;5;16;48;5;149m"
#define DARK_COLOURS	"\033[38;5;16;48;5;101m"
#define PLAIN		"\033[m"
/* A clear screen with no cursor and no wrapping. */
#define CLEAR		"\033[?25l\033[?7l\033[H\033[2J"

static bool lit(const struct canvas *canvas, unsigned int x, unsigned int y)
{
	return x < canvas->width && y < canvas->height &&
	       canvas->pixels[y * canvas->width + x] == SHADE_LIT;
}

static char *put_half_block(char *end, const struct canvas *canvas, unsigned int x, unsigned int y)
{
	static const char *const blocks[] = { " ", "\u2580", "\u2584", "\u2588" };

	return stpcpy(end, blocks[lit(canvas, x, y) | lit(canvas, x, y + 1) << 1]);
}

static char *put_braille(char *end, const struct canvas *canvas, unsigned int x, unsigned int y)
{
	static const uint8_t bits[4][2] = { { 0, 3 }, { 1, 4 }, { 2, 5 }, { 6, 7 } };
	unsigned int code = BRAILLE;

	for (unsigned int i = 0; i < 8; i++)
		code |= lit(canvas, x + i % 2, y + i / 2) << bits[i / 2][i % 2];
	return end + sprintf(end, "%c%c%c", 0xe0 | code >> 12, 0x80 | (code >> 6 & 0x3f),
			     0x80 | (code & 0x3f));
}

static struct area area_of(const struct canvas *canvas, bool large)
{
	unsigned int step = large ? 1 : 2;

	/* With a column of bare glass at each side. */
	return (struct area){ (canvas->width + step - 1) / step + 2,
			      (canvas->height + 2 * step - 1) / (2 * step) };
}

/* The names of the lit icons get a row under the digits. */
static unsigned int icon_rows(const struct glass *glass)
{
	return glass->map && glass->map->icon_count;
}

static const char *colours_of(const struct glass *glass)
{
	return glass->backlight_is_off ? DARK_COLOURS : LCD_COLOURS;
}

static void draw_icons(char *line, const struct glass *glass, unsigned int columns)
{
	const struct icon *icons = glass->map->icons;
	const char *names = "";

	for (const struct icon *icon = icons; icon < icons + glass->map->icon_count; icon++)
		if (glass_icon_is_lit(glass, icon))
			names = format_scratch("%s %s", names, icon->name);
	snprintf(line, LINE_SIZE, "%s%-*.*s" PLAIN, colours_of(glass), columns, LINE_SIZE / 2,
		 names);
}

struct area art_area(const struct glass *glass, bool large)
{
	struct canvas canvas = canvas_draw(glass, 1, 0);
	struct area area = area_of(&canvas, large);

	free(canvas.pixels);
	area.rows += icon_rows(glass);
	return area;
}

static void draw_row(char *line, const struct glass *glass, const struct canvas *canvas,
		     bool large, unsigned int row)
{
	char *end = stpcpy(stpcpy(line, colours_of(glass)), " ");
	struct area area = area_of(canvas, large);
	unsigned int step = large ? 1 : 2;

	if (row == area.rows) {
		draw_icons(line, glass, area.columns);
		return;
	}
	for (unsigned int x = 0; x < canvas->width && end < line + LINE_SIZE - 16; x += step)
		end = (large ? put_half_block : put_braille)(end, canvas, x, row * 2 * step);
	strcpy(end, " " PLAIN);
}

static void show_line(int terminal, unsigned int row, const char *text, bool afresh)
{
	static char shown[MAX_LINES][LINE_SIZE];

	if (row >= MAX_LINES || (!afresh && !strcmp(shown[row], text)))
		return;
	strcpy(shown[row], text);
	dprintf(terminal, "\033[%u;1H\033[2K%s", row + 1, text);
}

void art_show(int terminal, struct area room, const struct glass *glass, const char *captions,
	      bool afresh)
{
	struct canvas canvas = canvas_draw(glass, 1, 0);
	struct area full = art_area(glass, true);
	bool large = full.columns <= room.columns && full.rows + CAPTION_ROWS <= room.rows;
	unsigned int rows = area_of(&canvas, large).rows + icon_rows(glass);
	char line[LINE_SIZE];

	if (afresh)
		dprintf(terminal, CLEAR);
	for (unsigned int row = 0; row < rows + CAPTION_ROWS && row < room.rows; row++) {
		if (row < rows) {
			draw_row(line, glass, &canvas, large, row);
		} else {
			int length = strcspn(captions, "\n");

			snprintf(line, sizeof(line), "%.*s", length, captions);
			captions += length + !!captions[length];
		}
		show_line(terminal, row, line, afresh);
	}
	free(canvas.pixels);
}

void art_print(FILE *stream, unsigned int columns, const struct glass *glass)
{
	struct canvas canvas = canvas_draw(glass, 1, 0);
	bool large = area_of(&canvas, true).columns <= columns;
	char line[LINE_SIZE];

	for (unsigned int row = 0; row < area_of(&canvas, large).rows + icon_rows(glass); row++) {
		draw_row(line, glass, &canvas, large, row);
		fprintf(stream, "\033[?7l%s\033[?7h\n", line);
	}
	free(canvas.pixels);
}
