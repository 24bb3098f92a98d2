// SPDX-License-Identifier: GPL-2.0-only
/* Sets the first mode, with or without fbdev, and again when a DRM master has left. */
#include <linux/slab.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_fourcc.h>

#include "client.h"

void retrolcd_client_free(struct retrolcd_client *client)
{
	if (iosys_map_is_set(&client->map))
		drm_client_buffer_vunmap(client->buffer);
	if (client->buffer)
		drm_client_buffer_delete(client->buffer);
	drm_client_release(&client->base);
	kfree(client);
}

static void retrolcd_client_unregister(struct drm_client_dev *base)
{
	struct retrolcd_client *client = container_of(base, struct retrolcd_client, base);

	if (client->info)
		retrolcd_fbdev_unregister(client->info);
	else
		retrolcd_client_free(client);
}

bool retrolcd_client_is_shown(struct retrolcd_client *client)
{
	return READ_ONCE(client->kms->shown) == client->buffer->fb;
}

/* Without @force, this fails while the device has a DRM master. */
int retrolcd_client_show(struct retrolcd_client *client, bool force)
{
	int err;

	retrolcd_vblank_begin_urgent(client->kms);
	if (force)
		err = drm_client_modeset_commit_locked(&client->base);
	else
		err = drm_client_modeset_commit(&client->base);
	retrolcd_vblank_end_urgent(client->kms);
	return err;
}

static int retrolcd_commit_active(struct drm_crtc *crtc, bool active,
				  struct drm_modeset_acquire_ctx *ctx)
{
	struct drm_atomic_commit *commit = drm_atomic_commit_alloc(crtc->dev);
	struct drm_crtc_state *state;
	int err;

	if (!commit)
		return -ENOMEM;
	commit->acquire_ctx = ctx;

	state = drm_atomic_get_crtc_state(commit, crtc);
	err = PTR_ERR_OR_ZERO(state);
	if (!err) {
		state->active = active;
		err = drm_atomic_commit(commit);
	}
	drm_atomic_commit_put(commit);
	return err;
}

/* The first program to open the node is master, but has the panel only once it has a picture. */
static int retrolcd_set_active_despite_master(struct retrolcd_client *client, bool active)
{
	struct retrolcd_kms *kms = client->kms;
	struct drm_modeset_acquire_ctx ctx;
	int err;

	DRM_MODESET_LOCK_ALL_BEGIN(client->base.dev, ctx, 0, err);
	if (kms->plane.state->fb == client->buffer->fb)
		err = retrolcd_commit_active(&kms->crtc, active, &ctx);
	else
		err = -EBUSY;
	DRM_MODESET_LOCK_ALL_END(client->base.dev, ctx, err);
	return err;
}

void retrolcd_client_blank(struct retrolcd_client *client, bool blank)
{
	int err;

	retrolcd_vblank_begin_urgent(client->kms);
	err = drm_client_modeset_dpms(&client->base, blank ? DRM_MODE_DPMS_OFF : DRM_MODE_DPMS_ON);
	if (err == -EBUSY)
		err = retrolcd_set_active_despite_master(client, !blank);
	retrolcd_vblank_end_urgent(client->kms);
	if (!err)
		WRITE_ONCE(client->kms->fbdev_blanked, blank);
}

static int retrolcd_client_restore(struct drm_client_dev *base, bool force)
{
	struct retrolcd_client *client = container_of(base, struct retrolcd_client, base);

	/* If fbdev has blanked the panel, a program that only opened the node must not unblank. */
	if (!force && retrolcd_client_is_shown(client) && READ_ONCE(client->kms->fbdev_blanked))
		return 0;
	return retrolcd_client_show(client, force);
}

COMPAT_CLIENT_RESTORE(retrolcd_client_restore)

static const struct drm_client_funcs client_funcs = {
	.owner = THIS_MODULE,
	.unregister = retrolcd_client_unregister,
	.restore = retrolcd_client_restore_hook,
};

