/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to the rig, the sandbox and the tests' runner. */
#ifndef INTERNAL_H
#define INTERNAL_H

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../../lib/util.h"
#include "rig.h"

#define MAX_BOARDS	8
#define MAX_PANELS	8
#define MAX_LAYERS	8
#define PATIENCE_MS	10000
#define TREE_SIZE	(64 * 1024)

#define CHECK_CALL(call) CHECK_MSG((call) >= 0, "%s: %m", #call)

/* Runs a program. Returns NULL, or what it printed if it failed. */
const char *try_program(const char *const *argv);
#define TRY_PROGRAM(...) try_program((const char *[]){ __VA_ARGS__, NULL })
/* Does nothing if the module is loaded. Returns like try_program(). */
const char *try_modprobe(const char *module);

/* A reader of the kernel's log, and the text read so far. A child shares the read position. */
struct klog {
	int fd;
	char *text;
	size_t length, size;
};

void klog_open(struct klog *log);
const char *klog_read(struct klog *log);
/* Gives this process a log of its own for klog_text(). */
void klog_start(void);

/* The reply lasts until this thread's next request. */
const char *request_bytes(const void *data, size_t size, size_t *reply_size);
TEST_PRINTF(1, 2) const char *request(const char *format, ...);
long long lookup_number(const char *text, const char *key);
long long system_state(const char *key);

/* A spec and the presets that it builds on, starting with the most basic preset. */
struct layers {
	const struct panel_spec *specs[MAX_LAYERS];
	unsigned int count;
	const char *overlay, *model;
};

/* Starts a new device tree with only the board in it, and returns the flattened tree. */
void *tree_start(void);
/* Reads a flattened tree or overlay. The result is valid until the next call. */
void *tree_load(const char *path);
/* Fills in the panel's bus, device and sysfs folder from that node of the tree. */
void tree_name_device(struct panel *panel, int node);
/* Applies the panel's overlay and source, names its device, and fills in its rotation. */
void tree_add_panel(struct panel *panel, const struct layers *layers);
/* Loads the modules that the tree needs, and hands the tree to the board. */
void tree_plug(unsigned int board);

void panels_init(void);
/* Unbinds every panel, and fails if one has a breach. */
void panels_check(void);
void panels_remove(void);

void console_init(void);
void console_restore(void);

/* Waits for a running probe to end. The sysfs link to the driver appears before probe runs. */
void panel_wait_probed(struct panel *panel);

#endif
