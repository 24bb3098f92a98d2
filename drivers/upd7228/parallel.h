/* SPDX-License-Identifier: GPL-2.0-only */
/* The uPD7228's 4-bit bus. It is one more link under the NEC handshake. */
#ifndef UPD7228_PARALLEL_H
#define UPD7228_PARALLEL_H

#include "../bus/nec.h"

/* As retrolcd_nec_get_gpio(), with data-gpios and strobe-gpios. */
struct retrolcd_nec *upd7228_parallel_get(struct device *dev, struct retrolcd_pins *pins,
					  const struct retrolcd_nec_timing *timing);

#endif
