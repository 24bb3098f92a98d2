// SPDX-License-Identifier: GPL-2.0-only
/* What else wants the virtual consoles: a desktop, a boot splash, or setupcon. */
#include <fcntl.h>
#include <linux/kd.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system.h"

/* Logins get the consoles below this one. */
#define FIRST_DESKTOP_TTY 7

bool desktop_has_console(unsigned int tty)
{
	int mode, fd = open(format("/dev/tty%u", tty), O_RDONLY | O_NOCTTY);
	bool graphical;

	if (fd < 0)
		return false;
	graphical = !ioctl(fd, KDGETMODE, &mode) && mode != KD_TEXT;
	close(fd);
	return graphical;
}

/* A desktop that is starting switches to its console first, and to graphics later. */
bool desktop_has_screen(void)
{
	unsigned int tty = vt_foreground();

	return desktop_has_console(tty) ||
	       (tty >= FIRST_DESKTOP_TTY && exists("/etc/systemd/system/display-manager.service"));
}

const char *console_font_record(unsigned int tty)
{
	return format("/run/retrolcd/tty%u.font", tty);
}
