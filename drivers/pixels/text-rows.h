/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The layout in which each line keeps its row, and moves sideways by itself if it is too long.
 * Plain C on buffers, which also builds on the host.
 *
 * @chars and @count come from retrolcd_text_decode(). @offsets has an entry for each row: the
 * index, in that row's line, of the character at the left edge.
 */
#ifndef RETROLCD_TEXT_ROWS_H
#define RETROLCD_TEXT_ROWS_H

#include "text-layout.h"

bool retrolcd_rows_scroll(const struct retrolcd_grid *grid, const u32 *chars, unsigned int count);
void retrolcd_rows_step(const struct retrolcd_grid *grid, const u32 *chars, unsigned int count,
			unsigned int *offsets);
bool retrolcd_rows_replace(const struct retrolcd_grid *grid, const u32 *old_chars,
			   unsigned int old_count, const u32 *chars, unsigned int count,
			   unsigned int *offsets);
void retrolcd_rows_place(const struct retrolcd_grid *grid, const u32 *chars, unsigned int count,
			 const unsigned int *offsets, u32 *cells);

#endif
