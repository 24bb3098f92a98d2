/* SPDX-License-Identifier: GPL-2.0-only */
/* The guest's half of "make demo". Its input and output are the serial port. */
#ifndef DEMO_GUEST_H
#define DEMO_GUEST_H

#include "../../sim/pi/pi.h"
#include "../../sim/rig/internal.h"
#include "../../sim/rig/module.h"
#include "../link.h"

/* report.c: what the host is told. */

void report(enum packet_type type, const void *payload, size_t size);
/* Returns whether any dot is on. */
bool report_glass(struct panel *panel);
void report_captions(const char *text);
void report_trace(struct panel *panel);

/* looks.c: what the live device tree and sysfs say about the look of the panel. */

/* Sends the host the segment map of a panel that has one, and that the driver has accepted. */
void report_map(struct panel *panel);
/* False for a panel that has no backlight. */
bool backlight_is_off(const struct panel *panel);

/* input.c: the keys that the user types at the glass. */

struct input {
	struct panel *panel;
	bool has_shell, has_keypad, has_message, to_message;
	char message[256];
	const char *problem;		/* why the last key could not be typed */
};

bool panel_has_segments(const struct panel *panel);
void input_open(struct input *input, struct panel *panel, bool with_shell);
void input_type(struct input *input, const char *keys, size_t count);
/* Moves the keypad's keys. */
void input_tick(struct input *input);
void input_type_on_console(char character);
void input_switch(struct input *input);
const char *input_hint(const struct input *input);

/* job.c: the user's shell or command. */

struct job {
	pid_t pid;
	int out, err;			/* a terminal has only .out; -1 once closed */
	int status;			/* as a shell gives it, or -1 while it runs */
};

/* With no @size, the command gets pipes in place of a terminal. */
void job_start(struct job *job, const char *command, const struct winsize *size);
/* Sends the host what the job has printed, and notes whether the job has ended. */
void job_poll(struct job *job);

#endif
