/* SPDX-License-Identifier: GPL-2.0-only */
/* For the cases that run the retrolcd command and other programs as a user would. */
#ifndef TOOL_H
#define TOOL_H

#include <stdio.h>

#include "../lib/lcdtest.h"

#define TOOL_VIDEO_GID 44
#define TOOL_INPUT_GID 101
#define TOOL_USERS_GID 100

/* Runs a shell command, expects its exit status, and returns both of its outputs. */
TEST_PRINTF(2, 3) const char *tool_run(int status, const char *format, ...);
/*
 * From here on, tool_run() runs as an ordinary user in only this group. Group 0 means root again.
 */
void tool_set_group(gid_t group);
/* Moves into an empty folder, and gives the case its own mounts and an empty /run. */
void tool_isolate(void);
/* Lets programs find the libraries that only their packages' scripts would link. */
void tool_link_libraries(void);
void tool_save(const char *path, const char *text);
struct panel *tool_start(const char *preset, const char *params);
/* Removes a panel whose wiring or overlay is wrong on purpose, and forgives its breaches. */
void tool_remove_faulty(struct panel *panel);

#define CHECK_HAS(text, part) tool_check_has(__FILE__, __LINE__, text, part, true)
#define CHECK_LACKS(text, part) tool_check_has(__FILE__, __LINE__, text, part, false)
void tool_check_has(const char *file, int line, const char *text, const char *part, bool wanted);

/* Draws UTF-8 @text, with newlines between rows, in the installed font of that @size. */
void tool_render(struct panel *panel, struct picture *picture, const char *size, const char *text);
void tool_expect_text(struct panel *panel, const char *size, const char *text);
/* @art has a '#' for each dot that is on, and newlines between rows. */
void tool_draw_art(struct picture *picture, unsigned int x, unsigned int y, const char *art);
unsigned int tool_count_dots(struct picture *picture, unsigned int x, unsigned int y,
			     unsigned int width, unsigned int height);
/* Each dot becomes @scale by @scale pixels. */
void tool_save_png(const char *path, struct picture *picture, unsigned int scale);
/* Removes @panel, which is fb0, and gives that number back to the stand-in. */
void tool_make_hdmi_first(struct panel *panel);
/* Empties a console, hides its cursor and returns it. */
int tool_clear_tty(unsigned int tty);

/* A program on a terminal of its own. */
struct tool_job {
	pid_t pid;
	int terminal;
	char output[16384];
	size_t length, seen;
};

void tool_job_start(struct tool_job *job, const char *command);
/* Waits for @text, after whatever the last call found. */
void tool_job_expect(struct tool_job *job, const char *text);
void tool_job_type(struct tool_job *job, const char *text);
/* Returns the exit status, or 128 plus a signal's number. */
int tool_job_wait(struct tool_job *job);

/* Starts Debian's udev daemon for the rest of the case. Call tool_isolate() first. */
void tool_udev_start(void);
void tool_udev_settle(void);
/* The commands that follow ".. recipe NAME" in Documentation/recipes.rst. */
const char *tool_recipe(const char *name);

#endif
