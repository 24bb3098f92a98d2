// SPDX-License-Identifier: GPL-2.0-only
/* Lists what a segment display shows, in words: its digits, its icons, and what blinks. */
#include "replay.h"

#define READING_SIZE 4096

/* What is lit in the bright phase of a blink, and in the dark phase. */
static struct glass lit, maybe_lit, lit_when_dark, maybe_lit_when_dark;

static void print_digit(struct sim_text *text, unsigned int digit)
{
	u16 sure = lit.digits[digit], doubted = sure ^ maybe_lit.digits[digit];
	unsigned int segments = glass_digit_segments(&lit, digit);

	sim_print(text, "%s", doubted ? "?" : shape_name(sure & GLASS_STROKES, segments));
	/* A colon's lower dot is often the point. */
	if (sure & (GLASS_COLON | GLASS_POINT))
		sim_print(text, sure & GLASS_COLON ? ":" : ".");
}

static void print_icons(struct sim_text *text)
{
	const struct segment_map *map = panel.segments;

	for (const struct icon *icon = map->icons; icon < map->icons + map->icon_count; icon++)
		if (glass_icon_is_lit(&maybe_lit, icon))
			sim_print(text, " %s%s", icon->name,
				  glass_icon_is_lit(&lit, icon) ? "" : "?");
}

/* A lit segment that the map lacks is given as in a device tree. */
static void print_unmapped(struct sim_text *text)
{
	const struct segment_map *map = panel.segments;

	for (unsigned int x = 0; !map->has_reference_digits && x < lit.width; x++)
		for (unsigned int y = 0; y < lit.height; y++)
			if (lit.dots[y * lit.width + x] && !(map->used[x] >> y & 1))
				sim_print(text, " <%u %u>", x, y);
}

static void print_blinking(struct sim_text *text)
{
	const struct segment_map *map = panel.segments;
	const char *before = "; blinking:";

	for (unsigned int digit = 0; digit < lit.digit_count; digit++) {
		if (lit.digits[digit] & ~maybe_lit_when_dark.digits[digit]) {
			sim_print(text, "%s digit-%u", before, digit);
			before = "";
		}
	}
	for (const struct icon *icon = map->icons; icon < map->icons + map->icon_count; icon++) {
		if (glass_icon_is_lit(&lit, icon) &&
		    !glass_icon_is_lit(&maybe_lit_when_dark, icon)) {
			sim_print(text, "%s %s", before, icon->name);
			before = "";
		}
	}
}

void readings_check(int64_t time)
{
	static char last[READING_SIZE];
	char buffer[READING_SIZE] = "";
	struct sim_text text = { buffer, sizeof(buffer) };

	copies_command("phase lit");
	copies_render(&lit, &maybe_lit);
	copies_command("phase dark");
	copies_render(&lit_when_dark, &maybe_lit_when_dark);
	copies_command("phase run");

	sim_print(&text, "\"");
	for (unsigned int digit = 0; digit < lit.digit_count; digit++)
		print_digit(&text, digit);
	sim_print(&text, "\"");
	print_icons(&text);
	print_unmapped(&text);
	print_blinking(&text);

	if (strcmp(buffer, last)) {
		const char *why = panel.chip->why_garbled();

		listing_add(time, "shows    %s%s", why ? "a jumble: " : "", why ?: buffer);
	}
	memcpy(last, buffer, text.length + 1);
}
