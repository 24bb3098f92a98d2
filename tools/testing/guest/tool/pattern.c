// SPDX-License-Identifier: GPL-2.0-only
/* "retrolcd pattern". */
#include <signal.h>

#include "tool.h"

static const struct pattern_case {
	const char *name, *preset, *params, *options;
} panels[] = {
	{ "hd61202", "hd61202" },
	{ "hd61202_inverted", "hd61202", "invert,rotate=90" },
	{ "hd61202_7_columns", "hd61202", "one_chip,width=7", "chips=1 width=7" },
	{ "hd66728", "hd66728-display" },
	{ "upd7228", "upd7228" },
	{ "upd7225", "upd7225" },
};

TEST_TABLE(tool_pattern_switches_every_dot_on_in_one_command, panels)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = row->preset, .params = row->params, .options = row->options,
	});
	struct picture picture;
	struct tool_job job;

	picture_fill(&picture, panel, true);
	tool_job_start(&job, "exec retrolcd pattern");
	glass_expect(panel, &picture);
	if (panel_node(panel, "fb") < 0) {
		tool_job_expect(&job, "Ctrl-C ends it");
		tool_job_type(&job, "\3");
		CHECK_EQ(tool_job_wait(&job), 128 + SIGINT);
		glass_expect_blank(panel);
		return;
	}
	CHECK_EQ(tool_job_wait(&job), 0);
	panel_settle(panel);
	glass_expect(panel, &picture);
	tool_run(0, "retrolcd pattern off");
	glass_expect_blank(panel);
}

TEST_CASE(tool_pattern_border_and_walking_bits)
{
	struct panel *panel = tool_start("hd61202", "rotate=270");
	struct picture picture;

	tool_run(0, "retrolcd pattern border");
	picture_fill(&picture, panel, false);
	for (unsigned int y = 0; y < 128; y++)
		for (unsigned int x = 0; x < 64; x++)
			*picture_dot(&picture, x, y) = !x || x == 63 || !y || y == 127;
	glass_expect(panel, &picture);

	/* The bits walk through the chips' bytes, however the panel is mounted. */
	tool_run(0, "retrolcd pattern walk");
	panel->rotation = 0;
	panel->width = 128;
	panel->height = 64;
	picture_fill(&picture, panel, false);
	for (unsigned int y = 0; y < 64; y++)
		for (unsigned int x = 0; x < 128; x++)
			*picture_dot(&picture, x, y) = x % 8 == y % 8;
	glass_expect(panel, &picture);
}

static const struct chips_case {
	const char *name;
	struct panel_spec spec;
	/* In reading order as the panel is mounted; a space is a blank chip. */
	const char *labels;
} chip_cases[] = {
	{ "three_chips", { .preset = "hd61202-192x64" }, "123" },
	{ "halves_swapped", { .preset = "hd61202", .wiring = "CS1=13,12" }, "21" },
	{ "swapped_back", { .preset = "hd61202", .wiring = "CS1=13,12", .params = "swap" }, "12" },
	{ "one_half_dead", { .preset = "hd61202", .options = "absent=1" }, " 2" },
	{ "turned_90", { .preset = "hd61202", .params = "rotate=90" }, "21" },
	{ "turned_180", { .preset = "hd61202", .params = "rotate=180" }, "21" },
};

/* A frame, and the 5x8 figure at seven times its size. */
static void draw_label(struct panel *panel, struct picture *picture, unsigned int left,
		       unsigned int top, char label)
{
	struct picture figure;

	tool_render(panel, &figure, "5x8", test_format("%c", label));
	for (unsigned int y = 0; y < 64; y++)
		for (unsigned int x = 0; x < 64; x++)
			*picture_dot(picture, left + x, top + y) = !x || x == 63 || !y || y == 63;
	for (unsigned int y = 0; y < 56; y++)
		for (unsigned int x = 0; x < 35; x++)
			*picture_dot(picture, left + 14 + x, top + 4 + y) =
				*picture_dot(&figure, x / 7, y / 7);
}

