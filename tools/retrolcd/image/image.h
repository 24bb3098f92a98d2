/* SPDX-License-Identifier: GPL-2.0-only */
/* Picture files, and the grey photos that are made of them. */
#ifndef IMAGE_H
#define IMAGE_H

#include "../draw/draw.h"

/* What a photo and its decoder may take together. */
#define IMAGE_MAX_MEMORY (128 << 20)
#define OPAQUE 255

struct photo_pixel {
	uint8_t brightness, opacity;
};

/* The steps lead to the next pixel on the right and below, so turning a photo copies nothing. */
struct photo {
	unsigned int width, height;
	struct photo_pixel *top_left;
	ptrdiff_t x_step, y_step;
};

static inline struct photo_pixel *photo_pixel(const struct photo *photo, ptrdiff_t x, ptrdiff_t y)
{
	return photo->top_left + x * photo->x_step + y * photo->y_step;
}

/* photo.c */

/* A transparent photo. */
struct photo *photo_new(unsigned int width, unsigned int height);
/* @rgba is red, green, blue and opacity, in sRGB. */
void photo_set(struct photo *photo, unsigned int x, unsigned int y, const uint8_t rgba[4]);
/* Stands the photo upright, by the value of EXIF's orientation tag. */
void photo_orient(struct photo *photo, unsigned int orientation);
/* Scales and dithers all of the photo. Transparent parts stay black. */
struct canvas *photo_render(const struct photo *photo, unsigned int width, unsigned int height,
			    bool invert, bool dither);

/* file.c */

struct image_file {
	const char *path;
	FILE *stream;
	/* A copy of the first bytes, which the stream still holds. */
	uint8_t head[256];
	size_t head_size;
	/* A decoder may shrink the picture for as long as both sides have this many pixels. */
	unsigned int enough_pixels;
};

/* A @path of "-" is the standard input. */
struct photo *image_load(const char *path, unsigned int enough_pixels);

/* For the decoders. */
/* Puts the copy of the first bytes back in front of what the stream has left. */
void image_unread_head(const struct image_file *file);
_Noreturn void image_damaged(const struct image_file *file, const char *reason);
_Noreturn void image_too_large(const struct image_file *file, uint64_t width, uint64_t height);
/* Refuses a picture that is empty or too large, if decoding takes @pixel_bytes for each pixel. */
void image_check_size(const struct image_file *file, uint64_t width, uint64_t height,
		      unsigned int pixel_bytes);
/* As exif_orientation(), but only warns if that plugin was left out. */
unsigned int image_orientation(const struct image_file *file, const uint8_t *tiff, size_t size);

/* qr.c */

/* If @photo is a QR code that would scale unevenly, returns an even one of @dots by @dots. */
const struct photo *qr_redraw(const struct photo *photo, unsigned int dots);

/* In ../plugins. Call these through PLUGIN(). */

/* The plugin of each format has this function. */
struct photo *image_decode(struct image_file *file);
/* In "png". A @path of "-" is the standard output. */
void image_save_png(const char *path, const struct canvas *canvas, unsigned int scale);
/* In "exif". @tiff is EXIF data from its TIFF header on. Returns 0 if it has no orientation. */
unsigned int exif_orientation(const uint8_t *tiff, size_t size);

#define EXIF_HEADER "Exif\0"

#endif
