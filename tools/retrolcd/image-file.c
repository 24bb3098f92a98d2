// SPDX-License-Identifier: GPL-2.0-only
/* Reads and writes PNG files. */
#include <png.h>
#include <unistd.h>

#include "retrolcd.h"

#define MAX_PIXELS (64 << 20)

struct photo *image_load(const char *path)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "rb") : stdin;
	png_image image = { .version = PNG_IMAGE_VERSION };
	struct photo *photo = allocate(1, sizeof(*photo));

	if (!file)
		die("cannot open %s: %m. To show words, use --text.", path);
	if (!png_image_begin_read_from_stdio(&image, file)) {
		if (ferror(file))
			die("cannot read %s: %m", path);
		die("%s is not a PNG picture (%s). Convert it, or show a text file with --text -.",
		    path, image.message);
	}
	if ((uint64_t)image.width * image.height > MAX_PIXELS)
		die("%s is too large, at %ux%u. Scale it down.", path, image.width, image.height);

	/* Otherwise 16-bit files count as linear, and come out lighter than in any viewer. */
	image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
	image.format = PNG_FORMAT_GA;
	photo->width = image.width;
	photo->height = image.height;
	photo->pixels = allocate(1, PNG_IMAGE_SIZE(image));
	if (!png_image_finish_read(&image, NULL, photo->pixels, 0, NULL))
		die("%s is damaged or cut short (%s)", path, image.message);
	return photo;
}

void image_save(const char *path, const struct canvas *canvas, unsigned int scale)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION, .format = PNG_FORMAT_GRAY,
		.width = canvas->width * scale, .height = canvas->height * scale,
	};
	uint8_t *pixels = allocate(image.width, image.height), *pixel = pixels;
	FILE *file = strcmp(path, "-") ? fopen(path, "wb") : stdout;

	if (!file)
		die("cannot write %s: %m", path);
	if (isatty(fileno(file)))
		die("a PNG is no use on a terminal. Name a file, or use a pipe.");
	for (unsigned int y = 0; y < image.height; y++)
		for (unsigned int x = 0; x < image.width; x++)
			*pixel++ = *canvas_dot(canvas, x / scale, y / scale) ? UINT8_MAX : 0;
	if (!png_image_write_to_stdio(&image, file, false, pixels, 0, NULL) || fflush(file))
		die("cannot write %s: %m", path);
}
