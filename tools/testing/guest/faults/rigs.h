/* SPDX-License-Identifier: GPL-2.0-only */
/* A rig is one chip on one bus. A scenario is written once, and runs on every rig that it fits. */
#ifndef RIGS_H
#define RIGS_H

#include "../panels/panels.h"

/* The drivers' longest wait between tries: in a fault's first ten seconds, and after them. */
#define LONGEST_RETRY_MS	2000
#define LASTING_RETRY_MS	30000

#define MAX_KEYS	8

/* For a struct panel_spec: the board's regulator switches the panel's logic. */
#define SUPPLIED	.dts = "power-supply = <&supply>;", .wiring = "VCC=supply"

enum rig_feature {
	RIG_ANY = 0,
	RIG_BUSY = 1 << 0,		/* the driver can tell that a chip is stuck */
	RIG_SEVERAL = 1 << 1,		/* it has more than one chip */
	RIG_SUPPLY = 1 << 2,		/* blanking cuts a power-supply: no keys keep it on */
	RIG_SPI = 1 << 3,
	RIG_GPIO = 1 << 4,		/* its strobe or clock is one of the board's GPIOs */
	RIG_CLOCKED = 1 << 5,		/* the board supplies the chips' clock */
	RIG_NOISE = 1 << 6,		/* the scenarios of noise and brown-outs run on it */
	RIG_BLIND = 1 << 7,		/* the driver cannot notice a lost pulse */
};

/**
 * struct rig_chip - what the scenarios need to know of a kind of chip
 * @extras: device-tree source for the panel, which @dress needs
 * @dress: sets up whatever state the chip can hold besides a plain picture
 * @keys: the model's keys for that state, which must be restored after a fault
 * @upsets: the model's commands for noise in the RAM and in the registers
 * @stuck_text: part of the log's line about a stuck chip
 * @draws_blindly: drawing after such noise breaks none of the model's rules
 */
struct rig_chip {
	const char *extras;
	void (*dress)(struct panel *panel, struct picture *drawn);
	const char *keys[MAX_KEYS];
	const char *upsets[2];
	const char *stuck_text;
	bool draws_blindly;
};

/**
 * struct rig - one chip on one bus
 * @name: for the case's name
 * @chip: its kind
 * @features: a mask of enum rig_feature
 * @spec: the panel
 * @strobe: the line of its strobe or serial clock
 * @pins: the model's pins that the driver owns, between spaces
 * @repair_bytes: the least and the most data bytes of a repair
 * @upsets: more commands that upset the chip, beside those of its kind
 * @stick: with RIG_BUSY, the model's command that makes a chip stuck; ending it in 0 frees the chip
 */
struct rig {
	const char *name;
	const struct rig_chip *chip;
	unsigned int features;
	struct panel_spec spec;
	const char *strobe, *pins;
	unsigned int repair_bytes[2];
	const char *upsets[4];
	const char *stick;
};

#define SCENARIO(test, needs)							\
	static void test##_body(const struct rig *rig);				\
	static void test##_run(const void *rig) { test##_body(rig); }		\
	TEST_CONSTRUCTOR static void test##_add(void)				\
	{ rigs_add_cases(#test, needs, test##_run); }				\
	static void test##_body(const struct rig *rig)

void rigs_add_cases(const char *name, unsigned int needs, void (*run)(const void *rig));
const struct rig *rig_named(const char *name);

/* The rig's panel with @more on top, which may be NULL. */
struct panel *rig_plug(const struct rig *rig, const struct panel_spec *more);
/* Also waits for the driver and for quiet pins, and switches repair off. */
struct panel *rig_start(const struct rig *rig, const struct panel_spec *more);

/* Everything that a panel shows, and the state that its chips hold. */
struct look {
	const struct rig_chip *chip;
	struct picture drawn, glass;
	char values[MAX_KEYS][80];
};

/* As rig_start(), with the chip's extras. Then as look_take(). */
struct panel *look_start(struct look *look, const struct rig *rig, const struct panel_spec *more);
/* Draws, dresses the chip, and notes the result. */
void look_take(struct look *look, struct panel *panel);
void look_expect(const struct look *look, struct panel *panel);

/* Blanks the panel, and waits until it is dark and its pins are quiet. */
void blank_and_settle(struct panel *panel);

#endif
