// SPDX-License-Identifier: GPL-2.0-only
/* The 6x8 font, font files, and --fallback-font. */
#include <stdlib.h>

#include "show-run.h"

#define X11 "/usr/share/fonts/X11/misc/"
#define SANS "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
#define BOLD "/usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf"
#define ASCII "\"$(perl -e 'print map chr, 33..126')\""
/* Only the rows that have a dot on, each with the number of times that it repeats. */
#define INK " | grep '#' | uniq -c | tr -s ' '"

static const struct {
	const char *name, *script, *same_as;
} pairs[] = {
	{ "pcf", "show 60x16 --font " X11 "5x8.pcf.gz --text 'Wag é Жук wraps'",
	  "show 60x16 --font 5x8 --text 'Wag é Жук wraps'" },
	{ "bdf", "show 40x12 --font ../4x6.bdf:6 --scale 2 --text 'A\033[7mg'",
	  "show 40x12 --font 4x6 --scale 2 --text 'A\033[7mg'" },
	{ "default_size", "show 40x20 --font " SANS " --text 12",
	  "show 40x20 --font " SANS ":16 --text 12" },
	{ "colon_in_its_name", "cp " SANS " a:9; show 40x20 --font a:9 --text 12",
	  "show 40x20 --font " SANS " --text 12" },
	{ "fallback", "show 36x18 --fallback-font " X11 "18x18ja.pcf.gz --text 夜歌",
	  "show 36x18 --font " X11 "18x18ja.pcf.gz --text 夜歌" },
	{ "fallback_only_where_needed",
	  "show 20x18 --fallback-font " X11 "18x18ja.pcf.gz --text Hg" INK,
	  "show 20x18 --text Hg" INK },
	{ "fallback_before_dropping_accents",
	  "show 5x8 --font ../retrolcd-5x8.psf --fallback-font 5x8 --text ź",
	  "show 5x8 --text ź" },
	{ "6x8_on_the_console", "show 600x8 --font ../retrolcd-6x8.psf --text " ASCII,
	  "show 600x8 --font 6x8 --text " ASCII },
};

TEST_TABLE(show_font_draws_alike, pairs)
{
	const char *wanted = show_run(0, "%s", row->same_as);

	CHECK(strchr(wanted, '#') && !strstr(wanted, "retrolcd"));
	CHECK_STR(show_run(0, "%s", row->script), wanted);
}

static const struct show_case shapes[] = {
	{ "6x8_is_five_dots_wide", "show 24x8 --font 6x8 --text MWmw",
	  "#...#.#...#.............\n"
	  "##.##.#...#.............\n"
	  "#.#.#.#...#.##.#..#...#.\n"
	  "#.#.#.#.#.#.#.#.#.#...#.\n"
	  "#...#.#.#.#.#.#.#.#.#.#.\n"
	  "#...#.##.##.#.#.#.#.#.#.\n"
	  "#...#.#...#.#...#..#.#..\n"
	  "........................\n" },
	{ "6x8_lines_join", "show 12x8 --font 6x8 --text ┼┼ | uniq",
	  "..#.....#...\n"
	  "############\n"
	  "..#.....#...\n" },
	/* Hinting makes both stems and the bar exactly one dot thick. */
	{ "hinted", "show 9x15 --font " SANS ":12 --text H" INK,
	  " 4 .#.....#.\n"
	  " 1 .#######.\n"
	  " 4 .#.....#.\n" },
	{ "proportional", "show 40x15 --keep --font " SANS ":12 --text iii | sed 1q | tr -d '\\n-'",
	  "........." },
	{ "digits_need_no_room_for_tails",
	  "show 90x24 --font " BOLD ":32 --text 61°C | grep -c '#'", "24\n" },
	{ "warning_of_a_lost_tail", "show 60x24 --font " SANS ":32 --text g >/dev/null",
	  "retrolcd: the panel is too low for the top or the tail of a letter\n" },
};

TEST_TABLE(show_font_is, shapes)
{
	show_check(row);
}

static void expect_distinct(const char *characters)
{
	CHECK_STR(show_run(0, "show 6x800 --font 6x8 --text %s | xargs -n 8 | grep '#' | %s",
			   characters, "sort | uniq -d"), "");
}

TEST_CASE(show_font_6x8_loses_no_difference_with_its_two_rows)
{
	expect_distinct(ASCII);
	expect_distinct("AÀÁÂÄÅEÈÉÊËOÓÔÖØUÚÜ");
	expect_distinct("aàáâãäåąeèéêëęcçć");
	expect_distinct("ZŹŻŽzźżžCĆČcćčÖö");
	expect_distinct("ЕЁИЙШЩеёийшщ");
}

static const struct show_case refusals[] = {
	{ "words", "echo hello >f; show 9x9 --font f --text a", "nor TrueType, OpenType", 1 },
	{ "cut_short", "head -c 999 " SANS " >f; show 9x9 --font f --text a", "f is", 1 },
	{ "absent", "show 9x9 --font none.ttf:9 --text a", "cannot open the font none.ttf:", 1 },
	{ "size_zero", "show 9x9 --font " SANS ":0 --text a", "from 1 to 256, not '0'", 1 },
	{ "size_in_points", "show 9x9 --font " SANS ":9pt --text a", "not '9pt'", 1 },
	{ "size_of_a_bitmap", "show 9x9 --font ../4x6.bdf:9 --text a", "Its own is 6", 1 },
	{ "size_of_our_own", "show 9x9 --font 5x8:9 --text a", "has only the size 8", 1 },
	{ "too_high", "show 99x8 --font " SANS " --text a", "Give a smaller size", 1 },
	{ "fallback_too_high", "show 99x8 --fallback-font " SANS " --text a",
	  "--fallback-font needs a higher field", 1 },
};

TEST_TABLE(show_font_refuses, refusals)
{
	show_check(row);
}
