// SPDX-License-Identifier: GPL-2.0-only
/*
 * A module of one to four HD61202 (KS0108) column drivers. Chips count from 0 at the left.
 *
 * Pins: D0-D7, E, RS (D/I), RW, RST (active low), CS1-CS4.
 *
 * Options:
 *   select=1x,x1   for each chip, the levels of CS1, CS2... that select it; x is either
 *   chips=N        short for one active-high line per chip (default 2)
 *   width= height= the glass, if it is narrower or lower than the chips' RAM
 *   mirror=MASK    chips whose ADC pin is low
 *   clock_hz=N     the chips' clock (250000); real modules have 107000 or 215000
 *   busy_clocks=N  1 to 3 (3, the worst case)
 *   wake_us=N      a slow reset: the chips stay deaf this long after RST or Vcc rises (0)
 *   reset_us=N     a slow reset: RST must be low this long to reach the chips (0)
 *   wakes_lit      without a reset, the chips come up with the display on
 *   absent=MASK stuck=MASK   as the commands
 *
 * Commands:
 *   scramble [ram|registers]   noise in either, or in both
 *   poke CHIP BYTE             an instruction that the host never sent
 *   absent MASK                these chips show, take and drive nothing
 *   stuck MASK                 these chips are busy for ever
 *
 * Keys; "zero" does not clear the counts:
 *   on                         mask of the chips whose display is on
 *   startN pageN columnN       chip N's registers
 *   takenN                     bytes that chip N has taken
 *   shared_bytes               bytes written with several chips selected
 *   status_reads resets rw_rises
 *   noise_shown                times that RAM never written was put on the glass
 *   first_strobe last_strobe   when E fell, since "zero"
 *
 * Rules: tCYC, PWEH, PWEL, tAS, tAH, tDSW and tDHW of the datasheet, while a chip is
 * selected. Read data is wrong until tDDR and driven until tDHR. Also:
 *   busy           E rises for a write or a RAM read in the busy time; the byte is lost
 *   reset          the same during a reset
 *   reset-width    RST rises before reset_us is over
 *   noise          with wakes_lit, a chip is filled while it shows what it came up with
 *   opcode         no such instruction
 *   floating       a line that the cycle uses is not driven
 *   read-conflict  several chips are selected for a read
 */
#include "../sim.h"

enum { PIN_D0, PIN_E = 8, PIN_RS, PIN_RW, PIN_RST, PIN_CS1 };
enum { TIMER_DATA_VALID, TIMER_DATA_GONE };

#define DATA_LINES	0xff
#define MAX_CHIPS	4
#define MAX_LINES	4
#define COLUMNS		64
#define ROWS		64
#define PAGES		8

#define T_CYC		1000
#define P_WEH		450
#define P_WEL		450
#define T_AS		140
#define T_AH		10
#define T_DSW		200
#define T_DDR		320
#define T_DHW		10
#define T_DHR		20

#define OP_DISPLAY	0x3e
#define OP_COLUMN	0x40
#define OP_PAGE		0xb8
#define OP_START_LINE	0xc0

#define STATUS_BUSY	0x80
#define STATUS_OFF	0x20
#define STATUS_RESET	0x10

struct chip {
	u8 ram[PAGES][COLUMNS];
	u64 unwritten[PAGES];	/* bit n is column n */
	u8 start, page, column, output;
	bool on;
	u8 select_mask, select_levels;
	u64 busy_until, taken;
};

struct module_state {
	struct chip chips[MAX_CHIPS];
	unsigned int chip_count, line_count;
	u32 mirror, absent, stuck;
	u64 busy_ns, wake_ns, reset_ns, deaf_until;
	bool wakes_lit;

	/* The cycle under way or, while E is low, the last one. */
	u32 selected;
	bool reading, data;
	u8 read_value;
	u64 rose, address_changed, data_changed;

	u64 shared_bytes, status_reads, resets, rw_rises, noise_shown, first_strobe, last_strobe;
};

static const char *const pins[] = {
	"D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7",
	"E", "RS", "RW", "RST", "CS1", "CS2", "CS3", "CS4", NULL
};

