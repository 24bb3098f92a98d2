// SPDX-License-Identifier: GPL-2.0-only
/* The wiring test of "retrolcd doctor". D0 to D7 are GPIO 20 to 27. */
#include <stdlib.h>

#include "tool.h"

static struct panel *start(void)
{
	return tool_start("hd61202-readback", NULL);
}

/* Returns the report, having checked that it has just one finding about the wiring. */
static const char *diagnose(struct panel *panel, const char *fault)
{
	const char *report, *problem;
	unsigned int count = 0;

	test_context("%s", fault);
	board_command(panel, "%s", fault);
	report = tool_run(1, "retrolcd doctor");
	for (problem = report; (problem = strstr(problem, "PROBLEM  ")); problem++)
		count += !!strncmp(problem, "PROBLEM  the last transfer", 26);
	CHECK_MSG(count == 1, "%u findings:\n%s", count, report);
	CHECK_LACKS(report, "clock_hz");
	board_command(panel, "heal");
	panel_settle(panel);
	model_command(panel, "forgive");
	return report;
}

static const struct healthy_case {
	const char *name;
	struct panel_spec spec;
	const char *verdict;
} healthy[] = {
	{ "two_chips", { .preset = "hd61202-readback" }, "passed on 2 chips" },
	{ "four_chips", { "hd61202-256x64", .params = "rw_pin=17,readback", .wiring = "RW=17" },
	  "passed on 4 chips" },
	{ "mcp23017", { "hd61202-mcp23017", .params = "readback,speed=1000000" },
	  "passed on 2 chips" },
};

TEST_TABLE(tool_wiring_test_passes_without_a_breach_and_repaints, healthy)
{
	struct panel *panel = panel_start(&row->spec);
	struct picture picture;
	const char *report;

	panel_show_random(panel, &picture);
	report = tool_run(0, "retrolcd doctor");
	CHECK_HAS(report, row->verdict);
	CHECK_HAS(report, "cannot see swapped selects");
	CHECK(glass_wait(panel, &picture, 5000));
}

static void need_quick_gpios(void)
{
	if (is_debug_kernel())
		test_skip("this kernel's GPIO calls are too slow to time the chips");
}

/* The doctor overestimates the busy time by part of a read, and rounds the clock rate down. */
#define ADVICE_ERROR_NS 4500

static const struct clock_case {
	const char *name;
	const char *options;
	long long busy_ns;
	const char *disturbance;
} clocks[] = {
	{ "107_khz", "clock_hz=107000 busy_clocks=3", 28037 },
	{ "215_khz", "clock_hz=215000 busy_clocks=3", 13953 },
	{ "one_period", "clock_hz=107000 busy_clocks=1", 9346 },
	{ "interrupted", "clock_hz=107000 busy_clocks=3", 28037, "pauses 200 100" },
};

/* How long the driver would wait with the rate that follows @words in the report. */
static long long advised_wait_ns(const char *report, const char *words)
{
	CHECK_HAS(report, words);
	return 3000000000LL / atoi(strstr(report, words) + strlen(words));
}

TEST_TABLE(tool_wiring_test_advises_a_clock_with_a_margin, clocks)
{
	struct panel *panel;
	const char *report;
	long long wait;

	need_quick_gpios();
	panel = panel_start(&(struct panel_spec){ "hd61202-readback", .options = row->options });
	if (row->disturbance)
		board_command(panel, "%s", row->disturbance);
	report = tool_run(0, "retrolcd doctor");
	wait = advised_wait_ns(report, "use clock_hz=");
	CHECK_MSG(wait >= row->busy_ns * 3 / 2 && wait <= row->busy_ns * 2, "%s", report);
	CHECK_MSG(wait <= (row->busy_ns + ADVICE_ERROR_NS) * 3 / 2, "%s", report);
	wait = advised_wait_ns(report, "lower it towards ");
	CHECK_MSG(wait >= row->busy_ns * 3 || wait == 60000, "%s", report);
}

static const struct no_clock_case {
	const char *name;
	struct panel_spec spec;
	const char *reason;
} no_clock[] = {
	{ "an_expander", { "hd61202-mcp23017", .params = "readback,speed=1000000" },
	  "This bus is too slow" },
	{ "55_khz", { "hd61202-readback", .options = "clock_hz=55000" }, "Keep readback" },
};

