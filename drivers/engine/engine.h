/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The engine keeps the chips in step with what clients and settings ask for. This is its
 * interface for core/ and drm/. Its functions for the chips' drivers are in retrolcd.h.
 */
#ifndef RETROLCD_ENGINE_H
#define RETROLCD_ENGINE_H

#include "../retrolcd.h"

/* The engine's only calls into core/. The worker makes both with no lock held. */
struct retrolcd_callbacks {
	/* All frames up to @frame are on the glass, or the display is off or failing. */
	void (*frame_done)(struct retrolcd *lcd, u64 frame);
	/* The display has come on, or has been asked to go off. */
	void (*lit_changed)(struct retrolcd *lcd, bool lit);
};

/* The attributes that are numbers. The engine merely stores CUTOFF and DITHER, for drm/. */
enum retrolcd_setting {
	RETROLCD_CONTRAST,
	RETROLCD_INVERT,
	RETROLCD_REPAIR_MS,
	RETROLCD_CUTOFF,
	RETROLCD_DITHER,
	RETROLCD_SETTINGS
};

/* See Documentation/ABI/debugfs-retrolcd. */
struct retrolcd_counters {
	u64 frames, bytes_saved, scrolls, errors, repairs, bus_ns;
	int last_error;
};

/* Probe calls create, get_supply and configure. The chip's driver takes its bus before the last. */
int retrolcd_engine_create(struct retrolcd *lcd, const struct retrolcd_callbacks *callbacks);
int retrolcd_engine_get_supply(struct retrolcd *lcd);
int retrolcd_engine_configure(struct retrolcd *lcd, const struct retrolcd_config *config);
void retrolcd_engine_destroy(struct retrolcd *lcd);

/*
 * Overrides the CRTC's state with @target, or with RETROLCD_ON follows the CRTC again. Returns
 * once the target is reached or a try has failed. After RETROLCD_OFF no operation is called.
 */
void retrolcd_engine_force(struct retrolcd *lcd, enum retrolcd_target target);
/* Needs the bus lock. */
const struct retrolcd_counters *retrolcd_engine_counters(struct retrolcd *lcd);

bool retrolcd_engine_works_in_panic(struct retrolcd *lcd);
bool retrolcd_engine_is_safe_in_panic(struct retrolcd *lcd);
/* Starts the chips afresh and shows retrolcd.picture, with no lock and no second try. */
void retrolcd_engine_show_in_panic(struct retrolcd *lcd);

/* The functions below never wait for the bus. */

unsigned int retrolcd_engine_get(struct retrolcd *lcd, enum retrolcd_setting setting);
void retrolcd_engine_set(struct retrolcd *lcd, enum retrolcd_setting setting, unsigned int value);

/* Copies the newest picture, in the format of retrolcd.picture. */
void retrolcd_engine_read_picture(struct retrolcd *lcd, u8 *picture);
/* Locks the wanted picture and the settings. The picture has the format of retrolcd.picture. */
u8 *retrolcd_begin_drawing(struct retrolcd *lcd);
void retrolcd_end_drawing(struct retrolcd *lcd);

/*
 * Ends a commit, wakes the worker, and returns the frame's number. A frame that is @complete
 * is sent at once. For any other, the worker waits a moment in case more damage arrives.
 */
u64 retrolcd_submit_frame(struct retrolcd *lcd, bool active, bool complete);

#endif
