// SPDX-License-Identifier: GPL-2.0-only
/*
 * A module of one to four NEC uPD7228s side by side. Chips count from the left.
 *
 * Pins: D0 (SI), D1 (P/S), D2 (CAE), D3 (SO), SCK (STB), CD, BUSY, RESET, CS0 to CS3.
 * The interface comes from D1 and D2 when RESET falls, and when Vcc comes.
 *
 * Options:
 *   addresses=3,0   CA1:CA0 of each chip, all on CS0
 *   chips=N         or N chips at address 0, chip i on CSi (1)
 *   rows=8|16       the duty that the glass is wired for (8)
 *   height=N        rows that have dots (all)
 *   columns=50,40   each chip has glass from address 0 up for so many (50, or 42 alone at 16 rows)
 *   ascending=MASK  chips whose address 0 is leftmost
 *   swapped=MASK    chips whose bank 1 is above bank 0
 *   gaps            character glass, drawn with a gap around each cell of 5x8 dots
 *   master=N        the chip wired to rows R0-R7 (0); the first other one has R8-R15
 *   sync_grounded   SYNC is tied to ground
 *   clock_hz=N      unless the board supplies the clock (100000)
 *   busy_clocks=N   18 to 64 (64)
 *   wake_clocks=N   how long a chip is busy after a reset (as after a byte)
 *   address_busy=0  a serial chip address does not make the chip busy; which is true is unknown
 *   address_on_rise a parallel address is taken as STB first rises; the datasheet says both
 *   own_reset_us=N  the module holds its chips in reset for this long after Vcc comes (0)
 *   standin         ROM text is drawn in a stand-in font, and not as arbitrary dots
 *
 * Commands; where [CHIP] is left out they act on all:
 *   scramble [CHIP], scramble_ram [CHIP], scramble_registers [CHIP]
 *   stop [CHIP]     as if noise had made a STOP command
 *   absent [CHIP], present [CHIP]   it comes back as from power-up
 *   misreset [CHIP] as after a brown-out that saw D1 low and D2 high
 *   misreset_plain [CHIP]   the same with D2 low
 *   poke CHIP BYTE  a command that an earlier program sent
 *   lose N          the chips miss the Nth clock pulse from now
 *   stuck MASK      these chips take only their address, and hold BUSY low when selected
 *   busy_stuck 0|1  BUSY is held low
 *
 * State:
 *   on (mask of the chips whose display is on), resets, clock_hz, frame_hz (the master's),
 *   dc (1 while the glass has DC on it), gaps
 *   textR           the codes in row R's cells from the left, as "48 69 --"; "--" is no character
 *   chipN_on, _stopped, _interface (serial, addressed, parallel), _smm and _sff (as commands),
 *   _mode (read, write, or, and, left, right), _pointer, _ram0 and _ram1 (from address 0)
 */
#include "upd7228.h"

#define SLOWEST_FRAME	14	/* the clock is divided by 2 to this power, less SFF's bits */
#define ALONE_16_ROWS	7	/* the multiplexing mode in which columns 42 to 49 are rows */

static const char *const pins[] = {
	"D0", "D1", "D2", "D3", "SCK", "CD", "BUSY", "RESET", "CS0", "CS1", "CS2", "CS3", NULL
};

static int set_up_chips(struct sim *sim, struct upd7228 *lcd)
{
	u32 addresses[MAX_CHIPS] = {}, columns[MAX_CHIPS];
	unsigned int addressed = sim_option_list(sim, "addresses", addresses, MAX_CHIPS);
	unsigned int sized = sim_option_list(sim, "columns", columns, MAX_CHIPS);
	u32 ascending = sim_option_u32(sim, "ascending", 0);
	u32 swapped = sim_option_u32(sim, "swapped", 0);
	unsigned int i, most;

	lcd->count = addressed ?: sim_option_u32(sim, "chips", 1);
	if (!lcd->count || lcd->count > MAX_CHIPS || (sized && sized != lcd->count))
		return sim_error(sim, "a module has 1 to 4 chips, and 'columns' lists them all");
	most = lcd->count == 1 && lcd->rows == 16 ? 42 : ADDRESSES;

	for (i = 0; i < lcd->count; i++) {
		struct chip *chip = &lcd->chips[i];

		chip->cs_pin = addressed ? PIN_CS0 : PIN_CS0 + i;
		chip->address = addresses[i];
		chip->columns = sized ? columns[i] : most;
		chip->ascending = ascending >> i & 1;
		chip->bank1_on_top = swapped >> i & 1;
		if (chip->address > 3 || chip->columns > most)
			return sim_error(sim, "chip %u has a bad address or too many columns", i);
		sim->width += chip->columns;
	}
	return 0;
}

