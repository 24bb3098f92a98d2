/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Turns a Raspberry Pi overlay and its parameters into a plain overlay.
 *
 * Parameters move, copy and delete properties, which would leave the fixup
 * tables pointing at nothing. So each reference is first replaced by a tag
 * that travels with its cell, and at the end the tables are rebuilt from the tags.
 */
#ifndef OVERLAY_H
#define OVERLAY_H

#include <stdbool.h>
#include <stdint.h>

#include <libfdt.h>

#include "../lib/util.h"

#define OVERLAY_SIZE		(256 * 1024)
#define OVERLAY_MAX_LABELS	64
#define OVERLAY_MAX_TEXT	256

/* No text holds the byte 0xfe, and no pin, rate or size is this large. */
#define TAG_MASK		0xffff0000u
#define TAG_LOCAL		0xfe1a0000u	/* plus a phandle */
#define TAG_EXTERNAL		0xfe1b0000u	/* plus an index of labels[] */

struct tagged_overlay {
	void *fdt;
	char *labels[OVERLAY_MAX_LABELS];
	unsigned int label_count;
};

/* Ends the program, or the overlay_merge() that is under way. */
PRINTF(1, 2) _Noreturn void overlay_fail(const char *format, ...);
/* Passes on the result of a libfdt call, or fails with its error. */
int must(int result, const char *what);
/* Reads a compiled overlay into OVERLAY_SIZE bytes. */
void overlay_read(void *fdt, const char *path);

void refs_tag(struct tagged_overlay *overlay);
void refs_retarget(struct tagged_overlay *overlay, char *old_and_new);
void refs_rebuild(struct tagged_overlay *overlay);

/* @list is as in config.txt, "NAME=VALUE,NAME". This function modifies @list. */
void params_apply(void *fdt, char *list);

void fragments_switch(void *fdt, const char *switches, bool value);
void fragments_flatten(void *fdt);
void fragments_add_suffix(void *fdt, const char *suffix);

#endif
