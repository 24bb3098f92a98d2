// SPDX-License-Identifier: GPL-2.0-only
/* The Makefile takes the version from debian/changelog, which is the only file that has it. */
#include "data.h"

const char retrolcd_version[] = VERSION;
