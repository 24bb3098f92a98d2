/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef UPD7225_H
#define UPD7225_H

#include <linux/leds.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "../bus/pins.h"
#include "../bus/serial.h"
#include "../core/retrolcd.h"

#define UPD7225_LINES		32
#define UPD7225_MAX_COMMONS	4
#define UPD7225_MAX_CHIPS	4
#define UPD7225_MAX_LINES	(UPD7225_MAX_CHIPS * UPD7225_LINES)
#define UPD7225_MAX_DIGITS	64
#define UPD7225_DIGIT_SEGMENTS	14
#define UPD7225_ICON_SEGMENTS	32
#define UPD7225_ICON_PREFIX	"led-"
#define UPD7225_MIN_DIVIDER	128

enum upd7225_rate { UPD7225_SLOW, UPD7225_FAST };

/* A bit of a segment line's nibble. The mask is 0 for a segment that the glass lacks. */
struct upd7225_segment {
	u8 line, mask;
};

/* The segments are in the bit order of the kernel's maps. */
struct upd7225_digit {
	struct upd7225_segment segments[UPD7225_DIGIT_SEGMENTS], point;
	unsigned int count;
};

struct upd7225_icon {
	struct led_classdev led;
	struct upd7225 *panel;
	struct fwnode_handle *node;
	struct upd7225_segment segments[UPD7225_ICON_SEGMENTS];
	unsigned int count;
	bool on, blinking;
	/* While the chip blinks it: at which rate, and the times that were asked for. */
	enum upd7225_rate rate;
	unsigned long on_ms, off_ms;
};

/* What should show: a nibble for each segment line, with bit y for common y. */
struct upd7225_image {
	u8 lit[UPD7225_MAX_LINES], blinking[UPD7225_MAX_LINES];
	enum upd7225_rate rate;
};

enum upd7225_state {
	UPD7225_UNKNOWN,
	UPD7225_LOADED,		/* but not yet told to show it */
	UPD7225_SHOWING,
	UPD7225_HUNG,		/* left alone until the next retry */
};

/* The next step of a chip's repair. */
enum upd7225_repair {
	UPD7225_REPAIRED,
	UPD7225_REPAIR_REGISTERS,
	UPD7225_REPAIR_LIT,
	UPD7225_REPAIR_BLINKING,
	UPD7225_REPAIR_DISPLAY,
};

/* What one selection of a chip does. */
enum upd7225_job {
	UPD7225_SEND_EVERYTHING,
	UPD7225_SEND_CHANGES,
	UPD7225_HOLD_CHANGES,
	UPD7225_SHOW_HELD,
	UPD7225_REPAIR_STEP,
	UPD7225_SWITCH_ON,
	UPD7225_SWITCH_OFF,
};

/* What a chip holds. */
struct upd7225_chip {
	u8 lit[UPD7225_LINES], blinking[UPD7225_LINES];
	u8 blink_command;
	enum upd7225_state state;
	enum upd7225_repair repair;
	unsigned int repair_line;	/* of the blinking memory */
	bool reported;			/* as hung */
};

struct upd7225 {
	struct retrolcd lcd;

	/* Fixed at probe. */
	struct retrolcd_serial *bus;
	struct retrolcd_pins pins;
	u32 reset;		/* its bit of pins, or 0 */
	unsigned int chip_count;
	u32 commons, bias, divider;
	u32 slowest_hz, likely_hz;
	struct upd7225_digit digits[UPD7225_MAX_DIGITS];
	struct upd7225_icon *icons;
	unsigned int digit_count, icon_count;

	/* Under the core's bus lock. */
	struct upd7225_chip chips[UPD7225_MAX_CHIPS];
	struct upd7225_image image;
	struct retrolcd_serial_timing timing;
	struct delayed_work retry;	/* of the chips that hang */
	unsigned int retry_ms;
	bool retry_due;
	bool blanked;			/* with the power on */

	spinlock_t lock;	/* guards the rest, and the icons, which interrupts may set */
	struct seg7_conversion_map map_seg7;
	struct seg14_conversion_map map_seg14;
	DECLARE_BITMAP(blink_digits, UPD7225_MAX_DIGITS);
	enum upd7225_rate rate;		/* of those digits */
};

static inline struct upd7225 *to_upd7225(struct retrolcd *lcd)
{
	return container_of(lcd, struct upd7225, lcd);
}

static inline void upd7225_paint(u8 *nibbles, struct upd7225_segment segment, bool on)
{
	if (on)
		nibbles[segment.line] |= segment.mask;
	else
		nibbles[segment.line] &= ~segment.mask;
}

/* chip.c */
void upd7225_set_timing(struct upd7225 *panel);
int upd7225_run(struct upd7225 *panel, unsigned int n, enum upd7225_job job);
bool upd7225_has_changes(const struct upd7225 *panel, unsigned int n);
void upd7225_wait_for_transfer(struct upd7225 *panel);
int upd7225_pulse_reset(struct upd7225 *panel);

/* update.c */
int upd7225_retry_init(struct upd7225 *panel);
int upd7225_reset(struct upd7225 *panel);
void upd7225_begin_repair(struct upd7225 *panel);
int upd7225_send(struct upd7225 *panel);
int upd7225_switch_on(struct upd7225 *panel);
int upd7225_switch_off(struct upd7225 *panel);

/* map.c */
int upd7225_read_map(struct upd7225 *panel);

/* digits.c */
extern const struct attribute_group upd7225_digits_group;
int upd7225_digits_init(struct upd7225 *panel);
void upd7225_draw_digits(struct upd7225 *panel, struct upd7225_image *image);

/* icons.c */
int upd7225_icons_register(struct upd7225 *panel);
void upd7225_draw_icons(struct upd7225 *panel, struct upd7225_image *image);
void upd7225_icons_yield_to_digits(struct upd7225 *panel);

/* blink.c */
extern const struct attribute_group upd7225_blink_group;
unsigned int upd7225_blink_phase_ms(const struct upd7225 *panel, enum upd7225_rate rate);
bool upd7225_rate_in_use(const struct upd7225 *panel, enum upd7225_rate *rate);
void upd7225_draw_blinking(struct upd7225 *panel, struct upd7225_image *image);

#endif