static int parse_selects(struct sim *sim, const char *text)
{
	struct module_state *lcd = sim->priv;

	lcd->line_count = strcspn(text, ",");
	while (lcd->chip_count < MAX_CHIPS && lcd->line_count && lcd->line_count <= MAX_LINES &&
	       strspn(text, "01x") == lcd->line_count) {
		struct chip *chip = &lcd->chips[lcd->chip_count++];
		unsigned int line;

		for (line = 0; line < lcd->line_count; line++, text++) {
			chip->select_mask |= (*text != 'x') << line;
			chip->select_levels |= (*text == '1') << line;
		}
		if (!*text)
			return 0;
		if (*text++ != ',')
			break;
	}
	return sim_error(sim, "select takes 1 to 4 patterns of one length, such as 1x,x1");
}

static int setup(struct sim *sim)
{
	static const char *const line_each[MAX_CHIPS] = {
		"1", "1x,x1", "1xx,x1x,xx1", "1xxx,x1xx,xx1x,xxx1"
	};
	struct module_state *lcd = sim->priv;
	u32 chips = sim_option_u32(sim, "chips", 2);
	u32 clock_hz = sim_option_u32(sim, "clock_hz", 250000);
	u32 busy_clocks = sim_option_u32(sim, "busy_clocks", 3);

	if (chips < 1 || chips > MAX_CHIPS || !clock_hz || busy_clocks < 1 || busy_clocks > 3)
		return sim_error(sim, "chips is 1 to 4, busy_clocks 1 to 3, and clock_hz above 0");
	if (parse_selects(sim, sim_option(sim, "select", line_each[chips - 1])))
		return -EINVAL;

	lcd->busy_ns = sim_clocks(busy_clocks, clock_hz);
	lcd->wake_ns = sim_option_u32(sim, "wake_us", 0) * SIM_US;
	lcd->reset_ns = sim_option_u32(sim, "reset_us", 0) * SIM_US;
	lcd->wakes_lit = sim_option_u32(sim, "wakes_lit", 0);
	lcd->mirror = sim_option_u32(sim, "mirror", 0);
	lcd->absent = sim_option_u32(sim, "absent", 0);
	lcd->stuck = sim_option_u32(sim, "stuck", 0);
	sim->width = sim_option_u32(sim, "width", lcd->chip_count * COLUMNS);
	sim->height = sim_option_u32(sim, "height", ROWS);
	if (sim->width > lcd->chip_count * COLUMNS || sim->height > ROWS)
		return sim_error(sim, "the glass is larger than the chips' RAM");
	return 0;
}

/* After a reset, the datasheet leaves the RAM and the address undefined. */
static void forget(struct sim *sim, struct chip *chip)
{
	sim_noise(sim, chip->ram, sizeof(chip->ram));
	memset(chip->unwritten, 0xff, sizeof(chip->unwritten));
	chip->page = sim_random(sim) % PAGES;
	chip->column = sim_random(sim) % COLUMNS;
	chip->output = sim_random(sim);
	chip->on = false;
	chip->busy_until = 0;
}

static void power_up(struct sim *sim)
{
	struct module_state *lcd = sim->priv;
	struct chip *chip;

	for (chip = lcd->chips; chip < lcd->chips + lcd->chip_count; chip++) {
		forget(sim, chip);
		chip->start = sim_level(sim, PIN_RST) ? 1 + sim_random(sim) % (ROWS - 1) : 0;
		chip->on = lcd->wakes_lit && sim_level(sim, PIN_RST);
	}
	lcd->selected = 0;
	lcd->deaf_until = sim->now + lcd->wake_ns;
	lcd->rw_rises += sim_level(sim, PIN_RW);
}

static void reset_changed(struct sim *sim, bool level)
{
	struct module_state *lcd = sim->priv;
	struct chip *chip;

	if (level) {
		sim_at_least(sim, "reset-width", sim_since(sim, PIN_RST), lcd->reset_ns);
		lcd->deaf_until = sim->now + lcd->wake_ns;
		return;
	}
	lcd->resets++;
	for (chip = lcd->chips; chip < lcd->chips + lcd->chip_count; chip++) {
		forget(sim, chip);
		chip->start = 0;
	}
	sim_glass_changed(sim);
}

static unsigned int glass_columns(const struct sim *sim, unsigned int index)
{
	unsigned int left = sim->width > index * COLUMNS ? sim->width - index * COLUMNS : 0;

	return left < COLUMNS ? left : COLUMNS;
}

