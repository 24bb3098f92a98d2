/* SPDX-License-Identifier: GPL-2.0-only */
/* The chips' ROM shapes are not known, so the demo draws their text in this 5x7 font. */
#ifndef STANDIN_FONT_H
#define STANDIN_FONT_H

#include "../port.h"

/* Column 0 is the leftmost and bit 0 is on top. Any code outside printable ASCII is a box. */
u8 sim_standin_column(u8 ascii, unsigned int column);

#endif
