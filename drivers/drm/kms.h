/* SPDX-License-Identifier: GPL-2.0-only */
/* The DRM device's state, which the files of this folder share. */
#ifndef RETROLCD_KMS_H
#define RETROLCD_KMS_H

#include <linux/hrtimer.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>

#include "../compat/drm.h"
#include "../compat/guard.h"
#include "display.h"

#define RETROLCD_REFRESH_HZ	60

struct retrolcd_kms {
	struct drm_device drm;
	struct retrolcd *lcd;
	struct drm_display_mode mode;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct retrolcd_view view;	/* of the last conversion */

	struct drm_client_dev *client;	/* the in-kernel client, once it is registered */
	/* The client's framebuffer and the plane's. They are only compared, so need no lock. */
	const struct drm_framebuffer *client_fb, *shown;
	bool fbdev_blanked;		/* the CRTC is off because fbdev asked for that */

	struct hrtimer vblank_timer;	/* runs while the vertical blank is enabled */
	/* DRM's event lock guards the rest. */
	struct drm_pending_vblank_event *flip;	/* the flip that waits for the bus */
	u64 flip_frame;			/* the frame that it waits for */
	u64 frame_done;			/* the last frame that the worker is done with */
	unsigned int urgent;		/* how many callers cannot wait for the bus */
};

static inline struct retrolcd_kms *to_retrolcd_kms(struct drm_device *drm)
{
	return container_of(drm, struct retrolcd_kms, drm);
}

/* vblank.c */
int retrolcd_vblank_init(struct retrolcd_kms *kms);
int retrolcd_vblank_enable(struct drm_crtc *crtc);
u32 retrolcd_vblank_counter(struct drm_crtc *crtc);
bool retrolcd_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);
ktime_t retrolcd_vblank_next(void);
void retrolcd_vblank_queue_flip(struct retrolcd_kms *kms, struct drm_pending_vblank_event *event,
				u64 frame);
void retrolcd_vblank_begin_urgent(struct retrolcd_kms *kms);
void retrolcd_vblank_end_urgent(struct retrolcd_kms *kms);

/* client.c */
void retrolcd_client_postclose(struct drm_device *drm, struct drm_file *file);

#endif
