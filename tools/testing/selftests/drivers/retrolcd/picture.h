/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures of one bit a dot, on their way to a panel and back. */
#ifndef PICTURE_H
#define PICTURE_H

#include "panel.h"

#define MAX_DOTS	(256 * 256)
#define WHITE		0xffffff

struct picture {
	unsigned int width, height;
	uint8_t dots[MAX_DOTS];		/* row by row; 1 is on */
};

void picture_clear(struct picture *picture, const struct panel *panel);
/* Each call gives a new picture. Every run of the program gives the same sequence. */
void picture_random(struct picture *picture, const struct panel *panel);
void picture_invert(struct picture *picture);
unsigned int picture_count(const struct picture *picture);

/* As XRGB8888, with @colour for a dot that is on. */
void picture_to_pixels(const struct picture *picture, uint32_t colour, void *pixels, size_t pitch);
/* With one write() to /dev/fbN. */
int picture_write(const struct panel *panel, const struct picture *picture, uint32_t colour);

/* From a PBM in debugfs: "picture" is what the driver wants, and "ram" what the chips hold. */
int picture_read(const struct panel *panel, const char *file, struct picture *picture);
/* Waits until the picture in that debugfs file is @wanted. On a timeout, prints the difference. */
bool picture_wait(const struct panel *panel, const char *file, const struct picture *wanted);

#endif
