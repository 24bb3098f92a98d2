// SPDX-License-Identifier: GPL-2.0-only
/* "retrolcd segments", on glass that is wired like no reference layout. */
#include <signal.h>

#include "tool.h"

#define SEGMENTS (32 * 4)

/* What the user sees when segment x * 4 + y lights: a digit of 7, one of 14, and an icon. */
static const char *const glass[] = {
	"1c", "2 G2", "-", "1a", "2m", "icon bell", "1f", "2a", "2b", "1dp", "2k", "2c",
	"1g", "2i", "2d", "1b", "2e", "2f", "1d", "2g1", "2h", "1e", "2j", "2l", "ICON Bell",
	"1:", "1 :", "2dp:",
};

static void expect_lit(struct panel *panel, const char *names)
{
	struct picture picture;

	picture_fill(&picture, panel, false);
	for (unsigned int i = 0; i < ARRAY_SIZE(glass); i++)
		*picture_dot(&picture, i / 4, i % 4) =
			!!strcasestr(names, test_format("<%s>", glass[i]));
	glass_expect(panel, &picture);
}

static void answer(struct tool_job *job, struct panel *panel, unsigned int index, const char *text)
{
	struct picture picture;

	tool_job_expect(job, test_format("%u of %u (S%u, COM%u): ", index + 1, SEGMENTS, index / 4,
					 index % 4));
	picture_fill(&picture, panel, false);
	*picture_dot(&picture, index / 4, index % 4) = 1;
	glass_expect(panel, &picture);
	tool_job_type(job, test_format("%s\n", text));
}

TEST_CASE(tool_segments_writes_a_map_that_drives_the_glass)
{
	struct panel *panel = tool_start("upd7225", NULL);
	struct tool_job job;
	const char *nodes;

	panel_set(panel, "message", "88888888");
	tool_job_start(&job, "retrolcd segments glass.dts");
	answer(&job, panel, 0, "9a");
	answer(&job, panel, 1, "back");
	answer(&job, panel, 0, "c1");
	tool_job_expect(&job, "answer as in 3a");
	for (unsigned int i = 0; i < ARRAY_SIZE(glass); i++)
		answer(&job, panel, i, glass[i]);
	answer(&job, panel, ARRAY_SIZE(glass), "1a");
	tool_job_expect(&job, "that was the answer for S0 on COM3");
	answer(&job, panel, ARRAY_SIZE(glass), "done");
	CHECK_EQ(tool_job_wait(&job), 0);
	CHECK_LACKS(job.output, "lacks");

	/* The map names the bus by its label, since the bus's path differs from Pi to Pi. */
	CHECK_STR(tool_run(0, "dtc -o glass.dtbo glass.dts"), "");
	CHECK_HAS(tool_run(0, "dtc -q glass.dtbo"), "spi0 = \"/fragment@0:target:0\"");
	CHECK_LACKS(tool_run(0, "dtc -q glass.dtbo"), "target-path");
	nodes = tool_run(0, "sed '1,/reg =/d; /^\t\\?};/d' glass.dts");
	panel_remove(panel);
	panel = panel_start(&(struct panel_spec){ .preset = "upd7225", .dts = nodes });

	panel_set(panel, "message", "4.+");
	expect_lit(panel, "<1b> <1c> <1f> <1g> <1dp> <2g1> <2 g2> <2i> <2l>");
	panel_set(panel, "message", "1: :");
	expect_lit(panel, "<1b> <1c> <1:> <1 :> <2dp:>");
	panel_set(panel, "message", "1 .");
	expect_lit(panel, "<1b> <1c> <2dp:>");
	panel_set(panel, "message", "2X");
	tool_run(0, "echo 1 | tee /sys/class/leds/*bell/brightness");
	expect_lit(panel, "<1a> <1b> <1g> <1e> <1d> <2h> <2j> <2k> <2m> <icon bell>");
	CHECK_HAS(tool_run(1, "retrolcd segments again.dts"), "has a segment map already");
}