TEST_TABLE(tool_pattern_labels_each_chip, chip_cases)
{
	struct panel *panel = panel_start(&row->spec);
	bool tall = panel->height > panel->width;
	struct picture picture;

	tool_run(0, "retrolcd pattern chips");
	picture_fill(&picture, panel, false);
	for (unsigned int i = 0; row->labels[i]; i++)
		if (row->labels[i] != ' ')
			draw_label(panel, &picture, tall ? 0 : 64 * i, tall ? 64 * i : 0,
				   row->labels[i]);
	glass_expect(panel, &picture);
}

TEST_CASE(tool_pattern_labels_chips_too_low_for_a_frame)
{
	struct panel *panel = tool_start("upd7228-hsn2", NULL);
	struct picture picture, figures;

	tool_run(0, "retrolcd pattern chips");
	tool_render(panel, &figures, "5x8", "12");
	picture_fill(&picture, panel, false);
	for (unsigned int y = 0; y < 8; y++) {
		memcpy(picture_dot(&picture, (50 - 5) / 2, y), picture_dot(&figures, 0, y), 5);
		memcpy(picture_dot(&picture, 50 + (40 - 5) / 2, y), picture_dot(&figures, 5, y), 5);
	}
	glass_expect(panel, &picture);
}

TEST_CASE(tool_pattern_labels_segment_chips_with_bars)
{
	struct panel *panel = tool_start("upd7225-two-chips", NULL);
	struct picture picture;
	struct tool_job job;

	tool_job_start(&job, "exec retrolcd pattern chips");
	picture_fill(&picture, panel, false);
	tool_draw_art(&picture, 0, 0, "#\n#\n#\n#");
	tool_draw_art(&picture, 32, 0, "#.#\n#.#\n#.#\n#.#");
	glass_expect(panel, &picture);
	tool_job_type(&job, "\3");
	CHECK_EQ(tool_job_wait(&job), 128 + SIGINT);
}

TEST_CASE(tool_nothing_claims_to_have_detected_a_write_only_panel)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "hd61202", .options = "absent=3",
	});

	CHECK_HAS(tool_run(0, "retrolcd doctor"), "the panel may not even be there");
	CHECK_GE(klog_count(panel->device), 1);
	CHECK(!strcasestr(klog_text(), "detected") && !strcasestr(klog_text(), "found"));
}

TEST_CASE(tool_pattern_rom_pages_through_both_banks)
{
	struct panel *panel = tool_start("hd66728-display", NULL);
	struct tool_job job;

	tool_job_start(&job, "exec retrolcd pattern rom");
	tool_job_expect(&job, "Codes 10-1F, 20-2F, 30-3F, 40-4F, 50-5F. Enter goes on.");
	model_expect(panel, "text0", "31302D31462020202020202020202020");
	model_expect(panel, "text9", "505152535455565758595A5B5C5D5E5F");
	tool_job_type(&job, "\n\n\n\n\n");
	tool_job_expect(&job, "Codes 1E0-1EF, 1F0-1FF. Enter goes on.");
	model_expect(panel, "text3", "F0F1F2F3F4F5F6F7F8F9FAFBFCFDFEFF");
	tool_job_type(&job, "\n");
	CHECK_EQ(tool_job_wait(&job), 0);
	CHECK_STR(panel_get(panel, "message"), "");
}

TEST_CASE(tool_pattern_rom_labels_the_codes_on_a_single_row)
{
	struct panel *panel = tool_start("upd7228-spi", NULL);

	CHECK_HAS(tool_run(0, "echo | retrolcd pattern rom"), "Codes 24-27.");
	model_expect(panel, "text0", "32 34 20 24 25 26 27 20 20 20");
	/* The page that has stayed on the glass is nothing to warn of. */
	CHECK_LACKS(tool_run(0, "echo | retrolcd pattern rom 2>&1"), "may hide");
}

TEST_CASE(tool_pattern_rom_needs_a_chip_with_a_rom)
{
	tool_start("hd61202", NULL);
	CHECK_HAS(tool_run(1, "retrolcd pattern rom"), "shows no characters from a ROM");
}
