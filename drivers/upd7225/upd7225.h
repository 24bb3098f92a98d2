/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef UPD7225_H
#define UPD7225_H

#include <linux/leds.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/spinlock.h>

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
	unsigned long on_ms, off_ms;	/* as asked for, while the chip blinks it */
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
	UPD7225_HUNG,		/* left alone until the next repair */
};

/* What a chip holds. */
struct upd7225_chip {
	u8 lit[UPD7225_LINES], blinking[UPD7225_LINES];
	u8 blink_command;
	enum upd7225_state state;
	bool reported;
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

	spinlock_t lock;	/* guards the rest, and the icons, which interrupts may set */
	struct seg7_conversion_map map_seg7;
	struct seg14_conversion_map map_seg14;
	DECLARE_BITMAP(blink_digits, UPD7225_MAX_DIGITS);
	enum upd7225_rate rate;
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
int upd7225_reset(struct upd7225 *panel);
void upd7225_forget(struct upd7225 *panel);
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
void upd7225_icons_rate_changed(struct upd7225 *panel);

/* blink.c */
extern const struct attribute_group upd7225_blink_group;
unsigned int upd7225_blink_phase_ms(const struct upd7225 *panel);
void upd7225_draw_blinking(struct upd7225 *panel, struct upd7225_image *image);

#endif
