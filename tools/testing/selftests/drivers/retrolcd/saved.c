// SPDX-License-Identifier: GPL-2.0-only
/* Borrows a panel from whatever it was showing, and gives it back. */
#include <errno.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "panel.h"

/* The settings to save. A test starts from the value here, or from the owner's if this is NULL. */
static const struct {
	const char *name, *value;
} settings[MAX_SETTINGS] = {
	{ "cutoff", "64\n" },
	{ "dither", "0\n" },
	{ "invert", "0\n" },
	{ "repair_interval_ms", "0\n" },
	{ "message", "\n" },
	{ "contrast" },
};

unsigned int tty_foreground(void)
{
	char name[16];

	if (file_read("/sys/class/tty/tty0", "active", name, sizeof(name)) <= 0)
		return 0;
	return atoi(name + strlen("tty"));
}

static bool fbcon_is_bound(void)
{
	char folder[64], text[64];

	for (int i = 0; i < 16; i++) {
		snprintf(folder, sizeof(folder), "/sys/class/vtconsole/vtcon%d", i);
		file_read(folder, "name", text, sizeof(text));
		if (strstr(text, "frame buffer"))
			return file_read(folder, "bind", text, sizeof(text)) > 0 && atoi(text);
	}
	return false;
}

int tty_framebuffer(const struct panel *panel, unsigned int tty)
{
	struct fb_con2fbmap map = { .console = tty };
	int fd = open_node("/dev/fb", panel->fb), number = -1;

	if (fd < 0)
		return -1;
	if (fbcon_is_bound() && !ioctl(fd, FBIOGET_CON2FBMAP, &map))
		number = map.framebuffer;
	close(fd);
	return number;
}

/*
 * Do not open the card to ask: that would make us the master, and closing would unblank the
 * panel.
 */
bool panel_has_master(const struct panel *panel)
{
	char text[4096], *rest = text, *line;

	file_read(panel->debugfs, "clients", text, sizeof(text));
	while ((line = strsep(&rest, "\n"))) {
		char master;

		/* A command of 20 columns, its process, the node, and y for the master. */
		if (sscanf(line, "%*20c %*d %*d %c", &master) == 1 && master == 'y')
			return true;
	}
	return false;
}

/* A console on the panel would draw its cursor over the tests' pictures. */
static int pause_console(const struct panel *panel, struct saved *saved)
{
	unsigned int tty = tty_foreground();
	int fd, mode, err = 0;

	if (!tty || tty_framebuffer(panel, tty) != panel->fb)
		return 0;
	fd = open_node("/dev/tty", tty);
	if (fd < 0)
		return -errno;
	if (ioctl(fd, KDGETMODE, &mode) || ioctl(fd, KDSETMODE, KD_GRAPHICS))
		err = -errno;
	else if (mode == KD_TEXT)
		saved->paused_tty = tty;
	close(fd);
	return err;
}

static int resume_console(const struct saved *saved)
{
	int fd = open_node("/dev/tty", saved->paused_tty), err = 0;

	if (fd < 0)
		return -errno;
	if (ioctl(fd, KDSETMODE, KD_TEXT))
		err = -errno;
	close(fd);
	return err;
}

static int borrow_framebuffer(const struct panel *panel, struct saved *saved)
{
	int fd = open_node("/dev/fb", panel->fb), err = 0;
	struct fb_fix_screeninfo fix;

	if (fd < 0)
		return -errno;
	if (!ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		saved->pixels = malloc(fix.smem_len);
	if (saved->pixels && read(fd, saved->pixels, fix.smem_len) == fix.smem_len)
		saved->size = fix.smem_len;
	if (!saved->size || ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK))
		err = -errno;
	close(fd);
	return err;
}

static int return_framebuffer(const struct panel *panel, const struct saved *saved)
{
	int fd = open_node("/dev/fb", panel->fb), err = 0;

	if (fd < 0)
		return -errno;
	if (write(fd, saved->pixels, saved->size) < 0 ||
	    ioctl(fd, FBIOBLANK, saved->lit ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN))
		err = -errno;
	close(fd);
	return err;
}

/* Skip a value that is already set, because writing it would restart a scrolling message. */
static int change_setting(const struct panel *panel, const char *name, const char *value)
{
	char now[VALUE_SIZE];

	if (file_read(panel->sysfs, name, now, sizeof(now)) <= 0 || !strcmp(now, value))
		return 0;
	return file_write(panel->sysfs, name, value);
}

int panel_borrow(const struct panel *panel, struct saved *saved)
{
	int err;

	saved->lit = panel_status(panel, "lit") || panel_status(panel, "last_error");
	for (int i = 0; settings[i].name; i++)
		file_read(panel->sysfs, settings[i].name, saved->settings[i], VALUE_SIZE);

	if (panel->fb >= 0) {
		err = pause_console(panel, saved);
		if (err)
			return err;
		err = borrow_framebuffer(panel, saved);
		if (err)
			return err;
	}
	for (int i = 0; settings[i].value; i++) {
		err = change_setting(panel, settings[i].name, settings[i].value);
		if (err)
			return err;
	}
	return 0;
}

/* Every step is tried, and the last error is returned. */
int panel_return(const struct panel *panel, struct saved *saved)
{
	int result = 0, err;

	for (int i = 0; settings[i].name; i++) {
		err = change_setting(panel, settings[i].name, saved->settings[i]);
		if (err)
			result = err;
	}
	if (saved->paused_tty) {
		err = resume_console(saved);
		if (err)
			result = err;
	}
	if (saved->size) {
		err = return_framebuffer(panel, saved);
		if (err)
			result = err;
	}
	free(saved->pixels);
	/* Wait, so that the next test saves the owner's state and not a state in between. */
	if (saved->size && !panel_wait_lit(panel, saved->lit))
		result = -ETIMEDOUT;
	return result;
}