static int upd7228_setup(struct sim *sim)
{
	struct upd7228 *lcd = sim->priv;

	lcd->rows = sim_option_u32(sim, "rows", 8);
	lcd->master = sim_option_u32(sim, "master", 0);
	lcd->sync_grounded = sim_option_u32(sim, "sync_grounded", 0);
	lcd->own_clock_hz = sim_option_u32(sim, "clock_hz", 100000);
	lcd->busy_clocks = sim_option_u32(sim, "busy_clocks", 64);
	lcd->wake_clocks = sim_option_u32(sim, "wake_clocks", lcd->busy_clocks);
	lcd->address_busy = sim_option_u32(sim, "address_busy", 1);
	lcd->address_on_rise = sim_option_u32(sim, "address_on_rise", 0);
	lcd->own_reset_us = sim_option_u32(sim, "own_reset_us", 0);
	lcd->standin = sim_option_u32(sim, "standin", 0);
	lcd->gaps = sim_option_u32(sim, "gaps", 0);
	sim->height = sim_option_u32(sim, "height", lcd->rows);

	if ((lcd->rows != 8 && lcd->rows != 16) || sim->height > lcd->rows)
		return sim_error(sim, "rows is 8 or 16, and height no more");
	if (lcd->busy_clocks < 18 || lcd->busy_clocks > 64)
		return sim_error(sim, "busy_clocks is 18 to 64");
	if (set_up_chips(sim, lcd))
		return -EINVAL;
	return lcd->master < lcd->count ? 0 : sim_error(sim, "master is not one of the chips");
}

static void power_up_chip(struct sim *sim, struct chip *chip)
{
	chip->stopped = false;
	upd7228_reset(sim, chip);
	upd7228_start(sim, chip);
}

static void upd7228_power_up(struct sim *sim)
{
	struct upd7228 *lcd = sim->priv;
	unsigned int i;

	for (i = 0; i < lcd->count; i++)
		power_up_chip(sim, &lcd->chips[i]);
	if (lcd->own_reset_us)
		sim_timer_set(sim, TIMER_OWN_RESET, sim->now + lcd->own_reset_us * SIM_US);
	upd7228_update_busy(sim);
}

/* The glass */

static bool is_driving(const struct chip *chip)
{
	return !chip->absent && chip->on && !chip->stopped;
}

/* The chip that the rows of a bank are wired to. */
static const struct chip *row_driver(const struct upd7228 *lcd, unsigned int bank)
{
	if (bank && lcd->count > 1)
		return &lcd->chips[lcd->master ? 0 : 1];
	return &lcd->chips[lcd->master];
}

/* Whether a chip scans with the duty that the glass needs, and in step with the other chips. */
static bool is_in_step(const struct upd7228 *lcd, const struct chip *chip)
{
	const struct chip *master = &lcd->chips[lcd->master];
	unsigned int rows = chip->multiplex & 4 ? 16 : 8;

	if (rows != lcd->rows)
		return false;
	if (lcd->count == 1)
		return lcd->rows == 8 || chip->multiplex == ALONE_16_ROWS;
	return chip->multiplex != ALONE_16_ROWS && upd7228_drives_sync(master) &&
	       (chip == master || !upd7228_drives_sync(chip)) && chip->frame == master->frame;
}

static bool rows_are_right(const struct upd7228 *lcd, unsigned int bank)
{
	const struct chip *chip = row_driver(lcd, bank);

	return is_in_step(lcd, chip) && (lcd->count == 1 || (chip->multiplex == 4) == bank);
}

