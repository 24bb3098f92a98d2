// SPDX-License-Identifier: GPL-2.0-only
/* Matches the capture's channels to the model's pins: first by MAP=, then by the usual names. */
#include <ctype.h>

#include "panel.h"

#define NAME_SIZE	64
#define COMMON_ALIASES	"VCC=VDD RESET=RST,RES,RSTB RST=RESET,RES,RSTB"

static u32 mapped, tied, tied_high;
/* For each pin, a second channel whose name matches it equally well. */
static const char *rivals[SIM_MAX_PINS];
/* Set if names such as D3 turn out to be the analyser's probes, and not the module's pins. */
static bool probes_are_numbered;

/* "lcd_R/W" and "~RW" are both RW, and "DB[3]" is D3. */
static void simplify(const char *name, char *simple)
{
	static const char *const data_prefixes[] = { "DATA", "DB" };
	size_t length = 0;

	for (; *name && length < NAME_SIZE - 1; name++)
		if (isalnum((u8)*name))
			simple[length++] = toupper((u8)*name);
	simple[length] = '\0';

	if (length > strlen("LCD") && !strncmp(simple, "LCD", strlen("LCD")))
		memmove(simple, simple + strlen("LCD"), length + 1 - strlen("LCD"));
	for (size_t i = 0; i < ARRAY_SIZE(data_prefixes); i++) {
		const char *rest = simple + strlen(data_prefixes[i]);

		if (!strncmp(simple, data_prefixes[i], rest - simple) && isdigit((u8)*rest))
			memmove(simple + 1, rest, strlen(rest) + 1);
	}
}

static bool is_alias(const char *simple, const char *pin)
{
	const char *list = strstr(format_scratch(" %s " COMMON_ALIASES, panel.chip->aliases),
				  format_scratch(" %s=", pin));

	if (!list)
		return false;
	list = strchr(list, '=') + 1;
	return strstr(format_scratch(",%.*s,", (int)strcspn(list, " "), list),
		      format_scratch(",%s,", simple));
}

/* Returns 0 if @name cannot mean @pin, and more for a closer match. */
static unsigned int likeness(const char *name, unsigned int pin)
{
	const char *own = pin_name(pin);
	char simple[NAME_SIZE];
	size_t length;

	simplify(name, simple);
	length = strlen(simple);
	if (!own || !length)
		return 0;
	/* DB3 is a module's pin, where D3 may be just the analyser's probe. */
	if (!strcmp(simple, own))
		return strcasestr(name, "DB") ? 4 : 3;
	if (is_alias(simple, own))
		return 2;

	/* nRESET and RESET_N */
	if (simple[0] == 'N')
		memmove(simple, simple + 1, length);
	else if (simple[length - 1] == 'N')
		simple[length - 1] = '\0';
	return *simple && (!strcmp(simple, own) || is_alias(simple, own));
}

static unsigned int find_pin(const char *name)
{
	unsigned int best = 0;
	u32 all = 0;

	for (unsigned int pin = 0; pin < SIM_MAX_PINS; pin++) {
		if (pin_name(pin))
			all |= BIT(pin);
		if (likeness(name, pin) > likeness(name, best))
			best = pin;
	}
	if (!likeness(name, best))
		die("MAP: the %s has no pin '%s'. It has %s", panel.chip->model->name, name,
		    format_pins(all));
	return best;
}

static void list_channels(const struct capture *capture)
{
	fprintf(stderr, "The capture's columns or channels are:");
	for (unsigned int i = 0; i < capture->count; i++)
		fprintf(stderr, "%s '%s'", i ? "," : "", capture->channels[i].name);
	fprintf(stderr, "\n");
}

/* A bare number stands for the name that an analyser gives that channel. */
static struct channel *find_channel(struct capture *capture, const char *name)
{
	static const char *const prefixes[] = { "", "CHANNEL", "CH", "D" };
	char wanted[NAME_SIZE], simple[NAME_SIZE];

	for (unsigned int i = 0; i < capture->count; i++)
		if (!strcmp(capture->channels[i].name, name))
			return &capture->channels[i];

	simplify(name, wanted);
	for (size_t n = 0; n < (isdigit((u8)*wanted) ? ARRAY_SIZE(prefixes) : 1); n++) {
		for (unsigned int i = 0; i < capture->count; i++) {
			simplify(capture->channels[i].name, simple);
			if (*simple && !strcmp(simple, format_scratch("%s%s", prefixes[n], wanted)))
				return &capture->channels[i];
		}
	}
	list_channels(capture);
	die("MAP: the capture has no channel '%s'", name);
}

static void connect(struct channel *channel, unsigned int pin, bool inverted)
{
	channel->pins |= BIT(pin);
	if (inverted)
		channel->inverted |= BIT(pin);
	panel.channels[pin] = channel->name;
	panel.captured |= BIT(pin);
}

static void map_pin(struct capture *capture, unsigned int pin, const char *name)
{
	struct channel *channel;

	if (pin >= SIM_MAX_PINS || !pin_name(pin))
		die("MAP: no pin is left for '%s'", name);
	if (mapped & BIT(pin))
		die("MAP gives %s twice", pin_name(pin));
	mapped |= BIT(pin);

	if (!strcasecmp(name, "low") || !strcasecmp(name, "high")) {
		tied |= BIT(pin);
		if (!strcasecmp(name, "high"))
			tied_high |= BIT(pin);
	} else {
		channel = find_channel(capture, name + (*name == '!'));
		connect(channel, pin, *name == '!');
		probes_are_numbered |= channel->name[0] == 'D' && isdigit((u8)channel->name[1]) &&
				       !likeness(channel->name, pin);
	}
}

