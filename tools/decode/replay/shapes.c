// SPDX-License-Identifier: GPL-2.0-only
/* Which character a digit's segments spell. Shapes have the bits of the kernel's segment maps. */
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>

#include "../../sim/models/upd7225.h"
#include "replay.h"

#define RING		0x3f	/* the segments a to f */
#define MIDDLE_7	BIT(BIT_SEG7_G)
#define MIDDLE_14	(BIT(BIT_SEG14_G1) | BIT(BIT_SEG14_G2))

/* Where two characters have one shape, as 5 and S do, the earlier one here wins. */
static const char characters[] =
	" 0123456789-_=ACEFHJLPUbcdhnortuyBDGIKMNOQRSTVWXYZaefgijklmpqsvwxz+*/\\<>()[]'@";

static SEG7_DEFAULT_MAP(kernel_7);
static SEG14_DEFAULT_MAP(kernel_14);

/* Other common ways to draw these characters on 7 segments. */
static const struct {
	char character;
	const char *segments;
} others[] = {
	{ '7', "abcf" }, { '9', "abcfg" }, { '=', "dg" }, { 'c', "deg" }, { 'h', "cefg" },
	{ 'n', "ceg" }, { 'o', "cdeg" }, { 'r', "eg" }, { 't', "defg" }, { 'u', "cde" },
};

/* Asks the model what the chip's own 14-segment decoder draws. Returns 0 if it has no shape. */
static u16 nec_shape(char character)
{
	static struct sim sim;
	struct u25_core core = { .decoder = true, .stray_decoder = true };

	/* With no seed, the model's noise for a code that it lacks is 0. */
	u25_data(&sim, &core, 0x80 | character);
	return u25_read_digit(core.ram, 4, 14);
}

static char spell_7(u16 shape)
{
	for (size_t i = 0; i < ARRAY_SIZE(others); i++) {
		u16 other = 0;

		for (const char *letter = others[i].segments; *letter; letter++)
			other |= BIT(*letter - 'a');
		if (shape == other)
			return others[i].character;
	}
	for (const char *character = characters; *character; character++)
		if (shape == map_to_seg7(&kernel_7, *character))
			return *character;
	return 0;
}

static char spell_14(u16 shape)
{
	u16 middle = shape & MIDDLE_14;

	for (const char *character = characters; *character; character++)
		if (shape == map_to_seg14(&kernel_14, *character) || shape == nec_shape(*character))
			return *character;
	if (shape & ~(RING | MIDDLE_14) || (middle && middle != MIDDLE_14))
		return 0;
	return spell_7((shape & RING) | (middle ? MIDDLE_7 : 0));
}

const char *shape_name(u16 shape, unsigned int segments)
{
	static const char *const names_14[] = { "g1", "g2", "h", "i", "j", "k", "l", "m" };
	char character = segments == 7 ? spell_7(shape) : spell_14(shape);
	const char *text = "";
	unsigned int bit;

	if (character)
		return format_scratch("%c", character);
	for_each_pin(bit, shape)
		text = segments == 7 || BIT(bit) & RING ?
		       format_scratch("%s%c", text, 'a' + bit) :
		       format_scratch("%s%s", text, names_14[bit - BIT_SEG14_G1]);
	return format_scratch("{%s}", text);
}
