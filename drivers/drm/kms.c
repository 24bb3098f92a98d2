// SPDX-License-Identifier: GPL-2.0-only
/* One plane, CRTC and connector. A commit converts pixels and leaves the bus to the worker. */
#include <linux/dma-mapping.h>
#include <linux/module.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_ioctl.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "../engine/engine.h"
#include "kms.h"

/* A client may show a part of a larger framebuffer. */
#define MAX_FRAMEBUFFER_SIZE	4096
/* A mode's clock is in whole kHz, so a client's own mode may miss the exact refresh rate. */
#define REFRESH_TOLERANCE_HZ	10

static const u32 formats[] = {
	DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, DRM_FORMAT_XBGR8888, DRM_FORMAT_ABGR8888,
	DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_R1,
};

static enum retrolcd_format retrolcd_format_of(const struct drm_framebuffer *fb)
{
	switch (fb->format->format) {
	case DRM_FORMAT_R1:
		return RETROLCD_R1;
	case DRM_FORMAT_R8:
		return RETROLCD_R8;
	case DRM_FORMAT_RGB565:
		return RETROLCD_RGB565;
	case DRM_FORMAT_XBGR8888:
	case DRM_FORMAT_ABGR8888:
		return RETROLCD_XBGR8888;
	default:
		return RETROLCD_XRGB8888;
	}
}

static int retrolcd_plane_check(struct drm_plane *plane, struct drm_atomic_commit *commit)
{
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (state->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(commit, state->crtc);
	return drm_atomic_helper_check_plane_state(state, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, true, true);
}

/* The CRTC can stay on without its plane, so a client's exit does not restart the chips. */
static void retrolcd_plane_disable(struct drm_plane *plane, struct drm_atomic_commit *commit)
{
	struct retrolcd_kms *kms = to_retrolcd_kms(plane->dev);

	WRITE_ONCE(kms->shown, NULL);
	memset(retrolcd_begin_drawing(kms->lcd), 0, retrolcd_picture_size(kms->lcd));
	retrolcd_end_drawing(kms->lcd);
}

/* Converts the part of @rect, in the CRTC's coordinates, that the plane covers. */
static void convert_rect(struct retrolcd_kms *kms, u8 *wanted, const struct retrolcd_source *source,
			 const struct drm_plane_state *state, struct drm_rect rect)
{
	if (drm_rect_intersect(&rect, &state->dst))
		retrolcd_convert(wanted, &kms->view, source,
				 &(struct retrolcd_box){ rect.x1, rect.y1, rect.x2, rect.y2 });
}

/* Copies the attributes cutoff and dither to the view, and returns whether either has changed. */
static bool update_view(struct retrolcd_kms *kms)
{
	const struct retrolcd_view old = kms->view;

	kms->view.cutoff = retrolcd_engine_get(kms->lcd, RETROLCD_CUTOFF);
	kms->view.dither = retrolcd_engine_get(kms->lcd, RETROLCD_DITHER);
	return kms->view.cutoff != old.cutoff || kms->view.dither != old.dither;
}

static void retrolcd_plane_update(struct drm_plane *plane, struct drm_atomic_commit *commit)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(commit, plane);
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	struct retrolcd_kms *kms = to_retrolcd_kms(plane->dev);
	struct drm_atomic_helper_damage_iter iter;
	struct retrolcd_source source;
	struct drm_rect clip;
	u8 *wanted;

	if (!state->visible) {
		retrolcd_plane_disable(plane, commit);
		return;
	}
	WRITE_ONCE(kms->shown, state->fb);
	if (drm_gem_fb_begin_cpu_access(state->fb, DMA_FROM_DEVICE))
		return;

	source = (struct retrolcd_source){
		.pixels = to_drm_shadow_plane_state(state)->data[0].vaddr,
		.pitch = state->fb->pitches[0],
		.format = retrolcd_format_of(state->fb),
		.x = (state->src.x1 >> 16) - state->dst.x1,
		.y = (state->src.y1 >> 16) - state->dst.y1,
	};

	wanted = retrolcd_begin_drawing(kms->lcd);
	if (update_view(kms) || !old->visible || !drm_rect_equals(&old->dst, &state->dst)) {
		memset(wanted, 0, retrolcd_picture_size(kms->lcd));
		convert_rect(kms, wanted, &source, state, state->dst);
	} else {
		drm_atomic_helper_damage_iter_init(&iter, old, state);
		drm_atomic_for_each_plane_damage(&iter, &clip) {
			drm_rect_translate(&clip, -source.x, -source.y);
			convert_rect(kms, wanted, &source, state, clip);
		}
	}
	retrolcd_end_drawing(kms->lcd);

	drm_gem_fb_end_cpu_access(state->fb, DMA_FROM_DEVICE);
}

