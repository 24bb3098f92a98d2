// SPDX-License-Identifier: GPL-2.0-only
/* Tells the host what has changed. The serial port is slow, so nothing is sent twice. */
#include <stddef.h>

#include "guest.h"

#define GLASS_BYTES	(PICTURE_MAX_DOTS / 8)

void report(enum packet_type type, const void *payload, size_t size)
{
	CHECK(link_send(STDOUT_FILENO, type, payload, size));
}

/* What the picture needs beside the dots. */
static void report_state(struct panel *panel, bool dark)
{
	const char *text = dark ? "backlight off\n" : "";

	if (panel_has_segments(panel)) {
		const char *state = request("%u.%u state", panel->board, panel->slot);

		text = test_format("%sdigit_segments %s\ndigits %s\n", text,
				   test_lookup(state, "digit_segments"),
				   test_lookup(state, "digits"));
	} else if (!strcmp(panel->model, "upd7228")) {
		text = test_format("%sgaps %s\n", text, model_text(panel, "gaps"));
	}
	report(PACKET_STATE, text, strlen(text));
}

/* Packs the dots, and sends the bytes from the first that has changed to the last. */
static void report_dots(struct panel *panel, const uint8_t *dots)
{
	static uint64_t room[(sizeof(struct glass_update) + GLASS_BYTES) / sizeof(uint64_t)];
	static uint8_t sent[GLASS_BYTES];
	struct glass_update *update = (void *)room;
	unsigned int first = 0, end = GLASS_BYTES, bit = 0;
	/* If the glass is not rotated, the demo may show only part of its width. */
	unsigned int pitch = panel->rotation ? panel->width : panel->glass_width;
	uint8_t bytes[GLASS_BYTES] = {};

	for (unsigned int y = 0; y < panel->height; y++, dots += pitch)
		for (unsigned int x = 0; x < panel->width; x++, bit++)
			bytes[bit / 8] |= dots[x] << bit % 8;
	while (end && bytes[end - 1] == sent[end - 1])
		end--;
	while (first < end && bytes[first] == sent[first])
		first++;

	*update = (struct glass_update){ now_ns(), panel->width, panel->height, first };
	memcpy(update->bytes, bytes + first, end - first);
	memcpy(sent, bytes, sizeof(sent));
	report(PACKET_GLASS, update, sizeof(*update) + end - first);
}

bool report_glass(struct panel *panel)
{
	size_t size = panel->glass_width * panel->glass_height;
	static uint8_t last[PICTURE_MAX_DOTS];
	struct picture glass;
	static bool begun, was_dark;
	bool dark = backlight_is_off(panel);

	glass_read(panel, &glass);
	if (!begun || dark != was_dark || memcmp(last, glass.dots, size)) {
		memcpy(last, glass.dots, size);
		was_dark = dark;
		report_state(panel, dark);
		report_dots(panel, last);
	}
	begun = true;
	return memchr(last, 1, size);
}

void report_captions(const char *text)
{
	static char sent[512];

	if (strcmp(sent, text))
		report(PACKET_CAPTIONS, text, strlen(text));
	snprintf(sent, sizeof(sent), "%s", text);
}

/* Active pins refill the trace while it is being sent, so stop at a part that fits one packet. */
void report_trace(struct panel *panel)
{
	const char *text = test_format("%u trace read", panel->board);
	size_t size;

	do {
		const char *bytes = request_bytes(text, strlen(text), &size);

		if (size)
			report(PACKET_TRACE, bytes, size);
	} while (size > LINK_MAX_PAYLOAD);
}
