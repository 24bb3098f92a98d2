// SPDX-License-Identifier: GPL-2.0-only
/* Lays text out in rows and columns. */
#include "retrolcd.h"

#define BYTE_ORDER_MARK 0xfeff
#define TAB_COLUMNS 4

static unsigned int word_length(const char *text)
{
	const char *end = text + strcspn(text, " \t\r\n");
	unsigned int length;

	for (length = 0; text < end; length++)
		utf8_next(&text, end);
	return length;
}

bool text_draw(const struct font *font, struct canvas *canvas, const char *text)
{
	unsigned int columns = canvas->width / font->width, rows = canvas->height / font->height;
	const char *end = text + strlen(text);
	unsigned int column = 0, row = 0;
	bool in_word = false;

	while (text < end) {
		unsigned int word = in_word ? 0 : word_length(text);
		uint32_t character = utf8_next(&text, end);

		if (character == BYTE_ORDER_MARK || (character == '\r' && *text == '\n'))
			continue;
		in_word = false;
		if (character == '\n' || character == '\r') {
			column = 0;
			row++;
		} else if (character == '\t') {
			column += TAB_COLUMNS - column % TAB_COLUMNS;
		} else if (character == ' ') {
			column++;
		} else {
			if (column >= columns || (column + word > columns && word <= columns)) {
				column = 0;
				row++;
			}
			if (row >= rows)
				return false;
			font_draw(font, canvas, column++ * font->width, row * font->height,
				  character, 1);
			in_word = true;
		}
	}
	return true;
}