static const struct drm_plane_helper_funcs plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = retrolcd_plane_check,
	.atomic_update = retrolcd_plane_update,
	.atomic_disable = retrolcd_plane_disable,
};

static const struct drm_plane_funcs plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

static enum drm_mode_status retrolcd_crtc_mode_valid(struct drm_crtc *crtc,
						     const struct drm_display_mode *mode)
{
	if (abs(drm_mode_vrefresh(mode) - RETROLCD_REFRESH_HZ) > REFRESH_TOLERANCE_HZ)
		return MODE_CLOCK_RANGE;
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_retrolcd_kms(crtc->dev)->mode);
}

/* An ioctl can outlast the unbind. If it enabled the CRTC, nothing would stop the timer. */
static int retrolcd_crtc_check(struct drm_crtc *crtc, struct drm_atomic_commit *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);

	if (state->active && state->active_changed && drm_dev_is_unplugged(crtc->dev))
		return -ENODEV;
	return 0;
}

static void retrolcd_crtc_enable(struct drm_crtc *crtc, struct drm_atomic_commit *commit)
{
	WRITE_ONCE(to_retrolcd_kms(crtc->dev)->fbdev_blanked, false);
	drm_crtc_vblank_on(crtc);
}

static void retrolcd_crtc_disable(struct drm_crtc *crtc, struct drm_atomic_commit *commit)
{
	drm_crtc_vblank_off(crtc);
	hrtimer_cancel(&to_retrolcd_kms(crtc->dev)->vblank_timer);
}

/*
 * Only a page flip waits for the bus and the vertical blank. The console must not wait, so
 * neither a report of damage nor a return to the console's framebuffer counts as a flip.
 */
static bool is_flip(struct retrolcd_kms *kms, struct drm_atomic_commit *commit,
		    const struct drm_pending_vblank_event *event)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(commit, &kms->plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(commit, &kms->plane);

	if (event->base.file_priv || event->base.fence)
		return true;
	return old && old->fb && new->fb && old->fb != new->fb && new->fb != kms->client_fb;
}

static void retrolcd_crtc_flush(struct drm_crtc *crtc, struct drm_atomic_commit *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);
	struct retrolcd_kms *kms = to_retrolcd_kms(crtc->dev);
	struct drm_pending_vblank_event *event = state->event;
	bool flip = event && is_flip(kms, commit, event);
	u64 frame;

	/* The plane has been converted by now, so the display comes on with the new picture. */
	frame = retrolcd_submit_frame(kms->lcd, state->active, flip);

	state->event = NULL;
	if (flip) {
		retrolcd_vblank_queue_flip(kms, event, frame);
	} else if (event) {
		guard(spinlock_irq)(&crtc->dev->event_lock);
		drm_crtc_send_vblank_event(crtc, event);
	}
}

static const struct drm_crtc_helper_funcs crtc_helper_funcs = {
	.mode_valid = retrolcd_crtc_mode_valid,
	.atomic_check = retrolcd_crtc_check,
	.atomic_enable = retrolcd_crtc_enable,
	.atomic_disable = retrolcd_crtc_disable,
	.atomic_flush = retrolcd_crtc_flush,
};

static const struct drm_crtc_funcs crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = retrolcd_vblank_enable,
	.get_vblank_counter = retrolcd_vblank_counter,
	.get_vblank_timestamp = retrolcd_vblank_timestamp,
};

static const struct drm_encoder_funcs encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int retrolcd_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector,
						    &to_retrolcd_kms(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs connector_helper_funcs = {
	.get_modes = retrolcd_connector_get_modes,
};

static const struct drm_connector_funcs connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

/*
 * DRM's own commit tails end in drm_atomic_helper_wait_for_vblanks(). That function would delay
 * the console's drawing, and yet return before a flip that waits for the bus. It also reads the
 * new CRTC state after hw_done, when the next commit may have freed that state.
 */
static void retrolcd_commit_tail(struct drm_atomic_commit *commit)
{
	struct drm_device *drm = commit->dev;

	drm_atomic_helper_commit_modeset_disables(drm, commit);
	drm_atomic_helper_commit_modeset_enables(drm, commit);
	drm_atomic_helper_commit_planes(drm, commit, 0);
	drm_atomic_helper_commit_hw_done(commit);
	drm_atomic_helper_wait_for_flip_done(drm, commit);
	drm_atomic_helper_cleanup_planes(drm, commit);
}

static const struct drm_mode_config_helper_funcs mode_config_helper_funcs = {
	.atomic_commit_tail = retrolcd_commit_tail,
};

static const struct drm_mode_config_funcs mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

const struct retrolcd_view *retrolcd_display_view(struct drm_device *drm)
{
	return &to_retrolcd_kms(drm)->view;
}

int retrolcd_display_redraw(struct drm_device *drm)
{
	struct drm_plane *plane = &to_retrolcd_kms(drm)->plane;
	struct drm_framebuffer *fb;
	int err;

	drm_modeset_lock(&plane->mutex, NULL);
	fb = plane->state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&plane->mutex);
	if (!fb)
		return 0;

	err = drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
	drm_framebuffer_put(fb);
	return err;
}