/* The test and the commit are under the same locks, so a new master's picture is never lost. */
static int retrolcd_show_if_plane_is_empty(struct retrolcd_kms *kms, struct drm_client_dev *client)
{
	struct drm_modeset_acquire_ctx ctx;
	int err;

	guard(mutex)(&client->modeset_mutex);
	DRM_MODESET_LOCK_ALL_BEGIN(client->dev, ctx, 0, err);
	if (!kms->plane.state->visible)
		err = drm_atomic_helper_set_config(client->modesets, &ctx);
	DRM_MODESET_LOCK_ALL_END(client->dev, ctx, err);
	return err;
}

/*
 * DRM restores a client only at the last close, but a seat manager or a desktop may keep the node
 * open for ever. So restore fbdev's picture whenever a master leaves the plane empty, even if a
 * program that only holds the node has become the next master.
 */
void retrolcd_client_postclose(struct drm_device *drm, struct drm_file *file)
{
	struct retrolcd_kms *kms = to_retrolcd_kms(drm);
	struct drm_client_dev *client = smp_load_acquire(&kms->client); /* pairs with its store */
	int index;

	/* The client lives until the device is unplugged. */
	if (!file->was_master || !client || !drm_dev_enter(drm, &index))
		return;
	retrolcd_show_if_plane_is_empty(kms, client);
	drm_dev_exit(index);
}

void retrolcd_display_flush(struct drm_device *drm)
{
	/* This pairs with the store in retrolcd_display_add_client(). */
	struct drm_client_dev *base = smp_load_acquire(&to_retrolcd_kms(drm)->client);
	struct retrolcd_client *client = container_of(base, struct retrolcd_client, base);
	int index;

	if (!base || !drm_dev_enter(drm, &index))
		return;
	if (client->info)
		retrolcd_fbdev_flush(client->info);
	drm_dev_exit(index);
}

static int retrolcd_prepare_mode(struct retrolcd_client *client,
				 const struct drm_display_mode *mode)
{
	struct drm_client_dev *base = &client->base;
	struct drm_client_buffer *buffer;
	struct drm_mode_set *set;
	int err;

	buffer = drm_client_buffer_create_dumb(base, mode->hdisplay, mode->vdisplay,
					       DRM_FORMAT_XRGB8888);
	if (IS_ERR(buffer))
		return PTR_ERR(buffer);
	client->buffer = buffer;
	client->kms->client_fb = buffer->fb;

	err = drm_client_buffer_vmap(buffer, &client->map);
	if (err)
		return err;
	err = drm_client_modeset_probe(base, mode->hdisplay, mode->vdisplay);
	if (err)
		return err;

	guard(mutex)(&base->modeset_mutex);
	drm_client_for_each_modeset(set, base)
		if (set->num_connectors)
			set->fb = buffer->fb;
	return 0;
}

int retrolcd_display_add_client(struct drm_device *drm, bool fbdev)
{
	struct retrolcd_kms *kms = to_retrolcd_kms(drm);
	struct retrolcd_client *client;
	int err;

	client = kzalloc(sizeof(*client), GFP_KERNEL);
	if (!client)
		return -ENOMEM;
	client->kms = kms;
	err = drm_client_init(drm, &client->base, "retrolcd", &client_funcs);
	if (err) {
		kfree(client);
		return err;
	}

	err = retrolcd_prepare_mode(client, &kms->mode);
	if (!err && fbdev)
		err = retrolcd_fbdev_register(client, &kms->mode);
	if (err) {
		retrolcd_client_free(client);
		return dev_err_probe(drm->dev, err, "cannot set up the framebuffer\n");
	}

	drm_client_register(&client->base);
	/* Pairs with retrolcd_client_postclose(), which a closing file can call at any time. */
	smp_store_release(&kms->client, &client->base);

	return retrolcd_show_if_plane_is_empty(kms, &client->base);
}
