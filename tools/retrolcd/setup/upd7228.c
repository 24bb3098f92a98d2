// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds how a uPD7228 module's chips are arranged. Every guess makes one chip the master, so no two
 * chips drive SYNC. What a guess could harm is asked: the clock, the selects, and a grounded SYNC.
 */
#include "setup.h"
#include "letters.h"

#define CHIP_COLUMNS 50
/* What is left when one chip drives all 16 rows. */
#define ALONE_COLUMNS 42
#define BANK_ROWS 8
/* The letters keep to the cells of a character module, and away from the next chip's. */
#define NAME_LEFT 5
#define NAME_PITCH 10
#define LEAST_COLUMNS (NAME_LEFT + NAME_PITCH + LETTER_WIDTH)
#define RULER_DOTS 10

/* A guess drives every chip that there can be, with its addresses rising from left to right. */
struct probe {
	const char *line;
	unsigned int chips, columns, rows;
	/* The chips are told apart by their addresses, and not by their selects. */
	bool addressed;
	/* The master's place in the guess, or a single chip's address on the parallel bus. */
	unsigned int master;
	enum way_up way;
};

static void ask_selects(struct module *module, bool has_spi)
{
	static const unsigned int select_pins[] = { 8, 7, 5, 12 };
	unsigned int choice;

	choice = ASK_MENU("How many uPD7228 chips are on the module? Look carefully: several\n"
			  "chips that are taken for one would short each other's SYNC pins.",
			  "One chip", "Several chips, and one CS pin",
			  has_spi ? NULL : "Two chips, each with its own CS pin",
			  "Three chips, each with its own CS pin",
			  "Four chips, each with its own CS pin");
	module->selects = choice ?: 1;
	module->chips = choice == 1 ? 0 : module->selects;
	/* Addresses in the line make the diagram switch the chips' addressing on. */
	if (!module->chips)
		module->line = format("%s,chip1_address=0,chip2_address=1", module->line);
	for (unsigned int i = 1; i < module->selects; i++)
		module->line = line_with(module->line, "cs%u_pin=%u", i + 1, select_pins[i]);
}

static void describe(struct module *module)
{
	static const char *const overlays[] = { "upd7228", "upd7228-gpio", "upd7228-parallel" };
	unsigned int bus = ASK_MENU("How is the module connected?",
				    "By SPI, which suits a module with one CS pin",
				    "By its serial bus, on any GPIOs", "By its 4-bit parallel bus");

	module->line = line_with(overlays[bus], "reset_pin=6");
	ask_selects(module, !bus);
	if (ask_for_pi_clock("100 to 1100 kHz"))
		module->line = line_with(module->line, "clock_pin=4");
	/* A real glass shows a fair picture at the wrong duty, but its height is plain to see. */
	if (ASK_MENU("How tall is the glass?", "One line of text: up to 8 dots",
		     "Two lines of text: 9 to 16 dots"))
		module->line = line_with(module->line, "rows=16");
	else if (module->chips == 1 &&
		 ask_yes("Is the chip's SYNC pin tied to ground? If you cannot tell, answer y,\n"
			 "which is safe either way."))
		module->line = line_with(module->line, "sync_input");
}

static struct canvas *new_glass(const struct probe *probe)
{
	return canvas_new(probe->chips * probe->columns, probe->rows);
}

static const char *guess_line(const char *line, const struct probe *probe)
{
	if (probe->chips == 1 && probe->master)
		line = line_with(line, "chip1_address=%u", probe->master);
	for (unsigned int i = 0; probe->addressed && i < probe->chips; i++)
		line = line_with(line, "chip%u_address=%u", i + 1, i);
	if (probe->chips > 1)
		line = line_with(line, "master=%u", probe->master);
	return line_with(line, "mirror=%u", (1 << probe->chips) - 1);
}

static bool find_master(const char *line, struct probe *probe)
{
	/* The known modules have their master at address 0 or 3. */
	static const unsigned int likeliest[] = { 0, 3, 1, 2 };
	bool tries_addresses = probe->chips == 1 && !strcmp(line_overlay(line), "upd7228-parallel");
	struct canvas *glass = new_glass(probe);

	for (unsigned int i = 0; i < probe->chips; i++)
		draw_tees(glass, i * probe->columns, probe->columns);
	for (size_t i = 0; i < ARRAY_SIZE(likeliest) && !probe->way; i++) {
		probe->master = likeliest[i];
		if (probe->master >= probe->chips && !tries_addresses)
			continue;
		if (i)
			say("Trying another chip.");
		probe->line = guess_line(line, probe);
		trial_show(probe->line, glass);
		probe->way = ASK_MENU("What does the glass show?",
				      "Nothing, a jumble, or a picture that flickers",
				      "The letter T again and again, upright",
				      "The letter T again and again, upside down");
	}
	return probe->way;
}

