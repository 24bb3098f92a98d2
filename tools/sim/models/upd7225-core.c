// SPDX-License-Identifier: GPL-2.0-only
/* A uPD7225's registers, memories, commands and segment decoders, and NEC's reference glass. */
#include "upd7225.h"

#define MODE_HALF_BIAS	0x10
#define NO_PATTERN	0xffff
#define POINT_BIT	15

/* Figure 5. A hexadecimal digit is an address; the lowest is on the right. */
static const u16 seven_at_quarter[] = {
	0xd7, 0x06, 0xe3, 0xa7, 0x36, 0xb5, 0xf5, 0x07,
	0xf7, 0xb7, 0x20, 0xf1, 0xd1, 0xa0, 0xe4, 0x00,
};

static const u16 seven_at_third[] = {
	0x353, 0x003, 0x271, 0x073, 0x123, 0x172, 0x372, 0x013,
	0x373, 0x173, 0x020, 0x370, 0x350, 0x060, 0x262, 0x000,
};

/*
 * Figure 6, for the inputs A0 to DF. Except for the space, a 0 is an input that the figure
 * strikes out.
 */
static const u16 fourteen[] = {
	0x0000, 0x0000, 0x0000, 0x0000, 0x0000, 0x0000, 0x0000, 0x0002,
	0x000a, 0x5000, 0xf00f, 0xa005, 0x0000, 0x2004, 0x0000, 0x4002,
	0x47e2, 0x0600, 0x23c4, 0x2784, 0x2624, 0x25a4, 0x25e4, 0x0700,
	0x27e4, 0x27a4, 0x0000, 0x0000, 0x4082, 0x2084, 0x1088, 0x0000,
	0xa7c0, 0x2764, 0x8785, 0x01e0, 0x8781, 0x21e4, 0x2164, 0x05e4,
	0x2664, 0x8181, 0x06c0, 0x206a, 0x00e0, 0x1662, 0x1668, 0x07e0,
	0x2364, 0x07e8, 0x236c, 0x1584, 0x8101, 0x06e0, 0x4062, 0x4668,
	0x500a, 0x9002, 0x4182, 0x0000, 0x1008, 0x0000, 0x0000, 0x0000,
};

unsigned int u25_commons(const struct u25_core *core)
{
	static const u8 commons[] = { 4, 1, 3, 2 };

	return commons[core->mode >> 2 & 3];
}

unsigned int u25_bias(const struct u25_core *core)
{
	if (u25_commons(core) == 1)
		return 1;
	return core->mode & MODE_HALF_BIAS ? 2 : 3;
}

unsigned int u25_divider(const struct u25_core *core)
{
	static const u8 powers[] = { 7, 8, 9, 11 };

	return 1U << powers[core->mode & 3];
}

void u25_reset(struct u25_core *core)
{
	core->mode = 0;
	core->display = false;
	core->decoder = false;
	core->synchronized = false;
	core->blinking = false;
}

static void nibble_noise(struct sim *sim, u8 *nibbles)
{
	unsigned int i;

	sim_noise(sim, nibbles, U25_ADDRESSES);
	for (i = 0; i < U25_ADDRESSES; i++)
		nibbles[i] &= 0xf;
}

void u25_scramble_ram(struct sim *sim, struct u25_core *core)
{
	nibble_noise(sim, core->ram);
	nibble_noise(sim, core->blink);
	nibble_noise(sim, core->latch);
}

void u25_scramble_registers(struct sim *sim, struct u25_core *core)
{
	u32 noise = sim_random(sim);

	core->pointer = noise & 0x1f;
	core->mode = noise >> 5 & 0x1f;
	core->display = noise & BIT(10);
	core->decoder = noise & BIT(11);
	core->synchronized = noise & BIT(12);
	core->paused = noise & BIT(13);
	core->blinking = noise & BIT(14);
	core->fast = noise & BIT(15);
	core->stray_decoder = true;
	core->stray_synchronized = true;
}

/* Changes the bits of @mask at the data pointer, and advances the pointer. */
static void store(struct u25_core *core, u8 *memory, u8 mask, u8 bits)
{
	memory[core->pointer] = (memory[core->pointer] & ~mask) | (bits & mask);
	core->pointer = (core->pointer + 1) % U25_ADDRESSES;
}

static void clear(struct u25_core *core, u8 *memory)
{
	memset(memory, 0, U25_ADDRESSES);
	core->pointer = 0;
}

