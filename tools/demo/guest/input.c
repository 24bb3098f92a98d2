// SPDX-License-Identifier: GPL-2.0-only
/* Sends typed characters to the panel's shell, its keypad or its "message" attribute. */
#include <ctype.h>
#include <linux/kd.h>
#include <linux/keyboard.h>
#include <sys/resource.h>
#include <sys/ttydefaults.h>

#include "guest.h"

#define SHELL_SETUP	"/tmp/shell-setup"
#define DELETE		0x7f
#define ESCAPE		0x1b
#define COLUMNS		8
#define KEYS		32
#define PROMPT_MS	5000

/*
 * Count ticks, not time. A busy host makes the clock jump, and the driver would then miss the
 * key.
 */
#define KEY_DOWN_TICKS	4
#define KEY_UP_TICKS	3

/* The code of each key, and then of each key with Fn. */
static unsigned int keymap[2 * KEYS];

/* The chords that wait to be typed. Each has a bit for every key that is held. */
static uint32_t chords[256];
static unsigned int chords_added, chords_done;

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

/* Returns whether the panel has a keypad. */
static bool read_keymap(struct panel *panel)
{
	int keypad = open(test_format("/dev/input/event%d", panel_node(panel, "event")), O_RDONLY);

	if (keypad < 0)
		return false;
	for (unsigned int scan_code = 0; scan_code < ARRAY_SIZE(keymap); scan_code++) {
		unsigned int entry[2] = { scan_code };

		if (!ioctl(keypad, EVIOCGKEYCODE, entry))
			keymap[scan_code] = entry[1];
	}
	close(keypad);
	return true;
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
	input->has_keypad = read_keymap(panel);
	if (!input->has_shell)
		return;

	tty = console_attach(panel);
	run_command("retrolcd console --panel %s", panel->device);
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
static unsigned int key_symbol(unsigned int table, unsigned int code)
{
	struct kbentry entry = { .kb_table = table, .kb_index = code };

	if (code >= NR_KEYS || console_ioctl(KDGKBENT, &entry))
		return K_HOLE;
	if (entry.kb_value == K_ENTER)
		return '\r';
	return KTYP(entry.kb_value) == KT_LETTER ? KVAL(entry.kb_value) : entry.kb_value;
}

/* Returns the bit of the key that has @code without Fn, or 0. */
static uint32_t key_bit(unsigned int code)
{
	for (unsigned int key = 0; key < KEYS; key++)
		if (keymap[key] == code)
			return 1U << key;
	return 0;
}

/* Returns the keys that type @symbol together, or 0. */
static uint32_t find_chord(unsigned int symbol)
{
	const struct {
		unsigned int table;
		uint32_t modifier;
	} levels[] = {
		{ K_NORMTAB, 0 },
		{ 1 << KG_SHIFT, key_bit(KEY_LEFTSHIFT) },
		{ 1 << KG_CTRL, key_bit(KEY_LEFTCTRL) },
	};

	for (size_t i = 0; i < ARRAY_SIZE(levels); i++) {
		if (levels[i].table != K_NORMTAB && !levels[i].modifier)
			continue;
		for (unsigned int scan_code = 0; scan_code < ARRAY_SIZE(keymap); scan_code++)
			if (key_symbol(levels[i].table, keymap[scan_code]) == symbol)
				return levels[i].modifier | 1U << scan_code % KEYS |
				       (scan_code >= KEYS ? key_bit(KEY_FN) : 0);
	}
	return 0;
}

static void press_key(struct input *input, unsigned int symbol)
{
	uint32_t chord = symbol == K_HOLE ? 0 : find_chord(symbol);

	if (!chord)
		input->problem = "The keypad has no such key.";
	else if (chords_added - chords_done == ARRAY_SIZE(chords))
		input->problem = "The keypad cannot keep up.";
	else
		chords[chords_added++ % ARRAY_SIZE(chords)] = chord;
}

static void move_keys(struct input *input, const char *how, uint32_t keys)
{
	for (unsigned int key = 0; key < KEYS; key++)
		if (keys & 1U << key)
			model_command(input->panel, "%s %u %u", how, key / COLUMNS, key % COLUMNS);
}

void input_tick(struct input *input)
{
	uint32_t chord = chords[chords_done % ARRAY_SIZE(chords)];
	uint32_t modifiers = key_bit(KEY_LEFTSHIFT) | key_bit(KEY_LEFTCTRL) | key_bit(KEY_FN);
	static unsigned int ticks;

	if (chords_done == chords_added)
		return;
	/* The chip reads its rows in turn, so modifiers need a tick's lead to be seen first. */
	if (ticks == 0)
		move_keys(input, "press", chord & modifiers);
	else if (ticks == 1)
		move_keys(input, "press", chord & ~modifiers);
	else if (ticks == 1 + KEY_DOWN_TICKS)
		move_keys(input, "release", chord);
	if (++ticks == KEY_DOWN_TICKS + KEY_UP_TICKS) {
		ticks = 0;
		chords_done++;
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

/* The length of the escape sequence that a terminal's key has sent, or 0 if there is none. */
static size_t sequence_length(const char *keys, size_t count)
{
	if (count < 3 || keys[0] != ESCAPE || (keys[1] != '[' && keys[1] != 'O'))
		return 0;
	for (size_t i = 2; i < count; i++)
		if (!isdigit((unsigned char)keys[i]) && keys[i] != ';')
			return i + 1;
	return 0;
}

static unsigned int sequence_symbol(const char *keys, size_t length)
{
	static const struct {
		const char *sequence;
		unsigned int symbol;
	} known[] = {
		{ "\033[A", K_UP }, { "\033[B", K_DOWN }, { "\033[C", K_RIGHT },
		{ "\033[D", K_LEFT }, { "\033[5~", K_PGUP }, { "\033[6~", K_PGDN },
		{ "\033OP", K_F1 }, { "\033OQ", K_F2 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(known); i++)
		if (!strncmp(known[i].sequence, keys, length))
			return known[i].symbol;
	return K_HOLE;
}

void input_type(struct input *input, const char *keys, size_t count)
{
	input->problem = NULL;
	for (const char *end = keys + count; keys < end;) {
		size_t length = sequence_length(keys, end - keys);

		if (length && input->has_keypad && !input->to_message) {
			press_key(input, sequence_symbol(keys, length));
			keys += length;
		} else {
			type_one(input, *keys++);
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
