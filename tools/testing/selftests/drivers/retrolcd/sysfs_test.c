// SPDX-License-Identifier: GPL-2.0-only
/* The attributes: each has its effect, and refuses what is out of range. */
#include "fixture.h"

#define GREY(level)	((level) * 0x010101)
#define MAX_MESSAGE	1024

static const char *reason_to_skip(const struct panel *panel)
{
	return NULL;
}

TEST_PANEL(invert)
{
	if (self->panel->fb < 0)
		SKIP(return, "no framebuffer to draw in");

	ASSERT_EQ(0, picture_write(self->panel, &self->picture, WHITE));
	ASSERT_TRUE(shown(self));

	ASSERT_EQ(0, panel_set(self->panel, "invert", 1));
	picture_invert(&self->picture);
	ASSERT_TRUE(shown(self));
}

TEST_PANEL(cutoff)
{
	if (self->panel->fb < 0)
		SKIP(return, "no framebuffer to draw in");

	ASSERT_EQ(0, panel_set(self->panel, "cutoff", 100));
	ASSERT_EQ(0, picture_write(self->panel, &self->picture, GREY(100)));
	ASSERT_TRUE(shown(self));

	ASSERT_EQ(0, panel_set(self->panel, "cutoff", 101));
	picture_clear(&self->picture, self->panel);
	ASSERT_TRUE(shown(self));
}

TEST_PANEL(dither)
{
	unsigned int all = self->panel->width * self->panel->height;
	long long start;

	if (self->panel->fb < 0)
		SKIP(return, "no framebuffer to draw in");

	memset(self->picture.dots, 1, all);
	ASSERT_EQ(0, picture_write(self->panel, &self->picture, GREY(128)));
	ASSERT_TRUE(picture_wait(self->panel, "picture", &self->picture));

	ASSERT_EQ(0, panel_set(self->panel, "dither", 1));
	start = now_ms();
	while (picture_count(&self->picture) == all && keep_waiting(start))
		ASSERT_EQ(0, picture_read(self->panel, "picture", &self->picture));
	EXPECT_GE(picture_count(&self->picture), all * 3 / 8);
	EXPECT_LE(picture_count(&self->picture), all * 5 / 8);
}

TEST_PANEL(refusals)
{
	static const char *const bad[][2] = {
		{ "cutoff", "0" }, { "cutoff", "256" }, { "invert", "half" }, { "dither", "9" },
		{ "repair_interval_ms", "99" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		long before = panel_get(self->panel, bad[i][0]);

		EXPECT_EQ(-EINVAL, file_write(self->panel->sysfs, bad[i][0], bad[i][1]))
			TH_LOG("%s took %s", bad[i][0], bad[i][1]);
		EXPECT_EQ(before, panel_get(self->panel, bad[i][0]));
	}
}

/* A second repair begins only when the first has ended. */
TEST_PANEL(repair)
{
	long long repairs = panel_counter(self->panel, "repairs");
	long long bytes = panel_counter(self->panel, "bytes");

	ASSERT_EQ(0, panel_set(self->panel, "repair_interval_ms", 100));
	ASSERT_TRUE(panel_wait_counter(self->panel, "repairs", repairs + 1));
	EXPECT_GE(panel_counter(self->panel, "bytes") - bytes,
		  self->panel->width * self->panel->height / 8);
}

/* Only lower the contrast, because we do not know how much drive voltage this glass can bear. */
TEST_PANEL(contrast)
{
	long contrast = panel_get(self->panel, "contrast");

	if (contrast < 1)
		SKIP(return, "no contrast to lower");

	ASSERT_EQ(0, panel_set(self->panel, "contrast", contrast - 1));
	EXPECT_EQ(contrast - 1, panel_get(self->panel, "contrast"));
	EXPECT_TRUE(panel_wait_sent(self->panel, self->sent));
}

TEST_PANEL(message)
{
	char text[MAX_MESSAGE + 2] = {};

	if (panel_get(self->panel, "num_chars") < 1)
		SKIP(return, "the panel cannot show text");

	ASSERT_EQ(0, file_write(self->panel->sysfs, "message", "8\n"));
	EXPECT_TRUE(panel_wait_sent(self->panel, self->sent));

	memset(text, '1', MAX_MESSAGE + 1);
	EXPECT_EQ(-EMSGSIZE, file_write(self->panel->sysfs, "message", text));
	EXPECT_EQ(-EILSEQ, file_write(self->panel->sysfs, "message", "\xff"));
	file_read(self->panel->sysfs, "message", text, sizeof(text));
	EXPECT_STREQ("8\n", text);
}
