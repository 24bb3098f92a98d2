// SPDX-License-Identifier: GPL-2.0-only
/* "retrolcd keys". */
#include "../hd66728/typist.h"
#include "tool.h"

#define KEY_NUMBER_A	0
#define KEY_NUMBER_B	1
#define KEY_NUMBER_C	2
/* A mouse's button, which has no name that begins with KEY_. */
#define NAMELESS_CODE	272

static struct panel *panel;
static struct tool_job job;
static int tty;

static void start(const char *params)
{
	tool_isolate();
	panel = typist_start(params);
	tty = typist_open_console();
}

/* Waits until the command sleeps in poll(), which it does only after its grab. */
static void start_keys(const char *command)
{
	tool_job_start(&job, command);
	tool_run(0, "for i in $(seq 99); do grep -q poll /proc/$(pidof retrolcd)/wchan && exit; %s",
		 "sleep .1; done; false");
}

TEST_CASE(tool_keys_prints_names_and_keeps_the_keys_from_the_console)
{
	unsigned int nameless[2] = { KEY_NUMBER_B, NAMELESS_CODE };

	start("");
	CHECK(!ioctl(panel_open(panel, "event", O_RDONLY), EVIOCSKEYCODE, nameless));
	start_keys("retrolcd keys | head -n 7");
	typist_type(panel, "a1Zb\3");
	/* The command ends with its reader, and needs no further key to notice that. */
	CHECK_EQ(tool_job_wait(&job), 0);
	CHECK_STR(job.output,
		  "KEY_A\r\nKEY_1\r\nKEY_LEFTSHIFT\r\nKEY_Z\r\n272\r\nKEY_LEFTCTRL\r\nKEY_C\r\n");
	typist_type(panel, "x");
	CHECK_STR(typist_read(tty), "x");
}

TEST_CASE(tool_keys_at_a_terminal_ends_with_the_keypads_ctrl_c)
{
	start("");
	start_keys("retrolcd keys");
	typist_type(panel, "c\3");
	CHECK_EQ(tool_job_wait(&job), 0);
	CHECK_STR(job.output, "KEY_C\r\nKEY_LEFTCTRL\r\n");
	CHECK_STR(typist_read(tty), "");
}

TEST_CASE(tool_keys_prints_repeats_and_leaves_none_for_the_console)
{
	start("repeat");
	start_keys("retrolcd keys | head -n 3");
	typist_move(panel, "press", KEY_NUMBER_A);
	tool_job_expect(&job, "KEY_A\r\nKEY_A\r\nKEY_A\r\n");
	sleep_ms(300);
	typist_move(panel, "release", KEY_NUMBER_A);
	CHECK_EQ(tool_job_wait(&job), 0);
	CHECK_STR(typist_read(tty), "");
}

TEST_CASE(tool_keys_lets_the_console_see_the_release_of_a_held_shift)
{
	start("");
	typist_move(panel, "press", TYPIST_SHIFT);
	model_command(panel, "release 3 5 after=700");
	start_keys("retrolcd keys | head -n 1");
	typist_type(panel, "a");
	CHECK_EQ(tool_job_wait(&job), 0);
	typist_type(panel, "b");
	CHECK_STR(typist_read(tty), "b");
}

TEST_CASE(tool_keys_ignores_a_key_that_is_stuck_from_the_start)
{
	start("repeat");
	typist_move(panel, "press", KEY_NUMBER_C);
	start_keys("retrolcd keys | head -n 1");
	sleep_ms(200);
	typist_type(panel, "a");
	CHECK_EQ(tool_job_wait(&job), 0);
	CHECK_STR(job.output, "KEY_A\r\n");
}

TEST_CASE(tool_keys_waits_for_its_panel_and_says_what_is_wrong)
{
	start("label=front");
	panel_start(&(struct panel_spec){ .preset = "hd61202", .params = "label=rear" });
	CHECK_HAS(tool_run(1, "retrolcd keys --panel rear"), "rear has no keypad");
	tool_set_group(TOOL_VIDEO_GID);
	CHECK_HAS(tool_run(1, "retrolcd keys --panel front"), "sudo adduser $USER input");
	tool_set_group(0);

	panel_unbind(panel);
	tool_job_start(&job, "exec retrolcd keys --panel front --wait 30");
	sleep_ms(300);
	panel_bind(panel);
	WAIT_UNTIL(strstr(file_read("/proc/%d/wchan", job.pid), "poll"));
	CHECK_HAS(tool_run(1, "retrolcd keys --panel front"), "another program has grabbed it");
	panel_unbind(panel);
	CHECK_EQ(tool_job_wait(&job), 1);
	CHECK_HAS(job.output, "lost the keypad of front");
}
