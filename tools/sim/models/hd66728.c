// SPDX-License-Identifier: GPL-2.0-only
/*
 * A module with one Hitachi HD66728, its glass and its 4 x 8 keys.
 *
 * Pins: CS, RS, RESET, IRQ, PORT0-2, and those of one bus: SCL and SDA; E, RW
 * and D0-7; or WR, RD and D0-7. A 4-bit bus uses D4-7.
 *
 * Options:
 *   bus=serial|68|80  four_bit  id=0|1    the IM pins
 *   low_vcc                               judge by the timings for 1.8 to 2.7 V
 *   clock_hz=50000                        the chip's own clock
 *   vci_mv=3300                           the booster's input
 *   rc_reset_us=0                         an RC network holds RESET low after Vcc comes
 *   slow_reads                            the pause after a read's start byte is only measured
 *   width=112 height=80 offset=0          the glass, and the segments unused to its left
 *   mirror_x  mirror_y                    the glass begins at the last segment, common
 *   centre                                the glass begins 16 commons further on
 *   standin                               draw ROM characters in a stand-in font
 *
 * Commands:
 *   press|release ROW COLUMN [bounce=MS] [after=MS]       ROW is KST, COLUMN is KIN
 *   tap ROW COLUMN [hold=60] [bounce=MS] [after=MS]       starts after earlier taps have ended
 *   scramble [ram|registers]   sleep   standby   lose_nibble
 *   stuck_irq [0|1]               IRQ stays low
 *   noisy_sda [0|1]               serial reads give noise
 *
 * State: on, amp, sleep, standby, bank, contrast, boost, bias (tenths),
 * fast_boost, c_pattern, wave_rows, wave_eor, duty, scroll, superimposed, ports,
 * irq_enabled, scan_clocks, keys (down, bit 8 * ROW + COLUMN), key_moved (when a key last moved),
 * cursor_moves (how often the address changed under a visible cursor),
 * key_reads, refused, resets, syncs, address, registers (hexadecimal), unknown (mask of the
 * registers not set since a fault changed them), text0-9 (each line's character codes in
 * hexadecimal), longest_read_gap (ns from a start byte to the first bit read), boost_mv, drive_mv
 * (across the glass), headroom_mv (the least that an amplifier has, of which it needs 400).
 *
 * Rules, beside the datasheet's symbols for times: busy, oscillator, asleep,
 * reserved, inhibited, address, unwritten, dummy, partial-byte, nibble, sync,
 * strobes, overvoltage, and flicker, which covers the drive voltage and the ports
 * too. After an injected fault changes a register, the rules that depend on the register are off
 * until the host sets it again.
 *
 * The chip has no reset of its own. Unless RESET is low at power-up, it starts in
 * any state, perhaps lit and with any boost.
 */
#include "hd66728.h"

static const char *const pins[] = {
	"D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7", "CS", "RS", "E", "RW", "WR", "RD",
	"SCL", "SDA", "RESET", "IRQ", "PORT0", "PORT1", "PORT2", NULL
};

