// SPDX-License-Identifier: GPL-2.0-only
/* Puts a picture on a panel, and gets it back. */
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system.h"

struct display {
	const struct panel *panel;
	bool must_be_free, started;
	/* A file in sysfs, which can no longer be read once the driver has gone. */
	int presence;
	/* With a framebuffer node: */
	int fb;
	unsigned int pitch;
	/* Without one: */
	struct kms *kms;
};

bool display_has_message(const struct panel *panel)
{
	const char *message = panel_attribute(panel, "message");

	return message && *message;
}

void display_warn_of_message(const struct panel *panel)
{
	if (display_has_message(panel))
		warnx("a message may hide the picture. To remove it: echo > %s/message",
		      panel->sysfs);
}

void display_warn_of_no_node(const struct panel *panel)
{
	warnx("%s has no /dev/fb node to keep the picture. Ctrl-C ends it.", panel->name);
}

struct display *display_open(const struct panel *panel, bool must_be_free)
{
	struct display *display = allocate(1, sizeof(*display));

	display->panel = panel;
	display->must_be_free = must_be_free;
	display->presence = open(format("%s/retrolcd_chip", panel->sysfs), O_RDONLY);
	display->fb = -1;
	return display;
}

bool display_is_gone(const struct display *display)
{
	char first;

	return pread(display->presence, &first, 1, 0) < 0;
}

void display_close(struct display *display)
{
	if (display->kms)
		kms_close(display->kms);
	if (display->fb >= 0)
		close(display->fb);
	close(display->presence);
	free(display);
}

static void open_framebuffer(struct display *display)
{
	const struct panel *panel = display->panel;
	struct fb_fix_screeninfo screen;

	display->fb = open_device(format("/dev/fb%d", panel->fb), O_RDWR);
	if (ioctl(display->fb, FBIOGET_FSCREENINFO, &screen))
		die("cannot read the format of /dev/fb%d: %m", panel->fb);
	display->pitch = screen.line_length;
	if (kms_is_taken(panel)) {
		warnx("another program is drawing on %s. 'sudo retrolcd doctor' names it.",
		      panel->name);
		if (display->must_be_free)
			exit(EXIT_FAILURE);
	}
	if (vt_framebuffer(display->fb, vt_foreground()) == panel->fb)
		warnx("the console is on this panel and will draw over the picture. %s",
		      format("To take it off: sudo retrolcd console%s --off", panel_option(panel)));
}

/* The node is opened at the first picture, since a message needs neither a node nor its rights. */
static void start(struct display *display)
{
	display_warn_of_message(display->panel);
	if (display->panel->fb >= 0)
		open_framebuffer(display);
	else
		display->kms = kms_open(display->panel);
	display->started = true;
}

/*
 * All of the changed rows go in one write, so that the driver never sends half of a change.
 * Rows may be padded, and the dots that are kept are written back as they were.
 */
static bool write_rows(const struct display *display, const struct canvas *changes,
		       unsigned int first, unsigned int last)
{
	const struct canvas rows = {
		changes->width, last + 1 - first, canvas_dot(changes, 0, first),
	};
	ssize_t size = rows.height * display->pitch;
	off_t start = first * display->pitch;
	uint8_t *pixels = allocate(1, size);
	bool written;

	/* Another command may be changing a field in the same rows. */
	written = !flock(display->fb, LOCK_EX) && pread(display->fb, pixels, size, start) == size;
	if (written) {
		canvas_to_xrgb(&rows, pixels, display->pitch);
		written = pwrite(display->fb, pixels, size, start) == size;
	}
	if (!written && errno != ENODEV)
		warn("cannot draw on /dev/fb%d", display->panel->fb);
	flock(display->fb, LOCK_UN);
	free(pixels);
	return written;
}

bool display_write(struct display *display, const struct canvas *changes, bool wake)
{
	unsigned int first, last;
	bool changed = canvas_changed_rows(changes, &first, &last);

	if (!changed && !wake)
		return true;
	/* After an unbind, the node's number may belong to another display. */
	if (display->fb < 0 && display_is_gone(display))
		return false;
	if (!display->started)
		start(display);
	if (display->kms) {
		kms_show(display->kms, changes);
		return true;
	}
	/* This comes before the drawing, since a console redraws itself when it is unblanked. */
	if (wake && panel_is_blanked(display->panel) &&
	    ioctl(display->fb, FBIOBLANK, FB_BLANK_UNBLANK) && errno != ENODEV)
		warn("cannot unblank /dev/fb%d", display->panel->fb);
	return !changed || write_rows(display, changes, first, last);
}

void display_show(const struct panel *panel, const struct canvas *canvas)
{
	struct display *display = display_open(panel, true);

	if (!display_write(display, canvas, true))
		die("cannot show the picture on %s", panel->name);
	if (panel->fb < 0) {
		display_warn_of_no_node(panel);
		pause();
	}
	display_close(display);
}

struct canvas *display_new_glass(const struct panel *panel)
{
	if (panel->rotation % 180)
		return canvas_new(panel->height, panel->width);
	return canvas_new(panel->width, panel->height);
}

struct canvas *display_from_glass(const struct panel *panel, const struct canvas *glass)
{
	struct canvas *canvas = canvas_turn(glass, 360 - panel->rotation);

	if (panel_flag(panel, "invert"))
		canvas_invert(canvas);
	return canvas;
}

struct canvas *display_read(const struct panel *panel)
{
	unsigned int width, height, pitch;
	struct canvas *canvas;
	const uint8_t *bits;
	const char *pbm;
	size_t size;

	pbm = read_bytes(panel_debugfs_path(panel, "picture"), &size);
	if (!pbm)
		return NULL;
	errno = EBADMSG;
	if (sscanf(pbm, "P4 %u %u", &width, &height) != 2)
		return NULL;
	pitch = (width + 7) / 8;
	if (size <= (size_t)pitch * height)
		return NULL;
	bits = (const uint8_t *)pbm + size - pitch * height;
	canvas = canvas_new(width, height);
	for (unsigned int y = 0; y < height; y++)
		for (unsigned int x = 0; x < width; x++)
			*canvas_dot(canvas, x, y) = bits[y * pitch + x / 8] >> (7 - x % 8) & 1;
	return canvas;
}
