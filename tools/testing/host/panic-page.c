// SPDX-License-Identifier: GPL-2.0-only
/* What a panic says on the glass, and how it looks. */
#include "shim/kernel.h"

#include "../../../drivers/pixels/panic-page.h"
#include "../test.h"

static char cells[RETROLCD_PANIC_CELLS];

static const struct {
	const char *name;
	struct retrolcd_panic panic;
	unsigned int columns, rows;
	const char *cells;
} pages[] = {
	{ "newest_lines", { "oh", "one\ntwo\nthree\n" }, 8, 3, "PANIC ohtwo     three   " },
	{ "short_log", { "oh", "one\n" }, 8, 3, "PANIC ohone             " },
	{ "no_log", { "", "" }, 8, 2, "PANIC           " },
	{ "stamps", { "oh", "[  1.5][ T1] one\n[  2.5] [drm] x\n" }, 8, 3,
	  "PANIC ohone     [drm] x " },
	{ "wrapped_line", { "oh", "a\n0123456789\n" }, 8, 3, "PANIC oh0123456789      " },
	{ "line_too_long", { "oh", "0123456789\n" }, 8, 2, "PANIC oh01234567" },
	{ "long_reason_leaves_half", { "0123456789abcdef", "a\nb\nc\n" }, 8, 4,
	  "PANIC 0123456789b       c       " },
	{ "four_digits", { "oh", "one\n" }, 4, 1, "PANI" },
};

TEST_TABLE(panic_page_has_the_reason_and_the_end_of_the_log, pages)
{
	memset(cells, 0, sizeof(cells));
	retrolcd_panic_lay_out(&row->panic, row->columns, row->rows, cells);
	CHECK_STR(cells, row->cells);
}

TEST_CASE(panic_page_has_capitals_and_a_rule_under_the_reason)
{
	static const char *const wanted[] = {
		"oo...o..oo..ooo..oo......o..o.o",
		"o.o.o.o.o.o..o..o.......o.o.o.o",
		"oo..ooo.o.o..o..o.......o.o.ooo",
		"o...o.o.o.o..o..o.......o.o.o.o",
		"o...o.o.o.o.ooo..oo......o..o.o",
		"...............................",
		"ooooooooooooooooooooooooooooooo",
		"...............................",
		".o......oo.....................",
		"oo........o....................",
		".o.......o.....................",
		".o.............................",
		"ooo..o...o.....................",
	};
	const struct retrolcd_view view = { 31, ARRAY_SIZE(wanted) };
	u8 dots[2 * 31] = {};

	retrolcd_panic_draw(&(struct retrolcd_panic){ "oh", "1.\x80\n" }, &view, cells, dots);
	for (unsigned int y = 0; y < view.height; y++) {
		char line[32] = "";

		for (unsigned int x = 0; x < view.width; x++)
			line[x] = dots[y / 8 * view.width + x] >> y % 8 & 1 ? 'o' : '.';
		CHECK_STR(line, wanted[y]);
	}
}

/* ASan watches the ends of both buffers. */
TEST_CASE(panic_page_stays_on_a_glass_of_any_size)
{
	static char noise[RETROLCD_PANIC_CELLS];

	for (int round = 0; round < 500; round++) {
		struct retrolcd_view view = {
			round ? 1 + test_random(256) : 256, round ? 1 + test_random(80) : 80,
			90 * test_random(4),
		};
		size_t size = DIV_ROUND_UP(view.height, 8) * view.width;
		u8 *dots = calloc(size, 1);
		bool drawn = false;

		for (size_t i = 0; i < sizeof(noise) - 1; i++)
			noise[i] = test_random(4) ? 1 + test_random(255) : " []\n"[test_random(4)];
		retrolcd_panic_draw(&(struct retrolcd_panic){ noise, noise }, &view, cells, dots);
		for (size_t i = 0; i < size; i++)
			drawn |= dots[i];
		free(dots);
		CHECK(drawn || view.width < 5 || view.height < 5);
	}
}
