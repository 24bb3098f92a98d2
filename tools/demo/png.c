// SPDX-License-Identifier: GPL-2.0-only
#include <png.h>
#include <stdio.h>
#include <stdlib.h>

#include "demo.h"

#define MARGIN 16

static const uint8_t colours[][3] = {
	[GLASS] = { 175, 215, 95 },
	[UNLIT] = { 164, 204, 88 },
	[LIT] = { 20, 40, 30 },
};

void png_send(const struct canvas *canvas, const char *name)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = canvas->width + 2 * MARGIN,
		.height = canvas->height + 2 * MARGIN,
		.format = PNG_FORMAT_RGB_COLORMAP,
		.colormap_entries = ARRAY_SIZE(colours),
	};
	uint8_t *pixels = calloc(image.width, image.height);
	FILE *encoder;

	CHECK(pixels);
	for (unsigned int y = 0; y < canvas->height; y++)
		memcpy(pixels + (y + MARGIN) * image.width + MARGIN,
		       canvas->pixels + y * canvas->width, canvas->width);

	encoder = popen(test_format("echo png %s $(base64 -w0)", name), "w");
	CHECK(encoder);
	CHECK_MSG(png_image_write_to_stdio(&image, encoder, false, pixels, 0, colours), "%s",
		  image.message);
	CHECK_EQ(pclose(encoder), 0);
	free(pixels);
}
