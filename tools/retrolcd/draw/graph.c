// SPDX-License-Identifier: GPL-2.0-only
/* A chart of columns. */
#include <math.h>
#include <sys/param.h>

#include "draw.h"

/* Columns that are at least this wide have a gap between them. */
#define WIDTH_FOR_GAPS 3

struct canvas *graph_render(const double *percents, size_t count, unsigned int width,
			    unsigned int height)
{
	struct canvas *canvas = canvas_new(width, height);

	if (count > width) {
		percents += count - width;
		count = width;
	}
	for (size_t i = 0; i < count; i++) {
		unsigned int left = i * width / count, right = (i + 1) * width / count;
		bool gap = width / count >= WIDTH_FOR_GAPS && i + 1 < count;
		/* Any value above zero shows. */
		int length = MAX(lround(height * percents[i] / 100), percents[i] > 0);

		canvas_fill(canvas, left, height - length, right - left - gap, length, true);
	}
	return canvas;
}
