// SPDX-License-Identifier: GPL-2.0-only
/* The HD66728 model's key matrix, which has no diodes, its scanner and its interrupt. */
#include "hd66728.h"

#define PULSE_CLOCKS	16
#define TAP_HOLD_MS	60
#define TAP_GAP		(40 * SIM_MS)
#define MAX_MS		600000

/* A bouncing key is open or closed at random each time that it is sampled. */
static u32 contacts(struct sim *sim)
{
	struct hd66728 *chip = chip_of(sim);
	u32 closed = chip->down;
	unsigned int key;

	for (key = 0; key < ARRAY_SIZE(chip->settles); key++)
		if (sim->now < chip->settles[key])
			closed ^= (sim_random(sim) >> 8 & 1) << key;
	return closed;
}

/* The inputs that a strobe pulls low, directly or by way of other rows' keys. */
static u8 sense(u32 closed, unsigned int strobe)
{
	u8 inputs = closed >> KEY_INPUTS * strobe;
	unsigned int i;

	for (i = 0; i < STROBES * (STROBES - 1); i++) {
		u8 row = closed >> KEY_INPUTS * (i % STROBES);

		if (row & inputs)
			inputs |= row;
	}
	return inputs;
}

static bool scanning(const struct hd66728 *chip)
{
	return !(chip->reg[R_POWER] & POWER_STB) && !chip->reg[R_KEY_STANDBY];
}

static bool latched(const struct hd66728 *chip)
{
	return chip->scan[0] | chip->scan[1] | chip->scan[2] | chip->scan[3];
}

static bool bouncing(const struct sim *sim)
{
	const struct hd66728 *chip = chip_of(sim);
	unsigned int key;

	for (key = 0; key < ARRAY_SIZE(chip->settles); key++)
		if (sim->now < chip->settles[key])
			return true;
	return false;
}

static u32 pulse_width(const struct hd66728 *chip)
{
	return sim_clocks(PULSE_CLOCKS << (chip->reg[R_KEY_SCAN] & KEY_SCAN_KF), chip->clock_hz);
}

static bool interrupting(struct sim *sim)
{
	struct hd66728 *chip = chip_of(sim);

	if (chip->bus != BUS_SERIAL || !(chip->reg[R_KEY_SCAN] & KEY_SCAN_IRE))
		return false;
	if (scanning(chip))
		return latched(chip);
	/* With the scan stopped KST0 stays low, and RS high holds the other three low too. */
	return sim_level(sim, PIN_RS) ? contacts(sim) : (u8)contacts(sim);
}

/* The chip scans all the time, but the model's timer runs only while a scan can find something. */
void hd66728_keys_update(struct sim *sim)
{
	struct hd66728 *chip = chip_of(sim);
	u64 next = SIM_NEVER;

	sim_drive(sim, PIN_IRQ, 1, !chip->stuck_irq && !interrupting(sim));
	if (chip->bus != BUS_SERIAL)
		return;

	if ((scanning(chip) && (chip->down || latched(chip))) ||
	    (chip->last_key_move && bouncing(sim))) {
		u32 pulse = pulse_width(chip);

		next = (sim_div(sim->now, pulse) + 1) * pulse;
	}
	sim_timer_set(sim, TIMER_SCAN, next);
}

void hd66728_keys_scan(struct sim *sim)
{
	struct hd66728 *chip = chip_of(sim);
	unsigned int strobe = sim_div(sim->now, pulse_width(chip)) & (STROBES - 1);

	if (scanning(chip))
		chip->scan[strobe] = sense(contacts(sim), strobe);
	hd66728_keys_update(sim);
}

/* Makes the presses and releases that are due. The list is sorted by time. */
void hd66728_keys_move(struct sim *sim)
{
	struct hd66728 *chip = chip_of(sim);
	struct hd66728_key_move *move = chip->moves;

	while (chip->move_count && move->when <= sim->now) {
		chip->down = (chip->down & ~(1U << move->key)) | (u32)move->down << move->key;
		chip->settles[move->key] = move->when + move->bounce_ms * SIM_MS;
		chip->last_key_move = move->when;
		memmove(move, move + 1, --chip->move_count * sizeof(*move));
	}
	if (!sim->vcc)
		return;
	sim_timer_set(sim, TIMER_KEY_MOVE, chip->move_count ? move->when : SIM_NEVER);
	hd66728_keys_update(sim);
}

static void add_move(struct hd66728 *chip, const struct hd66728_key_move *move)
{
	unsigned int i = chip->move_count++;

	for (; i && chip->moves[i - 1].when > move->when; i--)
		chip->moves[i] = chip->moves[i - 1];
	chip->moves[i] = *move;
}

static bool parse_ms(const char *word, const char *prefix, u32 *ms)
{
	size_t length = strlen(prefix);

	return !strncmp(word, prefix, length) && sim_parse_u32(word + length, ms) && *ms <= MAX_MS;
}

int hd66728_keys_command(struct sim *sim, int argc, char **argv)
{
	struct hd66728 *chip = chip_of(sim);
	struct hd66728_key_move move = { .when = sim->now, .down = strcmp(argv[0], "release") };
	u32 row, column, after = 0, hold = TAP_HOLD_MS;
	bool tap = !strcmp(argv[0], "tap");
	int i;

	if (!tap && move.down && strcmp(argv[0], "press"))
		return -ENOENT;
	if (argc < 3 || !sim_parse_u32(argv[1], &row) || row >= STROBES ||
	    !sim_parse_u32(argv[2], &column) || column >= KEY_INPUTS)
		return sim_error(sim, "%s takes a row, 0 to 3, and a column, 0 to 7", argv[0]);
	for (i = 3; i < argc; i++)
		if (!parse_ms(argv[i], "bounce=", &move.bounce_ms) &&
		    !parse_ms(argv[i], "after=", &after) &&
		    !(tap && parse_ms(argv[i], "hold=", &hold)))
			return sim_error(sim, "%s does not take '%s'", argv[0], argv[i]);
	if (chip->move_count + 2 > MAX_KEY_MOVES)
		return sim_error(sim, "too many keys are waiting");

	if (tap) {
		u64 last = chip->move_count ? chip->moves[chip->move_count - 1].when :
					      chip->last_key_move;

		if (last + TAP_GAP > move.when)
			move.when = last + TAP_GAP;
	}
	move.key = row * KEY_INPUTS + column;
	move.when += after * SIM_MS;
	add_move(chip, &move);
	if (tap) {
		move.when += hold * SIM_MS;
		move.down = false;
		add_move(chip, &move);
	}
	hd66728_keys_move(sim);
	return 0;
}
