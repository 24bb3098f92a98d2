// SPDX-License-Identifier: GPL-2.0-only
/* Debian's own programs, run as Documentation/recipes.rst says. */
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "programs.h"

#define PATIENCE_MS 20000

static const char *follow(const char *recipe)
{
	return tool_run(0, "set -e\n%s", tool_recipe(recipe));
}

static void expect_soon(struct panel *panel, const struct picture *picture)
{
	if (!glass_wait(panel, picture, PATIENCE_MS))
		glass_expect(panel, picture);
}

/* Ends the program that a recipe left on tty8, and puts the console back. */
static void leave_tty8(const char *program)
{
	tool_run(0, "p=$(pidof %s) && kill $p && while [ -e /proc/$p/exe ]; do sleep .1; done",
		 program);
	tool_run(0, "retrolcd console --back && chvt 1");
}

TEST_CASE(slow_boot_program_luma_draws_sharp_text_beside_a_dithered_photograph)
{
	static const char *const cutoffs[] = { "1", "255" };
	struct panel *panel = start_with_udev("hd61202");
	struct picture glass;

	/* One pixel of a quarter of full brightness. Pillow goes by a file's content. */
	tool_save("photo.jpg", "P5 1 1 255\n\x40");
	follow("luma");
	panel_settle(panel);
	glass_read(panel, &glass);
	CHECK_RANGE(tool_count_dots(&glass, 0, 0, 64, 64), 64 * 64 / 4 - 50, 64 * 64 / 4 + 50);
	CHECK_RANGE(tool_count_dots(&glass, 70, 22, 58, 22), 100, 300);

	/* A grey pixel would differ between these cutoffs. */
	for (size_t i = 0; i < ARRAY_SIZE(cutoffs); i++) {
		panel_set(panel, "cutoff", "%s", cutoffs[i]);
		panel_settle(panel);
		glass_expect(panel, &glass);
	}
}

TEST_CASE(slow_boot_ffmpeg_plays_each_frame_of_a_clip)
{
	struct panel *panel = start_with_udev("hd61202");
	struct picture frames[3];
	struct tool_job job;

	tool_link_libraries();
	for (size_t i = 0; i < ARRAY_SIZE(frames); i++) {
		picture_random(&frames[i], panel);
		tool_save_png(test_format("%zu.png", i), &frames[i], 1);
	}
	/* Repeat each picture, since the video decoder releases its last few frames at once. */
	tool_run(0, "ffmpeg -v error -framerate 1 -i %%d.png -vf fps=5 -c:v png clip.mkv");
	tool_job_start(&job, tool_recipe("ffmpeg"));
	for (size_t i = 0; i < ARRAY_SIZE(frames); i++)
		expect_soon(panel, &frames[i]);
	CHECK_EQ(tool_job_wait(&job), 0);
}

TEST_CASE(slow_boot_program_fbi_shows_a_picture)
{
	struct panel *panel = start_with_udev("hd61202");
	struct picture picture;

	picture_random(&picture, panel);
	tool_save_png("picture.png", &picture, 1);
	follow("fbi");
	expect_soon(panel, &picture);
	leave_tty8("fbi");
}

/* Waits for @text on tty8, and then for all of that screen on the glass. */
static void expect_screen(struct panel *panel, const char *text)
{
	const char *screen;

	for (unsigned int ms = 0; ms < PATIENCE_MS; ms += 500) {
		sleep_ms(500);
		screen = tool_run(0, "tr -d '\\0' </dev/vcsu8 | fold -w22");
		if (strstr(screen, text))
			break;
	}
	CHECK_HAS(screen, text);
	tool_expect_text(panel, "5x8", screen);
}

TEST_CASE(slow_boot_program_lcdproc_has_a_menu_that_the_keypad_works)
{
	struct panel *panel = start_with_udev("hd66728-phone");

	/* LCDd listens there, and the guest has no network set up. */
	tool_run(0, "ip link set lo up");
	CHECK_HAS(follow("lcdproc"), "22 columns, 10 rows");
	expect_screen(panel, "Clients: 0");
	model_command(panel, "tap 2 3");
	expect_screen(panel, ">Options");
	model_command(panel, "tap 0 3");
	expect_screen(panel, ">Heartbeat");
	model_command(panel, "tap 1 4");
	expect_screen(panel, ">Backlight");
	leave_tty8("LCDd");
}

TEST_CASE(slow_boot_program_evtest_lists_and_reports_keys)
{
	struct panel *panel = start_with_udev("hd66728-phone");
	struct tool_job job;

	tool_job_start(&job, tool_recipe("evtest"));
	tool_job_expect(&job, "(KEY_ENTER)");
	tool_job_expect(&job, "Testing ...");
	sleep_ms(100);
	model_command(panel, "tap 1 1");
	tool_job_expect(&job, "(MSC_SCAN), value 09");
	tool_job_expect(&job, "(KEY_5), value 1");
	tool_job_expect(&job, "(KEY_5), value 0");
	tool_job_type(&job, "\3");
	tool_job_wait(&job);
}

