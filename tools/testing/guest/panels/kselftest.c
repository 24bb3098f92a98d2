// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs the kselftest of drivers/retrolcd as an owner would, on working panels and on faulty ones.
 */
#include <drm_fourcc.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "../tool/tool.h"

#define KSFT_FAIL	1
#define KSFT_SKIP	4
#define PRESS_A_KEY	"/kselftest/evdev_test -t press_and_release"

static const char *const attributes[] = {
	"cutoff", "dither", "invert", "repair_interval_ms", "contrast", "message",
};

static void skip_on_debug_kernel(void)
{
	if (is_debug_kernel())
		test_skip("the kselftest takes minutes on the debug kernel");
}

static const char *run_program(int status, const char *name, const char *arguments)
{
	skip_on_debug_kernel();
	return tool_run(status, "/kselftest/%s_test %s", name, arguments);
}

static void expect_totals(const char *name, const char *arguments, int passed, int skipped)
{
	const char *output = run_program(0, name, arguments);

	CHECK_HAS(output, test_format("pass:%d fail:0 xfail:0 xpass:0 skip:%d ", passed, skipped));
}

static char *read_attributes(struct panel *panel)
{
	const char *text = "";

	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++)
		if (!access(test_format("%s/%s", panel->sysfs, attributes[i]), F_OK))
			text = test_format("%s %s=%s", text, attributes[i],
					   panel_get(panel, attributes[i]));
	return strdup(text);
}

/* How many tests of each program must pass on that chip. The others must be skipped. */
static const struct chip_row {
	const char *name, *preset;
	int sysfs, fbdev, console, evdev, ram;
} chips[] = {
	{ "hd61202", "hd61202-readback", .sysfs = 5, .fbdev = 4, .console = 1, .ram = 3 },
	{ "hd66728", "hd66728", .sysfs = 7, .fbdev = 4, .console = 1, .evdev = 1 },
	{ "upd7228", "upd7228", .sysfs = 6, .fbdev = 4, .console = 1 },
	{ "upd7225", "upd7225", .sysfs = 3 },
};

TEST_TABLE(kselftest_passes_and_restores, chips)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = row->preset });
	int console = console_node();
	struct picture picture;
	char *before;

	if (row->fbdev)
		panel_show_random(panel, &picture);
	panel_set(panel, "cutoff", "200");
	panel_set(panel, "invert", "1");
	if (!access(test_format("%s/message", panel->sysfs), F_OK))
		panel_set(panel, "message", "12.34");
	panel_settle(panel);
	glass_read(panel, &picture);
	before = read_attributes(panel);

	expect_totals("sysfs", "", row->sysfs, 7 - row->sysfs);
	expect_totals("fbdev", "", row->fbdev, 4 - row->fbdev);
	expect_totals("drm", "", 3, 0);
	expect_totals("console", "", row->console, 1 - row->console);
	expect_totals("evdev", "", row->evdev, 2 - row->evdev);
	expect_totals("ram", "", row->ram, 3 - row->ram);

	glass_expect(panel, &picture);
	CHECK_STR(read_attributes(panel), before);
	CHECK_STR(file_read("/sys/class/tty/tty0/active"), "tty1");
	CHECK_EQ(console_node(), console);
	CHECK(access("/sys/class/vc/vcs63", F_OK));
}

TEST_CASE(kselftest_skips_without_a_panel_or_beside_a_master)
{
	struct picture picture;
	struct panel *panel;
	struct kms kms;

	CHECK_HAS(run_program(KSFT_SKIP, "drm", ""), "no retrolcd panel is bound");

	panel = panel_start(&(struct panel_spec){ .preset = "hd66728-display" });
	picture_random(&picture, panel);
	kms_open(&kms, panel, DRM_FORMAT_XRGB8888, 0, 0);
	kms_draw(&kms, &picture);
	kms_set_mode(&kms);
	glass_expect(panel, &picture);
	model_command(panel, "watch");
	CHECK_HAS(run_program(0, "fbdev", "-t write"), "SKIP another program is the panel's DRM");
	model_command(panel, "unwatch");
}

