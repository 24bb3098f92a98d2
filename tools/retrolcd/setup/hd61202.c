// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds how an HD61202 module selects its chips. No guess can do harm: every guess only writes,
 * and both backpacks have R/W on the same pin, which stays low.
 */
#include "setup.h"
#include "letters.h"

#define SIDE 64
#define SCALE 4
#define NAME_LEFT 8
#define NAME_PITCH 28

/* In the order of how common they are. */
static const struct kind {
	const char *title;
	unsigned int chips, selects;
	const char *parameter;
} kinds[] = {
	{ "128x64, with CS1 and CS2 (most modules)", 2, 2 },
	{ "128x64, with one select pin", 2, 1, "one_line" },
	{ "192x64, with three select pins", 3, 3, "three_lines" },
	{ "192x64, with two select pins", 3, 2 },
	{ "256x64, with four select pins", 4, 4, "four_lines" },
	{ "256x64, with two select pins", 4, 2 },
	{ "64x64, with one select pin", 1, 1, "one_chip" },
};

/* The schemes of codes that have a parameter of their own. */
static const struct {
	unsigned int chips, selects, codes[MAX_CHIPS];
	const char *parameter;
} schemes[] = {
	{ 2, 1, { 0, 1 }, "one_line" },
	{ 2, 1, { 1, 0 }, "swap" },
	{ 3, 2, { 0, 2, 1 }, "three_coded" },
	{ 4, 2, { 0, 1, 3, 2 }, "four_coded" },
};

/* The levels on the select lines that reach each chip, with CS1 as bit 0. */
struct selection {
	unsigned int count, codes[MAX_CHIPS];
	/* Each chip has a line to itself, so the driver can write to several chips at once. */
	bool shares, active_low;
};

static void describe(struct module *module)
{
	const char *titles[ARRAY_SIZE(kinds) + 1] = {};
	const struct kind *kind;

	if (!module->line)
		module->line = ASK_MENU("How is the module connected?",
					"To the Pi's GPIOs, by a wire for each pin",
					"By four wires to an I2C backpack: a ready-made board with\n"
					"an MCP23017, or Nick Gammon's circuit") ?
			       BACKPACK_NAME : "hd61202";
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		titles[i] = kinds[i].title;
	kind = &kinds[ask_menu("How many dots has the module, and how many select pins? Their\n"
			       "names are CS1, CS2 and so on, or CSA and CSB.",
			       titles)];
	module->chips = kind->chips;
	module->selects = kind->selects;
	if (kind->parameter)
		module->line = line_with(module->line, "%s", kind->parameter);
}

static const char *with_codes(const char *line, const struct selection *selection)
{
	for (unsigned int i = 0; i < selection->count; i++)
		line = line_with(line, "chip%u_code=%u", i + 1, selection->codes[i]);
	return line;
}

static const char *with_selection(const char *line, const struct selection *selection)
{
	if (!selection->shares)
		return with_codes(line, selection);
	return selection->active_low ? line_with(line, "cs_low") : line;
}

/*
 * With a line for each chip, "all lines high" reaches every chip or none, and "all lines low" does
 * the opposite. So the letter that arrives tells the polarity. Below that letter stands another,
 * upside down, which is the upper letter on a module that is mounted upside down.
 */
static enum way_up find_polarity(const char *line, unsigned int selects,
				 struct selection *selection)
{
	static const char letters[][2] = { { 'A', 'Y' }, { 'T', 'U' } };
	struct selection probe = *selection;
	unsigned int typed[sizeof(LETTERS)];
	struct canvas *glass;

	if (selection->shares)
		probe = (struct selection){ .count = 2, .codes = { (1 << selects) - 1, 0 } };
	glass = canvas_new(SIDE * probe.count, SIDE);
	for (unsigned int i = 0; i < probe.count; i++) {
		const char *pair = letters[selection->shares && i];
		int x = i * SIDE + (SIDE - SCALE * LETTER_WIDTH) / 2;

		draw_letter(glass, x, 1, pair[0], SCALE, UPRIGHT);
		draw_letter(glass, x, SIDE - 1 - SCALE * LETTER_HEIGHT, pair[1], SCALE,
			    UPSIDE_DOWN);
	}
	trial_show(with_codes(line, &probe), glass);

