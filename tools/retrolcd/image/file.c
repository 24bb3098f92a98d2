// SPDX-License-Identifier: GPL-2.0-only
/* Tells a picture's format by its first bytes, and holds all formats to the same limits. */
#include <inttypes.h>
#include <libexif/exif-data.h>

#include "image.h"

/* Keeps a decoder's buffers of one row small. */
#define MAX_SIDE 1000000

static const struct {
	const char *signature;
	struct photo *(*read)(struct image_file *file);
} formats[] = {
	{ "\x89PNG", image_read_png },
	{ "\xff\xd8\xff", image_read_jpeg },
	{ "GIF8", image_read_gif },
	{ "BM", image_read_bmp },
	{ "P1", image_read_pnm }, { "P2", image_read_pnm }, { "P3", image_read_pnm },
	{ "P4", image_read_pnm }, { "P5", image_read_pnm }, { "P6", image_read_pnm },
	{ "P7", image_read_pnm },
};

void image_damaged(const struct image_file *file, const char *reason)
{
	die("%s is damaged or cut short (%s)", file->path, reason);
}

void image_too_large(const struct image_file *file, uint64_t width, uint64_t height)
{
	die("%s is too large, at %" PRIu64 "x%" PRIu64 ". Scale it down.", file->path, width,
	    height);
}

void image_check_size(const struct image_file *file, uint64_t width, uint64_t height,
		      unsigned int pixel_bytes)
{
	if (!width || !height)
		image_damaged(file, "it has no pixels");
	if (width > MAX_SIDE || height > MAX_SIDE ||
	    width * height * pixel_bytes > IMAGE_MAX_MEMORY)
		image_too_large(file, width, height);
}

unsigned int image_orientation(const uint8_t *tiff, size_t size)
{
	uint8_t *bytes = allocate(1, sizeof(EXIF_HEADER) + size);
	const ExifEntry *entry;
	ExifData *exif;

	memcpy(mempcpy(bytes, EXIF_HEADER, sizeof(EXIF_HEADER)), tiff, size);
	exif = exif_data_new_from_data(bytes, sizeof(EXIF_HEADER) + size);
	if (!exif)
		die("out of memory");
	entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
	if (!entry || entry->format != EXIF_FORMAT_SHORT || entry->size < sizeof(ExifShort))
		return 0;
	return exif_get_short(entry->data, exif_data_get_byte_order(exif));
}

/* A pipe cannot seek, but glibc takes back any number of bytes. */
static void peek(struct image_file *file)
{
	file->head_size = fread(file->head, 1, sizeof(file->head), file->stream);
	if (ferror(file->stream))
		die("cannot read %s: %m", file->path);
	for (size_t i = file->head_size; i > 0; i--)
		if (ungetc(file->head[i - 1], file->stream) == EOF)
			die("out of memory");
}

struct photo *image_load(const char *path, unsigned int enough_pixels)
{
	bool piped = !strcmp(path, "-");
	struct image_file file = {
		.path = piped ? "the input" : path,
		.stream = piped ? stdin : fopen(path, "rb"),
		.enough_pixels = enough_pixels,
	};

	if (!file.stream)
		die("cannot open %s: %m. To show words, use --text.", path);
	peek(&file);
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++)
		if (!memcmp(file.head, formats[i].signature, strlen(formats[i].signature)))
			return formats[i].read(&file);
	die("%s is not a PNG picture, nor JPEG, GIF, BMP or PNM. %s", file.path,
	    "Convert it, or show a text file with --text -.");
}
