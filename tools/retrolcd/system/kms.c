// SPDX-License-Identifier: GPL-2.0-only
/* A DRM client for a device with one CRTC, one connector and one mode. */
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "system.h"

#define DEPTH 24
#define BITS_PER_PIXEL 32

struct kms {
	const char *path;
	int fd;
	uint32_t crtc, connector, fb, pitch;
	drmModeModeInfo mode;
	void *pixels;
	uint64_t size;
	bool lit;
};

static bool read_pipeline(struct kms *kms)
{
	const drmModeRes *resources = drmModeGetResources(kms->fd);
	const drmModeConnector *connector;

	if (!resources || !resources->count_crtcs || !resources->count_connectors)
		return false;
	kms->crtc = resources->crtcs[0];
	kms->connector = resources->connectors[0];
	connector = drmModeGetConnector(kms->fd, kms->connector);
	if (!connector || !connector->count_modes)
		return false;
	kms->mode = connector->modes[0];
	return true;
}

/*
 * Whether a DRM program's picture covers the framebuffer. We ask fbdev, since opening the
 * card could make us its master, and would count a master that has shown nothing.
 */
bool kms_is_taken(const struct panel *panel)
{
	int fd = open(format("/dev/fb%d", panel->fb), O_RDWR);
	struct fb_var_screeninfo origin = {};
	bool taken = fd >= 0 && ioctl(fd, FBIOPAN_DISPLAY, &origin) && errno == EBUSY;

	if (fd >= 0)
		close(fd);
	return taken;
}

static bool add_buffer(struct kms *kms)
{
	uint32_t width = kms->mode.hdisplay, height = kms->mode.vdisplay, handle;
	uint64_t offset;

	if (drmModeCreateDumbBuffer(kms->fd, width, height, BITS_PER_PIXEL, 0, &handle,
				    &kms->pitch, &kms->size) ||
	    drmModeAddFB(kms->fd, width, height, DEPTH, BITS_PER_PIXEL, kms->pitch, handle,
			 &kms->fb) ||
	    drmModeMapDumbBuffer(kms->fd, handle, &offset))
		return false;
	kms->pixels = mmap(NULL, kms->size, PROT_WRITE, MAP_SHARED, kms->fd, offset);
	return kms->pixels != MAP_FAILED;
}

struct kms *kms_open(const struct panel *panel)
{
	struct kms *kms = allocate(1, sizeof(*kms));

	kms->path = format("/dev/dri/card%d", panel->card);
	kms->fd = open_device(kms->path, O_RDWR | O_CLOEXEC);
	if (!drmIsMaster(kms->fd))
		die("another program is drawing on %s. 'sudo retrolcd doctor' names it.",
		    panel->name);
	if (!read_pipeline(kms) || !add_buffer(kms))
		die("cannot set up %s: %m", kms->path);
	return kms;
}

void kms_show(struct kms *kms, const struct canvas *canvas)
{
	canvas_to_xrgb(canvas, kms->pixels, kms->pitch);
	if (!kms->lit &&
	    drmModeSetCrtc(kms->fd, kms->crtc, kms->fb, 0, 0, &kms->connector, 1, &kms->mode))
		die("cannot switch %s on: %m", kms->path);
	if (drmModeDirtyFB(kms->fd, kms->fb, NULL, 0))
		die("cannot draw on %s: %m", kms->path);
	kms->lit = true;
}

void kms_close(struct kms *kms)
{
	munmap(kms->pixels, kms->size);
	close(kms->fd);
	free(kms);
}
