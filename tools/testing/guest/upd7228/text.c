// SPDX-License-Identifier: GPL-2.0-only
/* Messages from the uPD7228's ROM. Its shapes are not known, so codes and places are checked. */
#include <errno.h>
#include <stdio.h>

#include "../lib/lcdtest.h"

static void expect_row(struct panel *panel, unsigned int row, int columns, const char *codes)
{
	char wanted[3 * 40 + 1];
	int length = 0;

	for (int i = 0; i < columns; i++)
		length += snprintf(wanted + length, sizeof(wanted) - length, "%02X ",
				   *codes ? (uint8_t)*codes++ : ' ');
	wanted[length - 1] = '\0';
	model_expect(panel, test_format("text%u", row), wanted);
}

/* Starts with every dot on, so that any dot that the text fails to clear is visible. */
static struct panel *start(const struct panel_spec *spec, struct picture *picture)
{
	struct panel *panel = panel_start(spec);

	picture_fill(picture, panel, true);
	fb_write(panel, picture);
	glass_expect(panel, picture);
	return panel;
}

static const struct panel_spec two_rows = { .preset = "upd7228" };

static const struct {
	const char *name, *preset;
	int columns;
	const char *message, *top, *bottom;
} layouts[] = {
	{ "two_chips", "upd7228", 20, "across both chips\nand rows\n", "across both chips",
	  "and rows" },
	{ "wrapped", "upd7228-42x16", 8, "0123456789", "01234567", "89" },
	{ "unequal_chips", "upd7228-hsn2", 18, "HSN2 1.6  14.03.00", "HSN2 1.6  14.03.00" },
	{ "swapped_banks", "upd7228-dm2020", 20, "twelve rows, one line", "twelve rows, one lin" },
	{ "parallel", "upd7228-200x16", 40, "a message that spans all four chips\n!",
	  "a message that spans all four chips", "!" },
};

TEST_TABLE(upd7228_text_replaces_the_picture, layouts)
{
	struct picture picture, glass;
	struct panel *panel = start(&(struct panel_spec){ .preset = row->preset }, &picture);
	unsigned int rows = row->bottom ? 2 : 1;

	CHECK_STR(panel_get(panel, "num_chars"), test_format("%u", rows * row->columns));
	panel_set(panel, "scroll_step_ms", "0");
	panel_set(panel, "message", "%s", row->message);
	expect_row(panel, 0, row->columns, row->top);
	if (row->bottom)
		expect_row(panel, 1, row->columns, row->bottom);
	panel_settle(panel);

	glass_read(panel, &glass);
	for (unsigned int y = 0; y < glass.height; y++)
		for (unsigned int x = 0; x < glass.width; x++)
			if (y % 8 == 7 || y >= rows * 8 || x >= 5U * row->columns)
				CHECK_MSG(!*picture_dot(&glass, x, y), "dot (%u, %u) is on", x, y);

	/*
	 * Drawing under a message costs no bytes, and the drawing shows when the message is
	 * cleared.
	 */
	model_command(panel, "zero");
	picture_random(&picture, panel);
	fb_write(panel, &picture);
	panel_settle(panel);
	CHECK_EQ(model_state(panel, "bytes"), 0);
	panel_set(panel, "message", "\n");
	glass_expect(panel, &picture);
}

TEST_CASE(upd7228_text_clears_its_margins_again_after_a_picture)
{
	struct picture picture;
	struct panel *panel = start(&(struct panel_spec){ .preset = "upd7228-spi" }, &picture);

	for (int round = 0; round < 2; round++) {
		panel_set(panel, "message", " ");
		glass_expect_blank(panel);
		panel_set(panel, "message", "%s", "");
		glass_expect(panel, &picture);
	}
}

TEST_CASE(upd7228_text_has_ascii_and_katakana_and_one_mark_for_the_rest)
{
	struct panel *panel = panel_start(&two_rows);

	panel_set(panel, "message", " ~\uff61\uff76\uff9f°\n\t\x7f\u00e9\uff60\uffa0\U0001f600.");
	expect_row(panel, 0, 20, " ~\xa1\xb6\xdf\xdf");
	expect_row(panel, 1, 20, "??????.");

	CHECK_EQ(panel_try_set(panel, "message", "\xb6", 1), -EILSEQ);
	panel_settle(panel);
	expect_row(panel, 0, 20, " ~\xa1\xb6\xdf\xdf");
}

TEST_CASE(upd7228_text_reaches_every_code_of_the_rom_and_no_other)
{
	struct panel *panel = panel_start(&two_rows);

	panel_set(panel, "message", "\uf021\uf07f\uf0a0\uf0df\n\uf01f\uf080\uf09f\uf0e0\uf141");
	expect_row(panel, 0, 20, "!\x7f\xa0\xdf");
	expect_row(panel, 1, 20, "?????");
}

