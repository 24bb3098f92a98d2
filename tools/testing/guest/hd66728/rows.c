// SPDX-License-Identifier: GPL-2.0-only
/* Where the HD66728 puts its rows: double height, and centring. */
#include <errno.h>

#include "../lib/lcdtest.h"

#define ROW_HEIGHT 8

static const struct panel_spec plain = { .preset = "hd66728-display", .options = "standin=0" };

static struct picture *stretched(struct picture *picture, unsigned int doubled_rows)
{
	static struct picture copy;

	copy = *picture;
	for (unsigned int from = 0, to = 0; to < copy.height; from++)
		for (int i = 0; i <= (doubled_rows >> from / ROW_HEIGHT & 1); i++)
			memcpy(picture_dot(&copy, 0, to++), picture_dot(picture, 0, from),
			       copy.width);
	return &copy;
}

TEST_CASE(hd66728_double_height_stretches_each_row)
{
	struct panel *panel = panel_start(&plain);
	struct picture picture;

	CHECK_STR(panel_get(panel, "double_height"), "");
	panel_show_random(panel, &picture);
	for (unsigned int row = 0; row < 9; row++) {
		panel_set(panel, "double_height", "%u\n", row);
		glass_expect(panel, stretched(&picture, 1 << row));
		CHECK_STR(panel_get(panel, "num_chars"), "144");
	}
	panel_set(panel, "double_height", "\n");
	glass_expect(panel, &picture);
	CHECK_STR(panel_get(panel, "num_chars"), "160");
}

TEST_CASE(hd66728_double_height_survives_blanking_suspend_and_repair)
{
	struct panel *panel = panel_start(&plain);
	struct picture picture;

	panel_show_random(panel, &picture);
	panel_set(panel, "double_height", "0,2-3");
	CHECK_STR(panel_get(panel, "double_height"), "0,2-3");
	picture = *stretched(&picture, 0xd);
	fb_blank(panel, true);
	glass_expect_blank(panel);
	fb_blank(panel, false);
	glass_expect(panel, &picture);
	system_suspend(50);
	glass_expect(panel, &picture);
	model_command(panel, "scramble");
	panel_set(panel, "repair_interval_ms", "200");
	glass_expect(panel, &picture);
}

TEST_CASE(hd66728_double_height_makes_a_message_scroll_sooner)
{
	struct panel *panel = panel_start(&plain);

	panel_set(panel, "message", "1\n2\n3\n4\n5\n6");
	panel_set(panel, "double_height", "0-4");
	CHECK_STR(panel_get(panel, "num_chars"), "80");
	model_expect(panel, "text4", "36202020202020202020202020202020");
}

TEST_CASE(hd66728_double_height_is_refused_with_the_reason)
{
	static const char *const refusals[][2] = {
		{ "top", "expected a list such as 0-1,3 of rows below 10" },
		{ "10", "expected a list" },
		{ "9", "row 9 would not fit" },
		{ "0-5", "row 5 would not fit" },
		{ "0-1", "the cursor's row 8 would not fit" },
	};
	struct panel *panel = panel_start(&plain);

	panel_set(panel, "double_height", "3");
	panel_set(panel, "cursor", "0,8 underline");
	for (size_t i = 0; i < ARRAY_SIZE(refusals); i++) {
		const char *value = refusals[i][0];

		klog_forget();
		CHECK_EQ(panel_try_set(panel, "double_height", value, strlen(value)), -EINVAL);
		klog_expect(refusals[i][1]);
		CHECK_STR(panel_get(panel, "double_height"), "3");
	}
	CHECK_EQ(panel_try_set(panel, "cursor", "0,9 row", 7), -EINVAL);
}

static const struct {
	const char *name, *params, *options;
} centred[] = {
	{ "48_rows", "centre,height=48", "centre=1 height=48" },
	{ "64_rows", "centre,height=64", "centre=1 height=64" },
	{ "mirrored", "centre,height=48,mirror_y", "centre=1 height=48 mirror_y=1" },
};

TEST_TABLE(hd66728_centres_the_picture, centred)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "hd66728-display", .params = row->params, .options = row->options,
	});
	struct picture picture;

	panel_show_random(panel, &picture);
	model_command(panel, "scramble");
	panel_set(panel, "repair_interval_ms", "200");
	glass_expect(panel, &picture);
}
