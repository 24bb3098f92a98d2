/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Pin-level models of LCD modules. A model is one module: its chips, their select logic and the
 * glass. A "breach" is a broken rule of a chip's datasheet, and "the host" is the computer that
 * drives the pins. Levels are physical and times are nanoseconds. In the kernel every hook but
 * setup() runs with interrupts off.
 */
#ifndef SIM_H
#define SIM_H

#include "port.h"

#define SIM_US			1000ULL
#define SIM_MS			1000000ULL
#define SIM_NEVER		(~0ULL)

/* See switches.c. This is shorter than a frame, during which the glass has one polarity anyway. */
#define SIM_HANDOVER		(5 * SIM_MS)

#define SIM_MAX_PINS		32
#define SIM_MAX_TIMERS		16
#define SIM_MAX_WORDS		16
#define SIM_MAX_DOTS		(256 * 80)
#define SIM_MAX_BREACHES	8
#define SIM_LOG_SIZE		4096

/* What one side does to a pin. Bit 0 is the level; a weak level is a resistor's. */
enum sim_level { SIM_LOW, SIM_HIGH, SIM_WEAK_LOW, SIM_WEAK_HIGH };

enum sim_byte_kind {
	SIM_COMMAND,
	SIM_DATA,
	SIM_DATA_SAME,	/* data that changed no RAM, so it cannot flicker */
	SIM_FRAMING,	/* a start byte or a chip address */
	SIM_READ,
};

struct sim;

struct sim_text {
	char *buffer;
	size_t size, length;
};

/**
 * struct sim_model - one kind of module
 * @name: the chip's name
 * @pins: the pins' names, then NULL; elsewhere a pin is its index here
 * @size: the size of the zeroed state at sim->priv
 * @setup: reads the options and sets sim->width and sim->height; 0 or sim_error()
 * @power: optional; sim->vcc, sim->vlcd or sim->clock_hz has changed
 * @power_up: Vcc has come on: fill the RAM with noise and put the registers in their initial state
 * @pin: the host has changed a pin's level; not called while Vcc is off
 * @timer: optional; a time given to sim_timer_set() has come, and is sim->now
 * @render: sets dots[y * width + x] to 1 for each dot that is on; not called while Vcc is off
 * @command: runs a test's command; 0, sim_error(), or -ENOENT for an unknown one
 * @state: prints lines of "key value"
 */
struct sim_model {
	const char *name;
	const char *const *pins;
	size_t size;
	int (*setup)(struct sim *sim);
	void (*power)(struct sim *sim);
	void (*power_up)(struct sim *sim);
	void (*pin)(struct sim *sim, unsigned int pin, bool level);
	void (*timer)(struct sim *sim, unsigned int timer);
	void (*render)(struct sim *sim, u8 *dots);
	int (*command)(struct sim *sim, int argc, char **argv);
	void (*state)(struct sim *sim, struct sim_text *out);
};

struct sim_breach {
	const char *rule;
	u64 time;
	u32 count;
	char detail[96];	/* of the rule's first breach */
};

/*
 * The decoder's hooks, which take over the model's timing checks. A capture's times are inexact,
 * and a real chip may be faster than the datasheet's worst case.
 */
struct sim_judge {
	void (*took)(struct sim *sim, const char *rule, u64 took, u64 minimum);
	void (*busy)(struct sim *sim, u64 since, u64 until);
};

enum sim_handover { SIM_NO_HANDOVER, SIM_GROUNDING, SIM_STARTING };

/* See switches.c. */
struct sim_switches {
	/* The board sets these two. */
	bool has_vcc_switch;
	u32 owned;		/* the pins on lines that the panel's driver holds */

	bool vcc, vlcd, cut;
	u64 vcc_rise_ns, vlcd_fall_ns, vcc_up, vlcd_down;
	enum sim_handover handover, held_in;
	u64 handover_ends;
	struct sim_breach held;
};

struct sim {
	const struct sim_model *model;
	const struct sim_judge *judge;	/* set only by the decoder */
	bool inverts_noise;		/* for the decoder too */
	void *priv;
	unsigned int width, height;
	u64 now;

	bool vcc, vlcd;
	u32 clock_hz;		/* of the board's clock: 0 while it is stopped */
	bool unattended;	/* the host runs no driver: it boots, or is halted */
	bool clock_wired;	/* if not, the model takes its rate from an option */

	/* Bit n is pin n. */
	u32 levels, host_driven;
	u32 out_levels, out_driven;
	u64 changed[SIM_MAX_PINS];

	/* Optional: a logic analyser, told of each change of a pin or a supply. */
	void (*probe)(const struct sim *sim);

	/* The rest is private to the simulator's core. */
	struct sim_switches switches;
	u64 timers[SIM_MAX_TIMERS + 1], next_timer;
	u32 seed;
	u64 edges, strobes, bytes[SIM_READ + 1], power_ups, last_edge;
	struct sim_breach breaches[SIM_MAX_BREACHES];
	unsigned int breach_count;
	u16 log[SIM_LOG_SIZE];
	unsigned int log_length;
	bool watching;
	u8 *watched, *scratch;
	char options[256];
	char *option_words[2 * SIM_MAX_WORDS];
	unsigned int option_count;
	u32 options_read;
	char error[128];
};

extern const struct sim_model sim_hd61202, sim_hd66728, sim_upd7228, sim_upd7225;

/* For models. */

static inline bool sim_level(const struct sim *sim, unsigned int pin)
{
	return sim->levels >> pin & 1;
}

