// SPDX-License-Identifier: GPL-2.0-only
/* What all models share: pins, time, power, breaches, and the check for flicker. */
#include "core.h"

#define START_TIME	(1000 * SIM_MS)

static bool count_again(struct sim *sim, const char *rule)
{
	unsigned int i;

	for (i = 0; i < sim->breach_count; i++) {
		if (!strcmp(sim->breaches[i].rule, rule)) {
			sim->breaches[i].count++;
			return true;
		}
	}
	return false;
}

/* Returns where to record the rule's first breach, or NULL for a repeat or if there is no room. */
static struct sim_breach *new_breach(struct sim *sim, const char *rule)
{
	if (count_again(sim, rule) || sim->breach_count == SIM_MAX_BREACHES)
		return NULL;
	return &sim->breaches[sim->breach_count++];
}

void sim_record_breach(struct sim *sim, const struct sim_breach *breach)
{
	struct sim_breach *first = new_breach(sim, breach->rule);

	if (first)
		*first = *breach;
}

void sim_breach(struct sim *sim, const char *rule, const char *format, ...)
{
	/* Contention is never held back: two outputs that fight do harm even for a moment. */
	bool hold = sim->switches.handover && strcmp(rule, "contention");
	struct sim_breach *breach = hold ? sim_hold_breach(sim) : new_breach(sim, rule);
	va_list args;

	if (!breach)
		return;

	breach->rule = rule;
	breach->time = sim->now;
	breach->count = 1;
	va_start(args, format);
	vsnprintf(breach->detail, sizeof(breach->detail), format, args);
	va_end(args);
}

static void check_contention(struct sim *sim, u32 pins)
{
	pins &= sim->host_driven & sim->out_driven;
	if (pins)
		sim_breach(sim, "contention", "host and chip both drive %s",
			   sim->model->pins[__builtin_ctz(pins)]);
}

static void tell_probe(const struct sim *sim)
{
	if (sim->probe)
		sim->probe(sim);
}

static u32 pin_mask(unsigned int first, unsigned int count)
{
	return ((1U << count) - 1) << first;
}

void sim_drive(struct sim *sim, unsigned int first, unsigned int count, u32 levels)
{
	u32 pins = pin_mask(first, count);

	sim->out_driven |= pins;
	sim->out_levels = (sim->out_levels & ~pins) | (levels << first & pins);
	check_contention(sim, pins);
	tell_probe(sim);
}

void sim_release(struct sim *sim, unsigned int first, unsigned int count)
{
	sim->out_driven &= ~pin_mask(first, count);
	tell_probe(sim);
}

static void set_level(struct sim *sim, unsigned int pin, enum sim_level level)
{
	u32 bit = 1U << pin;

	if (level >= SIM_WEAK_LOW) {
		sim->host_driven &= ~bit;
	} else if (!(sim->host_driven & bit)) {
		sim->host_driven |= bit;
		check_contention(sim, bit);
	}
	if (sim_level(sim, pin) == (level & 1))
		return;

	sim->levels ^= bit;
	sim->edges++;
	sim->last_edge = sim->now;
	tell_probe(sim);
	if (sim->vcc)
		sim->model->pin(sim, pin, level & 1);
	sim->changed[pin] = sim->now;
}

void sim_set_pin(struct sim *sim, unsigned int pin, enum sim_level level)
{
	struct sim_switches *switches = &sim->switches;

	if (!switches->has_vcc_switch || !(switches->owned >> pin & 1)) {
		set_level(sim, pin, level);
		return;
	}

	if (level == SIM_HIGH)
		sim_end_handover(sim, SIM_GROUNDING, false);
	else
		switches->handover = SIM_GROUNDING;
	set_level(sim, pin, level);
	switches->handover = SIM_NO_HANDOVER;
	sim_check_feeding(sim);
}

static unsigned int first_timer(const struct sim *sim)
{
	unsigned int i, first = 0;

	for (i = 1; i < ARRAY_SIZE(sim->timers); i++)
		if (sim->timers[i] < sim->timers[first])
			first = i;
	return first;
}

