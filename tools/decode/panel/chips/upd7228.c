// SPDX-License-Identifier: GPL-2.0-only
/* The uPD7228's pins and commands. */
#include "../panel.h"

#define MAX_CHIPS	4
#define ADDRESS_BITS	0x03
#define ROW_LENGTH	50
#define INHIBITED_STEP	2
#define STOP		0x01
#define DISP_ON		0x09
#define SMM_8_SLAVE	0x18
#define SMM_8_MASTER	0x1a
#define SMM_16_SLAVE	0x1c
#define SMM_16_MASTER	0x1e
#define SMM_16_ALONE	0x1f
#define BRESET		0x20
#define LAST_WITH_STEP	0x6f
#define LDPI		0x80

/* Without the stand-in font, the model draws the ROM's characters as arbitrary dots. */
static void guess_options(u32 captured, struct sim_text *options)
{
	sim_print(options, " standin");
}

static void choose_interface(struct bus *bus, bool parallel)
{
	bus->write_lines = pins(parallel ? "D0 D1 D2 D3" : "D0");
	bus->read_lines = parallel ? bus->write_lines : pins("D3");
	bus->address_lines = parallel ? pins("D0 D1") : 0;
}

static void describe_bus(struct bus *bus, struct sim *sim)
{
	const char *clock = panel.channels[__builtin_ctz(pins("SCK"))];
	bool addressed = sim_option(sim, "addresses", NULL);

	choose_interface(bus, panel.parallel || (clock && strcasestr(clock, "STB")));
	bus->strobes = pins("SCK");
	bus->selects = (BIT(addressed ? 1 : sim_option_u32(sim, "chips", 1)) - 1) * pins("CS0");
	bus->frames = bus->selects;
	bus->must_rise = addressed || sim_option_u32(sim, "chips", 1) > 1 ? bus->selects : 0;
	bus->command_pin = pins("CD");
	bus->reset = pins("RESET");
	bus->busy = pins("BUSY");
	/* D2 is CAE, which turns chip addresses on. */
	bus->idle = bus->strobes | bus->selects | bus->busy | (addressed ? pins("D2") : 0);
	bus->needed = bus->write_lines | bus->strobes | bus->selects | bus->command_pin;
	bus->optional = pins("D1 D2 D3 RESET BUSY") & ~bus->needed;
}

/* D1 is P/S. */
static void after_reset(struct bus *bus, u32 levels)
{
	choose_interface(bus, levels & pins("D1"));
	bus->wrong_interface = NULL;
	if (panel.parallel && !(levels & pins("D1")))
		bus->wrong_interface = levels & pins("D2") ?
			"the reset chose the serial bus, as if D0 to D3 were reversed" :
			"the reset chose the serial bus, because D1 was low";
}

static u8 multiplex_command(struct sim *sim, unsigned int chip, unsigned int count)
{
	bool master = chip == sim_option_u32(sim, "master", 0) && count > 1;

	if (sim_option_u32(sim, "rows", 8) == 8)
		return master ? SMM_8_MASTER : SMM_8_SLAVE;
	if (count == 1)
		return SMM_16_ALONE;
	return master ? SMM_16_MASTER : SMM_16_SLAVE;
}

static void set_up(const struct bus *bus, struct sim *sim)
{
	u32 addresses[MAX_CHIPS] = {};
	unsigned int addressed = sim_option_list(sim, "addresses", addresses, MAX_CHIPS);
	unsigned int count = addressed ? addressed : __builtin_popcount(bus->selects);
	bool parallel = bus->write_lines & pins("D1");
	u32 at_reset = host_reset(parallel ? pins("D1") : 0);

	for (unsigned int chip = 0; chip < count; chip++) {
		u32 select = pins("CS0") << (addressed ? 0 : chip);

		host_set(select, 0);
		/* The parallel bus has no address byte. The chip reads D0 and D1 as STB falls. */
		if (parallel)
			host_set(bus->write_lines, addresses[chip] * pins("D0"));
		else if (at_reset & pins("D2"))
			host_send(addresses[chip], true);
		host_send(multiplex_command(sim, chip, count), true);
		host_send(DISP_ON, true);
		host_set(select, select);
	}
}

