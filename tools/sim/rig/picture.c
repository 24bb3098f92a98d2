// SPDX-License-Identifier: GPL-2.0-only
/* Pictures, and comparing them with the glass. */
#include <drm/drm_fourcc.h>
#include <endian.h>
#include <glob.h>

#include "internal.h"

#define MAX_SHOWN_COLUMNS	128
#define MAX_SHOWN_ROWS		24

void picture_fill(struct picture *picture, const struct panel *panel, bool on)
{
	picture->width = panel->width;
	picture->height = panel->height;
	memset(picture->dots, on, picture->width * picture->height);
}

void picture_random(struct picture *picture, const struct panel *panel)
{
	uint32_t bits = 0;

	picture->width = panel->width;
	picture->height = panel->height;
	for (unsigned int i = 0; i < picture->width * picture->height; i++) {
		bits = i % 16 ? bits >> 1 : test_random(1 << 16);
		picture->dots[i] = bits & 1;
	}
}

void picture_invert(struct picture *picture)
{
	for (unsigned int i = 0, count = picture->width * picture->height; i < count; i++)
		picture->dots[i] ^= 1;
}

bool picture_equal(const struct picture *a, const struct picture *b)
{
	return a->width == b->width && a->height == b->height &&
	       !memcmp(a->dots, b->dots, a->width * a->height);
}

/* Each doubling of Bayer's matrix M is [4M, 4M + 2; 4M + 3, 4M + 1]. */
static unsigned int bayer(unsigned int x, unsigned int y, unsigned int size)
{
	static const uint8_t quadrant[2][2] = { { 0, 2 }, { 3, 1 } };
	unsigned int half = size / 2;

	return half ? 4 * bayer(x % half, y % half, half) + quadrant[y / half][x / half] : 0;
}

bool pixel_is_on(uint32_t xrgb, unsigned int x, unsigned int y, unsigned int cutoff, bool dither)
{
	unsigned int red = xrgb >> 16 & 0xff, green = xrgb >> 8 & 0xff, blue = xrgb & 0xff;
	unsigned int luma = (77 * red + 150 * green + 29 * blue + 128) >> 8;

	if (dither)
		return luma > 4 * bayer(x % 8, y % 8, 8) + 1;
	return red >= cutoff || green >= cutoff || blue >= cutoff;
}

static void fetch_glass(struct panel *panel, struct picture *picture, const char *what)
{
	int width = panel->glass_width, height = panel->glass_height;
	/* Where the picture starts on the glass, and the steps there for x + 1 and y + 1. */
	const struct {
		int first, right, down;
	} turns[] = {
		{ 0, 1, width },
		{ width - 1, width, -1 },
		{ width * height - 1, -1, -width },
		{ width * (height - 1), -width, 1 },
	}, *turn = &turns[panel->rotation / 90];
	const char *glass;
	char text[32];
	size_t size;

	snprintf(text, sizeof(text), "%u.%u %s", panel->board, panel->slot, what);
	glass = request_bytes(text, strlen(text), &size);
	CHECK_EQ(size, width * height);
	picture->width = panel->width;
	picture->height = panel->height;
	if (!panel->rotation) {
		memcpy(picture->dots, glass, size);
		return;
	}
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			*picture_dot(picture, x, y) =
				glass[turn->first + x * turn->right + y * turn->down];
}

void glass_read(struct panel *panel, struct picture *picture)
{
	fetch_glass(panel, picture, "glass");
}

void glass_snapshot(struct panel *panel, struct picture *picture)
{
	fetch_glass(panel, picture, "saved glass");
}

bool glass_wait(struct panel *panel, const struct picture *wanted, unsigned int timeout_ms)
{
	struct wait wait = start_waiting(timeout_ms);
	struct picture glass;

	CHECK_MSG(wanted->width == panel->width && wanted->height == panel->height,
		  "the picture is %ux%u, and the glass %ux%u", wanted->width, wanted->height,
		  panel->width, panel->height);
	do {
		glass_read(panel, &glass);
		if (picture_equal(&glass, wanted))
			return true;
	} while (keep_waiting(&wait));
	return false;
}

void glass_expect(struct panel *panel, const struct picture *wanted)
{
	unsigned int left = UINT_MAX, top = UINT_MAX, right = 0, bottom = 0, wrong = 0;
	unsigned int width = wanted->width;
	struct picture glass;

	if (glass_wait(panel, wanted, PATIENCE_MS))
		return;

	glass_read(panel, &glass);
	for (unsigned int i = 0; i < width * wanted->height; i++) {
		if (glass.dots[i] == wanted->dots[i])
			continue;
		wrong++;
		left = i % width < left ? i % width : left;
		right = i % width > right ? i % width : right;
		top = i / width < top ? i / width : top;
		bottom = i / width;
	}
	for (unsigned int y = top; y <= bottom && y < top + MAX_SHOWN_ROWS; y++) {
		const uint8_t *seen = glass.dots + y * width, *dots = wanted->dots + y * width;
		char row[MAX_SHOWN_COLUMNS + 1] = "";

		for (unsigned int x = left; x <= right && x < left + MAX_SHOWN_COLUMNS; x++)
			row[x - left] = ".+-#"[seen[x] + 2 * dots[x]];
		test_note("%3u %s", y, row);
	}
	FAIL("%u dots of %s are wrong, from (%u, %u) to (%u, %u): + is extra, - is missing", wrong,
	     panel->device, left, top, right, bottom);
}

void glass_expect_blank(struct panel *panel)
{
	struct picture blank;

	picture_fill(&blank, panel, false);
	glass_expect(panel, &blank);
}

void panel_draw(struct panel *panel, const struct picture *picture)
{
	if (panel->fb_fd >= 0 || (!panel->kms && panel_node(panel, "fb") >= 0)) {
		fb_write(panel, picture);
	} else if (panel->kms) {
		kms_draw(panel->kms, picture);
		kms_dirty(panel->kms, 0, 0, picture->width, picture->height);
	} else {
		struct kms kms;

		kms_open(&kms, panel, DRM_FORMAT_XRGB8888, 0, 0);
		panel->kms = malloc(sizeof(kms));
		CHECK(panel->kms);
		*panel->kms = kms;
		kms_draw(panel->kms, picture);
		kms_set_mode(panel->kms);
	}
}

void panel_blank(struct panel *panel, bool blank)
{
	if (panel->kms)
		kms_dpms(panel->kms, !blank);
	else
		fb_blank(panel, blank);
}

/* A segment that belongs to an icon follows the icon's LED, and ignores its pixel. */
static void clear_icons(struct panel *panel, struct picture *picture)
{
	glob_t icons;

	glob(test_format("%s/of_node/led-*/nec,segments", panel->sysfs), 0, NULL, &icons);
	for (size_t i = 0; i < icons.gl_pathc; i++) {
		FILE *file = fopen(icons.gl_pathv[i], "r");
		uint32_t segment[2];

		CHECK(file);
		while (fread(segment, sizeof(segment), 1, file))
			*picture_dot(picture, be32toh(segment[0]), be32toh(segment[1])) = 0;
		fclose(file);
	}
	globfree(&icons);
}

void panel_show_random(struct panel *panel, struct picture *picture)
{
	picture_random(picture, panel);
	panel_draw(panel, picture);
	clear_icons(panel, picture);
	glass_expect(panel, picture);
}