static bool shows_noise(struct sim *sim, unsigned int index)
{
	struct module_state *lcd = sim->priv;
	const struct chip *chip = &lcd->chips[index];
	unsigned int y, hidden = COLUMNS - glass_columns(sim, index);
	u64 unwritten = 0;

	if (!chip->on || hidden == COLUMNS)
		return false;
	for (y = 0; y < sim->height; y++)
		unwritten |= chip->unwritten[(chip->start + y) % ROWS / 8];
	return lcd->mirror >> index & 1 ? unwritten >> hidden : unwritten << hidden;
}

static void execute(struct sim *sim, unsigned int index, u8 code)
{
	struct module_state *lcd = sim->priv;
	struct chip *chip = &lcd->chips[index];

	if ((code & ~1) == OP_DISPLAY) {
		chip->on = code & 1;
		lcd->noise_shown += shows_noise(sim, index);
	} else if ((code & ~(ROWS - 1)) == OP_START_LINE) {
		chip->start = code % ROWS;
		lcd->noise_shown += shows_noise(sim, index);
	} else if ((code & ~(PAGES - 1)) == OP_PAGE) {
		chip->page = code % PAGES;
	} else if ((code & ~(COLUMNS - 1)) == OP_COLUMN) {
		chip->column = code % COLUMNS;
	} else {
		sim_breach(sim, "opcode", "%02X to chip %u", code, index);
	}
}

/* Returns whether the RAM changed. */
static bool store(struct chip *chip, u8 value)
{
	bool changed = chip->ram[chip->page][chip->column] != value;

	chip->ram[chip->page][chip->column] = value;
	chip->unwritten[chip->page] &= ~(1ULL << chip->column);
	chip->column = (chip->column + 1) % COLUMNS;
	return changed;
}

/* The mask of the chips that the select lines choose, including absent chips. */
static u32 decode_selects(const struct sim *sim)
{
	const struct module_state *lcd = sim->priv;
	u32 levels = sim_bus(sim, PIN_CS1, MAX_LINES), selected = 0;
	unsigned int i;

	for (i = 0; i < lcd->chip_count; i++)
		if ((levels & lcd->chips[i].select_mask) == lcd->chips[i].select_levels)
			selected |= BIT(i);
	return selected;
}

/*
 * Whether a chip accepts an access that began at @since. Accessing a chip that a test has made
 * absent or stuck is no breach.
 */
static bool accepts(struct sim *sim, unsigned int index, u64 since)
{
	struct module_state *lcd = sim->priv;
	u64 busy_until = lcd->chips[index].busy_until;

	if (!((lcd->selected & ~lcd->absent & ~lcd->stuck) >> index & 1))
		return false;
	if (!sim_level(sim, PIN_RST) || since < lcd->deaf_until) {
		sim_breach(sim, "reset", "chip %u is still in reset", index);
		return false;
	}
	if (sim_busy(sim, since, busy_until)) {
		sim_breach(sim, "busy", "chip %u, %llu ns early", index, busy_until - since);
		return false;
	}
	return true;
}

static void check_setup(struct sim *sim, const char *rule, u32 lines, u64 changed, u64 minimum)
{
	u32 floating = lines & ~sim->host_driven;

	if (floating)
		sim_breach(sim, "floating", "%s", pins[__builtin_ctz(floating)]);
	sim_at_least(sim, rule, sim->now - changed, minimum);
}

static u8 status(struct sim *sim, unsigned int index)
{
	struct module_state *lcd = sim->priv;
	const struct chip *chip = &lcd->chips[index];
	bool busy = sim_busy(sim, sim->now, chip->busy_until) || lcd->stuck >> index & 1;

	return (busy ? STATUS_BUSY : 0) | (chip->on ? 0 : STATUS_OFF) |
	       (sim_level(sim, PIN_RST) ? 0 : STATUS_RESET);
}

static void begin_read(struct sim *sim)
{
	struct module_state *lcd = sim->priv;
	u32 present = lcd->selected & ~lcd->absent;
	unsigned int index;

	if (lcd->selected & (lcd->selected - 1))
		sim_breach(sim, "read-conflict", "chips %X drive the bus at once", lcd->selected);
	lcd->read_value = sim_bus(sim, PIN_D0, 8);
	if (!present)
		return;

	index = __builtin_ctz(present);
	lcd->read_value = lcd->data ? lcd->chips[index].output : status(sim, index);
	sim_drive(sim, PIN_D0, 8, ~lcd->read_value);
	sim_timer_set(sim, TIMER_DATA_VALID, sim->now + T_DDR);
	sim_timer_set(sim, TIMER_DATA_GONE, SIM_NEVER);
}

