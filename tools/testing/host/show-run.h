/* SPDX-License-Identifier: GPL-2.0-only */
/* Runs "retrolcd show" on the panel of show/paper.c. */
#ifndef SHOW_RUN_H
#define SHOW_RUN_H

#include "../test.h"

/*
 * Runs a shell script in a scratch folder, and expects this exit status. Returns the script's
 * output and errors, in a string like test_format()'s. In the script, "show WxH OPTION..." and
 * "draw WxH" run those commands.
 */
TEST_PRINTF(2, 3) const char *show_run(int status, const char *format, ...);
/* Writes a file in the scratch folder. */
void show_save(const char *name, const void *data, size_t size);

/* A script and all that it must print; or, if it must fail, its status and part of its output. */
struct show_case {
	const char *name, *script, *output;
	int status;
};

void show_check(const struct show_case *row);

#endif
