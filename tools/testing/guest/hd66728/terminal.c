// SPDX-License-Identifier: GPL-2.0-only
/* The layout "terminal", with its Fn layer. */
#include <linux/uinput.h>

#include "../tool/tool.h"
#include "typist.h"

#define SHIFT		TYPIST_SHIFT
#define CTRL_KEY	TYPIST_CTRL
#define FN		TYPIST_FN
#define NONE		TYPIST_NONE

static struct panel *panel;

static void move(const char *how, int key)
{
	typist_move(panel, how, key);
}

static void tap(int key)
{
	typist_chord(panel, NONE, NONE, key);
}

static int start_on_console(void)
{
	panel = typist_start("");
	return typist_open_console();
}

TEST_CASE(hd66728_terminal_keys_type_every_printable_character)
{
	int tty = start_on_console();

	for (char wanted[] = " "; *wanted <= '~'; ++*wanted) {
		typist_type(panel, wanted);
		CHECK_STR(typist_read(tty), wanted);
	}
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
		typist_chord(panel, chords[i].first, chords[i].second, chords[i].key);
		CHECK_STR(typist_read(tty), chords[i].text);
	}

	/* A tap serves one key, outlasts Shift, and is undone by a second tap. */
	tap(FN);
	tap(0);
	tap(0);
	tap(FN);
	typist_chord(panel, SHIFT, NONE, 0);
	tap(FN);
	tap(FN);
	tap(0);
	/* While Fn is held it serves every key, and afterwards none. */
	move("press", FN);
	tap(0);
	tap(1);
	move("release", FN);
	tap(1);
	CHECK_STR(typist_read(tty), "1a!a12b");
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

	panel = typist_start("");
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

	/* Shift and a key that come in one scan. The chip reads rows in turn, so use one row. */
	model_command(panel, "press 3 5 after=5");
	model_command(panel, "press 3 0 after=5");
	expect_event(keys, KEY_LEFTSHIFT, 1);
	expect_event(keys, KEY_Y, 1);
	CHECK(!key_read(keys, &event, 100));
}

static void tap_a_on(int keyboard)
{
	const struct input_event events[] = {
		{ .type = EV_KEY, .code = KEY_A, .value = 1 }, { .type = EV_SYN },
		{ .type = EV_KEY, .code = KEY_A, .value = 0 }, { .type = EV_SYN },
	};

	CHECK_EQ(write(keyboard, events, sizeof(events)), sizeof(events));
}

TEST_CASE(hd66728_terminal_fn_leaves_another_keyboard_alone)
{
	struct uinput_setup setup = { .name = "Another keyboard" };
	int tty = start_on_console(), keyboard;

	module_load("uinput");
	keyboard = open("/dev/uinput", O_WRONLY);
	CHECK(!ioctl(keyboard, UI_SET_EVBIT, EV_KEY) && !ioctl(keyboard, UI_SET_KEYBIT, KEY_A));
	CHECK(!ioctl(keyboard, UI_DEV_SETUP, &setup) && !ioctl(keyboard, UI_DEV_CREATE));

	move("press", FN);
	tap_a_on(keyboard);
	tap(1);
	move("release", FN);
	/* Nor does the other keyboard use up a tapped Fn. */
	tap(FN);
	tap_a_on(keyboard);
	tap(1);
	CHECK_STR(typist_read(tty), "a2a2");
}

static void expect_fn_v_and_fn_x(int tty, const char *text)
{
	tool_udev_settle();
	typist_chord(panel, FN, NONE, 'v' - 'a');
	typist_chord(panel, FN, NONE, 'x' - 'a');
	typist_type(panel, "vx");
	CHECK_STR(typist_read(tty), test_format("%svx", text));
}

TEST_CASE(slow_boot_udev_hwdb_recipe_changes_two_keys)
{
	const char *page_up_and_down = "\033[5~\033[6~", *delete_and_end = "\033[3~\033[4~";
	int tty;

	tool_isolate();
	tool_run(0, "mount --bind /hd66728.rst /recipes.rst && mount -t tmpfs none /etc/udev");
	/* Every real system has a database. A udev that starts without one never looks again. */
	tool_run(0, "mkdir /etc/udev/hwdb.d");
	tool_save("/etc/udev/hwdb.d/10-other.hwdb", "usb:v0000*\n ID_OTHER=1\n");
	tool_run(0, "systemd-hwdb --usr update");
	tool_udev_start();
	tty = start_on_console();
	expect_fn_v_and_fn_x(tty, page_up_and_down);

	tool_save("/etc/udev/hwdb.d/90-retrolcd-keys.hwdb", tool_recipe("keys-hwdb"));
	CHECK_STR(tool_run(0, "%s", tool_recipe("keys-hwdb-apply")), "");
	expect_fn_v_and_fn_x(tty, delete_and_end);

	/* A new input device, as after a reboot. */
	panel_unbind(panel);
	panel_bind(panel);
	expect_fn_v_and_fn_x(tty, delete_and_end);
	tool_run(0, "rm /usr/lib/udev/hwdb.bin");
}
