// SPDX-License-Identifier: GPL-2.0-only
/* retrolcd pins: raises each wire of a line of config.txt in turn. */
#include "../doctor/advice.h"
#include "line-argument.h"

static const struct option options[] = {
	{ "volts", required_argument, NULL, OPTION_VOLTS },
	{}
};

static int run(const char *panel_name, char **arguments)
{
	const struct wiring *wiring = line_argument_read(arguments[0]);
	struct gpio_users users = gpio_users_find(NULL);

	/* Up to the Pi 4, the kernel would hand over a pin that I2S or a UART is using. */
	for (const struct wire *wire = wiring->wires; wire->signal; wire++)
		if (!wire->on_expander && !(wire->flags & WIRE_I2C) && users.of[wire->pin])
			die("%s", wiring_advice_on_user(wire->pin, users.of[wire->pin]));
	return wiring_raise_pins(wiring);
}

const struct command pins_command = {
	.name = "pins",
	.summary = "raise each wire in turn, for a multimeter",
	.help = "[OPTION...] LINE\n"
		"Raises each wire of LINE in turn, and says what a multimeter should read.\n"
		"LINE is what follows dtoverlay= in config.txt. The module must be unplugged,\n"
		"and its overlay not loaded.\n\n"
		"  --volts 3.3|5      the supply of a uPD7225 module (default 5)\n",
	.options = options,
	.max_arguments = 1,
	.takes_line = true,
	.set_option = line_argument_set_option,
	.run = run,
};
