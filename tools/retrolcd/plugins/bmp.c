// SPDX-License-Identifier: GPL-2.0-only
/* Reads BMP files with stb_image, and expands the run lengths that it does not know. */
#include <endian.h>
#include <stb/stb_image.h>
#include <sys/param.h>

#include "../image/image.h"

/* Offsets in the file. */
#define PIXELS_OFFSET_AT	10
#define HEADER_AT		14
#define WIDTH_AT		18
#define HEIGHT_AT		22
#define OLD_BITS_AT		24
#define BITS_AT			28
#define COMPRESSION_AT		30

/* The oldest header is shorter, and has no compression. */
#define OLD_HEADER_SIZE		12
#define USUAL_HEADER_SIZE	40
#define VERSION_4_HEADER_SIZE	108
/* The usual header may be followed by masks for red, green and blue. */
#define MASKS_SIZE		12
#define COMPRESSION_RLE8	1
#define COMPRESSION_RLE4	2
#define PALETTE_SIZE		256

/* What may follow a count of 0. Any other value is the number of literal pixels. */
enum { END_OF_ROW, END_OF_PICTURE, JUMP };

struct run_reader {
	const struct image_file *file;
	bool nibbles;
	uint8_t palette[PALETTE_SIZE][4];
	struct photo *photo;
	uint64_t x, y;		/* from the bottom left */
};

static uint32_t header_field(const struct image_file *file, unsigned int offset)
{
	uint32_t value;

	memcpy(&value, file->head + offset, sizeof(value));
	return le32toh(value);
}

static void set_header_field(struct image_file *file, unsigned int offset, uint32_t value)
{
	value = htole32(value);
	memcpy(file->head + offset, &value, sizeof(value));
}

static uint8_t read_byte(const struct image_file *file)
{
	int byte = getc(file->stream);

	if (byte == EOF)
		image_damaged(file, "it ends early");
	return byte;
}

/* The palette lies between the header and the pixels. Each entry is blue, green, red, nothing. */
static void read_palette(struct run_reader *reader)
{
	uint64_t start = HEADER_AT + (uint64_t)header_field(reader->file, HEADER_AT);
	uint32_t end = header_field(reader->file, PIXELS_OFFSET_AT);

	if (end < start)
		image_damaged(reader->file, "its pixels start in its header");
	for (uint32_t offset = 0; offset < end; offset++) {
		uint64_t entry = (offset - start) / 4, part = (offset - start) % 4;
		uint8_t byte = read_byte(reader->file);

		if (offset < start || entry >= PALETTE_SIZE)
			continue;
		if (part < 3)
			reader->palette[entry][2 - part] = byte;
		reader->palette[entry][3] = OPAQUE;
	}
}

/* Puts the next pixel, which is number @index of its run. Encoders may pad a row. */
static void put_pixel(struct run_reader *reader, uint8_t byte, unsigned int index)
{
	struct photo *photo = reader->photo;

	if (reader->nibbles)
		byte = index % 2 ? byte & 0xf : byte >> 4;
	if (reader->x < photo->width)
		photo_set(photo, reader->x, photo->height - 1 - reader->y, reader->palette[byte]);
	reader->x++;
}

/* They are padded to an even number of bytes. */
static void read_literals(struct run_reader *reader, unsigned int count)
{
	unsigned int bytes_read = 0;
	uint8_t byte = 0;

	for (unsigned int i = 0; i < count; i++) {
		if (!reader->nibbles || i % 2 == 0) {
			byte = read_byte(reader->file);
			bytes_read++;
		}
		put_pixel(reader, byte, i);
	}
	if (bytes_read % 2)
		read_byte(reader->file);
}

static struct photo *read_runs(const struct image_file *file, bool nibbles)
{
	uint32_t width = header_field(file, WIDTH_AT), height = header_field(file, HEIGHT_AT);
	struct run_reader reader = { .file = file, .nibbles = nibbles };

