// SPDX-License-Identifier: GPL-2.0-only
/* Conversion, against a reference that takes one pixel at a time. */
#include "shim/kernel.h"

#include "../../../drivers/pixels/convert.h"
#include "../test.h"

#define ROUNDS 150

/* The recursive definition, in place of the driver's table. */
static unsigned int bayer(unsigned int x, unsigned int y, unsigned int size)
{
	static const unsigned int quadrant[2][2] = { { 0, 2 }, { 3, 1 } };
	unsigned int half = size / 2;

	if (size == 1)
		return 0;
	return 4 * bayer(x % half, y % half, half) + quadrant[y / half][x / half];
}

static bool reference(const struct retrolcd_view *view, const struct retrolcd_source *source,
		      unsigned int x, unsigned int y)
{
	const u8 *row = source->pixels + (source->y + y) * source->pitch;
	unsigned int column = source->x + x, r, g, b;
	u32 pixel = 0;

	if (source->format == RETROLCD_R1) {
		r = row[column / 8] >> (7 - column % 8) & 1 ? 255 : 0;
		g = r;
		b = r;
	} else if (source->format == RETROLCD_R8) {
		r = row[column];
		g = r;
		b = r;
	} else if (source->format == RETROLCD_XBGR8888) {
		memcpy(&pixel, row + 4 * column, 4);
		r = pixel & 255;
		g = pixel >> 8 & 255;
		b = pixel >> 16 & 255;
	} else if (source->format == RETROLCD_RGB565) {
		memcpy(&pixel, row + 2 * column, 2);
		r = (pixel >> 11) * 33 / 4;
		g = (pixel >> 5 & 63) * 65 / 16;
		b = (pixel & 31) * 33 / 4;
	} else {
		memcpy(&pixel, row + 4 * column, 4);
		r = pixel >> 16 & 255;
		g = pixel >> 8 & 255;
		b = pixel & 255;
	}
	if (view->dither)
		return (77 * r + 150 * g + 29 * b + 128) / 256 > 4 * bayer(x % 8, y % 8, 8) + 1;
	return r >= view->cutoff || g >= view->cutoff || b >= view->cutoff;
}

/* Turns the picture clockwise a quarter at a time. */
static void set_dot(u8 *pages, const struct retrolcd_view *view, unsigned int x, unsigned int y,
		    bool on)
{
	unsigned int height = view->rotation % 180 ? view->width : view->height;

	for (unsigned int turned = 0; turned < view->rotation; turned += 90) {
		unsigned int old_x = x;

		x = height - 1 - y;
		y = old_x;
		height = view->width + view->height - height;
	}
	pages[y / 8 * view->width + x] &= ~BIT(y % 8);
	pages[y / 8 * view->width + x] |= on << y % 8;
}

/* The buffer has exactly this size, so that ASan sees any access past its end. */
static u8 *random_bytes(size_t size)
{
	u8 *bytes = malloc(size);

	for (size_t i = 0; i < size; i++)
		bytes[i] = test_random(256);
	return bytes;
}

static void check_random_box(enum retrolcd_format format, unsigned int bits, bool whole)
{
	struct retrolcd_view view = { 1 + test_random(256), 1 + test_random(80) };
	struct retrolcd_source source = { .format = format };
	size_t size = (view.height + 7) / 8 * view.width, row_bytes;
	unsigned int width, height, offset = test_random(4);
	struct retrolcd_box box;
	u8 *memory, *got, *wanted;
	bool same;

	view.rotation = 90 * test_random(4);
	view.cutoff = 1 + test_random(255);
	view.dither = test_random(2);
	width = view.rotation % 180 ? view.height : view.width;
	height = view.rotation % 180 ? view.width : view.height;

	source.x = test_random(10);
	source.y = test_random(3);
	row_bytes = ((source.x + width) * bits + 7) / 8;
	source.pitch = row_bytes + test_random(8);
	memory = random_bytes(offset + (source.y + height - 1) * source.pitch + row_bytes);
	source.pixels = memory + offset;

	box.x1 = whole ? 0 : test_random(width);
	box.y1 = whole ? 0 : test_random(height);
	box.x2 = whole ? width : box.x1 + 1 + test_random(width - box.x1);
	box.y2 = whole ? height : box.y1 + 1 + test_random(height - box.y1);

	got = random_bytes(size);
	wanted = memcpy(malloc(size), got, size);
	for (unsigned int y = box.y1; y < box.y2; y++)
		for (unsigned int x = box.x1; x < box.x2; x++)
			set_dot(wanted, &view, x, y, reference(&view, &source, x, y));
	retrolcd_convert(got, &view, &source, &box);

	same = !memcmp(got, wanted, size);
	free(memory);
	free(got);
	free(wanted);
	CHECK_MSG(same, "%ux%u turned by %u", view.width, view.height, view.rotation);
}

static const struct {
	const char *name;
	enum retrolcd_format format;
	unsigned int bits;
} formats[] = {
	{ "xrgb8888", RETROLCD_XRGB8888, 32 },
	{ "xbgr8888", RETROLCD_XBGR8888, 32 },
	{ "rgb565", RETROLCD_RGB565, 16 },
	{ "r8", RETROLCD_R8, 8 },
	{ "r1", RETROLCD_R1, 1 },
};

TEST_TABLE(convert_sets_just_the_dots_of_the_box, formats)
{
	for (unsigned int seed = 1; seed <= ROUNDS; seed++) {
		test_context("seed %u", seed);
		test_seed(seed);
		check_random_box(row->format, row->bits, seed % 3 == 0);
	}
}

static unsigned int dots_of_flat_colour(u32 colour, bool dither)
{
	const struct retrolcd_view view = { 8, 8, 0, RETROLCD_DEFAULT_CUTOFF, dither };
	const struct retrolcd_box box = { 0, 0, 8, 8 };
	u32 pixels[64];
	u64 dots = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(pixels); i++)
		pixels[i] = colour;
	retrolcd_convert((u8 *)&dots, &view, &(struct retrolcd_source){ (u8 *)pixels, 32 }, &box);
	return __builtin_popcountll(dots);
}

TEST_CASE(convert_shows_the_darkest_console_colours)
{
	CHECK_EQ(dots_of_flat_colour(0xff000000, false), 0);
	CHECK_EQ(dots_of_flat_colour(0x555555, false), 64);
	CHECK_EQ(dots_of_flat_colour(0x0000aa, false), 64);
}

TEST_CASE(convert_dithers_grey_in_proportion)
{
	CHECK_EQ(dots_of_flat_colour(0x000000, true), 0);
	CHECK_EQ(dots_of_flat_colour(0x404040, true), 16);
	CHECK_EQ(dots_of_flat_colour(0x808080, true), 32);
	CHECK_EQ(dots_of_flat_colour(0xffffff, true), 64);
}