static const char *name_command(struct sim *sim, u8 code)
{
	static const char *const steps[] = { "+1", "-1", "inhibited", "0" };
	static const char *const modes[] = { "SRM: read", "SWM: write", "SORM: OR", "SANDM: AND" };

	switch (code) {
	case 0x01:
		return "STOP";
	case 0x08 ... 0x09:
		return code & 1 ? "DISP ON" : "DISP OFF";
	case 0x10 ... 0x14:
		return format_scratch("SFF: frame frequency %u", code & 7);
	case 0x18 ... 0x1f:
		return format_scratch("SMM: %d rows, SYNC is an %s", code & 4 ? 16 : 8,
				      code & 2 ? "output" : "input");
	case 0x20 ... 0x5f:
		return format_scratch("%s: bit %u, step %s", code & 0x40 ? "BSET" : "BRESET",
				      code >> 2 & 7, steps[code & 3]);
	case 0x60 ... 0x6f:
		return format_scratch("%s, step %s", modes[code >> 2 & 3], steps[code & 3]);
	case 0x71 ... 0x72:
		return code & 1 ? "SCML: characters, left entry" : "SCMR: characters, right entry";
	case 0x7c ... 0x7d:
		return code & 1 ? "WRCURS: write cursor" : "CLCURS: clear cursor";
	case 0x80 ... 0xff:
		return format_scratch("LDPI: bank %u, address %u", code >> 6 & 1, code & 0x3f);
	default:
		return NULL;
	}
}

static bool is_odd(u8 code, int next)
{
	if (code >= LDPI)
		return (code & 0x3f) >= ROW_LENGTH;
	if (code >= BRESET && code <= LAST_WITH_STEP)
		return (code & 3) == INHIBITED_STEP;
	return code == STOP || !name_command(copies, code);
}

static const char *why_ignored(u8 code)
{
	u32 addresses[MAX_CHIPS] = {};
	unsigned int count = sim_option_list(copies, "addresses", addresses, MAX_CHIPS);

	/* Chips that have a select each are all at address 0. */
	for (unsigned int chip = 0; chip < (count ? count : 1); chip++)
		if (addresses[chip] == (code & ADDRESS_BITS))
			return NULL;
	return format_scratch("the host sends chip address %u, and the model has addresses=%s.\n"
			      "Set MODEL= and the driver to match the chips' pins CA0 and CA1",
			      code & ADDRESS_BITS, sim_option(copies, "addresses", "0"));
}

static const char *name_framing(u8 code)
{
	return format_scratch("chip address %u", code & ADDRESS_BITS);
}

/* The model gives a row as "48 69 --", where "--" is a cell that holds no character. */
static void print_row(unsigned int row, const char *cells)
{
	char buffer[256] = "";
	struct sim_text text = { buffer, sizeof(buffer) };

	for (cells--; *cells == ' '; cells += strlen(" 48")) {
		unsigned int code = cells[1] == '-' ? ' ' : strtoul(cells, NULL, 16);

		sim_print(&text, code >= ' ' && code <= '~' ? "%c" : "{%02X}", code);
	}
	if (buffer[strspn(buffer, " ")])
		printf("Text in row %u: \"%s\"\n", row, buffer);
}

static void print_text(void)
{
	const char *cells;

	for (unsigned int row = 0; (cells = copies_state(format_scratch("text%u", row))); row++)
		print_row(row, cells);
}

const struct chip chip_upd7228 = {
	.model = &sim_upd7228,
	.aliases = NEC_ALIASES " D0=SI,MOSI,DIN,DATA D1=PS D2=CAE D3=SO,MISO",
	.glitch_ns = 50,
	.why_select_rises = "a chip is chosen only as its CS falls",
	.harmless_rule = "command-00",
	.guess_options = guess_options,
	.describe_bus = describe_bus,
	.after_reset = after_reset,
	.set_up = set_up,
	.name_command = name_command,
	.is_odd = is_odd,
	.print_text = print_text,
	.name_framing = name_framing,
	.why_ignored = why_ignored,
};
