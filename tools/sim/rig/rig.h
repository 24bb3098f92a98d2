/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The rig: how a program in the guest plugs simulated panels in, draws on them
 * and reads their glass. The sandbox and the guest's tests both use the rig.
 * A function that cannot do its job calls FAIL(). All times are virtual.
 */
#ifndef SIM_RIG_H
#define SIM_RIG_H

#include <limits.h>
#include <linux/input.h>
#include <sys/types.h>

#include "../../lib/check.h"
#include "../presets/presets.h"

/* Panels */

struct panel {
	unsigned int board, slot;
	char model[16];
	char device[64];		/* as the kernel log names it */
	char sysfs[256];
	unsigned int glass_width, glass_height;
	unsigned int rotation;		/* from the device tree */
	unsigned int width, height;	/* of the picture: the glass, turned */
	int fb_fd;			/* kept by fb_open() */

	/* The rest is private to the rig. */
	bool plugged;
	char bus[16], driver[32];
	uint32_t *fb_pixels;
	struct kms *kms;
};

/* Builds the board and plugs the panel in; its driver may or may not bind. */
struct panel *panel_plug(const struct panel_spec *spec);
/* Plugs several panels into one board, where they share the pins and buses. */
void panels_plug(const struct panel_spec *specs, unsigned int count, struct panel **panels);
/* Wires the module to a board that has no device tree, and so no bus and no device. */
struct panel *panel_plug_without_tree(const struct panel_spec *spec);
/* Points @panel at the I2C device with this bus and address, which need not exist yet. */
void panel_name_i2c_device(struct panel *panel, unsigned int bus, unsigned int address);
/* Sets the rotation, and the size of the picture that follows from it. */
void panel_mount(struct panel *panel, unsigned int rotation);
/* Plugs, waits for the driver, and waits for the pins to go quiet. */
struct panel *panel_start(const struct panel_spec *spec);
/* Plugs, and expects probe to fail with -EINVAL and to log one line that contains @text. */
void panel_expect_refusal(const struct panel_spec *spec, const char *text);
/* Unbinds, checks for breaches, and removes the panel's whole board. */
void panel_remove(struct panel *panel);

bool panel_is_bound(struct panel *panel);
void panel_wait_bound(struct panel *panel);
/* Calls panel_close() and then binds. Returns 0 or the negative errno of the probe. */
int panel_try_bind(struct panel *panel);
void panel_bind(struct panel *panel);
void panel_unbind(struct panel *panel);
/* Runs the driver's shutdown hook as a power-off does, then the command "snapshot". */
void panel_shutdown(struct panel *panel);

/*
 * @kind is "fb", "drm" or "event". Returns the N of /dev/fbN, /dev/dri/cardN or
 * /dev/input/eventN, or -1.
 */
int panel_node(struct panel *panel, const char *kind);
/* Opens that device node. The file is closed after the case at the latest. */
int panel_open(struct panel *panel, const char *kind, int flags);

/* The driver's sysfs and debugfs files, without the last newline. */
const char *panel_get(struct panel *panel, const char *attribute);
TEST_PRINTF(3, 4)
void panel_set(struct panel *panel, const char *attribute, const char *format, ...);
/* Returns 0 or a negative errno. */
int panel_try_set(struct panel *panel, const char *attribute, const void *data, size_t size);
const char *panel_debugfs(struct panel *panel, const char *file);
long long panel_counter(struct panel *panel, const char *name);

/* The model and the board: see Documentation/contributing/simulator.rst for commands and keys. */

TEST_PRINTF(2, 3) void model_command(struct panel *panel, const char *format, ...);
const char *model_text(struct panel *panel, const char *key);
long long model_state(struct panel *panel, const char *key);
/* Waits until model_text() gives @value. */
void model_expect(struct panel *panel, const char *key, const char *value);
/* Reads a key from the state that the command "snapshot" saved, say during a suspend. */
long long model_snapshot(struct panel *panel, const char *key);
/* The bus bytes since the command "zero", as in "c3F d00": a command and a data byte. */
const char *model_log(struct panel *panel);
/* One line for each broken rule. The command "forgive" clears them. */
const char *model_breaches(struct panel *panel);
void model_expect_no_breach(struct panel *panel);
TEST_PRINTF(2, 3) void board_command(struct panel *panel, const char *format, ...);
long long board_state(struct panel *panel, const char *key);

/* Waits until no pin has moved for 60 ms, or the driver has only been polling for 300 ms. */
void panel_settle(struct panel *panel);

/* Pictures */

#define PICTURE_MAX_DOTS (256 * 80)

/* dots[y * width + x] is 1 for a white pixel, which is a dot that is on. */
struct picture {
	unsigned int width, height;
	uint8_t dots[PICTURE_MAX_DOTS];
};

static inline uint8_t *picture_dot(struct picture *picture, unsigned int x, unsigned int y)
{
	return &picture->dots[y * picture->width + x];
}

/* These two give the picture the panel's size. */
void picture_fill(struct picture *picture, const struct panel *panel, bool on);
void picture_random(struct picture *picture, const struct panel *panel);
void picture_invert(struct picture *picture);
bool picture_equal(const struct picture *a, const struct picture *b);
/* The reference conversion of one XRGB8888 pixel. */
bool pixel_is_on(uint32_t xrgb, unsigned int x, unsigned int y, unsigned int cutoff, bool dither);

/* All of these see the glass the way that the panel is mounted: they undo panel->rotation. */
void glass_read(struct panel *panel, struct picture *picture);
/* Reads the glass that the command "snapshot" saved. */
void glass_snapshot(struct panel *panel, struct picture *picture);
bool glass_wait(struct panel *panel, const struct picture *wanted, unsigned int timeout_ms);
/* Waits for up to 10 s, then fails and prints the difference. */
void glass_expect(struct panel *panel, const struct picture *wanted);
void glass_expect_blank(struct panel *panel);

