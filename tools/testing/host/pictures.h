/* SPDX-License-Identifier: GPL-2.0-only */
/* Random sequences of pictures, in the planner's format. */
#ifndef PICTURES_H
#define PICTURES_H

#include "shim/kernel.h"

#include "../../../drivers/pixels/plan.h"

#define PICTURE_BYTES (RETROLCD_MAX_PAGES * RETROLCD_MAX_COLUMNS)

bool pictures_dot(const struct retrolcd_layout *layout, const u8 *picture, unsigned int x,
		  unsigned int y);
void pictures_randomise(const struct retrolcd_layout *layout, u8 *picture);
/* Up if @rows is positive. The freed rows are filled at random. */
void pictures_scroll(const struct retrolcd_layout *layout, u8 *picture, int rows);
/*
 * Makes a random change: a new frame, a clear, a scroll, a box, specks, a strip copied to the
 * next strip, or nothing.
 */
void pictures_change(const struct retrolcd_layout *layout, u8 *picture);

#endif
