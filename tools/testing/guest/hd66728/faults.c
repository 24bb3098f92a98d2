// SPDX-License-Identifier: GPL-2.0-only
/* Faults that reach the HD66728's keys and ports, which no repaint of the picture would show. */
#include <fcntl.h>
#include <sys/ioctl.h>

#include "../lib/lcdtest.h"

static int grab_keys(struct panel *panel)
{
	int keys = panel_open(panel, "event", O_RDONLY);

	CHECK(!ioctl(keys, EVIOCGRAB, 1));
	return keys;
}

static void expect_a_tap(struct panel *panel, int keys)
{
	model_command(panel, "tap 2 2");
	for (int down = 1; down >= 0; down--) {
		struct input_event event;

		CHECK(key_read(keys, &event, 500));
		CHECK_EQ(event.code, KEY_S);
		CHECK_EQ(event.value, down);
	}
}

static const struct {
	const char *name, *fault;
} resumes[] = {
	{ "oscillator", "1" }, { "power", "2" }, { "registers", "4" }, { "answer", "6 silent" },
};

/* A key may be the only way to unblank. */
TEST_TABLE(hd66728_keys_outlast_a_fault_in_a_blanked_resume, resumes)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "hd66728" });
	int keys = grab_keys(panel);

	fb_blank(panel, true);
	model_expect(panel, "sleep", "1");
	board_command(panel, "asleep 10 fail spi %s", row->fault);
	system_suspend(100);
	model_expect(panel, "sleep", "1");
	CHECK_EQ(board_state(panel, "faults"), 1);
	CHECK_EQ(model_state(panel, "unknown"), 0);
	expect_a_tap(panel, keys);
}

static const struct {
	const char *name, *preset;
} keypads[] = { { "interrupt", "hd66728" }, { "polled", "hd66728-phone" } };

/* The chip has no power-on reset, so each seed leaves it in another state. */
TEST_TABLE(hd66728_keys_outlast_a_brown_out_while_blanked, keypads)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = row->preset, .params = "keyboard",
	});
	int keys = grab_keys(panel);
	struct input_event noise;

	panel_set(panel, "repair_interval_ms", "1000");
	fb_blank(panel, true);
	for (int seed = 1; seed <= 8; seed++) {
		test_context("seed %d", seed);
		model_expect(panel, "sleep", "1");
		model_command(panel, "seed %d", seed);
		model_command(panel, "brownout");
		sleep_ms(1200);
		CHECK_EQ(model_state(panel, "on") + model_state(panel, "amp"), 0);
		CHECK_EQ(model_state(panel, "unknown"), 0);
		while (key_read(keys, &noise, 0))
			continue;
		model_command(panel, "forgive");
		expect_a_tap(panel, keys);
		model_expect_no_breach(panel);
	}
}

TEST_CASE(hd66728_keys_are_not_read_after_a_shutdown_that_failed)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "hd66728-phone" });

	grab_keys(panel);
	board_command(panel, "fail spi 1 forever");
	panel_shutdown(panel);
	board_command(panel, "zero");
	sleep_ms(500);
	CHECK_EQ(board_state(panel, "faults"), 0);
}

TEST_CASE(hd66728_noise_on_sda_types_nothing)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "hd66728-phone", .params = "keyboard",
	});
	struct input_event event;
	struct picture picture;
	int keys;

	panel_unbind(panel);
	model_command(panel, "noisy_sda");
	panel_bind(panel);
	keys = grab_keys(panel);
	panel_show_random(panel, &picture);
	panel_set(panel, "repair_interval_ms", "400");
	CHECK(!key_read(keys, &event, 600));
	CHECK_EQ(klog_count("does not answer"), 1);

	model_command(panel, "noisy_sda 0");
	WAIT_UNTIL(!strcmp(test_lookup(panel_debugfs(panel, "status"), "last_error"), "0"));
	expect_a_tap(panel, keys);
	glass_expect(panel, &picture);
}

/* Beside a glyph of the second bank the cells hold 00, and a broken wire reads 00 too. */
TEST_CASE(hd66728_broken_sda_is_found_under_any_message)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "hd66728" });

	panel_set(panel, "message", "  \uf120");
	model_expect(panel, "text0", "00002000000000000000000000000000");
	fb_blank(panel, true);
	model_expect(panel, "sleep", "1");
	/* Unblanking asks the chip for an answer, and must leave the message as it was. */
	fb_blank(panel, false);
	model_expect(panel, "on", "1");
	model_expect(panel, "text0", "00002000000000000000000000000000");

	fb_blank(panel, true);
	model_expect(panel, "sleep", "1");
	model_command(panel, "unplug 0");
	fb_blank(panel, false);
	klog_expect("does not answer");
}
