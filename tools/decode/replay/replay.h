/* SPDX-License-Identifier: GPL-2.0-only */
/* Plays the capture's samples to the model, one edge at a time. */
#ifndef DECODE_REPLAY_H
#define DECODE_REPLAY_H

#include "../checks/checks.h"

/* glitch.c: passes samples on to replay(), without the pulses that are shorter than @width. */
void glitch_start(const struct sample *first, unsigned int width);
void glitch_filter(const struct sample *sample);
void glitch_finish(void);
void glitch_summary(void);

/* replay.c */
void replay_start(const struct sample *first, bool from_power_up);
void replay(const struct sample *sample);
/* Lets the model finish what the last edge began. */
void replay_finish(void);
/* If the model took no byte, says why not. */
void replay_summary(void);

#endif
