// SPDX-License-Identifier: GPL-2.0-only
/* Reads back the pictures that the demo and the decoder save. */
#include <gif_lib.h>
#include <libfdt.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "../../glass/segments.h"
#include "../test.h"

#define MS 1000000ULL

/* Ten dots by two, so that a row of the PBM ends within a byte. */
static const struct glass *one_dot(unsigned int x, unsigned int y)
{
	static struct glass glass;

	glass = (struct glass){ .width = 10, .height = 2 };
	glass.dots[y * glass.width + x] = 1;
	return &glass;
}

static const char *temporary(const char *ending)
{
	return test_format("/tmp/retrolcd-glass-%d%s", getpid(), ending);
}

/* Where a dot's middle is in a PNG or a GIF of that glass. */
static unsigned int middle(unsigned int x, unsigned int y)
{
	return (18 + 5 * y) * (32 + 5 * 10) + 18 + 5 * x;
}

TEST_CASE(glass_pbm_has_a_pixel_for_each_dot_of_the_last_picture)
{
	static const char wanted[] = "P4\n10 2\n\x00\x00\x00\x40";
	const char *path = temporary(".pbm");
	struct glass_file *file = glass_file_open(path);
	char got[sizeof(wanted)];
	FILE *stream;

	glass_file_add(file, one_dot(0, 0), 0);
	glass_file_add(file, one_dot(9, 1), 1);
	glass_file_close(file);
	/* A run that gave no picture. */
	glass_file_close(glass_file_open(path));

	stream = fopen(path, "rb");
	CHECK(stream && !unlink(path));
	CHECK_EQ(fread(got, 1, sizeof(got), stream), sizeof(wanted) - 1);
	fclose(stream);
	CHECK(!memcmp(got, wanted, sizeof(wanted) - 1));
}

TEST_CASE(glass_png_has_dark_dots_on_light_glass)
{
	png_image image = { .version = PNG_IMAGE_VERSION };
	const char *path = temporary(".PNG");
	struct glass_file *file = glass_file_open(path);
	uint8_t grey[82 * 42];

	glass_file_add(file, one_dot(3, 1), 0);
	glass_file_close(file);
	CHECK(png_image_begin_read_from_file(&image, path) && !unlink(path));
	CHECK_EQ(image.width * image.height, sizeof(grey));
	image.format = PNG_FORMAT_GRAY;
	CHECK(png_image_finish_read(&image, NULL, grey, 0, NULL));
	CHECK_LE(grey[middle(3, 1)], 64);
	CHECK_GE(grey[middle(3, 0)], 160);
}

TEST_CASE(glass_gif_keeps_the_times_and_drops_what_is_too_brief)
{
	static const struct {
		unsigned int x, ticks;
	} frames[] = { { 0, 50 }, { 2, 25 }, { 3, 200 } };
	const char *path = temporary(".gif");
	struct glass_file *file = glass_file_open(path);
	GraphicsControlBlock control;
	GifFileType *gif;

	glass_file_add(file, one_dot(0, 0), 3000 * MS);
	glass_file_add(file, one_dot(0, 0), 3200 * MS);
	glass_file_add(file, one_dot(1, 0), 3500 * MS);
	glass_file_add(file, one_dot(2, 0), 3505 * MS);
	glass_file_add(file, one_dot(3, 0), 3750 * MS);
	glass_file_close(file);

	gif = DGifOpenFileName(path, NULL);
	CHECK(gif && !unlink(path) && DGifSlurp(gif) == GIF_OK);
	CHECK_EQ(gif->ImageCount, ARRAY_SIZE(frames));
	for (size_t i = 0; i < ARRAY_SIZE(frames); i++) {
		CHECK(DGifSavedExtensionToGCB(gif, i, &control) == GIF_OK);
		CHECK_EQ(control.DelayTime, frames[i].ticks);
		CHECK_EQ(gif->SavedImages[i].RasterBits[middle(frames[i].x, 0)], SHADE_LIT);
		CHECK_EQ(gif->SavedImages[i].RasterBits[middle(4, 0)], SHADE_UNLIT);
	}
	DGifCloseFile(gif, NULL);
}

