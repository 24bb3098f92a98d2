/* SPDX-License-Identifier: GPL-2.0-only */
/* A shipped overlay applied to a stand-in for the Raspberry Pi's tree, as a list of properties. */
#ifndef OVERLAY_TREE_H
#define OVERLAY_TREE_H

#include "../test.h"

#define BLOB_SIZE	0x10000
#define TREE_MAX_WORDS	40

/*
 * @key is "node/name", where "node" is the last word of the node's name. For the panel's own
 * node, @key is just "name". Each word of the value is a string, a number, or "&node".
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

/* Returns the compiled overlay, which is valid until the next call. */
const void *overlay_compile(const char *name);
/* Puts the stand-in in a flattened tree of BLOB_SIZE bytes. */
void overlay_start_tree(void *fdt);
/* These two apply the overlay that was compiled last. */
void overlay_add_to_tree(void *fdt, const char *params);
void overlay_apply(struct tree *tree, const char *params);

/*
 * Lists the differences, sorted and separated by spaces. "key=WORD,WORD" is a property that is
 * new or has a new length, "key[N]=WORD" has changed at that index, and "-key" is gone. A long
 * value is shortened to its first and last word.
 */
const char *tree_difference(const struct tree *before, const struct tree *after);

#endif
