// SPDX-License-Identifier: GPL-2.0-only
/* Splits a line into words by a shell's rules for quoting. Nothing is expanded or run. */
#include <sys/param.h>

#include "data.h"

#define BLANKS " \t\r"
#define OCTAL_DIGITS "01234567"
#define HEX_DIGITS "0123456789abcdefABCDEF"
#define MAX_DIGITS 8

/* A word is never longer than its source, so it is written over the source. */
struct splitter {
	const char *in;
	char *out;
};

/* Returns false, and takes nothing, if no digit of that @base comes next. */
static bool take_number(struct splitter *line, size_t skip, int base, size_t max_digits,
			uint32_t *number)
{
	const char *start = line->in + skip;
	size_t count = MIN(strspn(start, base == 8 ? OCTAL_DIGITS : HEX_DIGITS), max_digits);
	char digits[MAX_DIGITS + 1] = {};

	if (!count)
		return false;
	*number = strtoul(memcpy(digits, start, count), NULL, base);
	line->in = start + count;
	return true;
}

/* What follows a backslash in $'...' */
static void take_escape(struct splitter *line)
{
	static const char names[] = "abeEfnrtv\\'\"", codes[] = "\a\b\033\033\f\n\r\t\v\\'\"";
	const char kind = *line->in, *name = strchr(names, kind);
	uint32_t code;

	if (take_number(line, 0, 8, 3, &code) ||
	    (kind == 'x' && take_number(line, 1, 16, 2, &code))) {
		*line->out++ = code;
	} else if ((kind == 'u' && take_number(line, 1, 16, 4, &code)) ||
		   (kind == 'U' && take_number(line, 1, 16, MAX_DIGITS, &code))) {
		int length = wctomb(line->out, code);

		if (length > 0)
			line->out += length;
		else
			*line->out++ = '?';
	} else if (name && *name) {
		*line->out++ = codes[name - names];
		line->in++;
	} else {
		*line->out++ = '\\';
	}
}

/* Copies up to the closing @quote. Returns false if there is none. */
static bool take_quoted(struct splitter *line, char quote, bool with_escapes)
{
	while (*line->in && *line->in != quote) {
		char next = *line->in++;

		if (next == '\\' && with_escapes)
			take_escape(line);
		else if (next == '\\' && quote == '"' && *line->in && strchr("\"\\$`", *line->in))
			*line->out++ = *line->in++;
		else
			*line->out++ = next;
	}
	if (!*line->in)
		return refuse("a %c is not closed. Write an apostrophe as \\' or within \"...\".",
			      quote);
	line->in++;
	return true;
}

static bool take_word(struct splitter *line)
{
	while (*line->in && !strchr(BLANKS, *line->in)) {
		bool with_escapes = !strncmp(line->in, "$'", 2);
		char next = line->in[with_escapes];

		line->in += 1 + with_escapes;
		if (next == '\'' || next == '"') {
			if (!take_quoted(line, next, with_escapes))
				return false;
		} else if (next != '\\') {
			*line->out++ = next;
		} else if (*line->in) {
			*line->out++ = *line->in++;
		} else {
			return refuse("the line ends in a \\, but a field takes only one line");
		}
	}
	line->in += strspn(line->in, BLANKS);
	*line->out++ = '\0';
	return true;
}

int words_split(char *text, char **words, int room)
{
	struct splitter line = { .in = text + strspn(text, BLANKS), .out = text };
	int count = 0;

	while (*line.in && *line.in != '#') {
		if (count == room) {
			warnx("there are over %d words. Put the text in quotes.", room);
			return -1;
		}
		words[count++] = line.out;
		if (!take_word(&line))
			return -1;
	}
	return count;
}
