// SPDX-License-Identifier: GPL-2.0-only
/* The HD66728's pins and instructions. */
#include "../panel.h"

#define START_BYTE	0x70
#define START_ID	0x04
#define START_RS	0x02
#define START_READ	0x01

#define CLEAR_DISPLAY	0x01
#define RETURN_HOME	0x02
#define DRIVER_OUTPUT	0x04
#define AMPLIFIERS_ON	0x0c
#define BANK_0		0x10
#define ENTRY_MODE	0x20
#define GRAPHICS_MODE	0x23
#define DISPLAY_ON	0x34
#define ADDRESS_HIGH	0x80
#define ADDRESS_CGRAM	0x20
#define ADDRESS_LOW	0xc0

/* Table 24, by bits 6 to 3: the instruction, and its last three bits with SW = 0 and SW = 1. */
static const struct {
	const char *name, *fields[2];
} instructions[] = {
	{ "driver output", { "1 CMS SGS" } },
	{ "power", { "AMP SLP STB" } },
	{ "contrast 1", { "SW CT4 CT3", "SW BT1 BT0" } },
	{ "contrast 2", { "CT2 CT1 CT0", "BS2 BS1 BS0" } },
	{ "entry mode", { "REV I/D GR", "CT5 RDM SPR" } },
	{ "cursor", { "B/W C B" } },
	{ "display", { "D DL10 LC", "DL9 DL8 DL7" } },
	{ "display lines", { "NL2 NL1 NL0", "CN1 CN0 NL3" } },
	{ "double height", { "DL3 DL2 DL1", "DL6 DL5 DL4" } },
	{ "scroll 1", { "SN2 SN1 SN0", "0 0 SN3" } },
	{ "scroll 2", { "SL2 SL1 SL0", "0 PS1 PS0" } },
	{ "CGROM bank 1", { "RL3 RL2 RL1", "RL9 RL8 RL7" } },
	{ "CGROM bank 2", { "RL6 RL5 RL4", "0 0 RL10" } },
	{ "key scan", { "IRE KF1 KF0", "KSB 0 0" } },
	{ "ports", { "PT2 PT1 PT0", "0 DCC B/C" } },
	{ "waveform", { "NW2 NW1 NW0", "EOR NW4 NW3" } },
};

static bool reads_keys;

static void guess_options(u32 captured, struct sim_text *options)
{
	/* Listed bytes are played with long pauses, which a read does not allow. */
	if (panel.from_bytes && !strstr(options->buffer, " slow_reads"))
		sim_print(options, " slow_reads");
	if (strstr(options->buffer, " bus=") || captured & pins("SCL") ||
	    !(captured & pins("E WR")))
		return;
	sim_print(options, " bus=%s", captured & pins("WR") ? "80" : "68");
	if (!(captured & pins("D0 D1 D2 D3")))
		sim_print(options, " four_bit");
}

static void describe_bus(struct bus *bus, struct sim *sim)
{
	const char *kind = sim_option(sim, "bus", "serial");

	bus->selects = pins("CS");
	bus->reset = pins("RESET");
	if (!strcmp(kind, "serial")) {
		bus->write_lines = pins("SDA");
		bus->strobes = pins("SCL");
		bus->frames = bus->selects;
		bus->must_rise = bus->selects;
		bus->needed = pins("SDA SCL CS");
		bus->optional = pins("RESET RS");
		bus->idle = pins("RESET SCL CS");
	} else {
		bool is_80 = !strcmp(kind, "80");

		bus->write_lines = pins("D4 D5 D6 D7");
		if (!sim_option_u32(sim, "four_bit", 0))
			bus->write_lines |= pins("D0 D1 D2 D3");
		bus->strobes = pins(is_80 ? "WR RD" : "E");
		bus->data_pin = pins("RS");
		bus->needed = bus->write_lines | pins(is_80 ? "RS WR" : "RS E");
		bus->optional = pins(is_80 ? "RESET CS RD" : "RESET CS RW");
		bus->idle = pins(is_80 ? "RESET WR RD" : "RESET");
	}
	bus->read_lines = bus->write_lines;
}

