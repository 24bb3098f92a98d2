// SPDX-License-Identifier: GPL-2.0-only
/* Tests of the steady dither. They judge how the result looks, and do not read its tables. */
#include <math.h>

#include "shim/kernel.h"

#include "../../../drivers/pixels/convert.h"
#include "../test.h"

#define SIDE	64
#define DOTS	(SIDE * SIDE)
#define GREY	0x010101
#define WHITE	0xffffff

static u32 pixels[DOTS];
static u8 pages[DOTS / 8], before[DOTS / 8];

static void convert_box(unsigned int rotation, struct retrolcd_box box)
{
	const struct retrolcd_view view = { SIDE, SIDE, rotation, 1, RETROLCD_DITHER_STEADY };

	retrolcd_convert(pages, &view, &(struct retrolcd_source){ (u8 *)pixels, 4 * SIDE }, &box);
}

static void convert_all(void)
{
	convert_box(0, (struct retrolcd_box){ 0, 0, SIDE, SIDE });
}

static void fill(u32 colour)
{
	for (unsigned int i = 0; i < DOTS; i++)
		pixels[i] = colour;
}

static bool dot(const u8 *bytes, unsigned int x, unsigned int y)
{
	return bytes[y % SIDE / 8 * SIDE + x % SIDE] >> y % 8 & 1;
}

static int count_box(unsigned int left, unsigned int top, unsigned int side)
{
	int on = 0;

	for (unsigned int i = 0; i < side * side; i++)
		on += dot(pages, left + i % side, top + i / side);
	return on;
}

/* Returns how many dots are on. */
static int show_after(u32 first, u32 colour)
{
	fill(first);
	convert_all();
	fill(colour);
	convert_all();
	return count_box(0, 0, SIDE);
}

static double light(unsigned int level)
{
	return level <= 10 ? level / 255.0 / 12.92 : pow((level / 255.0 + 0.055) / 1.055, 2.4);
}

/* The lower margin is wider, because a dark grey that follows black lacks a few of its dots. */
static void expect_light(int on, double wanted)
{
	CHECK_RANGE(on, floor(DOTS * (wanted - 0.015)), ceil(DOTS * (wanted + 0.005)));
}

TEST_CASE(dither_gives_each_colour_its_light)
{
	for (unsigned int level = 0; level < 256; level++) {
		test_context("level %u", level);
		expect_light(show_after(0, level * GREY), light(level));
	}
	expect_light(show_after(0, 0xff0000), 0.2126);
	expect_light(show_after(0, 0x00ff00), 0.7152);
	expect_light(show_after(0, 0x0000ff), 0.0722);
}

TEST_CASE(dither_keeps_black_and_white_exact_after_any_grey)
{
	for (unsigned int level = 0; level < 256; level++) {
		test_context("level %u", level);
		CHECK_EQ(show_after(level * GREY, 0), 0);
		CHECK_EQ(show_after(level * GREY, WHITE), DOTS);
	}
}

/* If each dot had its own hysteresis, the difference would reach 11%. */
TEST_CASE(dither_leaves_little_trace_of_black_and_white_on_grey)
{
	for (unsigned int level = 0; level <= 208; level += 8) {
		test_context("level %u", level);
		CHECK_RANGE(show_after(WHITE, level * GREY) - show_after(0, level * GREY), 0,
			    DOTS / 50);
	}
}

TEST_CASE(dither_follows_a_slow_fade)
{
	show_after(0, 0);
	for (unsigned int level = 1; level < 256; level++) {
		test_context("level %u", level);
		fill(level * GREY);
		convert_all();
		CHECK_RANGE(count_box(0, 0, SIDE), DOTS * light(level < 8 ? 0 : level - 8) - 1,
			    DOTS * light(level) + 1);
	}
}

/* White noise would be off by 4 dots on average, and sometimes by 12. */
TEST_CASE(dither_spreads_its_dots_evenly)
{
	for (unsigned int level = 64; level < 256; level += 31) {
		double wanted = show_after(0, level * GREY) * 64.0 / DOTS;

		test_context("level %u", level);
		for (unsigned int i = 0; i < DOTS; i++)
			CHECK(fabs(count_box(i % SIDE, i / SIDE, 8) - wanted) < 6);
	}
}

TEST_CASE(dither_ignores_noise)
{
	for (unsigned int level = 40; level <= 160; level += 40) {
		show_after(WHITE, level * GREY);
		memcpy(before, pages, sizeof(pages));
		for (unsigned int frame = 0; frame < 10; frame++) {
			for (unsigned int i = 0; i < DOTS; i++)
				pixels[i] = (level - 7 + test_random(15)) * GREY;
			convert_all();
			CHECK_MSG(!memcmp(before, pages, sizeof(pages)), "level %u", level);
		}
	}
}

TEST_CASE(dither_is_fixed_to_the_glass)
{
	show_after(0, 128 * GREY);
	memcpy(before, pages, sizeof(pages));
	for (unsigned int rotation = 90; rotation < 360; rotation += 90) {
		memset(pages, 0, sizeof(pages));
		convert_box(rotation, (struct retrolcd_box){ 0, 0, SIDE, SIDE });
		CHECK(!memcmp(before, pages, sizeof(pages)));
	}
}

TEST_CASE(dither_sets_just_the_dots_of_the_box)
{
	const struct retrolcd_box box = { 5, 3, 41, 29 };

	show_after(0, 188 * GREY);
	memcpy(before, pages, sizeof(pages));
	for (unsigned int i = 0; i < DOTS; i++)
		pixels[i] = test_random(2) * WHITE;
	convert_box(0, box);
	for (unsigned int i = 0; i < DOTS; i++) {
		unsigned int x = i % SIDE, y = i / SIDE;
		bool inside = x >= box.x1 && x < box.x2 && y >= box.y1 && y < box.y2;

		CHECK_EQ(dot(pages, x, y), inside ? !!pixels[i] : dot(before, x, y));
	}
}
