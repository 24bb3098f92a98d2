/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The bottom layer: strings, files and file formats. In every layer, a function that cannot do
 * its job ends the program with a message. Most runs are short, so strings are not freed.
 */
#ifndef RETROLCD_DATA_H
#define RETROLCD_DATA_H

#include <err.h>
#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../../lib/util.h"

/* Prints the reason and gives false, where the caller decides whether the program goes on. */
#define refuse(...) (warnx(__VA_ARGS__), false)

#define VIDEO_GROUP_ADVICE "Use sudo, or run 'sudo adduser $USER video' and log in again."
#define DEVICE_TREE "/sys/firmware/devicetree/base"

/* util.c */

#define MAX_FILE_SIZE (16 << 20)

/* These two return NULL and set errno if the file cannot be read. */
void *read_bytes(const char *path, size_t *size);
PRINTF(1, 2) char *read_text(const char *path_format, ...);
/* A device-tree property of one cell, or 0. */
uint32_t read_cell(const char *path);
/* Returns false and sets errno on failure. */
bool write_text(const char *path, const char *text);
PRINTF(1, 2) bool exists(const char *path_format, ...);
/* The paths that match a shell pattern, sorted, and then NULL. */
PRINTF(1, 2) char **find_paths(const char *pattern_format, ...);
/* The rest of the line that starts with @key, or NULL. @text may be NULL. */
char *lookup(const char *text, const char *key);
int open_device(const char *path, int flags);
/* Returns false after printing the reason. */
bool parse_option_number(const char *option, const char *text, unsigned int low, unsigned int high,
			 unsigned int *result);
/* Runs @job in a child process, so that a die() or a leak in the job does not reach this one. */
bool succeeds_in_child(bool (*job)(const void *argument), const void *argument);

/* version.c */

extern const char retrolcd_version[];

/* plugin.c */

/* The folder that the command is in, with its final slash. */
const char *installed_folder(void);
bool plugin_exists(const char *plugin);
/* Ends the program if the plugin was left out. The file @path needs it, for the format @what. */
void plugin_require(const char *plugin, const char *path, const char *what);
void *plugin_symbol(const char *plugin, const char *name);
/* Loads plugins/@plugin.c, and gives its @function to call. */
#define PLUGIN(plugin, function) ((typeof(function) *)plugin_symbol(plugin, #function))

/* words.c */

/* Splits @text in place. Returns the number of words, or -1 after printing the reason. */
int words_split(char *text, char **words, int room);

/* utf8.c */

void utf8_init(void);
/* Steps over one character, or over one bad byte, which gives REPLACEMENT_CHARACTER. */
uint32_t utf8_next(const char **text, const char *end);
void utf8_put(uint32_t character, FILE *file);
char *utf8_skip_byte_order_mark(char *text);

#define REPLACEMENT_CHARACTER 0xfffd

/* spelling.c */

struct guess {
	const char *word;
	/* The nearest candidate so far, or NULL if none is near. */
	const char *best;
	unsigned int slips;
};

void guess_consider(struct guess *guess, const char *candidate);

/* replace.c */

/* Replaces or makes the file, whole or not at all. Returns false and sets errno on failure. */
bool replace_file(const char *path, const void *data, size_t size);

/* printable.c */

/* A copy that is safe on a terminal, with '?' for each byte that is not printable ASCII. */
const char *printable(const char *text);

/* overlay.c */

struct overlay {
	const char *name, *path;
	/* Those of its first node that has both, which in ours is the panel; or NULL. */
	const char *compatible, *label;
	const char **parameters;	/* ends with NULL */
	struct overlay *next;
};

/* Returns NULL if the file is missing or damaged. */
struct overlay *overlay_load(const char *path);

#endif
