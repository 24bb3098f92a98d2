// SPDX-License-Identifier: GPL-2.0-only
/* Saves a model's glass as a PBM, a PNG or an animated GIF. */
#include <errno.h>
#include <fcntl.h>
#include <gif_lib.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../lib/util.h"
#include "glass.h"

#define SCALE		5
#define MARGIN		16

/* A GIF counts hundredths of a second. Browsers slow down a frame that lasts less than two. */
#define GIF_TICK_NS	10000000
#define GIF_MIN_TICKS	2
#define GIF_MAX_TICKS	65535
#define GIF_END_TICKS	200
#define GIF_COLOUR_BITS	3
#define GIF_COLOURS	8

enum format { PBM, PNG, GIF };

struct glass_file {
	const char *path;
	enum format format;
	struct glass last;		/* not written yet; its width is 0 at first */
	uint64_t last_tick;
	GifFileType *gif;
};

/* The second half is for a glass whose backlight is off. */
static const uint8_t colours[2 * SHADES][3] = {
	[SHADE_GLASS] = { 175, 215, 95 },
	[SHADE_UNLIT] = { 164, 204, 88 },
	[SHADE_LIT] = { 20, 40, 30 },
	[SHADES + SHADE_GLASS] = { 105, 118, 85 },
	[SHADES + SHADE_UNLIT] = { 98, 111, 79 },
	[SHADES + SHADE_LIT] = { 20, 30, 25 },
};

static FILE *create(const char *path)
{
	FILE *stream = fopen(path, "wbe");

	if (!stream)
		die("cannot write %s: %m", path);
	return stream;
}

static void finish(FILE *stream, const char *path)
{
	if (ferror(stream) || fclose(stream))
		die("cannot write %s: %m", path);
}

static void write_pbm(const char *path, const struct glass *glass)
{
	FILE *stream = create(path);

	fprintf(stream, "P4\n%u %u\n", glass->width, glass->height);
	for (unsigned int y = 0; y < glass->height; y++) {
		for (unsigned int x = 0; x < glass->width; x += 8) {
			uint8_t byte = 0;

			for (unsigned int i = 0; i < 8 && x + i < glass->width; i++)
				byte |= glass->dots[y * glass->width + x + i] << (7 - i);
			fputc(byte, stream);
		}
	}
	finish(stream, path);
}

static void write_png(const char *path, const struct glass *glass)
{
	struct canvas canvas = canvas_draw(glass, SCALE, MARGIN);
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = canvas.width,
		.height = canvas.height,
		.format = PNG_FORMAT_RGB_COLORMAP,
		.colormap_entries = SHADES,
	};
	FILE *stream = create(path);

	if (!png_image_write_to_stdio(&image, stream, false, canvas.pixels, 0,
				      colours + SHADES * glass->backlight_is_off))
		die("cannot write %s: %s", path, image.message);
	finish(stream, path);
	free(canvas.pixels);
}

static void check_gif(const struct glass_file *file, int result)
{
	if (result != GIF_OK)
		die("cannot write %s: %s", file->path,
		    GifErrorString(file->gif->Error));
}

/* Write through our own stream, because giflib does not report a full disk. */
static int put_gif_bytes(GifFileType *gif, const GifByteType *bytes, int count)
{
	return fwrite(bytes, 1, count, gif->UserData);
}

static void start_gif(struct glass_file *file, const struct canvas *canvas)
{
	static const char loop_name[] = "NETSCAPE2.0";
	static const uint8_t loop_for_ever[] = { 1, 0, 0 };
	GifColorType table[GIF_COLOURS] = {};
	ColorMapObject map = {
		.ColorCount = GIF_COLOURS, .BitsPerPixel = GIF_COLOUR_BITS, .Colors = table,
	};
	int error;

	for (unsigned int i = 0; i < ARRAY_SIZE(colours); i++)
		memcpy(&table[i], colours[i], sizeof(colours[i]));
	file->gif = EGifOpen(create(file->path), put_gif_bytes, &error);
	if (!file->gif)
		die("cannot write %s: %s", file->path, GifErrorString(error));
	EGifSetGifVersion(file->gif, true);
	check_gif(file, EGifPutScreenDesc(file->gif, canvas->width, canvas->height, 8, 0, &map));
	check_gif(file, EGifPutExtensionLeader(file->gif, APPLICATION_EXT_FUNC_CODE));
	check_gif(file, EGifPutExtensionBlock(file->gif, strlen(loop_name), loop_name));
	check_gif(file, EGifPutExtensionBlock(file->gif, sizeof(loop_for_ever), loop_for_ever));
	check_gif(file, EGifPutExtensionTrailer(file->gif));
}