/* A channel's name may contain spaces, so only a comma or the next PIN= ends the name. */
static void read_map(struct capture *capture, const char *map)
{
	unsigned int pin = SIM_MAX_PINS;

	for (map += strspn(map, " ,"); *map; map += strspn(map, " ,")) {
		size_t length = strcspn(map, " ,=");

		if (map[length] == '=') {
			pin = find_pin(strndupa(map, length));
			map += length + 1;
		} else if (!mapped) {
			die("MAP takes PIN=CHANNEL, as in E=3 D0=4,5,6,7; not '%s'", map);
		}
		length = strcspn(map, ",=");
		if (map[length] == '=')
			while (length && map[length] != ' ')
				length--;
		while (length && map[length - 1] == ' ')
			length--;
		map_pin(capture, pin++, strndupa(map, length));
		map += length;
	}
}

static void match_by_name(struct capture *capture, unsigned int pin)
{
	struct channel *best = NULL;
	unsigned int most = 0;

	for (unsigned int i = 0; i < capture->count; i++) {
		struct channel *channel = &capture->channels[i];
		unsigned int score = channel->pins & mapped ? 0 : likeness(channel->name, pin);

		if (score > most) {
			most = score;
			best = channel;
			rivals[pin] = NULL;
		} else if (score && score == most) {
			rivals[pin] = channel->name;
		}
	}
	if (best)
		connect(best, pin, false);
}

void channels_match(struct capture *capture, const char *map)
{
	unsigned int pin;

	read_map(capture, map);
	for_each_pin(pin, ~mapped)
		match_by_name(capture, pin);
}

static void print_channels(const struct capture *capture, u32 used, u32 levels)
{
	const char *before = "Not used: ";
	unsigned int pin;

	printf("Pins:    ");
	for_each_pin(pin, panel.captured) {
		printf(" %s", pin_name(pin));
		if (strcmp(pin_name(pin), panel.channels[pin]))
			printf("=%s", panel.channels[pin]);
	}
	printf("\n");

	used &= ~panel.captured & ~(VCC | VLCD | panel.bus.busy);
	if (used & levels)
		printf("High:     %s\n", format_pins(used & levels));
	if (used & ~levels)
		printf("Low:      %s\n", format_pins(used & ~levels));

	for (unsigned int i = 0; i < capture->count; i++) {
		if (!capture->channels[i].pins && !capture->channels[i].is_time) {
			printf("%s%s", before, capture->channels[i].name);
			before = ", ";
		}
	}
	if (*before == ',')
		printf("\n");
}

static void keep_pins(struct capture *capture, u32 kept)
{
	panel.captured &= kept;
	for (unsigned int i = 0; i < capture->count; i++) {
		capture->channels[i].pins &= panel.captured;
		capture->channels[i].inverted &= panel.captured;
	}
}

void channels_settle(struct capture *capture)
{
	u32 used = panel.bus.needed | panel.bus.optional | VCC | VLCD, missing;
	unsigned int pin;

	for_each_pin(pin, panel.captured & panel.bus.optional & ~mapped)
		if (probes_are_numbered && panel.channels[pin][0] == 'D')
			panel.captured &= ~BIT(pin);
	keep_pins(capture, used);

	missing = panel.bus.needed & ~panel.captured & ~tied;
	if (missing) {
		const char *first = pin_name(__builtin_ctz(missing));

		list_channels(capture);
		die("no channel for %s. Name each, as in MAP=\"%s=3\", or tie it: %s=low",
		    format_pins(missing), first, first);
	}
	for_each_pin(pin, panel.captured)
		if (rivals[pin])
			die("both '%s' and '%s' could be %s: choose with MAP=, or rename one",
			    panel.channels[pin], rivals[pin], pin_name(pin));

	capture->sample.levels = (((panel.bus.idle | VCC | VLCD) & ~tied) | tied_high) & used;
	print_channels(capture, used, capture->sample.levels);
}

void channels_settle_bytes(struct capture *capture)
{
	const struct bus *bus = &panel.bus;
	u32 used = bus->needed | bus->optional | VCC | VLCD;
	u32 needed = capture->source == SOURCE_TABLE ? bus->command_pin : 0;

	if (capture->source == SOURCE_TABLE && __builtin_popcount(bus->write_lines) > 1)
		die("this is a table of SPI, but the panel has a parallel bus");
	if (capture->source == SOURCE_TABLE && __builtin_popcount(bus->selects) > 1)
		die("a table of SPI has one select, but the panel has %s",
		    format_pins(bus->selects));
	if (needed & ~panel.captured & ~tied)
		die("the table has no C/D, so the %s's commands cannot be told from its data.\n"
		    "Export the raw data instead. Or make C/D the analyser's MISO, and add %s",
		    panel.chip->model->name, "MAP=CD=MISO");

	keep_pins(capture, needed);
	capture->sample.levels = ((bus->idle | VCC | VLCD) & used & ~needed) | (tied_high & needed);
	if (panel.captured)
		printf("Pins:     CD=%s\n", panel.channels[__builtin_ctz(needed)]);
}
