/* SPDX-License-Identifier: GPL-2.0-only */
/* DRM requests that do not fail the case. They return 0 or an errno, for the case to check. */
#ifndef GUEST_CORE_DRM_H
#define GUEST_CORE_DRM_H

#include <poll.h>

#include "../hd61202/hd61202.h"

#define REFRESH_HZ	60
#define FRAME_NS	(1000000000LL / REFRESH_HZ)

static inline int request_drm(const struct kms *kms, unsigned long request, void *argument)
{
	return ioctl(kms->fd, request, argument) ? errno : 0;
}

static inline struct drm_mode_crtc get_crtc(const struct kms *kms)
{
	struct drm_mode_crtc crtc = { .crtc_id = kms->crtc };

	CHECK_EQ(request_drm(kms, DRM_IOCTL_MODE_GETCRTC, &crtc), 0);
	return crtc;
}

/* No @mode switches the CRTC off. */
static inline int set_crtc(const struct kms *kms, const struct drm_mode_modeinfo *mode)
{
	struct drm_mode_crtc crtc = { .crtc_id = kms->crtc };

	if (mode) {
		crtc.fb_id = kms->fb;
		crtc.mode = *mode;
		crtc.mode_valid = 1;
		crtc.set_connectors_ptr = (uintptr_t)&kms->connector;
		crtc.count_connectors = 1;
	}
	return request_drm(kms, DRM_IOCTL_MODE_SETCRTC, &crtc);
}

static inline int start_flip(const struct kms *kms, uint32_t flags)
{
	struct drm_mode_crtc_page_flip flip = {
		.crtc_id = kms->crtc, .fb_id = kms->fb, .flags = flags,
	};

	return request_drm(kms, DRM_IOCTL_MODE_PAGE_FLIP, &flip);
}

static inline bool has_event(const struct kms *kms, int timeout_ms)
{
	return poll(&(struct pollfd){ .fd = kms->fd, .events = POLLIN }, 1, timeout_ms) == 1;
}

static inline struct drm_event_vblank read_event(const struct kms *kms, uint32_t type)
{
	struct drm_event_vblank event;

	CHECK_MSG(has_event(kms, 10000), "no event came");
	CHECK_EQ(read(kms->fd, &event, sizeof(event)), sizeof(event));
	CHECK_EQ(event.base.type, type);
	CHECK_EQ(event.crtc_id, kms->crtc);
	return event;
}

static inline uint32_t find_property(const struct kms *kms, uint32_t object, const char *name)
{
	uint64_t values[32];
	uint32_t ids[ARRAY_SIZE(values)];
	struct drm_mode_obj_get_properties list = {
		.obj_id = object, .count_props = ARRAY_SIZE(ids),
		.props_ptr = (uintptr_t)ids, .prop_values_ptr = (uintptr_t)values,
	};

	CHECK_EQ(request_drm(kms, DRM_IOCTL_MODE_OBJ_GETPROPERTIES, &list), 0);
	for (unsigned int i = 0; i < MIN(list.count_props, ARRAY_SIZE(ids)); i++) {
		struct drm_mode_get_property property = { .prop_id = ids[i] };

		CHECK_EQ(request_drm(kms, DRM_IOCTL_MODE_GETPROPERTY, &property), 0);
		if (!strcmp(property.name, name))
			return ids[i];
	}
	FAIL("object %u has no property %s", object, name);
}

/* Makes two buffers with random @pictures, and shows the first. */
static inline void start_two_buffers(struct panel *panel, struct kms buffers[2],
				     struct picture pictures[2])
{
	kms_open(&buffers[0], panel, DRM_FORMAT_XRGB8888, 0, 0);
	kms_add_buffer(&buffers[1], &buffers[0]);
	for (int i = 0; i < 2; i++) {
		picture_random(&pictures[i], panel);
		kms_draw(&buffers[i], &pictures[i]);
	}
	kms_set_mode(&buffers[0]);
	glass_expect(panel, &pictures[0]);
}

#endif
