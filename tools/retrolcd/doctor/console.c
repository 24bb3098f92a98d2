// SPDX-License-Identifier: GPL-2.0-only
/* Whether the console is on a panel, and in a font that suits it. */
#include <fcntl.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "doctor.h"

/* Our fonts are at most this tall, and fonts for monitors are taller. */
#define SMALL_FONT_HEIGHT 8
#define MAX_FONT_SIZE 64

static void check_font(const struct panel *panel, unsigned int tty)
{
	struct console_font_op font = {
		.op = KD_FONT_OP_GET, .width = MAX_FONT_SIZE, .height = MAX_FONT_SIZE,
	};
	const char *loaded = read_text("%s", console_font_record(tty)), *size, *finding, *command;
	int fd = open(format("/dev/tty%u", tty), O_RDONLY | O_NOCTTY);
	bool known = fd >= 0 && !ioctl(fd, KDFONTOP, &font) && font.width && font.height;

	if (fd >= 0)
		close(fd);
	if (!known)
		return;
	size = format("%ux%u", font.width, font.height);
	finding = format("tty%u has a font of %s, which leaves %u columns and %u rows", tty, size,
			 panel->width / font.width, panel->height / font.height);
	command = format("sudo retrolcd console%s%s", panel_option(panel),
			 tty == 1 ? "" : format(" --tty %u", tty));
	if (loaded && strcmp(loaded, size))
		report_problem("%s\nsetupcon or setfont has replaced the font of %s. Run: %s",
			       finding, loaded, command);
	else if (!loaded && font.height > SMALL_FONT_HEIGHT)
		report_note("%s\nThat may be HDMI's or setupcon's. For a small one: %s", finding,
			    command);
}

void doctor_check_console(const struct panel *panel)
{
	int fd = open(format("/dev/fb%d", panel->fb), O_RDONLY);
	unsigned int foreground = vt_foreground(), tty = 1;
	int shown_on;

	if (fd < 0)
		return;
	shown_on = vt_framebuffer(fd, foreground);
	while (tty <= MAX_NR_CONSOLES && vt_framebuffer(fd, tty) != panel->fb)
		tty++;
	close(fd);

	if (desktop_has_screen()) {
		report_note("a desktop has the screen, on tty%u, so no console is drawn\n%s",
			    foreground, "Draw with 'retrolcd show', or leave it with Ctrl-Alt-F1.");
	} else if (shown_on == panel->fb) {
		report_ok("the console, tty%u, is on this panel", foreground);
		check_font(panel, foreground);
	} else if (tty <= MAX_NR_CONSOLES) {
		report_note("tty%u is on this panel, but only the active one, tty%u, is drawn\n%s",
			    tty, foreground, format("Switch to it: sudo chvt %u", tty));
		check_font(panel, tty);
	} else {
		report_note("the console is elsewhere%s\nTo move it here: sudo retrolcd console%s",
			    shown_on < 0 ? "" : format(", on /dev/fb%d", shown_on),
			    panel_option(panel));
	}
}
