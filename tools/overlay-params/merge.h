/* SPDX-License-Identifier: GPL-2.0-only */
/* For a program that wants to know what a line of config.txt would put in the device tree. */
#ifndef OVERLAY_MERGE_H
#define OVERLAY_MERGE_H

/* The phandle that stands for any node of the base tree. */
#define OVERLAY_BASE_PHANDLE 0xffffffffu

/*
 * Returns the compiled overlay at @path with @params ("NAME=VALUE,NAME") applied. Each fragment
 * is then enabled and targets the base tree. On failure this returns NULL, and sets @error to a
 * text that is valid until the next call.
 */
const void *overlay_merge(const char *path, const char *params, const char **error);

#endif
