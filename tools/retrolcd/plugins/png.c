// SPDX-License-Identifier: GPL-2.0-only
/* Reads and writes PNG files. */
#include <png.h>
#include <unistd.h>

#include "../image/image.h"

static void fail(png_structp png, const char *reason)
{
	image_damaged(png_get_error_ptr(png), reason);
}

static void ignore_warning(png_structp png, const char *reason)
{
}

/* Text and colour profiles are skipped, since they can unpack to any size. */
static void read_header(png_structp png, png_infop info)
{
	static const png_byte wanted[] = "gAMA\0sRGB\0eXIf";

	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, wanted,
				    sizeof(wanted) / sizeof("name"));
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	png_read_info(png, info);
}

static void ask_for_rgba(png_structp png, png_infop info)
{
	png_set_alpha_mode(png, PNG_ALPHA_PNG, PNG_DEFAULT_sRGB);
	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, OPAQUE, PNG_FILLER_AFTER);
	png_read_update_info(png, info);
}

/* Reads the pixels of a grid that starts at (@left, @top). */
static void read_grid(png_structp png, struct photo *photo, unsigned int left, unsigned int top,
		      unsigned int x_step, unsigned int y_step)
{
	uint8_t (*row)[4] = allocate(photo->width, sizeof(*row));

	for (unsigned int y = top; y < photo->height && left < photo->width; y += y_step) {
		png_read_row(png, *row, NULL);
		for (unsigned int x = left, i = 0; x < photo->width; x += x_step, i++)
			photo_set(photo, x, y, row[i]);
	}
	free(row);
}

/* libpng's simplified reader is no use: it garbles interlaced files of 16 bits. */
struct photo *image_decode(struct image_file *file)
{
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, file, fail, ignore_warning);
	png_infop info = png_create_info_struct(png);
	png_uint_32 width, height, exif_size;
	struct photo *photo;
	png_bytep exif;

	if (!info)
		die("out of memory");
	png_init_io(png, file->stream);
	read_header(png, info);
	width = png_get_image_width(png, info);
	height = png_get_image_height(png, info);
	image_check_size(file, width, height, sizeof(struct photo_pixel));
	photo = photo_new(width, height);

	ask_for_rgba(png, info);
	if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE) {
		read_grid(png, photo, 0, 0, 1, 1);
	} else {
		for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
			read_grid(png, photo, PNG_PASS_START_COL(pass), PNG_PASS_START_ROW(pass),
				  PNG_PASS_COL_OFFSET(pass), PNG_PASS_ROW_OFFSET(pass));
	}
	if (png_get_eXIf_1(png, info, &exif_size, &exif))
		photo_orient(photo, image_orientation(file, exif, exif_size));
	return photo;
}

void image_save_png(const char *path, const struct canvas *canvas, unsigned int scale)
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