	image_check_size(file, width, height, sizeof(struct photo_pixel));
	reader.photo = photo_new(width, height);
	read_palette(&reader);
	while (reader.y < height) {
		uint8_t count = read_byte(file);
		uint8_t value = read_byte(file);

		if (count) {
			for (unsigned int i = 0; i < count; i++)
				put_pixel(&reader, value, i);
		} else if (value == END_OF_ROW) {
			reader.x = 0;
			reader.y++;
		} else if (value == END_OF_PICTURE) {
			break;
		} else if (value == JUMP) {
			reader.x += read_byte(file);
			reader.y += read_byte(file);
		} else {
			read_literals(&reader, value);
		}
	}
	return reader.photo;
}

/* stb_image reads only when it needs a byte, and would take a missing one as 0. */
static int read_for_stb(void *context, char *bytes, int size)
{
	const struct image_file *file = context;
	int got = fread(bytes, 1, size, file->stream);

	if (!got)
		image_damaged(file, "it ends early");
	return got;
}

static void skip_for_stb(void *context, int size)
{
	const struct image_file *file = context;

	while (size > 0 && getc(file->stream) != EOF)
		size--;
}

static int ended_for_stb(void *context)
{
	const struct image_file *file = context;

	return feof(file->stream);
}

/*
 * stb_image misreads a picture of over 8 bits if its header has 52 or 56 bytes, or if anything
 * lies between the header and the pixels. The fields and colour masks of every header are at the
 * same offsets as in version 4, so the stream gets such a header, straight before the pixels.
 */
static void simplify_header(struct image_file *file)
{
	uint32_t pixels = header_field(file, PIXELS_OFFSET_AT);
	uint32_t given = MAX(header_field(file, HEADER_AT), USUAL_HEADER_SIZE + MASKS_SIZE);
	const size_t end = HEADER_AT + VERSION_4_HEADER_SIZE;

	if (pixels < HEADER_AT + (uint64_t)header_field(file, HEADER_AT))
		image_damaged(file, "its pixels start in its header");
	while (pixels--)
		read_byte(file);
	if (given < VERSION_4_HEADER_SIZE)
		memset(file->head + HEADER_AT + given, 0, VERSION_4_HEADER_SIZE - given);
	set_header_field(file, HEADER_AT, VERSION_4_HEADER_SIZE);
	set_header_field(file, PIXELS_OFFSET_AT, end);
	file->head_size = end;
	image_unread_head(file);
}

static struct photo *read_with_stb(struct image_file *file)
{
	static const stbi_io_callbacks callbacks = { read_for_stb, skip_for_stb, ended_for_stb };
	int width, height, planes;
	const uint8_t *rgba;
	struct photo *photo;

	if (!stbi_info_from_memory(file->head, file->head_size, &width, &height, &planes))
		image_damaged(file, "its BMP header is of no known kind");
	/* A negative height means that the top row comes first. */
	image_check_size(file, (unsigned int)width, llabs(height),
			 STBI_rgb_alpha + sizeof(struct photo_pixel));
	rgba = stbi_load_from_callbacks(&callbacks, file, &width, &height, &planes, STBI_rgb_alpha);
	if (!rgba)
		image_damaged(file, stbi_failure_reason());
	photo = photo_new(width, height);
	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++, rgba += STBI_rgb_alpha)
			photo_set(photo, x, y, rgba);
	return photo;
}

struct photo *image_decode(struct image_file *file)
{
	uint32_t compression = header_field(file, COMPRESSION_AT);

	if (header_field(file, HEADER_AT) == OLD_HEADER_SIZE) {
		/* stb_image gets the length of this kind's palette wrong. */
		if (file->head[OLD_BITS_AT] <= 8)
			die("%s is a BMP in the old format of OS/2. Save it as PNG.", file->path);
	} else if (compression == COMPRESSION_RLE8 || compression == COMPRESSION_RLE4) {
		return read_runs(file, compression == COMPRESSION_RLE4);
	} else if (file->head[BITS_AT] > 8 && header_field(file, HEADER_AT) >= USUAL_HEADER_SIZE &&
		   header_field(file, HEADER_AT) < file->head_size) {
		simplify_header(file);
	}
	return read_with_stb(file);
}
