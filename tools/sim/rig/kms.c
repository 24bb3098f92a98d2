// SPDX-License-Identifier: GPL-2.0-only
/* A DRM client with dumb buffers. */
#include <drm/drm.h>
#include <drm/drm_fourcc.h>
#include <poll.h>
#include <sys/mman.h>

#include "internal.h"

#define MAX_PROPERTIES	32

/* What the padding and the bytes before the offset hold. */
#define FILLER		0xa5

#define DPMS_ON		0
#define DPMS_OFF	3

static unsigned int bits_per_pixel(uint32_t format)
{
	switch (format) {
	case DRM_FORMAT_R1:
		return 1;
	case DRM_FORMAT_R8:
		return 8;
	case DRM_FORMAT_RGB565:
		return 16;
	case DRM_FORMAT_XRGB8888:
	case DRM_FORMAT_ARGB8888:
	case DRM_FORMAT_XBGR8888:
	case DRM_FORMAT_ABGR8888:
		return 32;
	default:
		FAIL("cannot draw in the format %.4s", (const char *)&format);
	}
}

static struct drm_mode_modeinfo get_mode(const struct kms *kms)
{
	struct drm_mode_get_connector connector = { .connector_id = kms->connector };
	struct drm_mode_modeinfo mode = {};

	/* Asking for no modes makes the kernel probe for them. */
	CHECK_CALL(ioctl(kms->fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector));
	CHECK_EQ(connector.count_modes, 1);
	connector = (struct drm_mode_get_connector){
		.connector_id = kms->connector, .modes_ptr = (uintptr_t)&mode, .count_modes = 1,
	};
	CHECK_CALL(ioctl(kms->fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector));
	return mode;
}

static void add_buffer(struct kms *kms, unsigned int offset)
{
	struct drm_mode_create_dumb dumb = {
		.bpp = 8, .width = kms->pitch,
		.height = kms->height + (offset + kms->pitch - 1) / kms->pitch,
	};
	struct drm_mode_fb_cmd2 fb = {
		.width = kms->width, .height = kms->height, .pixel_format = kms->format,
		.pitches = { kms->pitch }, .offsets = { offset },
	};
	struct drm_mode_map_dumb map = {};

	CHECK_CALL(ioctl(kms->fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb));
	fb.handles[0] = dumb.handle;
	map.handle = dumb.handle;
	CHECK_CALL(ioctl(kms->fd, DRM_IOCTL_MODE_ADDFB2, &fb));
	CHECK_CALL(ioctl(kms->fd, DRM_IOCTL_MODE_MAP_DUMB, &map));
	kms->fb = fb.fb_id;
	kms->map_size = dumb.size;
	kms->map = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, kms->fd, map.offset);
	CHECK_MSG(kms->map != MAP_FAILED, "mapping a dumb buffer: %m");
	kms->pixels = (uint8_t *)kms->map + offset;

	memset(kms->map, FILLER, kms->map_size);
	for (unsigned int y = 0; y < kms->height; y++)
		memset(kms->pixels + y * kms->pitch, 0,
		       (kms->width * bits_per_pixel(kms->format) + 7) / 8);
}

void kms_open(struct kms *kms, struct panel *panel, uint32_t format, unsigned int padding,
	      unsigned int offset)
{
	struct drm_mode_card_res resources = {
		.crtc_id_ptr = (uintptr_t)&kms->crtc, .count_crtcs = 1,
		.connector_id_ptr = (uintptr_t)&kms->connector, .count_connectors = 1,
	};
	struct drm_mode_modeinfo mode;

	*kms = (struct kms){ .fd = panel_open(panel, "drm", O_RDWR), .format = format };
	CHECK_CALL(ioctl(kms->fd, DRM_IOCTL_MODE_GETRESOURCES, &resources));
	CHECK(resources.count_crtcs == 1 && resources.count_connectors == 1);
	mode = get_mode(kms);
	kms->width = mode.hdisplay;
	kms->height = mode.vdisplay;
	kms->pitch = (kms->width * bits_per_pixel(format) + 7) / 8 + padding;
	add_buffer(kms, offset);
}

void kms_add_buffer(struct kms *other, const struct kms *kms)
{
	*other = *kms;
	add_buffer(other, kms->pixels - (uint8_t *)kms->map);
}

