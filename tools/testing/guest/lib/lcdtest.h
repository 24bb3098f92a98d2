/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What every test in the guest includes. After each case the runner removes the
 * case's panels. The case fails if a model recorded a breach of its datasheet,
 * or if the kernel logged a warning or an oops.
 */
#ifndef LCDTEST_H
#define LCDTEST_H

#include "../../../sim/rig/rig.h"
#include "../../test.h"

void lcdtest_init(void);
/* Runs one case in a child process, checks for breaches and splats, and cleans up. */
enum test_result lcdtest_run(void (*run)(const void *row), const void *row,
			     unsigned int timeout_s);

#endif
