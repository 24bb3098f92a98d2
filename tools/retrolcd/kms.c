// SPDX-License-Identifier: GPL-2.0-only
/* A DRM client for a device with one CRTC, one connector and one mode. */
#include <drm.h>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "retrolcd.h"

struct kms {
	const char *path;
	int fd;
	uint32_t crtc, connector, fb, pitch;
	struct drm_mode_modeinfo mode;
	void *pixels;
	bool lit;
};

static bool read_pipeline(struct kms *kms)
{
	struct drm_mode_card_res resources = {
		.crtc_id_ptr = (uintptr_t)&kms->crtc, .count_crtcs = 1,
		.connector_id_ptr = (uintptr_t)&kms->connector, .count_connectors = 1,
	};
	struct drm_mode_get_connector connector = {
		.modes_ptr = (uintptr_t)&kms->mode, .count_modes = 1,
	};

	if (ioctl(kms->fd, DRM_IOCTL_MODE_GETRESOURCES, &resources))
		return false;
	connector.connector_id = kms->connector;
	return !ioctl(kms->fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector);
}

/* Only the master may vouch for other clients, and the first to open the node becomes it. */
static bool is_master(int fd)
{
	struct drm_auth nobody = {};

	return !ioctl(fd, DRM_IOCTL_AUTH_MAGIC, &nobody) || errno != EACCES;
}

bool kms_is_taken(const struct panel *panel)
{
	int fd = open(format("/dev/dri/card%d", panel->card), O_RDWR);
	bool taken = fd >= 0 && !is_master(fd);

	if (fd >= 0)
		close(fd);
	return taken;
}

static bool add_buffer(struct kms *kms)
{
	struct drm_mode_create_dumb dumb = {
		.width = kms->mode.hdisplay, .height = kms->mode.vdisplay, .bpp = 32,
	};
	struct drm_mode_fb_cmd fb = {
		.width = dumb.width, .height = dumb.height, .bpp = 32, .depth = 24,
	};
	struct drm_mode_map_dumb map = {};

	if (ioctl(kms->fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb))
		return false;
	fb.handle = dumb.handle;
	fb.pitch = dumb.pitch;
	map.handle = dumb.handle;
	if (ioctl(kms->fd, DRM_IOCTL_MODE_ADDFB, &fb) ||
	    ioctl(kms->fd, DRM_IOCTL_MODE_MAP_DUMB, &map))
		return false;
	kms->fb = fb.fb_id;
	kms->pitch = dumb.pitch;
	kms->pixels = mmap(NULL, dumb.size, PROT_WRITE, MAP_SHARED, kms->fd, map.offset);
	return kms->pixels != MAP_FAILED;
}

struct kms *kms_open(const struct panel *panel)
{
	struct kms *kms = allocate(1, sizeof(*kms));

	kms->path = format("/dev/dri/card%d", panel->card);
	kms->fd = open_device(kms->path, O_RDWR);
	if (!is_master(kms->fd))
		die("another program is drawing on %s. 'sudo retrolcd doctor' names it.",
		    panel->name);
	if (!read_pipeline(kms) || !add_buffer(kms))
		die("cannot set up %s: %m", kms->path);
	return kms;
}

void kms_show(struct kms *kms, const struct canvas *canvas)
{
	struct drm_mode_crtc crtc = {
		.set_connectors_ptr = (uintptr_t)&kms->connector, .count_connectors = 1,
		.crtc_id = kms->crtc, .fb_id = kms->fb, .mode_valid = 1, .mode = kms->mode,
	};
	struct drm_mode_fb_dirty_cmd dirty = { .fb_id = kms->fb };

	canvas_to_xrgb(canvas, kms->pixels, kms->pitch);
	if ((!kms->lit && ioctl(kms->fd, DRM_IOCTL_MODE_SETCRTC, &crtc)) ||
	    ioctl(kms->fd, DRM_IOCTL_MODE_DIRTYFB, &dirty))
		die("cannot draw on %s: %m", kms->path);
	kms->lit = true;
}