static void set_mode(struct sim *sim, struct u25_core *core, u8 code)
{
	unsigned int commons, bias;

	core->mode = code & 0x1f;
	commons = u25_commons(core);
	bias = u25_bias(core);
	if ((commons == 4 && bias == 2) || (commons == 2 && bias == 3))
		sim_breach(sim, "bias", "1/%u duty has no 1/%u bias", commons, bias);
}

static void nibble_command(struct u25_core *core, u8 code)
{
	u8 *memory = code & 0x10 ? core->ram : core->blink;
	u8 nibble = code & 0xf;

	switch (code & 0xe0) {
	case 0x80:
		store(core, memory, ~nibble & 0xf, 0);
		break;
	case 0xa0:
		store(core, memory, nibble, 0xf);
		break;
	case 0xc0:
		store(core, memory, 0xf, nibble);
		break;
	default:
		core->pointer = code & 0x1f;
	}
}

void u25_command(struct sim *sim, struct u25_core *core, u8 code)
{
	switch (code) {
	case 0x00:
		clear(core, core->blink);
		break;
	case 0x10 ... 0x11:
		core->display = code & 1;
		break;
	case 0x14 ... 0x15:
		core->decoder = code & 1;
		core->stray_decoder = false;
		break;
	case 0x18:
		core->blinking = false;
		break;
	case 0x1a ... 0x1b:
		core->blinking = true;
		core->fast = code & 1;
		break;
	case 0x20:
		clear(core, core->ram);
		break;
	case 0x30 ... 0x31:
		core->synchronized = code & 1;
		core->stray_synchronized = false;
		break;
	case 0x38:
		core->paused = true;
		break;
	case 0x40 ... 0x5f:
		set_mode(sim, core, code);
		break;
	case 0x80 ... 0xff:
		nibble_command(core, code);
		break;
	default:
		sim_breach(sim, "command", "%02X is not in the datasheet", code);
	}
}

static u16 decode(const struct u25_core *core, u8 byte)
{
	unsigned int commons = u25_commons(core);

	if (byte < 0x80 && commons >= 3)
		return (commons == 4 ? seven_at_quarter : seven_at_third)[byte & 0xf];
	if (commons == 4 && byte >= 0xa0 && byte < 0xe0 && (byte == 0xa0 || fourteen[byte - 0xa0]))
		return fourteen[byte - 0xa0];
	return NO_PATTERN;
}

void u25_data(struct sim *sim, struct u25_core *core, u8 byte)
{
	unsigned int commons = u25_commons(core);
	unsigned int addresses = commons < 3 ? 4 : 6 - commons;
	unsigned int bits = byte, shift = commons;

	if (core->decoder) {
		bits = decode(core, byte);
		shift = 4;
		if (bits == NO_PATTERN) {
			if (!core->stray_decoder)
				sim_breach(sim, "decoder", "no pattern for %02X at 1/%u duty",
					   byte, commons);
			bits = sim_random(sim);
		} else if (byte >= 0x80) {
			addresses = 4;
		}
	}
	for (; addresses--; bits >>= shift)
		store(core, core->ram, (1U << commons) - 1, bits);
}

/*
 * Figures 3 and 4: a string for each address, a letter for each common. The
 * 14-segment letters are NEC's, in which g is the upper left diagonal.
 */
static const char *const *reference_glass(unsigned int commons, unsigned int segments)
{
	static const char *const glass[][9] = {
		{ "hikn", " fed", "abc.", "gjlm" },
		{ "a", "b", "c", "d", "e", "f", "g", "." },
		{ "ab", "d.", "ec", "fg" },
		{ "bc.", "agd", "fe " },
		{ "abc.", "fged" },
	};

	return glass[segments == 14 ? 0 : commons];
}

unsigned int u25_digit_addresses(unsigned int commons, unsigned int segments)
{
	const char *const *glass = reference_glass(commons, segments);
	unsigned int count = 0;

	while (glass[count])
		count++;
	return count;
}

u16 u25_read_digit(const u8 *nibbles, unsigned int commons, unsigned int segments)
{
	const char *order = segments == 14 ? "abcdefjkghilmn" : "abcdefg";
	const char *const *glass = reference_glass(commons, segments);
	unsigned int common;
	u16 digit = 0;

	for (; *glass; glass++, nibbles++) {
		for (common = 0; common < commons; common++) {
			char letter = (*glass)[common];

			if (letter != ' ' && *nibbles >> common & 1)
				digit |= 1U << (letter == '.' ? POINT_BIT :
						strchr(order, letter) - order);
		}
	}
	return digit;
}
