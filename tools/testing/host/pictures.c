// SPDX-License-Identifier: GPL-2.0-only
#include "pictures.h"

#include "../test.h"

bool pictures_dot(const struct retrolcd_layout *layout, const u8 *picture, unsigned int x,
		  unsigned int y)
{
	return picture[y / 8 * layout->width + x] >> y % 8 & 1;
}

static void set_dot(const struct retrolcd_layout *layout, u8 *picture, unsigned int x,
		    unsigned int y, bool on)
{
	picture[y / 8 * layout->width + x] &= ~BIT(y % 8);
	picture[y / 8 * layout->width + x] |= on << y % 8;
}

void pictures_randomise(const struct retrolcd_layout *layout, u8 *picture)
{
	for (unsigned int i = 0; i < (layout->height + 7) / 8 * layout->width; i++)
		picture[i] = test_random(256);
}

void pictures_scroll(const struct retrolcd_layout *layout, u8 *picture, int rows)
{
	u8 old[PICTURE_BYTES];

	memcpy(old, picture, sizeof(old));
	for (unsigned int y = 0; y < layout->height; y++)
		for (unsigned int x = 0; x < layout->width; x++)
			set_dot(layout, picture, x, y, y + rows < layout->height ?
				pictures_dot(layout, old, x, y + rows) : test_random(2));
}

static void draw_box(const struct retrolcd_layout *layout, u8 *picture)
{
	unsigned int left = test_random(layout->width), top = test_random(layout->height);
	unsigned int width = 1 + test_random(layout->width), height = 1 + test_random(16);

	/* The area wraps round the edges, so that runs reach both ends of a page. */
	for (unsigned int y = top; y < top + height; y++)
		for (unsigned int x = left; x < left + width; x++)
			set_dot(layout, picture, x % layout->width, y % layout->height,
				test_random(2));
}

static void copy_strip(const struct retrolcd_layout *layout, u8 *picture)
{
	unsigned int chip = test_random(layout->chip_count);
	const struct retrolcd_strip *from = &layout->strips[chip];
	const struct retrolcd_strip *to = &layout->strips[(chip + 1) % layout->chip_count];

	for (unsigned int y = 0; y < layout->height; y++)
		for (unsigned int x = 0; x < min(from->width, to->width); x++)
			set_dot(layout, picture, to->x + x, y,
				pictures_dot(layout, picture, from->x + x, y));
}

void pictures_change(const struct retrolcd_layout *layout, u8 *picture)
{
	switch (test_random(10)) {
	case 0:
		pictures_randomise(layout, picture);
		break;
	case 1:
		memset(picture, test_random(2) ? 0 : 0xff, PICTURE_BYTES);
		break;
	case 2 ... 4:
		pictures_scroll(layout, picture, test_random(2 * layout->height) - layout->height);
		break;
	case 5 ... 6:
		draw_box(layout, picture);
		break;
	case 7:
		for (unsigned int specks = test_random(300); specks; specks--)
			set_dot(layout, picture, test_random(layout->width),
				test_random(layout->height), test_random(2));
		break;
	case 8:
		draw_box(layout, picture);
		copy_strip(layout, picture);
		break;
	}
}
