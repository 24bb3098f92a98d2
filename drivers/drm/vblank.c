// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chips have no vertical blank, so we count one at each multiple of the frame time on the
 * monotonic clock. The count and the time stamps follow from the clock alone, so the timer needs
 * to run only while somebody waits. DRM's own vblank timer is missing from the 6.x kernels, and
 * starts at a new phase each time that it has stopped.
 */
#include <linux/math64.h>

#include <drm/drm_vblank.h>

#include "../compat/kernel.h"
#include "kms.h"

#define FRAME_NS	((u32)(NSEC_PER_SEC / RETROLCD_REFRESH_HZ))

static u64 frames_so_far(void)
{
	return div_u64(ktime_get_ns(), FRAME_NS);
}

ktime_t retrolcd_vblank_next(void)
{
	return ns_to_ktime((frames_so_far() + 1) * FRAME_NS);
}

u32 retrolcd_vblank_counter(struct drm_crtc *crtc)
{
	return frames_so_far();
}

bool retrolcd_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	*time = ns_to_ktime(frames_so_far() * FRAME_NS);
	return true;
}

int retrolcd_vblank_enable(struct drm_crtc *crtc)
{
	struct retrolcd_kms *kms = container_of(crtc, struct retrolcd_kms, crtc);

	hrtimer_start(&kms->vblank_timer, retrolcd_vblank_next(), HRTIMER_MODE_ABS);
	return 0;
}

/*
 * Once DRM has disabled the vblank, this function does not start the timer again. A
 * disable_vblank hook could not cancel the timer: it runs under a lock that this function takes.
 */
static enum hrtimer_restart retrolcd_vblank_tick(struct hrtimer *timer)
{
	struct retrolcd_kms *kms = container_of(timer, struct retrolcd_kms, vblank_timer);

	if (drm_crtc_handle_vblank(&kms->crtc))
		retrolcd_vblank_enable(&kms->crtc);
	return HRTIMER_NORESTART;
}

/* A flip completes on the first vertical blank after its picture is on the glass. */
static void retrolcd_arm_flip_if_due(struct retrolcd_kms *kms)
{
	if (!kms->flip || (kms->frame_done < kms->flip_frame && !kms->urgent))
		return;

	if (drm_crtc_vblank_get(&kms->crtc))
		drm_crtc_send_vblank_event(&kms->crtc, kms->flip);
	else
		drm_crtc_arm_vblank_event(&kms->crtc, kms->flip);
	kms->flip = NULL;
}

void retrolcd_vblank_queue_flip(struct retrolcd_kms *kms, struct drm_pending_vblank_event *event,
				u64 frame)
{
	guard(spinlock_irq)(&kms->drm.event_lock);
	/* DRM lets a second flip through only after waiting ten seconds for the first. */
	if (kms->flip)
		drm_crtc_send_vblank_event(&kms->crtc, kms->flip);
	kms->flip = event;
	kms->flip_frame = frame;
	retrolcd_arm_flip_if_due(kms);
}

void retrolcd_display_frame_done(struct drm_device *drm, u64 frame)
{
	struct retrolcd_kms *kms = to_retrolcd_kms(drm);

	guard(spinlock_irq)(&drm->event_lock);
	kms->frame_done = frame;
	retrolcd_arm_flip_if_due(kms);
}

/* From here until retrolcd_vblank_end_urgent(), no flip waits for the bus, so no commit does. */
void retrolcd_vblank_begin_urgent(struct retrolcd_kms *kms)
{
	guard(spinlock_irq)(&kms->drm.event_lock);
	kms->urgent++;
	retrolcd_arm_flip_if_due(kms);
}

void retrolcd_vblank_end_urgent(struct retrolcd_kms *kms)
{
	guard(spinlock_irq)(&kms->drm.event_lock);
	kms->urgent--;
}

int retrolcd_vblank_init(struct retrolcd_kms *kms)
{
	struct drm_device *drm = kms->crtc.dev;

	hrtimer_setup(&kms->vblank_timer, retrolcd_vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	drm->max_vblank_count = U32_MAX;
	drm->vblank_disable_immediate = true;
	return drm_vblank_init(drm, 1);
}
