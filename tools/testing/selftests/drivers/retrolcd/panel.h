/* SPDX-License-Identifier: GPL-2.0-only */
/* A bound panel, as userspace sees it. Functions that return int give 0 or a negative errno. */
#ifndef PANEL_H
#define PANEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#define MAX_PANELS	16
#define VALUE_SIZE	1100

struct panel {
	char name[64];		/* of its device */
	char sysfs[64], debugfs[64];
	unsigned int width, height;
	int card, fb, event;	/* the N of each node, or -1 */
};

/* Returns how many there are. */
unsigned int panels_find(struct panel *panels);
/* The number that ends the first path to match, or -1. */
int find_node(const char *folder, const char *pattern);
int open_node(const char *prefix, int number);

/* Returns the size, or a negative errno. It puts a NUL after what it read. */
ssize_t file_read(const char *folder, const char *name, void *buffer, size_t size);
int file_write(const char *folder, const char *name, const char *text);
bool file_exists(const char *folder, const char *name);

/* The number in an attribute, or -1. */
long panel_get(const struct panel *panel, const char *attribute);
int panel_set(const struct panel *panel, const char *attribute, long value);
/* From debugfs, or -1. */
long long panel_counter(const struct panel *panel, const char *key);
long long panel_status(const struct panel *panel, const char *key);
/* A count that grows when an update sends anything. Key polls and repairs leave it alone. */
long long panel_sent(const struct panel *panel);

long long now_ms(void);
/* Sleeps a little. Returns false once the panel has had enough time to act. */
bool keep_waiting(long long since_ms);
bool panel_wait_lit(const struct panel *panel, bool lit);
bool panel_wait_counter(const struct panel *panel, const char *key, long long above);
bool panel_wait_sent(const struct panel *panel, long long above);

/* saved.c: all that a test may change. */

#define MAX_SETTINGS 8

struct saved {
	char settings[MAX_SETTINGS][VALUE_SIZE];
	bool lit;
	void *pixels;
	size_t size;
	int paused_tty;
};

/* Whether another program is the DRM master. It changes nothing. */
bool panel_has_master(const struct panel *panel);
/* Saves the panel's state. Then unblanks it, sets the defaults, and stops others from drawing. */
int panel_borrow(const struct panel *panel, struct saved *saved);
int panel_return(const struct panel *panel, struct saved *saved);

/* The console in the foreground, or 0 if the kernel has none. */
unsigned int tty_foreground(void);
/* The N of the /dev/fbN that shows a console, or -1. */
int tty_framebuffer(const struct panel *panel, unsigned int tty);

#endif
