// SPDX-License-Identifier: GPL-2.0-only
#include <termios.h>

#include "typist.h"

/*
 * The manual's table: what keys 0 to 28 type alone, with Shift, with Fn, and with both. \f stands
 * for a key that types no printable character.
 */
static const char *const layers[] = {
	"abcdefghijklmnopqrstuvwxyz \r\177",
	"ABCDEFGHIJKLMNOPQRSTUVWXYZ",
	"12345\f\f\f67890\f\f\f-=[]\\\f`\f;',./",
	"!@#$%\f\f\f^&*()\f\f\f_+{}|\f~\f:\"<>?",
};

struct panel *typist_start(const char *params)
{
	return START("hd66728", .params = test_format("terminal,height=8,%s", params),
		     .options = "height=8");
}

void typist_move(struct panel *panel, const char *how, int key)
{
	if (key == TYPIST_NONE)
		return;
	model_command(panel, "%s %d %d", how, key / 8, key % 8);
	sleep_ms(is_debug_kernel() ? 80 : 40);
}

void typist_chord(struct panel *panel, int first, int second, int key)
{
	typist_move(panel, "press", first);
	typist_move(panel, "press", second);
	typist_move(panel, "press", key);
	typist_move(panel, "release", key);
	typist_move(panel, "release", second);
	typist_move(panel, "release", first);
}

static void type_character(struct panel *panel, char character)
{
	for (size_t i = 0; i < ARRAY_SIZE(layers); i++) {
		const char *found = strchr(layers[i], character);

		if (found && *found != '\f') {
			typist_chord(panel, i % 2 ? TYPIST_SHIFT : TYPIST_NONE,
				     i / 2 ? TYPIST_FN : TYPIST_NONE, found - layers[i]);
			return;
		}
	}
	CHECK_MSG(character >= CTRL('a') && character <= CTRL('z'), "no key has %#x", character);
	typist_chord(panel, TYPIST_CTRL, TYPIST_NONE, character - CTRL('a'));
}

void typist_type(struct panel *panel, const char *text)
{
	for (; *text; text++)
		type_character(panel, *text);
}

int typist_open_console(void)
{
	int tty = open("/dev/tty1", O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	struct termios raw;

	CHECK(!tcgetattr(tty, &raw));
	cfmakeraw(&raw);
	CHECK(!tcsetattr(tty, TCSANOW, &raw));
	/* Unlike TCSAFLUSH, this also drops what was typed while the console was closed. */
	CHECK(!tcflush(tty, TCIFLUSH));
	return tty;
}

const char *typist_read(int tty)
{
	char text[16];
	ssize_t count = read(tty, text, sizeof(text));

	return test_format("%.*s", (int)MAX(count, 0), text);
}
