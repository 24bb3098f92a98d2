/* SPDX-License-Identifier: GPL-2.0-only */
/* Shared by the files of the uPD7228 model, which upd7228.c describes. */
#ifndef SIM_UPD7228_H
#define SIM_UPD7228_H

#include "../sim.h"

#define MAX_CHIPS	4
#define BANKS		2
#define ADDRESSES	50
#define CELL		5

enum { PIN_D0, PIN_D1, PIN_D2, PIN_D3, PIN_SCK, PIN_CD, PIN_BUSY, PIN_RESET, PIN_CS0 };

enum { TIMER_BUSY_PIN, TIMER_OUTPUT, TIMER_OWN_RESET };

enum interface { SERIAL, SERIAL_ADDRESSED, PARALLEL };

/* The first four are in the order of their commands. */
enum processing { MODE_READ, MODE_WRITE, MODE_OR, MODE_AND, MODE_LEFT, MODE_RIGHT };

/* The character that was written at an address. @code is 0 if the data was not a character. */
struct origin {
	u8 code, column;
};

struct chip {
	/* How the module wires this chip. */
	unsigned int cs_pin, address, columns;
	bool ascending, bank1_on_top;
	bool absent, stuck;

	u8 ram[BANKS][ADDRESSES];
	struct origin origin[BANKS][ADDRESSES];
	unsigned int bank, counter;
	enum processing processing;
	int step;
	unsigned int multiplex, frame;
	bool on, stopped;
	/* A test injected these faults, so the host is not to blame. */
	bool stop_injected, multiplex_injected;

	enum interface interface;
	unsigned int compared;		/* the last chip address on the bus */
	bool wants_address, pulse_open;
	bool just_addressed;		/* the last byte was a serial chip address */
	unsigned int pulses;		/* of this byte, counted as they fall */
	u8 shift, fetched;
	u64 last_fall, last_rise, last_byte;
	u64 selected, deselected, address_taken, busy_from, busy_until;
};

struct upd7228 {
	struct chip chips[MAX_CHIPS];
	unsigned int count, rows, master;
	u32 own_clock_hz, busy_clocks, wake_clocks, own_reset_us;
	bool address_busy, address_on_rise, sync_grounded, standin, gaps;

	bool busy_stuck, clock_runs, clock_has_run;
	unsigned int lose;		/* pulses until one is lost */
	u64 reset_fell, clock_started;
	u32 resets;
	unsigned int output_pin, output_count, output;
};

static inline u32 upd7228_clock_hz(const struct sim *sim)
{
	const struct upd7228 *lcd = sim->priv;

	return sim->clock_wired ? sim->clock_hz : lcd->own_clock_hz;
}

static inline bool upd7228_drives_sync(const struct chip *chip)
{
	return !chip->absent && (chip->multiplex & 2);
}

/* upd7228-chip.c */
void upd7228_reset(struct sim *sim, struct chip *chip);
void upd7228_scramble_ram(struct sim *sim, struct chip *chip);
void upd7228_scramble_registers(struct sim *sim, struct chip *chip);
void upd7228_stop(struct chip *chip);
void upd7228_command(struct sim *sim, struct chip *chip, u8 command);
void upd7228_data(struct sim *sim, struct chip *chip, u8 data);
void upd7228_fetch(struct chip *chip);
bool upd7228_has_dc(const struct sim *sim, bool count_injected);
void upd7228_check_dc(struct sim *sim);

/* upd7228-bus.c */
void upd7228_start(struct sim *sim, struct chip *chip);
void upd7228_power(struct sim *sim);
void upd7228_pin(struct sim *sim, unsigned int pin, bool level);
void upd7228_timer(struct sim *sim, unsigned int timer);
void upd7228_update_busy(struct sim *sim);

#endif