static void end_read(struct sim *sim)
{
	struct module_state *lcd = sim->priv;
	unsigned int i;

	sim_timer_set(sim, TIMER_DATA_VALID, SIM_NEVER);
	sim_timer_set(sim, TIMER_DATA_GONE, sim->now + T_DHR);
	lcd->status_reads += !lcd->data;
	for (i = 0; lcd->data && i < lcd->chip_count; i++) {
		struct chip *chip = &lcd->chips[i];

		if (!accepts(sim, i, lcd->rose))
			continue;
		chip->output = chip->ram[chip->page][chip->column];
		chip->column = (chip->column + 1) % COLUMNS;
		chip->busy_until = sim->now + lcd->busy_ns;
	}
	sim_byte(sim, SIM_READ, lcd->read_value);
}

static void end_write(struct sim *sim)
{
	struct module_state *lcd = sim->priv;
	enum sim_byte_kind kind = lcd->data ? SIM_DATA_SAME : SIM_COMMAND;
	u8 value = sim_bus(sim, PIN_D0, 8);
	unsigned int i;

	check_setup(sim, "tDSW", DATA_LINES, lcd->data_changed, T_DSW);
	lcd->shared_bytes += !!(lcd->selected & (lcd->selected - 1));
	for (i = 0; i < lcd->chip_count; i++) {
		if (!accepts(sim, i, lcd->rose))
			continue;
		if (lcd->data && lcd->wakes_lit && shows_noise(sim, i))
			sim_breach(sim, "noise", "chip %u is filled with its display on", i);
		if (!lcd->data)
			execute(sim, i, value);
		else if (store(&lcd->chips[i], value))
			kind = SIM_DATA;
		lcd->chips[i].busy_until = sim->now + lcd->busy_ns;
		lcd->chips[i].taken++;
	}
	sim_byte(sim, kind, value);
}

static void enable_rose(struct sim *sim)
{
	struct module_state *lcd = sim->priv;
	u64 cycle = sim->now - lcd->rose;

	lcd->rose = sim->now;
	lcd->selected = decode_selects(sim);
	lcd->reading = sim_level(sim, PIN_RW);
	lcd->data = sim_level(sim, PIN_RS);
	if (!lcd->selected)
		return;

	sim_at_least(sim, "tCYC", cycle, T_CYC);
	sim_at_least(sim, "PWEL", sim_since(sim, PIN_E), P_WEL);
	check_setup(sim, "tAS", BIT(PIN_RS) | BIT(PIN_RW) | (BIT(lcd->line_count) - 1) << PIN_CS1,
		    lcd->address_changed, T_AS);
	if (lcd->reading)
		begin_read(sim);
}

static void enable_fell(struct sim *sim)
{
	struct module_state *lcd = sim->priv;

	if (!sim->strobes)
		lcd->first_strobe = sim->now;
	lcd->last_strobe = sim->now;
	sim_strobe(sim);
	if (!lcd->selected)
		return;

	sim_at_least(sim, "PWEH", sim_since(sim, PIN_E), P_WEH);
	if (lcd->reading)
		end_read(sim);
	else
		end_write(sim);
}

static void address_changed(struct sim *sim, unsigned int pin)
{
	struct module_state *lcd = sim->priv;

	lcd->address_changed = sim->now;
	if (sim_level(sim, PIN_E)) {
		if (lcd->selected || decode_selects(sim))
			sim_breach(sim, "tAH", "%s changed while E was high", pins[pin]);
	} else if (lcd->selected) {
		sim_at_least(sim, "tAH", sim_since(sim, PIN_E), T_AH);
	}
}

static void pin_changed(struct sim *sim, unsigned int pin, bool level)
{
	struct module_state *lcd = sim->priv;

	if (pin < PIN_E) {
		lcd->data_changed = sim->now;
		if (lcd->selected && !lcd->reading && !sim_level(sim, PIN_E))
			sim_at_least(sim, "tDHW", sim_since(sim, PIN_E), T_DHW);
	} else if (pin == PIN_E) {
		(level ? enable_rose : enable_fell)(sim);
	} else if (pin == PIN_RST) {
		reset_changed(sim, level);
	} else if (pin < PIN_CS1 + lcd->line_count) {
		lcd->rw_rises += pin == PIN_RW && level;
		address_changed(sim, pin);
	}
}

