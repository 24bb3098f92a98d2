/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel as a DRM device with fbdev. This is the folder's interface for core/. */
#ifndef RETROLCD_DISPLAY_H
#define RETROLCD_DISPLAY_H

#include "../pixels/convert.h"

struct device;
struct drm_device;
struct retrolcd;

struct drm_device *devm_retrolcd_display_alloc(struct device *dev);
/* Creates the plane, the CRTC and the connector, once the layout is complete. */
int retrolcd_display_init(struct drm_device *drm, struct retrolcd *lcd, u32 rotation, u32 width_mm,
			  u32 height_mm);
/* After drm_dev_register(): sets the first mode, and with @fbdev adds /dev/fbN. */
int retrolcd_display_add_client(struct drm_device *drm, bool fbdev);

/* The size and the rotation in the result never change. */
const struct retrolcd_view *retrolcd_display_view(struct drm_device *drm);
/* Converts the picture again, after a change of the cutoff or the dither. */
int retrolcd_display_redraw(struct drm_device *drm);
/* Returns once all that has been drawn on /dev/fbN is converted. */
void retrolcd_display_flush(struct drm_device *drm);
/* Completes the flip that waits for @frame, if there is one. The same @frame may come twice. */
void retrolcd_display_frame_done(struct drm_device *drm, u64 frame);

#endif