/* The bank whose rows are at @page of a chip's glass; with 8 rows they count as bank 0's. */
static unsigned int row_bank(const struct upd7228 *lcd, const struct chip *chip, unsigned int page)
{
	return lcd->rows == 16 ? page ^ chip->bank1_on_top : 0;
}

static unsigned int shown_bank(const struct upd7228 *lcd, const struct chip *chip,
			       unsigned int page)
{
	return lcd->rows == 16 ? row_bank(lcd, chip, page) : chip->multiplex & 1;
}

static unsigned int address_at(const struct chip *chip, unsigned int column)
{
	return chip->ascending ? column : chip->columns - 1 - column;
}

static void render_page(struct sim *sim, const struct chip *chip, unsigned int page, u8 *dots)
{
	const struct upd7228 *lcd = sim->priv;
	unsigned int rows = row_bank(lcd, chip, page), x, y;
	const u8 *ram = chip->ram[shown_bank(lcd, chip, page)];
	u8 garbage = is_in_step(lcd, chip) && rows_are_right(lcd, rows) ? 0 : 0x5a;

	if (!is_driving(chip) || !is_driving(row_driver(lcd, rows)))
		return;
	for (x = 0; x < chip->columns; x++) {
		u8 column = ram[address_at(chip, x)] ^ garbage;

		for (y = page * 8; y < page * 8 + 8 && y < sim->height; y++)
			dots[y * sim->width + x] = column >> y % 8 & 1;
	}
}

static void upd7228_render(struct sim *sim, u8 *dots)
{
	const struct upd7228 *lcd = sim->priv;
	unsigned int i, page;

	if (!sim->vlcd || !upd7228_clock_hz(sim))
		return;
	for (i = 0; i < lcd->count; dots += lcd->chips[i++].columns)
		for (page = 0; page < lcd->rows / 8; page++)
			render_page(sim, &lcd->chips[i], page, dots);
}

/* Commands and state */

static int command_chip(struct sim *sim, struct chip *chip, const char *name)
{
	if (!strcmp(name, "scramble")) {
		upd7228_scramble_ram(sim, chip);
		upd7228_scramble_registers(sim, chip);
	} else if (!strcmp(name, "scramble_ram")) {
		upd7228_scramble_ram(sim, chip);
	} else if (!strcmp(name, "scramble_registers")) {
		upd7228_scramble_registers(sim, chip);
	} else if (!strcmp(name, "stop")) {
		upd7228_stop(chip);
		chip->stop_injected = true;
	} else if (!strcmp(name, "absent")) {
		chip->absent = true;
	} else if (!strcmp(name, "present")) {
		if (chip->absent)
			power_up_chip(sim, chip);
		chip->absent = false;
	} else if (!strcmp(name, "misreset")) {
		power_up_chip(sim, chip);
		chip->interface = SERIAL_ADDRESSED;
	} else if (!strcmp(name, "misreset_plain")) {
		power_up_chip(sim, chip);
		chip->interface = SERIAL;
		chip->wants_address = false;
	} else {
		return -ENOENT;
	}
	return 0;
}

static int poke(struct sim *sim, int argc, char **argv)
{
	struct upd7228 *lcd = sim->priv;
	u32 chip, command;

	if (argc != 3 || !sim_parse_u32(argv[1], &chip) || chip >= lcd->count ||
	    !sim_parse_u32(argv[2], &command) || command > 0xff)
		return sim_error(sim, "%s takes a chip and a byte", argv[0]);
	upd7228_command(sim, &lcd->chips[chip], command);
	return 0;
}

