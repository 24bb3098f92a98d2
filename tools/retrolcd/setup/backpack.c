// SPDX-License-Identifier: GPL-2.0-only
/* Finds a backpack's address. Until the owner has confirmed an address, the bus is only read. */
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "setup.h"

#define BUS "/dev/i2c-1"
#define FIRST_ADDRESS 0x20
#define ADDRESSES 8
#define BUS_WAIT_MS 3000
#define POLL_MS 100

/* The module and the bus are both off on a new installation. udev loads the bus's driver. */
static int open_bus(void)
{
	if (!exists("/sys/class/i2c-dev"))
		RUN("modprobe", "i2c-dev");
	if (!exists(BUS) && program_exists("dtparam") && RUN("dtparam", "i2c_arm=on"))
		for (int waited = 0; waited < BUS_WAIT_MS && !exists(BUS); waited += POLL_MS)
			usleep(POLL_MS * 1000);
	return open(BUS, O_RDONLY | O_CLOEXEC);
}

/* A mask of the addresses that answer, or -1 if the bus cannot be read. */
static int scan(void)
{
	int fd = open_bus(), found = 0;
	uint8_t byte;

	if (fd < 0)
		return -1;
	for (int i = 0; i < ADDRESSES; i++) {
		/* An address that has a driver is not read. It counts if that driver is ours. */
		if (ioctl(fd, I2C_SLAVE, FIRST_ADDRESS + i))
			found |= exists("/sys/bus/i2c/devices/1-%04x/retrolcd_chip",
					FIRST_ADDRESS + i) << i;
		else
			found |= (read(fd, &byte, 1) == 1) << i;
	}
	close(fd);
	return found;
}

unsigned int backpack_confirm_address(void)
{
	const char *choices[ADDRESSES + 2] = {};
	unsigned int addresses[ADDRESSES], count = 0, choice;
	/* Setup must not try its guesses on another panel. */
	unsigned int taken = others_addresses(boot_read());
	int found = scan() & ~taken;

	say(taken ? "Set the jumpers to an address from 0x20 to 0x27 that no other panel has." :
		    "Any address from 0x20 to 0x27 will do, so leave the jumpers as they are.");
	if (!found) {
		say("Nothing %sanswers on the I2C bus at 0x20 to 0x27. If the backpack is wired,\n"
		    "check its supply, the level shifter, and that SDA and SCL are not crossed.",
		    taken ? "else " : "");
		return 0;
	}
	for (unsigned int i = 0; i < ADDRESSES; i++) {
		if (!(found >> i & 1))
			continue;
		addresses[count] = FIRST_ADDRESS + i;
		choices[count++] = format("Yes, at %#x: its jumpers A2 to A0 are %u, %u and %u",
					  FIRST_ADDRESS + i, i >> 2, i >> 1 & 1, i & 1);
	}
	choices[count] = "No, or that is another device";
	choice = ask_menu(format("%sSetup will write to the address that you confirm, which could\n"
				 "upset any other device. Is the backpack wired as in the\n"
				 "diagram?",
				 found > 0 ? "Something answers on the I2C bus. " : ""), choices);
	return choice < count ? addresses[choice] : 0;
}
