// SPDX-License-Identifier: GPL-2.0-only
/* Pictures that a person can read from an unknown glass, and the questions about them. */
#include <ctype.h>
#include <sys/param.h>

#include "setup.h"
#include "letters.h"

#define TEE_PITCH 10
#define ROW_PITCH 8
/* Between the two tracks of a zigzag, so that no two dots touch. */
#define ZIGZAG_SWING 3
/* The sample's frame, and the gap inside it. */
#define MARGIN 2

void draw_letter(struct canvas *glass, int x, int y, char letter, int scale, enum way_up way)
{
	unsigned int index = strchr(LETTERS, letter) - LETTERS;

	for (int row = 0; row < LETTER_HEIGHT; row++) {
		int top = y + scale * (way == UPSIDE_DOWN ? LETTER_HEIGHT - 1 - row : row);

		for (int column = 0; column < LETTER_WIDTH; column++)
			if (letter_has_dot(index, column, row))
				canvas_fill(glass, x + scale * column, top, scale, scale, true);
	}
}

void draw_tees(struct canvas *glass, int left, int width)
{
	for (unsigned int row = 0; row < glass->height / ROW_PITCH; row++) {
		/* Stacked, the letters would look like a ladder, which has no way up. */
		int first = row % 2 ? TEE_PITCH : LETTER_WIDTH;

		for (int x = first; x + LETTER_WIDTH < width; x += TEE_PITCH)
			draw_letter(glass, left + x, row * ROW_PITCH, 'T', 1, UPRIGHT);
	}
}

void draw_name(struct canvas *glass, int x, int y, int pitch, unsigned int chip, int scale,
	       enum way_up way)
{
	draw_letter(glass, x, y, LETTERS[2 * chip], scale, way);
	draw_letter(glass, x + pitch, y, LETTERS[2 * chip + 1], scale, way);
}

static const char *parse_letters(const char *text, unsigned int *indexes, unsigned int *count)
{
	unsigned int seen = 0;

	for (*count = 0; *text; text++) {
		/* The O is easily taken for a zero, and the I for a one. */
		int typed = *text == '0' ? 'O' : *text == '1' ? 'I' : toupper(*text);
		const char *letter = strchr(LETTERS, typed);

		if (strchr(" \t,", typed))
			continue;
		if (!letter)
			return "the letters are among " LETTERS ". If none can be read, type none";
		if (seen & 1 << (letter - LETTERS))
			return format("type %c only once", typed);
		seen |= 1 << (letter - LETTERS);
		indexes[(*count)++] = letter - LETTERS;
	}
	return *count ? NULL : "type the letters, or none";
}

unsigned int ask_letters(const char *question, unsigned int *indexes, enum way_up way)
{
	unsigned int typed[sizeof(LETTERS)], count;

	for (;;) {
		const char *text = ask_text(question), *fault;

		if (!strcmp(text, "none"))
			return 0;
		fault = parse_letters(text, typed, &count);
		if (!fault)
			break;
		ask_again(fault);
	}
	for (unsigned int i = 0; i < count; i++)
		indexes[i] = typed[way == UPSIDE_DOWN ? count - 1 - i : i];
	return count;
}

static bool pair_up(const unsigned int *letters, unsigned int count, unsigned int drawn,
		    struct part *parts)
{
	for (unsigned int i = 0; i < count; i += 2) {
		unsigned int chip = letters[i] / 2;

		if (i + 1 == count || letters[i + 1] / 2 != chip || chip >= drawn)
			return false;
		parts[i / 2] = (struct part){ chip, letters[i] > letters[i + 1] };
	}
	return true;
}

unsigned int ask_parts(struct part *parts, unsigned int least, unsigned int most,
		       unsigned int drawn, enum way_up way)
{
	for (;;) {
		unsigned int letters[sizeof(LETTERS)];
		unsigned int count = ask_letters("Type one row of the letters that the glass\n"
						 "shows now, from left to right.",
						 letters, way);

		if (!count)
			return 0;
		if (!pair_up(letters, count, drawn, parts))
			ask_again("the letters come in pairs, such as AH or MI. Or type none");
		else if (count < 2 * least || count > 2 * most)
			ask_again(format("%u letters should show. Or type none", 2 * most));
		else
			return count / 2;
	}
}

unsigned int ask_dots(const char *line, struct canvas *glass, int x, int y, int step_x, int step_y,
		      unsigned int least, unsigned int count)
{
	for (int i = 0; i < (int)count; i++) {
		int swing = i % 2 * ZIGZAG_SWING;

		canvas_fill(glass, step_x ? x + i * step_x : x + swing,
			    step_y ? y + i * step_y : y + swing, 1, 1, true);
	}
	trial_show(line, glass);
	return ask_number("Two short dotted lines are drawn now, which an edge may cut off.\n"
			  "How many dots show, in both lines together?", least, count);
}

static const char *sample_word(const struct module *module)
{
	return module->width >= strlen("retrolcd") * LETTER_WIDTH + MARGIN ? "retrolcd" : "lcd";
}

static bool sample_has_frame(const struct module *module)
{
	return module->height >= ROW_PITCH + 2 * MARGIN;
}

struct canvas *sample_picture(const struct module *module)
{
	struct canvas *picture = canvas_new(module->width, module->height);
	const struct font *font = font_load("5x8");
	const char *word = sample_word(module);
	int width = module->width, height = module->height, length = strlen(word) * font->width;
	int scale = MAX(1, MIN((width - 2 * MARGIN) / length,
			       (height - 2 * MARGIN) / (int)font->height));
	int left = (width - scale * length) / 2, top = (height - scale * (int)font->height) / 2;

	/* A character module has gaps between its cells, so the word keeps to the cells. */
	if (height <= 2 * ROW_PITCH && left >= LETTER_WIDTH)
		left -= left % LETTER_WIDTH;
	for (int i = 0; word[i]; i++)
		font_draw(font, picture, left + i * scale * font->width, top, word[i], scale);
	canvas_fill(picture, 0, 0, 1, height, true);
	canvas_fill(picture, width - 1, 0, 1, height, true);
	if (sample_has_frame(module))
		canvas_frame(picture);
	return canvas_turn(picture, atoi(line_value(module->line, "rotate") ?: "0"));
}

const char *sample_description(const struct module *module)
{
	return format("the word \"%s\", %s", sample_word(module), sample_has_frame(module) ?
		      "in a whole frame on the outermost dots" : "with a line at each end");
}
