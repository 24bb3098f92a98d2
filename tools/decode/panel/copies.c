// SPDX-License-Identifier: GPL-2.0-only
/* Runs several copies of the model side by side. panel.h says why. */
#include "../../glass/glass.h"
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

long copies_state(const char *key)
{
	const char *line = strstr(state_of(copies), format_scratch("\n%s ", key));

	if (!line)
		die("the model has no state '%s'", key);
	return strtol(strchr(line, ' '), NULL, 0);
}

static void render(struct sim *sim, struct glass *glass)
{
	glass->width = sim->width;
	glass->height = sim->height;
	sim_render(sim, glass->dots);
	glass_parse_digits(glass, state_of(sim));
}

unsigned int copies_render(struct glass *glass)
{
	static struct glass other;
	static u8 ever_on[GLASS_MAX_DOTS];
	unsigned int count = copies->width * copies->height, unknown = 0;

	render(copies, glass);
	memcpy(ever_on, glass->dots, count);
	for (struct sim *sim = copies + 1; sim < CONTRARY_COPY; sim++) {
		render(sim, &other);
		for (unsigned int i = 0; i < count; i++) {
			glass->dots[i] &= other.dots[i];
			ever_on[i] |= other.dots[i];
		}
		for (unsigned int i = 0; i < glass->digit_count; i++)
			glass->digits[i] &= other.digits[i];
	}
	for (unsigned int i = 0; i < count; i++)
		unknown += ever_on[i] != glass->dots[i];
	return unknown;
}