static int setup(struct sim *sim)
{
	const char *bus = sim_option(sim, "bus", "serial");
	struct hd66728 *chip = chip_of(sim);

	if (!strcmp(bus, "68"))
		chip->bus = BUS_68;
	else if (!strcmp(bus, "80"))
		chip->bus = BUS_80;
	else if (strcmp(bus, "serial"))
		return sim_error(sim, "bus is serial, 68 or 80");

	chip->four_bit = sim_option_u32(sim, "four_bit", 0);
	chip->id = sim_option_u32(sim, "id", 0);
	chip->low_vcc = sim_option_u32(sim, "low_vcc", 0);
	chip->clock_hz = sim_option_u32(sim, "clock_hz", 50000);
	chip->vci_mv = sim_option_u32(sim, "vci_mv", 3300);
	chip->rc_reset_us = sim_option_u32(sim, "rc_reset_us", 0);
	chip->slow_reads = sim_option_u32(sim, "slow_reads", 0);
	chip->offset = sim_option_u32(sim, "offset", 0);
	chip->mirror_x = sim_option_u32(sim, "mirror_x", 0);
	chip->mirror_y = sim_option_u32(sim, "mirror_y", 0);
	chip->centre = sim_option_u32(sim, "centre", 0);
	chip->standin = sim_option_u32(sim, "standin", 0);
	sim->width = sim_option_u32(sim, "width", SEGMENTS);
	sim->height = sim_option_u32(sim, "height", COMMONS);

	if (chip->bus == BUS_SERIAL ? chip->four_bit : chip->id)
		return sim_error(sim, "IM0 is id on the serial bus and four_bit on the others");
	if (chip->clock_hz < 40000 || chip->clock_hz > 150000)
		return sim_error(sim, "clock_hz is 40000 to 150000");
	if (chip->vci_mv > 5500)
		return sim_error(sim, "vci_mv is 5500 at most");
	if ((u64)chip->offset + sim->width > SEGMENTS || sim->height > COMMONS)
		return sim_error(sim, "the glass does not fit in 112 x 80");
	return 0;
}

static void power(struct sim *sim)
{
	if (!sim->vcc)
		chip_of(sim)->lost_power_lit |= chip_lit(chip_of(sim));
}

static void power_up(struct sim *sim)
{
	struct hd66728 *chip = chip_of(sim);

	hd66728_scramble_ram(sim);
	hd66728_scramble_registers(sim, ALL_REGISTERS);
	memset(chip->unwritten, !chip->lost_power_lit, sizeof(chip->unwritten));
	memset(chip->scan, 0, sizeof(chip->scan));
	chip->oscillator_stable = chip->reg[R_POWER] & POWER_STB ? SIM_NEVER : 0;
	chip->busy_until = 0;
	chip->lost_power_lit = false;

	hd66728_bus_reset(sim);
	chip->low_nibble = chip->four_bit && sim_random(sim) & 1;
	chip->garbled = chip->four_bit;
	if (chip->rc_reset_us || !sim_level(sim, PIN_RESET))
		hd66728_reset_pin(sim, false);
	if (chip->rc_reset_us)
		sim_timer_set(sim, TIMER_RC_RESET, sim->now + chip->rc_reset_us * SIM_US);
	chip->stray_reset = chip->rc_reset_us && !sim_just_switched_on(sim);
	if (chip->stray_reset)
		chip->unknown = ALL_REGISTERS;
	hd66728_check_power_up(sim);
	hd66728_bus_power_up(sim);
	hd66728_keys_move(sim);
	hd66728_update_outputs(sim);
}

static void pin(struct sim *sim, unsigned int number, bool level)
{
	if (number != PIN_RESET) {
		hd66728_bus_pin(sim, number, level);
	} else if (sim->timers[TIMER_RC_RESET] == SIM_NEVER) {
		chip_of(sim)->stray_reset = false;
		hd66728_reset_pin(sim, level);
	}
}

static void timer(struct sim *sim, unsigned int number)
{
	if (number == TIMER_OUTPUT)
		hd66728_bus_output(sim);
	else if (number == TIMER_SCAN)
		hd66728_keys_scan(sim);
	else if (number == TIMER_KEY_MOVE)
		hd66728_keys_move(sim);
	else if (sim_level(sim, PIN_RESET))
		hd66728_reset_pin(sim, true);
}

static int add_noise(struct sim *sim, const char *what)
{
	bool ram = !what || !strcmp(what, "ram");
	bool registers = !what || !strcmp(what, "registers");

	if (!ram && !registers)
		return sim_error(sim, "scramble takes ram, registers or nothing");
	if (ram)
		hd66728_scramble_ram(sim);
	if (registers)
		hd66728_scramble_registers(sim, ALL_REGISTERS);
	return 0;
}

