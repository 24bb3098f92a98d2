// SPDX-License-Identifier: GPL-2.0-only
/*
 * raspi-replay PIN=GPIO|low|high... <TRACE
 * Plays the BCM2835 GPIO writes in a QEMU trace into the HD61202 model, and
 * prints its glass. The trace has no times, so the writes are set far apart:
 * this checks pins and protocol, not timing.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../../tools/lib/util.h"
#include "../../tools/sim/sim.h"

#define GPFSEL0		0x00
#define GPFSEL5		0x14
#define GPSET0		0x1c
#define GPCLR0		0x28
#define FSEL_OUTPUT	1
#define FSEL_PINS	10
#define FSEL_BITS	3
#define HEADER_GPIOS	28
#define LAST_PULLED_UP	8
#define WRITE_GAP	(20 * SIM_US)

enum { TIED_LOW = HEADER_GPIOS, TIED_HIGH };

static struct sim sim;
static unsigned int wires[SIM_MAX_PINS];
static u32 functions[GPFSEL5 / 4 + 1], latches;

static enum sim_level level_of(unsigned int wire)
{
	if (wire >= HEADER_GPIOS)
		return wire == TIED_HIGH ? SIM_HIGH : SIM_LOW;
	if ((functions[wire / FSEL_PINS] >> wire % FSEL_PINS * FSEL_BITS & 7) != FSEL_OUTPUT)
		return wire <= LAST_PULLED_UP ? SIM_WEAK_HIGH : SIM_WEAK_LOW;
	return latches >> wire & 1 ? SIM_HIGH : SIM_LOW;
}

static void update_pins(void)
{
	sim_advance(&sim, sim.now + WRITE_GAP);
	for (unsigned int pin = 0; sim.model->pins[pin]; pin++)
		sim_set_pin(&sim, pin, level_of(wires[pin]));
}

static void wire_up(char *word)
{
	const char *name = strsep(&word, "=");
	unsigned int pin = 0;

	while (sim.model->pins[pin] && strcmp(sim.model->pins[pin], name))
		pin++;
	if (!word || !sim.model->pins[pin])
		die("%s is no pin of the model, or has no wire", name);
	if (!strcmp(word, "low") || !strcmp(word, "high"))
		wires[pin] = *word == 'h' ? TIED_HIGH : TIED_LOW;
	else if (!sim_parse_u32(word, &wires[pin]) || wires[pin] >= HEADER_GPIOS)
		die("%s is no GPIO of the header", word);
}

static void replay(const char *line)
{
	unsigned int address, value;

	if (!strstr(line, "'bcm2835_gpio'"))
		return;
	if (sscanf(strstr(line, " addr ") ?: "", " addr %x value %x", &address, &value) != 2)
		die("cannot read this line of the trace: %s", line);
	address &= 0xff;
	if (address <= GPFSEL5)
		functions[(address - GPFSEL0) / 4] = value;
	else if (address == GPSET0)
		latches |= value;
	else if (address == GPCLR0)
		latches &= ~value;
	update_pins();
}

int main(int argc, char **argv)
{
	static u8 dots[SIM_MAX_DOTS];
	char line[1024];
	struct sim_text breaches = { .buffer = line, .size = sizeof(line) };

	if (sim_init(&sim, &sim_hd61202, ""))
		die("%s", sim.error);
	for (unsigned int pin = 0; pin < SIM_MAX_PINS; pin++)
		wires[pin] = TIED_LOW;
	for (int i = 1; i < argc; i++)
		wire_up(argv[i]);
	update_pins();
	sim_set_power(&sim, true, true);
	sim_advance(&sim, sim.now + 1000 * SIM_MS);

	while (fgets(line, sizeof(line), stdin))
		replay(line);
	update_pins();

	sim_render(&sim, dots);
	for (unsigned int y = 0; y < sim.height; y++) {
		for (unsigned int x = 0; x < sim.width; x++)
			putchar(dots[y * sim.width + x] ? '#' : '.');
		putchar('\n');
	}
	if (sim.breach_count) {
		sim_breaches(&sim, &breaches);
		die("breaches:\n%s", line);
	}
	sim_exit(&sim);
	return 0;
}
