/* SPDX-License-Identifier: GPL-2.0-only */
/* The in-kernel DRM client, and the fbdev device that draws through it. */
#ifndef RETROLCD_CLIENT_H
#define RETROLCD_CLIENT_H

#include "kms.h"

struct fb_info;

/* What the panel shows while no DRM master has a picture. */
struct retrolcd_client {
	struct drm_client_dev base;		/* holds a reference on the DRM device */
	struct retrolcd_kms *kms;
	struct drm_client_buffer *buffer;	/* XRGB8888, of the mode's size */
	struct iosys_map map;			/* of @buffer */
	struct fb_info *info;	/* or NULL; fbdev frees the client when its last user goes */
};

void retrolcd_client_free(struct retrolcd_client *client);
bool retrolcd_client_is_shown(struct retrolcd_client *client);
/* These two never wait for the bus, as fbcon calls them with the console's lock held. */
int retrolcd_client_show(struct retrolcd_client *client, bool force);
void retrolcd_client_blank(struct retrolcd_client *client, bool blank);

/* fbdev.c */
#ifdef CONFIG_RETROLCD_FBDEV
int retrolcd_fbdev_register(struct retrolcd_client *client, const struct drm_display_mode *mode);
void retrolcd_fbdev_unregister(struct fb_info *info);
void retrolcd_fbdev_flush(struct fb_info *info);
#else
static inline int retrolcd_fbdev_register(struct retrolcd_client *client,
					  const struct drm_display_mode *mode)
{
	return 0;
}

static inline void retrolcd_fbdev_unregister(struct fb_info *info) { }
static inline void retrolcd_fbdev_flush(struct fb_info *info) { }
#endif

#endif