TEST_CASE(upd7228_text_sends_only_changed_cells)
{
	struct panel *panel = panel_start(&two_rows);

	panel_set(panel, "message", "12:59 on Monday\n20 C");
	expect_row(panel, 1, 20, "20 C");
	panel_settle(panel);

	model_command(panel, "zero");
	panel_set(panel, "message", "13:00 on Monday\n20 C      !");
	expect_row(panel, 1, 20, "20 C      !");
	panel_settle(panel);
	CHECK_STR(model_log(panel), "f80 c71 cAC d33 f80 cA2 d30 d30 f81 c71 cF1 d21");
}

TEST_CASE(upd7228_text_scrolls)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "upd7228-spi" });

	panel_set(panel, "message", "0123456789abc");
	expect_row(panel, 0, 10, "0123456789");
	expect_row(panel, 0, 10, "123456789a");
}

TEST_CASE(upd7228_text_title_moves_on_above_a_clock)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "upd7228-42x16" });

	CHECK_STR(panel_get(panel, "scroll_mode"), "block");
	panel_set(panel, "scroll_mode", "rows\n");
	CHECK_EQ(panel_try_set(panel, "scroll_mode", "row", 3), -EINVAL);
	klog_expect("scroll_mode: expected block or rows");
	CHECK_STR(panel_get(panel, "scroll_mode"), "rows");
	/* The clock is rewritten more often than the title scrolls. */
	for (unsigned int i = 0; i <= 16; i++) {
		panel_set(panel, "message", "abcdefghijkl\n12:%02u", i);
		sleep_ms(100);
	}
	panel_set(panel, "scroll_step_ms", "0");
	expect_row(panel, 0, 8, "defghijk");
	expect_row(panel, 1, 8, "12:16");

	panel_set(panel, "scroll_mode", "block");
	expect_row(panel, 0, 8, "abcdefgh");
	expect_row(panel, 1, 8, "ijkl");
}

TEST_CASE(upd7228_text_survives_blanking_suspend_and_repair)
{
	struct picture picture;
	struct panel *panel = start(&two_rows, &picture);
	long long frames;

	panel_set(panel, "message", "still\nhere");
	expect_row(panel, 1, 20, "here");
	panel_settle(panel);
	glass_read(panel, &picture);

	fb_blank(panel, true);
	glass_expect_blank(panel);
	fb_blank(panel, false);
	glass_expect(panel, &picture);

	system_suspend(50);
	glass_expect(panel, &picture);

	model_command(panel, "scramble");
	panel_set(panel, "repair_interval_ms", "200");
	glass_expect(panel, &picture);

	model_command(panel, "zero");
	model_command(panel, "watch");
	frames = panel_counter(panel, "frames");
	sleep_ms(1500);
	model_command(panel, "unwatch");
	CHECK_GE(model_state(panel, "data_bytes"), 240);
	CHECK_EQ(panel_counter(panel, "frames"), frames);
	expect_row(panel, 0, 20, "still");
}

/* A frame of this panel is SWM, LDPI and 50 columns. */
TEST_CASE(upd7228_text_waits_for_a_repair_no_longer_than_a_frame)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "upd7228-spi" });

	for (int start = 1; start < 40; start += 9) {
		const char *log, *cell;
		long long sent;

		test_context("%d bytes into the repair", start);
		panel_set(panel, "message", "old");
		expect_row(panel, 0, 10, "old");
		panel_settle(panel);
		model_command(panel, "zero");
		panel_set(panel, "repair_interval_ms", "500");
		sleep_ms(490);
		while ((sent = model_state(panel, "bytes")) < start)
			sleep_ms(1);

		panel_set(panel, "message", "Xld");
		panel_set(panel, "repair_interval_ms", "0");
		expect_row(panel, 0, 10, "Xld");
		log = model_log(panel);
		cell = strstr(log, "c71 cB1 d58");
		CHECK(cell);
		CHECK_LE((cell - log) / 4 - sent, 52);
	}
}

static const struct {
	const char *name, *params, *options, *reason;
} refusals[] = {
	{ "ascending_columns", "mirror=1", "ascending=1", "the glyphs' direction is not known" },
	{ "rotation", "rotate=180", NULL, "cannot follow the panel's rotation" },
	{ "no_room", "cs2_pin=7,chip1_columns=4,chip2_columns=4", "chips=2 columns=4,4",
	  "the 5 columns of a character" },
};

TEST_TABLE(upd7228_text_is_refused_with, refusals)
{
	struct picture picture;
	struct panel *panel = start(&(struct panel_spec){
		.preset = "upd7228-gpio", .params = row->params, .options = row->options,
		.wiring = "CS1=7",
	}, &picture);

	CHECK_EQ(panel_try_set(panel, "message", "hi", 2), -EOPNOTSUPP);
	klog_expect(row->reason);
	CHECK_STR(panel_get(panel, "num_chars"), "0");
	panel_settle(panel);
	glass_expect(panel, &picture);
}
