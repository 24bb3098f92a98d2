// SPDX-License-Identifier: GPL-2.0-only
/* Puts a picture on a panel, and gets it back. */
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system.h"

/*
 * All of the part's rows go in one write, so that the driver never sends half of a change.
 * Rows may be padded, and what lies beside the part is written back as it was.
 */
static void write_part(int fd, const char *path, const struct canvas *part, unsigned int x,
		       unsigned int y)
{
	struct fb_fix_screeninfo screen;
	uint8_t *rows;
	ssize_t size;
	off_t start;

	if (ioctl(fd, FBIOGET_FSCREENINFO, &screen))
		die("cannot read the format of %s: %m", path);
	start = y * screen.line_length;
	size = part->height * screen.line_length;
	if (!size)
		return;
	rows = allocate(1, size);
	if (pread(fd, rows, size, start) != size)
		die("cannot read %s: %m", path);
	canvas_to_xrgb(part, rows + x * sizeof(uint32_t), screen.line_length);
	if (pwrite(fd, rows, size, start) != size)
		die("cannot write to %s: %m", path);
}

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

void display_show_part(const struct panel *panel, const struct canvas *part, unsigned int x,
		       unsigned int y)
{
	const char *path = format("/dev/fb%d", panel->fb);
	int fd;

	if (panel->fb < 0)
		die("%s has no /dev/fb node, so there is no picture to keep", panel->name);
	display_warn_of_message(panel);
	fd = open_device(path, O_RDWR);
	/* Another command may be changing a field in the same rows. */
	if (flock(fd, LOCK_EX))
		die("cannot lock %s: %m", path);
	/* First, since a console redraws itself when it is unblanked. */
	if (ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK))
		warn("cannot unblank %s", path);
	if (kms_is_taken(panel))
		die("another program is drawing on %s. 'sudo retrolcd doctor' names it.",
		    panel->name);
	write_part(fd, path, part, x, y);
	if (vt_framebuffer(fd, vt_foreground()) == panel->fb)
		warnx("the console is on this panel and will draw over the picture. %s",
		      "To take it off: sudo retrolcd console --off");
	close(fd);
}

void display_show(const struct panel *panel, const struct canvas *canvas)
{
	if (panel->fb >= 0) {
		display_show_part(panel, canvas, 0, 0);
		return;
	}
	display_warn_of_message(panel);
	kms_show(kms_open(panel), canvas);
	warnx("%s has no /dev/fb node to keep the picture. Ctrl-C ends it.", panel->name);
	pause();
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
