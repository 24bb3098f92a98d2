// SPDX-License-Identifier: GPL-2.0-only
/* Finds the panels, and reads and writes their files. */
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "panel.h"

/* Four chips behind an expander at 100 kHz take several seconds for a picture. */
#define PATIENCE_MS	30000
#define POLL_MS		20
#define MAX_CARDS	64
#define DEBUGFS_SIZE	1024

static int open_in(const char *folder, const char *name, int flags)
{
	char path[PATH_MAX];
	int fd;

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	fd = open(path, flags | O_CLOEXEC);
	return fd < 0 ? -errno : fd;
}

ssize_t file_read(const char *folder, const char *name, void *buffer, size_t size)
{
	int fd = open_in(folder, name, O_RDONLY);
	ssize_t length = 0, got;
	char *text = buffer;

	text[0] = '\0';
	if (fd < 0)
		return fd;
	while ((got = read(fd, text + length, size - 1 - length)) > 0)
		length += got;
	text[length] = '\0';
	if (got < 0)
		length = -errno;
	close(fd);
	return length;
}

int file_write(const char *folder, const char *name, const char *text)
{
	int fd = open_in(folder, name, O_WRONLY), err = 0;

	if (fd < 0)
		return fd;
	if (write(fd, text, strlen(text)) < 0)
		err = -errno;
	close(fd);
	return err;
}

bool file_exists(const char *folder, const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	return !access(path, F_OK);
}

static bool find_path(char *path, const char *folder, const char *pattern)
{
	glob_t found;

	snprintf(path, PATH_MAX, "%s/%s", folder, pattern);
	if (glob(path, 0, NULL, &found))
		return false;
	snprintf(path, PATH_MAX, "%s", found.gl_pathv[0]);
	globfree(&found);
	return true;
}

int find_node(const char *folder, const char *pattern)
{
	char path[PATH_MAX], *digits;

	if (!find_path(path, folder, pattern))
		return -1;
	for (digits = path + strlen(path); isdigit(digits[-1]);)
		digits--;
	return atoi(digits);
}

int open_node(const char *prefix, int number)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s%d", prefix, number);
	return open(path, O_RDWR | O_NOCTTY | O_CLOEXEC);
}

static bool read_panel(struct panel *panel, int card)
{
	char path[PATH_MAX], mode[32];

	snprintf(panel->sysfs, sizeof(panel->sysfs), "/sys/class/drm/card%d/device", card);
	snprintf(panel->debugfs, sizeof(panel->debugfs), "/sys/kernel/debug/dri/%d", card);
	if (!file_exists(panel->sysfs, "retrolcd_chip") || !realpath(panel->sysfs, path))
		return false;
	snprintf(panel->name, sizeof(panel->name), "%.63s", strrchr(path, '/') + 1);

	panel->card = card;
	panel->fb = find_node(panel->sysfs, "graphics/fb[0-9]*");
	panel->event = find_node(panel->sysfs, "input/input*/event[0-9]*");
	if (find_path(path, panel->sysfs, "drm/card*/card*") &&
	    file_read(path, "modes", mode, sizeof(mode)) > 0 &&
	    sscanf(mode, "%ux%u", &panel->width, &panel->height) == 2)
		return true;
	/* The tests report a width of 0. */
	panel->width = 0;
	return true;
}

unsigned int panels_find(struct panel *panels)
{
	unsigned int count = 0;

	for (int card = 0; card < MAX_CARDS && count < MAX_PANELS; card++)
		count += read_panel(&panels[count], card);
	return count;
}

long panel_get(const struct panel *panel, const char *attribute)
{
	char text[32];

	return file_read(panel->sysfs, attribute, text, sizeof(text)) > 0 ? atol(text) : -1;
}

int panel_set(const struct panel *panel, const char *attribute, long value)
{
	char text[32];

	snprintf(text, sizeof(text), "%ld\n", value);
	return file_write(panel->sysfs, attribute, text);
}

/* @text must have a newline before each line, including the first. */
static long long find_value(const char *text, const char *key)
{
	char wanted[32];
	const char *line;

	snprintf(wanted, sizeof(wanted), "\n%s ", key);
	line = strstr(text, wanted);
	return line ? atoll(line + strlen(wanted)) : -1;
}

static long long look_up(const struct panel *panel, const char *file, const char *key)
{
	char text[DEBUGFS_SIZE] = "\n";

	file_read(panel->debugfs, file, text + 1, sizeof(text) - 1);
	return find_value(text, key);
}

long long panel_counter(const struct panel *panel, const char *key)
{
	return look_up(panel, "counters", key);
}

long long panel_status(const struct panel *panel, const char *key)
{
	return look_up(panel, "status", key);
}

/*
 * The counter "bytes" will not do, as a polled keypad adds to it all the time. Use "bytes_saved":
 * an update that sends nothing adds the whole picture's size to it, and any other update adds
 * less.
 */
long long panel_sent(const struct panel *panel)
{
	long long pages = (panel_status(panel, "glass_height") + 7) / 8;
	long long size = pages * panel_status(panel, "glass_width");
	char text[DEBUGFS_SIZE] = "\n";

	file_read(panel->debugfs, "counters", text + 1, sizeof(text) - 1);
	return find_value(text, "frames") * size - find_value(text, "bytes_saved");
}

long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

bool keep_waiting(long long since_ms)
{
	long long waited = now_ms() - since_ms;

	/*
	 * Poll less and less often, since each read of the RAM holds the bus for a whole picture.
	 */
	poll(NULL, 0, POLL_MS + waited / 4);
	return waited < PATIENCE_MS;
}

bool panel_wait_lit(const struct panel *panel, bool lit)
{
	long long start = now_ms();

	while (panel_status(panel, "lit") != lit)
		if (!keep_waiting(start))
			return false;
	return true;
}

bool panel_wait_counter(const struct panel *panel, const char *key, long long above)
{
	long long start = now_ms();

	while (panel_counter(panel, key) <= above)
		if (!keep_waiting(start))
			return false;
	return true;
}

bool panel_wait_sent(const struct panel *panel, long long above)
{
	long long start = now_ms();

	while (panel_sent(panel) <= above)
		if (!keep_waiting(start))
			return false;
	return true;
}