/* Clients see the panel the way it is mounted, because the conversion rotates the picture. */
static void retrolcd_init_mode(struct retrolcd_kms *kms, u32 width_mm, u32 height_mm)
{
	unsigned int width = kms->view.width, height = kms->view.height;

	if (kms->view.rotation % 180) {
		swap(width, height);
		swap(width_mm, height_mm);
	}
	kms->mode = (struct drm_display_mode){
		DRM_MODE_INIT(RETROLCD_REFRESH_HZ, width, height, width_mm, height_mm)
	};
	/* With a multiple of 50 pixels in a frame, the clock is a whole number of kHz. */
	kms->mode.htotal = roundup(width, 10);
	kms->mode.vtotal = roundup(height, 5);
	kms->mode.clock = kms->mode.htotal * kms->mode.vtotal * RETROLCD_REFRESH_HZ / 1000;
}

int retrolcd_display_init(struct drm_device *drm, struct retrolcd *lcd, u32 rotation, u32 width_mm,
			  u32 height_mm)
{
	struct drm_mode_config *config = &drm->mode_config;
	struct retrolcd_kms *kms = to_retrolcd_kms(drm);
	int err;

	kms->lcd = lcd;
	kms->view = (struct retrolcd_view){
		.width = lcd->layout.width,
		.height = lcd->layout.height,
		.rotation = rotation,
	};
	retrolcd_init_mode(kms, width_mm, height_mm);

	err = drmm_mode_config_init(drm);
	if (err)
		return err;
	config->min_width = 1;
	config->min_height = 1;
	config->max_width = MAX_FRAMEBUFFER_SIZE;
	config->max_height = MAX_FRAMEBUFFER_SIZE;
	config->preferred_depth = 24;
	config->funcs = &mode_config_funcs;
	config->helper_private = &mode_config_helper_funcs;

	err = drm_universal_plane_init(drm, &kms->plane, 0, &plane_funcs, formats,
				       ARRAY_SIZE(formats), NULL, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (err)
		return err;
	drm_plane_helper_add(&kms->plane, &plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&kms->plane);

	/* Alpha is ignored, which over a black background is the same as premultiplied alpha. */
	err = drm_plane_create_blend_mode_property(&kms->plane, BIT(DRM_MODE_BLEND_PREMULTI));
	if (err)
		return err;

	err = drm_crtc_init_with_planes(drm, &kms->crtc, &kms->plane, NULL, &crtc_funcs, NULL);
	if (err)
		return err;
	drm_crtc_helper_add(&kms->crtc, &crtc_helper_funcs);

	err = retrolcd_vblank_init(kms);
	if (err)
		return err;

	err = drm_encoder_init(drm, &kms->encoder, &encoder_funcs, DRM_MODE_ENCODER_NONE, NULL);
	if (err)
		return err;
	kms->encoder.possible_crtcs = drm_crtc_mask(&kms->crtc);

	err = drm_connector_init(drm, &kms->connector, &connector_funcs, DRM_MODE_CONNECTOR_SPI);
	if (err)
		return err;
	drm_connector_helper_add(&kms->connector, &connector_helper_funcs);

	/* Set only the property. display_info.non_desktop would keep the console away too. */
	drm_object_property_set_value(&kms->connector.base, config->non_desktop_property, 1);

	err = drm_connector_attach_encoder(&kms->connector, &kms->encoder);
	if (err)
		return err;

	/* drm_mode_config_reset() does not report a failed allocation. */
	drm_mode_config_reset(drm);
	if (!kms->plane.state || !kms->crtc.state || !kms->connector.state)
		return -ENOMEM;
	return 0;
}

DEFINE_DRM_GEM_FOPS(retrolcd_fops);

/* All chips share this driver, so that an open file does not pin a chip's kernel module. */
static const struct drm_driver retrolcd_drm_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &retrolcd_fops,
	.postclose = retrolcd_client_postclose,
	.name = "retrolcd",
	.desc = "Classic monochrome LCD controllers",
	.major = 1,
	COMPAT_DRIVER_DATE
	DRM_GEM_SHMEM_DRIVER_OPS,
};

struct drm_device *devm_retrolcd_display_alloc(struct device *dev)
{
	/* We do no DMA. But importing a buffer maps it for DMA, and an SPI device has no mask. */
	int err = dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));
	struct retrolcd_kms *kms;

	if (err)
		return ERR_PTR(err);
	kms = devm_drm_dev_alloc(dev, &retrolcd_drm_driver, struct retrolcd_kms, drm);
	return IS_ERR(kms) ? ERR_CAST(kms) : &kms->drm;
}
