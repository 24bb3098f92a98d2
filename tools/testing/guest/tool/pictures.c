// SPDX-License-Identifier: GPL-2.0-only
/* The pictures that the cases expect, made without the command's own code. */
#include <png.h>
#include <stdlib.h>

#include "tool.h"

struct psf {
	uint32_t magic, version, header_size, flags, count, glyph_size, height, width;
	uint8_t data[8192];
};

/* After the glyphs, each one's characters follow in UTF-8 and end with 0xff. */
static const uint8_t *find_glyph(const struct psf *font, const char *character, size_t length)
{
	const uint8_t *table = font->data + font->count * font->glyph_size;
	const uint8_t *entry = memmem(table, font->data + sizeof(font->data) - table, character,
				      length);
	const uint8_t *glyph = font->data;

	CHECK_MSG(entry, "the font lacks '%.*s'", (int)length, character);
	while (table < entry)
		glyph += (*table++ == 0xff) * font->glyph_size;
	return glyph;
}

void tool_render(struct panel *panel, struct picture *picture, const char *size, const char *text)
{
	FILE *file = fopen(test_format("/usr/share/consolefonts/retrolcd-%s.psf", size), "rb");
	unsigned int left = 0, top = 0;
	struct psf font = {};

	CHECK(file && fread(&font, 1, sizeof(font), file) && !fclose(file));
	CHECK_STR(test_format("%ux%u", font.width, font.height), test_format("%.3s", size));
	picture_fill(picture, panel, false);
	for (size_t length = 1; *text; text += length) {
		const uint8_t *glyph;

		for (length = 1; (text[length] & 0xc0) == 0x80;)
			length++;
		if (*text == '\n') {
			left = 0;
			top += font.height;
			continue;
		}
		CHECK(left + font.width <= picture->width && top + font.height <= picture->height);
		glyph = find_glyph(&font, text, length);
		for (unsigned int y = 0; y < font.height; y++)
			for (unsigned int x = 0; x < font.width; x++)
				*picture_dot(picture, left + x, top + y) = glyph[y] >> (7 - x) & 1;
		left += font.width;
	}
}

void tool_expect_text(struct panel *panel, const char *size, const char *text)
{
	struct picture picture;

	tool_render(panel, &picture, size, text);
	glass_expect(panel, &picture);
}

void tool_draw_art(struct picture *picture, unsigned int x, unsigned int y, const char *art)
{
	for (unsigned int column = x; *art; art++) {
		if (*art == '\n') {
			column = x;
			y++;
		} else {
			*picture_dot(picture, column++, y) = *art == '#';
		}
	}
}

unsigned int tool_count_dots(struct picture *picture, unsigned int x, unsigned int y,
			     unsigned int width, unsigned int height)
{
	unsigned int count = 0;

	for (unsigned int row = y; row < y + height; row++)
		for (unsigned int column = x; column < x + width; column++)
			count += *picture_dot(picture, column, row);
	return count;
}

void tool_save_png(const char *path, struct picture *picture, unsigned int scale)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION, .format = PNG_FORMAT_GRAY,
		.width = picture->width * scale, .height = picture->height * scale,
	};
	uint8_t *pixels = malloc(PNG_IMAGE_SIZE(image)), *pixel = pixels;

	for (unsigned int y = 0; y < image.height; y++)
		for (unsigned int x = 0; x < image.width; x++)
			*pixel++ = 255 * *picture_dot(picture, x / scale, y / scale);
	CHECK(png_image_write_to_file(&image, path, false, pixels, 0, NULL));
	free(pixels);
}