static int fault(struct sim *sim, const char *name, const char *argument)
{
	struct hd66728 *chip = chip_of(sim);

	if (!strcmp(name, "scramble"))
		return add_noise(sim, argument);

	if (!strcmp(name, "sleep")) {
		chip->reg[R_POWER] |= POWER_SLP;
		chip->unknown |= REGISTER_BIT(R_POWER);
	} else if (!strcmp(name, "standby")) {
		chip->reg[R_POWER] |= POWER_STB;
		hd66728_enter_standby(sim);
		chip->unknown |= REGISTER_BIT(R_POWER);
	} else if (!strcmp(name, "lose_nibble")) {
		if (!chip->four_bit)
			return sim_error(sim, "only a 4-bit bus can lose a nibble");
		chip->low_nibble = !chip->low_nibble;
		chip->garbled = true;
		chip->unknown = ALL_REGISTERS;
	} else if (!strcmp(name, "stuck_irq")) {
		chip->stuck_irq = !argument || strcmp(argument, "0");
	} else if (!strcmp(name, "noisy_sda")) {
		chip->noisy_sda = !argument || strcmp(argument, "0");
	} else {
		return -ENOENT;
	}
	return 0;
}

static int command(struct sim *sim, int argc, char **argv)
{
	int err = hd66728_keys_command(sim, argc, argv);

	if (err == -ENOENT && argc <= 2)
		err = fault(sim, argv[0], argc == 2 ? argv[1] : NULL);
	if (!err && sim->vcc)
		hd66728_update_outputs(sim);
	return err;
}

static void state(struct sim *sim, struct sim_text *out)
{
	const struct hd66728 *chip = chip_of(sim);
	const u8 *reg = chip->reg;
	unsigned int line;

	sim_print(out, "on %d\namp %d\nsleep %d\nstandby %d\nbank %u\n", sim->vcc && chip_lit(chip),
		  !!(reg[R_POWER] & POWER_AMP), !!(reg[R_POWER] & POWER_SLP),
		  !!(reg[R_POWER] & POWER_STB), reg[R_SW]);
	hd66728_print_drive(sim, out);
	sim_print(out, "fast_boost %u\nlongest_read_gap %llu\n", reg[R_DRIVE] >> 1,
		  chip->longest_read_gap);
	sim_print(out, "c_pattern %u\nwave_rows %u\nwave_eor %u\n", reg[R_DRIVE] & 1,
		  ((reg[R_WAVE_HIGH] & 3) << 3 | reg[R_WAVE_LOW]) + 1, reg[R_WAVE_HIGH] >> 2);
	sim_print(out, "duty %u\nscroll %u\nsuperimposed %u\nports %u\n", 8 * chip_lines(chip),
		  8 * chip_start_line(chip) + reg[R_RASTER], reg[R_MODE] & MODE_SPR, reg[R_PORTS]);
	sim_print(out, "irq_enabled %d\nscan_clocks %u\nkeys %u\nkey_moved %llu\nkey_reads %u\n",
		  !!(reg[R_KEY_SCAN] & KEY_SCAN_IRE), 64U << (reg[R_KEY_SCAN] & KEY_SCAN_KF),
		  chip->down, chip->last_key_move, chip->key_reads);
	sim_print(out, "cursor_moves %u\n", chip->cursor_moves);
	sim_print(out, "refused %u\nresets %u\nsyncs %u\naddress %u\nunknown %u\nregisters ",
		  chip->refused, chip->resets, chip->syncs, chip->address, chip->unknown);
	sim_print_hex(out, reg, REGISTERS);
	for (line = 0; line < LINES; line++) {
		sim_print(out, "text%u ", line);
		sim_print_hex(out, &chip->ddram[line * LINE_CHARS], LINE_CHARS);
	}
}

const struct sim_model sim_hd66728 = {
	.name = "hd66728",
	.pins = pins,
	.size = sizeof(struct hd66728),
	.setup = setup,
	.power = power,
	.power_up = power_up,
	.pin = pin,
	.timer = timer,
	.render = hd66728_render,
	.command = command,
	.state = state,
};