static bool banks_are_swapped(const struct probe *probe, unsigned int chip)
{
	struct canvas *glass = new_glass(probe);
	bool at_bottom;

	if (probe->rows == BANK_ROWS)
		return false;
	canvas_fill(glass, chip * probe->columns + NAME_LEFT, 0, NAME_PITCH, BANK_ROWS, true);
	trial_show(probe->line, glass);
	at_bottom = ASK_MENU("A dark block shows now. Which edge of the glass does it touch?",
			     "The top", "The bottom");
	return at_bottom != (probe->way == UPSIDE_DOWN);
}

/* A chip has glass from address 0 up. The ruler moves down until some of its dots show. */
static unsigned int find_columns(const struct probe *probe, unsigned int chip, bool swapped)
{
	unsigned int start = probe->columns, dots = 0;

	while (!dots) {
		start -= RULER_DOTS;
		dots = ask_dots(probe->line, new_glass(probe), chip * probe->columns + start,
				swapped * BANK_ROWS, 1, 0, start < LEAST_COLUMNS, RULER_DOTS);
	}
	return start + dots;
}

/* The driver takes no height below one bank, so a glass with fewer rows is driven as a bank. */
static unsigned int find_height(const struct probe *probe, unsigned int chip, bool swapped)
{
	if (probe->rows == BANK_ROWS)
		return BANK_ROWS;
	return BANK_ROWS + ask_dots(probe->line, new_glass(probe),
				    chip * probe->columns + NAME_LEFT, swapped ? 0 : BANK_ROWS,
				    0, 1, 1, BANK_ROWS);
}

static unsigned int select_pin(const char *line, unsigned int chip)
{
	return pins_wire(pins_read(line), format("cs%u_pin", chip + 1))->pin;
}

static const char *with_order(const char *wired, const struct probe *probe,
			      const struct part *parts, unsigned int count)
{
	const char *line = line_without(line_without(wired, "chip1_address"), "chip2_address");

	if (probe->chips == 1)
		return probe->master ? line_with(line, "chip1_address=%u", probe->master) : line;
	for (unsigned int i = 0; i < count; i++) {
		if (probe->addressed)
			line = line_with(line, "chip%u_address=%u", i + 1, parts[i].chip);
		else if (parts[i].chip != i)
			line = line_with(line, "cs%u_pin=%u", i + 1,
					 select_pin(wired, parts[i].chip));
	}
	for (unsigned int i = 1; i < count; i++)
		if (parts[i].chip == probe->master)
			line = line_with(line, "master=%u", i);
	return line;
}

static void measure(struct module *module, const struct probe *probe, const struct part *parts,
		    unsigned int count)
{
	unsigned int columns[MAX_CHIPS], ascending = 0, swapped = 0;
	const char *line = with_order(module->line, probe, parts, count);

	module->width = 0;
	for (unsigned int i = 0; i < count; i++) {
		ascending |= !parts[i].mirrored << i;
		swapped |= banks_are_swapped(probe, parts[i].chip) << i;
		columns[i] = find_columns(probe, parts[i].chip, swapped >> i & 1);
		module->width += columns[i];
	}
	module->height = find_height(probe, parts[0].chip, swapped & 1);

	if (ascending)
		line = line_with(line, "mirror=%u", ascending);
	if (swapped)
		line = line_with(line, "bank_swap=%u", swapped);
	for (unsigned int i = 0; module->width < count * probe->columns && i < count; i++)
		line = line_with(line, "chip%u_columns=%u", i + 1, columns[i]);
	if (module->height < probe->rows)
		line = line_with(line, "height=%u", module->height);
	module->line = probe->way == UPSIDE_DOWN ? line_with(line, "rotate=180") : line;
}

static bool search(struct module *module)
{
	struct probe probe = {
		.chips = module->chips ?: MAX_CHIPS,
		.rows = line_value(module->line, "rows") ? 2 * BANK_ROWS : BANK_ROWS,
		.addressed = !module->chips,
	};
	struct part parts[MAX_CHIPS];
	struct canvas *glass;
	unsigned int count;

	probe.columns = probe.chips == 1 && probe.rows > BANK_ROWS ? ALONE_COLUMNS : CHIP_COLUMNS;
	say("Hold the module the way up that you want it.");
	if (!find_master(module->line, &probe))
		return false;

	glass = new_glass(&probe);
	for (unsigned int i = 0; i < probe.chips; i++)
		for (unsigned int y = 0; y < probe.rows; y += BANK_ROWS)
			draw_name(glass, i * probe.columns + NAME_LEFT, y, NAME_PITCH, i, 1,
				  probe.way);
	trial_show(probe.line, glass);
	count = ask_parts(parts, module->chips ?: 1, probe.chips, probe.chips, probe.way);
	if (count)
		measure(module, &probe, parts, count);
	return count;
}

const struct chip upd7228_chip = {
	.title = "uPD7228: a strip of dots, with room for one or two lines of text",
	.describe = describe,
	.search = search,
};
