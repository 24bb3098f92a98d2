/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to the files of the uPD7225 model. */
#ifndef SIM_UPD7225_H
#define SIM_UPD7225_H

#include "../sim.h"

#define U25_MAX_CHIPS	4
#define U25_ADDRESSES	32
#define U25_MIN_CLOCK_HZ 50000

/* One chip's state, apart from its serial interface. */
struct u25_core {
	u8 ram[U25_ADDRESSES], blink[U25_ADDRESSES], latch[U25_ADDRESSES];
	u8 pointer;
	u8 mode;		/* M2 M1 M0 F1 F0 */
	bool display, decoder, synchronized, paused, blinking, fast;
	/* Set by injected noise. The host cannot know, so it is not blamed for what follows. */
	bool stray_decoder, stray_synchronized;
};

enum u25_phase { PHASE_RUN, PHASE_LIT, PHASE_DARK };

struct u25_timing {
	u32 max_clock_hz;
	u32 cycle, width;		/* tCYK; tWHK and tWLK */
	u32 si_setup, si_hold;		/* tSIK, tHKI */
	u32 byte_to_busy, cs_to_busy;	/* tDKB, tDCSB */
	u32 cd_setup;			/* tSDK */
};

struct u25_chip {
	struct u25_core core;
	bool absent, stuck;
	/* The host selected the chip on purpose, and host and chip agree on where bytes start. */
	bool framed;
	bool busy_low, stray_busy;
	u8 shift, bits;
	u64 busy_until, transfer_until, last_bit, last_byte;
};

struct u25_module {
	struct u25_chip chips[U25_MAX_CHIPS];
	const struct u25_timing *timing;
	u32 count, commons, bias, clock_hz, busy_clocks, digit_segments, digits, own_reset_us;
	u32 oscillator_us;
	enum u25_phase phase;
	u64 oscillator_starts, reset_since, own_reset_ends, last_picture, last_picture_gap;
	u32 resets, selections, pictures, dc_stops;
	bool clock_runs;
};

static inline u64 u25_clocks(const struct u25_module *module, u32 count)
{
	return sim_clocks(count, module->clock_hz);
}

void u25_drive_busy(struct sim *sim);
void u25_pin(struct sim *sim, unsigned int pin, bool level);
void u25_timer(struct sim *sim, unsigned int timer);
void u25_power(struct sim *sim);
void u25_power_up_chip(struct sim *sim, struct u25_chip *chip);
void u25_power_up(struct sim *sim);

unsigned int u25_commons(const struct u25_core *core);
unsigned int u25_bias(const struct u25_core *core);
unsigned int u25_divider(const struct u25_core *core);

void u25_reset(struct u25_core *core);
void u25_scramble_ram(struct sim *sim, struct u25_core *core);
void u25_scramble_registers(struct sim *sim, struct u25_core *core);
void u25_command(struct sim *sim, struct u25_core *core, u8 code);
void u25_data(struct sim *sim, struct u25_core *core, u8 byte);

/* The addresses that a digit of NEC's reference glass takes. */
unsigned int u25_digit_addresses(unsigned int commons, unsigned int segments);
/* Reads the digit whose lowest address is at @nibbles, as the state key "digits" gives it. */
u16 u25_read_digit(const u8 *nibbles, unsigned int commons, unsigned int segments);

#endif
