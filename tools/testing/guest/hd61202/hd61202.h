/* SPDX-License-Identifier: GPL-2.0-only */
/* What the cases of the core and of the HD61202 share. */
#ifndef GUEST_HD61202_H
#define GUEST_HD61202_H

#include <drm/drm.h>
#include <drm/drm_fourcc.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "../lib/lcdtest.h"

#define MS		1000000LL
#define WHITE		0xffffffU
#define BOTH_CHIPS	3

/* The arguments are members of struct panel_spec. */
#define START(name, ...) panel_start(&(struct panel_spec){ .preset = name, __VA_ARGS__ })
#define PLUG(name, ...) panel_plug(&(struct panel_spec){ .preset = name, __VA_ARGS__ })

static inline struct panel *start_sized(unsigned int width, unsigned int height,
					unsigned int rotation)
{
	bool one_chip = width <= 64;

	return START("hd61202-fast",
		     .params = test_format("width=%u,height=%u,rotate=%u,one_chip=%d",
					   width, height, rotation, one_chip),
		     .options = test_format("width=%u height=%u chips=%d",
					    width, height, 2 - one_chip));
}

static inline void invert_rect(struct picture *picture, unsigned int left, unsigned int top,
			       unsigned int width, unsigned int height)
{
	for (unsigned int y = top; y < top + height; y++)
		for (unsigned int x = left; x < left + width; x++)
			*picture_dot(picture, x, y) ^= 1;
}

/* Moves the picture up, or down if @rows is negative, and fills the freed rows with noise. */
static inline void scroll_picture(struct picture *picture, int rows)
{
	struct picture old = *picture;

	for (unsigned int y = 0; y < old.height; y++)
		for (unsigned int x = 0; x < old.width; x++)
			*picture_dot(picture, x, y) = y + rows < old.height ?
				*picture_dot(&old, x, y + rows) : test_random(2);
}

/* Returns as soon as the chips have taken @count more bytes. */
static inline void wait_for_bytes(struct panel *panel, unsigned int count, unsigned int step_us)
{
	long long wanted = model_state(panel, "bytes") + count;
	uint64_t deadline = now_ns() + 2000 * MS;

	while (model_state(panel, "bytes") < wanted) {
		CHECK_MSG(now_ns() < deadline, "the bus stays quiet");
		usleep(step_us);
	}
}

#endif
