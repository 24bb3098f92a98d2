/* SPDX-License-Identifier: GPL-2.0-only */
/* A "line" is an overlay's name and parameters, as they follow "dtoverlay=" in config.txt. */
#ifndef RETROLCD_LINE_H
#define RETROLCD_LINE_H

#include "data.h"

/* Without "dtoverlay=", and without spaces around the names and values. */
const char *line_tidy(const char *typed);
/* Whether the firmware would read all of the text as one overlay's name and parameters. */
bool is_plain_line(const char *line);
const char *line_overlay(const char *line);
/* Each NAME or NAME=VALUE, and then NULL. */
char **line_parameters(const char *line);
const char *parameter_name(const char *parameter);
/* The last value of a parameter, "" if it is given with no value, or NULL. */
const char *line_value(const char *line, const char *name);
const char *line_without(const char *line, const char *name);
/* Puts one parameter at the end, in place of any of the same name. */
PRINTF(2, 3) const char *line_with(const char *line, const char *parameter_format, ...);
const char *line_chip(const char *line);
/* The value of "panel", which is 1 by default. */
unsigned int line_panel_number(const char *line);
/* The name of the panel under /dev. */
const char *line_label(const char *line);

#endif
