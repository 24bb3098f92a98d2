// SPDX-License-Identifier: GPL-2.0-only
/* The fonts that the command brings, and those that it reads. */
#include "tool.h"

static struct picture picture;

TEST_CASE(tool_font_punctuation_has_its_own_shapes)
{
	struct panel *panel = tool_start("hd61202", NULL);
	int tty = tool_clear_tty(1);

	tool_run(0, "retrolcd console");
	dprintf(tty, "\033[?25l.,:;%%+");
	picture_fill(&picture, panel, false);
	tool_draw_art(&picture, 0, 1,
		      "....................##........\n"
		      "...........##...##..##.#...#..\n"
		      "...........##...##....#....#..\n"
		      ".....................#...#####\n"
		      ".##...##...##...##..#.##...#..\n"
		      ".##....#...##....#....##...#..\n"
		      "......#.........#.............");
	glass_expect(panel, &picture);

	tool_run(0, "retrolcd console --font 4x6");
	dprintf(tool_clear_tty(1), ".,:;•+");
	picture_fill(&picture, panel, false);
	tool_draw_art(&picture, 0, 1,
		      ".........#...#.......#.\n"
		      "................##..###\n"
		      "................##...#.\n"
		      ".#...#...#...#.........\n"
		      "....#.......#..........");
	glass_expect(panel, &picture);
	tool_run(0, "retrolcd console --back");
}

#define SYMBOLS "┌─┐│▒↑↓▽◆■°€"
#define WESTERN "àâäåæçèéêëîïñôöøùûüß\nÄÅÆÇÉÑÖØÜ"
#define CENTRAL "ąćęłńóśżčďěňřšťůžő\năâîșțđĄĆĘŁČŘŠŽŐŰ"
#define CYRILLIC "абвгдеёжзийклмнопрстуфхц\n" \
		 "чшщъыьэюяєіїґўђјљњћџ\n" \
		 "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦ\nЧШЩЪЫЬЭЮЯ"
#define GREEK "αβγδεζηθικλμνξοπρστυφχψω\nςάέήίόύώ\nΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ"

static const struct alphabet {
	const char *name, *ending, *letters;
	bool crowded_in_4x6;	/* one row is too few to tell all its accents apart */
} alphabets[] = {
	{ "western", "", WESTERN },
	{ "central", "-central", CENTRAL, true },
	{ "cyrillic", "-cyrillic", CYRILLIC },
	{ "greek", "-greek", GREEK },
};

static unsigned int character_length(const char *text)
{
	unsigned int length = 1;

	while ((text[length] & 0xc0) == 0x80)
		length++;
	return length;
}

static void expect_distinct(struct panel *panel, const char *font, const char *letters)
{
	unsigned int count = 0;
	uint64_t shapes[128];

	for (; *letters; letters += character_length(letters)) {
		const char *letter = test_format("%.*s", character_length(letters), letters);
		uint64_t shape = 0;

		if (*letter == '\n')
			continue;
		tool_render(panel, &picture, font, letter);
		for (unsigned int i = 0; i < 64; i++)
			shape = 2 * shape + *picture_dot(&picture, i % 8, i / 8);
		CHECK_MSG(shape, "%s is blank in %s", letter, font);
		for (unsigned int i = 0; i < count; i++)
			CHECK_MSG(shapes[i] != shape, "%s has a twin in %s", letter, font);
		shapes[count++] = shape;
	}
}

TEST_TABLE(tool_font_has_the_letters, alphabets)
{
	static const char * const sizes[] = { "6x8", "5x8", "4x6" };
	struct panel *panel;

	/* The longest row of letters needs more than 128 dots in 6x8. */
	tool_isolate();
	panel = panel_start(&(struct panel_spec){ .preset = "hd61202-192x64" });

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		char font[32], text[512];

		sprintf(font, "%s%s", sizes[i], row->ending);
		sprintf(text, "%s\nascii " SYMBOLS, row->letters);
		tool_run(0, "retrolcd console --font %s", font);
		dprintf(tool_clear_tty(1), "%s", text);
		tool_expect_text(panel, font, text);
		if (!row->crowded_in_4x6 || strcmp(sizes[i], "4x6"))
			expect_distinct(panel, font, row->letters);
	}
	tool_run(0, "retrolcd console --back");
}

/* The 5x8 font, with @stride bytes for each glyph and its table cut to @table_size. */
static void save_variant(const char *path, uint32_t stride, size_t table_size)
{
	enum { GLYPHS = 256, ROWS = 8, STRIDE_FIELD = 5 };
	FILE *from = fopen("/usr/share/consolefonts/retrolcd-5x8.psf", "rb");
	FILE *to = fopen(path, "wb");
	uint8_t bytes[4096];
	uint32_t header[8];

	CHECK(from && to && fread(header, sizeof(header), 1, from));
	header[STRIDE_FIELD] = stride;
	fwrite(header, sizeof(header), 1, to);
	memset(bytes, 0xff, stride);
	for (unsigned int i = 0; i < GLYPHS; i++)
		CHECK(fread(bytes, ROWS, 1, from) && fwrite(bytes, stride, 1, to));
	fwrite(bytes, fread(bytes, 1, table_size, from), 1, to);
	CHECK(!fclose(from) && !fclose(to));
}

TEST_CASE(tool_font_file_may_be_padded_but_not_cut)
{
	struct panel *panel = tool_start("hd61202", NULL);

	save_variant("padded.psf", 16, 4096);
	tool_run(0, "retrolcd show --font padded.psf --text Café");
	tool_expect_text(panel, "5x8", "Café");

	save_variant("cut.psf", 8, 40);
	CHECK_HAS(tool_run(1, "retrolcd console --font cut.psf"), "cut short in its table");
	save_variant("thin.psf", 7, 4096);
	CHECK_HAS(tool_run(1, "retrolcd console --font thin.psf"), "is damaged");
	CHECK_HAS(tool_run(1, "retrolcd console --font 5x8-klingon"), "-cyrillic");
	CHECK_EQ(console_node(), hdmi_node());
}
