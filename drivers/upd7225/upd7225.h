/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef UPD7225_H
#define UPD7225_H

#include <linux/leds.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/spinlock.h>

#include "../bus/nec.h"
#include "../retrolcd.h"

#define UPD7225_LINES		32
#define UPD7225_MAX_COMMONS	4
#define UPD7225_MAX_CHIPS	4
#define UPD7225_MAX_LINES	(UPD7225_MAX_CHIPS * UPD7225_LINES)
#define UPD7225_MAX_DIGITS	64
#define UPD7225_DIGIT_SEGMENTS	14
#define UPD7225_COLON_SEGMENTS	2
#define UPD7225_ICON_SEGMENTS	32
#define UPD7225_ICON_PREFIX	"led-"
#define UPD7225_MIN_DIVIDER	128

enum upd7225_rate { UPD7225_SLOW, UPD7225_FAST };

/* Each segment line has a nibble, with a bit for each common. A missing segment has mask 0. */
struct upd7225_segment {
	u8 line, mask;
};

/* The segments are in the bit order of the kernel's 7- and 14-segment maps. */
struct upd7225_digit {
	struct upd7225_segment segments[UPD7225_DIGIT_SEGMENTS], point;
	struct upd7225_segment colon[UPD7225_COLON_SEGMENTS];	/* one may be the point */
	unsigned int count;
};

struct upd7225_icon {
	struct led_classdev led;
	struct upd7225 *panel;
	struct fwnode_handle *node;
	struct upd7225_segment segments[UPD7225_ICON_SEGMENTS];
	unsigned int count;
	bool on, blinking;
	/* While the chip blinks the icon: the chip's rate, and the times that were asked for. */
	enum upd7225_rate rate;
	unsigned long on_ms, off_ms;
};

/* What should show: a nibble for each segment line, with bit y for common y. */
struct upd7225_image {
	u8 shown[UPD7225_MAX_LINES], blinking[UPD7225_MAX_LINES];
	enum upd7225_rate rate;
};

/* The copy of a chip's two memories. The stale masks have the lines that must be sent again. */
struct upd7225_memory {
	u8 shown[UPD7225_LINES], blinking[UPD7225_LINES];
	u32 shown_stale, blinking_stale;
	u8 blink_command;	/* or 0 if that is not known */
};

struct upd7225 {
	struct retrolcd lcd;

	/* Fixed at probe. */
	struct retrolcd_nec *bus;
	u32 commons, bias, divider;
	u32 slowest_hz, likely_hz;
	struct upd7225_digit digits[UPD7225_MAX_DIGITS];
	struct upd7225_icon *icons;
	unsigned int digit_count, icon_count;

	/* Under the bus lock. */
	struct upd7225_memory held[UPD7225_MAX_CHIPS];
	struct upd7225_image image;
	struct retrolcd_nec_timing timing;

	spinlock_t lock;	/* guards the rest and the icons; an interrupt may set an icon */
	struct seg7_conversion_map map_seg7;
	struct seg14_conversion_map map_seg14;
	DECLARE_BITMAP(blink_digits, UPD7225_MAX_DIGITS);
	enum upd7225_rate rate;		/* of those digits */
};

static inline struct upd7225 *to_upd7225(struct retrolcd *lcd)
{
	return container_of(lcd, struct upd7225, lcd);
}

static inline bool upd7225_has_colon(const struct upd7225_digit *digit)
{
	return digit->colon[0].mask || digit->colon[1].mask;
}

static inline void upd7225_paint(u8 *nibbles, struct upd7225_segment segment, bool on)
{
	if (on)
		nibbles[segment.line] |= segment.mask;
	else
		nibbles[segment.line] &= ~segment.mask;
}

/* commands.c */
extern const struct retrolcd_chip upd7225_chip;
void upd7225_set_timing(struct upd7225 *panel);
unsigned int upd7225_count_parts(const struct upd7225 *panel);

/* probe.c */
extern bool upd7225_fbdev;
int upd7225_probe(struct retrolcd *lcd);

/* segment-map.c */
int upd7225_read_map(struct upd7225 *panel);

/* text.c */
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
