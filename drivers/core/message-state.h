/* SPDX-License-Identifier: GPL-2.0-only */
/* A message's state, which message.c and message-style.c share. */
#ifndef RETROLCD_MESSAGE_STATE_H
#define RETROLCD_MESSAGE_STATE_H

#include <linux/workqueue.h>

#include "message.h"
#include "panel.h"

#define MAX_BYTES	1024

enum scroll_mode { SCROLL_BLOCK, SCROLL_ROWS };

struct retrolcd_message {
	struct retrolcd *lcd;
	struct retrolcd_text_features features;
	struct delayed_work scroll;

	struct rt_mutex lock;	/* guards the rest; the worker takes it under the bus lock */
	struct retrolcd_grid grid;	/* only its rows change, with double height */
	struct retrolcd_text_style style;
	char utf8[MAX_BYTES];		/* as it was written */
	u32 chars[MAX_BYTES];
	unsigned int size, count;
	enum scroll_mode mode;
	unsigned int step_ms;
	/* In jiffies. A work item that runs before this time is out of date, and does nothing. */
	unsigned long next_step;
	bool lit;
	/* How far the message has scrolled: as a block, or in each row. */
	unsigned int step;
	unsigned int offsets[];
};

static inline struct retrolcd_message *to_retrolcd_message(struct device *dev)
{
	struct retrolcd *lcd = dev_get_drvdata(dev);

	return lcd->panel->message;
}

/* Starts the scrolling again from the message's beginning. Needs the lock. */
void retrolcd_message_rewind(struct retrolcd_message *message);

#endif
