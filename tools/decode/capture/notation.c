// SPDX-License-Identifier: GPL-2.0-only
/*
 * A listing of bytes, which Documentation/decode.rst describes:
 *
 *	reset
 *	chip 0: [ c40 c11 d00 x16 ]	# a comment
 */
#include <ctype.h>
#include <sys/param.h>

#include "formats.h"

#define MAX_REPEAT	100000
#define MAX_CHIP	31
#define UTF8_NBSP	"\xc2\xa0"

static struct {
	const char *rest;	/* of the line, or NULL at the end of the file */
	bool in_brackets;
	unsigned long opened_in_line;
	bool in_implied_frame;	/* bytes outside brackets make a frame that ends with their line */
	bool after_byte;
	u32 repeats;
	const char *objection;
} listing;

static const char *skip_spaces(const char *text)
{
	while (isspace((u8)*text) || !strncmp(text, UTF8_NBSP, 2))
		text += isspace((u8)*text) ? 1 : 2;
	return text;
}

static bool ends_word(const char *text)
{
	return !*text || strchr("[]#", *text) || skip_spaces(text) != text;
}

/* Each parse function returns the length of the word at @text, or 0 if that is another word. */

static size_t parse_byte(const char *text, struct event *event)
{
	static const char letters[] = "cdf";
	const char *letter = *text ? strchr(letters, tolower((u8)*text)) : NULL;

	if (!letter || !isxdigit((u8)text[1]) || !isxdigit((u8)text[2]) || !ends_word(text + 3))
		return 0;
	*event = (struct event){ EVENT_COMMAND + (letter - letters), strtoul(text + 1, NULL, 16) };
	return 3;
}

static size_t parse_label(const char *text, struct event *event)
{
	size_t length = strcspn(text, ":"), digits = strspn(text, "01");
	unsigned long first, last;
	char *end;

	if (!text[length])
		return 0;
	*event = (struct event){ EVENT_CHOOSE_CHIPS, ~0U };
	if (!strncasecmp(text, "all", 3) && skip_spaces(text + 3) == text + length)
		return length + 1;

	if (digits && digits <= MAX_CHIP && skip_spaces(text + digits) == text + length) {
		*event = (struct event){ EVENT_CHOOSE_LEVELS, 0, digits };
		for (size_t i = 0; i < digits; i++)
			event->value |= (text[i] - '0') << i;
		return length + 1;
	}

	if (strncasecmp(text, "chip", 4))
		return 0;
	end = (char *)skip_spaces(text + 4 + (tolower((u8)text[4]) == 's'));
	if (!isdigit((u8)*end))
		return 0;
	first = strtoul(end, &end, 10);
	last = *end == '-' ? strtoul(end + 1, &end, 10) : first;
	if (first > last || last >= MAX_CHIP || skip_spaces(end) != text + length)
		return 0;
	event->value = (2U << last) - (1U << first);
	return length + 1;
}

static size_t parse_event(const char *text, struct event *event)
{
	if (*text == '[' || *text == ']') {
		*event = (struct event){ *text == '[' ? EVENT_FRAME_BEGINS : EVENT_FRAME_ENDS };
		return 1;
	}
	if (!strncasecmp(text, "reset", 5) && ends_word(text + 5)) {
		*event = (struct event){ EVENT_RESET };
		return 5;
	}
	return parse_byte(text, event) ?: parse_label(text, event);
}

static size_t parse_time(const char *text, double *ns)
{
	char *end;

	if (*text != '@')
		return 0;
	*ns = strtod(text + 1, &end) * NS_PER_SECOND;
	return end != text + 1 && ends_word(end) ? end - text : 0;
}

static size_t parse_repeat(const char *text, unsigned long *count)
{
	char *end;

	if (tolower((u8)*text) != 'x' || !isdigit((u8)text[1]))
		return 0;
	*count = strtoul(text + 1, &end, 10);
	return ends_word(end) ? end - text : 0;
}

