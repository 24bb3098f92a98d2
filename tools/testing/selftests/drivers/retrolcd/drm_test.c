// SPDX-License-Identifier: GPL-2.0-only
/* /dev/dri/cardN: mode setting, the three formats, damage, flips, and the hand back to fbdev. */
#include <drm.h>
#include <drm_fourcc.h>
#include <poll.h>

#include "fixture.h"

/* Debian 12's libdrm is older than this format. */
#ifndef DRM_FORMAT_R1
#define DRM_FORMAT_R1	fourcc_code('R', '1', ' ', ' ')
#endif

#define CONNECTED	1
#define FLIP_TIMEOUT_MS	30000

struct card {
	int fd;
	uint32_t crtc, connector;
	struct drm_mode_modeinfo mode;
};

struct buffer {
	uint32_t id, format, pitch;
	uint64_t offset, size;
};

static int card_fd;

static const char *reason_to_skip(const struct panel *panel)
{
	return NULL;
}

static void close_card(PANEL_DATA *self)
{
	close(card_fd);
	self->undo = NULL;
}

static void open_card(struct __test_metadata *_metadata, PANEL_DATA *self,
		      struct card *card)
{
	const struct panel *panel = self->panel;
	struct drm_mode_card_res resources = {
		.crtc_id_ptr = (uintptr_t)&card->crtc, .count_crtcs = 1,
		.connector_id_ptr = (uintptr_t)&card->connector, .count_connectors = 1,
	};
	struct drm_mode_get_connector connector = {
		.modes_ptr = (uintptr_t)&card->mode, .count_modes = 1,
	};

	card->fd = open_node("/dev/dri/card", panel->card);
	ASSERT_LE(0, card->fd);
	card_fd = card->fd;
	self->undo = close_card;
	ASSERT_EQ(0, ioctl(card->fd, DRM_IOCTL_MODE_GETRESOURCES, &resources));
	ASSERT_EQ(1, resources.count_crtcs);
	ASSERT_EQ(1, resources.count_connectors);

	connector.connector_id = card->connector;
	ASSERT_EQ(0, ioctl(card->fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector));
	ASSERT_EQ(CONNECTED, connector.connection);
	ASSERT_EQ(1, connector.count_modes);
	ASSERT_EQ(panel->width, card->mode.hdisplay);
	ASSERT_EQ(panel->height, card->mode.vdisplay);
}

static void convert(const struct picture *picture, const struct buffer *buffer, uint8_t *row)
{
	const uint8_t *dot = picture->dots;

	if (buffer->format == DRM_FORMAT_XRGB8888) {
		picture_to_pixels(picture, WHITE, row, buffer->pitch);
		return;
	}
	memset(row, 0, buffer->size);
	for (unsigned int y = 0; y < picture->height; y++, row += buffer->pitch) {
		for (unsigned int x = 0; x < picture->width; x++, dot++) {
			if (buffer->format == DRM_FORMAT_RGB565)
				((uint16_t *)row)[x] = *dot ? 0xffff : 0;
			else
				row[x / 8] |= *dot << (7 - x % 8);
		}
	}
}

/* Unmap afterwards: a mapping would keep the card open, and the owner could not have the panel. */
static void draw(struct __test_metadata *_metadata, const struct card *card,
		 const struct buffer *buffer, const struct picture *picture)
{
	void *pixels = mmap(NULL, buffer->size, PROT_READ | PROT_WRITE, MAP_SHARED, card->fd,
			    buffer->offset);

	ASSERT_TRUE(pixels != MAP_FAILED);
	convert(picture, buffer, pixels);
	munmap(pixels, buffer->size);
}

