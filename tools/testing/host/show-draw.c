// SPDX-License-Identifier: GPL-2.0-only
/* "retrolcd draw", and text that scrolls. */
#include "show-run.h"

static const char *draw_lines(int status, const char *panel, const char *lines)
{
	show_save("lines", lines, strlen(lines));
	return show_run(status, "draw %s <lines", panel);
}

#define LEFT "--size 2x1 --bar 100"
#define RIGHT "--at 3,0 --size 2x1 --bar 50"

static const struct {
	const char *name, *lines, *steps;
	int status;
} pages[] = {
	{ "at_the_end", LEFT "\n" RIGHT "\n", "##-#.\n" },
	{ "at_each_empty_line", LEFT "\n\n" RIGHT "\n\n\n", "##---\n---#.\n" },
	{ "later_lines_on_top", LEFT "\n--size 1x1 --bar 0", ".#---\n" },
	{ "after_clear", LEFT "\n--clear\n" RIGHT, "...#.\n" },
	{ "with_clear_beside_a_field", "--clear " RIGHT, "...#.\n" },
	{ "as_windows_saves_it", "\ufeff" LEFT " \r\n \t\r\n\t" RIGHT "\r\n", "##---\n---#.\n" },
	{ "without_comments", LEFT " # it's full\n# no page ends here\n" RIGHT, "##-#.\n" },
	{ "without_carrying_options_over", "--invert " LEFT "\n" RIGHT, "..-#.\n" },
	{ "despite_a_bad_line", LEFT "\n--bar x\n" RIGHT,
	  "retrolcd: line 2: --bar takes a number from 0 to 100, such as 42.5, not 'x'\n##-#.\n",
	  1 },
};

TEST_TABLE(show_draw_shows_a_page, pages)
{
	CHECK_STR(draw_lines(row->status, "5x1", row->lines), row->steps);
}

TEST_CASE(show_draw_warns_once_for_each_field_that_is_cut_off)
{
	const char *page = "--size 5x8 --text long\n--at 5,0 --text longer\n\n";
	const char *output = draw_lines(0, "10x8", test_format("%s%s", page, page));

	CHECK(strstr(output, "line 1: the text is cut off"));
	CHECK(strstr(output, "line 2: the text is cut off"));
	CHECK(!strstr(output, "line 4"));
	CHECK(!strstr(output, "line 5"));
}

TEST_CASE(show_draw_refuses_a_closed_input)
{
	CHECK(strstr(show_run(1, "draw 5x1 <&-"), "the input is closed"));
}

/* Each line must draw what the shell makes "show --keep" draw. */
static const struct {
	const char *name, *line;
} lines[] = {
	{ "single_quotes", "--text 'a \"b\" \\ $c'" },
	{ "an_apostrophe", "--text 'Don'\\''t'" },
	{ "double_quotes", "--text \"it's \\\"\\$\\\\\\a\"" },
	{ "backslashes", "--text=a\\ \\#b#c" },
	{ "an_empty_word", "--size 9x9 --text ''" },
	{ "escapes", "--text $'\\e[7m\\303\\251\\n\\'b\\q'" },
	{ "hexadecimal_escapes", "--text $'\\x1b[7m\\x41b\\xC3\\xa9\\xg\\1011'" },
	{ "a_picture", "--at 3,2 --size 9x9 a.pbm" },
	{ "a_font_file", "--font ../6x10.bdf --align right --text hi" },
};

TEST_TABLE(show_draw_equals_show_with, lines)
{
	const char *script = test_format("../retrolcd show -p 60x16 --keep %s", row->line), *wanted;

	show_save("script", script, strlen(script));
	wanted = show_run(0, "pbmmake -gray 4 4 >a.pbm; bash script");
	CHECK_STR(draw_lines(0, "60x16", row->line), wanted);
}

/* bash obeys these escapes only in a UTF-8 locale, so the letters themselves are the reference. */
TEST_CASE(show_draw_takes_unicode_escapes)
{
	CHECK_STR(draw_lines(0, "40x8", "--text $'\\u00b0C\\u416x\\U000000e91\\ud800'"),
		  draw_lines(0, "40x8", "--text °CЖxé1?"));
}

TEST_CASE(show_draw_expands_nothing)
{
	CHECK_STR(draw_lines(0, "90x8", "--text $(id);`id`*~"),
		  show_run(0, "show 90x8 --keep --text '$(id);`id`*~'"));
	CHECK_STR(draw_lines(0, "9x8", "--text -\n"),
		  show_run(0, "echo - | show 9x8 --keep --text -"));
}

