// SPDX-License-Identifier: GPL-2.0-only
/* "retrolcd draw", scrolling and --no-wake, on a driver. The host's tests cover the drawing. */
#include <drm/drm_fourcc.h>
#include <signal.h>
#include <stdlib.h>

#include "tool.h"

#define TITLE "A title that is too long"

static void start_draw(struct tool_job *job, const char *lines)
{
	tool_job_start(job, "exec retrolcd draw");
	tool_job_type(job, lines);
}

static void end_draw(struct tool_job *job)
{
	tool_job_type(job, "\4");
	CHECK_MSG(!tool_job_wait(job), "%s", job->output);
}

static long long wakeups(pid_t pid)
{
	const char *key = "\nvoluntary_ctxt_switches:";

	return atoll(strstr(file_read("/proc/%d/status", pid), key) + strlen(key));
}

TEST_CASE(tool_draw_shows_a_page_at_once_and_then_sleeps)
{
	struct panel *panel = tool_start("hd61202", NULL);
	struct tool_job job;
	long long before;

	start_draw(&job, "--text one\n--at 0,8 --text two\n\n--clear\n--text three\n");
	tool_expect_text(panel, "5x8", "one\ntwo");
	sleep_ms(500);
	before = wakeups(job.pid);
	sleep_ms(3000);
	CHECK_EQ(wakeups(job.pid), before);
	tool_expect_text(panel, "5x8", "one\ntwo");

	/* Another program's field in the same rows is kept. */
	tool_job_type(&job, "\n");
	tool_expect_text(panel, "5x8", "three");
	tool_run(0, "retrolcd show --keep --at 30,0 --text four");
	tool_job_type(&job, "--size 25x8 --text five\n");
	end_draw(&job);
	tool_expect_text(panel, "5x8", "five  four");
}

/* Waits for a 40-dot field at the top left to show the title from that dot on. */
static void expect_title_from(struct panel *panel, unsigned int offset, const char *below)
{
	struct picture title, wanted;

	tool_render(panel, &title, "5x8", TITLE);
	tool_render(panel, &wanted, "5x8", test_format("\n%s", below));
	for (unsigned int y = 0; y < 8; y++)
		memcpy(picture_dot(&wanted, 0, y), picture_dot(&title, offset, y), 40);
	WAIT_UNTIL(glass_wait(panel, &wanted, 20));
}

TEST_CASE(tool_draw_scrolls_while_other_fields_change)
{
	struct panel *panel = tool_start("hd61202", NULL);
	struct tool_job job;

	start_draw(&job, "--size 40x8 --scroll --text '" TITLE "'\n--at 0,8 --text 1\n\n");
	expect_title_from(panel, 0, "1");
	expect_title_from(panel, 7, "1");
	tool_job_type(&job, "--at 0,8 --text 2\n\n");
	expect_title_from(panel, 33, "2");

	/* Scrolling wakes no panel. */
	fb_blank(panel, true);
	sleep_ms(300);
	CHECK_STR(tool_run(0, "retrolcd get blank"), "1\n");
	end_draw(&job);
}

TEST_CASE(tool_show_scrolls_until_it_is_interrupted)
{
	struct panel *panel = tool_start("hd61202", NULL);
	struct tool_job job;

	tool_job_start(&job, "exec retrolcd show --size 40x8 --scroll --text '" TITLE "'");
	expect_title_from(panel, 3, "");
	tool_job_type(&job, "\3");
	CHECK_EQ(tool_job_wait(&job), 128 + SIGINT);
}

TEST_CASE(tool_draw_restores_its_screen_after_a_rebind)
{
	struct panel *panel = tool_start("hd61202", NULL);
	struct tool_job job;

	start_draw(&job, "--text one\n\n");
	tool_expect_text(panel, "5x8", "one");
	panel_unbind(panel);
	panel_bind(panel);
	tool_expect_text(panel, "5x8", "one");

	panel_unbind(panel);
	tool_job_type(&job, "--at 0,8 --text two\n\n");
	sleep_ms(500);
	panel_bind(panel);
	tool_expect_text(panel, "5x8", "one\ntwo");
	end_draw(&job);
}

TEST_CASE(tool_draw_restores_its_message_after_a_rebind)
{
	struct panel *panel = tool_start("upd7225-spi", "digits=2");
	struct tool_job job;

	start_draw(&job, "--text 1.7\n\n");
	WAIT_UNTIL(!strcmp(panel_get(panel, "message"), "1.7"));
	panel_unbind(panel);
	panel_bind(panel);
	WAIT_UNTIL(!strcmp(panel_get(panel, "message"), "1.7"));
	end_draw(&job);
}

TEST_CASE(tool_draw_outlasts_a_program_that_has_the_panel)
{
	struct panel *panel = tool_start("hd61202", NULL);
	struct tool_job job;
	struct kms kms;

	kms_open(&kms, panel, DRM_FORMAT_XRGB8888, 0, 0);
	kms_set_mode(&kms);
	start_draw(&job, "--text mine\n\n");
	tool_job_expect(&job, "another program is drawing");
	kms_close(&kms);
	tool_expect_text(panel, "5x8", "mine");
	end_draw(&job);
}

TEST_CASE(tool_no_wake_leaves_a_blanked_panel_dark)
{
	struct panel *panel = tool_start("hd61202", NULL);

	fb_blank(panel, true);
	tool_run(0, "retrolcd show --no-wake --text one");
	tool_run(0, "echo --at 0,8 --text two | retrolcd draw --no-wake");
	panel_settle(panel);
	glass_expect_blank(panel);
	tool_run(0, "echo --at 0,16 --text three | retrolcd draw");
	tool_expect_text(panel, "5x8", "one\ntwo\nthree");
}
