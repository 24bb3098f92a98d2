// SPDX-License-Identifier: GPL-2.0-only
/*
 * One to four NEC uPD7225 on one glass. Dot (x, y) is segment line x % 32 of
 * chip x / 32, on common y.
 *
 * Pins: SCK, SI, CD, BUSY, RESET and CS0 to CS3. All but the selects are shared.
 *
 * Options:
 *   chips=1, commons=4	the glass; in another mode it shows a chequered mess
 *   bias=3		the resistor ladder: 2 or 3; by default 2 for two commons
 *   clock_hz=50000	50000 to 200000, unless the board supplies the clock
 *   busy_clocks=44	4 to 44; 13 more while blinking
 *   own_reset_us=0	the module holds its chips in reset for this long after Vcc comes
 *   oscillator_us=0	a reset counts its clocks only from this long after Vcc comes
 *   low_voltage	the timings for a 2.7 V supply, not those for 5 V
 *   digit_segments=7, digits=N	NEC's reference glass, for the key "digits"
 *
 * Commands:
 *   scramble [ram|registers]
 *   poke CHIP BYTE	a command that an earlier program sent
 *   absent MASK		these chips show, take and drive nothing; also an option
 *   stuck MASK		these take nothing and hold BUSY low when selected; also an option
 *   phase lit|dark|run	holds blinking segments in one phase, or lets them go
 *
 * State, with one word for each chip:
 *   ram, blink, latch	32 nibbles, address 0 first
 *   mode		as its MODE SET command, in hexadecimal
 *   pointer, display, decoder, synchronized, paused
 *   blinking		off, slow or fast
 * and for the whole module:
 *   on			mask of the chips whose display is on
 *   digits		a word for each digit from the left: bit 15 is the point, and
 *			the rest is as in the kernel's map_to_7segment.h or _14segment.h
 *   clock_runs, dc_stops	the board's clock, and how often it stopped outside a reset
 *   digit_segments, resets, selections, pictures (the changes of a latch),
 *   last_picture_gap (nanoseconds between the last two of those), frame_hz (the first chip's)
 *
 * Rules: sck-low, sck-high, sck-cycle, si-setup, si-hold, cd-setup, cd-hold, cs-low, cs-high,
 * cs-hold and reset-width are times. The others are busy, sck-idle, partial-byte, two-selected,
 * clock, command, bias, decoder and in-reset. Without a reset, the registers come up as noise.
 *
 * The datasheet does not say when the blinking memory takes effect. Here it does
 * so at once, which is the harder case for a driver that must not flicker.
 */
#include "upd7225.h"

#define MIN_BUSY_CLOCKS		4
#define MAX_BUSY_CLOCKS		44
#define SLOW_PHASE_CLOCKS	65536

static const struct u25_timing timings[] = {
	{ 200000, 900, 400, 100, 200, 3000, 1500, 9000 },
	{ 140000, 4000, 1800, 1000, 1000, 5000, 5000, 18000 },
};

static const char *const pins[] = {
	"SCK", "SI", "CD", "BUSY", "RESET", "CS0", "CS1", "CS2", "CS3", NULL
};

static bool in_dark_phase(struct sim *sim, const struct u25_core *core)
{
	struct u25_module *module = sim->priv;

	if (module->phase != PHASE_RUN)
		return module->phase == PHASE_DARK;
	return sim_div(sim->now, u25_clocks(module, SLOW_PHASE_CLOCKS >> core->fast)) & 1;
}

/* The segments that show on one chip's 32 lines. */
static void read_glass(struct sim *sim, const struct u25_chip *chip, u8 *nibbles)
{
	struct u25_module *module = sim->priv;
	const struct u25_core *core = &chip->core;
	bool fits = u25_commons(core) == module->commons && u25_bias(core) == module->bias;
	bool dark = core->blinking && in_dark_phase(sim, core);
	bool has_clock = !sim->clock_wired || sim->clock_hz;
	unsigned int x;

	for (x = 0; x < U25_ADDRESSES; x++) {
		if (!sim->vcc || !sim->vlcd || !has_clock || chip->absent || !core->display)
			nibbles[x] = 0;
		else if (!fits)
			nibbles[x] = x & 1 ? 0xa : 0x5;
		else
			nibbles[x] = core->latch[x] & ~(dark ? core->blink[x] : 0);
	}
}

