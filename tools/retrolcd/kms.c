// SPDX-License-Identifier: GPL-2.0-only
/* A DRM client for a device with one CRTC, one connector and one mode. */
#include <drm.h>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "retrolcd.h"

/* New in Linux 6.8, and so missing from older headers. */
#ifndef DRM_IOCTL_MODE_CLOSEFB
struct drm_mode_closefb {
	__u32 fb_id, pad;
};

#define DRM_IOCTL_MODE_CLOSEFB DRM_IOWR(0xD0, struct drm_mode_closefb)
#endif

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
	struct drm_mode_get_connector probe = {}, connector = {
		.modes_ptr = (uintptr_t)&kms->mode, .count_modes = 1,
	};

	if (ioctl(kms->fd, DRM_IOCTL_MODE_GETRESOURCES, &resources))
		return false;
	probe.connector_id = kms->connector;
	connector.connector_id = kms->connector;
	/* Asking for no modes makes the kernel look for them. */
	return !ioctl(kms->fd, DRM_IOCTL_MODE_GETCONNECTOR, &probe) &&
	       !ioctl(kms->fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector);
}

void kms_read_size(struct panel *panel)
{
	struct kms kms = { .fd = open(format("/dev/dri/card%d", panel->card), O_RDWR) };

	if (kms.fd < 0)
		return;
	if (read_pipeline(&kms)) {
		panel->width = kms.mode.hdisplay;
		panel->height = kms.mode.vdisplay;
	}
	close(kms.fd);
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
	if (ioctl(kms->fd, DRM_IOCTL_SET_MASTER, NULL))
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

bool kms_keep(struct kms *kms)
{
	struct drm_mode_closefb close_fb = { .fb_id = kms->fb };

	return !ioctl(kms->fd, DRM_IOCTL_MODE_CLOSEFB, &close_fb);
}
