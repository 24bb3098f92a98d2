// SPDX-License-Identifier: GPL-2.0-only
/* The characters and escape codes of "retrolcd show --text". */
#include <stdio.h>
#include <stdlib.h>

#include "show-run.h"

static const char *draw(const char *options, const char *text)
{
	show_save("text", text, strlen(text));
	return show_run(0, "show 60x16 %s --text - <text 2>warnings", options);
}

static const struct {
	const char *name, *text, *same_as;
} spellings[] = {
	{ "decomposed", "Cafe\u0301 \u0438\u0306 e\u0323\u0302", "Caf\u00e9 \u0439 \u1ec7" },
	{ "accent_with_no_letter", "\u0301q\u0301", "q" },
	{ "letter_that_only_lacks_its_accent", "\u01f8", "N" },
	{ "sign_that_lacks_its_stroke", "\u226e", "?" },
	{ "missing", "\u4e2d\U0001f600\ufffd", "??\ufffd" },
	{ "invisible", "\ufeffa\u200bb\ufe0f\a\x7f", "ab" },
	{ "look_alike", "\u24b6\u202f%", "A %" },
	{ "sgr0_on_xterm", "\033[7m\033(B\033[mab", "ab" },
	{ "sgr0_on_the_console", "\033[7m\033[m\017ab", "ab" },
	{ "clear", "\033[H\033[2J\033[3J\033[?25l\033[1 q\0337\033cab", "ab" },
	{ "link", "\033]8;;file:a\033\\a\033]8;;\ab", "ab" },
	{ "colours_are_not_reverse", "\033[38;5;7ma\033[48;2;7;7;7mb\033[38:5:7m\033[?7mc", "abc" },
	{ "colours_do_not_end_reverse", "\033[7m\033[38;5;0ma\033[48;2;0;27;0mb", "\033[7mab" },
	{ "reverse_among_others", "\033[1;38:5:1;07ma\033[27mb\033[7;mc", "\033[7ma\033[0mbc" },
	{ "codes_cut_short", "a\033[38;2mb\033]0;title\nc\033[1;", "ab\nc" },
	{ "codes_take_no_room_in_a_word", "abcde \033[1mfghijk\033[0m", "abcde fghijk" },
	{ "line_ends", "a\r\nb\r\n", "a\rb" },
};

TEST_TABLE(show_text_is_the_same, spellings)
{
	CHECK_STR(draw("", row->text), draw("", row->same_as));
}

TEST_CASE(show_text_reverses_whole_cells)
{
	CHECK_STR(show_run(0, "show 16x6 --text 'L\033[7mL \033[0mL' | uniq"),
		  "#....########...\n"
		  "###....########.\n"
		  "....########....\n");
}

/* Reads the source with none of the command's code. Glyphs that we replace are left out. */
static const char compare_with_source[] =
	"pcf2bdf /usr/share/fonts/X11/misc/$size.pcf.gz | perl -CO -ne '\n"
	"  BEGIN { open T, q(>:utf8), q(text); open M, shift; $ours = join q(), <M> }\n"
	"  $code = $1 if /^ENCODING (\\d+)/; $width = $1 if /^BBX (\\d+)/;\n"
	"  next if chr($code) =~ /[\\p{C}\\p{M}]/ || index($ours, sprintf q(U+%04X), $code) > 0;\n"
	"  print T chr($code), qq(\\n) if /^BITMAP/;\n"
	"  print substr(sprintf(q(%08b), hex), 0, $width) =~ tr/01/.#/r, qq(\\n) if /^\\w\\w$/'\\\n"
	"  $fonts/$size.txt >wanted\n"
	"show ${size%x*}x$(wc -l <wanted) --font $size --text - <text | cmp - wanted\n"
	"wc -l <text";

static const struct {
	const char *name;
	int glyphs;
} sizes[] = { { "5x8", 1300 }, { "4x6", 850 } };

TEST_TABLE(show_text_has_every_glyph_of_the_source, sizes)
{
	CHECK_GE(atoi(show_run(0, "size=%s fonts=$OLDPWD/tools/retrolcd/fonts\n%s", row->name,
			       compare_with_source)), row->glyphs);
}

TEST_CASE(show_text_has_the_consoles_shapes)
{
	static const char text[] = "a.,;%*{}m é°";

	CHECK_STR(draw("", text), draw("--font ../retrolcd-5x8.psf", text));
	CHECK_STR(draw("--font 4x6", text), draw("--font ../retrolcd-4x6.psf", text));
	CHECK_STR(draw("--font 5x8-greek", "Привет Łódź"),
		  draw("", "Привет Łódź"));
	CHECK_STR(draw("--font ../retrolcd-5x8.psf", "Жź"), draw("", "?z"));
}

/* If the time were quadratic, this would take hours. */
TEST_CASE(show_text_gets_through_megabytes_of_escape_codes)
{
	CHECK_STR(show_run(0, "perl -e 'print qq(\\e[0m) x 1e6, qq(a)' | show 60x16 --text -"),
		  draw("", "a"));
}

static const struct {
	const char *name, *text, *same_as, *warning;
} damaged[] = {
	{ "latin1", "20\260C", "20\ufffdC", "byte 3 of the text is not UTF-8" },
	{ "cut_short", "a\342\202", "a\ufffd", "byte 2 of" },
	{ "overlong", "\300\257", "\ufffd", "byte 1 of" },
	{ "surrogate", "\355\240\200", "\ufffd", "byte 1 of" },
	{ "beyond_unicode", "\364\220\200\200", "\ufffd", "byte 1 of" },
	{ "beyond_the_font", "a\u4e2d", "a?", "has no U+4E2D. Add a --fallback-font" },
};

TEST_TABLE(show_text_marks_and_warns_of, damaged)
{
	const char *wanted = draw("", row->same_as);

	CHECK_STR(show_run(0, "cat warnings"), "");
	CHECK_STR(draw("", row->text), wanted);
	CHECK(strstr(show_run(0, "cat warnings"), row->warning));
}

TEST_CASE(show_text_gives_cyrillic_capitals_their_dots)
{
	CHECK_STR(draw("", "Ё"), draw("", "Ë"));
	CHECK(strcmp(draw("", "Ї"), draw("", "І")));
}

static const struct show_case inputs[] = {
	{ "over_the_limit", "yes | show 8x8 --text -", "the limit is 16 MiB", 1 },
	{ "on_segments", "LC_ALL=C show 32x4segments --text '\033[1m21.5°e\u0301\033(B'",
	  "message: 21.5°e\n" },
	{ "look_alikes_on_segments",
	  "show 32x4segments --text 'Don’t – “Łódź…” ｱ中¿'",
	  "message: Don't - \"Lodz...\" ｱ中¿\n" },
};

TEST_TABLE(show_text_decodes, inputs)
{
	show_check(row);
}
