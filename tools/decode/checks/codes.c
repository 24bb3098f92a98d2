// SPDX-License-Identifier: GPL-2.0-only
/* Looks at the bytes for signs of data lines in the wrong order, and of a wrong chip address. */
#include "internal.h"

#define CODES		256
#define MAX_GUESSES	4
/* A reversed bus is named if reversing it cuts at least so many odd commands by this factor. */
#define MIN_ODD		3
#define ODD_RATIO	8

static struct {
	bool commands[CODES], addresses[CODES];
	bool command_waits, in_frame;
	u8 last_command, shift;
	u64 nibbles;
	/* The commands that a sound host is unlikely to send: as captured, and if reversed. */
	u64 odd, odd_if_reversed;
} codes;

static unsigned int bus_width(void)
{
	return __builtin_popcount(panel.bus.write_lines);
}

/* A bus of four lines reverses each nibble. A serial host can send the lowest bit first. */
static u8 reverse(u8 code)
{
	unsigned int last = bus_width() == 4 ? 3 : 7;
	u8 reversed = 0;

	for (unsigned int bit = 0; bit < 8; bit++)
		reversed |= (code >> bit & 1) << (bit ^ last);
	return reversed;
}

static bool is_odd(u8 code, int next)
{
	if (panel.chip->is_odd)
		return panel.chip->is_odd(code, next);
	return !panel.chip->name_command(copies, code);
}

/* A command is judged when the next byte comes. @next is that command, or NEXT_IS_DATA. */
static void judge_last_command(int next)
{
	if (!codes.command_waits)
		return;
	codes.odd += is_odd(codes.last_command, next);
	codes.odd_if_reversed += is_odd(reverse(codes.last_command),
					next == NEXT_IS_DATA ? next : reverse(next));
	codes.command_waits = false;
}

static void take_byte(bool is_command, u8 value)
{
	judge_last_command(is_command ? value : NEXT_IS_DATA);
	if (!is_command)
		return;
	codes.commands[value] = true;
	codes.last_command = value;
	codes.command_waits = true;
}

void codes_note_byte(enum sim_byte_kind kind, u8 value)
{
	if (kind == SIM_FRAMING)
		codes.addresses[value] = true;
	else if (kind != SIM_READ && !panel.bus.address_lines)
		take_byte(kind == SIM_COMMAND, value);
}

/*
 * Where the data lines also carry the chip's address, lines in the wrong order change the address,
 * and the model takes no bytes. So on such a bus the nibbles come straight from the lines.
 */
void codes_note_edge(u32 pin, u32 levels, bool is_latch)
{
	const struct bus *bus = &panel.bus;
	unsigned int first = __builtin_ctz(bus->write_lines);

	if (!bus->address_lines)
		return;
	if (pin & bus->frames) {
		codes.in_frame = levels & pin;
		codes.nibbles = 0;
	} else if (is_latch && codes.in_frame) {
		codes.shift = codes.shift << 4 | (levels & bus->write_lines) >> first;
		if (++codes.nibbles % 2 == 0)
			take_byte(levels & bus->command_pin, codes.shift);
	} else if (pin & bus->strobes && codes.in_frame && !codes.nibbles) {
		codes.addresses[(levels & bus->address_lines) >> first] = true;
	}
}

void codes_forget(void)
{
	memset(&codes, 0, sizeof(codes));
}

static bool any_address_answers(bool reversed)
{
	for (unsigned int code = 0; code < CODES; code++)
		if (codes.addresses[code] &&
		    !panel.chip->why_ignored(reversed ? reverse(code) : code))
			return true;
	return false;
}

bool codes_print_reversed(void)
{
	unsigned int first = __builtin_ctz(panel.bus.write_lines);
	bool by_commands = codes.odd >= MIN_ODD && codes.odd > ODD_RATIO * codes.odd_if_reversed;
	/* A chip takes no command after a reversed start byte. An address alone proves little. */
	bool by_start_bytes = panel.chip->start_byte && !any_address_answers(false) &&
			      any_address_answers(true);

	if (!by_commands && !by_start_bytes)
		return false;
	if (bus_width() == 1)
		printf("Wiring: the bytes make sense backwards, as if sent lowest bit first.\n");
	else
		printf("Wiring: the bytes make sense backwards, as if %s to %s were reversed.\n",
		       pin_name(first), pin_name(first + bus_width() - 1));
	return true;
}

/* If some frames are answered, the others may be for another device on the same select. */
bool codes_print_wrong_address(void)
{
	if (any_address_answers(false))
		return false;
	for (unsigned int code = 0; code < CODES; code++) {
		if (codes.addresses[code]) {
			printf("Wiring: no chip answers any frame: %s.\n",
			       panel.chip->why_ignored(code));
			return true;
		}
	}
	return false;
}

/* Exchanges the bits that lines @a and @b carry. On a bus of four lines, each carries two bits. */
static u8 cross(u8 code, unsigned int a, unsigned int b)
{
	for (; b < 8; a += bus_width(), b += bus_width())
		if ((code >> a ^ code >> b) & 1)
			code ^= BIT(a) | BIT(b);
	return code;
}

static bool commands_exist(unsigned int a, unsigned int b)
{
	for (unsigned int code = 0; code < CODES; code++)
		if (codes.commands[code] && !panel.chip->name_command(copies, cross(code, a, b)))
			return false;
	return true;
}

bool codes_print_crossed(void)
{
	unsigned int first = __builtin_ctz(panel.bus.write_lines), count = 0;
	char buffer[128] = "";
	struct sim_text guesses = { buffer, sizeof(buffer) };

	if (commands_exist(0, 0))
		return false;
	for (unsigned int b = 1; b < bus_width(); b++)
		for (unsigned int a = 0; a < b; a++)
			if (commands_exist(a, b) && count++ < MAX_GUESSES)
				sim_print(&guesses, "%s%s and %s", guesses.length ? ", or " : "",
					  pin_name(first + a), pin_name(first + b));
	if (!count || count > MAX_GUESSES)
		return false;
	printf("Wiring: every command would exist if %s were crossed.\n", buffer);
	return true;
}
