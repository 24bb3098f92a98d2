// SPDX-License-Identifier: GPL-2.0-only
/* Shows a canvas in the user's terminal: in half blocks where they fit, or else in Braille. */
#include <stdio.h>
#include <termios.h>
#include <unistd.h>

#include "demo.h"

#define MAX_LINES	160
#define LINE_SIZE	1024
#define BRAILLE		0x2800

#define LCD_COLOURS	"\033[38;5;16;48;5;149m"
#define PLAIN		"\033[m"
/* A clear screen with no cursor and no wrapping. What is printed after the picture stays. */
#define ENTER		"\033[?25l\033[?7l\033[H\033[2J"
#define LEAVE		"\033[?7h\033[?25h\r\n"

static unsigned int terminal_rows, terminal_columns;
static struct termios saved;
static bool moved;
static char shown[MAX_LINES][LINE_SIZE];

void terminal_open(unsigned int rows, unsigned int columns)
{
	struct termios raw;

	terminal_rows = rows;
	terminal_columns = columns;
	tcgetattr(STDIN_FILENO, &saved);
	raw = saved;
	cfmakeraw(&raw);
	raw.c_oflag = saved.c_oflag;
	tcsetattr(STDIN_FILENO, TCSADRAIN, &raw);
	dprintf(STDOUT_FILENO, ENTER);
}

void terminal_close(void)
{
	dprintf(STDOUT_FILENO, LEAVE);
	tcsetattr(STDIN_FILENO, TCSADRAIN, &saved);
}

static bool lit(const struct canvas *canvas, unsigned int x, unsigned int y)
{
	return x < canvas->width && y < canvas->height &&
	       canvas->pixels[y * canvas->width + x] == LIT;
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

/* The serial port is slow, so a line is sent only when it changes. */
static void show_line(unsigned int number, const char *text)
{
	if (number >= MAX_LINES || number >= terminal_rows || !strcmp(shown[number], text))
		return;
	snprintf(shown[number], LINE_SIZE, "%s", text);
	dprintf(STDOUT_FILENO, "\033[%u;1H\033[2K%s", number + 1, text);
	moved = true;
}

void terminal_show(const struct canvas *canvas, const char *const *captions, unsigned int count)
{
	bool large = canvas->width + 2 <= terminal_columns &&
		     (canvas->height + 1) / 2 + count <= terminal_rows;
	unsigned int step_x = large ? 1 : 2, step_y = 2 * step_x, number = 0;
	char line[LINE_SIZE];

	for (unsigned int y = 0; y < canvas->height; y += step_y) {
		char *end = stpcpy(line, LCD_COLOURS " ");

		for (unsigned int x = 0; x < canvas->width && end < line + LINE_SIZE - 16;
		     x += step_x)
			end = (large ? put_half_block : put_braille)(end, canvas, x, y);
		strcpy(end, " " PLAIN);
		show_line(number++, line);
	}
	for (unsigned int i = 0; i < count; i++)
		show_line(number++, captions[i]);
	if (moved)
		dprintf(STDOUT_FILENO, "\033[%u;1H", number + 1);
	moved = false;
}
