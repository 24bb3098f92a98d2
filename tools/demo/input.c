// SPDX-License-Identifier: GPL-2.0-only
/* Takes typed characters to the panel's shell, its keypad or its "message" attribute. */
#include <ctype.h>
#include <endian.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <linux/keyboard.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "demo.h"

#define SHELL_SETUP	"/tmp/shell-setup"
#define DELETE		0x7f
#define KEYS		32

static uint32_t keymap[KEYS];
static unsigned int keymap_size;

static void start_shell(int tty)
{
	pid_t child;

	/* The shell's greeting would fill the glass. */
	run_command("echo clear >%s", SHELL_SETUP);
	child = fork();
	CHECK(child >= 0);
	if (child)
		return;
	for (int fd = 0; fd <= STDERR_FILENO; fd++)
		dup2(tty, fd);
	setsid();
	setenv("PS1", "$ ", true);
	setenv("ENV", SHELL_SETUP, true);
	execlp("sh", "sh", "-c",
	       "exec <>/dev/tty1 >&0 2>&0; while :; do setsid -c sh 2>&1; sleep 1; done", NULL);
	_exit(EXIT_FAILURE);
}

static void read_keymap(struct panel *panel)
{
	FILE *file = fopen(test_format("%s/of_node/linux,keymap", panel->sysfs), "rb");

	if (!file)
		return;
	keymap_size = fread(keymap, sizeof(*keymap), KEYS, file);
	fclose(file);
}

void input_open(struct input *input, struct panel *panel)
{
	*input = (struct input){ .panel = panel, .tty = -1 };
	input->has_message = !access(test_format("%s/message", panel->sysfs), W_OK);
	if (panel_has_segments(panel)) {
		input->to_message = true;
		return;
	}
	read_keymap(panel);
	input->has_keypad = keymap_size > 0;
	input->tty = console_attach(panel);
	run_command("retrolcd console");
	/* A reset brings back the cursor, and the line discipline's defaults bring back echo. */
	run_command("printf '\\033c\\033[?25h' >/dev/tty1 && stty -F /dev/tty1 sane");
	start_shell(input->tty);
}

/* Asks the console's own keymap what each key would type. */
static bool key_types(int tty, unsigned int code, char character)
{
	struct kbentry entry = { .kb_table = K_NORMTAB, .kb_index = code };

	if (code >= NR_KEYS || ioctl(tty, KDGKBENT, &entry))
		return false;
	if (entry.kb_value == K_ENTER)
		return character == '\r';
	return (KTYP(entry.kb_value) == KT_LATIN || KTYP(entry.kb_value) == KT_LETTER) &&
	       KVAL(entry.kb_value) == character;
}

static void press_key(struct input *input, char character)
{
	for (unsigned int i = 0; i < keymap_size; i++) {
		uint32_t key = be32toh(keymap[i]);

		if (key_types(input->tty, key & 0xffff, character)) {
			model_command(input->panel, "tap %u %u", key >> 24, key >> 16 & 0xff);
			return;
		}
	}
	input->problem = "The keypad has no such key.";
}

static void send_message(struct input *input, const char *text)
{
	const char *line = test_format("%s\n", text);

	if (panel_try_set(input->panel, "message", line, strlen(line)))
		input->problem = "The driver refuses that text.";
}

static bool continues_utf8(char byte)
{
	return (byte & 0xc0) == 0x80;
}

static void edit_message(struct input *input, char character)
{
	size_t length = strlen(input->message);

	if (character == DELETE) {
		while (length && continues_utf8(input->message[--length]))
			;
	} else if (character == '\r' && input->tty < 0) {
		length = 0;
	} else if (length + 1 < sizeof(input->message) &&
		   (character == '\r' || !iscntrl((unsigned char)character))) {
		input->message[length++] = character == '\r' ? '\n' : character;
	}
	input->message[length] = '\0';
	send_message(input, input->message);
}

void input_type(struct input *input, char character)
{
	input->problem = NULL;
	if (character == '\n')
		character = '\r';
	if (character == '\b')
		character = DELETE;

	if (input->to_message)
		edit_message(input, character);
	else if (input->has_keypad)
		press_key(input, character);
	else
		CHECK(!ioctl(input->tty, TIOCSTI, &character));
}

void input_switch(struct input *input)
{
	if (!input->has_message || input->tty < 0)
		return;
	input->problem = NULL;
	input->to_message = !input->to_message;
	input->message[0] = '\0';
	send_message(input, "");
	/* An HD66728 lays its text over the picture. Ctrl-L brings the prompt back. */
	if (input->to_message)
		console_print("\033[2J\033[99;1H");
	else
		CHECK(!ioctl(input->tty, TIOCSTI, "\f"));
}
