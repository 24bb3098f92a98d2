// SPDX-License-Identifier: GPL-2.0-only
/* Where "retrolcd show" puts a picture, text or a bar, and what it leaves alone. */
#include "show-run.h"

/* A picture of two by two, white but for its bottom right. */
#define ICON "echo P1 2 2 0 0 0 1 | "

static const struct show_case pictures[] = {
	{ "fits_and_is_centred", ICON "show 6x4 -",
	  ".####.\n"
	  ".####.\n"
	  ".##...\n"
	  ".##...\n" },
	{ "keeps_its_pixels", ICON "show 6x4 --scale 1 -",
	  "......\n"
	  "..##..\n"
	  "..#...\n"
	  "......\n" },
	{ "at_clears_the_rest", ICON "show 6x3 --scale 1 --at 3,1 -",
	  "......\n"
	  "...##.\n"
	  "...#..\n" },
	{ "keep_takes_its_own_dots", ICON "show 6x3 --scale 1 --at 3,1 --keep -",
	  "------\n"
	  "---##-\n"
	  "---#.-\n" },
	{ "at_fits_what_is_left", ICON "show 6x3 --at 1,1 --keep -",
	  "------\n"
	  "-##---\n"
	  "-#.---\n" },
	{ "is_centred_in_its_field", ICON "show 6x3 --at 1,0 --size 4x2 --keep --invert -",
	  "-....-\n"
	  "-..#.-\n"
	  "------\n" },
	{ "is_cut_by_its_field", ICON "show 6x4 --at 1,0 --size 3x3 --scale 2 --keep -",
	  "retrolcd: the picture is cut off: it takes 4x4 dots, and the field has 3x3\n"
	  "-###--\n"
	  "-###--\n"
	  "-##.--\n"
	  "------\n" },
};

TEST_TABLE(show_places_a_picture, pictures)
{
	show_check(row);
}

static const struct show_case texts[] = {
	{ "keep_takes_its_own_cells", "show 12x7 --at 2,1 --keep --text L",
	  "------------\n"
	  "--#...------\n"
	  "--#...------\n"
	  "--#...------\n"
	  "--#...------\n"
	  "--###.------\n"
	  "--....------\n" },
	{ "spaces_wipe", "show 14x6 --keep --invert --text 'L ' | head -n 1", ".#######------\n" },
	{ "size_wipes", "show 14x7 --at 1,0 --size 9x6 --keep --text L | tail -n 3",
	  "-###......----\n"
	  "-.........----\n"
	  "--------------\n" },
	{ "nothing_takes_nothing", "show 5x8 --keep --text '' | uniq", "-----\n" },
	{ "invert_alone_fills_the_panel", "show 9x7 --invert --text L | tail -n 3",
	  "...######\n"
	  "#########\n"
	  "#########\n" },
	{ "scaled", "show 14x20 --at 1,1 --scale 3 --keep --text L | uniq -c | tr -s ' '",
	  " 1 --------------\n"
	  " 12 -###.........-\n"
	  " 3 -#########...-\n"
	  " 3 -............-\n"
	  " 1 --------------\n" },
	{ "takes_the_smaller_font_to_fit", "show 12x8 --text LLL | sed -n 5p", "###.###.###.\n" },
	{ "given_twice", "show 4x6 --text a --text L | sed -n 5p",
	  "retrolcd: --text is given twice, and only the last one is shown\n###.\n" },
	{ "keeps_to_the_cells_of_character_glass", "show 12x8cells --text LLL | sed -n 7p",
	  "retrolcd: the text is cut off: the panel holds 1 row of 2 characters\n####.####...\n" },
	{ "is_cut_by_its_field", "show 64x16 --size 8x8 --text abc >/dev/null",
	  "retrolcd: the text is cut off: the field holds 1 row of 2 characters\n" },
};

TEST_TABLE(show_places_text, texts)
{
	show_check(row);
}

static const struct show_case bars[] = {
	{ "by_default", "show 16x10 --at 2,1 --keep --bar 30 | uniq",
	  "----------------\n"
	  "--##############\n"
	  "--#............#\n"
	  "--#.###........#\n"
	  "--#............#\n"
	  "--##############\n"
	  "----------------\n" },
	{ "empty", "show 14x5 --bar 0 | sed -n 3p", "#............#\n" },
	{ "full", "show 14x5 --bar 100 | sed -n 3p", "#.##########.#\n" },
	{ "as_df_prints_it", "show 14x5 --bar ' 66.6%' | sed -n 3p", "#.#######....#\n" },
	{ "decimal_comma", "show 200x1 --bar 42,5 | tr -cd '#' | wc -c", "85\n" },
	{ "rounded_past_full", "show 4x1 --bar 100.4", "####\n" },
	{ "far_past_empty", "show 4x1 --bar -7",
	  "retrolcd: --bar goes from 0 to 100, so -7 is drawn as 0\n....\n" },
	{ "thin", "show 12x3 --bar 50", "############\n######.....#\n############\n" },
	{ "a_line", "show 12x2 --size 10x1 --keep --bar 20", "##........--\n------------\n" },
	{ "inverted", "show 10x1 --invert --bar 20", "..########\n" },
	{ "upright", "show 2x4 --size 1x4 --bar 75", "..\n#.\n#.\n#.\n" },
	{ "at_the_edge", "show 6x1 --at 2,0 --size 9x1 --keep --bar 50",
	  "retrolcd: --size is cut to 4x1 by the edge of the panel\n--##..\n" },
};

