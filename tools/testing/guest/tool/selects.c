// SPDX-License-Identifier: GPL-2.0-only
/* The patterns and the doctor, on HD61202 modules that the overlay does not describe. */
#include "tool.h"

#define CHIP_COLUMNS	64
#define ROWS		8
#define MAX_CHIPS	4

#define ACTIVE_LOW	"select=0x,x0"

/* The levels of CS1, CS2 and so on that select each chip, as in the manual's table. */
static const struct scheme {
	const char *name, *parameters, *module[MAX_CHIPS];
	/* What the driver puts on all four lines. The Pi pulls GPIO 13 down, and 5 and 6 up. */
	const char *driven[MAX_CHIPS];
} schemes[] = {
	{ "plain", "", { "1x", "x1" }, { "1011", "0111" } },
	{ "cs_low", "cs_low", { "0x", "x0" }, { "0111", "1011" } },
	{ "swap", "swap", { "x1", "1x" }, { "0111", "1011" } },
	{ "one_chip", "one_chip", { "1" }, { "1011" } },
	{ "one_line", "one_line", { "0", "1" }, { "0011", "1011" } },
	{ "three_lines", "three_lines", { "1xx", "x1x", "xx1" }, { "1001", "0101", "0011" } },
	{ "three_low", "three_lines,cs_low", { "0xx", "x0x", "xx0" }, { "0111", "1011", "1101" } },
	{ "three_coded", "three_coded", { "00", "01", "10" }, { "0011", "0111", "1011" } },
	{ "four_lines", "four_lines", { "1xxx", "x1xx", "xx1x", "xxx1" },
	  { "1000", "0100", "0010", "0001" } },
	{ "four_coded", "four_coded", { "00", "10", "11", "01" },
	  { "0011", "1011", "1111", "0111" } },
};

static bool selects(const char *levels, const char *needed)
{
	for (; *needed; levels++, needed++)
		if (*needed != 'x' && *needed != *levels)
			return false;
	return true;
}

static void expect_label(struct panel *panel, struct picture *glass, unsigned int chip,
			 unsigned int number)
{
	unsigned int left = chip * CHIP_COLUMNS + (CHIP_COLUMNS - 5) / 2;
	struct picture figure;

	tool_render(panel, &figure, "5x8", test_format("%u", number));
	for (unsigned int y = 0; y < ROWS; y++)
		CHECK_MSG(!memcmp(picture_dot(glass, left, y), picture_dot(&figure, 0, y), 5),
			  "chip %u does not show %u", chip + 1, number);
}

/* A chip shows nothing only if no code reaches it. If just one does, the chip shows that number. */
static void expect_reached_chips_to_show(struct panel *panel, const struct scheme *overlay,
					 const struct scheme *module)
{
	struct picture glass;

	glass_read(panel, &glass);
	for (unsigned int chip = 0; chip < MAX_CHIPS && module->module[chip]; chip++) {
		unsigned int dots = tool_count_dots(&glass, chip * CHIP_COLUMNS, 0, CHIP_COLUMNS,
						    ROWS);
		unsigned int codes = 0, number = 0;

		for (unsigned int i = 0; i < MAX_CHIPS && overlay->driven[i]; i++) {
			if (selects(overlay->driven[i], module->module[chip])) {
				codes++;
				number = i + 1;
			}
		}
		CHECK_MSG(!codes == !dots, "chip %u is reached by %u codes", chip + 1, codes);
		if (codes == 1)
			expect_label(panel, &glass, chip, number);
	}
}

TEST_TABLE(slow_selects_of_every_module_show_the_pattern_of, schemes)
{
	for (const struct scheme *module = schemes; module < schemes + ARRAY_SIZE(schemes);
	     module++) {
		const char *levels = module->module[0];
		struct panel *panel;

		test_context("a module of the scheme %s", module->name);
		for (unsigned int chip = 1; chip < MAX_CHIPS && module->module[chip]; chip++)
			levels = test_format("%s,%s", levels, module->module[chip]);
		panel = panel_start(&(struct panel_spec){
			"hd61202", .params = test_format("height=%d,%s", ROWS, row->parameters),
			.options = test_format("height=%d select=%s", ROWS, levels),
			.wiring = "CS3=5,6",
		});
		tool_run(0, "retrolcd pattern chips");
		panel_settle(panel);
		expect_reached_chips_to_show(panel, row, module);
		tool_remove_faulty(panel);
	}
}

static const struct polarity {
	const char *name, *options, *parameters;
	bool is_right;
} polarities[] = {
	{ "active_low", ACTIVE_LOW },
	{ "active_low_with_swap", ACTIVE_LOW, "swap" },
	{ "active_low_with_cs_low", ACTIVE_LOW, "cs_low", true },
	{ "crossed", "select=x1,1x", NULL, true },
	{ "crossed_with_cs_low", "select=x1,1x", "cs_low" },
};

static struct panel *start(const struct polarity *row, const char *more_parameters)
{
	return panel_start(&(struct panel_spec){
		"hd61202", .options = test_format("height=%d %s", ROWS, row->options),
		.params = test_format("height=%d,%s,%s", ROWS, row->parameters ?: "",
				      more_parameters),
		.wiring = *more_parameters ? "RW=17" : NULL,
	});
}

TEST_TABLE(tool_selects_pattern_keeps_its_lines_only_with_the_wrong_polarity, polarities)
{
	struct panel *panel = start(row, "");
	struct picture wanted;

	CHECK_HAS(tool_run(0, "retrolcd pattern selects"), "add or remove cs_low");
	panel_settle(panel);
	picture_fill(&wanted, panel, row->is_right);
	for (unsigned int x = 0; x < wanted.width; x++)
		*picture_dot(&wanted, x, x % ROWS) = 1;
	CHECK(glass_wait(panel, &wanted, 0));
	tool_remove_faulty(panel);
}

TEST_TABLE(tool_selects_of_the_wrong_polarity_fail_the_wiring_test, polarities)
{
	struct panel *panel = start(row, "rw_pin=17,readback");
	const char *report = tool_run(!row->is_right, "retrolcd doctor");

	CHECK_HAS(report, row->is_right ? "the wiring test passed" : "Add cs_low");
	CHECK_LACKS(report, row->is_right ? "cs_low" : "the wiring test passed");
	tool_remove_faulty(panel);
}

/* As on a Pi with no monitor, where unblanking would bring the console back. */
TEST_CASE(tool_selects_that_are_active_low_show_a_pattern_over_the_console)
{
	struct panel *panel = start(&polarities[0], "");
	struct picture glass;

	console_attach(panel);
	tool_run(0, "retrolcd pattern chips");
	panel_settle(panel);
	glass_read(panel, &glass);
	expect_label(panel, &glass, 0, 2);
	expect_label(panel, &glass, 1, 1);
	CHECK_STR(panel_get(panel, "repair_interval_ms"), "30000");
	console_detach();
	tool_remove_faulty(panel);
}
