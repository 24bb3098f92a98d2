// SPDX-License-Identifier: GPL-2.0-only
/* The figures for moving pictures in Documentation/performance.rst. */
#include <linux/fb.h>
#include <math.h>

#include "../hd61202/hd61202.h"
#include "../tool/tool.h"

#define WIDTH		128
#define HEIGHT		64
#define DOTS		(WIDTH * HEIGHT)
#define FRAMES		60

#define NOISE_SIGMA	2
#define BLUR_SIGMA	1.5
#define BLUR_REACH	4

#define RAMP_TARGET_BYTES	5
#define FOOTAGE_TARGET_SHARE	0.75
/*
 * The largest error allowed, in per cent of white. Each dither is judged by what it aims to
 * match: luma for the ordered dither, and light for the steady dither. By the other measure, each
 * is about 20% off.
 */
#define ORDERED_ERROR_LIMIT	3.0
#define STEADY_ERROR_LIMIT	3.5
#define MMAP_TARGET_MS		25
#define MMAP_TARGET_HZ		59

#define IMAGEIO		"/usr/lib/python3/dist-packages/imageio/resources/images/"
#define FORENSICS	"/usr/share/forensics-samples/original-files/"

enum { ORDERED = 1, STEADY };

static uint32_t frames[FRAMES][DOTS];
static struct picture glass;

/* Bytes are for each frame after the first. The errors are in per cent of white. */
struct playback {
	double bytes, light_error, luma_error;
};

static double light_of(uint32_t xrgb)
{
	static const double shares[] = { 0.0722, 0.7152, 0.2126 };
	static double lights[256];
	double light = 0;

	for (int level = 0; !lights[255]; level++)
		lights[level] = level <= 10 ? level / 255.0 / 12.92 :
					      pow((level / 255.0 + 0.055) / 1.055, 2.4);
	for (int channel = 0; channel < 3; channel++)
		light += shares[channel] * lights[xrgb >> 8 * channel & 255];
	return light;
}

static double luma_of(uint32_t xrgb)
{
	return (0.299 * (xrgb >> 16 & 255) + 0.587 * (xrgb >> 8 & 255) +
		0.114 * (xrgb & 255)) / 255;
}

/* Blurs in place along one axis. The result is shorter by twice the blur's reach. */
static void blur(double *values, int step)
{
	double weights[2 * BLUR_REACH + 1], total = 0;

	for (int i = 0; i <= 2 * BLUR_REACH; i++) {
		weights[i] = exp(-pow((i - BLUR_REACH) / BLUR_SIGMA, 2) / 2);
		total += weights[i];
	}
	for (int dot = 0; dot + 2 * BLUR_REACH * step < DOTS; dot++) {
		double sum = 0;

		for (int i = 0; i <= 2 * BLUR_REACH; i++)
			sum += weights[i] * values[dot + i * step];
		values[dot] = sum / total;
	}
}

/* The mean square of the blurred difference between the glass and @frame. */
static double square_error(const uint32_t *frame, double (*brightness)(uint32_t xrgb))
{
	const int width = WIDTH - 2 * BLUR_REACH, height = HEIGHT - 2 * BLUR_REACH;
	static double errors[DOTS];
	double sum = 0;

	for (int dot = 0; dot < DOTS; dot++)
		errors[dot] = glass.dots[dot] - brightness(frame[dot]);
	blur(errors, 1);
	blur(errors, WIDTH);
	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			sum += errors[y * WIDTH + x] * errors[y * WIDTH + x];
	return sum / width / height;
}

/* Plays the clip with page flips, so that no frame is skipped. */
static struct playback play(const char *title, int count, int dither)
{
	struct panel *panel = START("hd61202-fast");
	struct playback result = {};
	struct kms kms;

	panel_set(panel, "repair_interval_ms", "0");
	panel_set(panel, "dither", "%d", dither);
	kms_open(&kms, panel, DRM_FORMAT_XRGB8888, 0, 0);
	kms_set_mode(&kms);
	for (int i = 0; i < count; i++) {
		memcpy(kms.pixels, frames[i], sizeof(frames[i]));
		kms_flip(&kms);
		if (!i)
			model_command(panel, "zero");
		glass_read(panel, &glass);
		result.light_error += square_error(frames[i], light_of);
		result.luma_error += square_error(frames[i], luma_of);
	}
	result.bytes = (double)model_state(panel, "bytes") / (count - 1);
	result.light_error = 100 * sqrt(result.light_error / count);
	result.luma_error = 100 * sqrt(result.luma_error / count);
	kms_close(&kms);
	panel_remove(panel);

