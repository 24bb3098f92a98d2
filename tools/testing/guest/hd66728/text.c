// SPDX-License-Identifier: GPL-2.0-only
/* The HD66728's ROM text: which codes land in which cells. */
#include <errno.h>
#include <stdio.h>

#include "../lib/lcdtest.h"

static const struct panel_spec plain = { .preset = "hd66728-display", .options = "standin=0" };

static void expect_line(struct panel *panel, int line, const char *text)
{
	char codes[2 * 16 + 1];

	for (size_t i = 0; i < 16; i++)
		sprintf(codes + 2 * i, "%02X", i < strlen(text) ? (uint8_t)text[i] : ' ');
	model_expect(panel, test_format("text%d", line), codes);
	model_expect(panel, "superimposed", "1");
}

static const struct {
	const char *name, *preset;
} buses[] = { { "serial", "hd66728-display" }, { "80_4bit", "hd66728-80-4bit" } };

TEST_TABLE(hd66728_text_lies_over_the_picture, buses)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = row->preset, .options = "standin=0",
	});
	struct picture picture;

	CHECK_STR(panel_get(panel, "num_chars"), "160");
	panel_show_random(panel, &picture);
	panel_set(panel, "message", "one\n\na line of 19 cells.\n5\n6\n7\n8\n9\nlast\n");
	expect_line(panel, 0, "one");
	expect_line(panel, 1, "");
	expect_line(panel, 2, "a line of 19 cel");
	expect_line(panel, 3, "ls.");
	expect_line(panel, 9, "last");
	glass_expect(panel, &picture);

	panel_show_random(panel, &picture);
	expect_line(panel, 0, "one");
	panel_set(panel, "message", "\n");
	model_expect(panel, "superimposed", "0");
	glass_expect(panel, &picture);
}

TEST_CASE(hd66728_text_sends_no_stray_code)
{
	struct panel *panel = panel_start(&plain);

	panel_set(panel, "message", "a\x01\t\x7f\xc3\xa9\xe2\x82\xac\xf0\x9f\x98\x80~\xc5\x81");
	expect_line(panel, 0, "a??????~?");
	CHECK_EQ(panel_try_set(panel, "message", "b\xc3", 2), -EILSEQ);
	panel_settle(panel);
	expect_line(panel, 0, "a??????~?");
}

TEST_CASE(hd66728_text_reaches_both_banks_of_the_rom)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "hd66728-display" });
	struct picture first, second;

	panel_set(panel, "message", "\uf010\uf0ff\uf00f\uf11f\uf180\uf200");
	expect_line(panel, 0, "\x10\xff????");

	/* The model draws every glyph of the second bank as a question mark. */
	for (int row = 0; row < 10; row++) {
		test_context("row %d", row);
		panel_set(panel, "message", "%.*s??", row, "\n\n\n\n\n\n\n\n\n");
		expect_line(panel, row, "??");
		panel_settle(panel);
		glass_read(panel, &first);
		panel_set(panel, "message", "%.*s\uf141\uf1ffx", row, "\n\n\n\n\n\n\n\n\n");
		model_expect(panel, test_format("text%d", row), "41FF0000000000000000000000000000");
		panel_settle(panel);
		glass_read(panel, &second);
		CHECK(picture_equal(&first, &second));
	}
}

TEST_CASE(hd66728_text_sends_only_changed_cells)
{
	struct panel *panel = panel_start(&plain);
	struct picture picture;

	/* The address counter is left in the middle of a page, and then moved by the text. */
	picture_fill(&picture, panel, false);
	panel_set(panel, "message", "Load\n12.5 V");
	expect_line(panel, 1, "12.5 V");
	*picture_dot(&picture, 10, 0) = 1;
	fb_write(panel, &picture);
	glass_expect(panel, &picture);
	panel_settle(panel);

	model_command(panel, "zero");
	panel_set(panel, "message", "Load\n12.6 V");
	expect_line(panel, 1, "12.6 V");
	panel_settle(panel);
	CHECK_STR(model_log(panel), "f70 c80 cD3 f72 d36");

	*picture_dot(&picture, 11, 0) = 1;
	fb_write(panel, &picture);
	glass_expect(panel, &picture);
	expect_line(panel, 1, "12.6 V");
}

TEST_CASE(hd66728_text_survives_blanking_suspend_and_repair)
{
	struct panel *panel = panel_start(&plain);

	panel_set(panel, "message", "kept");
	expect_line(panel, 0, "kept");
	fb_blank(panel, true);
	model_expect(panel, "sleep", "1");
	model_command(panel, "scramble ram");
	fb_blank(panel, false);
	expect_line(panel, 0, "kept");

	system_suspend(100);
	expect_line(panel, 0, "kept");
	expect_line(panel, 9, "");

	model_command(panel, "scramble");
	panel_set(panel, "repair_interval_ms", "100");
	expect_line(panel, 0, "kept");
	expect_line(panel, 9, "");
}

TEST_CASE(hd66728_text_uses_the_cells_that_have_glass)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "hd66728-display", .params = "offset=8,width=40,height=20",
		.options = "offset=8 width=40 height=20",
	});

	CHECK_STR(panel_get(panel, "num_chars"), "8");
	panel_set(panel, "message", "abcdef");
	expect_line(panel, 0, "  abcd");
	expect_line(panel, 1, "  ef");
	expect_line(panel, 2, "");
}

static const struct {
	const char *name, *params, *options, *reason;
} unfit[] = {
	{ "rotated", "rotate=180", NULL, "cannot rotate" },
	{ "narrow", "offset=1,width=12", "offset=1 width=12", "no character cell" },
};

TEST_TABLE(hd66728_text_is_refused_with_the_reason, unfit)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "hd66728-display", .params = row->params, .options = row->options,
	});

	CHECK_EQ(panel_try_set(panel, "message", "x", 1), -EOPNOTSUPP);
	klog_expect(row->reason);
	CHECK_EQ(model_state(panel, "superimposed"), 0);
}
