// SPDX-License-Identifier: GPL-2.0-only
/* Reads a model's glass as a person would. */
#include <stdlib.h>

#include "owner.h"
#include "../../../retrolcd/setup/letters.h"

#define LARGEST_SCALE 4

void eyes_look(const struct owner *owner, struct picture *glass)
{
	struct picture mounted;

	panel_settle(owner->panel);
	glass_read(owner->panel, &mounted);
	if (!strcmp(unknown_module_contrast(&owner->module, owner->panel), "blank"))
		memset(mounted.dots, 0, sizeof(mounted.dots));
	*glass = mounted;
	if (owner->module.rotation % 180 == 0)
		return;
	glass->width = mounted.height;
	glass->height = mounted.width;
	for (unsigned int y = 0; y < glass->height; y++)
		for (unsigned int x = 0; x < glass->width; x++)
			*picture_dot(glass, x, y) = owner->turns_left ?
				*picture_dot(&mounted, mounted.width - 1 - y, x) :
				*picture_dot(&mounted, y, mounted.height - 1 - x);
}

static bool is_dark(struct picture *glass, unsigned int x, unsigned int y)
{
	return x < glass->width && y < glass->height && *picture_dot(glass, x, y);
}

/* A letter counts only if it is exact, and has clear glass all round. */
static bool is_letter(struct picture *glass, int left, int top, unsigned int letter, int scale,
		      bool upside_down)
{
	int width = scale * LETTER_WIDTH, height = scale * LETTER_HEIGHT;

	for (int y = -1; y <= height; y++) {
		for (int x = -1; x <= width; x++) {
			bool inside = x >= 0 && x < width && y >= 0 && y < height;
			int row = (upside_down ? height - 1 - y : y) / scale;

			if (is_dark(glass, left + x, top + y) !=
			    (inside && letter_has_dot(letter, x / scale, row)))
				return false;
		}
	}
	return true;
}

static char letter_at(struct picture *glass, unsigned int x, unsigned int y, bool upside_down)
{
	for (int scale = 1; scale <= LARGEST_SCALE; scale *= LARGEST_SCALE) {
		/* Every letter has a dot in the first or in the middle column of its top row. */
		if (!is_dark(glass, x, y) && !is_dark(glass, x + 2 * scale, y))
			continue;
		for (unsigned int letter = 0; letter < strlen(LETTERS); letter++)
			if (is_letter(glass, x, y, letter, scale, upside_down))
				return LETTERS[letter];
	}
	return 0;
}

const char *eyes_read(struct picture *glass, bool across, bool upside_down)
{
	unsigned int lines = across ? glass->height : glass->width;
	unsigned int places = across ? glass->width : glass->height;
	const char *text = "";

	for (unsigned int line = 0; line < lines && !*text; line++) {
		for (unsigned int place = 0; place < places; place++) {
			char letter = across ? letter_at(glass, place, line, upside_down) :
					       letter_at(glass, line, place, upside_down);

			if (letter)
				text = test_format("%s%c", text, letter);
		}
	}
	return text;
}

unsigned int eyes_count_dots(struct picture *glass)
{
	return tool_count_dots(glass, 0, 0, glass->width, glass->height);
}

bool eyes_see_jumble(struct picture *glass)
{
	for (unsigned int y = 0; y < glass->height; y++)
		for (unsigned int x = 0; x + LETTER_WIDTH < glass->width; x++)
			if (tool_count_dots(glass, x, y, LETTER_WIDTH + 1, 1) > LETTER_WIDTH)
				return true;
	return false;
}

bool eyes_see_top_edge_touched(struct picture *glass)
{
	return tool_count_dots(glass, 0, 0, glass->width, 1);
}

bool eyes_see_side_lines(struct picture *glass)
{
	return tool_count_dots(glass, 0, 0, 1, glass->height) == glass->height &&
	       tool_count_dots(glass, glass->width - 1, 0, 1, glass->height) == glass->height;
}

unsigned int eyes_read_countdown(struct panel *panel)
{
	/* The outer six segments of 4, 3, 2 and 1, which are the same with 7 and with 14. */
	static const unsigned int shapes[] = { 0x26, 0x0f, 0x1b, 0x06 }, outer = 0x3f;
	char *words = strdupa(model_text(panel, "digits"));
	unsigned int digits[64], count = 0;

	while (*words && count < ARRAY_SIZE(digits))
		digits[count++] = strtoul(words, &words, 16);
	for (size_t i = 0; i < ARRAY_SIZE(shapes); i++)
		if ((digits[count - ARRAY_SIZE(shapes) + i] & outer) != shapes[i])
			return 0;
	return count;
}