TEST_CASE(glass_digits_come_from_the_models_state)
{
	static struct glass glass;

	glass_parse_state(&glass, "blink_digits 1\ndigit_segments 14\ndigits 8006 005B\non 1\n");
	CHECK_EQ(glass.digit_segments, 14);
	CHECK_EQ(glass.digit_count, 2);
	CHECK_EQ(glass.digits[0], 0x8006);
	CHECK_EQ(glass.digits[1], 0x5b);
	glass_parse_state(&glass, "on 1\n");
	CHECK_EQ(glass.digit_count, 0);
}

static unsigned int count_lit(const struct glass *glass, unsigned int top, unsigned int bottom)
{
	struct canvas canvas = canvas_draw(glass, 5, 0);
	unsigned int count = 0;

	for (unsigned int y = top; y < bottom && y < canvas.height; y++)
		for (unsigned int x = 0; x < canvas.width; x++)
			count += canvas.pixels[y * canvas.width + x] == SHADE_LIT;
	free(canvas.pixels);
	return count;
}

/* One digit whose strokes a to g are lines 6 to 0, with a colon on line 7, and an icon on 8. */
static const struct segment_map *backwards_map(void)
{
	static uint64_t tree[128];
	int node;

	CHECK(!fdt_create_empty_tree(tree, sizeof(tree)));
	node = fdt_add_subnode(tree, 0, "digit-0");
	for (uint64_t line = 7; line--;)
		CHECK(!fdt_appendprop_u64(tree, node, "nec,segments", line << 32));
	CHECK(!fdt_setprop_u64(tree, node, "nec,colon", 7ULL << 32));
	node = fdt_add_subnode(tree, 0, "led-bell");
	CHECK(!fdt_setprop_u64(tree, node, "nec,segments", 8ULL << 32));
	return segment_map_read(tree, sizeof(tree), "the test's map");
}

TEST_CASE(glass_is_drawn_by_its_map_with_the_icons_below)
{
	static struct glass glass = { .width = 9, .height = 1, .dots = { [4] = 1, [5] = 1 } };
	static struct glass one = { .digit_count = 1, .digit_segments = 7, .digits = { 0x06 } };
	const unsigned int digit_height = 19 * 5;

	glass_apply_map(&glass, backwards_map());
	CHECK_EQ(glass.digits[0], 0x06);
	CHECK_EQ(count_lit(&glass, 0, ~0U), count_lit(&one, 0, ~0U));

	glass.dots[7] = 1;
	glass.dots[8] = 1;
	glass_apply_map(&glass, glass.map);
	CHECK_EQ(glass.digits[0], 0x06 | GLASS_COLON);
	CHECK(count_lit(&glass, 0, digit_height) > count_lit(&one, 0, digit_height));
	CHECK(count_lit(&glass, digit_height, ~0U) > 0);
}

TEST_CASE(glass_has_gaps_between_characters)
{
	static struct glass glass = { .width = 10, .height = 16, .dots = { [8 * 10 + 5] = 1 } };
	struct canvas canvas;

	glass_parse_state(&glass, "on 1\ngaps 1\n");
	canvas = canvas_draw(&glass, 1, 0);
	CHECK_EQ(canvas.width, 11);
	CHECK_EQ(canvas.height, 17);
	CHECK_EQ(canvas.pixels[9 * 11 + 6], SHADE_LIT);
	CHECK_EQ(canvas.pixels[9 * 11 + 5], SHADE_GLASS);
	free(canvas.pixels);
}

TEST_CASE(glass_gif_shows_the_backlight_going_off)
{
	static struct glass dark;
	const char *path = temporary(".gif");
	struct glass_file *file = glass_file_open(path);
	GifColorType *colours;
	GifFileType *gif;

	dark = *one_dot(0, 0);
	glass_parse_state(&dark, "backlight off\n");
	glass_file_add(file, one_dot(0, 0), 0);
	glass_file_add(file, &dark, 100 * MS);
	glass_file_close(file);

	gif = DGifOpenFileName(path, NULL);
	CHECK(gif && !unlink(path) && DGifSlurp(gif) == GIF_OK);
	CHECK_EQ(gif->ImageCount, 2);
	colours = gif->SColorMap->Colors;
	CHECK_LE(colours[gif->SavedImages[1].RasterBits[0]].Green,
		 colours[gif->SavedImages[0].RasterBits[0]].Green * 2 / 3);
	DGifCloseFile(gif, NULL);
}
