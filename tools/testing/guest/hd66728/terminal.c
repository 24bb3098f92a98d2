// SPDX-License-Identifier: GPL-2.0-only
/* The layout "terminal", with its Fn layer. The tables below are those of the manual. */
#include <termios.h>

#include "../hd61202/hd61202.h"

#define SHIFT		29
#define CTRL_KEY	30
#define FN		31
#define NONE		(-1)

/* What keys 0 to 28 type, or '\1' for no printable character. */
static const char plain[] = "abcdefghijklmnopqrstuvwxyz \1\1";
static const char shifted[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ\1\1\1";
static const char with_fn[] = "12345\1\1\1" "67890\1\1\1" "-=[]\\\1`\1" ";',./";
static const char with_fn_shifted[] = "!@#$%\1\1\1" "^&*()\1\1\1" "_+{}|\1~\1" ":\"<>?";

static struct panel *panel;

static void move(const char *how, int key)
{
	if (key == NONE)
		return;
	model_command(panel, "%s %d %d", how, key / 8, key % 8);
	sleep_ms(is_debug_kernel() ? 80 : 40);
}

static void type_chord(int first, int second, int key)
{
	move("press", first);
	move("press", second);
	move("press", key);
	move("release", key);
	move("release", second);
	move("release", first);
}

static void tap(int key)
{
	type_chord(NONE, NONE, key);
}

static int start_on_console(void)
{
	struct termios raw;
	int tty;

	panel = START("hd66728", .params = "terminal,height=8", .options = "height=8");
	tty = open("/dev/tty1", O_RDWR | O_NOCTTY | O_NONBLOCK);
	CHECK(!tcgetattr(tty, &raw));
	cfmakeraw(&raw);
	CHECK(!tcsetattr(tty, TCSAFLUSH, &raw));
	return tty;
}

static const char *typed(int tty)
{
	char text[16];
	ssize_t count = read(tty, text, sizeof(text));

	return test_format("%.*s", (int)MAX(count, 0), text);
}

/* All three keys are held at once, so a character whose keys ghost would be missing. */
TEST_CASE(hd66728_terminal_keys_type_every_printable_character)
{
	static const char *const layers[] = { plain, shifted, with_fn, with_fn_shifted };
	int tty = start_on_console();

	for (char wanted = ' '; wanted <= '~'; wanted++) {
		unsigned int layer = 0;

		test_context("'%c'", wanted);
		while (!strchr(layers[layer], wanted))
			CHECK_LE(++layer, ARRAY_SIZE(layers) - 1);
		type_chord(layer % 2 ? SHIFT : NONE, layer / 2 ? FN : NONE,
			   strchr(layers[layer], wanted) - layers[layer]);
		CHECK_STR(typed(tty), test_format("%c", wanted));
	}
	run_command("stty -F /dev/tty1 sane");
}

TEST_CASE(hd66728_terminal_keys_type_controls_and_take_a_tapped_fn)
{
	static const struct {
		int first, second, key;
		const char *text;
	} chords[] = {
		{ CTRL_KEY, NONE, 2, "\3" }, { CTRL_KEY, FN, 20, "\034" }, { FN, NONE, 5, "\033" },
		{ FN, NONE, 7, "\t" }, { FN, NONE, 6, "\033[A" }, { FN, NONE, 14, "\033[B" },
		{ FN, NONE, 15, "\033[C" }, { FN, NONE, 13, "\033[D" }, { NONE, NONE, 27, "\r" },
		{ NONE, NONE, 28, "\177" },
	};
	int tty = start_on_console();

	for (size_t i = 0; i < ARRAY_SIZE(chords); i++) {
		type_chord(chords[i].first, chords[i].second, chords[i].key);
		CHECK_STR(typed(tty), chords[i].text);
	}

	/* A tap serves one key, outlasts Shift, and is undone by a second tap. */
	tap(FN);
	tap(0);
	tap(0);
	tap(FN);
	type_chord(SHIFT, NONE, 0);
	tap(FN);
	tap(FN);
	tap(0);
	/* While Fn is held it serves every key, and afterwards none. */
	move("press", FN);
	tap(0);
	tap(1);
	move("release", FN);
	tap(1);
	CHECK_STR(typed(tty), "1a!a12b");
	run_command("stty -F /dev/tty1 sane");
}

static void expect_event(int keys, int code, int value)
{
	struct input_event event;

	CHECK(key_read(keys, &event, 500));
	CHECK_EQ(event.code, code);
	CHECK_EQ(event.value, value);
}

TEST_CASE(hd66728_terminal_key_is_released_with_the_code_of_its_press)
{
	unsigned int fn_b[2] = { 32 + 1, KEY_F2 };
	struct input_event event;
	int keys;

	panel = START("hd66728", .params = "terminal,height=8", .options = "height=8");
	keys = panel_open(panel, "event", O_RDONLY);
	CHECK(!ioctl(keys, EVIOCGRAB, 1));
	CHECK(!ioctl(keys, EVIOCSKEYCODE, fn_b));

	move("press", 0);
	move("press", FN);
	move("press", 1);
	move("release", 0);
	move("release", FN);
	move("release", 1);
	expect_event(keys, KEY_A, 1);
	expect_event(keys, KEY_F2, 1);
	expect_event(keys, KEY_A, 0);
	expect_event(keys, KEY_F2, 0);

	/* Shift and a key that come in one scan. */
	model_command(panel, "press 0 0 after=5");
	model_command(panel, "press 3 5 after=5");
	expect_event(keys, KEY_LEFTSHIFT, 1);
	expect_event(keys, KEY_A, 1);
	CHECK(!key_read(keys, &event, 100));
}