TEST_CASE(tool_segments_loses_no_answer_when_interrupted)
{
	struct panel *panel = tool_start("upd7225", NULL);
	struct tool_job job;

	tool_job_start(&job, "exec retrolcd segments glass.dts");
	answer(&job, panel, 0, "1b");
	tool_job_expect(&job, "2 of");
	kill(job.pid, SIGINT);
	tool_job_wait(&job);
	CHECK_HAS(tool_run(0, "cat glass.dts"), "nec,segments = <255 255>, <0 0>, <255 255>");

	/* An editor may have changed the line ends meanwhile. */
	tool_run(0, "dtc -o glass.dtbo glass.dts && unix2dos glass.dts");
	CHECK_HAS(tool_run(0, "echo icon bell | retrolcd segments glass.dts"), "2 of 128");
	CHECK_HAS(tool_run(0, "printf 'back\\n1c\\ndone' | retrolcd segments glass.dts"),
		  "Going on after the 2 answers");
	CHECK_HAS(tool_run(0, "cat glass.dts"), "nec,segments = <255 255>, <0 0>, <0 1>");
	CHECK_LACKS(tool_run(0, "cat glass.dts"), "bell");
	CHECK_HAS(tool_run(1, "retrolcd segments glass.dts"), "glass.dts exists");

	tool_run(0, "echo 1a | retrolcd segments four.dts");
	panel_remove(panel);
	panel_start(&(struct panel_spec){ .preset = "upd7225-spi", .params = "commons=3" });
	CHECK_HAS(tool_run(1, "retrolcd segments four.dts"), "another number of commons");
}

TEST_CASE(tool_segments_goes_on_from_the_stored_unfinished_map_of_v3)
{
	const char *output;

	tool_start("upd7225", NULL);
	tool_run(0, "cp /overlays/v3/unfinished-map.dts a.dts");
	output = tool_run(0, "printf '1c\\ndone' | retrolcd segments a.dts && cat a.dts");
	CHECK_HAS(output, "nec,segments = <255 255>, <0 0>, <0 3>, <255 255>");
	CHECK_HAS(output, "led-bell {\n\t\t\tnec,segments = <0 2>;");
}

TEST_CASE(tool_segments_takes_a_file_and_names_a_bad_line)
{
	static const char *const mistakes[][2] = {
		{ "0a", "digits count from 1" },
		{ "99999999999999999999a", "digits count from 1" },
		{ "65a", "up to 64" },
		{ "1z", "a to m, g1, g2 or dp" },
		{ "icon", "letters, figures or hyphens" },
		{ "icon low battery", "letters, figures or hyphens" },
		{ "bell", "answer as in 3a" },
	};
	const char *output;

	tool_start("upd7225", NULL);
	tool_save("answers", "\xef\xbb\xbf# my glass\r\n1B\r\n\r\n - \r\n1 c # right\r\n1.");
	output = tool_run(0, "retrolcd segments a.dts <answers; cat a.dts");
	CHECK_HAS(output, "the answers end after 4 of 128");
	CHECK_HAS(output, "digit 1 lacks a d e f g\n");
	CHECK_HAS(output, "<255 255>, <0 0>, <0 2>, <255 255>");
	CHECK_HAS(output, "nec,point = <0 3>;");

	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++) {
		output = tool_run(1, "printf '1a\\n%s\\n' | retrolcd segments %zu.dts",
				  mistakes[i][0], i);
		CHECK_HAS(output, test_format("line 2, '%s': ", mistakes[i][0]));
		CHECK_HAS(output, mistakes[i][1]);
	}
	CHECK_HAS(tool_run(1, "printf '1a\\r1b' | retrolcd segments cr.dts"), "end in CR alone");
	panel_start(&(struct panel_spec){ .preset = "hd61202" });
	CHECK_HAS(tool_run(1, "retrolcd segments -p hd61202 b.dts"), "is a dot matrix");
}

TEST_CASE(tool_segments_writes_no_map_that_the_driver_would_refuse)
{
	tool_start("upd7225-14seg", "digits=4");
	CHECK_HAS(tool_run(1, "yes icon bell | retrolcd segments a.dts"),
		  "line 33, 'icon bell': an icon has at most 32 segments");
	CHECK_HAS(tool_run(1, "yes 1: | retrolcd segments d.dts"), "line 3, '1:': that colon has");
	CHECK_HAS(tool_run(1, "retrolcd segments b.dts"), "there is no map");
	CHECK_HAS(tool_run(1, "printf -- '-\\ndone' | retrolcd segments b.dts"), "there is no map");
	CHECK_HAS(tool_run(0, "echo 1a | retrolcd segments b.dts"), "remove digit_segments");
	CHECK_HAS(tool_run(0, "echo icon bell | retrolcd segments c.dts"), "remove digits or");
}
