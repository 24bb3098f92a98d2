// SPDX-License-Identifier: GPL-2.0-only
/* Makes a picture grey, turns and scales it, and dithers it to black and white. */
#include <math.h>
#include <sys/param.h>

#include "image.h"

#define WHITE 255

#define GAMMA 2.2
#define FULL_LIGHT UINT16_MAX
/* ITU-R BT.709, in 256ths. */
#define RED_SHARE 54
#define GREEN_SHARE 183
#define BLUE_SHARE 19

static uint16_t light_of_level[WHITE + 1];
static uint8_t level_of_light[FULL_LIGHT + 1];

static void fill_gamma_tables(void)
{
	for (unsigned int level = 0, light = 0; level <= WHITE; level++) {
		unsigned int last = MIN(FULL_LIGHT * pow((level + 0.5) / WHITE, GAMMA), FULL_LIGHT);

		light_of_level[level] = lround(FULL_LIGHT * pow((double)level / WHITE, GAMMA));
		while (light <= last)
			level_of_light[light++] = level;
	}
}

/* The grey that gives as much light as the colour. */
static uint8_t brightness(uint8_t red, uint8_t green, uint8_t blue)
{
	if (red == green && green == blue)
		return red;
	if (!light_of_level[WHITE])
		fill_gamma_tables();
	return level_of_light[(RED_SHARE * light_of_level[red] +
			       GREEN_SHARE * light_of_level[green] +
			       BLUE_SHARE * light_of_level[blue]) >> 8];
}

struct photo *photo_new(unsigned int width, unsigned int height)
{
	struct photo *photo = allocate(1, sizeof(*photo));

	photo->width = width;
	photo->height = height;
	photo->top_left = allocate((size_t)width * height, sizeof(*photo->top_left));
	photo->x_step = 1;
	photo->y_step = width;
	return photo;
}

void photo_set(struct photo *photo, unsigned int x, unsigned int y, const uint8_t rgba[4])
{
	*photo_pixel(photo, x, y) = (struct photo_pixel){
		.brightness = brightness(rgba[0], rgba[1], rgba[2]), .opacity = rgba[3],
	};
}

void photo_orient(struct photo *photo, unsigned int orientation)
{
	enum { TRANSPOSE = 1, MIRROR = 2, FLIP = 4 };
	static const uint8_t moves[] = {
		[2] = MIRROR, [3] = MIRROR | FLIP, [4] = FLIP, [5] = TRANSPOSE,
		[6] = TRANSPOSE | MIRROR, [7] = TRANSPOSE | MIRROR | FLIP, [8] = TRANSPOSE | FLIP,
	};
	unsigned int move = orientation < ARRAY_SIZE(moves) ? moves[orientation] : 0;

	if (move & TRANSPOSE)
		*photo = (struct photo){
			.width = photo->height, .height = photo->width, .top_left = photo->top_left,
			.x_step = photo->y_step, .y_step = photo->x_step,
		};
	if (move & MIRROR) {
		photo->top_left = photo_pixel(photo, photo->width - 1, 0);
		photo->x_step = -photo->x_step;
	}
	if (move & FLIP) {
		photo->top_left = photo_pixel(photo, 0, photo->height - 1);
		photo->y_step = -photo->y_step;
	}
}

/* The mean over the photo's pixels that fall on (x, y) of @canvas. */
static int sample(const struct photo *photo, const struct canvas *canvas, unsigned int x,
		  unsigned int y, bool invert)
{
	size_t left = (uint64_t)x * photo->width / canvas->width;
	size_t top = (uint64_t)y * photo->height / canvas->height;
	size_t right = MAX((uint64_t)(x + 1) * photo->width / canvas->width, left + 1);
	size_t bottom = MAX((uint64_t)(y + 1) * photo->height / canvas->height, top + 1);
	uint64_t sum = 0;

	for (size_t row = top; row < bottom; row++) {
		for (size_t column = left; column < right; column++) {
			const struct photo_pixel *pixel = photo_pixel(photo, column, row);

			sum += (invert ? WHITE - pixel->brightness : pixel->brightness) *
			       pixel->opacity;
		}
	}
	return sum / OPAQUE / (right - left) / (bottom - top);
}

struct canvas *photo_render(const struct photo *photo, unsigned int width, unsigned int height,
			    bool invert, bool dither)
{
	struct canvas *canvas = canvas_new(width, height);
	/* Floyd and Steinberg's error diffusion, in sixteenths, with a margin all round. */
	unsigned int pitch = width + 2;
	int *errors = allocate(pitch * (height + 1), sizeof(*errors));

	for (unsigned int y = 0; y < height; y++) {
		int *carried = errors + y * pitch + 1;

		for (unsigned int x = 0; x < width; x++, carried++) {
			int grey = sample(photo, canvas, x, y, invert);
			int wanted = grey + *carried / 16;
			/* Pure black and white take no error, which keeps line art clean. */
			bool pure = !grey || grey == WHITE;
			bool on = (pure || !dither ? grey : wanted) > WHITE / 2;
			int error = pure ? 0 : wanted - on * WHITE;

			*canvas_dot(canvas, x, y) = on;
			carried[1] += 7 * error;
			carried[pitch - 1] += 3 * error;
			carried[pitch] += 5 * error;
			carried[pitch + 1] += error;
		}
	}
	return canvas;
}