TEST_TABLE(tool_wiring_test_advises_no_clock_for, no_clock)
{
	const char *report;

	need_quick_gpios();
	panel_start(&row->spec);
	report = tool_run(0, "retrolcd doctor");
	CHECK_HAS(report, row->reason);
	CHECK_LACKS(report, "clock_hz=");
}

TEST_CASE(tool_wiring_test_never_reads_a_write_only_panel)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "hd61202", .params = "rw_pin=17", .wiring = "RW=17",
	});

	CHECK_HAS(tool_run(0, "retrolcd doctor"), "the wiring is untested");
	tool_run(1, "cat /sys/kernel/debug/dri/%d/wiring", panel_node(panel, "drm"));
	CHECK_EQ(model_state(panel, "rw_rises"), 0);
}

TEST_CASE(tool_wiring_test_leaves_a_blanked_panel_alone)
{
	struct panel *panel = start();

	fb_blank(panel, true);
	panel_settle(panel);
	model_command(panel, "zero");
	tool_run(1, "cat /sys/kernel/debug/dri/%d/wiring", panel_node(panel, "drm"));
	CHECK_EQ(model_state(panel, "strobes"), 0);
}

static void expect_stuck(struct panel *panel, unsigned int line, bool high)
{
	CHECK_HAS(diagnose(panel, test_format("stuck %u %d", 20 + line, high)),
		  test_format("D%u (GPIO %u) is stuck %s", line, 20 + line, high ? "high" : "low"));
}

static void expect_pair(struct panel *panel, unsigned int a, unsigned int b, bool swap)
{
	CHECK_HAS(diagnose(panel, test_format("%s %u %u", swap ? "swap" : "short", 20 + a, 20 + b)),
		  test_format("D%u (GPIO %u) and D%u (GPIO %u) are %s", a, 20 + a, b, 20 + b,
			      swap ? "swapped" : "shorted"));
}

TEST_CASE(tool_wiring_test_names_a_stuck_shorted_or_swapped_data_line)
{
	struct panel *panel = start();

	expect_stuck(panel, 0, false);
	expect_stuck(panel, 7, true);
	expect_pair(panel, 3, 4, false);
	expect_pair(panel, 0, 1, true);
	expect_pair(panel, 2, 6, true);
	expect_pair(panel, 5, 7, true);
}

TEST_CASE(slow_tool_wiring_test_names_every_single_fault_of_the_data_lines)
{
	struct panel *panel = start();

	for (unsigned int a = 0; a < 8; a++) {
		expect_stuck(panel, a, false);
		expect_stuck(panel, a, true);
		for (unsigned int b = a + 1; b < 8; b++) {
			expect_pair(panel, a, b, false);
			expect_pair(panel, a, b, true);
		}
	}
}

TEST_CASE(tool_wiring_test_names_a_faulty_control_line)
{
	static const char *const faults[][2] = {
		{ "stuck 16 0", "D/I (GPIO 16) is stuck low" },
		{ "stuck 16 1", "D/I (GPIO 16) is stuck high" },
		{ "stuck 13 0", "Check its select line (GPIO 13)" },
		{ "stuck 12 1", "several chips answer at once" },
		{ "stuck 13 1", "several chips answer at once" },
		{ "stuck 19 0", "no chip answers" },
		{ "stuck 17 0", "no chip answers" },
		{ "stuck 4 0", "RST (GPIO 4) is stuck low" },
	};
	struct panel *panel = start();

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++)
		CHECK_HAS(diagnose(panel, faults[i][0]), faults[i][1]);
}

static const struct miswired_case {
	const char *name;
	struct panel_spec spec;
	const char *finding;
} miswired[] = {
	{ "bus_reversed", { "hd61202-readback", .wiring = "D0=27,26,25,24,23,22,21,20" },
	  "D3 (GPIO 23) and D4 (GPIO 24) are swapped" },
	{ "bus_shifted", { "hd61202-readback", .wiring = "D0=21,22,23,24,25,26,27,20" },
	  "the wire for D0 (GPIO 20) goes to the module's D7" },
	{ "wire_missing", { "hd61202-readback", .wiring = "D5=none" },
	  "D5 (GPIO 25) is stuck low, or not connected" },
	{ "always_busy", { "hd61202-readback", .options = "stuck=2" }, "chip 2 stays busy" },
};

TEST_TABLE(tool_wiring_test_works_on_a_panel_that_never_did, miswired)
{
	struct panel *panel = panel_start(&row->spec);

	CHECK_HAS(tool_run(1, "retrolcd doctor"), row->finding);
	panel_unbind(panel);
	model_command(panel, "forgive");
}
