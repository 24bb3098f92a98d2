// SPDX-License-Identifier: GPL-2.0-only
/* The example scripts, as they are installed. */
#include <signal.h>
#include <stdlib.h>
#include <time.h>

#include "../hd66728/typist.h"
#include "tool.h"

#define EXAMPLES "/usr/share/doc/retrolcd/examples/"
/* 1 January 2000, 12:34:00 UTC. */
#define TIME_1234 946730040

static struct panel *start(struct tool_job *job, const struct panel_spec *spec, const char *script)
{
	struct panel *panel;

	tool_isolate();
	tool_udev_start();
	panel = panel_start(spec);
	tool_udev_settle();
	CHECK(!clock_settime(CLOCK_REALTIME, &(struct timespec){ .tv_sec = TIME_1234 }));
	tool_job_start(job, test_format("exec " EXAMPLES "%s", script));
	return panel;
}

/* Waits until the glass has @text at (@left, @top), whatever else it has. */
static void expect_field(struct panel *panel, unsigned int left, unsigned int top,
			 const char *text, bool reverse)
{
	struct picture letters, wanted;

	tool_render(panel, &letters, "5x8", text);
	if (reverse)
		picture_invert(&letters);
	for (int tries = 0; tries < 100; tries++) {
		glass_read(panel, &wanted);
		for (unsigned int y = 0; y < 8; y++)
			memcpy(picture_dot(&wanted, left, top + y), picture_dot(&letters, 0, y),
			       5 * strlen(text));
		if (glass_wait(panel, &wanted, 100))
			return;
	}
	glass_expect(panel, &wanted);
}

TEST_CASE(slow_boot_udev_example_monitor_follows_the_system)
{
	struct tool_job job;
	struct panel *panel = start(&job, &(struct panel_spec){ .preset = "hd61202" },
				    "monitor.sh");
	struct picture glass;

	expect_field(panel, 103, 0, "12:34", true);
	expect_field(panel, 0, 54, "Load ", false);

	tool_save("meminfo", "MemTotal: 4000 kB\nMemFree: 1 kB\nMemAvailable: 1000 kB\n");
	tool_run(0, "mount --bind meminfo /proc/meminfo");
	expect_field(panel, 108, 26, " 75%", false);
	glass_read(panel, &glass);
	/* Three quarters of the 78 dots inside the frame. */
	CHECK_EQ(tool_count_dots(&glass, 25, 29, 78, 1), 59);
	expect_field(panel, 0, 26, "RAM", false);

	tool_job_type(&job, "\3");
	CHECK_EQ(tool_job_wait(&job), 128 + SIGINT);
	CHECK_LACKS(job.output, "retrolcd");
}

static const struct {
	const char *name, *params, *message;
} clocks[] = {
	{ "colon", "digits=4,point_as_colon", "12:34" },
	{ "point", "digits=4", "12.34" },
};

TEST_TABLE(slow_boot_udev_example_clock_blinks_its, clocks)
{
	struct tool_job job;
	struct panel *panel = start(&job, &(struct panel_spec){
		.preset = "upd7225-spi", .params = row->params, .options = "digits=4",
	}, "clock.sh");

	for (int second = 0; second < 2; second++) {
		model_expect(panel, "digits", "0006 805B 004F 0066");
		CHECK_STR(panel_get(panel, "message"), row->message);
		model_expect(panel, "digits", "0006 005B 004F 0066");
	}
	tool_job_type(&job, "\3");
	tool_job_wait(&job);
	model_expect(panel, "digits", "0000 0000 0000 0000");
	CHECK_HAS(tool_run(1, EXAMPLES "clock.sh other"), "no panel is called 'other'");
}

TEST_CASE(slow_boot_udev_example_menu_follows_the_keys)
{
	/* This keypad is polled, and so may miss a tap of under 50 ms. */
	const char *up = "tap 0 4 hold=100", *down = "tap 1 4 hold=100";
	const char *enter = "tap 0 3 hold=100";
	struct tool_job job;
	struct panel *panel = start(&job, &(struct panel_spec){ .preset = "hd66728-phone" },
				    "menu.sh");
	int console = typist_open_console();

	expect_field(panel, 0, 16, " Date ", true);
	model_command(panel, "%s", down);
	expect_field(panel, 0, 24, " Kernel ", true);
	expect_field(panel, 0, 16, " Date ", false);
	model_command(panel, "%s", up);
	expect_field(panel, 0, 16, " Date ", true);
	model_command(panel, "%s", enter);
	expect_field(panel, 0, 56, "2000-01-01 12:34", false);

	model_command(panel, "%s", up);
	expect_field(panel, 0, 40, " Quit ", true);
	model_command(panel, "%s", enter);
	CHECK_EQ(tool_job_wait(&job), 0);
	CHECK_STR(job.output, "");
	glass_expect_blank(panel);

	/* The console got none of the menu's keys, and gets the next key. */
	CHECK_STR(typist_read(console), "");
	model_command(panel, "%s", down);
	sleep_ms(300);
	CHECK_STR(typist_read(console), "\033[B");

	tool_set_group(TOOL_VIDEO_GID);
	CHECK_HAS(tool_run(1, EXAMPLES "menu.sh"), "sudo adduser $USER input");
}

static const struct {
	const char *name, *preset;
} scripts[] = {
	{ "clock", "upd7225-spi" },
	{ "monitor", "hd61202" },
	{ "menu", "hd66728-phone" },
};

TEST_TABLE(slow_boot_udev_example_leaves_nothing_running_when_killed, scripts)
{
	struct tool_job job;

	/* The job's own shell stays, so no hangup ends what the script has started. */
	start(&job, &(struct panel_spec){ .preset = row->preset },
	      test_format("%s.sh & sleep 2; pidof retrolcd && kill $! && sleep 4; pidof retrolcd",
			  row->name));
	CHECK_EQ(tool_job_wait(&job), 1);
	CHECK(atoi(job.output) > 0);
}