static void write_gif_frame(struct glass_file *file, uint64_t ticks)
{
	struct canvas canvas = canvas_draw(&file->last, SCALE, MARGIN);
	GraphicsControlBlock control = {
		.DisposalMode = DISPOSE_DO_NOT,
		.DelayTime = ticks < GIF_MAX_TICKS ? ticks : GIF_MAX_TICKS,
		.TransparentColor = NO_TRANSPARENT_COLOR,
	};
	GifByteType extension[4];
	size_t size = EGifGCBToExtension(&control, extension);

	for (unsigned int i = 0; i < canvas.width * canvas.height; i++)
		canvas.pixels[i] += SHADES * file->last.backlight_is_off;
	if (!file->gif)
		start_gif(file, &canvas);
	check_gif(file, EGifPutExtension(file->gif, GRAPHICS_EXT_FUNC_CODE, size, extension));
	check_gif(file, EGifPutImageDesc(file->gif, 0, 0, canvas.width, canvas.height,
					 false, NULL));
	check_gif(file, EGifPutLine(file->gif, canvas.pixels, canvas.width * canvas.height));
	free(canvas.pixels);
}

static void finish_gif(struct glass_file *file)
{
	FILE *stream;
	int error;

	write_gif_frame(file, GIF_END_TICKS);
	stream = file->gif->UserData;
	if (EGifCloseFile(file->gif, &error) != GIF_OK)
		die("cannot write %s: %s", file->path, GifErrorString(error));
	finish(stream, file->path);
}

void check_writable(const char *path)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_EXCL, 0666);

	if (fd >= 0)
		unlink(path);
	else if (errno == EEXIST)
		fd = open(path, O_WRONLY | O_NONBLOCK);
	if (fd < 0)
		die("cannot write %s: %m", path);
	close(fd);
}

struct glass_file *glass_file_open(const char *path)
{
	static const char *const endings[] = { [PBM] = ".pbm", [PNG] = ".png", [GIF] = ".gif" };
	const char *ending = strrchr(path, '.');
	struct glass_file *file;
	enum format format = PBM;

	while (!ending || strcasecmp(ending, endings[format]))
		if (format++ == GIF)
			die("%s: a picture's name ends in .png, .gif or .pbm", path);
	check_writable(path);
	file = calloc(1, sizeof(*file));
	if (!file)
		die("%s: %m", path);
	file->path = path;
	file->format = format;
	return file;
}

bool glass_file_is_animated(const struct glass_file *file)
{
	return file->format == GIF;
}

static bool looks_the_same(const struct glass *a, const struct glass *b)
{
	return a->width == b->width && a->backlight_is_off == b->backlight_is_off &&
	       !memcmp(a->dots, b->dots, a->width * a->height);
}

void glass_file_add(struct glass_file *file, const struct glass *glass, uint64_t time_ns)
{
	uint64_t tick = time_ns / GIF_TICK_NS;

	if (looks_the_same(&file->last, glass))
		return;
	if (!file->last.width) {
		file->last_tick = tick;
	} else if (file->format == GIF && tick >= file->last_tick + GIF_MIN_TICKS) {
		write_gif_frame(file, tick - file->last_tick);
		file->last_tick = tick;
	}
	file->last = *glass;
}

void glass_file_close(struct glass_file *file)
{
	if (file->last.width && file->format == PBM)
		write_pbm(file->path, &file->last);
	else if (file->last.width && file->format == PNG)
		write_png(file->path, &file->last);
	else if (file->last.width)
		finish_gif(file);
	free(file);
}
