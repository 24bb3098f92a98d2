// SPDX-License-Identifier: GPL-2.0-only
/* Plays listed bytes to the model's pins, as a host that keeps every timing would send them. */
#include "replay.h"

/* A table with more bytes than this in its only frame has probably lost the select's edges. */
#define LONG_FRAME 32

static struct {
	struct sample now;
	u32 chosen;		/* the levels of the selects in a frame */
	bool has_chosen, in_frame;
	/* What the frame's start byte, if the chip has one, lets follow. */
	enum { NO_START_BYTE, FOR_COMMANDS, FOR_DATA, AS_GIVEN } start;
	u64 frames, bytes;
} player;

static void set_pins(u32 mask, u32 levels)
{
	player.now.levels = (player.now.levels & ~mask) | (levels & mask);
	replay_now(&player.now);
}

static void choose_chips(u32 chips)
{
	const struct bus *bus = &panel.bus;
	unsigned int first = __builtin_ctz(bus->selects), count = __builtin_popcount(bus->selects);

	if (bus->coded)
		input_die("give the levels of %s before the bytes, as in \"10:\"",
			  format_pins(bus->selects));
	if (chips != ~0U && chips >> count)
		input_die("there is no chip %d with a select of its own: the panel has %s",
			  31 - __builtin_clz(chips), format_pins(bus->selects));
	player.chosen = ~(chips << first ^ bus->active_high);
	player.has_chosen = true;
}

static void choose_levels(u32 levels, unsigned int count)
{
	if (count != __builtin_popcount(panel.bus.selects))
		input_die("the label has %u levels, for %s", count, format_pins(panel.bus.selects));
	player.chosen = levels << __builtin_ctz(panel.bus.selects);
	player.has_chosen = true;
}

static void end_frame(void)
{
	if (player.in_frame)
		host_set(panel.bus.frames, panel.bus.idle);
	player.in_frame = false;
}

static void begin_frame(void)
{
	end_frame();
	if (!player.has_chosen)
		choose_chips(BIT(0));
	host_set(panel.bus.selects, player.chosen);
	player.in_frame = true;
	player.start = NO_START_BYTE;
}

/* On the HD66728's serial bus, each change between commands and data takes a new frame. */
static void send_start_byte(bool command)
{
	if (!panel.chip->start_byte || !panel.bus.frames || player.start == AS_GIVEN ||
	    player.start == (command ? FOR_COMMANDS : FOR_DATA))
		return;
	if (player.start != NO_START_BYTE)
		begin_frame();
	host_send(panel.chip->start_byte(command), true);
	player.start = command ? FOR_COMMANDS : FOR_DATA;
}

static void send_framing(u8 byte)
{
	if (!panel.chip->name_framing || !panel.bus.frames)
		input_die("this bus has no start bytes or chip addresses, such as f%02X", byte);
	if (player.start != NO_START_BYTE)
		begin_frame();
	host_send(byte, true);
	player.start = AS_GIVEN;
}

void bytes_start(const struct capture *capture)
{
	player.now = capture->sample;
	replay_start(&player.now, capture->event.kind == EVENT_RESET);
	host_redirect(set_pins);
}

void bytes_play(const struct capture *capture)
{
	const struct event *event = &capture->event;

	player.now.time = capture->sample.time;
	switch (event->kind) {
	case EVENT_RESET:
		host_reset(0);
		break;
	case EVENT_CHOOSE_CHIPS:
		choose_chips(event->value);
		break;
	case EVENT_CHOOSE_LEVELS:
		choose_levels(event->value, event->count);
		break;
	case EVENT_FRAME_BEGINS:
		begin_frame();
		player.frames++;
		break;
	case EVENT_FRAME_ENDS:
		end_frame();
		break;
	case EVENT_COMMAND:
	case EVENT_DATA:
		send_start_byte(event->kind == EVENT_COMMAND);
		host_send(event->value, event->kind == EVENT_COMMAND);
		break;
	case EVENT_FRAMING:
		send_framing(event->value);
		break;
	case EVENT_TABLE_BYTE:
		host_send(event->value, capture->sample.levels & panel.bus.command_pin);
		player.bytes++;
		break;
	}
}

void bytes_finish(void)
{
	end_frame();
}

void bytes_summary(void)
{
	if (player.frames == 1 && player.bytes > LONG_FRAME)
		printf("The table puts all its bytes in one frame. If the select ever rose,\n"
		       "give the analyser that line as Enable, and export Logic 2's data table.\n");
}
