/* SPDX-License-Identifier: GPL-2.0-only */
/* Plays the capture's samples or bytes to the model, one edge at a time. */
#ifndef DECODE_REPLAY_H
#define DECODE_REPLAY_H

#include "../checks/checks.h"

/* glitch.c: passes samples on to replay(), without the pulses that are shorter than @width. */
void glitch_start(const struct sample *first, unsigned int width);
void glitch_filter(const struct sample *sample);
void glitch_finish(void);
void glitch_summary(void);

/* bytes.c: turns the events of a listing or a table into samples for replay_now(). */
void bytes_start(const struct capture *capture);
void bytes_play(const struct capture *capture);
void bytes_finish(void);
void bytes_summary(void);

/* replay.c */
void replay_start(const struct sample *first, bool from_power_up);
void replay(const struct sample *sample);
/* The same, but the model's time stays as it is. Only the report uses the sample's time. */
void replay_now(const struct sample *sample);
/* Lets the model finish what the last edge began. */
void replay_finish(void);
/* If the model took no byte, says why not. */
void replay_summary(void);

/* readings.c: lists what a segment display shows, unless it showed that already. */
void readings_check(int64_t time);

/* shapes.c: the character that a digit spells, or else its lit segments, as "{adg}". */
const char *shape_name(u16 shape, unsigned int segments);

#endif
