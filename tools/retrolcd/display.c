// SPDX-License-Identifier: GPL-2.0-only
/* Puts a picture on a panel, and gets it back. */
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "retrolcd.h"

/* fbdev emulation refuses this request, and only then, while a DRM client is master. */
bool display_is_taken(int fb_fd)
{
	uint32_t crtc = 0;

	return ioctl(fb_fd, FBIO_WAITFORVSYNC, &crtc) && errno == EBUSY;
}

static void show_by_fbdev(const struct panel *panel, const struct canvas *canvas)
{
	const char *path = format("/dev/fb%d", panel->fb);
	size_t pitch = canvas->width * sizeof(uint32_t), size = pitch * canvas->height;
	void *pixels = allocate(1, size);
	int fd = open_device(path, O_RDWR);

	if (display_is_taken(fd))
		die("another program is drawing on %s. 'sudo retrolcd doctor' names it.",
		    panel->name);
	canvas_to_xrgb(canvas, pixels, pitch);
	/* First, since a console redraws itself when it is unblanked. */
	if (ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK))
		warn("cannot unblank %s", path);
	if (write(fd, pixels, size) != (ssize_t)size)
		die("cannot write to %s: %m", path);
	if (vt_framebuffer(fd, vt_foreground()) == panel->fb)
		warnx("the console is on this panel and will draw over the picture");
	close(fd);
}

static void show_by_kms(const struct panel *panel, const struct canvas *canvas)
{
	struct kms *kms = kms_open(panel);

	kms_show(kms, canvas);
	if (kms_keep(kms))
		return;
	warnx("without a /dev/fb node, a picture outlasts its program only from Linux 6.8 on");
	warnx("press Ctrl-C to end it");
	pause();
}

void display_show(const struct panel *panel, const struct canvas *canvas)
{
	const char *message = panel_attribute(panel, "message");

	if (panel->fb >= 0)
		show_by_fbdev(panel, canvas);
	else
		show_by_kms(panel, canvas);
	if (message && *message)
		warnx("a message covers the picture. To remove it: echo > %s/message",
		      panel->sysfs);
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
