// SPDX-License-Identifier: GPL-2.0-only
/* Reads JPEG files. */
#include <stdio.h>
#include <sys/param.h>

#include <jpeglib.h>
#include <jerror.h>

#include "../image/image.h"

#define EXIF_MARKER (JPEG_APP0 + 1)
#define MAX_MARKER_SIZE 0xffff
#define MAX_SHRINK 8
/* Enough for the buffers of a file that is not progressive. */
#define MIN_MEMORY (8 << 20)
/* Encoders write about ten. Each is a pass over the whole picture, and may take only 10 bytes. */
#define MAX_SCANS 64

struct reader {
	struct jpeg_decompress_struct jpeg;
	const struct image_file *file;
	bool has_exif;
	unsigned int orientation;
};

static void fail(j_common_ptr common)
{
	const struct reader *reader = common->client_data;
	char reason[JMSG_LENGTH_MAX];

	if (common->err->msg_code == JERR_NO_BACKING_STORE)
		image_too_large(reader->file, reader->jpeg.image_width, reader->jpeg.image_height);
	common->err->format_message(common, reason);
	image_damaged(reader->file, reason);
}

/* libjpeg only warns when pixels are lost. Its other warnings are about harmless habits. */
static void fail_if_pixels_are_lost(j_common_ptr common, int level)
{
	switch (common->err->msg_code) {
	case JWRN_JPEG_EOF:
	case JWRN_HIT_MARKER:
	case JWRN_HUFF_BAD_CODE:
	case JWRN_MUST_RESYNC:
		fail(common);
	}
}

static void limit_scans(j_common_ptr common)
{
	const struct reader *reader = common->client_data;

	if (reader->jpeg.input_scan_number > MAX_SCANS)
		image_damaged(reader->file, "it has too many scans");
}

static uint8_t read_byte(j_decompress_ptr jpeg)
{
	if (!jpeg->src->bytes_in_buffer)
		jpeg->src->fill_input_buffer(jpeg);
	jpeg->src->bytes_in_buffer--;
	return *jpeg->src->next_input_byte++;
}

/* jpeg_save_markers() would keep them all, and a file may have any number. */
static boolean read_exif_marker(j_decompress_ptr jpeg)
{
	static uint8_t bytes[MAX_MARKER_SIZE];
	struct reader *reader = jpeg->client_data;
	size_t length = read_byte(jpeg) << 8, size = 0;

	length |= read_byte(jpeg);
	while (size + sizeof(uint16_t) < length)
		bytes[size++] = read_byte(jpeg);
	if (!reader->has_exif && size > sizeof(EXIF_HEADER) &&
	    !memcmp(bytes, EXIF_HEADER, sizeof(EXIF_HEADER))) {
		reader->has_exif = true;
		reader->orientation = image_orientation(reader->file, bytes + sizeof(EXIF_HEADER),
							size - sizeof(EXIF_HEADER));
	}
	return TRUE;
}

/* Shrinking while decoding saves most of the time and memory that a camera's photo takes. */
static void choose_output(j_decompress_ptr jpeg, unsigned int enough_pixels)
{
	unsigned int shorter_side = MIN(jpeg->image_width, jpeg->image_height);
	long photo_size;

	if (jpeg->out_color_space != JCS_CMYK)
		jpeg->out_color_space = JCS_EXT_RGBA;
	jpeg->scale_num = 1;
	jpeg->scale_denom = MAX_SHRINK;
	while (jpeg->scale_denom > 1 && shorter_side / jpeg->scale_denom < enough_pixels)
		jpeg->scale_denom /= 2;
	jpeg_calc_output_dimensions(jpeg);
	photo_size = jpeg->output_width * jpeg->output_height * sizeof(struct photo_pixel);
	jpeg->mem->max_memory_to_use = MAX(IMAGE_MAX_MEMORY - photo_size, MIN_MEMORY);
}

/* Adobe's programs, and all that follow them, store each ink inverted. */
static void cmyk_to_rgba(uint8_t pixel[4], bool inverted)
{
	uint8_t flip = inverted ? 0 : UINT8_MAX;

	for (int i = 0; i < 3; i++)
		pixel[i] = (pixel[i] ^ flip) * (pixel[3] ^ flip) / UINT8_MAX;
	pixel[3] = OPAQUE;
}

static struct photo *read_pixels(j_decompress_ptr jpeg)
{
	struct photo *photo = photo_new(jpeg->output_width, jpeg->output_height);
	uint8_t (*row)[4] = allocate(photo->width, sizeof(*row));
	JSAMPROW samples = *row;

	for (unsigned int y = 0; y < photo->height; y++) {
		jpeg_read_scanlines(jpeg, &samples, 1);
		for (unsigned int x = 0; x < photo->width; x++) {
			if (jpeg->out_color_space == JCS_CMYK)
				cmyk_to_rgba(row[x], jpeg->saw_Adobe_marker);
			photo_set(photo, x, y, row[x]);
		}
	}
	return photo;
}

struct photo *image_decode(struct image_file *file)
{
	struct jpeg_progress_mgr progress = { .progress_monitor = limit_scans };
	struct reader reader = { .jpeg.client_data = &reader, .file = file };
	j_decompress_ptr jpeg = &reader.jpeg;
	struct jpeg_error_mgr errors;
	struct photo *photo;

	jpeg->err = jpeg_std_error(&errors);
	errors.error_exit = fail;
	errors.emit_message = fail_if_pixels_are_lost;
	jpeg_create_decompress(jpeg);
	jpeg->progress = &progress;
	jpeg_stdio_src(jpeg, file->stream);
	jpeg_set_marker_processor(jpeg, EXIF_MARKER, read_exif_marker);

	jpeg_read_header(jpeg, TRUE);
	image_check_size(file, jpeg->image_width, jpeg->image_height, sizeof(struct photo_pixel));
	choose_output(jpeg, file->enough_pixels);
	jpeg_start_decompress(jpeg);
	photo = read_pixels(jpeg);
	photo_orient(photo, reader.orientation);
	return photo;
}
