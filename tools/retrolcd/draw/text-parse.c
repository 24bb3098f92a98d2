// SPDX-License-Identifier: GPL-2.0-only
/* Turns what a program prints for a terminal into cells. */
#include <iconv.h>
#include <uninorm.h>
#include <wchar.h>

#include "draw.h"

#define ESCAPE 0x1b
/* They switch a terminal's character set. On the console, "tput sgr0" ends with one. */
#define SHIFT_OUT 0x0e
#define SHIFT_IN 0x0f

#define LAST_ASCII 0x7f
#define FIRST_LEADING_BYTE 0xc0
#define DEGREE_SIGN 0xb0
#define FIRST_KATAKANA 0xff61
#define LAST_KATAKANA 0xff9f
#define MAX_LOOK_ALIKE 15

/* ECMA-48's "select graphic rendition". */
enum {
	SGR_RESET = 0,
	SGR_REVERSE = 7,
	SGR_NOT_REVERSE = 27,
	SGR_FOREGROUND = 38,
	SGR_BACKGROUND = 48,
	SGR_UNDERLINE_COLOUR = 58,
};

#define COLOUR_BY_RGB 2

/* Takes a parameter and the semicolon or the letter after it. An empty one is 0. */
static unsigned long next_parameter(const char **next)
{
	unsigned long value;

	if ((*next)[-1] == 'm')
		return 0;
	value = strtoul(*next, NULL, 10);
	*next += strcspn(*next, ";m") + 1;
	return value;
}

/* A colour is "5;INDEX" or "2;RED;GREEN;BLUE", and those numbers mean nothing else. */
static void skip_colour(const char **next)
{
	for (int count = next_parameter(next) == COLOUR_BY_RGB ? 3 : 1; count > 0; count--)
		next_parameter(next);
}

/* @next is at the parameters of "ESC [ ... m". */
static void select_rendition(const char *next, bool *reverse)
{
	while (next[-1] != 'm') {
		/* Written with colons, a colour is a single parameter. */
		bool has_colons = next[strspn(next, "0123456789")] == ':';

		switch (next_parameter(&next)) {
		case SGR_REVERSE:
			*reverse = true;
			break;
		case SGR_RESET:
		case SGR_NOT_REVERSE:
			*reverse = false;
			break;
		case SGR_FOREGROUND:
		case SGR_BACKGROUND:
		case SGR_UNDERLINE_COLOUR:
			if (!has_colons)
				skip_colour(&next);
			break;
		}
	}
}

static const char *skip_range(const char *next, char low, char high)
{
	while (*next >= low && *next <= high)
		next++;
	return next;
}

/* @next is just after an ESC. Returns what follows the sequence. */
static const char *take_escape_sequence(const char *next, bool *reverse)
{
	/* A string, such as a link's address. It ends with BEL, or with the sequence "ESC \". */
	if (*next && strchr("]PX^_", *next)) {
		next += strcspn(next, "\a\033\n");
		return next + (*next == '\a');
	}
	if (*next == '[') {
		next++;
		if (*skip_range(next, '0', ';') == 'm')
			select_rendition(next, reverse);
		next = skip_range(next, '0', '?');
	}
	next = skip_range(next, ' ', '/');
	return next + (*next >= '0' && *next <= '~');
}

/* An accent joins the letter before it if Unicode has one character for both. */
static void add_character(struct text *text, uint32_t character, bool reverse)
{
	uint32_t composed = 0;

	if (text->length)
		composed = uc_composition(text->cells[text->length - 1].character, character);
	if (composed)
		text->cells[text->length - 1].character = composed;
	else if (wcwidth(character) != 0)
		text->cells[text->length++] = (struct cell){ character, reverse };
}

/* A character that is cut short gets one mark, however many of its bytes are there. */
static const char *skip_rest_of_character(const char *first)
{
	const char *next = first + 1;

	while ((uint8_t)*first >= FIRST_LEADING_BYTE && (uint8_t)*next > LAST_ASCII &&
	       (uint8_t)*next < FIRST_LEADING_BYTE)
		next++;
	return next;
}

struct text *text_parse(const char *utf8)
{
	const char *next = utf8, *end = utf8 + strlen(utf8);
	struct text *text = allocate(1, sizeof(*text));
	bool reverse = false, warned = false;

	text->cells = allocate(end - next, sizeof(*text->cells));
	while (next < end) {
		const char *start = next;
		uint32_t character = utf8_next(&next, end);

		if (character == REPLACEMENT_CHARACTER && next == start + 1) {
			if (!warned)
				warnx("byte %td of the text is not UTF-8, and shows as a mark. %s",
				      next - utf8, "For Latin-1, use: iconv -f latin1 -t utf-8");
			warned = true;
			next = skip_rest_of_character(start);
		}
		if (character == '\r') {
			character = '\n';
			next += *next == '\n';
		}
		if (character == ESCAPE)
			next = take_escape_sequence(next, &reverse);
		else if (character != SHIFT_IN && character != SHIFT_OUT)
			add_character(text, character, reverse);
	}
	return text;
}

void text_free(struct text *text)
{
	free(text->cells);
	free(text);
}

/* Beyond ASCII, some chips have these. The others show their replacement mark. */
static bool is_in_a_rom(uint32_t character)
{
	return character <= LAST_ASCII || character == DEGREE_SIGN ||
	       (character >= FIRST_KATAKANA && character <= LAST_KATAKANA);
}

/* Returns false if the C library knows no ASCII that looks like @character. */
static bool put_look_alike(iconv_t to_ascii, wchar_t character, FILE *file)
{
	char ascii[MAX_LOOK_ALIKE + 1] = {}, *in = (char *)&character, *out = ascii;
	size_t in_size = sizeof(character), room = MAX_LOOK_ALIKE;

	if (iconv(to_ascii, &in, &in_size, &out, &room) == (size_t)-1 || !strcmp(ascii, "?"))
		return false;
	fputs(ascii, file);
	return true;
}

char *text_for_chip(const struct text *text)
{
	iconv_t to_ascii = iconv_open("ASCII//TRANSLIT", "WCHAR_T");
	char *utf8;
	size_t size;
	FILE *file = open_memstream(&utf8, &size);

	if (!file || to_ascii == (iconv_t)-1)
		die("cannot convert the text: %m");
	for (size_t i = 0; i < text->length; i++) {
		uint32_t character = text->cells[i].character;

		if (is_in_a_rom(character) || !put_look_alike(to_ascii, character, file))
			utf8_put(character, file);
	}
	iconv_close(to_ascii);
	if (fclose(file))
		die("out of memory");
	return utf8;
}
