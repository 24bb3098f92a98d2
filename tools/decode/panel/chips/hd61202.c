// SPDX-License-Identifier: GPL-2.0-only
/* The HD61202's pins and instructions. */
#include "../panel.h"

#define DISPLAY_OFF	0x3e
#define DISPLAY_ON	0x3f
#define SET_COLUMN	0x40
#define SET_PAGE	0xb8
#define SET_START_LINE	0xc0
#define STATUS_BUSY	0x80

static u32 rw_pin;

/* A channel for CS3 or CS4 means a third or fourth chip, unless an option says otherwise. */
static void guess_options(u32 captured, struct sim_text *options)
{
	if (strstr(options->buffer, " chips=") || strstr(options->buffer, " select="))
		return;
	if (captured & pins("CS3"))
		sim_print(options, " chips=%d", captured & pins("CS4") ? 4 : 3);
}

static void describe_bus(struct bus *bus, struct sim *sim)
{
	const char *select = sim_option(sim, "select", NULL);
	unsigned int lines = select ? strcspn(select, ",") : sim_option_u32(sim, "chips", 2);

	rw_pin = pins("RW");
	bus->write_lines = pins("D0 D1 D2 D3 D4 D5 D6 D7");
	bus->read_lines = bus->write_lines;
	bus->strobes = pins("E");
	bus->selects = (BIT(lines) - 1) * pins("CS1");
	bus->active_high = bus->selects;
	bus->coded = select ? bus->selects : 0;
	bus->data_pin = pins("RS");
	bus->reset = pins("RST");
	bus->idle = bus->reset;
	bus->needed = bus->write_lines | bus->strobes | bus->selects | bus->data_pin;
	bus->optional = bus->reset | rw_pin;
}

/* Tries every combination of the selects, so as to reach every chip however it is wired. */
static void set_up(const struct bus *bus, struct sim *sim)
{
	unsigned int chip = 0;

	for (u32 levels = 0; levels <= bus->selects; levels += pins("CS1")) {
		host_set(bus->selects, levels);
		host_send(SET_START_LINE, true);
		host_send(DISPLAY_ON, true);
	}
	/* Switch one copy off, so that a status of "off" is accepted. Pokes fail past the end. */
	while (!sim_command(CONTRARY_COPY, format_scratch("poke %u %u", chip, DISPLAY_OFF)))
		chip++;
}

static const char *name_command(struct sim *sim, u8 code)
{
	switch (code) {
	case DISPLAY_OFF:
		return "display off";
	case DISPLAY_ON:
		return "display on";
	case SET_COLUMN ... SET_COLUMN + 63:
		return format_scratch("column %u", code - SET_COLUMN);
	case SET_PAGE ... SET_PAGE + 7:
		return format_scratch("page %u", code - SET_PAGE);
	case SET_START_LINE ... SET_START_LINE + 63:
		return format_scratch("start line %u", code - SET_START_LINE);
	default:
		return NULL;
	}
}

static const char *name_read(u32 levels)
{
	return levels & rw_pin && !(levels & panel.bus.data_pin) ? "status" : NULL;
}

const struct chip chip_hd61202 = {
	.model = &sim_hd61202,
	.aliases = "RS=DI,DC,A0 E=EN,ENABLE CS1=CSA,CS CS2=CSB CS3=CSC",
	.glitch_ns = 50,
	.busy_flag = STATUS_BUSY,
	.guess_options = guess_options,
	.describe_bus = describe_bus,
	.set_up = set_up,
	.name_command = name_command,
	.name_read = name_read,
};