/* The levels of @count pins from @first, which is bit 0. */
static inline u32 sim_bus(const struct sim *sim, unsigned int first, unsigned int count)
{
	return sim->levels >> first & ((1U << count) - 1);
}

static inline bool sim_host_drives(const struct sim *sim, unsigned int pin)
{
	return sim->host_driven >> pin & 1;
}

/* The time since the pin changed. In the pin() hook, the edge being reported does not count. */
static inline u64 sim_since(const struct sim *sim, unsigned int pin)
{
	return sim->now - sim->changed[pin];
}

/* For power_up(): true if the host switched Vcc on, and false after an injected fault. */
static inline bool sim_just_switched_on(const struct sim *sim)
{
	return sim->switches.handover == SIM_STARTING;
}

/* Rounded up. */
static inline u64 sim_clocks(u32 clocks, u32 hz)
{
	return sim_div(clocks * 1000 * SIM_MS + hz - 1, hz);
}

/* Driving a pin that the host drives too is the breach "contention". */
void sim_drive(struct sim *sim, unsigned int first, unsigned int count, u32 levels);
void sim_release(struct sim *sim, unsigned int first, unsigned int count);

/* SIM_NEVER cancels. Losing Vcc cancels all timers and releases all pins. */
void sim_timer_set(struct sim *sim, unsigned int timer, u64 when);

/* @rule must outlive the model. */
SIM_PRINTF(3, 4) void sim_breach(struct sim *sim, const char *rule, const char *format, ...);

static inline void sim_at_least(struct sim *sim, const char *rule, u64 took, u64 minimum)
{
	if (sim->judge)
		sim->judge->took(sim, rule, took, minimum);
	else if (took < minimum)
		sim_breach(sim, rule, "%llu ns, needs %llu", took, minimum);
}

/*
 * Whether an access that began at @since finds the chip busy. With a judge, the judge decides on
 * the breach and the chip accepts the access.
 */
static inline bool sim_busy(struct sim *sim, u64 since, u64 until)
{
	if (!sim->judge || until == SIM_NEVER)
		return since < until;
	sim->judge->busy(sim, since, until);
	return false;
}

/* Call once for each byte on the bus, after the byte's effect, however many chips took it. */
void sim_byte(struct sim *sim, enum sim_byte_kind kind, u8 value);

/* Call once for each pulse of a parallel bus's strobe. */
static inline void sim_strobe(struct sim *sim)
{
	sim->strobes++;
}

/* Call when something other than a byte may have changed the glass, such as a reset. */
void sim_glass_changed(struct sim *sim);

u32 sim_random(struct sim *sim);
void sim_noise(struct sim *sim, void *memory, size_t size);

SIM_PRINTF(2, 3) void sim_print(struct sim_text *out, const char *format, ...);
/* Prints the bytes in hexadecimal, with no spaces, and a newline. */
void sim_print_hex(struct sim_text *out, const u8 *bytes, size_t count);

/* Keeps the message in sim->error and returns -EINVAL. */
SIM_PRINTF(2, 3) int sim_error(struct sim *sim, const char *format, ...);

/* Decimal, or hexadecimal after "0x". */
bool sim_parse_u32(const char *text, u32 *value);

/*
 * Options are "key=value" words. A bare key means "key=1", and a later value overrides an earlier
 * one. sim_init() fails if an option is malformed or setup() does not read it.
 */
const char *sim_option(struct sim *sim, const char *key, const char *fallback);
u32 sim_option_u32(struct sim *sim, const char *key, u32 fallback);
/* Numbers between commas. Returns how many: 0 if the option is absent. */
unsigned int sim_option_list(struct sim *sim, const char *key, u32 *values, unsigned int max);

/* For the board and for tests. */

/* Leaves Vcc off, all pins weakly low and sim->now at 1 s. Call sim_exit() even on failure. */
int sim_init(struct sim *sim, const struct sim_model *model, const char *options);
void sim_exit(struct sim *sim);

void sim_run_timers(struct sim *sim, u64 when);

/* Runs the timers up to @when. Time never goes back. Everything below happens at sim->now. */
static inline void sim_advance(struct sim *sim, u64 when)
{
	if (sim->next_timer <= when)
		sim_run_timers(sim, when);
	if (when > sim->now)
		sim->now = when;
}

void sim_set_pin(struct sim *sim, unsigned int pin, enum sim_level level);
void sim_set_power(struct sim *sim, bool vcc, bool vlcd);
void sim_set_clock(struct sim *sim, u32 hz);
/* While it is unattended, a state that a driver would soon end is a breach. */
void sim_set_unattended(struct sim *sim, bool unattended);

/*
 * sim_switch() is like sim_set_power(), but the supplies take the time that the options
 * vcc_rise_us and vlcd_fall_us give. sim_cut() is a power failure, for which the host is not
 * blamed.
 */
void sim_switch(struct sim *sim, bool vcc, bool vlcd);
void sim_cut(struct sim *sim, bool cut);

/* The core's commands are "watch", "unwatch", "brownout", "forgive", "zero" and "seed N". */
int sim_command(struct sim *sim, const char *line);

void sim_render(struct sim *sim, u8 *dots);
void sim_state(struct sim *sim, struct sim_text *out);
void sim_breaches(struct sim *sim, struct sim_text *out);
/* The bytes since "zero": "c3F d00 f70 r20" is a command, data, framing and a read. */
void sim_log(struct sim *sim, struct sim_text *out);

/* Splits at spaces, in place. Returns the number of words, or -E2BIG. */
int sim_split(char *line, char **words, unsigned int max);

#endif