TEST_CASE(slow_boot_program_con2fbmap_and_setfont_in_4x6_5x8_8x8_and_too_large)
{
	struct panel *panel = start_with_udev("hd61202");
	int tty = tool_clear_tty(1);

	follow("con2fbmap");
	CHECK_EQ(console_node(), panel_node(panel, "fb"));
	follow("setfont");
	dprintf(tty, "\033[?25l┌─┐ ok\n└─┘");
	tool_expect_text(panel, "4x6", "┌─┐ ok\n└─┘");
	tool_run(0, "setfont -C /dev/tty1 retrolcd-5x8");
	dprintf(tool_clear_tty(1), "┌─┐ ok\n└─┘");
	tool_expect_text(panel, "5x8", "┌─┐ ok\n└─┘");

	tool_run(0, "setfont -C /dev/tty1 Lat15-VGA8");
	dprintf(tool_clear_tty(1), "Eight by eight");
	console_expect(panel, "Eight by eight");
	/* The same font, which is PSF 1, through our own loader. */
	tool_run(0, "retrolcd console --font 4x6");
	tool_run(0, "retrolcd console --font /usr/share/consolefonts/Lat15-VGA8.psf.gz");
	dprintf(tool_clear_tty(1), "Eight by eight");
	console_expect(panel, "Eight by eight");
	tool_run(0, "retrolcd console --back");

	panel = panel_start(&(struct panel_spec){ .preset = "upd7228-spi" });
	tool_run(0, "setfont -C /dev/tty1 Lat15-Terminus32x16 && con2fbmap 1 %d && %s",
		 panel_node(panel, "fb"), "head -n 60 /LICENSE >/dev/tty1");
	tool_run(0, "retrolcd console -p upd7228");
	dprintf(tool_clear_tty(1), "alive");
	tool_expect_text(panel, "4x6", "alive");
}

TEST_CASE(slow_boot_program_fbset_reads_the_mode_and_cannot_break_it)
{
	struct panel *panel = start_with_udev("hd61202");
	const char *info = follow("fbset");
	struct picture picture;

	CHECK_HAS(info, "geometry 128 64 128 64 32");
	CHECK_HAS(info, "rgba 8/16,8/8,8/0,0/0");
	CHECK_HAS(info, "LineLength  : 512");
	panel_show_random(panel, &picture);
	tool_run(1, "fbset -fb /dev/retrolcd/hd61202-fb -depth 16");
	tool_run(1, "fbset -fb /dev/retrolcd/hd61202-fb -g 640 480 640 480 32");
	tool_run(0, "fbset -fb /dev/retrolcd/hd61202-fb -g 64 32 64 32 32");
	CHECK_STR(follow("fbset"), info);
	panel_settle(panel);
	glass_expect(panel, &picture);
}

/* modetest always tries a gamma table, which no panel of two levels has. */
static void expect_no_failure(struct tool_job *job)
{
	char *gamma = strstr(job->output, "failed to set gamma");

	if (gamma)
		memset(gamma, ' ', strlen("failed"));
	CHECK_LACKS(job->output, "ailed");
}

/* The SMPTE colour bars, of which only the black and the darkest grey are off. */
static void wait_for_bars(struct panel *panel)
{
	struct picture glass;

	for (unsigned int ms = 0; ms < 3000; ms += 7) {
		sleep_ms(7);
		glass_read(panel, &glass);
		if (tool_count_dots(&glass, 0, 0, 128, 42) == 128 * 42 &&
		    !tool_count_dots(&glass, 20, 43, 16, 6) &&
		    tool_count_dots(&glass, 24, 50, 18, 14) == 18 * 14 &&
		    !tool_count_dots(&glass, 70, 50, 58, 14))
			return;
	}
	FAIL("the colour bars never showed");
}

TEST_CASE(slow_boot_program_modetest_flips_at_a_paced_rate)
{
	struct panel *panel = start_with_udev("hd61202");
	struct picture before, grey;
	struct tool_job job;

	panel_show_random(panel, &before);
	picture_fill(&grey, panel, true);
	tool_job_start(&job, tool_recipe("modetest-flips"));
	tool_job_expect(&job, "freq: ");
	tool_job_expect(&job, "freq: ");
	tool_job_expect(&job, "Hz");
	CHECK_RANGE(atoi(strstr(job.output, "freq: ") + strlen("freq: ")), 10, 61);
	wait_for_bars(panel);
	expect_soon(panel, &grey);
	tool_job_type(&job, "\n\n");
	CHECK_EQ(tool_job_wait(&job), 0);
	expect_no_failure(&job);
	glass_expect(panel, &before);
}

TEST_CASE(slow_boot_program_modetest_commits_an_rgb565_plane)
{
	struct panel *panel = start_with_udev("hd61202");
	struct tool_job job;

	tool_job_start(&job, tool_recipe("modetest-plane"));
	tool_job_expect(&job, "testing 128x64@RG16 on plane");
	wait_for_bars(panel);
	tool_job_type(&job, "\n");
	CHECK_EQ(tool_job_wait(&job), 0);
	expect_no_failure(&job);
	glass_expect_blank(panel);
}

TEST_CASE(slow_boot_program_modetest_shows_each_32_bit_order)
{
	static const char *const formats[] = { "XR24", "AR24", "XB24", "AB24" };
	struct panel *panel = start_with_udev("hd61202");
	struct tool_job job;

	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		tool_job_start(&job, test_format("modetest -M retrolcd -s SPI-1:128x64@%s",
						 formats[i]));
		wait_for_bars(panel);
		tool_job_type(&job, "\n");
		CHECK_EQ(tool_job_wait(&job), 0);
		expect_no_failure(&job);
		glass_expect_blank(panel);
	}
}
