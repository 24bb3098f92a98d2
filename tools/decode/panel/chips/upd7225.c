// SPDX-License-Identifier: GPL-2.0-only
/* The uPD7225's pins and commands. */
#include "../panel.h"

#define DISPLAY_ON	0x11
#define MODE_SET	0x40
#define MODE_HALF_BIAS	0x10
#define MODE_DUTY_SHIFT	2
#define FIRST_NIBBLE_COMMAND 0x80
#define LOAD_POINTER	0xe0

/* The number of commons for each value of the mode's duty bits. */
static const u8 commons[] = { 4, 1, 3, 2 };

static void describe_bus(struct bus *bus, struct sim *sim)
{
	bus->write_lines = pins("SI");
	bus->strobes = pins("SCK");
	bus->selects = (BIT(sim_option_u32(sim, "chips", 1)) - 1) * pins("CS0");
	bus->frames = bus->selects;
	bus->must_rise = bus->selects;
	bus->command_pin = pins("CD");
	bus->reset = pins("RESET");
	bus->busy = pins("BUSY");
	bus->idle = bus->strobes | bus->selects | bus->reset | bus->busy;
	bus->needed = bus->write_lines | bus->strobes | bus->selects | bus->command_pin;
	bus->optional = bus->reset | bus->busy;
}

static void set_up(const struct bus *bus, struct sim *sim)
{
	u32 wanted = sim_option_u32(sim, "commons", 4);
	u8 duty = (const u8 *)memchr(commons, wanted, sizeof(commons)) - commons;
	u8 mode = MODE_SET | duty << MODE_DUTY_SHIFT;
	unsigned int pin;

	if (sim_option_u32(sim, "bias", wanted) == 2)
		mode |= MODE_HALF_BIAS;
	host_reset(0);
	for_each_pin(pin, bus->selects) {
		host_set(BIT(pin), 0);
		host_send(mode, true);
		host_send(DISPLAY_ON, true);
		host_set(BIT(pin), BIT(pin));
	}
}

static const char *name_mode(u8 code)
{
	static const unsigned int dividers[] = { 128, 256, 512, 2048 };
	unsigned int duty = commons[code >> MODE_DUTY_SHIFT & 3];

	if (duty == 1)
		return format_scratch("mode: static, clock / %u", dividers[code & 3]);
	return format_scratch("mode: 1/%u duty, 1/%d bias, clock / %u", duty,
			      code & MODE_HALF_BIAS ? 2 : 3, dividers[code & 3]);
}

static const char *name_command(struct sim *sim, u8 code)
{
	static const char *const plain[MODE_SET] = {
		[0x00] = "clear blinking memory",
		[0x10] = "display off",
		[0x11] = "display on",
		[0x14] = "without segment decoder",
		[0x15] = "with segment decoder",
		[0x18] = "blinking off",
		[0x1a] = "blinking on, slow",
		[0x1b] = "blinking on, fast",
		[0x20] = "clear data memory",
		[0x30] = "unsynchronized transfer",
		[0x31] = "synchronized transfer",
		[0x38] = "pause transfer",
	};
	static const char *const operations[] = { "AND", "OR", "write" };

	if (code < MODE_SET)
		return plain[code];
	if (code < MODE_SET + 0x20)
		return name_mode(code);
	if (code < FIRST_NIBBLE_COMMAND)
		return NULL;
	if (code < LOAD_POINTER)
		return format_scratch("%s %s memory: %X", operations[code >> 5 & 3],
				      code & 0x10 ? "data" : "blinking", code & 0xf);
	return format_scratch("pointer %u", code - LOAD_POINTER);
}

/* A glass of three commons is the only one that can have either bias. */
static const char *why_garbled(void)
{
	unsigned int mode = strtoul(copies_state("mode"), NULL, 16);
	unsigned int duty = commons[mode >> MODE_DUTY_SHIFT & 3];
	unsigned int bias = mode & MODE_HALF_BIAS ? 2 : 3;

	if (!(atoi(copies_state("on")) & 1))
		return NULL;
	if (duty == copies->height && (duty != 3 || bias == sim_option_u32(copies, "bias", 3)))
		return NULL;
	return format_scratch("the chip's mode is for another glass. Try MODEL=commons=%u%s", duty,
			      duty == 3 ? format_scratch(",bias=%u", bias) : "");
}

const struct chip chip_upd7225 = {
	.model = &sim_upd7225,
	.aliases = NEC_ALIASES " SI=MOSI,DIN,DATA,SDA",
	.glitch_ns = 50,
	.why_select_rises = "the chip shows its memory only as CS rises",
	.describe_bus = describe_bus,
	.set_up = set_up,
	.name_command = name_command,
	.why_garbled = why_garbled,
};
