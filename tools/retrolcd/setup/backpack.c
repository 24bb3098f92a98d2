// SPDX-License-Identifier: GPL-2.0-only
/* Finds a backpack's address. Until the owner has confirmed an address, the bus is only read. */
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "setup.h"

#define PI_BUS 1
#define BUS_WAIT_MS 3000
#define POLL_MS 100

/* The module and the bus are both off on a new installation. udev loads the bus's driver. */
static int open_bus(const struct adapter *adapter)
{
	const char *path = format("/dev/i2c-%u", adapter ? adapter->number : PI_BUS);

	if (!exists("/sys/class/i2c-dev"))
		RUN("modprobe", "i2c-dev");
	if (!adapter && !exists("%s", path) && program_exists("dtparam") &&
	    RUN("dtparam", "i2c_arm=on"))
		for (int ms = 0; ms < BUS_WAIT_MS && !exists("%s", path); ms += POLL_MS)
			usleep(POLL_MS * 1000);
	return open(path, O_RDONLY | O_CLOEXEC);
}

/* A mask of the addresses that answer, or -1 if the bus cannot be read. */
static int scan(const struct adapter *adapter)
{
	int fd = open_bus(adapter), found = 0;
	unsigned long functions;
	uint8_t byte;

	if (fd < 0)
		return -1;
	if (adapter && !ioctl(fd, I2C_FUNCS, &functions) && !(functions & I2C_FUNC_I2C))
		die("i2c-%u has only SMBus, and a backpack needs I2C. %s", adapter->number,
		    "To pick another adapter: sudo retrolcd setup --restart");
	for (int i = 0; i < BACKPACK_ADDRESSES; i++) {
		/* An address that has a driver is not read. It counts if that driver is ours. */
		if (ioctl(fd, I2C_SLAVE, FIRST_BACKPACK_ADDRESS + i))
			found |= exists(I2C_DEVICES "/%u-%04x/retrolcd_chip",
					adapter ? adapter->number : PI_BUS,
					FIRST_BACKPACK_ADDRESS + i) << i;
		else
			found |= (read(fd, &byte, 1) == 1) << i;
	}
	close(fd);
	return found;
}

unsigned int backpack_confirm_address(const struct adapter *adapter)
{
	const char *choices[BACKPACK_ADDRESSES + 2] = {};
	unsigned int addresses[BACKPACK_ADDRESSES], count = 0, choice;
	/* Setup must not try its guesses on another panel in config.txt. */
	unsigned int taken = adapter ? 0 : others_addresses(boot_read());
	int found = scan(adapter) & ~taken;
	/* With the identity in it, a later run does not replay the answer for another adapter. */
	const char *question = adapter ? format("Is that the backpack, on the adapter %s?",
						adapter->identity) :
					 "Is the backpack wired as in the diagram?";

	say(taken ? "Set the jumpers to an address from 0x20 to 0x27 that no other panel has." :
		    "Any address from 0x20 to 0x27 will do, so leave the jumpers as they are.");
	if (!found) {
		say("Nothing %sanswers on the I2C bus at 0x20 to 0x27. If the backpack is wired,\n"
		    "check its supply, the level shifter, and that SDA and SCL are not crossed.",
		    taken ? "else " : "");
		return 0;
	}
	for (unsigned int i = 0; i < BACKPACK_ADDRESSES; i++) {
		if (!(found >> i & 1))
			continue;
		addresses[count] = FIRST_BACKPACK_ADDRESS + i;
		choices[count++] = format("Yes, at %#x: its jumpers A2 to A0 are %u, %u and %u",
					  FIRST_BACKPACK_ADDRESS + i, i >> 2, i >> 1 & 1, i & 1);
	}
	choices[count] = "No, or that is another device";
	choice = ask_menu(format("%sSetup will write to the address that you confirm, which could\n"
				 "upset any other device. %s",
				 found > 0 ? "Something answers on the I2C bus. " : "", question),
			  choices);
	return choice < count ? addresses[choice] : 0;
}