static u8 start_byte(bool command)
{
	return START_BYTE | (sim_option_u32(copies, "id", 0) ? START_ID : 0) |
	       (command ? 0 : START_RS);
}

static void set_up(const struct bus *bus, struct sim *sim)
{
	static const u8 commands[] = { BANK_0, AMPLIFIERS_ON, GRAPHICS_MODE, DISPLAY_ON };

	host_reset(0);
	host_set(bus->selects, 0);
	if (bus->frames)
		host_send(start_byte(true), true);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		host_send(commands[i], true);
	host_set(bus->selects, bus->idle);
}

static const char *name_register(u8 code, bool bank)
{
	const char *const *both = instructions[code >> 3].fields;
	const char *fields = both[bank] ? both[bank] : both[0];
	const char *text = format_scratch("%s:", instructions[code >> 3].name);

	for (int bit = 2; bit >= 0; bit--) {
		int length = strcspn(fields, " ");

		if (!strchr("01", *fields))
			text = format_scratch("%s %.*s=%u", text, length, fields, code >> bit & 1);
		fields += length + !!bit;
	}
	return text;
}

static const char *name_command(struct sim *sim, u8 code)
{
	static const char *const first[DRIVER_OUTPUT] = {
		"blink synchronization", "clear display", "return home", "start oscillation",
	};

	if (code < DRIVER_OUTPUT)
		return first[code];
	if (code < ADDRESS_HIGH)
		return name_register(code, atoi(copies_state("bank")));
	if (code < ADDRESS_LOW)
		return format_scratch("%s address, upper: %03X",
				      code & ADDRESS_CGRAM ? "CGRAM" : "DDRAM", (code & 0x1f) << 6);
	return format_scratch("address, lower: %02X", code - ADDRESS_LOW);
}

/* Every code is an instruction of this chip, so only their order can be odd. */
static bool is_odd(u8 code, int next)
{
	if (code >= ADDRESS_HIGH)
		return code < ADDRESS_LOW && next != NEXT_IS_DATA && next < ADDRESS_LOW;
	return next == NEXT_IS_DATA && code != CLEAR_DISPLAY && code != RETURN_HOME &&
	       (code & ~7) != ENTRY_MODE;
}

static bool is_start_byte(u8 code)
{
	return (code & ~(START_ID | START_RS | START_READ)) == START_BYTE;
}

static const char *why_ignored(u8 code)
{
	bool id = code & START_ID;

	if (!is_start_byte(code))
		return format_scratch("%02X is not a start byte", code);
	if (id == !!sim_option_u32(copies, "id", 0))
		return NULL;
	return format_scratch("the host sends id=%d, and the model has id=%d.\n"
			      "If the module's ID pin is %s, add MODEL=id=%d.\n"
			      "If not, give the driver id=%d",
			      id, !id, id ? "high" : "low", id, !id);
}

static const char *name_framing(u8 code)
{
	static const char *const kinds[] = {
		"instructions", "read keys", "write data", "read data",
	};

	reads_keys = (code & (START_RS | START_READ)) == START_READ;
	if (!is_start_byte(code))
		return "not a start byte: the chip ignores this frame";
	if (why_ignored(code))
		return format_scratch("for id=%d: the chip ignores this frame",
				      !!(code & START_ID));
	return kinds[code & (START_RS | START_READ)];
}

/* The model cannot know which keys were down, so a read of the keys is not compared. */
static const char *name_read(u32 levels)
{
	return reads_keys ? "keys" : NULL;
}

const struct chip chip_hd66728 = {
	.model = &sim_hd66728,
	.aliases = "SCL=SCK,SCLK,CLK SDA=MOSI,SI,DATA CS=CE,CE0,SS RS=DI,DC,A0 E=EN,ENABLE",
	.glitch_ns = 30,
	.why_select_rises = "each start byte must follow a fall of CS",
	.guess_options = guess_options,
	.describe_bus = describe_bus,
	.set_up = set_up,
	.name_command = name_command,
	.is_odd = is_odd,
	.start_byte = start_byte,
	.name_framing = name_framing,
	.why_ignored = why_ignored,
	.name_read = name_read,
};
