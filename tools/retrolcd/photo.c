// SPDX-License-Identifier: GPL-2.0-only
/* Scales a grey picture, and dithers it to black and white. */
#include <sys/param.h>

#include "retrolcd.h"

#define WHITE 255

/* The mean over the photo's pixels that fall on (x, y) of a picture of @width by @height. */
static int sample(const struct photo *photo, unsigned int x, unsigned int y, unsigned int width,
		  unsigned int height, bool invert)
{
	size_t left = (uint64_t)x * photo->width / width;
	size_t top = (uint64_t)y * photo->height / height;
	size_t right = MAX((uint64_t)(x + 1) * photo->width / width, left + 1);
	size_t bottom = MAX((uint64_t)(y + 1) * photo->height / height, top + 1);
	uint64_t sum = 0;

	for (size_t row = top; row < bottom; row++) {
		const uint8_t *pixel = photo->pixels + 2 * (row * photo->width + left);

		for (size_t column = left; column < right; column++, pixel += 2)
			sum += (invert ? WHITE - pixel[0] : pixel[0]) * pixel[1];
	}
	return sum / WHITE / (right - left) / (bottom - top);
}

void photo_draw(const struct photo *photo, struct canvas *canvas, bool invert, bool dither)
{
	uint64_t width = canvas->width, height = canvas->height;
	unsigned int left, top, pitch;
	int *errors;

	if (photo->width * height > photo->height * width)
		height = MAX((photo->height * width + photo->width / 2) / photo->width, 1);
	else
		width = MAX((photo->width * height + photo->height / 2) / photo->height, 1);
	left = (canvas->width - width) / 2;
	top = (canvas->height - height) / 2;

	/* Floyd and Steinberg's error diffusion, in sixteenths, with a margin all round. */
	pitch = width + 2;
	errors = allocate(pitch * (height + 1), sizeof(*errors));
	for (unsigned int y = 0; y < height; y++) {
		int *carried = errors + y * pitch + 1;

		for (unsigned int x = 0; x < width; x++, carried++) {
			int grey = sample(photo, x, y, width, height, invert);
			int wanted = grey + *carried / 16;
			/* Pure black and white take no error, which keeps line art clean. */
			bool pure = !grey || grey == WHITE;
			bool on = (pure || !dither ? grey : wanted) > WHITE / 2;
			int error = pure ? 0 : wanted - on * WHITE;

			*canvas_dot(canvas, left + x, top + y) = on;
			carried[1] += 7 * error;
			carried[pitch - 1] += 3 * error;
			carried[pitch] += 5 * error;
			carried[pitch + 1] += error;
		}
	}
}
