// SPDX-License-Identifier: GPL-2.0-only
/* The console's colours on glass that has none. */
#include <linux/kd.h>

#include "../hd61202/hd61202.h"

#define CELL	8
#define SIDE	64

enum { BLACK, RED, GREEN, BROWN, BLUE, MAGENTA, CYAN, GREY, BACKGROUNDS };

static const bool is_light[BACKGROUNDS] = {
	[GREEN] = true, [BROWN] = true, [CYAN] = true, [GREY] = true,
};

static struct picture picture;

static void invert_cells(unsigned int column, unsigned int row, unsigned int count)
{
	invert_rect(&picture, column * CELL, row * CELL, count * CELL, CELL);
}

/* Turns the square picture clockwise, as fbcon's "rotate" does. */
static void turn_picture(unsigned int quarters)
{
	while (quarters--) {
		struct picture old = picture;

		for (unsigned int y = 0; y < SIDE; y++)
			for (unsigned int x = 0; x < SIDE; x++)
				*picture_dot(&picture, SIDE - 1 - y, x) = *picture_dot(&old, x, y);
	}
}

/* A row for each background, with eight foregrounds. Text in its background's colour is hidden. */
static void draw_pairs(struct panel *panel, bool bright)
{
	char text[128], *end = text;

	for (int background = 0; background < BACKGROUNDS; background++) {
		console_print("\033[%dH", background + 1);
		for (int colour = 0; colour < BACKGROUNDS; colour++) {
			char letter = 'A' + colour + background;

			console_print("\033[0;%d;3%d;4%dm%c", bright, colour, background, letter);
			*end++ = bright || colour != background ? letter : ' ';
		}
		*end++ = '\n';
	}
	*end = '\0';
	console_render(panel, &picture, text);
	for (int background = 0; background < BACKGROUNDS; background++)
		if (is_light[background])
			invert_cells(0, background, BACKGROUNDS);
}

static const struct view {
	const char *name;
	unsigned int cutoff, dither, quarters;
} views[] = {
	{ "by_default_smoke_", 64, 0, 0 },
	{ "at_cutoff_1", 1, 0, 0 },
	{ "at_cutoff_255", 255, 0, 0 },
	{ "dithered", 64, 1, 0 },
	{ "dithered_steadily", 64, 2, 0 },
	{ "with_fbcon_turned_90", 64, 0, 1 },
	{ "with_fbcon_turned_180", 255, 0, 2 },
	{ "with_fbcon_turned_270", 64, 1, 3 },
};

static void turn_console(unsigned int quarters)
{
	file_write("/sys/class/graphics/fbcon/rotate", test_format("%u", quarters));
}

TEST_TABLE(core_colours_all_120_pairs_are_legible, views)
{
	struct panel *panel = start_sized(SIDE, SIDE, 0);

	console_attach(panel);
	panel_set(panel, "cutoff", "%u", row->cutoff);
	panel_set(panel, "dither", "%u", row->dither);
	turn_console(row->quarters);
	for (int bright = 0; bright < 2; bright++) {
		draw_pairs(panel, bright);
		turn_picture(row->quarters);
		glass_expect(panel, &picture);
	}
	turn_console(0);
}

TEST_TABLE(core_colours_cleared_areas_match_their_text, views)
{
	struct panel *panel = start_sized(SIDE, SIDE, 0);

	console_attach(panel);
	panel_set(panel, "cutoff", "%u", row->cutoff);
	panel_set(panel, "dither", "%u", row->dither);
	turn_console(row->quarters);
	/* A whole screen, then the rest of each line, then a line that scrolls in. */
	console_print("\033[47m\033[2J");
	for (int background = 1; background < BACKGROUNDS; background++)
		console_print("\033[%dH\033[0;1;4%dma \033[K", background + 1, background);
	console_print("\033[44m\n");

	console_render(panel, &picture, "a\na\na\na\na\na\na");
	for (int background = 1; background < BACKGROUNDS; background++)
		if (is_light[background])
			invert_cells(0, background - 1, SIDE / CELL);
	turn_picture(row->quarters);
	glass_expect(panel, &picture);
	turn_console(0);
}

TEST_CASE(core_colours_reverse_video_is_legible_when_bold_or_dim)
{
	struct panel *panel = start_sized(SIDE, 16, 0);

	console_attach(panel);
	console_print("\033[1;7mX\033[0;2mX\033[0;4mX\033[0;5mX\033[0;5;7mX\033[0;32;7mX");
	console_render(panel, &picture, "XXXXXX");
	invert_cells(0, 0, 1);
	invert_cells(4, 0, 2);
	glass_expect(panel, &picture);
}

TEST_CASE(core_colours_cursor_shows_on_each_background)
{
	struct panel *panel = start_sized(SIDE, 16, 0);

	console_attach(panel);
	for (int background = 0; background < BACKGROUNDS; background++) {
		test_context("background %d", background);
		console_print("\033[H\033[1;37;4%dmx\033[H\033[?25h", background);
		console_render(panel, &picture, "x");
		if (is_light[background])
			invert_cells(0, 0, 1);
		invert_rect(&picture, 0, CELL - 1, CELL, 1);
		glass_expect(panel, &picture);

		console_print("\033[?25l");
		invert_rect(&picture, 0, CELL - 1, CELL, 1);
		glass_expect(panel, &picture);
	}
}

TEST_CASE(core_colours_follow_the_palette)
{
	struct panel *panel = start_sized(SIDE, 16, 0);

	console_attach(panel);
	/* The red and the blue of console-setup's "vtrgb" are brighter, yet dark beside grey. */
	console_print("\033]P1de382b\033]P4006fb8\033[41ma\033[44mb\033[0m");
	console_expect(panel, "ab");

	console_print("\033]P0ffffff\033]P7000000\033[H\033[2Jpaper");
	console_render(panel, &picture, "paper");
	picture_invert(&picture);
	glass_expect(panel, &picture);
	console_print("\033]R");
}

TEST_CASE(core_colours_that_programs_write_still_meet_the_cutoff)
{
	struct panel *panel = start_sized(SIDE, 16, 0);
	const uint32_t blue = 0x0000aa;

	console_attach(panel);
	console_print("\033[44m\033[2J");
	CHECK_EQ(pwrite(fb_open(panel), &blue, sizeof(blue), 0), sizeof(blue));
	picture_fill(&picture, panel, false);
	*picture_dot(&picture, 0, 0) = 1;
	glass_expect(panel, &picture);
	panel_set(panel, "cutoff", "%d", 0xab);
	glass_expect_blank(panel);
}
