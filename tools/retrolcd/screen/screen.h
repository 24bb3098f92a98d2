/* SPDX-License-Identifier: GPL-2.0-only */
/* What "retrolcd show" and "retrolcd draw" share: fields, and the screen that they make up. */
#ifndef RETROLCD_SCREEN_H
#define RETROLCD_SCREEN_H

#include <getopt.h>

#include "../system/system.h"

/* The options of one "retrolcd show", or of one line of "retrolcd draw". */
struct field {
	const char *picture, *text, *graph, *font, *fallback_font;
	bool bar, placed, sized, aligned, keep, scroll, invert, no_dither, no_wake, clear;
	double bar_percent;
	struct box box;		/* from --at and --size, or else up to the panel's edges */
	enum align align;
	unsigned int scale;	/* 0 without --scale */
	/* In a line of "draw", "-" is not the standard input, and no mistake ends the program. */
	bool is_line;
};

/* The functions here that return a bool give false after printing the reason. */

/* options.c */

extern const struct option field_options[];

bool field_set_option(struct field *field, int option, const char *value);
/* Whether the options make sense together. */
bool field_check(const struct field *field);
/* The values of --graph, which the caller frees; or NULL after printing the reason. */
double *field_parse_graph(const char *values, size_t *count);

/* field.c */

bool field_draw(struct field *field, const struct panel *panel, struct page *page);
/* "field" or "panel", for messages. */
const char *field_name(const struct field *field);
/* Puts @thing on the page, that far into the field, and frees it. */
void field_place(const struct field *field, struct page *page, struct canvas *thing,
		 unsigned int left, unsigned int top, bool invert);

/* field-picture.c */

bool field_draw_picture(const struct field *field, struct page *page);

/* field-text.c */

bool field_draw_text(const struct field *field, const struct panel *panel, struct page *page);
/* The text for a panel of segments, which the caller frees; or NULL after printing the reason. */
char *field_message(const struct field *field, const struct panel *panel);

/* screen.c */

struct screen;

/* With @must_be_free, a DRM program that has the panel is an error, and otherwise a warning. */
struct screen *screen_open(const struct panel *panel, bool must_be_free);
/* These two change only the next page. */
void screen_clear(struct screen *screen, bool wake);
bool screen_add(struct screen *screen, struct field *field);
/* Shows the next page, in one step. */
bool screen_show(struct screen *screen);
bool screen_is_moving(const struct screen *screen);
/* Scrolls, and follows the panel through a rebind, until @fd has input. With -1, for ever. */
void screen_run(struct screen *screen, int fd);

#endif
