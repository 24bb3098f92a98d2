// SPDX-License-Identifier: GPL-2.0-only
/* retrolcd keys: prints the name of each key that is pressed on the keypad. */
#include <fcntl.h>
#include <linux/input.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "commands.h"

#define RELEASE_WAIT_MS 1000
#define RELEASE_POLL_MS 10

enum { RELEASED, PRESSED, REPEATED };

static const char *const names[KEY_CNT] = {
#include "key-names.inc"
};

static int open_keypad(const struct panel *panel)
{
	const char *path = format("/dev/input/event%d", panel->event);
	int keypad;

	if (panel->event < 0 && exists("%s/input", panel->sysfs))
		die("the keypad of %s has no event node. Run 'sudo modprobe evdev'.", panel->name);
	if (panel->event < 0)
		die("%s has no keypad. On an HD66728, add keypad or terminal to the overlay.",
		    panel->name);
	keypad = open(path, O_RDONLY);
	if (keypad < 0)
		die("cannot open %s: %m%s", path, errno != EACCES ? "" :
		    ". Use sudo, or run 'sudo adduser $USER input' and log in again.");
	return keypad;
}

/*
 * The keypad should change hands while no key is down. Otherwise the console would miss the
 * release of Shift, or get the repeats of the Enter that ended a menu. A key may be stuck, so
 * the wait has a limit.
 */
static void wait_for_release(int keypad)
{
	static const uint8_t none[KEY_CNT / 8];
	uint8_t down[sizeof(none)];

	for (unsigned int ms = 0; ms < RELEASE_WAIT_MS; ms += RELEASE_POLL_MS) {
		if (ioctl(keypad, EVIOCGKEY(sizeof(down)), down) < 0 ||
		    !memcmp(down, none, sizeof(none)))
			return;
		usleep(RELEASE_POLL_MS * 1000);
	}
}

/* Returns false once the reader of the output has gone, without waiting for another key. */
static bool next_key_event(const struct panel *panel, int keypad, struct input_event *event)
{
	struct pollfd waits[] = { { keypad, POLLIN }, { STDOUT_FILENO } };

	do {
		if (poll(waits, ARRAY_SIZE(waits), -1) < 0)
			die("cannot wait for a key: %m");
		if (waits[1].revents)
			return false;
		if (read(keypad, event, sizeof(*event)) < 0)
			die("lost the keypad of %s: %m", panel->name);
	} while (event->type != EV_KEY || event->code >= KEY_CNT);
	return true;
}

static void print_name(unsigned int code)
{
	int written = names[code] ? dprintf(STDOUT_FILENO, "%s\n", names[code]) :
				    dprintf(STDOUT_FILENO, "%u\n", code);

	/* next_key_event() notices a closed pipe. */
	if (written < 0 && errno != EPIPE)
		die("cannot write the output: %m");
}

static int run(const char *panel_name, char **arguments)
{
	const struct panel *panel = panel_choose(panel_name, option_wait_s());
	int keypad = open_keypad(panel);
	bool down[KEY_CNT] = {};
	struct input_event event;

	signal(SIGPIPE, SIG_IGN);
	wait_for_release(keypad);
	if (ioctl(keypad, EVIOCGRAB, 1))
		die("cannot grab the keypad of %s: %s", panel->name,
		    errno == EBUSY ? "another program has grabbed it already" : strerror(errno));

	while (next_key_event(panel, keypad, &event)) {
		if (event.value != REPEATED)
			down[event.code] = event.value == PRESSED;
		/* This also skips the repeats of a key that was down before the command began. */
		if (!down[event.code])
			continue;
		/* Someone who tries the command at a terminal may have no other keyboard. */
		if (event.code == KEY_C && down[KEY_LEFTCTRL] && isatty(STDOUT_FILENO))
			break;
		print_name(event.code);
	}
	wait_for_release(keypad);
	return EXIT_SUCCESS;
}

const struct command keys_command = {
	.name = "keys",
	.summary = "print the name of each key that is pressed",
	.help = "[OPTION...]\n"
		"Prints a line, such as KEY_ENTER, whenever a key of the keypad is pressed or\n"
		"repeats. Meanwhile the keys do not reach the console or other programs.\n\n",
	.needs_panel = true,
	.run = run,
};
