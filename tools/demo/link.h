/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The packets between the two halves of "make demo". They go over the guest's serial port, which
 * every guest kernel has. No byte of a packet is ASCII, so a kernel message can arrive in the
 * middle of a packet without harming either.
 */
#ifndef LINK_H
#define LINK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LINK_MAX_PAYLOAD	4096

enum packet_type {
	/* From the guest. */
	PACKET_STATE,		/* lines for glass_parse_state(), for the next glass */
	PACKET_MAP,		/* the next part of a device tree that has the segment map */
	PACKET_GLASS,		/* a struct glass_update */
	PACKET_CAPTIONS,	/* lines to show under the glass */
	PACKET_SAVE,		/* the name of a picture to save */
	PACKET_TRACE,		/* the next part of the board's trace */
	PACKET_STDOUT,
	PACKET_STDERR,

	/* From the host. */
	PACKET_PANEL_KEYS,
	PACKET_SHELL_KEYS,
	PACKET_SHELL_SIZE,	/* a struct winsize */
	PACKET_QUIT,
};

/* The glass is a string of bits, row by row. An update has the bytes that have changed. */
struct glass_update {
	uint64_t time_ns;
	uint16_t width, height;
	uint32_t offset;
	uint8_t bytes[];
};

struct link_reader {
	/* Optional: takes each byte that is not part of a packet. */
	void (*text)(char byte);
	/* A NUL follows the payload. */
	void (*packet)(enum packet_type type, const void *payload, size_t size);

	bool inside;
	int type;
	unsigned int bits, bit_count;
	uint64_t size;			/* 64 bits wide, so that the payload is aligned */
	uint8_t payload[LINK_MAX_PAYLOAD + 1];
};

void link_receive(struct link_reader *reader, const uint8_t *bytes, size_t count);

/* A long payload goes as several packets. Both return false if a write fails. */
bool link_send(int fd, enum packet_type type, const void *payload, size_t size);
bool write_all(int fd, const void *data, size_t size);

#endif
