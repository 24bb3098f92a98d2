/* SPDX-License-Identifier: GPL-2.0-only */
/* The running machine: its panels, its consoles, and what is installed. */
#ifndef RETROLCD_SYSTEM_H
#define RETROLCD_SYSTEM_H

#include "../data/config-txt.h"
#include "../data/line.h"
#include "../draw/draw.h"

/* installed.c */

const struct overlay *installed_overlays(void);
/* These return the name of the chip's driver and module, or NULL if it is not ours. */
const char *chip_of_compatible(const char *compatible);
const char *chip_of_node(const char *folder);
const char *chip_named_in(const char *text);
/* Where both exist, /boot/config.txt only says that the real file has moved. */
const struct config *host_config(void);
/* Whether the machine has a config.txt, or else says that it is a Raspberry Pi. */
bool host_is_pi(void);

/* adapter.c */

#define I2C_DEVICES "/sys/bus/i2c/devices"

struct adapter {
	unsigned int number;
	const char *name, *sysfs;
	const char *identity;	/* one word, which a reboot or a replug does not change */
	bool is_on_usb;
	struct adapter *next;
};

/* In the order of their numbers. */
const struct adapter *adapter_list(void);
/* @name is as "7" or "i2c-7". Returns NULL if there is no such adapter. */
const struct adapter *adapter_find(const char *name);
/* Another adapter with the same identity, or NULL. */
const struct adapter *adapter_twin(const struct adapter *adapter);

/* backpacks.c */

#define SAVED_FOLDER "/etc/retrolcd"
#define SAVED_BACKPACKS SAVED_FOLDER "/backpacks"
#define BACKPACK_NAME "hd61202-backpack"
#define FIRST_BACKPACK_ADDRESS 0x20
#define BACKPACK_ADDRESSES 8

/* One row of the file. A comment or an empty row has an empty @identity. */
struct saved_backpack {
	const char *text, *where;
	const char *identity, *line;	/* @line is tidied */
	struct saved_backpack *next;
};

unsigned int backpack_address(const char *line);
struct saved_backpack *backpacks_read(void);
void backpacks_write(const struct saved_backpack *rows);

/* panel.c */

/* A device that is one of our panels, with or without its driver. */
struct panel {
	const char *name;	/* its label, or else @device */
	const char *device, *chip, *bus, *sysfs;
	const char *connector;	/* its DRM connector's folder in sysfs, if it is bound */
	bool bound;
	bool segmented;		/* it has digits and icons, not a dot matrix */
	bool has_cells;		/* its glass has a gap after every fifth column */
	int fb, card, event;	/* the numbers of its nodes, or -1 */
	unsigned int width, height, rotation;
	struct panel *next;
};

/* Every panel has this attribute once its probe has finished. */
#define PANEL_READY_ATTRIBUTE "cutoff"
#define GROUP_MAY_WRITE 0020

/* Whether the device in this folder is a backpack that no device tree describes. */
bool is_made_by_new_device(const char *sysfs);
struct panel *panel_list(void);
/* Only the panels that are bound. This is much faster. */
struct panel *panel_list_working(void);
bool panel_matches(const struct panel *panel, const char *name);
/* For a command that we advise: " --panel NAME" if there are several panels, or else empty. */
const char *panel_option(const struct panel *panel);
/* The one working panel that @name (or NULL) means, or NULL if there is none. */
struct panel *panel_find_working(const char *name);
/* The same, but the panel has @wait_s to appear, and must then be there. */
struct panel *panel_choose(const char *name, unsigned int wait_s);
/* Whether that panel works, and udev has set its permissions. Leaves no memory allocated. */
bool panel_is_ready(const char *name);
bool panel_is_blanked(const struct panel *panel);
/* These return NULL and set errno on failure. */
char *panel_attribute(const struct panel *panel, const char *name);
char *panel_debugfs_path(const struct panel *panel, const char *file);
char *panel_status(const struct panel *panel, const char *key);
/* Why a debugfs file could not be read, and what to do. */
const char *debugfs_advice(int error);
bool panel_flag(const struct panel *panel, const char *attribute);
/* Returns false after printing the reason. */
bool panel_set_message(const struct panel *panel, const char *text);

/* settings.c */

struct setting {
	const char *name, *path;
	bool writable;
	struct setting *next;
};

const struct setting *settings_list(const struct panel *panel);
const struct setting *setting_find(const struct panel *panel, const char *name);
/* Returns NULL if the value is binary. */
const char *setting_get(const struct panel *panel, const struct setting *setting);
/* These two return false after printing the reason. */
bool setting_set(const struct panel *panel, const struct setting *setting, const char *value);
/* Lets the video group change the settings. */
bool settings_share(const struct panel *panel);

/* saved.c */

void saved_make_folder(const struct panel *panel);
void saved_store(const struct panel *panel, const char *name, const char *value);
/* Applies every saved setting that it can, and returns false if one was refused. */
bool saved_restore(const struct panel *panel);

/* display.c */

bool display_has_message(const struct panel *panel);
void display_warn_of_message(const struct panel *panel);
/* Leaves @canvas on the panel. If that has no fbdev node, it shows until we are interrupted. */
void display_show(const struct panel *panel, const struct canvas *canvas);
void display_warn_of_no_node(const struct panel *panel);

/* A panel that is held open, for more than one picture. */
struct display;

/* With @must_be_free, a DRM program that has the panel is an error, and otherwise a warning. */
struct display *display_open(const struct panel *panel, bool must_be_free);
/* @changes has the panel's size. Returns false if the driver is gone, or after a warning. */
bool display_write(struct display *display, const struct canvas *changes, bool wake);
bool display_is_gone(const struct display *display);
void display_close(struct display *display);

/* A blank canvas of the glass's size, before rotation. */
struct canvas *display_new_glass(const struct panel *panel);
/* The picture that switches on the dots of @glass, whatever the rotation and inversion. */
struct canvas *display_from_glass(const struct panel *panel, const struct canvas *glass);
/* The dots that the driver holds, or NULL with errno set. */
struct canvas *display_read(const struct panel *panel);

/* kms.c */

struct kms;

/* Whether a DRM program's picture covers the framebuffer. */
bool kms_is_taken(const struct panel *panel);
struct kms *kms_open(const struct panel *panel);
void kms_show(struct kms *kms, const struct canvas *canvas);
void kms_close(struct kms *kms);

/* vt.c */

/* The framebuffer that console @tty is drawn on, or -1. */
int vt_framebuffer(int fb_fd, unsigned int tty);
bool vt_move(int fb_fd, unsigned int tty, int fb);
/* Takes the consoles off every framebuffer, until the next vt_move(). */
bool vt_stop_drawing(void);
unsigned int vt_foreground(void);
/* These return NULL or false, and set errno, on failure. */
struct font *vt_get_font(int tty_fd);
bool vt_set_font(int tty_fd, const struct font *font);

/* desktop.c */

/* Whether a graphical program has that console, or the active one. */
bool desktop_has_console(unsigned int tty);
bool desktop_has_screen(void);
/* The file that holds "WxH", the size of the font that "retrolcd console" loaded. */
const char *console_font_record(unsigned int tty);

#endif
