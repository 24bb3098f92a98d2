// SPDX-License-Identifier: GPL-2.0-only
/* Reads the first frame of a GIF file. */
#include <gif_lib.h>
#include <sys/param.h>

#include "../image/image.h"

struct reader {
	const struct image_file *file;
	GifFileType *gif;
	GraphicsControlBlock control;
	struct photo *photo;
};

static int read_stream(GifFileType *gif, GifByteType *bytes, int size)
{
	return fread(bytes, 1, size, gif->UserData);
}

static void check(const struct reader *reader, int result)
{
	if (result != GIF_OK)
		image_damaged(reader->file, GifErrorString(reader->gif->Error));
}

static void read_extension(struct reader *reader)
{
	GifByteType *block;
	int code;

	check(reader, DGifGetExtension(reader->gif, &code, &block));
	if (block && code == GRAPHICS_EXT_FUNC_CODE)
		DGifExtensionToGCB(block[0], block + 1, &reader->control);
	while (block)
		check(reader, DGifGetExtensionNext(reader->gif, &block));
}

static void find_frame(struct reader *reader)
{
	GifRecordType type;

	check(reader, DGifGetRecordType(reader->gif, &type));
	while (type == EXTENSION_RECORD_TYPE) {
		read_extension(reader);
		check(reader, DGifGetRecordType(reader->gif, &type));
	}
	if (type != IMAGE_DESC_RECORD_TYPE)
		image_damaged(reader->file, "it has no frame");
	check(reader, DGifGetImageDesc(reader->gif));
}

static void read_rows(const struct reader *reader, int first, int step)
{
	const GifImageDesc *frame = &reader->gif->Image;
	const ColorMapObject *map = frame->ColorMap ? frame->ColorMap : reader->gif->SColorMap;
	GifPixelType *row = allocate(frame->Width, sizeof(*row));

	if (!map)
		image_damaged(reader->file, "it has no colours");
	for (int y = first; y < frame->Height; y += step) {
		check(reader, DGifGetLine(reader->gif, row, frame->Width));
		for (int x = 0; x < frame->Width; x++) {
			const GifColorType *colour;

			if (row[x] == reader->control.TransparentColor || row[x] >= map->ColorCount)
				continue;
			colour = &map->Colors[row[x]];
			photo_set(reader->photo, frame->Left + x, frame->Top + y,
				  (uint8_t[]){ colour->Red, colour->Green, colour->Blue, OPAQUE });
		}
	}
	free(row);
}

struct photo *image_decode(struct image_file *file)
{
	struct reader reader = { .file = file, .control.TransparentColor = NO_TRANSPARENT_COLOR };
	const GifImageDesc *frame;
	int error, width, height;

	reader.gif = DGifOpen(file->stream, read_stream, &error);
	if (!reader.gif)
		image_damaged(file, GifErrorString(error));
	find_frame(&reader);

	/* As browsers do, take a frame that overhangs the picture's stated size. */
	frame = &reader.gif->Image;
	width = MAX(reader.gif->SWidth, frame->Left + frame->Width);
	height = MAX(reader.gif->SHeight, frame->Top + frame->Height);
	image_check_size(file, frame->Width, frame->Height, sizeof(struct photo_pixel));
	image_check_size(file, width, height, sizeof(struct photo_pixel));
	reader.photo = photo_new(width, height);

	if (!frame->Interlace) {
		read_rows(&reader, 0, 1);
		return reader.photo;
	}
	read_rows(&reader, 0, 8);
	for (int step = 8; step > 1; step /= 2)
		read_rows(&reader, step / 2, step);
	return reader.photo;
}