	while (ask_letters("Large letters should show now, an upright one above an upside-down\n"
			   "one. If the glass is blank or dark, turn the contrast potentiometer\n"
			   "slowly from end to end. Type the upper letter, or none.",
			   typed, UPRIGHT)) {
		for (unsigned int low = 0; low <= selection->shares; low++) {
			selection->active_low = low;
			if (LETTERS[*typed] == letters[low][0])
				return UPRIGHT;
			if (LETTERS[*typed] == letters[low][1])
				return UPSIDE_DOWN;
		}
		ask_again("that letter was not drawn. If no letter is clear, type none");
	}
	return NOT_READABLE;
}

/* The shortest parameters that put the chips in the order of @parts. */
static const char *with_order(const char *line, unsigned int selects,
			      const struct selection *selection, const struct part *parts,
			      unsigned int chips)
{
	struct selection ordered = { .count = chips };
	bool in_order = true;

	for (unsigned int i = 0; i < chips; i++) {
		unsigned int chip = parts[i].chip;

		in_order &= chip == i;
		ordered.codes[i] = selection->codes[chip];
		if (selection->shares && selection->active_low)
			ordered.codes[i] ^= (1 << selects) - 1;
	}
	if (selection->shares && in_order)
		return with_selection(line, selection);
	if (selection->shares && chips == 2)
		return line_with(with_selection(line, selection), "swap");
	for (size_t i = 0; i < ARRAY_SIZE(schemes); i++)
		if (schemes[i].chips == chips && schemes[i].selects == selects &&
		    !memcmp(schemes[i].codes, ordered.codes, sizeof(ordered.codes)))
			return line_with(line, "%s", schemes[i].parameter);
	return with_codes(line, &ordered);
}

static bool find_order(struct module *module, const char *line, const struct selection *selection,
		       enum way_up way)
{
	struct canvas *glass = canvas_new(SIDE * selection->count, SIDE);
	struct part parts[MAX_CHIPS];
	unsigned int mirror = 0;

	for (unsigned int i = 0; i < selection->count; i++)
		draw_name(glass, i * SIDE + NAME_LEFT, (SIDE - SCALE * LETTER_HEIGHT) / 2,
			  NAME_PITCH, i, SCALE, way);
	trial_show(with_selection(line, selection), glass);
	if (!ask_parts(parts, module->chips, module->chips, selection->count, way))
		return false;

	line = with_order(line, module->selects, selection, parts, module->chips);
	for (unsigned int i = 0; i < module->chips; i++)
		mirror |= parts[i].mirrored << i;
	if (mirror)
		line = line_with(line, "mirror=%u", mirror);
	module->line = way == UPSIDE_DOWN ? line_with(line, "rotate=180") : line;
	module->width = SIDE * module->chips;
	module->height = SIDE;
	return true;
}

/* A backpack whose pins the owner has given may have R/W anywhere, so its wiring is not guessed. */
static bool may_be_gammons(const char *line)
{
	return line_value(line, "addr") && !line_value(line, "gammon") && !strstr(line, "_pin=");
}

static bool search(struct module *module)
{
	const char *line = module->line;
	struct selection selection = { .shares = module->chips == module->selects };
	enum way_up way;

	selection.count = selection.shares ? module->chips : 1u << module->selects;
	for (unsigned int i = 0; i < selection.count; i++)
		selection.codes[i] = selection.shares ? 1u << i : i;
	say("Hold the module the way up that you want it, with a long side at the top.");

	way = find_polarity(line, module->selects, &selection);
	if (!way && may_be_gammons(line)) {
		say("Trying the wiring of Nick Gammon's circuit.");
		line = line_with(line, "gammon");
		way = find_polarity(line, module->selects, &selection);
	}
	/* A decoder in front of the chips takes one line at a time, and ignores both together. */
	if (!way && selection.shares && module->chips == 2) {
		say("Trying one select pin at a time.");
		line = module->line;
		selection.shares = false;
		way = find_polarity(line, module->selects, &selection);
	}
	return way && find_order(module, line, &selection, way);
}

const struct chip hd61202_chip = {
	.title = "KS0108 or HD61202: a graphic module, most often of 128x64 dots and 20 pins. (If\n"
		 "a pin is called PSB, the chip is an ST7920, which retrolcd does not drive.)",
	.describe = describe,
	.search = search,
};