static const char *describe_unknown_word(const char *text)
{
	return format_scratch("'%.*s' is not in the notation, which has c3F, d00, f70, x50, %s",
			      (int)MIN(strcspn(text, " \t"), 40), text,
			      "[, ], reset, @1.5, all:, chip 0:, chips 1-3: and 10:");
}

/* A CSV's header may begin with a word of the notation, such as "RESET" or "DB0". */
bool notation_recognises(const char *line)
{
	bool has_separator = line[strcspn(line, ",;|\t")], any_word = false;
	unsigned long count;
	struct event event;
	size_t length;
	double ns;

	for (line = skip_spaces(line); *line && *line != '#'; line = skip_spaces(line + length)) {
		length = parse_event(line, &event) ?: parse_time(line, &ns) ?:
			 parse_repeat(line, &count);
		if (!length) {
			listing.objection = format("In line %lu, %s", input_line_number(),
						   describe_unknown_word(line));
			return any_word && !has_separator;
		}
		any_word |= *line != '[';
	}
	return true;
}

const char *notation_objection(void)
{
	return listing.objection;
}

static void take_time(struct capture *capture, double ns)
{
	if (capture->counts_lines)
		input_die("a listing with times must begin with one, as in @0");
	capture_set_time(capture, ns);
}

static void take_repeat(unsigned long count)
{
	if (!listing.after_byte)
		input_die("'x%lu' must follow the byte that it repeats", count);
	if (!count || count > MAX_REPEAT)
		input_die("a byte can come 1 to %d times", MAX_REPEAT);
	listing.repeats = count - 1;
	listing.after_byte = false;
}

static bool set_implied_frame(struct capture *capture, bool in_frame)
{
	listing.in_implied_frame = in_frame;
	capture->event = (struct event){ in_frame ? EVENT_FRAME_BEGINS : EVENT_FRAME_ENDS };
	return true;
}

static bool take_event(struct capture *capture)
{
	size_t length = parse_event(listing.rest, &capture->event);
	bool is_byte = capture->event.kind >= EVENT_COMMAND;
	bool closes = capture->event.kind == EVENT_FRAME_ENDS;

	if (!length)
		input_die("%s", describe_unknown_word(listing.rest));
	/* The word is parsed again after the frame has begun or ended. */
	if (!listing.in_brackets && is_byte != listing.in_implied_frame)
		return set_implied_frame(capture, is_byte);

	if (!is_byte && listing.in_brackets != closes) {
		if (!listing.in_brackets)
			input_die("a ']' has no '['");
		input_die("'%.*s' comes before the ']' for the '[' in line %lu", (int)length,
			  listing.rest, listing.opened_in_line);
	}
	if (!is_byte) {
		listing.in_brackets = capture->event.kind == EVENT_FRAME_BEGINS;
		listing.opened_in_line = input_line_number();
	}
	listing.after_byte = is_byte;
	listing.rest += length;
	return true;
}

static bool notation_next(struct capture *capture)
{
	unsigned long count = 0;
	size_t length;
	double ns = 0;

	while (listing.rest && !listing.repeats) {
		listing.rest = skip_spaces(listing.rest);
		if (capture->counts_lines)
			capture->sample.time = input_line_number() * NS_PER_SECOND;

		if (!*listing.rest || *listing.rest == '#') {
			listing.after_byte = false;
			if (listing.in_implied_frame)
				return set_implied_frame(capture, false);
			listing.rest = input_line();
			continue;
		}
		length = parse_time(listing.rest, &ns) ?: parse_repeat(listing.rest, &count);
		if (!length)
			return take_event(capture);
		if (*listing.rest == '@')
			take_time(capture, ns);
		else
			take_repeat(count);
		listing.rest += length;
	}
	if (listing.repeats)
		return listing.repeats--;
	if (listing.in_brackets)
		input_die("the '[' in line %lu has no ']'", listing.opened_in_line);
	return false;
}

void notation_open(struct capture *capture, char *line)
{
	listing.rest = skip_spaces(line);
	capture->source = SOURCE_LISTING;
	capture->counts_lines = *listing.rest != '@';
	capture->next = notation_next;
}
