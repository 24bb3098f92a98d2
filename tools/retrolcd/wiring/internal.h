/* SPDX-License-Identifier: GPL-2.0-only */
/* Between the files of this folder. */
#ifndef RETROLCD_WIRING_INTERNAL_H
#define RETROLCD_WIRING_INTERNAL_H

#include "wiring.h"

#define EXPANDER_PINS		16
#define EXPANDER_PORT_PINS	8
#define EXPANDER_FIRST_ADDRESS	0x20
#define EXPANDER_ADDRESSES	8

#define RAIL_5V		"5 V"
#define RAIL_3V3	"3.3 V"
#define RAIL_GROUND	"ground"
#define RAIL_SWITCHED	"switched"

static inline bool carries(const struct wire *wire, const char *signal)
{
	return !strcmp(wire->signal, signal);
}

/* tree.c */

bool wiring_has(const struct wiring *wiring, const char *property);
/* The first cell of one of the panel's properties, or 0. */
uint32_t wiring_cell(const struct wiring *wiring, const char *property);
unsigned int tree_cell_count(const void *tree, int node, const char *property);
uint32_t tree_cell(const void *tree, int node, const char *property, unsigned int index);
/* The node that the first cell of @property refers to, or a negative number. */
int tree_follow(const void *tree, int node, const char *property);
/* Whether the overlay's name matches @patterns, such as "hd61202|upd*". */
bool wiring_is(const struct wiring *wiring, const char *patterns);
unsigned int wiring_expander_address(const struct wiring *wiring);

/* header.c */

bool header_pulls_up(unsigned int gpio);
bool header_has_i2c_pull_up(unsigned int gpio);
/* What drives this GPIO during boot, or has a strong pull-up on it; or NULL. */
const char *header_boot_user(unsigned int gpio);
/* "GPIO 17" or "GPA3". */
const char *wire_name(const struct wire *wire);

/* safety.c */

/* What stands between a line and the module's pin. */
enum route {
	ROUTE_DIRECT,
	ROUTE_BUFFER,		/* a buffer on the module's own supply */
	ROUTE_INPUT_BUFFER,	/* a buffer on 3.3 V, for an output of a 5 V module */
	ROUTE_TRANSCEIVER,	/* the same, but R/W turns it round */
	ROUTE_DIVIDER,
	ROUTE_RESET_TRANSISTOR,
	ROUTE_I2C_SHIFTER,
	ROUTE_SWITCH,
};

enum pull { PULL_NONE, PULL_DOWN, PULL_UP };

bool wiring_is_5_volt(const struct wiring *wiring);
bool wiring_is_switched(const struct wiring *wiring);
enum route wire_route(const struct wiring *wiring, const struct wire *wire);
/* The resistor that the line needs on the Pi's side. */
enum pull wire_pull(const struct wiring *wiring, const struct wire *wire);
const char *wiring_find_hazard(const struct wiring *wiring);

/* sheet.c */

/* The three parts of the output, which are written in any order. */
struct sheet {
	const struct wiring *wiring;
	FILE *warnings, *diagram, *notes;
	/* The rail that feeds the module. */
	const char *supply;
	/* Optional: the resistor in each data line that the Pi drives. */
	const char *data_resistor;
	/* Optional: the names of the module's pins from pin 1, and then NULL. */
	const char *const *connector;
	unsigned int numbered_rails;
	bool after_gap;
};

enum flow { FLOW_NONE, FLOW_RIGHT, FLOW_LEFT, FLOW_BOTH };

/* One line of a diagram. Any member may be NULL. */
struct row {
	const char *from, *to;
	enum flow flow;
	/* Parts in the wire, such as "10k": one beside each end. */
	const char *from_part, *to_part;
	/* Within a box: the pins that the two halves of the wire go to. */
	const char *from_pin, *to_pin;
};

#define DRAW(sheet, ...) sheet_row(sheet, &(struct row){ __VA_ARGS__ })

void sheet_row(struct sheet *sheet, const struct row *row);
void sheet_gap(struct sheet *sheet);
/* Names the owners of the pins in the two columns. */
void sheet_heading(struct sheet *sheet, const char *left, const char *right);
void sheet_box(struct sheet *sheet, const char *title);
void sheet_box_end(struct sheet *sheet);
PRINTF(2, 3) void sheet_warn(struct sheet *sheet, const char *format, ...);
PRINTF(2, 3) void sheet_note(struct sheet *sheet, const char *format, ...);

/* parts.c */

/* The module's supply pins, after the load switch if there is one. */
void draw_supply(struct sheet *sheet, const char *positive, const char *negative);
/* Ties the module's @pins to its supply or to ground, through @resistor unless that is NULL. */
void draw_strap(struct sheet *sheet, const char *pins, bool high, const char *resistor);
/* Each wire of the module's, with whatever its route needs. */
void draw_signals(struct sheet *sheet);
/* A transistor with which @wire connects @load to ground. */
void draw_low_side_switch(struct sheet *sheet, const struct wire *wire, const char *load);
void draw_backlight(struct sheet *sheet);
void draw_pulls(struct sheet *sheet);
void warn_of_clock_pin(struct sheet *sheet);

/* One file for each chip. */

void draw_hd61202(struct sheet *sheet);
void draw_hd66728(struct sheet *sheet);
void draw_upd7225(struct sheet *sheet);
void draw_upd7228(struct sheet *sheet);

#endif