static void timer(struct sim *sim, unsigned int which)
{
	struct module_state *lcd = sim->priv;

	if (which == TIMER_DATA_VALID)
		sim_drive(sim, PIN_D0, 8, lcd->read_value);
	else
		sim_release(sim, PIN_D0, 8);
}

static void render(struct sim *sim, u8 *dots)
{
	struct module_state *lcd = sim->priv;
	unsigned int i, x, y;

	for (i = 0; i < lcd->chip_count; i++) {
		const struct chip *chip = &lcd->chips[i];
		unsigned int flip = lcd->mirror >> i & 1 ? COLUMNS - 1 : 0;
		unsigned int columns = glass_columns(sim, i);

		if (!sim->vlcd || !chip->on || lcd->absent >> i & 1)
			continue;
		for (y = 0; y < sim->height; y++) {
			unsigned int line = (chip->start + y) % ROWS;
			const u8 *page = chip->ram[line / 8];
			u8 *row = dots + y * sim->width;

			for (x = 0; x < columns; x++)
				row[i * COLUMNS + x] = page[x ^ flip] >> line % 8 & 1;
		}
	}
}

static int add_noise(struct sim *sim, const char *what)
{
	struct module_state *lcd = sim->priv;
	bool ram = !what || !strcmp(what, "ram");
	bool registers = !what || !strcmp(what, "registers");
	struct chip *chip;

	if (!ram && !registers)
		return sim_error(sim, "scramble takes ram or registers");
	for (chip = lcd->chips; chip < lcd->chips + lcd->chip_count; chip++) {
		if (ram)
			sim_noise(sim, chip->ram, sizeof(chip->ram));
		if (!registers)
			continue;
		/* XOR with a value that is not 0, so that each counter is sure to change. */
		chip->start ^= 1 + sim_random(sim) % (ROWS - 1);
		chip->page ^= 1 + sim_random(sim) % (PAGES - 1);
		chip->column ^= 1 + sim_random(sim) % (COLUMNS - 1);
		chip->on = sim_random(sim) & 1;
	}
	return 0;
}

static int command(struct sim *sim, int argc, char **argv)
{
	struct module_state *lcd = sim->priv;
	u32 first, second;

	if (!strcmp(argv[0], "scramble"))
		return add_noise(sim, argc > 1 ? argv[1] : NULL);

	if (!strcmp(argv[0], "poke")) {
		if (argc != 3 || !sim_parse_u32(argv[1], &first) || first >= lcd->chip_count ||
		    !sim_parse_u32(argv[2], &second) || second > 0xff)
			return sim_error(sim, "poke takes a chip and a byte");
		execute(sim, first, second);
	} else if (!strcmp(argv[0], "absent") || !strcmp(argv[0], "stuck")) {
		if (argc != 2 || !sim_parse_u32(argv[1], &first) || first >> lcd->chip_count)
			return sim_error(sim, "%s takes a mask of chips", argv[0]);
		*(argv[0][0] == 'a' ? &lcd->absent : &lcd->stuck) = first;
	} else {
		return -ENOENT;
	}
	return 0;
}

static void state(struct sim *sim, struct sim_text *out)
{
	struct module_state *lcd = sim->priv;
	unsigned int i, on = 0;

	for (i = 0; i < lcd->chip_count; i++) {
		const struct chip *chip = &lcd->chips[i];

		on |= (sim->vcc && chip->on) << i;
		sim_print(out, "start%u %u\npage%u %u\ncolumn%u %u\ntaken%u %llu\n",
			  i, chip->start, i, chip->page, i, chip->column, i, chip->taken);
	}
	sim_print(out, "on %u\nshared_bytes %llu\nstatus_reads %llu\nresets %llu\nrw_rises %llu\n",
		  on, lcd->shared_bytes, lcd->status_reads, lcd->resets, lcd->rw_rises);
	sim_print(out, "noise_shown %llu\nfirst_strobe %llu\nlast_strobe %llu\n",
		  lcd->noise_shown, lcd->first_strobe, lcd->last_strobe);
}

const struct sim_model sim_hd61202 = {
	.name = "hd61202",
	.pins = pins,
	.size = sizeof(struct module_state),
	.setup = setup,
	.power_up = power_up,
	.pin = pin_changed,
	.timer = timer,
	.render = render,
	.command = command,
	.state = state,
};
