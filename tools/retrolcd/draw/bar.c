// SPDX-License-Identifier: GPL-2.0-only
/* A bar graph. */
#include <math.h>
#include <sys/param.h>

#include "draw.h"

/* The frame takes one dot, and the gap inside it another. A thin bar does without. */
#define MAX_MARGIN 2

struct canvas *bar_render(double percent, unsigned int width, unsigned int height)
{
	struct canvas *canvas = canvas_new(width, height);
	unsigned int margin = MIN((MIN(width, height) - 1) / 2, MAX_MARGIN);
	unsigned int inner_width = width - 2 * margin, inner_height = height - 2 * margin;
	unsigned int length;

	if (margin)
		canvas_frame(canvas);
	if (width >= height) {
		length = lround(inner_width * percent / 100);
		canvas_fill(canvas, margin, margin, length, inner_height, true);
	} else {
		length = lround(inner_height * percent / 100);
		canvas_fill(canvas, margin, height - margin - length, inner_width, length, true);
	}
	return canvas;
}