TEST_CASE(kselftest_gives_back_a_console_and_a_blank)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "hd66728-display" });

	console_attach(panel);
	console_print("login:");
	console_expect(panel, "login:");
	expect_totals("drm", "-t formats", 1, 0);
	expect_totals("console", "", 1, 0);
	console_print(" pi");
	console_expect(panel, "login: pi");

	console_detach();
	fb_blank(panel, true);
	model_expect(panel, "on", "0");
	panel_settle(panel);
	expect_totals("drm", "-t formats", 1, 0);
	model_expect(panel, "on", "0");
}

/* A mutant that sends no page must fail this, although the key polls go on. */
TEST_CASE(kselftest_sees_a_picture_sent_between_key_polls)
{
	panel_start(&(struct panel_spec){ .preset = "hd66728-phone" });
	expect_totals("fbdev", "-t write", 1, 0);
}

TEST_CASE(kselftest_fails_on_a_dead_bus)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "hd66728-display" });

	panel_set(panel, "cutoff", "200");
	board_command(panel, "fail spi 1 forever");
	CHECK_HAS(run_program(KSFT_FAIL, "fbdev", "-t write"), "not ok 1");
	CHECK_STR(panel_get(panel, "cutoff"), "200");
	board_command(panel, "heal");
}

/* The stuck line is D3. No status bit uses D3, so only a read of the RAM can show the fault. */
TEST_CASE(slow_kselftest_finds_a_stuck_data_line)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "hd61202-readback" });

	panel_set(panel, "cutoff", "200");
	board_command(panel, "stuck 23 1");
	CHECK_HAS(run_program(KSFT_FAIL, "ram", "-t every_dot_both_ways"), "# ram: ");
	CHECK_STR(panel_get(panel, "cutoff"), "200");
	board_command(panel, "heal");
	model_command(panel, "forgive");
}

TEST_CASE(slow_kselftest_gives_back_after_ctrl_c)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "hd66728" });
	struct picture picture;
	struct tool_job job;

	panel_show_random(panel, &picture);
	panel_set(panel, "invert", "1");
	picture_invert(&picture);
	skip_on_debug_kernel();
	tool_job_start(&job, "RETROLCD_KEY_WAIT=5 " PRESS_A_KEY " 2>&1 | cat");
	tool_job_expect(&job, "press and release one key");
	CHECK_STR(panel_get(panel, "invert"), "0");
	tool_job_type(&job, "\003");
	CHECK_EQ(tool_job_wait(&job), 128 + SIGINT);

	tool_run(0, "while grep -qs '(evdev_test) [^Z]' /proc/[0-9]*/stat; do sleep 1; done");
	CHECK_STR(panel_get(panel, "invert"), "1");
	glass_expect(panel, &picture);
}

TEST_CASE(slow_kselftest_reads_keys)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "hd66728" });
	struct tool_job job;

	skip_on_debug_kernel();
	tool_job_start(&job, "RETROLCD_KEY_WAIT=60 " PRESS_A_KEY);
	tool_job_expect(&job, "press and release one key");
	model_command(panel, "tap 1 2 hold=500");
	tool_job_expect(&job, "pass:1 fail:0");
	CHECK_EQ(tool_job_wait(&job), 0);

	model_command(panel, "press 1 2");
	CHECK_HAS(run_program(KSFT_FAIL, "evdev", "-t no_key_presses_itself"), "not ok 1");
}

TEST_CASE(slow_kselftest_runs_on_every_panel)
{
	static const struct panel_spec specs[] = {
		{ .preset = "hd61202", .params = "rotate=90" },
		{ .preset = "upd7228-spi", .params = "cd_pin=6", .wiring = "CD=6" },
	};
	struct panel *panels[ARRAY_SIZE(specs)];

	panels_plug(specs, ARRAY_SIZE(specs), panels);
	for (size_t i = 0; i < ARRAY_SIZE(specs); i++)
		panel_wait_bound(panels[i]);
	expect_totals("fbdev", "", 8, 0);
	expect_totals("console", "", 2, 0);
	expect_totals("drm", test_format("-v %s", panels[1]->device), 3, 0);
}
