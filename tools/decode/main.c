// SPDX-License-Identifier: GPL-2.0-only
/*
 * decode NAME=VALUE...: runs a logic analyser's capture through a chip's model.
 *
 * Each folder is a layer, and uses only the layers to its right:
 *
 *	main.c -> replay -> checks -> listing -> capture
 *	                          `-> panel ---'
 */
#include <math.h>

#include "replay/replay.h"

#define FRAME_NS	20000000

enum { EXIT_CLEAN, EXIT_FINDINGS, EXIT_BAD_INPUT };

enum setting { CAPTURE, PANEL, MODEL, MAP, SEGMENTS, GLASS, RATE, GLITCH, UNTIL, SETTINGS };

static const char *const setting_names[SETTINGS] = {
	"CAPTURE", "PANEL", "MODEL", "MAP", "SEGMENTS", "GLASS", "RATE", "GLITCH", "UNTIL",
};

static const char usage[] =
	"usage: make decode CAPTURE=FILE PANEL=NAME [MODEL=OPTIONS] [MAP=PIN=CHANNEL...]\n"
	"           [SEGMENTS=MAP] [GLASS=PICTURE] [RATE=24MHz] [GLITCH=NS] [UNTIL=SECONDS]";

static const char *settings[SETTINGS];
static struct glass glass, possible;

static void read_settings(char **arguments)
{
	for (enum setting i = 0; i < SETTINGS; i++)
		settings[i] = "";
	for (; *arguments; arguments++) {
		size_t length = strcspn(*arguments, "=");
		enum setting i = 0;

		while (i < SETTINGS && strcmp(format_scratch("%.*s", (int)length + 1, *arguments),
					      format_scratch("%s=", setting_names[i])))
			i++;
		if (i == SETTINGS)
			die("decode has no setting '%.*s'\n%s", (int)length, *arguments, usage);
		settings[i] = *arguments + length + 1;
	}
	if (!*settings[CAPTURE])
		die("CAPTURE= must name a capture or a listing of bytes\n%s", usage);
}

static double rate_setting(void)
{
	if (*settings[RATE] && !parse_rate(settings[RATE]))
		die("RATE is a sample rate, such as 24MHz; not '%s'", settings[RATE]);
	return parse_rate(settings[RATE]);
}

static unsigned int glitch_setting(void)
{
	u32 width = panel.chip->glitch_ns;

	if (*settings[GLITCH] && !sim_parse_u32(settings[GLITCH], &width))
		die("GLITCH is a number of nanoseconds; not '%s'", settings[GLITCH]);
	return width;
}

static int64_t until_setting(void)
{
	char *end;
	double ns = strtod(settings[UNTIL], &end) * NS_PER_SECOND;

	if (*end || !(fabs(ns) < MAX_TIME))
		die("UNTIL is a time in seconds; not '%s'", settings[UNTIL]);
	return *settings[UNTIL] ? llround(ns) : INT64_MAX;
}

/* A shell does not expand the ~ of a quoted word. */
static const char *path_setting(enum setting which)
{
	const char *path = settings[which];

	if (!strncmp(path, "~/", 2) && getenv("HOME"))
		settings[which] = format("%s%s", getenv("HOME"), path + 1);
	return settings[which];
}

/* If the drive voltage has no channel, it goes on and off with the supply. */
static struct sample sample_of(const struct capture *capture)
{
	struct sample sample = capture->sample;

	if (!(panel.captured & VLCD) && !(sample.levels & VCC))
		sample.levels &= ~VLCD;
	return sample;
}

static void add_frame(struct glass_file *picture, u64 ns)
{
	copies_render(&glass, &possible);
	glass_file_add(picture, &glass, ns);
}

/* Reads the first sample or event. */
static void begin(struct capture *capture, int64_t until)
{
	if (!capture->next(capture))
		input_die("the capture has no %s", panel.from_bytes ? "bytes" : "samples");
	if (capture->sample.time > until)
		die("the capture begins after UNTIL, at %s", format_moment(capture->sample.time));
}

