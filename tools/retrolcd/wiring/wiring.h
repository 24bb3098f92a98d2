/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From a line of config.txt to a circuit that is safe while the Pi boots, runs, or is halted with
 * or without its 3.3 V. The manual's diagrams are made by this code.
 */
#ifndef RETROLCD_WIRING_H
#define RETROLCD_WIRING_H

#include "../system/system.h"

#define HEADER_GPIOS	28
#define MAX_WIRES	24

enum wire_flag {
	/* The level that keeps the module idle while no driver holds the line. */
	WIRE_RESTS_LOW = 1 << 0,
	WIRE_RESTS_HIGH = 1 << 1,
	/* The other level could do harm. */
	WIRE_CRITICAL = 1 << 2,
	WIRE_DATA = 1 << 3,
	/* The line works a switch, and does not reach the module. */
	WIRE_SWITCH = 1 << 4,
	WIRE_SPI = 1 << 5,
	WIRE_I2C = 1 << 6,
};

struct wire {
	const char *signal;	/* the module's pin, or "backlight", "power" or "VLCD" */
	const char *parameter;	/* the parameter that moves the wire, or NULL */
	unsigned int pin;	/* a GPIO's number, or 0 to 15 on the expander */
	bool on_expander;
	bool is_input;		/* to the Pi */
	unsigned int flags;
};

struct wiring {
	const char *line, *overlay, *chip;
	/* NULL, or why no circuit is safe for this line, and what to change. */
	const char *hazard;
	/* A uPD7225 runs on 3.3 V, and not on 5 V. */
	bool low_voltage;
	/* For the caller to set: print no notes. */
	bool brief;
	unsigned int count;
	/* After the last comes one with no signal. */
	struct wire wires[MAX_WIRES + 1];

	/* The overlay with the line's parameters applied, and the panel's node in it. */
	const void *tree;
	int panel;
};

/* read.c */

/* @line is what follows "dtoverlay=". Returns NULL and sets @error if the line is not valid. */
struct wiring *wiring_read(const char *line, const char **error);
/* The first wire that carries @signal, or NULL. */
const struct wire *wiring_find(const struct wiring *wiring, const char *signal);

/* safety.c */

/* Puts a uPD7225 on 3.3 V, which can give the line a hazard. */
void wiring_use_low_voltage(struct wiring *wiring);

/* pair.c */

/* The expander's address, or 0 if the panel is not on I2C. */
unsigned int wiring_i2c_address(const struct wiring *wiring);
/* NULL, or a list of the pins, address and clock that both panels want, and cannot both have. */
const char *wiring_shared(const struct wiring *first, const struct wiring *second);
/* Whether @wiring has every wire of @other, in the same place. */
bool wiring_covers(const struct wiring *wiring, const struct wiring *other);

/* print.c */

/* Prints the line, the warnings, the diagram and the notes. The wiring must have no hazard. */
void wiring_print(const struct wiring *wiring, FILE *file);

/* pins.c */

/* The dialogue of "retrolcd pins", on standard input and output. Returns an exit status. */
int wiring_raise_pins(const struct wiring *wiring);

/* lines.c */

/* How to free a GPIO for wiring_raise_pins(). */
const char *wiring_advice_on_user(unsigned int gpio, const char *user);

/* header.c */

unsigned int header_pin(unsigned int gpio);

#endif
