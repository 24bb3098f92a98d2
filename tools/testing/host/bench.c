// SPDX-License-Identifier: GPL-2.0-only
#include "bench.h"

static struct sim bench;
static char buffer[2 * SIM_MAX_DOTS + 1];

static struct sim_text empty_text(void)
{
	buffer[0] = '\0';
	return (struct sim_text){ .buffer = buffer, .size = sizeof(buffer) };
}

struct sim *bench_start(const struct sim_model *model, const char *options, u32 high)
{
	sim_exit(&bench);
	CHECK_MSG(!sim_init(&bench, model, options), "%s", bench.error);
	for (unsigned int pin = 0; model->pins[pin]; pin++)
		if (high >> pin & 1)
			sim_set_pin(&bench, pin, SIM_HIGH);
	bench_wait(&bench, 1000 * SIM_MS);
	sim_set_power(&bench, true, true);
	return &bench;
}

void bench_wait(struct sim *sim, u64 ns)
{
	sim_advance(sim, sim->now + ns);
}

void bench_set(struct sim *sim, unsigned int first, unsigned int count, u32 levels)
{
	for (unsigned int i = 0; i < count; i++)
		sim_set_pin(sim, first + i, levels >> i & 1 ? SIM_HIGH : SIM_LOW);
}

void bench_release(struct sim *sim, unsigned int first, unsigned int count, bool pull)
{
	for (unsigned int i = 0; i < count; i++)
		sim_set_pin(sim, first + i, pull ? SIM_WEAK_HIGH : SIM_WEAK_LOW);
}

u32 bench_get(struct sim *sim, unsigned int first, unsigned int count)
{
	u32 levels = (sim->out_levels & sim->out_driven) | (sim->levels & ~sim->out_driven);

	return levels >> first & ((1U << count) - 1);
}

void bench_command(struct sim *sim, const char *line)
{
	CHECK_MSG(!sim_command(sim, line), "%s", sim->error);
}

const char *bench_text(struct sim *sim, const char *key)
{
	struct sim_text out = empty_text();

	sim_state(sim, &out);
	return test_lookup(buffer, key);
}

long long bench_state(struct sim *sim, const char *key)
{
	return strtoll(bench_text(sim, key), NULL, 0);
}

const char *bench_log(struct sim *sim)
{
	struct sim_text out = empty_text();

	sim_log(sim, &out);
	return test_format("%s", buffer);
}

const u8 *bench_glass(struct sim *sim)
{
	static u8 dots[SIM_MAX_DOTS];

	sim_render(sim, dots);
	return dots;
}

const char *bench_art(struct sim *sim, unsigned int x, unsigned int y, unsigned int width,
		      unsigned int height)
{
	struct sim_text out = empty_text();
	const u8 *dots = bench_glass(sim);

	CHECK(x + width <= sim->width && y + height <= sim->height);
	for (unsigned int row = y; row < y + height; row++) {
		for (unsigned int column = x; column < x + width; column++)
			sim_print(&out, "%c", dots[row * sim->width + column] ? '#' : '.');
		sim_print(&out, "\n");
	}
	return test_format("%s", buffer);
}

const char *bench_breaches(struct sim *sim)
{
	struct sim_text out = empty_text();

	for (unsigned int i = 0; i < sim->breach_count; i++)
		sim_print(&out, "%s%s", i ? " " : "", sim->breaches[i].rule);
	return test_format("%s", buffer);
}
