// SPDX-License-Identifier: GPL-2.0-only
/* With each fault that troubleshooting.rst pictures, the glass is as pictured until it is cured. */
#include <png.h>
#include <stdlib.h>

#include "tool.h"

/* How "make pictures" draws the glass. */
#define BORDER		16
#define DOT_PITCH	5

#define CHIP_COLUMNS	64
#define MOST_TRIES	8

static void load_picture(struct picture *picture, const char *name)
{
	png_image image = { .version = PNG_IMAGE_VERSION };
	uint8_t *grey;

	CHECK(png_image_begin_read_from_file(&image, test_format("/pictures/%s.png", name)));
	image.format = PNG_FORMAT_GRAY;
	grey = malloc(PNG_IMAGE_SIZE(image));
	CHECK(grey && png_image_finish_read(&image, NULL, grey, 0, NULL));
	picture->width = (image.width - 2 * BORDER) / DOT_PITCH;
	picture->height = (image.height - 2 * BORDER) / DOT_PITCH;
	for (unsigned int y = 0; y < picture->height; y++) {
		const uint8_t *row = grey + (BORDER + y * DOT_PITCH + 1) * image.width + BORDER + 1;

		for (unsigned int x = 0; x < picture->width; x++)
			*picture_dot(picture, x, y) = row[x * DOT_PITCH] < grey[0] / 2;
	}
	free(grey);
}

/* The picture's name begins with the pattern's. With no @remedy, the cure is to mend the wire. */
static const struct pictured_fault {
	const char *name, *picture, *board, *options, *remedy;
	/* What a chip holds at power-up differs from run to run, and so does the timing. */
	enum { EXACTLY, USUALLY, WITH_NOISY_RAM, WITH_ANY_START_LINE } likeness;
} pictured[] = {
	{ "cs2_low", "on-cs2-low", "stuck 13 0" },
	{ "db6_low", "on-db6-low", "stuck 26 0", .likeness = WITH_ANY_START_LINE },
	{ "border_crossed", "border-selects-crossed", "swap 12 13", .remedy = "swap" },
	{ "border_active_low", "border-selects-crossed", NULL, "select=0x,x0", "cs_low" },
	{ "border_mirrored", "border-mirrored", NULL, "mirror=2", "mirror=2" },
	{ "chips_crossed", "chips-selects-crossed", "swap 12 13", .remedy = "swap" },
	{ "chips_active_low", "chips-selects-crossed", NULL, "select=0x,x0", "cs_low" },
	{ "chips_mirrored", "chips-mirrored", NULL, "mirror=2", "mirror=2" },
	{ "cs2_high", "chips-cs2-high", "stuck 13 1", .likeness = USUALLY },
	{ "data_crossed", "walk-data-crossed", "swap 20 21" },
	{ "db3_high", "walk-db3-high", "stuck 23 1" },
	{ "data_shorted", "walk-data-shorted", "short 20 21", .likeness = WITH_NOISY_RAM },
};

static struct panel *show(const char *pattern, const struct pictured_fault *fault,
			  const char *parameters)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		"hd61202", .params = parameters, .options = fault->options, .board = fault->board,
	});

	tool_run(0, "retrolcd pattern %s", pattern);
	panel_settle(panel);
	return panel;
}

/*
 * A chip that is always selected gets its neighbour's bytes too, and loses those that come while it
 * is busy. An interrupt between two bytes can change which ones it loses.
 */
static void expect_on_some_try(struct panel *panel, const char *pattern, struct picture *pictured)
{
	struct picture glass;

	for (unsigned int tries = 1; tries < MOST_TRIES; tries++) {
		glass_read(panel, &glass);
		if (picture_equal(&glass, pictured))
			break;
		tool_run(0, "retrolcd pattern %s", pattern);
		panel_settle(panel);
	}
	glass_expect(panel, pictured);
}

/* Compares only which bands of 8 rows are noise. */
static void expect_bands_of_noise(struct panel *panel, const struct picture *pictured,
				  const struct picture *right)
{
	struct picture glass;

	glass_read(panel, &glass);
	for (unsigned int page = 0; page < glass.height / 8; page++) {
		unsigned int size = 8 * glass.width, wrong = 0, pictured_wrong = 0;

		for (unsigned int i = page * size; i < (page + 1) * size; i++) {
			wrong += glass.dots[i] != right->dots[i];
			pictured_wrong += pictured->dots[i] != right->dots[i];
		}
		CHECK_EQ(wrong > size / 3, pictured_wrong > size / 3);
	}
}

static void expect_each_chip_scrolled(struct panel *panel, struct picture *pictured)
{
	struct picture glass;

	glass_read(panel, &glass);
	for (unsigned int left = 0; left < glass.width; left += CHIP_COLUMNS) {
		unsigned int scroll = 0, y = 0;

		while (y < glass.height) {
			if (!memcmp(picture_dot(&glass, left, (y + scroll) % glass.height),
				    picture_dot(pictured, left, y), CHIP_COLUMNS)) {
				y++;
				continue;
			}
			CHECK_MSG(++scroll < glass.height, "no scroll makes the picture");
			y = 0;
		}
	}
}

TEST_TABLE(slow_remedy_cures_what_is_pictured, pictured)
{
	const char *pattern = strndupa(row->picture, strcspn(row->picture, "-"));
	struct picture wrong, right;
	struct panel *panel;

	if (row->likeness == USUALLY && is_debug_kernel())
		test_skip("at this kernel's speed, the chip loses other bytes than those pictured");
	panel = show(pattern, row, NULL);
	load_picture(&wrong, row->picture);
	load_picture(&right, pattern);
	CHECK(!picture_equal(&wrong, &right));
	if (row->likeness == WITH_NOISY_RAM)
		expect_bands_of_noise(panel, &wrong, &right);
	else if (row->likeness == WITH_ANY_START_LINE)
		expect_each_chip_scrolled(panel, &wrong);
	else if (row->likeness == USUALLY)
		expect_on_some_try(panel, pattern, &wrong);
	else
		glass_expect(panel, &wrong);
	tool_remove_faulty(panel);

	panel = show(pattern, row->remedy ? row : &(struct pictured_fault){}, row->remedy);
	glass_expect(panel, &right);
	panel_show_random(panel, &right);
}
