// SPDX-License-Identifier: GPL-2.0-only
/* Sends typed characters to the panel's shell, its keypad or its "message" attribute. */
#include <ctype.h>
#include <endian.h>
#include <linux/kd.h>
#include <linux/keyboard.h>
#include <sys/resource.h>
#include <sys/ttydefaults.h>

#include "guest.h"

#define SHELL_SETUP	"/tmp/shell-setup"
#define DELETE		0x7f
#define KEYS		32
#define PROMPT_MS	5000

/*
 * Count ticks, not time. A busy host makes the clock jump, and the driver would then miss the
 * key.
 */
#define KEY_DOWN_TICKS	4
#define KEY_UP_TICKS	3

static uint32_t keymap[KEYS];
static unsigned int keymap_size;

/* Entries of the keymap that wait to be tapped. */
static uint32_t taps[256];
static unsigned int taps_added, taps_done;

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
	setpriority(PRIO_PROCESS, 0, 0);
	setenv("TERM", "linux", true);
	setenv("PS1", "$ ", true);
	setenv("ENV", SHELL_SETUP, true);
	execlp("sh", "sh", "-c",
	       "exec <>/dev/tty1 >&0 2>&0; while :; do setsid -c sh 2>&1; sleep 1; done", NULL);
	_exit(EXIT_FAILURE);
}

/* A shell that is still starting drops what is typed. */
static void wait_for_prompt(void)
{
	struct wait wait = start_waiting(PROMPT_MS);

	while (!strchr(file_read("/dev/vcs1"), '$') && keep_waiting(&wait))
		continue;
}

static void read_keymap(struct panel *panel)
{
	FILE *file = fopen(test_format("%s/of_node/linux,keymap", panel->sysfs), "rb");

	if (!file)
		return;
	keymap_size = fread(keymap, sizeof(*keymap), KEYS, file);
	fclose(file);
}

bool panel_has_segments(const struct panel *panel)
{
	return !strcmp(panel->model, "upd7225");
}

void input_open(struct input *input, struct panel *panel, bool with_shell)
{
	int tty;

	*input = (struct input){ .panel = panel };
	input->has_message = !access(test_format("%s/message", panel->sysfs), W_OK);
	input->to_message = panel_has_segments(panel);
	input->has_shell = with_shell && !input->to_message;
	read_keymap(panel);
	input->has_keypad = keymap_size > 0;
	if (!input->has_shell)
		return;

	tty = console_attach(panel);
	run_command("retrolcd console");
	/* A reset brings back the cursor, and the line discipline's defaults bring back echo. */
	run_command("printf '\\033c\\033[?25h' >/dev/tty1 && stty -F /dev/tty1 sane");
	start_shell(tty);
	wait_for_prompt();
}

/* Acts on the active console, as a real keyboard does. */
static int console_ioctl(unsigned long command, void *argument)
{
	int tty = open("/dev/tty0", O_RDWR | O_NOCTTY | O_CLOEXEC), result;

	CHECK_CALL(tty);
	result = ioctl(tty, command, argument);
	close(tty);
	return result;
}

void input_type_on_console(char character)
{
	CHECK_CALL(console_ioctl(TIOCSTI, &character));
}

/* Asks the console's own keymap what the key would type: a character, or a K_ value. */
static unsigned int key_symbol(unsigned int code)
{
	struct kbentry entry = { .kb_table = K_NORMTAB, .kb_index = code };

	if (code >= NR_KEYS || console_ioctl(KDGKBENT, &entry))
		return K_HOLE;
	if (entry.kb_value == K_ENTER)
		return '\r';
	return KTYP(entry.kb_value) == KT_LETTER ? KVAL(entry.kb_value) : entry.kb_value;
}

static void press_key(struct input *input, unsigned int symbol)
{
	for (unsigned int i = 0; i < keymap_size; i++) {
		uint32_t key = be32toh(keymap[i]);

		if (key_symbol(key & 0xffff) != symbol)
			continue;
		if (taps_added - taps_done < ARRAY_SIZE(taps))
			taps[taps_added++ % ARRAY_SIZE(taps)] = key;
		else
			input->problem = "The keypad cannot keep up.";
		return;
	}
	input->problem = "The keypad has no such key.";
}

void input_tick(struct input *input)
{
	uint32_t key = taps[taps_done % ARRAY_SIZE(taps)];
	static unsigned int ticks;

	if (taps_done == taps_added)
		return;
	if (ticks == 0 || ticks == KEY_DOWN_TICKS)
		model_command(input->panel, "%s %u %u", ticks ? "release" : "press", key >> 24,
			      key >> 16 & 0xff);
	if (++ticks == KEY_DOWN_TICKS + KEY_UP_TICKS) {
		ticks = 0;
		taps_done++;
	}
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
	} else if (character == '\r' && !input->has_shell) {
		length = 0;
	} else if (length + 1 < sizeof(input->message) &&
		   (character == '\r' || !iscntrl((unsigned char)character))) {
		input->message[length++] = character == '\r' ? '\n' : character;
	}
	input->message[length] = '\0';
	send_message(input, input->message);
}

static void type_one(struct input *input, char character)
{
	if (character == '\n')
		character = '\r';
	if (character == '\b')
		character = DELETE;

	if (character == CTRL('t'))
		input_switch(input);
	else if (input->to_message)
		edit_message(input, character);
	else if (input->has_keypad)
		press_key(input, (unsigned char)character);
	else
		input_type_on_console(character);
}

void input_type(struct input *input, const char *keys, size_t count)
{
	static const unsigned int arrows[] = { K_UP, K_DOWN, K_RIGHT, K_LEFT };

	input->problem = NULL;
	for (const char *end = keys + count; keys < end; keys++) {
		if (input->has_keypad && !input->to_message && end - keys >= 3 &&
		    !memcmp(keys, "\033[", 2) && keys[2] >= 'A' && keys[2] <= 'D') {
			keys += 2;
			press_key(input, arrows[*keys - 'A']);
		} else {
			type_one(input, *keys);
		}
	}
}

void input_switch(struct input *input)
{
	if (!input->has_message || !input->has_shell)
		return;
	input->problem = NULL;
	input->to_message = !input->to_message;
	input->message[0] = '\0';
	send_message(input, "");
	/*
	 * An HD66728 draws its text over the picture, so clear the console. Ctrl-L restores the
	 * prompt.
	 */
	if (input->to_message)
		console_print("\033[2J\033[99;1H");
	else
		input_type_on_console(CTRL('l'));
}

const char *input_hint(const struct input *input)
{
	if (input->problem)
		return input->problem;
	if (panel_has_segments(input->panel))
		return "What you type goes to \"message\". Enter clears it.";
	if (input->to_message)
		return "ROM text, in a stand-in font. Ctrl-T goes back.";
	if (!input->has_shell)
		return input->has_keypad ? "Keys typed here press the keypad." : "";
	if (input->has_keypad)
		return "Your keys press the keypad. Ctrl-T: ROM text.";
	return input->has_message ? "You type into the LCD's shell. Ctrl-T: ROM text." :
				    "What you type goes to a shell on the LCD's console.";
}
