// SPDX-License-Identifier: GPL-2.0-only
/* The attribute "cursor", on the chips that have one. */
#include <errno.h>

#include "../lib/lcdtest.h"

#define ROW_HEIGHT	8
#define HD66728_CELL	7
#define HALF_BLINK_MS	655

static const struct {
	const char *name, *preset;
	unsigned int cell_width, last_column, last_row;
} panels[] = {
	{ "hd66728", "hd66728", HD66728_CELL, 15, 9 },
	{ "hd66728_polled_keys", "hd66728-phone", HD66728_CELL, 15, 9 },
	{ "hd66728_parallel", "hd66728-80-4bit", HD66728_CELL, 15, 9 },
	{ "upd7228", "upd7228", 5, 19, 1 },
	{ "upd7228_unequal_chips", "upd7228-hsn2", 5, 17, 0 },
};

static struct picture *underlined(const struct picture *picture, unsigned int cell_width,
				  unsigned int column, unsigned int row)
{
	static struct picture copy;

	copy = *picture;
	memset(picture_dot(&copy, column * cell_width, (row + 1) * ROW_HEIGHT - 1), 1, cell_width);
	return &copy;
}

TEST_TABLE(cursor_underlines_its_cell_and_no_other, panels)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = row->preset });
	unsigned int x = row->last_column, y = row->last_row, width = row->cell_width;
	struct picture picture, text;

	CHECK_STR(panel_get(panel, "cursor"), "off");
	picture_fill(&picture, panel, false);
	fb_write(panel, &picture);
	panel_set(panel, "message", "Name: Ada");
	panel_settle(panel);
	glass_read(panel, &text);

	panel_set(panel, "cursor", "6,0 underline\n");
	glass_expect(panel, underlined(&text, width, 6, 0));
	panel_set(panel, "cursor", "%u,%u underline", x, y);
	CHECK_STR(panel_get(panel, "cursor"), test_format("%u,%u underline", x, y));
	glass_expect(panel, underlined(&text, width, x, y));
	panel_set(panel, "message", " ");
	glass_expect(panel, underlined(&picture, width, x, y));

	/* With no message, the cursor lies over each new picture. */
	panel_set(panel, "message", "\n");
	for (int i = 0; i < 3; i++) {
		picture_random(&picture, panel);
		fb_write(panel, &picture);
		glass_expect(panel, underlined(&picture, width, x, y));
	}
	panel_set(panel, "cursor", "1,0 underline");
	glass_expect(panel, underlined(&picture, width, 1, 0));
	panel_set(panel, "cursor", "off\n");
	glass_expect(panel, &picture);
	if (!strcmp(panel->model, "hd66728"))
		CHECK_EQ(model_state(panel, "cursor_moves"), 0);
}

TEST_TABLE(cursor_survives_blanking_suspend_and_repair, panels)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = row->preset });
	struct picture picture;

	picture_fill(&picture, panel, false);
	fb_write(panel, &picture);
	panel_set(panel, "message", " ");
	panel_set(panel, "cursor", "2,0 underline");
	picture = *underlined(&picture, row->cell_width, 2, 0);
	glass_expect(panel, &picture);

	fb_blank(panel, true);
	glass_expect_blank(panel);
	fb_blank(panel, false);
	glass_expect(panel, &picture);
	system_suspend(50);
	glass_expect(panel, &picture);

	panel_set(panel, "repair_interval_ms", "200");
	sleep_ms(1000);
	glass_expect(panel, &picture);
	if (!strcmp(panel->model, "hd66728"))
		CHECK_EQ(model_state(panel, "cursor_moves"), 0);
	model_command(panel, "scramble");
	glass_expect(panel, &picture);
}

TEST_CASE(cursor_of_the_hd66728_blinks_with_no_bus_byte)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "hd66728" });
	struct picture picture, blink, block, whole_row;

	panel_set(panel, "repair_interval_ms", "0");
	panel_show_random(panel, &picture);
	blink = picture;
	block = picture;
	whole_row = picture;
	for (unsigned int y = 2 * ROW_HEIGHT; y < 3 * ROW_HEIGHT; y++) {
		for (unsigned int x = 0; x < picture.width; x++) {
			*picture_dot(&whole_row, x, y) ^= 1;
			*picture_dot(&block, x, y) ^= x / HD66728_CELL == 3;
			*picture_dot(&blink, x, y) |= x / HD66728_CELL == 3;
		}
	}

	panel_set(panel, "cursor", "3,2 row");
	glass_expect(panel, &whole_row);
	sleep_ms(HALF_BLINK_MS);
	CHECK(glass_wait(panel, &whole_row, 0));
	panel_set(panel, "cursor", "3,2 block");
	glass_expect(panel, &block);
	glass_expect(panel, &picture);
	panel_set(panel, "cursor", "3,2 blink");
	panel_settle(panel);
	model_command(panel, "zero");
	for (int i = 0; i < 2; i++) {
		glass_expect(panel, &blink);
		glass_expect(panel, &picture);
	}
	CHECK_EQ(model_state(panel, "bytes"), 0);
	CHECK_EQ(model_state(panel, "cursor_moves"), 0);
}