void kms_draw(struct kms *kms, const struct picture *picture)
{
	unsigned int bytes = bits_per_pixel(kms->format) / 8, width = kms->width;
	const uint8_t *dot = picture->dots;

	CHECK_MSG(picture->width == width && picture->height == kms->height,
		  "the picture is %ux%u, and the mode %ux%u", picture->width, picture->height,
		  width, kms->height);
	for (unsigned int y = 0; y < kms->height; y++) {
		uint8_t *row = kms->pixels + y * kms->pitch;

		for (unsigned int x = 0; x < width; x++) {
			uint32_t pixel = -*dot++;
			uint8_t bit = 0x80 >> x % 8;

			if (bytes)
				memcpy(row + bytes * x, &pixel, bytes);
			else
				row[x / 8] = (row[x / 8] & ~bit) | (pixel & bit);
		}
	}
}

void kms_set_mode(struct kms *kms)
{
	struct drm_mode_crtc crtc = {
		.crtc_id = kms->crtc, .fb_id = kms->fb, .mode = get_mode(kms), .mode_valid = 1,
		.set_connectors_ptr = (uintptr_t)&kms->connector, .count_connectors = 1,
	};

	CHECK_CALL(ioctl(kms->fd, DRM_IOCTL_MODE_SETCRTC, &crtc));
}

void kms_dirty(struct kms *kms, unsigned int x, unsigned int y, unsigned int width,
	       unsigned int height)
{
	struct drm_clip_rect clip = { x, y, x + width, y + height };
	struct drm_mode_fb_dirty_cmd dirty = {
		.fb_id = kms->fb, .num_clips = 1, .clips_ptr = (uintptr_t)&clip,
	};

	CHECK_CALL(ioctl(kms->fd, DRM_IOCTL_MODE_DIRTYFB, &dirty));
}

void kms_flip(struct kms *kms)
{
	struct drm_mode_crtc_page_flip flip = {
		.crtc_id = kms->crtc, .fb_id = kms->fb, .flags = DRM_MODE_PAGE_FLIP_EVENT,
		.user_data = kms->fb,
	};
	struct pollfd card = { .fd = kms->fd, .events = POLLIN };
	struct drm_event_vblank event;

	CHECK_CALL(ioctl(kms->fd, DRM_IOCTL_MODE_PAGE_FLIP, &flip));
	CHECK_MSG(poll(&card, 1, PATIENCE_MS) == 1, "the flip sent no event");
	CHECK_EQ(read(kms->fd, &event, sizeof(event)), sizeof(event));
	CHECK_EQ(event.base.type, DRM_EVENT_FLIP_COMPLETE);
	CHECK_EQ(event.user_data, kms->fb);
}

static uint32_t find_connector_property(struct kms *kms, const char *name)
{
	uint64_t values[MAX_PROPERTIES];
	uint32_t ids[MAX_PROPERTIES];
	struct drm_mode_obj_get_properties list = {
		.obj_id = kms->connector, .obj_type = DRM_MODE_OBJECT_CONNECTOR,
		.props_ptr = (uintptr_t)ids, .prop_values_ptr = (uintptr_t)values,
		.count_props = MAX_PROPERTIES,
	};

	CHECK_CALL(ioctl(kms->fd, DRM_IOCTL_MODE_OBJ_GETPROPERTIES, &list));
	for (unsigned int i = 0; i < list.count_props && i < MAX_PROPERTIES; i++) {
		struct drm_mode_get_property property = { .prop_id = ids[i] };

		CHECK_CALL(ioctl(kms->fd, DRM_IOCTL_MODE_GETPROPERTY, &property));
		if (!strcmp(property.name, name))
			return ids[i];
	}
	FAIL("the connector has no property %s", name);
}

void kms_dpms(struct kms *kms, bool on)
{
	struct drm_mode_connector_set_property set = {
		.connector_id = kms->connector, .prop_id = find_connector_property(kms, "DPMS"),
		.value = on ? DPMS_ON : DPMS_OFF,
	};

	CHECK_CALL(ioctl(kms->fd, DRM_IOCTL_MODE_SETPROPERTY, &set));
}

void kms_close(struct kms *kms)
{
	munmap(kms->map, kms->map_size);
	close(kms->fd);
	kms->fd = -1;
	kms->map = NULL;
}