void sim_timer_set(struct sim *sim, unsigned int timer, u64 when)
{
	sim->timers[timer] = when;
	sim->next_timer = sim->timers[first_timer(sim)];
}

static void cancel_timers(struct sim *sim)
{
	memset(sim->timers, 0xff, SIM_MAX_TIMERS * sizeof(*sim->timers));
	sim->next_timer = sim->timers[SIM_TIMER_SWITCHES];
}

void sim_run_timers(struct sim *sim, u64 when)
{
	while (sim->next_timer <= when) {
		unsigned int timer = first_timer(sim);

		if (sim->next_timer > sim->now)
			sim->now = sim->next_timer;
		sim_timer_set(sim, timer, SIM_NEVER);
		if (timer == SIM_TIMER_SWITCHES)
			sim_switches_timer(sim);
		else
			sim->model->timer(sim, timer);
	}
}

void sim_set_power(struct sim *sim, bool vcc, bool vlcd)
{
	bool had_vcc = sim->vcc;

	if (vcc == had_vcc && vlcd == sim->vlcd)
		return;

	sim->vcc = vcc;
	sim->vlcd = vlcd;
	if (vcc && !had_vcc) {
		sim->power_ups++;
		sim->model->power_up(sim);
	}
	if (sim->model->power)
		sim->model->power(sim);
	if (!vcc) {
		sim->out_driven = 0;
		cancel_timers(sim);
	}
	tell_probe(sim);
	sim_glass_changed(sim);
}

void sim_set_clock(struct sim *sim, u32 hz)
{
	if (sim->clock_wired && hz == sim->clock_hz)
		return;

	sim->clock_wired = true;
	sim->clock_hz = hz;
	if (hz) {
		sim_end_handover(sim, SIM_STARTING, true);
		sim_end_handover(sim, SIM_GROUNDING, false);
	} else if (sim->switches.has_vcc_switch) {
		sim->switches.handover = SIM_GROUNDING;
	}
	if (sim->model->power)
		sim->model->power(sim);
	sim->switches.handover = SIM_NO_HANDOVER;
	sim_check_feeding(sim);
	sim_glass_changed(sim);
}

void sim_set_unattended(struct sim *sim, bool unattended)
{
	sim->unattended = unattended;
	if (sim->model->power)
		sim->model->power(sim);
}

void sim_render(struct sim *sim, u8 *dots)
{
	memset(dots, 0, sim->width * sim->height);
	if (sim->vcc)
		sim->model->render(sim, dots);
}

void sim_glass_changed(struct sim *sim)
{
	unsigned int i = 0;

	if (!sim->watching)
		return;

	sim_render(sim, sim->scratch);
	if (!memcmp(sim->scratch, sim->watched, sim->width * sim->height))
		return;

	while (sim->scratch[i] == sim->watched[i])
		i++;
	sim_breach(sim, "flicker", "dot (%u, %u) went %s", i % sim->width, i / sim->width,
		   sim->scratch[i] ? "on" : "off");
	sim->watching = false;
}

void sim_byte(struct sim *sim, enum sim_byte_kind kind, u8 value)
{
	sim->bytes[kind]++;
	if (sim->log_length < SIM_LOG_SIZE)
		sim->log[sim->log_length++] = kind << 8 | value;
	if (kind == SIM_COMMAND || kind == SIM_DATA)
		sim_glass_changed(sim);
}

/* Marsaglia's 32-bit xorshift. */
u32 sim_random(struct sim *sim)
{
	sim->seed ^= sim->seed << 13;
	sim->seed ^= sim->seed >> 17;
	sim->seed ^= sim->seed << 5;
	return sim->seed;
}

void sim_noise(struct sim *sim, void *memory, size_t size)
{
	u8 *bytes = memory;

	while (size--)
		*bytes++ = (sim_random(sim) >> 8) ^ (sim->inverts_noise ? 0xff : 0);
}

