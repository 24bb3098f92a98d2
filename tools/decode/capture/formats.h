/* SPDX-License-Identifier: GPL-2.0-only */
/* What the readers of the file formats share. */
#ifndef DECODE_FORMATS_H
#define DECODE_FORMATS_H

#include "capture.h"

/* @level is 0, 1, or z for a line that floats. Any other level is unknown, and changes nothing. */
static inline void capture_set(struct capture *capture, const struct channel *channel, char level)
{
	struct sample *sample = &capture->sample;

	if (level == '0' || level == '1') {
		sample->levels &= ~channel->pins;
		sample->levels |= channel->inverted ^ (level == '1' ? channel->pins : 0);
		sample->floating &= ~channel->pins;
	} else if (level == 'z' || level == 'Z') {
		sample->floating |= channel->pins;
	}
}

void capture_add_channel(struct capture *capture, const char *name);
void capture_set_time(struct capture *capture, double ns);

/* Each reads its format's header. @line is the file's first line that is not empty. */
void csv_open(struct capture *capture, char *line);
void vcd_open(struct capture *capture, char *line);

/* input.c */
void input_open(const char *path);
/* Returns the next line that is not empty, or NULL at the end. The next call overwrites it. */
char *input_line(void);
/* Whether the file ended in the middle of the last line returned. */
bool input_cut_short(void);

#endif
