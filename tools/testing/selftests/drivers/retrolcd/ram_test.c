// SPDX-License-Identifier: GPL-2.0-only
/* With readback: what the chips really hold. No other test can check the chips' RAM. */
#include "fixture.h"

#define SCROLL_ROWS 3

static const char *reason_to_skip(const struct panel *panel)
{
	if (!file_exists(panel->debugfs, "ram"))
		return "the panel's RAM cannot be read";
	return panel->fb < 0 ? "no framebuffer to draw in" : NULL;
}

static void expect_in_ram(struct __test_metadata *_metadata, PANEL_DATA *self)
{
	ASSERT_EQ(0, picture_write(self->panel, &self->picture, WHITE));
	ASSERT_TRUE(shown(self));
	ASSERT_TRUE(picture_wait(self->panel, "ram", &self->picture));
}

/* A random picture also shows up any two addresses that are confused. */
TEST_PANEL(every_dot_both_ways)
{
	expect_in_ram(_metadata, self);
	picture_invert(&self->picture);
	expect_in_ram(_metadata, self);
}

/* Single dots make the driver set addresses, and not stream whole pages. */
TEST_PANEL(scattered_dots)
{
	unsigned int count = self->panel->width * self->panel->height;

	expect_in_ram(_metadata, self);
	for (unsigned int i = 0; i < count; i += 97)
		self->picture.dots[i] ^= 1;
	expect_in_ram(_metadata, self);
}

TEST_PANEL(scrolling)
{
	unsigned int width = self->panel->width, height = self->panel->height;

	if (height <= SCROLL_ROWS)
		SKIP(return, "the glass is too low");

	expect_in_ram(_metadata, self);
	memmove(self->picture.dots, self->picture.dots + SCROLL_ROWS * width,
		(height - SCROLL_ROWS) * width);
	expect_in_ram(_metadata, self);
}