static int upd7228_test_command(struct sim *sim, int argc, char **argv)
{
	struct upd7228 *lcd = sim->priv;
	unsigned int i;
	u32 number = 0;
	int err = 0;

	if (!strcmp(argv[0], "poke"))
		return poke(sim, argc, argv);
	if (argc > 2 || (argc == 2 && !sim_parse_u32(argv[1], &number)))
		return sim_error(sim, "%s takes one number at most", argv[0]);

	if (!strcmp(argv[0], "lose")) {
		lcd->lose = number;
	} else if (!strcmp(argv[0], "busy_stuck")) {
		lcd->busy_stuck = number;
	} else if (!strcmp(argv[0], "stuck") && !(number >> lcd->count)) {
		for (i = 0; i < lcd->count; i++)
			lcd->chips[i].stuck = number >> i & 1;
	} else if (number >= lcd->count) {
		err = sim_error(sim, "there is no chip %u", number);
	} else {
		for (i = 0; i < lcd->count; i++)
			if (argc == 1 || i == number)
				err = command_chip(sim, &lcd->chips[i], argv[0]);
	}
	if (sim->vcc)
		upd7228_update_busy(sim);
	return err;
}

/* The code of the character that starts at @column, if it reads the right way round; or else 0. */
static u8 code_at(const struct chip *chip, unsigned int bank, unsigned int column)
{
	u8 code = chip->origin[bank][address_at(chip, column)].code;
	unsigned int i;

	for (i = 0; i < CELL; i++) {
		const struct origin *origin = &chip->origin[bank][address_at(chip, column + i)];

		if (origin->code != code || origin->column != i)
			return 0;
	}
	return code;
}

static void print_text(const struct upd7228 *lcd, unsigned int page, struct sim_text *out)
{
	const struct chip *chip;
	unsigned int column;

	sim_print(out, "text%u", page);
	for (chip = lcd->chips; chip < lcd->chips + lcd->count; chip++) {
		for (column = 0; column + CELL <= chip->columns; column += CELL) {
			u8 code = code_at(chip, shown_bank(lcd, chip, page), column);

			if (code)
				sim_print(out, " %02X", code);
			else
				sim_print(out, " --");
		}
	}
	sim_print(out, "\n");
}

static void print_chip(const struct chip *chip, unsigned int n, struct sim_text *out)
{
	static const char *const interfaces[] = { "serial", "addressed", "parallel" };
	static const char *const modes[] = { "read", "write", "or", "and", "left", "right" };
	unsigned int bank;

	sim_print(out, "chip%u_on %d\nchip%u_stopped %d\n", n, chip->on, n, chip->stopped);
	sim_print(out, "chip%u_interface %s\n", n, interfaces[chip->interface]);
	sim_print(out, "chip%u_smm 0x%02X\n", n, 0x18 + chip->multiplex);
	sim_print(out, "chip%u_sff 0x%02X\n", n, 0x10 + chip->frame);
	sim_print(out, "chip%u_mode %s\n", n, modes[chip->processing]);
	sim_print(out, "chip%u_pointer 0x%02X\n", n, chip->bank << 6 | chip->counter);
	for (bank = 0; bank < BANKS; bank++) {
		sim_print(out, "chip%u_ram%u ", n, bank);
		sim_print_hex(out, chip->ram[bank], ADDRESSES);
	}
}

static void upd7228_state(struct sim *sim, struct sim_text *out)
{
	const struct upd7228 *lcd = sim->priv;
	unsigned int i, on = 0;

	for (i = 0; i < lcd->count; i++)
		on |= (sim->vcc && is_driving(&lcd->chips[i])) << i;
	sim_print(out, "on %u\nframe_hz %u\n", on,
		  upd7228_clock_hz(sim) >> (SLOWEST_FRAME - lcd->chips[lcd->master].frame));
	sim_print(out, "resets %u\ndc %d\nclock_hz %u\n", lcd->resets, upd7228_has_dc(sim, true),
		  upd7228_clock_hz(sim));
	sim_print(out, "gaps %d\n", lcd->gaps);
	for (i = 0; i < lcd->rows / 8; i++)
		print_text(lcd, i, out);
	for (i = 0; i < lcd->count; i++)
		print_chip(&lcd->chips[i], i, out);
}

const struct sim_model sim_upd7228 = {
	.name = "upd7228",
	.pins = pins,
	.size = sizeof(struct upd7228),
	.setup = upd7228_setup,
	.power = upd7228_power,
	.power_up = upd7228_power_up,
	.pin = upd7228_pin,
	.timer = upd7228_timer,
	.render = upd7228_render,
	.command = upd7228_test_command,
	.state = upd7228_state,
};