TEST_TABLE(show_draws_a_bar, bars)
{
	show_check(row);
}

static const struct show_case graphs[] = {
	{ "a_dot_for_each_value", "show 5x4 --graph '0 1 50 75% 100'",
	  "....#\n"
	  "...##\n"
	  "..###\n"
	  ".####\n" },
	{ "wide_columns_have_gaps", "show 9x2 --graph ' 100\t50,0\r\n100 '",
	  "##....###\n"
	  "##.##.###\n" },
	{ "keeps_the_newest_values", "show 2x1 --graph '100 100 0 100'", ".#\n" },
	{ "wipes_its_field", "show 5x1 --keep --at 1,0 --size 3x1 --graph ''", "-...-\n" },
	{ "inverted", "show 2x1 --invert --graph '0 100'", "#.\n" },
};

TEST_TABLE(show_draws_a_graph, graphs)
{
	show_check(row);
}

/* In 4x6, the fifth row of an L is "###.". */
#define FEET " --font 4x6 | sed -n '5~6p'"

static const struct show_case alignments[] = {
	{ "right", "show 14x6 --align right --text L" FEET, "..........###.\n" },
	{ "center", "show 14x6 --align center --text L" FEET, ".....###......\n" },
	{ "each_row", "show 14x12 --align right --text 'LLL\nL'" FEET,
	  "..###.###.###.\n"
	  "..........###.\n" },
	{ "without_the_space_at_a_wrap", "show 14x12 --align right --text 'LL L'" FEET,
	  "......###.###.\n"
	  "..........###.\n" },
	{ "with_a_space_at_the_end", "show 14x6 --align right --text 'L '" FEET,
	  "......###.....\n" },
	{ "taking_its_own_dots", "show 14x6 --keep --align right --text L" FEET,
	  "----------###.\n" },
	{ "in_a_field", "show 14x6 --keep --at 1,0 --size 9x6 --align right --text L" FEET,
	  "-.....###.----\n" },
	{ "in_whole_cells", "show 20x8cells --align center --text L | sed -n 7p",
	  ".....####...........\n" },
	{ "a_picture", ICON "show 6x2 --align right -", "....##\n....#.\n" },
};

TEST_TABLE(show_aligns, alignments)
{
	show_check(row);
}

static const struct show_case mistakes[] = {
	{ "at_one_number", "show 8x8 --at 3 --bar 1", "--at takes X,Y", 2 },
	{ "at_negative", "show 8x8 --at -1,0 --bar 1", "not '-1,0'", 2 },
	{ "at_three_numbers", "show 8x8 --at 1,2,3 --bar 1", "--at takes X,Y", 2 },
	{ "at_huge", "show 8x8 --at 0,4294967296 --bar 1", "--at takes X,Y", 2 },
	{ "at_outside", "show 8x8 --at 0,8 --bar 1", "whose last dot is 7,7", 1 },
	{ "size_with_a_comma", "show 8x8 --size 4,4 --bar 1", "--size takes WxH", 2 },
	{ "size_of_nothing", "show 8x8 --size 0x4 --bar 1", "--size takes WxH", 2 },
	{ "bar_empty_variable", "show 8x8 --bar ''", "not ''", 2 },
	{ "bar_not_a_number", "show 8x8 --bar nan", "not 'nan'", 2 },
	{ "bar_two_commas", "show 8x8 --bar 4,5,6", "such as 42.5", 2 },
	{ "bar_and_text", "show 8x8 --bar 1 --text a", "add the next with --keep", 2 },
	{ "bar_scaled", "show 8x8 --bar 1 --scale 2", "takes --size", 2 },
	{ "graph_of_words", "show 8x8 --graph '1 two'", "between spaces, not 'two'", 1 },
	{ "graph_without_quotes", "show 8x8 --graph 1 2", "put the numbers in quotes", 2 },
	{ "align_elsewhere", "show 8x8 --align top --text a", "left, center or right", 2 },
	{ "bar_scrolled", "show 8x8 --scroll --bar 1", "are for text", 2 },
	{ "scale_zero", "show 8x8 --scale 0 --text a", "from 1 to 16", 2 },
	{ "scale_too_large", "show 8x8 --scale 2 --text a", "8x12 does not fit a panel of 8x8", 1 },
	{ "field_on_segments", "show 32x4segments --keep --text 1", "text on its segments", 1 },
};

TEST_TABLE(show_refuses, mistakes)
{
	show_check(row);
}
