/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The parts of "retrolcd setup". A "line" is what follows "dtoverlay=" in config.txt.
 *
 * Every answer is stored. A later run starts from the top and replays the stored answers in
 * silence, so the searches are plain code that knows nothing of reboots or interruptions.
 */
#ifndef RETROLCD_SETUP_H
#define RETROLCD_SETUP_H

#include <setjmp.h>

#include "../data/config-edit.h"
#include "../wiring/wiring.h"

#define STATE_FOLDER	"/var/lib/retrolcd"
#define SETUP_STATE	STATE_FOLDER "/setup"
/* The status of a run that waits for the wiring or for a reboot. */
#define EXIT_UNFINISHED	3
#define MAX_CHIPS	4

/* setup.c */

/* With no @adapter_name, this asks for an adapter only on a machine that is not a Pi. */
int setup_by_dialogue(bool restart, const char *adapter_name);
int setup_line(const char *line);

/* What the owner has said of the module before wiring it. */
struct module {
	const char *line;
	unsigned int chips;	/* 0 if the search must find the number */
	unsigned int selects;
	/* The search sets these: the size of the glass, and the source of its segment map. */
	unsigned int width, height;
	const char *segment_map;
};

/* Each chip has a file of its own name. */
struct chip {
	const char *title;
	/* Asks what the diagram depends on. */
	void (*describe)(struct module *module);
	/* Completes module->line. Returns false if the glass shows nothing that can be read. */
	bool (*search)(struct module *module);
};

extern const struct chip hd61202_chip, hd66728_chip, upd7228_chip, upd7225_chip;

/* input.c */

/* From here on a signal ends the program only while it waits for an answer, and through exit(). */
void input_defer_signals(void);
/* The next line that says something, in lower case, or NULL at the end of the input. */
const char *input_read(FILE *prompts, const char *if_empty);
/* Says what is wrong. Ends the program unless a person is typing, as later answers would slip. */
void input_refuse(const char *answer, const char *fault);

/* dialogue.c */

/* Where the dialogue starts again after the answer "back". */
extern jmp_buf dialogue_top;

/* A later run needs the same @options to go on. Each has a space before it. */
void dialogue_begin(bool restart, const char *options);
/* Removes all that was kept for a later run. Further answers are not kept. */
void dialogue_end(void);
bool dialogue_is_replaying(void);
/* Forgets the answers since dialogue_mark(), so that a later run asks those questions again. */
unsigned int dialogue_mark(void);
void dialogue_forget(unsigned int mark);
/* Stores a result in place of the answers since @mark. dialogue_recall() returns it in a replay. */
void dialogue_remember(unsigned int mark, const char *text);
const char *dialogue_recall(void);
/* Makes an empty file. */
void dialogue_set_flag(const char *path);
/* Prints a paragraph, unless this is a replay. */
PRINTF(1, 2) void say(const char *format, ...);
/* Ends this run with a paragraph. The next run goes on from here. */
PRINTF(1, 2) _Noreturn void dialogue_pause(const char *format, ...);

const char *ask_text(const char *question);
/* Takes the last answer back, and says why. */
void ask_again(const char *fault);
bool ask_yes(const char *question);
unsigned int ask_number(const char *question, unsigned int low, unsigned int high);
/* @choices ends with NULL. Returns an index. */
unsigned int ask_menu(const char *question, const char *const *choices);

#define ASK_MENU(question, ...) ask_menu(question, (const char *const[]){ __VA_ARGS__, NULL })

/* look.c: pictures, and the questions that go with them. All positions are on the glass. */

enum way_up { NOT_READABLE, UPRIGHT, UPSIDE_DOWN };

struct part {
	unsigned int chip;
	bool mirrored;
};

void draw_letter(struct canvas *glass, int x, int y, char letter, int scale, enum way_up way);
/* Fills @width columns with the letter T. */
void draw_tees(struct canvas *glass, int left, int width);
/* The two letters that name a chip, @pitch dots apart. */
void draw_name(struct canvas *glass, int x, int y, int pitch, unsigned int chip, int scale,
	       enum way_up way);
/* Asks for those names. Returns how many parts show, from the left of the glass, or 0. */
unsigned int ask_parts(struct part *parts, unsigned int least, unsigned int most,
		       unsigned int drawn, enum way_up way);
/* Each letter's index in LETTERS, in the glass's own order. Returns how many, or 0 for "none". */
unsigned int ask_letters(const char *question, unsigned int *indexes, enum way_up way);
/* Draws @count dots in a zigzag from (@x, @y), and asks how many of them the glass has. */
unsigned int ask_dots(const char *line, struct canvas *glass, int x, int y, int step_x, int step_y,
		      unsigned int least, unsigned int count);
/* The picture that shows a finished line to be right. */
struct canvas *sample_picture(const struct module *module);
const char *sample_description(const struct module *module);

/* trial.c: puts a guess to the test. */

