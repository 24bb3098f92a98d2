// SPDX-License-Identifier: GPL-2.0-only
/* The Raspberry Pi's 40-pin header. */
#include "internal.h"

#define LAST_PULLED_UP	8
#define GPIO_SDA	2
#define GPIO_SCL	3
#define GPIO_TXD	14

unsigned int header_pin(unsigned int gpio)
{
	static const uint8_t pins[HEADER_GPIOS] = {
		27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
		8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
	};

	return pins[gpio];
}

/* Until a driver holds a GPIO, the Pi pulls it up or down with about 50 kOhm. */
bool header_pulls_up(unsigned int gpio)
{
	return gpio <= LAST_PULLED_UP;
}

bool header_has_i2c_pull_up(unsigned int gpio)
{
	return gpio == GPIO_SDA || gpio == GPIO_SCL;
}

const char *header_boot_user(unsigned int gpio)
{
	if (gpio < GPIO_SDA)
		return "the firmware's search for a HAT";
	if (header_has_i2c_pull_up(gpio))
		return "a 1.8 kOhm pull-up for I2C";
	return gpio == GPIO_TXD ? "the serial console" : NULL;
}

const char *wire_name(const struct wire *wire)
{
	if (!wire->on_expander)
		return format("GPIO %u", wire->pin);
	return format("GP%c%u", 'A' + wire->pin / EXPANDER_PORT_PINS,
		      wire->pin % EXPANDER_PORT_PINS);
}
