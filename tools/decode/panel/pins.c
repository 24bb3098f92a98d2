// SPDX-License-Identifier: GPL-2.0-only
/* The names of the model's pins. */
#include "panel.h"

const char *pin_name(unsigned int pin)
{
	const char *const *names = panel.chip->model->pins;

	if (BIT(pin) & (VCC | VLCD))
		return BIT(pin) == VCC ? "VCC" : "VLCD";
	for (; pin && *names; pin--)
		names++;
	return *names;
}

const char *format_pins(u32 mask)
{
	const char *text = "";
	unsigned int pin;

	for_each_pin(pin, mask)
		text = format_scratch("%s%s%s", text, *text ? ", " : "", pin_name(pin));
	return text;
}

u32 pins(const char *names)
{
	const char *padded = format_scratch(" %s ", names);
	u32 mask = 0;

	for (unsigned int pin = 0; panel.chip->model->pins[pin]; pin++) {
		char word[32];

		snprintf(word, sizeof(word), " %s ", pin_name(pin));
		if (strstr(padded, word))
			mask |= BIT(pin);
	}
	return mask;
}

const char *format_selects(u32 levels)
{
	static char text[SIM_MAX_PINS + sizeof("[] ")] = "[";
	size_t length = 1;
	unsigned int pin;

	if (__builtin_popcount(panel.bus.selects) < 2)
		return "";
	for_each_pin(pin, panel.bus.selects)
		text[length++] = '0' + (levels >> pin & 1);
	strcpy(text + length, "] ");
	return text;
}