/* Drawing */

/* Opens /dev/fbN, and returns the same file on later calls. */
int fb_open(struct panel *panel);
void fb_close(struct panel *panel);
void fb_write(struct panel *panel, const struct picture *picture);
/* One write() for each row of the rectangle. */
void fb_write_rect(struct panel *panel, const struct picture *picture, unsigned int x,
		   unsigned int y, unsigned int width, unsigned int height);
uint32_t *fb_map(struct panel *panel);
void fb_write_mapped(struct panel *panel, const struct picture *picture);
void fb_blank(struct panel *panel, bool blank);

/* A DRM master with one dumb buffer. */
struct kms {
	int fd;
	uint32_t crtc, connector, fb, format, pitch;
	unsigned int width, height;
	uint8_t *pixels;		/* the first pixel: the offset is already added */
	void *map;
	size_t map_size;
};

/* @format is DRM_FORMAT_XRGB8888, _RGB565 or _R1; @padding is added to the smallest pitch. */
void kms_open(struct kms *kms, struct panel *panel, uint32_t format, unsigned int padding,
	      unsigned int offset);
/* Another buffer of the same client, to flip to. */
void kms_add_buffer(struct kms *other, const struct kms *kms);
void kms_draw(struct kms *kms, const struct picture *picture);
void kms_set_mode(struct kms *kms);
void kms_dirty(struct kms *kms, unsigned int x, unsigned int y, unsigned int width,
	       unsigned int height);
/* Flips to this buffer and waits for the event. */
void kms_flip(struct kms *kms);
void kms_dpms(struct kms *kms, bool on);
void kms_close(struct kms *kms);

/* Draws through fbdev. Without fbdev, draws as a DRM master that stays until the next bind. */
void panel_draw(struct panel *panel, const struct picture *picture);
/* Uses fbdev or DRM, as panel_draw() does. Without fbdev, call panel_draw() first. */
void panel_blank(struct panel *panel, bool blank);
/* Closes what panel_draw() and fb_open() have kept. */
void panel_close(struct panel *panel);
/* Draws a random picture with panel_draw(), and expects it on the glass. */
void panel_show_random(struct panel *panel, struct picture *picture);

/* The console. A case starts with the console on fb0, a stand-in for HDMI, out of the way. */

/* Without the stand-in, the next framebuffer takes the console as at boot. */
void hdmi_set(bool present);
/* The N of the stand-in's /dev/fbN, or -1. */
int hdmi_node(void);
/* The N of the /dev/fbN that has tty1, or -1. */
int console_node(void);
/* Moves a cleared tty1, in the 8x8 font and without a cursor, to the panel. Returns the tty. */
int console_attach(struct panel *panel);
/* Like console_attach(), but keeps the font that tty1 has, which is 8x16 at first. */
int console_move(struct panel *panel);
void console_detach(void);
TEST_PRINTF(1, 2) void console_print(const char *format, ...);
/* Loads a font of random glyphs, whose space is blank. */
void console_set_font(unsigned int width, unsigned int height);
/* Draws @text, with newlines between rows, in the console's current font. */
void console_render(struct panel *panel, struct picture *picture, const char *text);
void console_expect(struct panel *panel, const char *text);

/* Keys */

/* The next EV_KEY event, stamped on CLOCK_MONOTONIC if @fd is from panel_open(). */
bool key_read(int fd, struct input_event *event, unsigned int timeout_ms);

/* The system */

/* The debug kernel has KASAN and lockdep, so a GPIO call takes tens of microseconds. */
bool is_debug_kernel(void);
uint64_t now_ns(void);
/* Only to pace a client, or to watch that nothing happens. To wait for something, see below. */
void sleep_ms(unsigned int ms);

/* A wait that polls less and less often: do { ... } while (keep_waiting(&wait)); */
struct wait {
	uint64_t deadline;
	unsigned int step_ms;
};

struct wait start_waiting(unsigned int timeout_ms);
bool keep_waiting(struct wait *wait);

#define WAIT_UNTIL(condition)						\
	for (struct wait wait_ = start_waiting(10000); !(condition);)	\
		CHECK_MSG(keep_waiting(&wait_), "never: %s", #condition)

/* Returns the file's text without the last newline, in a string like test_format()'s. */
TEST_PRINTF(1, 2) const char *file_read(const char *path_format, ...);
/* Returns 0 or a negative errno. */
int file_try_write(const char *path, const void *data, size_t size);
void file_write(const char *path, const char *text);
TEST_PRINTF(1, 2) void run_command(const char *format, ...);
/* Does nothing if the module is loaded. Write @name with underscores, not hyphens. */
void module_load(const char *name);

/* Counts the log lines that contain @text, since the case began or since klog_forget(). */
unsigned int klog_count(const char *text);
void klog_expect(const char *text);
const char *klog_text(void);
void klog_forget(void);

/* Suspends to idle. Returns true if something woke the system before it had slept for @ms. */
bool system_suspend(unsigned int ms);
/* The CPU time of all kernel threads so far. */
long long system_cpu_ns(void);
/* Counts the work items and timers of modules, except the board's, that run in the next @ms. */
long long system_wakeups(unsigned int ms);

/* rig_init() mounts a Raspberry Pi's name over this file. Unmount it to be another board. */
#define ROOT_COMPATIBLE "/sys/firmware/devicetree/base/compatible"

/* Loads the board's module, and removes any panels that are on the board. */
void rig_init(void);

#endif
