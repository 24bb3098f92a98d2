// SPDX-License-Identifier: GPL-2.0-only
/* Debian's players, toolkits and display servers, run as Documentation/recipes.rst says. */
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "programs.h"

#define PATIENCE_MS	15000

/* A clip is twice the panel's size, and its frames are random blocks. */
#define CLIP_SCALE	2
#define BLOCK		16
/* Scaling blurs a block's edge by up to this many dots. */
#define BLUR		3
#define NO_COLOUR	128

enum shade { BLACK, GREY, WHITE, SHADES };

/* In video's range of 16 to 235. The grey gives half the light of white. */
static const uint8_t lumas[SHADES] = { 16, 177, 235 };

static struct tool_job job;
static struct picture glass, wanted;

static struct panel *start(void)
{
	tool_link_libraries();
	return start_with_udev("hd61202");
}

/* Also reads the program's terminal, so that it cannot fill up, and keeps the last output. */
static bool is_running(void)
{
	while (poll(&(struct pollfd){ .fd = job.terminal, .events = POLLIN }, 1, 0) == 1) {
		ssize_t got;

		if (job.length > sizeof(job.output) / 2)
			job.length = 0;
		got = read(job.terminal, job.output + job.length, sizeof(job.output) / 2 - 1);
		if (got <= 0)
			return false;
		job.length += got;
		job.output[job.length] = '\0';
	}
	return true;
}

static void print_glass(void)
{
	for (unsigned int y = 0; y < glass.height; y++) {
		char row[256 + 1] = "";

		for (unsigned int x = 0; x < glass.width; x++)
			row[x] = *picture_dot(&glass, x, y) ? '#' : '.';
		test_note("%s", row);
	}
}

static void wait_until(struct panel *panel, bool (*shows)(void))
{
	uint64_t deadline = now_ns() + PATIENCE_MS * 1000000ULL;

	do {
		sleep_ms(100);
		glass_read(panel, &glass);
		if (shows())
			return;
	} while (is_running() && now_ns() < deadline);

	print_glass();
	FAIL("the picture never showed. The program said:\n%s", job.output);
}

static void fill_box(unsigned int left, unsigned int top, unsigned int width, unsigned int height,
		     uint8_t value)
{
	for (unsigned int y = top; y < top + height; y++)
		memset(picture_dot(&wanted, left, y), value, width);
}

static bool has_share(unsigned int x, unsigned int y, unsigned int width, unsigned int height,
		      int percent, int slack)
{
	int on = 100 * tool_count_dots(&glass, x, y, width, height) / (width * height);

	return abs(on - percent) <= slack;
}

/* Here the wanted picture holds shades. */
static bool shows_blocks(void)
{
	const unsigned int side = BLOCK - 2 * BLUR;

	for (unsigned int y = BLUR; y < glass.height; y += BLOCK)
		for (unsigned int x = BLUR; x < glass.width; x += BLOCK)
			if (!has_share(x, y, side, side,
				       *picture_dot(&wanted, x, y) * 100 / WHITE, 10))
				return false;
	return true;
}

static void add_frame(FILE *clip)
{
	unsigned int width = CLIP_SCALE * wanted.width, height = CLIP_SCALE * wanted.height;

	fputs("FRAME\n", clip);
	for (unsigned int y = 0; y < height; y++)
		for (unsigned int x = 0; x < width; x++)
			fputc(lumas[*picture_dot(&wanted, x / CLIP_SCALE, y / CLIP_SCALE)], clip);
	for (unsigned int i = 0; i < width * height / 2; i++)
		fputc(NO_COLOUR, clip);
}

static void expect_clip_plays(const char *recipe)
{
	const unsigned int frames_a_second = 5;
	struct panel *panel = start();
	FILE *clip = fopen("clip.y4m", "w");
	static struct picture scenes[3];

	CHECK(clip);
	fprintf(clip, "YUV4MPEG2 W%u H%u F%u:1 Ip A1:1 C420jpeg\n", CLIP_SCALE * panel->width,
		CLIP_SCALE * panel->height, frames_a_second);
	picture_fill(&wanted, panel, false);
	for (size_t i = 0; i < ARRAY_SIZE(scenes); i++) {
		for (unsigned int y = 0; y < wanted.height; y += BLOCK)
			for (unsigned int x = 0; x < wanted.width; x += BLOCK)
				fill_box(x, y, BLOCK, BLOCK, test_random(SHADES));
		scenes[i] = wanted;
		for (unsigned int frame = 0; frame < frames_a_second; frame++)
			add_frame(clip);
	}
	CHECK(!fclose(clip));

	tool_job_start(&job, tool_recipe(recipe));
	for (size_t i = 0; i < ARRAY_SIZE(scenes); i++) {
		wanted = scenes[i];
		wait_until(panel, shows_blocks);
	}
	CHECK_MSG(!tool_job_wait(&job), "%s", job.output);
}

