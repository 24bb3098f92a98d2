/* SPDX-License-Identifier: GPL-2.0-only */
/* The guest's half of "make demo". Its input and output are the serial port. */
#ifndef DEMO_H
#define DEMO_H

#include "../testing/selftests/lib/lcdtest.h"

enum shade { GLASS, UNLIT, LIT };

/* A drawing of the glass, with one enum shade for each pixel. */
struct canvas {
	unsigned int width, height;
	uint8_t *pixels;
};

/* Draws what the model shows, @scale pixels to a dot. The caller frees .pixels. */
struct canvas canvas_draw(struct panel *panel, unsigned int scale);
bool panel_has_segments(struct panel *panel);

/* Prints a line "png NAME BASE64". */
void png_send(const struct canvas *canvas, const char *name);

void terminal_open(unsigned int rows, unsigned int columns);
void terminal_show(const struct canvas *canvas, const char *const *captions, unsigned int count);
void terminal_close(void);

/* Where typed characters go. */
struct input {
	struct panel *panel;
	int tty;			/* the panel's console, or -1 */
	bool has_keypad, has_message, to_message;
	char message[256];
	const char *problem;		/* with the last character */
};

void input_open(struct input *input, struct panel *panel);
void input_type(struct input *input, char character);
void input_switch(struct input *input);

#endif
