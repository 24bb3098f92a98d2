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

/* Each reads its format's header. @line is the file's first line, after any comments. */
void csv_open(struct capture *capture, char *line);
void vcd_open(struct capture *capture, char *line);
void notation_open(struct capture *capture, char *line);
bool notation_recognises(const char *line);
/* Why notation_recognises() has refused its line, or NULL if the file has only comments. */
const char *notation_objection(void);

/* csv.c: returns whether @line is a comment, and takes the sample rate and the like from it. */
bool csv_take_comment(struct capture *capture, const char *line);
/* Points @fields at those of the next row, and returns how many it has, or 0 at the end. */
unsigned int csv_read_row(char ***fields);
/* Sets the capture's time from a field of the time's column. */
void csv_take_time(struct capture *capture, char *field);

/* spi-table.c: returns false unless the capture's channels are the columns of such a table. */
bool spi_table_open(struct capture *capture);

/* input.c */
void input_open(const char *path);
/* Returns the next line that is not empty, or NULL at the end. The next call overwrites it. */
char *input_line(void);
unsigned long input_line_number(void);
/* Whether the file ended in the middle of the last line returned. */
bool input_cut_short(void);

#endif