/* At this speed the repairs take a third of the time, so some changes fall into one. */
TEST_CASE(cursor_keeps_to_its_cell_when_its_style_changes_in_a_repair)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "hd66728-display", .params = "speed=250000",
	});
	const unsigned int y = 2 * ROW_HEIGHT - 1;
	struct picture blank, whole_row, glass;

	picture_fill(&blank, panel, false);
	whole_row = blank;
	memset(picture_dot(&whole_row, 0, 0), 1, ROW_HEIGHT * blank.width);
	panel_draw(panel, &blank);
	panel_set(panel, "repair_interval_ms", "100");
	for (int delay_ms = 0; delay_ms < 160; delay_ms += 16) {
		panel_set(panel, "cursor", "3,0 row");
		glass_expect(panel, &whole_row);
		sleep_ms(delay_ms);
		panel_set(panel, "cursor", "3,1 underline");
		WAIT_UNTIL((glass_read(panel, &glass), *picture_dot(&glass, 3 * HD66728_CELL, y)));
		CHECK(!*picture_dot(&glass, 0, y));
	}
}

/* While its keys do not answer, an HD66728 gets its registers again and again, but no update. */
static struct panel *start_with_silent_keys(struct picture *picture)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "hd66728-phone" });

	panel_unbind(panel);
	model_command(panel, "noisy_sda");
	panel_bind(panel);
	panel_show_random(panel, picture);
	sleep_ms(200);
	CHECK_EQ(klog_count("does not answer"), 1);
	return panel;
}

TEST_CASE(cursor_stays_while_the_keys_are_retried)
{
	struct picture picture;
	struct panel *panel = start_with_silent_keys(&picture);

	picture_fill(&picture, panel, false);
	fb_write(panel, &picture);
	panel_set(panel, "cursor", "2,1 underline");
	sleep_ms(3000);
	CHECK(glass_wait(panel, underlined(&picture, HD66728_CELL, 2, 1), 200));
}

TEST_CASE(cursor_takes_a_whole_row_while_the_keys_are_retried)
{
	struct picture picture;
	struct panel *panel = start_with_silent_keys(&picture);

	for (unsigned int y = 0; y < ROW_HEIGHT; y++)
		for (unsigned int x = 0; x < picture.width; x++)
			*picture_dot(&picture, x, y) ^= 1;
	panel_set(panel, "cursor", "2,0 row");
	glass_expect(panel, &picture);
}

static const struct {
	const char *name, *preset, *params, *value, *reason;
} refusals[] = {
	{ "no_style", "hd66728", NULL, "1,1", "expected off, or COLUMN,ROW and underline, blink" },
	{ "no_place", "hd66728", NULL, "block", "expected off, or COLUMN,ROW" },
	{ "unknown_style", "hd66728", NULL, "1,1 underlined", "expected off, or COLUMN,ROW" },
	{ "off_with_a_place", "hd66728", NULL, "1,1 off", "expected off, or COLUMN,ROW" },
	{ "more_words", "hd66728", NULL, "1,1 row 2", "expected off, or COLUMN,ROW" },
	{ "negative", "hd66728", NULL, "-1,1 row", "expected off, or COLUMN,ROW" },
	{ "wraps_round", "hd66728", NULL, "4294967297,1 row", "expected off, or COLUMN,ROW" },
	{ "column", "hd66728", NULL, "16,0 row", "expected 0,0 to 15,9" },
	{ "row", "upd7228", NULL, "0,2 underline", "expected 0,0 to 19,1" },
	{ "style_of_another_chip", "upd7228", NULL, "0,0 blink", "has only underline" },
	{ "polled_keys", "hd66728-phone", NULL, "0,0 block", "polling the keys stops" },
	{ "rotated", "hd66728", "rotate=180", "0,0 row", "cannot rotate" },
};

TEST_TABLE(cursor_is_refused_with_the_reason, refusals)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = row->preset, .params = row->params,
	});

	CHECK_EQ(panel_try_set(panel, "cursor", row->value, strlen(row->value)), -EINVAL);
	klog_expect(row->reason);
	CHECK_STR(panel_get(panel, "cursor"), "off");
}
