// SPDX-License-Identifier: GPL-2.0-only
/* Finds the drive of a uPD7225's glass, and then what its segments are. */
#include "setup.h"

#define CHIP_LINES 32
#define DIGITS_OF_14_SEGMENTS 8

/* From the most commons down, since a glass also works in a mode that has more than it needs. */
static const struct mode {
	unsigned int commons, bias;
	/* Of NEC's reference glass, for each chip. */
	unsigned int digits;
	const char *parameters;
} modes[] = {
	{ 4, 3, 16, "" },
	{ 3, 3, 10, ",commons=3" },
	{ 3, 2, 10, ",commons=3,bias=2" },
	{ 2, 2, 8, ",commons=2" },
	{ 1, 1, 4, ",commons=1" },
};

static void describe(struct module *module)
{
	bool on_gpios = ASK_MENU("How is the module connected?",
				 "By SPI, which suits a module with one CS pin", "To any GPIOs");

	module->line = line_with(on_gpios ? "upd7225-gpio" : "upd7225", "reset_pin=25");
	module->chips = on_gpios ? ask_number("How many CS pins has the module?", 1, MAX_CHIPS) : 1;
	for (unsigned int i = 1; i < module->chips; i++)
		module->line = line_with(module->line, "cs%u_pin=%u", i + 1, 5 + i);
	say("A uPD7225 with a resistor between its pins CL1 and CL2 has its own oscillator.\n"
	    "So has a module whose connector has no clock pin, such as the KTM-S1201.");
	if (ask_for_pi_clock("50 to 140 kHz"))
		module->line = line_with(line_with(module->line, "clock_pin=4"), "power_pin=17");
}

/* Only a glass that has the mode's last common can light anything on that common. */
static bool mode_fits(const char *line, const struct mode *mode, unsigned int chips)
{
	struct canvas *glass = canvas_new(chips * CHIP_LINES, mode->commons);

	say("Trying %s.", mode->commons == 1 ? "static drive" :
	    format("%u commons at 1/%u bias", mode->commons, mode->bias));
	canvas_fill(glass, 0, mode->commons - 1, glass->width, 1, true);
	trial_show(line, glass);
	if (!ask_yes("Are any segments dark?"))
		return false;
	trial_show(line, canvas_new(glass->width, glass->height));
	return ask_yes("Are all segments clear now?");
}

/*
 * The waveform for 1/2 bias needs one middle voltage. On a ladder with two middle voltages it could
 * leave DC on the glass, so the owner is asked before that bias is tried.
 */
static const struct mode *find_mode(const struct module *module)
{
	bool asked = false, joined = false;

	for (const struct mode *mode = modes; mode < modes + ARRAY_SIZE(modes); mode++) {
		if (mode->bias == 2 && !asked) {
			joined = ask_yes("Are the chip's pins VLC1 and VLC2 joined to each other?\n"
					 "Look at the resistors on those pins. If you cannot\n"
					 "tell, answer n, which is safe either way.");
			asked = true;
		}
		if (mode->bias == 2 && !joined)
			continue;
		if (mode_fits(format("%s%s", module->line, mode->parameters), mode, module->chips))
			return mode;
	}
	return NULL;
}

/* A glass that is wired like NEC's reference, with up to @most digits, needs no map. */
static bool is_reference(struct module *module, const char *line, unsigned int most)
{
	char *countdown = allocate(most + 1, 1);
	unsigned int digits;

	for (unsigned int i = 0; i < most; i++)
		countdown[i] = '0' + (most - i) % 10;
	trial_show_message(line, countdown);
	if (!ask_yes("Do the digits count down to a 1 at the right, as in 4321?"))
		return false;
	trial_show_message(line, countdown);
	digits = ask_number("How many digits show?", 1, most);
	module->line = digits < most ? line_with(line, "digits=%u", digits) : line;
	return true;
}

static void find_map(struct module *module, const struct mode *mode)
{
	const char *path = format(SETUP_STATE "/%ux%u.dts", module->chips, mode->commons);
	const struct panel *panel;
	struct kms *kms;

	module->segment_map = path;
	if (segments_are_finished(path))
		return;
	say("This glass needs a map of its segments.");
	panel = trial_panel(module->line, &kms);
	segments_ask(panel, kms, path);
	if (!segments_are_finished(path))
		die("the answers end before the questions do");
}

static bool search(struct module *module)
{
	const struct mode *mode = find_mode(module);

	if (!mode)
		return false;
	module->line = format("%s%s", module->line, mode->parameters);
	if (is_reference(module, module->line, module->chips * mode->digits))
		return true;
	if (mode->commons == 4) {
		say("Trying digits of 14 segments.");
		if (is_reference(module, line_with(module->line, "digit_segments=14"),
				 module->chips * DIGITS_OF_14_SEGMENTS))
			return true;
	}
	find_map(module, mode);
	return true;
}

const struct chip upd7225_chip = {
	.title = "uPD7225: digits and icons, made of segments",
	.describe = describe,
	.search = search,
};
