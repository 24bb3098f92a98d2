/* SPDX-License-Identifier: GPL-2.0-only */
/* A shipped overlay applied to a stand-in for the Raspberry Pi's tree, as a list of properties. */
#ifndef OVERLAY_TREE_H
#define OVERLAY_TREE_H

#include "../test.h"

#define TREE_MAX_WORDS 40

/*
 * @key is "node/name", where the node is the last word of its name, or just the
 * name in the panel's node. A word is a string, a number, or "&node".
 */
struct tree_property {
	char key[64];
	unsigned int count;
	char words[TREE_MAX_WORDS][32];
};

struct tree {
	unsigned int count;
	struct tree_property properties[96];
};

/* The overlay as compiled. It is good until the next call. */
const void *overlay_compile(const char *name);
/* Applies the overlay that was compiled last. */
void overlay_apply(struct tree *tree, const char *params);

/*
 * Sorted, between spaces: "key=WORD,WORD" is new or has a new length, "key[N]=WORD" has
 * changed in that place, and "-key" is gone. A long value is its first and last word.
 */
const char *tree_difference(const struct tree *before, const struct tree *after);

#endif