	test_note("%s, dither=%d: %.1f bytes a frame; error %.1f%% in light, %.1f%% in luma",
		  title, dither, result.bytes, result.light_error, result.luma_error);
	if (dither == ORDERED)
		CHECK(result.luma_error <= ORDERED_ERROR_LIMIT);
	else
		CHECK(result.light_error <= STEADY_ERROR_LIMIT);
	return result;
}

/* The sum of twelve uniform random numbers is close enough to a normal distribution. */
static double normal_noise(void)
{
	const uint32_t steps = 1 << 16;
	uint32_t sum = 0;

	for (int i = 0; i < 12; i++)
		sum += test_random(steps);
	return (double)sum / steps - 6;
}

TEST_CASE(bench_video_of_a_still_ramp_with_noise)
{
	for (int i = 0; i < FRAMES; i++) {
		for (int dot = 0; dot < DOTS; dot++) {
			double level = dot % WIDTH * 255.0 / (WIDTH - 1);

			level += NOISE_SIGMA * normal_noise();
			frames[i][dot] = lround(fmin(fmax(level, 0), 255)) * 0x010101;
		}
	}
	play("A still ramp with noise", FRAMES, ORDERED);
	CHECK(play("A still ramp with noise", FRAMES, STEADY).bytes <= RAMP_TARGET_BYTES);
}

static const struct clip {
	const char *name, *path;
	int frames;
} clips[] = {
	/* The steady dither's hysteresis was tuned on these two clips and the ramp. */
	{ "cockatoo", IMAGEIO "cockatoo.mp4", FRAMES },
	{ "realshort", IMAGEIO "realshort.mp4", 36 },
	/* Never tune on this clip: it is here to judge the result. */
	{ "held_out", FORENSICS "movie1/VID_20191220_170832.mp4", 36 },
};

TEST_TABLE(bench_boot_footage, clips)
{
	struct playback ordered, steady;
	FILE *file;

	tool_isolate();
	tool_link_libraries();
	tool_run(0, "ffmpeg -v error -i %s -an -frames %d -vf scale=%d:%d -pix_fmt bgra %s",
		 row->path, row->frames, WIDTH, HEIGHT, "-f rawvideo frames");
	file = fopen("frames", "rb");
	CHECK(file && fread(frames, sizeof(*frames), FRAMES, file) == row->frames && !fclose(file));

	ordered = play(row->name, row->frames, ORDERED);
	steady = play(row->name, row->frames, STEADY);
	test_note("%.0f%% fewer bytes, target %.0f%%", 100 - 100 * steady.bytes / ordered.bytes,
		  100 - 100 * FOOTAGE_TARGET_SHARE);
	CHECK(steady.bytes <= FOOTAGE_TARGET_SHARE * ordered.bytes);
}

TEST_CASE(bench_video_through_mmap)
{
	struct panel *panel = START("hd61202");
	uint32_t *pixels = fb_map(panel), crtc = 0;
	double longest_ms = 0, rate;
	uint64_t start;

	panel_set(panel, "repair_interval_ms", "0");
	/* Spread the writes over every part of a jiffy. */
	for (int i = 0; i < 20; i++) {
		usleep(200 * i);
		model_command(panel, "zero");
		start = now_ns();
		pixels[i] = WHITE;
		wait_for_bytes(panel, 1, 100);
		longest_ms = fmax(longest_ms, (now_ns() - start) / 1e6);
		panel_settle(panel);
	}

	/* Each frame changes the same byte, so the data bytes count the frames that showed. */
	model_command(panel, "zero");
	start = now_ns();
	for (int i = 0; i < FRAMES; i++) {
		CHECK(!ioctl(fb_open(panel), FBIO_WAITFORVSYNC, &crtc));
		pixels[0] ^= WHITE;
	}
	rate = 1e9 / (now_ns() - start);
	panel_settle(panel);
	rate *= model_state(panel, "data_bytes");

	test_note("From an mmap write to the first strobe: at most %.1f ms, target %d", longest_ms,
		  MMAP_TARGET_MS);
	test_note("Drawing through mmap at 60 Hz: %.0f frames a second show", rate);
	CHECK(longest_ms <= MMAP_TARGET_MS);
	CHECK(rate >= MMAP_TARGET_HZ);
}