static void zero_counts(struct sim *sim)
{
	memset(sim->bytes, 0, sizeof(sim->bytes));
	sim->edges = 0;
	sim->strobes = 0;
	sim->power_ups = 0;
	sim->log_length = 0;
}

static void brown_out(struct sim *sim)
{
	bool vcc = sim->vcc;

	sim_set_power(sim, false, sim->vlcd);
	sim_set_power(sim, vcc, sim->vlcd);
}

static int core_command(struct sim *sim, int argc, char **argv)
{
	if (!strcmp(argv[0], "watch")) {
		sim_render(sim, sim->watched);
		sim->watching = true;
	} else if (!strcmp(argv[0], "unwatch")) {
		sim_glass_changed(sim);
		sim->watching = false;
	} else if (!strcmp(argv[0], "brownout")) {
		brown_out(sim);
	} else if (!strcmp(argv[0], "forgive")) {
		sim->breach_count = 0;
		sim->switches.held_in = SIM_NO_HANDOVER;
	} else if (!strcmp(argv[0], "zero")) {
		zero_counts(sim);
	} else if (!strcmp(argv[0], "seed")) {
		u32 seed;

		if (argc != 2 || !sim_parse_u32(argv[1], &seed) || !seed)
			return sim_error(sim, "seed takes a number above 0");
		sim->seed = seed;
	} else {
		return -ENOENT;
	}
	return 0;
}

int sim_command(struct sim *sim, const char *line)
{
	char copy[128], *argv[SIM_MAX_WORDS];
	int argc, err;

	if (snprintf(copy, sizeof(copy), "%s", line) >= (int)sizeof(copy))
		return sim_error(sim, "the command is too long");
	argc = sim_split(copy, argv, SIM_MAX_WORDS);
	if (argc <= 0)
		return sim_error(sim, "a command has 1 to %d words", SIM_MAX_WORDS);

	err = core_command(sim, argc, argv);
	if (err == -ENOENT)
		err = sim->model->command(sim, argc, argv);
	if (err == -ENOENT)
		sim_error(sim, "%s has no command '%s'", sim->model->name, line);
	return err;
}

static int set_up(struct sim *sim, const char *options)
{
	unsigned int i;
	int count;

	if (strlen(options) >= sizeof(sim->options))
		return sim_error(sim, "the options are too long");
	memcpy(sim->options, options, strlen(options));
	count = sim_split(sim->options, sim->option_words, ARRAY_SIZE(sim->option_words));
	if (count < 0)
		return sim_error(sim, "too many options");
	sim->option_count = count;

	sim_switches_setup(sim);
	if (sim->model->setup(sim) || sim->error[0])
		return -EINVAL;
	for (i = 0; i < sim->option_count; i++)
		if (!(sim->options_read >> i & 1))
			return sim_error(sim, "unknown option '%s'", sim->option_words[i]);
	if (!sim->width || !sim->height || (u64)sim->width * sim->height > SIM_MAX_DOTS)
		return sim_error(sim, "no glass is %ux%u", sim->width, sim->height);
	return 0;
}

int sim_init(struct sim *sim, const struct sim_model *model, const char *options)
{
	int err;

	memset(sim, 0, sizeof(*sim));
	sim->model = model;
	sim->now = START_TIME;
	sim->seed = 0x1cd;
	sim->timers[SIM_TIMER_SWITCHES] = SIM_NEVER;
	cancel_timers(sim);

	sim->priv = sim_alloc(model->size);
	if (!sim->priv)
		return -ENOMEM;
	err = set_up(sim, options);
	if (err)
		return err;

	sim->watched = sim_alloc(sim->width * sim->height);
	sim->scratch = sim_alloc(sim->width * sim->height);
	return sim->watched && sim->scratch ? 0 : -ENOMEM;
}

void sim_exit(struct sim *sim)
{
	sim_free(sim->priv);
	sim_free(sim->watched);
	sim_free(sim->scratch);
}