/* 32 bits a pixel have room for any format. */
static struct buffer new_buffer(struct __test_metadata *_metadata, const struct card *card,
				uint32_t format, const struct picture *picture)
{
	struct drm_mode_create_dumb dumb = {
		.width = picture->width, .height = picture->height, .bpp = 32,
	};
	struct drm_mode_fb_cmd2 fb = {
		.width = picture->width, .height = picture->height, .pixel_format = format,
	};
	struct drm_mode_map_dumb map = {};
	struct buffer buffer;

	ASSERT_EQ(0, ioctl(card->fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb));
	fb.handles[0] = dumb.handle;
	fb.pitches[0] = dumb.pitch;
	ASSERT_EQ(0, ioctl(card->fd, DRM_IOCTL_MODE_ADDFB2, &fb));
	map.handle = dumb.handle;
	ASSERT_EQ(0, ioctl(card->fd, DRM_IOCTL_MODE_MAP_DUMB, &map));

	buffer = (struct buffer){ fb.fb_id, format, dumb.pitch, map.offset, dumb.size };
	draw(_metadata, card, &buffer, picture);
	return buffer;
}

/* With no @buffer, this turns the panel off. */
static int set_mode(const struct card *card, const struct buffer *buffer)
{
	struct drm_mode_crtc set = { .crtc_id = card->crtc };

	if (buffer) {
		set.fb_id = buffer->id;
		set.set_connectors_ptr = (uintptr_t)&card->connector;
		set.count_connectors = 1;
		set.mode = card->mode;
		set.mode_valid = 1;
	}
	return ioctl(card->fd, DRM_IOCTL_MODE_SETCRTC, &set);
}

TEST_PANEL(formats)
{
	static const uint32_t formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R1 };
	struct buffer buffer;
	struct card card;

	open_card(_metadata, self, &card);
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		picture_random(&self->picture, self->panel);
		buffer = new_buffer(_metadata, &card, formats[i], &self->picture);
		ASSERT_EQ(0, set_mode(&card, &buffer));
		ASSERT_TRUE(shown(self))
			TH_LOG("in the format %.4s", (const char *)&formats[i]);
	}
}

TEST_PANEL(damage_and_flip)
{
	struct drm_clip_rect top_row = { .x2 = self->panel->width, .y2 = 1 };
	struct drm_mode_fb_dirty_cmd dirty = { .clips_ptr = (uintptr_t)&top_row, .num_clips = 1 };
	struct drm_mode_crtc_page_flip flip = { .flags = DRM_MODE_PAGE_FLIP_EVENT };
	struct drm_event_vblank event;
	struct buffer buffer;
	struct card card;

	open_card(_metadata, self, &card);
	buffer = new_buffer(_metadata, &card, DRM_FORMAT_XRGB8888, &self->picture);
	ASSERT_EQ(0, set_mode(&card, &buffer));
	ASSERT_TRUE(shown(self));

	for (unsigned int x = 0; x < self->panel->width; x++)
		self->picture.dots[x] ^= 1;
	draw(_metadata, &card, &buffer, &self->picture);
	dirty.fb_id = buffer.id;
	ASSERT_EQ(0, ioctl(card.fd, DRM_IOCTL_MODE_DIRTYFB, &dirty));
	ASSERT_TRUE(shown(self));

	picture_invert(&self->picture);
	flip.crtc_id = card.crtc;
	flip.fb_id = new_buffer(_metadata, &card, DRM_FORMAT_XRGB8888, &self->picture).id;
	ASSERT_EQ(0, ioctl(card.fd, DRM_IOCTL_MODE_PAGE_FLIP, &flip));
	ASSERT_EQ(1, poll(&(struct pollfd){ card.fd, POLLIN }, 1, FLIP_TIMEOUT_MS));
	ASSERT_EQ(sizeof(event), read(card.fd, &event, sizeof(event)));
	EXPECT_EQ(DRM_EVENT_FLIP_COMPLETE, event.base.type);
	ASSERT_TRUE(shown(self));
}

TEST_PANEL(off_and_back_to_fbdev)
{
	struct card card;

	if (self->panel->fb >= 0) {
		ASSERT_EQ(0, picture_write(self->panel, &self->picture, WHITE));
		ASSERT_TRUE(shown(self));
	} else {
		picture_clear(&self->picture, self->panel);
	}

	open_card(_metadata, self, &card);
	ASSERT_EQ(0, set_mode(&card, NULL));
	ASSERT_TRUE(panel_wait_lit(self->panel, false));

	close_card(self);
	ASSERT_TRUE(panel_wait_lit(self->panel, true));
	ASSERT_TRUE(shown(self));
}
