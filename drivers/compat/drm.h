/* SPDX-License-Identifier: GPL-2.0-only */
/* The differences between kernels in DRM. See kernel.h. */
#ifndef RETROLCD_COMPAT_DRM_H
#define RETROLCD_COMPAT_DRM_H

#include <drm/drm_atomic.h>
#include <drm/drm_client.h>

#ifndef HAVE_ATOMIC_COMMIT_STRUCT
/* The macro below renames calls of the function drm_atomic_commit() too. */
static inline int drm_atomic_state(struct drm_atomic_state *state)
{
	return drm_atomic_commit(state);
}

#define drm_atomic_commit drm_atomic_state
#define drm_atomic_commit_alloc drm_atomic_state_alloc
#define drm_atomic_commit_put drm_atomic_state_put
#endif

#ifndef HAVE_CLIENT_BUFFER_CREATE_DUMB
#define drm_client_buffer_create_dumb drm_client_framebuffer_create
#endif
#ifndef HAVE_CLIENT_BUFFER_DELETE
#define drm_client_buffer_delete drm_client_framebuffer_delete
#endif
#ifndef HAVE_CLIENT_BUFFER_FLUSH
#define drm_client_buffer_flush drm_client_framebuffer_flush
#endif

/* Defines @function_hook, a drm_client_funcs.restore that calls @function(client, force). */
#ifdef HAVE_CLIENT_RESTORE_FORCE
#define COMPAT_CLIENT_RESTORE(function)						\
	static int function##_hook(struct drm_client_dev *client, bool force)	\
	{ return function(client, force); }
#else
#define COMPAT_CLIENT_RESTORE(function)						\
	static int function##_hook(struct drm_client_dev *client)		\
	{ return function(client, false); }
#endif

/* In kernels whose drm_driver has a date, the date may not be NULL. */
#ifdef HAVE_DRIVER_DATE
#define COMPAT_DRIVER_DATE .date = "0",
#else
#define COMPAT_DRIVER_DATE
#endif

#endif
