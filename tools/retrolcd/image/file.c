// SPDX-License-Identifier: GPL-2.0-only
/* Tells a picture's format by its first bytes, and holds all formats to the same limits. */
#include <inttypes.h>

#include "image.h"

/* Keeps a decoder's buffers of one row small. */
#define MAX_SIDE 1000000

static const struct {
	const char *signature, *plugin, *name;
} formats[] = {
	{ "\x89PNG", "png", "PNG" },
	{ "\xff\xd8\xff", "jpeg", "JPEG" },
	{ "GIF8", "gif", "GIF" },
	{ "BM", "bmp", "BMP" },
	{ "P1", "pnm", "PBM" }, { "P2", "pnm", "PGM" }, { "P3", "pnm", "PPM" },
	{ "P4", "pnm", "PBM" }, { "P5", "pnm", "PGM" }, { "P6", "pnm", "PPM" },
	{ "P7", "pnm", "PAM" },
};

/* Formats that we only name. The mark may lie anywhere in the file's first bytes. */
static const struct {
	const char *mark, *name, *converter, *package;
} other_formats[] = {
	{ "WEBPVP8", "WebP", "dwebp FILE -o new.png", "webp" },
	{ "<svg", "SVG", "rsvg-convert FILE >new.png", "librsvg2-bin" },
	{ "<?xml", "XML, perhaps SVG", "rsvg-convert FILE >new.png", "librsvg2-bin" },
	{ "_width ", "XBM", "xbmtopbm FILE >new.pbm", "netpbm" },
	{ "/* XPM */", "XPM", "xpmtoppm FILE >new.ppm", "netpbm" },
	{ "ftypavif", "AVIF", "avifdec FILE new.png", "libavif-bin" },
	{ "ftyphei", "HEIC", "heif-convert FILE new.png", "libheif-examples" },
	{ "%PDF-", "PDF", "pdftoppm -singlefile FILE new", "poppler-utils" },
	{ "II*", "TIFF", "tifftopnm FILE >new.pnm", "netpbm" },
};

/* Each library reports a failed allocation in its own words, but all of them leave errno set. */
void image_damaged(const struct image_file *file, const char *reason)
{
	if (errno == ENOMEM)
		die("there is not enough memory to read %s. Scale it down.", file->path);
	die("%s is damaged or cut short (%s)", file->path, reason);
}

void image_too_large(const struct image_file *file, uint64_t width, uint64_t height)
{
	die("%s is too large, at %" PRIu64 "x%" PRIu64 ". Scale it down: %s %d MiB, and %d %s",
	    file->path, width, height, "decoding may take", IMAGE_MAX_MEMORY >> 20, MAX_SIDE,
	    "pixels to a side.");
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

unsigned int image_orientation(const struct image_file *file, const uint8_t *tiff, size_t size)
{
	if (plugin_exists("exif"))
		return PLUGIN("exif", exif_orientation)(tiff, size);
	warnx("%s may show turned, as this retrolcd was built without support for EXIF",
	      file->path);
	return 0;
}

/* A pipe cannot seek, but glibc takes back any number of bytes. */
void image_unread_head(const struct image_file *file)
{
	for (size_t i = file->head_size; i > 0; i--)
		if (ungetc(file->head[i - 1], file->stream) == EOF)
			die("out of memory");
}

static void peek(struct image_file *file)
{
	file->head_size = fread(file->head, 1, sizeof(file->head), file->stream);
	if (ferror(file->stream))
		die("cannot read %s: %m", file->path);
	image_unread_head(file);
}

static _Noreturn void refuse_format(const struct image_file *file)
{
	for (size_t i = 0; i < ARRAY_SIZE(other_formats); i++) {
		const char *mark = other_formats[i].mark;

		if (memmem(file->head, file->head_size, mark, strlen(mark)))
			die("%s is %s, which is not supported. Convert it: %s (package %s)",
			    file->path, other_formats[i].name, other_formats[i].converter,
			    other_formats[i].package);
	}
	die("%s is not a PNG picture, nor JPEG, GIF, BMP or PNM. %s", file->path,
	    "Convert it, or show a text file with --text -.");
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
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		if (memcmp(file.head, formats[i].signature, strlen(formats[i].signature)))
			continue;
		plugin_require(formats[i].plugin, file.path, formats[i].name);
		return PLUGIN(formats[i].plugin, image_decode)(&file);
	}
	refuse_format(&file);
}
