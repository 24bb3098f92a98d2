/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The LCD module whose bus is decoded: its chip, the role of each pin, and its model.
 * In a mask, bit n is the model's pin n.
 */
#ifndef DECODE_PANEL_H
#define DECODE_PANEL_H

#include "../../glass/segments.h"
#include "../capture/capture.h"

/* The supplies count as pins. No model has so many pins as to need these two bits. */
#define VCC		BIT(SIM_MAX_PINS - 2)
#define VLCD		BIT(SIM_MAX_PINS - 1)

static inline bool take_lowest_pin(u32 *mask, unsigned int *pin)
{
	if (!*mask)
		return false;
	*pin = __builtin_ctz(*mask);
	*mask &= *mask - 1;
	return true;
}

#define for_each_pin(pin, mask) for (u32 rest_ = (mask); take_lowest_pin(&rest_, &(pin));)

/* The roles of the pins, as masks. */
struct bus {
	u32 needed;		/* each must have a channel, or be tied in MAP= */
	u32 optional;
	u32 idle;		/* high between transfers, and if there is no channel */
	u32 strobes;		/* the chip takes the data as a strobe returns to idle */
	u32 selects;
	u32 active_high;	/* selects that choose a chip by a high level */
	u32 coded;		/* selects that are not one line for each chip */
	u32 frames;		/* selects whose edges start and end a frame */
	u32 must_rise;		/* selects that cannot be tied low */
	u32 reset;
	u32 busy;		/* the chip's output: low while it is busy */
	u32 data_pin;		/* high for data, or ... */
	u32 command_pin;	/* high for a command */
	u32 write_lines, read_lines;
	u32 address_lines;	/* carry a chip address as the first strobe of a frame begins */
	/* Says why, if a reset has put the chip on another interface than the overlay's. */
	const char *wrong_interface;
};

#define NEXT_IS_DATA (-1)

struct chip {
	const struct sim_model *model;
	/* Other names for pins, as "RS=DI,A0 E=EN". */
	const char *aliases;
	unsigned int glitch_ns;
	/* The bit of a status byte that is set while the chip is busy. */
	u8 busy_flag;
	/* For the message about a select in bus.must_rise. */
	const char *why_select_rises;
	/* Optional: a rule of the model that real equipment is known to break without harm. */
	const char *harmless_rule;

	/* Optional: adds the options that follow from the pins that have channels. */
	void (*guess_options)(u32 captured, struct sim_text *options);
	void (*describe_bus)(struct bus *bus, struct sim *sim);
	/* Optional: called as a reset ends, with the pins at @levels. */
	void (*after_reset)(struct bus *bus, u32 levels);
	/* Sets the model up as a driver would have done, with the display on. */
	void (*set_up)(const struct bus *bus, struct sim *sim);

	/* Returns NULL if there is no such command. @sim has already run the command. */
	const char *(*name_command)(struct sim *sim, u8 code);
	/*
	 * Optional: whether a sound host is unlikely to send this command before the command @next,
	 * or before NEXT_IS_DATA. By default a command is odd only if there is no such command.
	 */
	bool (*is_odd)(u8 code, int next);
	/* Optional: the byte that begins a serial frame of commands, or of data. */
	u8 (*start_byte)(bool command);
	/* Optional: prints the text that the ROM has drawn. */
	void (*print_text)(void);
	/* Optional: says why, if the chip's mode does not suit the model's glass. Else NULL. */
	const char *(*why_garbled)(void);
	/* These two are for a chip that has start bytes or chip addresses. */
	const char *(*name_framing)(u8 code);
	/* Returns NULL if a chip answers to @code. */
	const char *(*why_ignored)(u8 code);
	/* Optional: NULL for RAM, "status", or the name of a read that the model cannot predict. */
	const char *(*name_read)(u32 levels);
};

#define NEC_ALIASES "SCK=STB,SCLK,CLK,SCL CD=DC CS0=CS,CE,CE0,SS"

extern const struct chip chip_hd61202, chip_hd66728, chip_upd7228, chip_upd7225;

/* Only this layer writes to it. */
extern struct panel {
	const struct chip *chip;
	struct bus bus;
	u32 captured;		/* the pins that have a channel */
	const char *channels[SIM_MAX_PINS];	/* and the names of those channels */
	bool from_bytes;	/* the capture has no edges */
	bool parallel;		/* the overlay of PANEL= is for a parallel bus */
	const struct segment_map *segments;	/* NULL without SEGMENTS= */
} panel;

/* panel.c: takes the user's settings of these names, and prints what it made of them. */
struct panel_settings {
	const char *panel, *model, *map, *segments;
};

void panel_build(struct capture *capture, const struct panel_settings *settings);
/* Follows a chip that chooses its interface as a reset ends. */
void panel_leave_reset(u32 levels);

/* presets.c: sets panel.chip, and adds the options of a preset or of a simulator's trace. */
void presets_choose(const char *name, const struct capture *capture, struct sim_text *options);
/* A preset's reference digits need not fit the commons of another glass. */
void presets_drop_digits(struct sim_text *options);

/* segments.c: reads a map from a file or from the uPD7225's overlay, and adds its options. */
const struct segment_map *segments_load(const char *setting, struct sim_text *options);

/* channels.c: gives each pin its channel. */
void channels_match(struct capture *capture, const char *map);
/* Once panel.bus is known, drops the channels that it does not use, and dies if it lacks any. */
void channels_settle(struct capture *capture);
/* The same for a listing or a table, which needs no channel but for C/D. */
void channels_settle_bytes(struct capture *capture);

/* pins.c: returns NULL if the model has no such pin. */
const char *pin_name(unsigned int pin);
/* The mask of the pins in @names, which has spaces between them. */
u32 pins(const char *names);
const char *format_pins(u32 mask);
/* The levels of the select lines, as "[10] ", or "" if there is only one. */
const char *format_selects(u32 levels);

/*
 * copies.c: a model fills what nobody can know, such as the RAM at power-up, with noise. Several
 * copies of it see the same pins, each with different noise. Whatever the copies disagree on is
 * not decided by the capture.
 */
#define COPIES 12
extern struct sim copies[COPIES];
/* chip->set_up() may give this copy the opposite of what it assumes. The picture ignores it. */
#define CONTRARY_COPY (copies + COPIES - 1)

void copies_init(const char *options);
void copies_exit(void);
void copies_advance(u64 when);
void copies_set_pin(unsigned int pin, bool level, bool floats);
void copies_set_power(bool vcc, bool vlcd);
/* Drops the breaches and bytes that the copies have logged. */
void copies_clear_logs(void);
/* The value of a key in the first copy's state, up to a newline. NULL if there is no such key. */
const char *copies_state(const char *key);
void copies_command(const char *command);
/* Draws what all copies have on in @sure, and what any copy has on in @possible. */
void copies_render(struct glass *sure, struct glass *possible);

/* host.c: plays the host's part before the capture, and leaves the pins as in the @first sample. */
void host_lead_in(const struct sample *first, bool from_power_up);
/* From now on the three functions below change the pins through @set. */
void host_redirect(void (*set)(u32 mask, u32 levels));
void host_set(u32 mask, u32 levels);
/* Pulses the reset, with the pins of @straps high. Returns the levels during the pulse. */
u32 host_reset(u32 straps);
void host_send(u8 byte, bool command);

#endif