static const struct {
	const char *name, *command, *message;
} bad_lines[] = {
	{ "unknown_option", "echo --txet a", "unknown option '--txet'" },
	{ "no_value", "echo --text", "--text needs a value" },
	{ "open_quote", "echo \"--text Don't\"", "a ' is not closed" },
	{ "continued", "printf '%s\\n' '--text \\'", "the line ends in a \\" },
	{ "no_quotes", "echo --text a b c", "unexpected argument 'c'" },
	{ "a_whole_command", "echo retrolcd show --text a", "leave out 'retrolcd show'" },
	{ "the_word_show", "echo show --text a", "leave out 'retrolcd show'" },
	{ "clear_for_a_field", "echo --clear --size 1x1", "--clear wipes the whole page" },
	{ "nothing_to_show", "echo --at 0,0", "give a PNG file" },
	{ "outside", "echo --at 5,0 --bar 1", "--at 5,0 is outside" },
	{ "no_room", "echo --text a", "a font of 4x6 does not fit" },
	{ "absent_picture", "echo none.png", "cannot open none.png" },
	{ "damaged_picture", "echo P5 9 9 255 >a.pgm; echo a.pgm", "a.pgm is damaged" },
	{ "picture_from_the_input", "echo -", "the input holds the lines" },
	{ "bad_font", "echo words >f; echo --font f --text a", "f is not a PSF console font" },
	{ "binary", "printf 'a\\0b\\n'", "the line is binary" },
	{ "too_many_words", "seq -s ' ' 65", "there are over 64 words" },
	{ "too_long", "printf '%0200000d\\n' 0", "the line is too long: the limit is 65536" },
};

TEST_TABLE(show_draw_names_a_bad_line_and_goes_on, bad_lines)
{
	const char *output = show_run(1, "(echo " LEFT "; %s; echo " RIGHT ") | draw 5x1",
				      row->command);

	CHECK_MSG(strstr(output, test_format("retrolcd: line 2: %s", row->message)) == output, "%s",
		  output);
	CHECK_STR(strchr(output, '\n'), "\n##-#.\n");
}

static const struct show_case others[] = {
	{ "wakes_unless_told_not_to", "export PAPER_MARKS_STEPS=1\n"
	  "printf -- '--bar 0 --no-wake\\n\\n--bar 0\\n' | draw 1x1 | grep woken\n"
	  "echo --clear | draw 1x1 --no-wake | grep woken\n"
	  "show 1x1 --no-wake --bar 0 | grep woken",
	  "not woken\nwoken\nnot woken\nnot woken\n" },
	{ "sends_text_to_segments",
	  "printf -- '--text 1\\n--text 2\\n\\n--clear\\n' | draw 32x4segments",
	  "message: 2\nmessage:\x20\n" },
	{ "says_when_scrolling_ends", "echo --scroll --text long | draw 9x8 >/dev/null",
	  "retrolcd: the input has ended, so the text stops scrolling\n" },
};

TEST_TABLE(show_draw, others)
{
	show_check(row);
}

/* The fifth row of each step. In 4x6, that row of an L is "###.". */
#define FEET(steps) " | head -n $((6 * " #steps ")) | sed -n '5~6p'"

TEST_CASE(show_scroll_moves_dot_by_dot_and_comes_round)
{
	CHECK_STR(show_run(0, "show 8x6 --keep --at 1,0 --size 6x6 --scroll --text LL" FEET(25)
			   " | sed -n '1,4p; 21,$p'"),
		  "-###.##-\n"
		  "-##.###-\n"
		  "-#.###.-\n"
		  "-.###..-\n"
		  "-....##-\n"
		  "-...###-\n"
		  "-..###.-\n"
		  "-.###.#-\n"
		  "-###.##-\n");
}

TEST_CASE(show_scroll_leaves_a_short_text_standing)
{
	CHECK_STR(show_run(0, "show 20x16 --scroll --align right --text 'a\nb'"),
		  show_run(0, "show 20x16 --align right --text 'a b'"));
}

#define TITLE "--size 6x6 --scroll --text LL"
#define MARKER "--at 7,0 --size 1x6 --bar 100"

/*
 * Sends the title, then @line and a marker once the title has moved, and holds the input open for
 * the time of a few more steps. Returns the fifth row of each step.
 */
static const char *interrupt_title(const char *line)
{
	return show_run(0, ": >steps; (echo " TITLE "; echo\n"
			"until [ $(wc -l <steps) -ge 12 ]; do sleep 0.01; done\n"
			"printf -- '%s\\n" MARKER "\\n\\n'\n"
			"sleep 0.2) | draw 8x6 >>steps 2>/dev/null; sed -n '5~6p' steps", line);
}

TEST_CASE(show_scroll_stops_under_a_new_field)
{
	const char *steps = interrupt_title("--size 2x6 --bar 0");

	CHECK_STR(strstr(steps, "-#\n") - strlen("..----"), "..-----#\n");
}

TEST_CASE(show_scroll_goes_on_when_the_same_title_comes_again)
{
	const char *steps = interrupt_title(TITLE), *marked = strstr(steps, "-#\n") - 6;

	/* The marked step has the title where the step before it had it. */
	CHECK_MSG(!strncmp(marked, marked - strlen("......--\n"), 6), "%s", steps);
}