static void u25_render(struct sim *sim, u8 *dots)
{
	struct u25_module *module = sim->priv;
	u8 nibbles[U25_MAX_CHIPS * U25_ADDRESSES];
	unsigned int n, x, y;

	for (n = 0; n < module->count; n++)
		read_glass(sim, &module->chips[n], nibbles + n * U25_ADDRESSES);
	for (y = 0; y < sim->height; y++)
		for (x = 0; x < sim->width; x++)
			*dots++ = nibbles[x] >> y & 1;
}

static int add_noise(struct sim *sim, const char *what)
{
	struct u25_module *module = sim->priv;
	bool ram = !what || !strcmp(what, "ram");
	bool registers = !what || !strcmp(what, "registers");
	unsigned int n;

	if (!ram && !registers)
		return sim_error(sim, "scramble takes ram or registers");
	for (n = 0; n < module->count; n++) {
		if (ram)
			u25_scramble_ram(sim, &module->chips[n].core);
		if (registers)
			u25_scramble_registers(sim, &module->chips[n].core);
	}
	return 0;
}

static int set_phase(struct sim *sim, const char *name)
{
	static const char *const names[] = { "run", "lit", "dark" };
	struct u25_module *module = sim->priv;
	unsigned int i;

	for (i = 0; name && i < ARRAY_SIZE(names); i++) {
		if (!strcmp(name, names[i])) {
			module->phase = i;
			return 0;
		}
	}
	return sim_error(sim, "phase takes lit, dark or run");
}

static int set_faults(struct sim *sim, const char *text, bool stuck)
{
	struct u25_module *module = sim->priv;
	u32 n, mask;

	if (!text || !sim_parse_u32(text, &mask) || mask >> module->count)
		return sim_error(sim, "expected a mask of %u chips", module->count);
	for (n = 0; n < module->count; n++) {
		struct u25_chip *chip = &module->chips[n];
		bool *fault = stuck ? &chip->stuck : &chip->absent;

		if (*fault == (mask >> n & 1))
			continue;
		*fault = !*fault;
		chip->framed = false;
		if (!stuck)
			u25_power_up_chip(sim, chip);
	}
	u25_drive_busy(sim);
	return 0;
}

static int poke(struct sim *sim, int argc, char **argv)
{
	struct u25_module *module = sim->priv;
	u32 chip, command;

	if (argc != 3 || !sim_parse_u32(argv[1], &chip) || chip >= module->count ||
	    !sim_parse_u32(argv[2], &command) || command > 0xff)
		return sim_error(sim, "%s takes a chip and a byte", argv[0]);
	u25_command(sim, &module->chips[chip].core, command);
	return 0;
}

static int u25_test_command(struct sim *sim, int argc, char **argv)
{
	const char *argument = argc > 1 ? argv[1] : NULL;

	if (!strcmp(argv[0], "scramble"))
		return add_noise(sim, argument);
	if (!strcmp(argv[0], "poke"))
		return poke(sim, argc, argv);
	if (!strcmp(argv[0], "phase"))
		return set_phase(sim, argument);
	if (!strcmp(argv[0], "absent") || !strcmp(argv[0], "stuck"))
		return set_faults(sim, argument, argv[0][0] == 's');
	return -ENOENT;
}

static void print_chip(struct sim_text *out, unsigned int key, const struct u25_core *core)
{
	const u8 *memories[] = { core->ram, core->blink, core->latch };
	const unsigned int numbers[] = {
		core->pointer, core->display, core->decoder, core->synchronized, core->paused
	};
	unsigned int i;

	if (key == 0)
		sim_print(out, "%02X", 0x40 | core->mode);
	else if (key == 1)
		sim_print(out, "%s", !core->blinking ? "off" : core->fast ? "fast" : "slow");
	else if (key >= 2 + ARRAY_SIZE(memories))
		sim_print(out, "%u", numbers[key - 2 - ARRAY_SIZE(memories)]);
	else
		for (i = 0; i < U25_ADDRESSES; i++)
			sim_print(out, "%X", memories[key - 2][i]);
}

