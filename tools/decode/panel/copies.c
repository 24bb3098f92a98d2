// SPDX-License-Identifier: GPL-2.0-only
/* Runs several copies of the model side by side. panel.h says why. */
#include "panel.h"

#define STATE_SIZE	4096
#define SEED_STEP	0x9e3779b9U

struct sim copies[COPIES];

void copies_init(const char *options)
{
	u32 seed = 0;

	for (struct sim *sim = copies; sim < copies + COPIES; sim++) {
		if (sim_init(sim, panel.chip->model, options))
			die("MODEL: %s", sim->error[0] ? sim->error : "out of memory");
		/* Random noise agrees on some dots by chance. Opposite noise never does. */
		sim->inverts_noise = sim == copies + 1;
		if (!sim->inverts_noise)
			seed += SEED_STEP;
		sim_command(sim, format_scratch("seed %u", seed));
	}
}

void copies_exit(void)
{
	for (struct sim *sim = copies; sim < copies + COPIES; sim++)
		sim_exit(sim);
}

void copies_advance(u64 when)
{
	for (struct sim *sim = copies; sim < copies + COPIES; sim++)
		sim_advance(sim, when);
}

void copies_set_pin(unsigned int pin, bool level, bool floats)
{
	for (struct sim *sim = copies; sim < copies + COPIES; sim++)
		sim_set_pin(sim, pin, (floats ? SIM_WEAK_LOW : SIM_LOW) + level);
}

void copies_set_power(bool vcc, bool vlcd)
{
	for (struct sim *sim = copies; sim < copies + COPIES; sim++)
		sim_set_power(sim, vcc, vlcd);
}

void copies_clear_logs(void)
{
	for (struct sim *sim = copies; sim < copies + COPIES; sim++) {
		sim->breach_count = 0;
		sim->log_length = 0;
	}
}

static const char *state_of(struct sim *sim)
{
	static char buffer[STATE_SIZE];
	struct sim_text text = { buffer, sizeof(buffer) };

	sim_state(sim, &text);
	return buffer;
}

const char *copies_state(const char *key)
{
	const char *line = strstr(state_of(copies), format_scratch("\n%s ", key));

	return line ? strchr(line, ' ') + 1 : NULL;
}

void copies_command(const char *command)
{
	for (struct sim *sim = copies; sim < copies + COPIES; sim++)
		if (sim_command(sim, command))
			die("%s", sim->error);
}

/* The next call overwrites the result. */
static const struct glass *render(struct sim *sim)
{
	static u8 dots[GLASS_MAX_DOTS];
	static struct glass glass;

	/* Printing the model's state is slow, and the same dots always give the same digits. */
	sim_render(sim, dots);
	if (glass.width && !memcmp(dots, glass.dots, sim->width * sim->height))
		return &glass;

	glass.width = sim->width;
	glass.height = sim->height;
	memcpy(glass.dots, dots, sim->width * sim->height);
	glass_parse_state(&glass, state_of(sim));
	if (panel.segments)
		glass_apply_map(&glass, panel.segments);
	return &glass;
}

void copies_render(struct glass *sure, struct glass *possible)
{
	*sure = *render(copies);
	*possible = *sure;
	for (struct sim *sim = copies + 1; sim < CONTRARY_COPY; sim++) {
		const struct glass *other = render(sim);

		for (unsigned int i = 0; i < sure->width * sure->height; i++) {
			sure->dots[i] &= other->dots[i];
			possible->dots[i] |= other->dots[i];
		}
		for (unsigned int i = 0; i < sure->digit_count; i++) {
			sure->digits[i] &= other->digits[i];
			possible->digits[i] |= other->digits[i];
		}
	}
}
