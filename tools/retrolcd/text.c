// SPDX-License-Identifier: GPL-2.0-only
/* Lays text out in rows and columns. */
#include "retrolcd.h"

#define TAB_COLUMNS 4

/* Combining accents, joiners, variation selectors and the byte order mark. */
static bool has_no_width(uint32_t character)
{
	return (character >= 0x300 && character <= 0x36f) ||
	       (character >= 0x200b && character <= 0x200f) ||
	       (character >= 0xfe00 && character <= 0xfe0f) || character == 0xfeff;
}

/* Returns 0 for what takes no room, such as a terminal's colour code. */
static uint32_t next_character(const char **text, const char *end)
{
	uint32_t character = utf8_next(text, end);

	if (character == '\033' && **text == '[') {
		*text += 1 + strspn(*text + 1, "0123456789:;?");
		*text += *text < end;
		return 0;
	}
	return has_no_width(character) ? 0 : character;
}

static unsigned int word_length(const char *text)
{
	const char *end = text + strcspn(text, " \t\r\n");
	unsigned int length = 0;

	while (text < end)
		length += !!next_character(&text, end);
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
		uint32_t character = next_character(&text, end);

		if (!character || (character == '\r' && *text == '\n'))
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
