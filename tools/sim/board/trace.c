// SPDX-License-Identifier: GPL-2.0-only
/*
 * A logic analyser on the pins of one panel.
 *
 * "trace start" attaches the analyser to the panel that was added last, before that panel is
 * connected. "trace read" gives the next part of a stream of bytes, or nothing at its end.
 *
 * The stream begins with one line: the model's name and options, a semicolon, and a name for each
 * bit, where "-" is a pin that is not wired. Each change is then two numbers in ULEB128: the
 * nanoseconds since the last change, or since boot, and the bits that flip. All bits begin as 0.
 */
#include <linux/kfifo.h>
#include <linux/sizes.h>
#include <linux/vmalloc.h>

#include "board.h"

#define TRACE_SIZE	SZ_4M
#define MAX_NUMBER_SIZE	10

/* The board's lock allows only one writer, and the requests' mutex allows only one reader. */
static struct {
	DECLARE_KFIFO_PTR(stream, u8);
	void *memory;
	const struct sim *sim;
	unsigned int pin_count;
	u64 time, bits;
	bool overflowed;
} trace;

static void put_number(u64 number)
{
	for (; number > 0x7f; number >>= 7)
		kfifo_put(&trace.stream, (u8)(number | 0x80));
	kfifo_put(&trace.stream, (u8)number);
}

static void put_word(const char *word, char separator)
{
	kfifo_in(&trace.stream, (const u8 *)word, strlen(word));
	kfifo_put(&trace.stream, (u8)separator);
}

static void record(const struct sim *sim)
{
	u64 bits = (sim->levels & ~sim->out_driven) | (sim->out_levels & sim->out_driven);

	bits |= (u64)(sim->vcc | sim->vlcd << 1) << trace.pin_count;
	if (sim != trace.sim || bits == trace.bits)
		return;
	if (kfifo_avail(&trace.stream) < 2 * MAX_NUMBER_SIZE) {
		trace.overflowed = true;
		return;
	}
	put_number(sim->now - trace.time);
	put_number(bits ^ trace.bits);
	trace.time = sim->now;
	trace.bits = bits;
}

static void put_names(const struct panel *panel)
{
	const char *const *names = panel->sim.model->pins;
	unsigned int line, pin, i;
	u32 wired = 0;

	for (line = 0; line < LINES; line++)
		if (line != LINE_NONE)
			wired |= panel->pins[line];
	put_word(panel->sim.model->name, ' ');
	for (i = 0; i < panel->sim.option_count; i++)
		put_word(panel->sim.option_words[i], ' ');
	put_word("", ';');
	for (pin = 0; names[pin]; pin++)
		put_word(wired & BIT(pin) ? names[pin] : "-", ' ');
	put_word("VCC VLCD", '\n');
	trace.pin_count = pin;
}

static int trace_start(struct request *request)
{
	struct board *board = request->board;
	struct panel *panel = board->panel_count ? board->panels[board->panel_count - 1] : NULL;
	int err;

	if (!panel || panel->connected)
		return refuse(request, "a trace starts between 'add' and 'connect'");
	if (!trace.memory)
		trace.memory = vmalloc(TRACE_SIZE);
	if (!trace.memory)
		return -ENOMEM;

	trace.sim = &panel->sim;
	err = kfifo_init(&trace.stream, trace.memory, TRACE_SIZE);
	if (err)
		return err;
	trace.time = 0;
	trace.bits = 0;
	trace.overflowed = false;
	put_names(panel);
	panel->sim.probe = record;
	return 0;
}

static int trace_read(struct request *request)
{
	struct sim_text *out = request->out;

	if (!trace.memory)
		return refuse(request, "no trace was started");
	/* Taking the lock runs the edges that are due. */
	board_unlock(request->board, board_lock(request->board));
	if (trace.overflowed)
		return refuse(request, "the pins moved faster than their trace was read");
	out->length = kfifo_out(&trace.stream, (u8 *)out->buffer, out->size);
	return 0;
}

int trace_command(struct request *request)
{
	static const char *const names[] = { "read", "start", NULL };
	int start = parse_choice(request, request->argv[1], names);

	if (start < 0)
		return start;
	return start ? trace_start(request) : trace_read(request);
}