/* From here on, guesses go to this adapter's new_device. */
void trial_use_adapter(const struct adapter *adapter);
bool trial_has_panel(const char *label);
/* Removes the line's panel, if the dtoverlay command has loaded it. */
void trial_unload(const char *line);
/* Notes that this boot has a panel that config.txt no longer has. */
void trial_need_reboot(void);
/* These two do nothing in a replay, and pause the dialogue if the line needs a reboot. */
void trial_show(const char *line, const struct canvas *glass);
void trial_show_message(const char *line, const char *text);
const struct panel *trial_panel(const char *line, struct kms **kms);
/* Leaves the line loaded when the program ends. Returns NULL if that needs a reboot. */
const struct panel *trial_keep(const char *line);

/* program.c */

bool program_exists(const char *name);
/* Runs a program, with no shell. Returns its output, or NULL if it fails. */
const char *program_run(const char *const *arguments);

#define RUN(...) program_run((const char *const[]){ __VA_ARGS__, NULL })

/* boot.c: the panels' lines in config.txt. */

struct boot_entry {
	/* With the parameters of the dtparam lines below. */
	const char *line;
	const struct overlay *overlay;
	/* The dtoverlay line, and each dtparam line that is only for this overlay. */
	const struct config_line **lines;
	unsigned int count;
	/* Whether setup wrote the entry, and whether the entry is to go. */
	bool is_own, retired;
	struct boot_entry *next;
};

struct boot {
	const struct config *config;
	struct boot_entry *entries;
	/* The comments around setup's own lines, and its line for a segment map; or NULL. */
	const struct config_line *begin, *end, *segment_map;
};

/* One of our installed overlays, or NULL. */
const struct overlay *overlay_named(const char *name);
struct boot *boot_read(void);
/* The edit that comments out the retired entries. */
struct config_edit *boot_retire(const struct boot *boot);
/* The name of the overlay that has the segment map for the line's panel. */
const char *boot_segment_map(const char *line);
/* The edit that saves @line, in place of the entries that others_find() retires. */
struct config_edit *boot_replace(const struct boot *boot, const char *line, bool segment_map);
/* Only a dialogue's first change makes a backup, so the backup is the file that the owner knew. */
void boot_apply(const struct config_edit *edit);

/* others.c: the panels that config.txt has already. */

/* Retires the entries that are for the same panel as @line. */
void others_find(const struct boot *boot, const char *line);
/* Adds "panel=" if a panel that stays has the same chip. Ends the program if that cannot help. */
const char *others_number(const struct boot *boot, const char *line);
/* Ends the program if the line would share a pin or the like with a panel that stays. */
void others_check_shared(const struct boot *boot, const char *line);
/* Bit n is set if a saved panel has the I2C address 0x20 + n. */
unsigned int others_addresses(const struct boot *boot);

/* console-unit.c */

#define CONSOLE_UNIT "retrolcd-console"

bool console_unit_is_for_another(const char *label);
void console_unit_name_panel(const char *label);
/* Before a further panel is saved: the console stays with the panel that has it. */
void console_unit_keep_panel(const struct boot *boot);

/* pins.c. The pins of retired entries count as free. */

/* Ends the program if the line is not valid, or cannot be wired safely. */
const struct wiring *pins_read(const char *line);
const struct wire *pins_wire(const struct wiring *wiring, const char *parameter);
/* Adds what an earlier line for the same overlay says about the wiring. */
const char *pins_carry_over(const char *line, const char *old_line);
/* Moves each wire whose GPIO is taken, and says so. */
const char *pins_choose(const char *line, const struct boot *boot);
/* NULL, or which of the line's GPIOs is taken. */
const char *pins_clash(const char *line, const struct boot *boot);

/* clock.c */

/* Returns false if the module has a clock. A Pi 5's owner is told to fit one of these @rates. */
bool ask_for_pi_clock(const char *rates);

/* backpack.c */

/* Returns 0 if the backpack is not wired yet. With no @adapter, this is the Pi's own bus. */
unsigned int backpack_confirm_address(const struct adapter *adapter);

/* new-device.c. A fault is NULL, or a text for the owner. */

/* The device's name in sysfs. */
const char *new_device_name(const struct adapter *adapter, const char *line);
bool new_device_exists(const struct adapter *adapter, const char *line);
/* Returns a fault, which may leave a device with no driver. */
const char *new_device_add(const struct adapter *adapter, const char *line);
/* Leaves any device at that address alone, except a backpack from new_device. */
void new_device_remove(const struct adapter *adapter, const char *line);

/* adapter.c */

const struct adapter *adapter_named(const char *name);
const struct adapter *adapter_ask(void);
/* Ends the program if a later boot could not tell the adapter from another. */
void adapter_check_identity(const struct adapter *adapter);
/* Adds the pins of an earlier line for the same backpack, and a label that is free. */
const char *adapter_complete_line(const struct adapter *adapter, const char *line);
void adapter_save(const struct adapter *adapter, const char *line);
/* Adds the adapter's saved backpacks. Returns false after printing a fault. */
bool adapter_restore(const struct adapter *adapter);
int setup_adapter_line(const struct adapter *adapter, const char *line);

/* segments.c */

struct segment_map;

/* Asks for each segment, and keeps the map in @path. Goes on with an unfinished map there. */
const struct segment_map *segments_ask(const struct panel *panel, struct kms *kms,
				       const char *path);
bool segments_are_finished(const char *path);

#endif
