/* SPDX-License-Identifier: GPL-2.0-only */
/* A Raspberry Pi's config.txt, as its firmware reads it. */
#ifndef CONFIG_TXT_H
#define CONFIG_TXT_H

#include "data.h"

/* The firmware ignores the rest of a line. */
#define CONFIG_LINE_LIMIT 98

/* config-filter.c */

enum filter_kind {
	FILTER_NONE, FILTER_MODEL, FILTER_SERIAL, FILTER_EDID, FILTER_GPIO, FILTER_TRYBOOT,
	FILTER_OTHER, FILTER_KINDS
};

/* The filters in force, such as "[pi4]": one of each kind at most. */
struct filters {
	const char *of_kind[FILTER_KINDS];
};

enum verdict { APPLIES, MAY_APPLY, DOES_NOT_APPLY };

struct condition {
	enum verdict verdict;
	const char *filter;	/* the reason, if the verdict is not APPLIES */
};

/* @line starts with '['. */
void filters_add(struct filters *filters, const char *line);
struct condition filters_judge(const struct filters *filters);

/* config-txt.c */

struct config_line {
	const char *path;	/* the same pointer for all lines of a file */
	unsigned int number;	/* from 1 */
	const char *where;	/* "line 3 of /boot/config.txt" */
	const char *text;	/* without the spaces around it, and without @lost */
	const char *lost;	/* what is past the limit, or empty */
	size_t length;
	struct condition condition;
	const char *fault;	/* why the file that this line includes cannot be read, or NULL */
	struct config_line *next;
};

struct config {
	const char *folder, *path;
	const char *overlays;	/* what comes before NAME.dtbo */
	const char *fault;	/* why it cannot be read, or NULL */
	struct config_line *lines;	/* with those of included files in place */
};

/* Returns NULL if @folder has no config.txt. */
struct config *config_read(const char *folder);

#endif
