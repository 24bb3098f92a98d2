// SPDX-License-Identifier: GPL-2.0-only
#include "hd61202.h"

void hd61202_wiring_init(struct hd61202 *hd)
{
}