/* These two add frames to @film if there is one, and return the time for its last frame. */
static u64 run_samples(struct capture *capture, struct glass_file *film)
{
	int64_t until = until_setting(), next_frame;
	unsigned int glitch_ns = glitch_setting();
	struct sample sample;

	begin(capture, until);
	sample = sample_of(capture);
	/* The simulator's trace begins as the supply comes. */
	replay_start(&sample, capture->model);
	resolution_start(capture->rate);
	glitch_start(&sample, glitch_ns);
	next_frame = sample.time;
	printf("\n");

	while (capture->next(capture) && capture->sample.time <= until) {
		struct sample last = sample;

		sample = sample_of(capture);
		if (sample.levels == last.levels && sample.floating == last.floating)
			continue;
		resolution_note_change(sample.time);
		glitch_filter(&sample);
		if (film && sample.time >= next_frame) {
			add_frame(film, copies->now);
			next_frame = sample.time + FRAME_NS;
		}
	}
	glitch_finish();
	replay_finish();
	return copies->now;
}

static u64 run_bytes(struct capture *capture, struct glass_file *film)
{
	int64_t until = until_setting(), first, now;

	begin(capture, until);
	first = capture->sample.time;
	bytes_start(capture);
	printf("\n");
	do {
		now = capture->sample.time;
		bytes_play(capture);
		if (film && capture->event.kind == EVENT_FRAME_ENDS)
			add_frame(film, now - first);
	} while (capture->next(capture) && capture->sample.time <= until);
	bytes_finish();
	replay_finish();
	return now - first;
}

static void finish_picture(struct glass_file *picture, u64 ns)
{
	unsigned int count = copies->width * copies->height, unknown = 0;

	copies_render(&glass, &possible);
	for (unsigned int i = 0; i < count; i++)
		unknown += glass.dots[i] != possible.dots[i];
	if (unknown)
		printf("The capture does not decide %u of the %u dots. They are drawn as off.\n",
		       unknown, count);
	if (!memchr(possible.dots, 1, count))
		printf("The glass is blank at the end. UNTIL= gives an earlier picture.\n");
	else if (panel.chip->why_garbled && panel.chip->why_garbled())
		printf("The picture is a jumble: %s\n", panel.chip->why_garbled());
	else if (panel.chip->print_text)
		panel.chip->print_text();
	if (picture) {
		glass_file_add(picture, &glass, ns);
		glass_file_close(picture);
	}
}

int main(int argc, char **argv)
{
	static struct capture capture;
	struct glass_file *picture = NULL, *film = NULL;
	bool sound;
	u64 end;

	/* What was decoded before a bad line is still of use. */
	die_options = (struct die_options){ "error", EXIT_BAD_INPUT, checks_flush };
	read_settings(argv + 1);
	if (*settings[GLASS])
		picture = glass_file_open(path_setting(GLASS));
	if (picture && glass_file_is_animated(picture))
		film = picture;
	capture_open(&capture, path_setting(CAPTURE), rate_setting());
	if (capture.counts_lines)
		listing_count_lines();
	panel_build(&capture, &(struct panel_settings){
		settings[PANEL], settings[MODEL], settings[MAP], path_setting(SEGMENTS)
	});
	end = panel.from_bytes ? run_bytes(&capture, film) : run_samples(&capture, film);
	checks_flush();

	checks_print_timing();
	printf("\n");
	checks_print_bytes();
	bytes_summary();
	glitch_summary();
	if (!checks_print_wiring())
		replay_summary();
	finish_picture(picture, end);
	sound = checks_print_verdict();
	copies_exit();

	if (fflush(stdout) || ferror(stdout))
		die("cannot write the report: %m");
	return sound ? EXIT_CLEAN : EXIT_FINDINGS;
}
