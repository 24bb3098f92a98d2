// SPDX-License-Identifier: GPL-2.0-only
/* Whatever should fail a case does so, and for the right reason. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "../lib/lcdtest.h"

#define TIMEOUT_S	60

/* The panel that is quickest to test, and a model with no device for a driver to bind. */
static const struct panel_spec small = { .preset = "upd7225" };
static const struct panel_spec bare = { .model = "hd61202", .wiring = "E=19 CS1=high RST=high" };

static void pass(void)
{
	struct picture picture;

	panel_show_random(panel_start(&small), &picture);
}

static void skip(void)
{
	test_skip("on purpose");
}

static void fail_a_check(void)
{
	CHECK_EQ(1 + 1, 3);
}

static void crash(void)
{
	raise(SIGSEGV);
}

static void exit_early(void)
{
	exit(EXIT_SUCCESS);
}

static void hang(void)
{
	pause();
}

static void breach(void)
{
	board_command(panel_plug(&bare), "glitch 19");
}

static void breach_after_the_end(void)
{
	board_command(panel_plug(&bare), "at 30 glitch 19");
}

static void breach_and_remove(void)
{
	struct panel *panel = panel_plug(&bare);

	board_command(panel, "glitch 19");
	panel_remove(panel);
}

/* At the debug level, so that it stays off the serial console. */
static void splat(void)
{
	file_write("/dev/kmsg", "<7>WARNING: on purpose\n");
}

static void one_wrong_dot(void)
{
	struct panel *panel = panel_start(&small);
	struct picture picture;

	panel_show_random(panel, &picture);
	*picture_dot(&picture, picture.width - 1, picture.height - 1) ^= 1;
	glass_expect(panel, &picture);
}

static void flicker(void)
{
	struct panel *panel = panel_start(&small);
	struct picture picture;

	model_command(panel, "watch");
	panel_show_random(panel, &picture);
}

static void unknown_command(void)
{
	model_command(panel_plug(&bare), "dance");
}

static void unknown_delayed_command(void)
{
	model_command(panel_plug(&bare), "at 1 dance");
}

static void unknown_key(void)
{
	model_state(panel_plug(&bare), "mood");
}

static void unknown_pin(void)
{
	panel_plug(&(struct panel_spec){ .model = "hd61202", .wiring = "Q=1" });
}

static void unknown_parameter(void)
{
	panel_plug(&(struct panel_spec){ .preset = "hd61202", .params = "colour=red" });
}

static void no_snapshot(void)
{
	model_snapshot(panel_plug(&bare), "vcc");
}

static void no_refusal(void)
{
	panel_expect_refusal(&small, "cd-gpios");
}

static void another_refusal(void)
{
	panel_expect_refusal(&(struct panel_spec){
		.preset = "upd7225", .dts = "/delete-property/ cd-gpios;",
	}, "busy-gpios");
}

static void unsafe_buffer(const char *style)
{
	struct panel *panel = panel_start(&small);

	board_command(panel, "neighbour 1 1000 %s", style);
	WAIT_UNTIL(board_state(panel, "neighbour_transfers"));
}

static void buffer_on_the_stack(void)
{
	unsafe_buffer("stack");
}

static void buffer_in_rodata(void)
{
	unsafe_buffer("rodata");
}

#define ROW(function, ...) { #function, function, __VA_ARGS__ }

static const struct verdict {
	const char *name;
	void (*run)(void);
	enum test_result result;
	const char *reason;
} verdicts[] = {
	ROW(pass, TEST_PASSED, ""),
	ROW(skip, TEST_SKIPPED, "on purpose"),
	ROW(fail_a_check, TEST_FAILED, "is 2"),
	ROW(crash, TEST_FAILED, "Segmentation fault"),
	ROW(exit_early, TEST_FAILED, ""),
	ROW(hang, TEST_FAILED, "no end after"),
	ROW(breach, TEST_FAILED, "floating"),
	ROW(breach_after_the_end, TEST_FAILED, "floating"),
	ROW(breach_and_remove, TEST_FAILED, "floating"),
	ROW(splat, TEST_FAILED, "logged a splat"),
	ROW(one_wrong_dot, TEST_FAILED, "1 dots"),
	ROW(flicker, TEST_FAILED, "flicker"),
	ROW(unknown_command, TEST_FAILED, "no command 'dance'"),
	ROW(unknown_delayed_command, TEST_FAILED, "no command 'dance'"),
	ROW(unknown_key, TEST_FAILED, "no key 'mood'"),
	ROW(unknown_pin, TEST_FAILED, "no pin 'Q'"),
	ROW(unknown_parameter, TEST_FAILED, "unknown parameter 'colour'"),
	ROW(no_snapshot, TEST_FAILED, "no snapshot"),
	ROW(no_refusal, TEST_FAILED, "the driver took"),
	ROW(another_refusal, TEST_FAILED, "cd-gpios"),
	ROW(buffer_on_the_stack, TEST_FAILED, "not DMA-safe"),
	ROW(buffer_in_rodata, TEST_FAILED, "not DMA-safe"),
};

static void run_verdict(const void *row)
{
	((const struct verdict *)row)->run();
}

TEST_TABLE(board_runner_judges, verdicts)
{
	int console = dup(STDOUT_FILENO), output = memfd_create("output", 0);
	enum test_result result;
	const char *text;

	dup2(output, STDOUT_FILENO);
	result = lcdtest_run(run_verdict, row, TIMEOUT_S);
	dup2(console, STDOUT_FILENO);

	text = file_read("/proc/self/fd/%d", output);
	CHECK_MSG(result == row->result && strstr(text, row->reason), "result %d, after:\n%s",
		  result, text);
	CHECK(access("/sys/firmware/devicetree/base/board0", F_OK));
}