TEST_CASE(toolkit_boot_mpv_plays_a_clip)
{
	expect_clip_plays("mpv");
}

TEST_CASE(toolkit_boot_mplayer_plays_a_clip)
{
	expect_clip_plays("mplayer");
}

TEST_CASE(toolkit_boot_kmssink_plays_a_clip)
{
	expect_clip_plays("kmssink");
}

static bool shows_wanted(void)
{
	return picture_equal(&glass, &wanted);
}

/* The colour bars, whose bottom right corner is snow. */
static bool shows_test_source(void)
{
	return has_share(0, 0, 104, 40, 100, 0) && has_share(66, 50, 28, 14, 0, 0) &&
	       has_share(100, 50, 28, 14, 70, 20);
}

static bool shows_other_snow(void)
{
	return shows_test_source() && !shows_wanted();
}

TEST_CASE(toolkit_boot_kmssink_plays_the_test_source)
{
	const char *source = "videotestsrc ! video/x-raw,width=128,height=64";
	struct panel *panel = start();

	tool_job_start(&job, test_format("gst-launch-1.0 %s ! kmssink driver-name=retrolcd",
					 source));
	wait_until(panel, shows_test_source);
	wanted = glass;
	wait_until(panel, shows_other_snow);
	tool_job_type(&job, "\3");
	tool_job_wait(&job);
	CHECK_LACKS(job.output, "ERROR");
}

TEST_CASE(toolkit_boot_pygame_moves_a_square)
{
	struct panel *panel = start();

	picture_fill(&wanted, panel, true);
	fill_box(1, 1, 126, 62, false);
	fill_box(104, 24, 16, 16, true);
	tool_job_start(&job, tool_recipe("pygame"));
	wait_until(panel, shows_wanted);
	CHECK_MSG(!tool_job_wait(&job), "%s", job.output);
	glass_expect_blank(panel);
}

/* In Qt's own colours: a light grey window, black letters, and a blue bar half way. */
static bool shows_progress(void)
{
	return has_share(0, 0, 128, 8, 86, 3) && has_share(11, 15, 62, 10, 57, 10) &&
	       has_share(15, 41, 50, 8, 24, 10) && has_share(72, 41, 42, 8, 86, 10);
}

TEST_CASE(toolkit_boot_qt_shows_a_label_and_a_progress_bar)
{
	struct panel *panel = start();

	tool_job_start(&job, tool_recipe("qt"));
	wait_until(panel, shows_progress);
}

/* The thick stroke runs from the top left to the bottom right, and the thin one crosses it. */
static bool shows_x_logo(void)
{
	return tool_count_dots(&glass, 36, 2, 12, 2) == 24 &&
	       tool_count_dots(&glass, 80, 60, 12, 2) == 24 &&
	       tool_count_dots(&glass, 64, 4, 64, 1) == 5 &&
	       tool_count_dots(&glass, 0, 60, 64, 1) == 5 &&
	       !tool_count_dots(&glass, 0, 0, 32, 64) && !tool_count_dots(&glass, 98, 0, 30, 64);
}

TEST_CASE(toolkit_boot_xorg_shows_a_window_and_gives_the_panel_back)
{
	struct panel *panel = start();

	panel_show_random(panel, &wanted);
	tool_job_start(&job, tool_recipe("xorg"));
	wait_until(panel, shows_x_logo);
	tool_run(0, "kill $(pidof xlogo)");
	tool_job_wait(&job);
	glass_expect(panel, &wanted);
}

/* A white border of ten dots, and inside it one green ball on black. */
static bool shows_ball(void)
{
	unsigned int inside = tool_count_dots(&glass, 10, 10, 108, 44);

	return tool_count_dots(&glass, 0, 0, 128, 64) - inside == 128 * 64 - 108 * 44 &&
	       inside > 180 && inside < 270;
}

static bool shows_ball_elsewhere(void)
{
	return shows_ball() && !shows_wanted();
}

TEST_CASE(toolkit_boot_weston_animates_a_window)
{
	struct panel *panel = start();

	tool_job_start(&job, tool_recipe("weston"));
	wait_until(panel, shows_ball);
	wanted = glass;
	wait_until(panel, shows_ball_elsewhere);
	tool_run(0, "kill $(pidof weston)");
	tool_job_wait(&job);
	glass_expect_blank(panel);
}
