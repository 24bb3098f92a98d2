// SPDX-License-Identifier: GPL-2.0-only
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ttydefaults.h>
#include <unistd.h>

#include "demo.h"

#define REFRESH_MS	40
#define PNG_SCALE	5
#define TIMEOUT_S	(7 * 24 * 3600)
#define STAND_IN	"ROM text is drawn in a stand-in font: the chip's own shapes are not known."

static const char usage[] =
	"usage: demo --list               the presets\n"
	"       demo PRESET               runs a script, and prints pictures\n"
	"       demo PRESET ROWS COLUMNS  live, in a terminal of that size\n";

static void start(struct input *input, const char *preset)
{
	struct panel_spec spec = { .preset = preset };

	/* The HD66728's presets have this already. */
	if (!strncmp(preset, "upd7228", strlen("upd7228")))
		spec.options = "standin";
	input_open(input, panel_start(&spec));
}

static const char *hint(const struct input *input)
{
	if (input->problem)
		return input->problem;
	if (input->tty < 0)
		return "What you type goes to the \"message\" attribute. Enter clears it.";
	if (input->to_message)
		return STAND_IN;
	return input->has_keypad ? "Your keys press the keypad, which types into the LCD's shell." :
				   "What you type goes to a shell on the LCD's console.";
}

static void show(const struct input *input, const char *preset)
{
	struct canvas canvas = canvas_draw(input->panel, 1);
	const char *captions[3] = {
		test_format("%s model: %lld bytes on the bus, %s", preset,
			    model_state(input->panel, "bytes"),
			    *model_breaches(input->panel) ? "RULES BROKEN" : "no rule broken"),
		hint(input),
		!input->has_message || input->tty < 0 ? "Ctrl-] quits." :
		input->to_message ? "Ctrl-] quits. Ctrl-T goes back to the shell." :
				    "Ctrl-] quits. Ctrl-T types text in the chip's own font.",
	};

	terminal_show(&canvas, captions, ARRAY_SIZE(captions));
	free(canvas.pixels);
}

static void run_live(const void *preset)
{
	struct pollfd keyboard = { STDIN_FILENO, POLLIN };
	struct input input;
	char typed[256];

	start(&input, preset);
	for (;;) {
		ssize_t count = 0;

		show(&input, preset);
		if (poll(&keyboard, 1, REFRESH_MS) > 0)
			count = read(STDIN_FILENO, typed, sizeof(typed));
		for (ssize_t i = 0; i < count; i++) {
			if (typed[i] == CTRL(']'))
				return;
			if (typed[i] == CTRL('t'))
				input_switch(&input);
			else
				input_type(&input, typed[i]);
		}
	}
}

static void type_slowly(struct input *input, const char *text)
{
	for (; *text; text++) {
		input_type(input, *text);
		if (input->problem)
			printf("%s\n", input->problem);
		sleep_ms(*text == '\n' ? 1000 : 200);
	}
}

static void save(struct input *input, const char *name)
{
	struct canvas canvas;

	panel_settle(input->panel);
	canvas = canvas_draw(input->panel, PNG_SCALE);
	CHECK_MSG(memchr(canvas.pixels, LIT, canvas.width * canvas.height), "the glass is blank");
	fflush(stdout);
	png_send(&canvas, name);
	free(canvas.pixels);
}

static void run_script(const void *preset)
{
	struct input input;

	start(&input, preset);
	sleep_ms(1000);
	if (input.tty < 0) {
		type_slowly(&input, "12.34-AbCd");
		save(&input, preset);
		return;
	}

	type_slowly(&input, "uname -sm\nls /dev/dri\necho hello retrolcd\n");
	save(&input, preset);
	if (input.has_message) {
		input_switch(&input);
		type_slowly(&input, "ROM text");
		puts(STAND_IN);
		save(&input, test_format("%s-text", (const char *)preset));
	}
}

int main(int argc, char **argv)
{
	enum test_result result;

	if (argc == 2 && !strcmp(argv[1], "--list")) {
		for (unsigned int i = 0; panel_preset_name(i); i++)
			puts(panel_preset_name(i));
		return EXIT_SUCCESS;
	}
	if (argc != 2 && argc != 4) {
		fputs(usage, stderr);
		return EXIT_FAILURE;
	}

	lcdtest_init();
	if (argc == 2) {
		result = lcdtest_run(run_script, argv[1], TIMEOUT_S);
	} else {
		terminal_open(atoi(argv[2]), atoi(argv[3]));
		result = lcdtest_run(run_live, argv[1], TIMEOUT_S);
		terminal_close();
	}
	return result == TEST_PASSED ? EXIT_SUCCESS : EXIT_FAILURE;
}