static void print_digits(struct sim *sim, struct sim_text *out)
{
	struct u25_module *module = sim->priv;
	unsigned int size = u25_digit_addresses(module->commons, module->digit_segments);
	unsigned int digit = module->digits, per_chip = U25_ADDRESSES / size;
	u8 nibbles[U25_ADDRESSES];

	sim_print(out, "digit_segments %u\ndigits", module->digit_segments);
	while (digit--) {
		read_glass(sim, &module->chips[digit / per_chip], nibbles);
		sim_print(out, " %04X", u25_read_digit(nibbles + digit % per_chip * size,
						       module->commons, module->digit_segments));
	}
	sim_print(out, "\n");
}

static void u25_state(struct sim *sim, struct sim_text *out)
{
	static const char *const keys[] = {
		"mode", "blinking", "ram", "blink", "latch",
		"pointer", "display", "decoder", "synchronized", "paused",
	};
	struct u25_module *module = sim->priv;
	const struct u25_core *first = &module->chips[0].core;
	unsigned int key, n;
	u32 on = 0;

	for (key = 0; key < ARRAY_SIZE(keys); key++) {
		sim_print(out, "%s", keys[key]);
		for (n = 0; n < module->count; n++) {
			sim_print(out, " ");
			print_chip(out, key, &module->chips[n].core);
		}
		sim_print(out, "\n");
	}
	for (n = 0; n < module->count; n++)
		on |= (sim->vcc && !module->chips[n].absent && module->chips[n].core.display) << n;
	print_digits(sim, out);
	sim_print(out, "clock_runs %d\ndc_stops %u\n", module->clock_runs, module->dc_stops);
	sim_print(out, "frame_hz %u\n", module->clock_hz / u25_divider(first) / u25_commons(first));
	sim_print(out, "on %u\nresets %u\nselections %u\npictures %u\nlast_picture_gap %llu\n", on,
		  module->resets, module->selections, module->pictures, module->last_picture_gap);
}

static u32 ranged(struct sim *sim, const char *key, u32 fallback, u32 low, u32 high)
{
	u32 value = sim_option_u32(sim, key, fallback);

	if (value >= low && value <= high)
		return value;
	sim_error(sim, "option '%s' goes from %u to %u", key, low, high);
	return fallback;
}

static int u25_setup(struct sim *sim)
{
	struct u25_module *module = sim->priv;
	u32 commons = ranged(sim, "commons", 4, 1, 4);
	u32 bias = commons < 3 ? commons : 3, room;

	module->commons = commons;
	module->bias = ranged(sim, "bias", bias, commons == 3 ? 2 : bias, bias);
	module->count = ranged(sim, "chips", 1, 1, U25_MAX_CHIPS);
	module->timing = &timings[ranged(sim, "low_voltage", 0, 0, 1)];
	module->clock_hz = ranged(sim, "clock_hz", U25_MIN_CLOCK_HZ, U25_MIN_CLOCK_HZ,
				  module->timing->max_clock_hz);
	module->busy_clocks = ranged(sim, "busy_clocks", MAX_BUSY_CLOCKS, MIN_BUSY_CLOCKS,
				     MAX_BUSY_CLOCKS);
	module->own_reset_us = sim_option_u32(sim, "own_reset_us", 0);
	module->oscillator_us = sim_option_u32(sim, "oscillator_us", 0);
	module->digit_segments = sim_option_u32(sim, "digit_segments", 7);
	if (module->digit_segments != 7 && (module->digit_segments != 14 || commons != 4))
		return sim_error(sim, "digit_segments is 7, or 14 with four commons");
	room = U25_ADDRESSES / u25_digit_addresses(commons, module->digit_segments) * module->count;
	module->digits = ranged(sim, "digits", room, 1, room);

	sim->width = module->count * U25_ADDRESSES;
	sim->height = commons;
	return set_faults(sim, sim_option(sim, "absent", "0"), false) ?:
	       set_faults(sim, sim_option(sim, "stuck", "0"), true);
}

const struct sim_model sim_upd7225 = {
	.name = "upd7225",
	.pins = pins,
	.size = sizeof(struct u25_module),
	.setup = u25_setup,
	.power = u25_power,
	.power_up = u25_power_up,
	.pin = u25_pin,
	.timer = u25_timer,
	.render = u25_render,
	.command = u25_test_command,
	.state = u25_state,
};
