// SPDX-License-Identifier: GPL-2.0-only
/* Talking to the board and its models. */
#include "internal.h"

#define REPLY_SIZE	(32 * 1024)
#define QUIET_NS	60000000ULL
#define POLLING_NS	300000000ULL
#define SETTLE_MS	60000

const char *request_bytes(const void *data, size_t size, size_t *reply_size)
{
	static __thread char reply[REPLY_SIZE + 1];
	static __thread pid_t owner;
	static __thread int device;
	pid_t self = getpid();
	ssize_t got;
	int err;

	/* The board keeps a reply for each open file, so a child process must open its own. */
	if (owner != self) {
		device = open("/dev/lcdsim", O_RDWR | O_CLOEXEC);
		CHECK_CALL(device);
		owner = self;
	}
	err = write(device, data, size) < 0 ? errno : 0;
	got = read(device, reply, REPLY_SIZE);
	CHECK_CALL(got);
	reply[got] = '\0';
	CHECK_MSG(!err, "the board refused '%.*s': %s", (int)strcspn(data, "\n"),
		  (const char *)data, got ? reply : strerror(err));
	if (reply_size)
		*reply_size = got;
	return reply;
}

const char *request(const char *format, ...)
{
	char text[1024];
	va_list args;

	va_start(args, format);
	CHECK_LE(vsnprintf(text, sizeof(text), format, args), sizeof(text) - 1);
	va_end(args);
	return request_bytes(text, strlen(text), NULL);
}

long long lookup_number(const char *text, const char *key)
{
	const char *value = test_lookup(text, key);
	char *end;
	long long number = strtoll(value, &end, 0);

	CHECK_MSG(end != value, "%s is '%s', which is no number", key, value);
	return number;
}

long long system_state(const char *key)
{
	return lookup_number(request("system state"), key);
}

static const char *ask_model(struct panel *panel, const char *text)
{
	CHECK_MSG(panel->plugged, "the panel has been removed");
	return request("%u.%u %s", panel->board, panel->slot, text);
}

void model_command(struct panel *panel, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	ask_model(panel, vformat_scratch(format, args));
	va_end(args);
}

const char *model_text(struct panel *panel, const char *key)
{
	return test_lookup(ask_model(panel, "state"), key);
}

long long model_state(struct panel *panel, const char *key)
{
	return lookup_number(ask_model(panel, "state"), key);
}

void model_expect(struct panel *panel, const char *key, const char *value)
{
	struct wait wait = start_waiting(PATIENCE_MS);
	char wanted[strlen(value) + 1], name[strlen(key) + 1];
	const char *got;

	/* Copy both strings: if they are from test_format(), the loop below would free them. */
	memcpy(wanted, value, sizeof(wanted));
	memcpy(name, key, sizeof(name));
	while (got = model_text(panel, name), strcmp(got, wanted))
		CHECK_MSG(keep_waiting(&wait), "%s is '%s', not '%s'", name, got, wanted);
}

long long model_snapshot(struct panel *panel, const char *key)
{
	return lookup_number(ask_model(panel, "saved state"), key);
}

const char *model_log(struct panel *panel)
{
	return test_format("%s", ask_model(panel, "log"));
}

const char *model_breaches(struct panel *panel)
{
	return test_format("%s", ask_model(panel, "breaches"));
}

void model_expect_no_breach(struct panel *panel)
{
	const char *breaches = model_breaches(panel);

	CHECK_MSG(!*breaches, "breaches at %s:\n%s", panel->device, breaches);
}

void board_command(struct panel *panel, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	request("%u %s", panel->board, vformat_scratch(format, args));
	va_end(args);
}

long long board_state(struct panel *panel, const char *key)
{
	static const char *const line_keys[] = { "level", "output", "rises", "requested" };

	for (size_t i = 0; i < ARRAY_SIZE(line_keys); i++) {
		size_t length = strlen(line_keys[i]);

		if (!strncmp(key, line_keys[i], length) && key[length] == '_')
			return lookup_number(request("%u line %s", panel->board, key + length + 1),
					     line_keys[i]);
	}
	return lookup_number(request("%u state", panel->board), key);
}

void panel_settle(struct panel *panel)
{
	unsigned long long quiet_ns = 0, data, reads, last_data = 0, last_reads = 0;
	uint64_t start = now_ns(), data_time = 0;
	const char *reply;

	for (;;) {
		sleep_ms((QUIET_NS - quiet_ns) / 1000000 + 1);
		reply = ask_model(panel, "activity");
		if (sscanf(reply, "%llu %llu %llu", &quiet_ns, &data, &reads) != 3)
			FAIL("the board's reply is '%s'", reply);
		if (quiet_ns >= QUIET_NS)
			return;
		if (!data_time || data != last_data) {
			data_time = now_ns();
			last_data = data;
			last_reads = reads;
		} else if (reads != last_reads && now_ns() - data_time >= POLLING_NS) {
			return;
		}
		CHECK_MSG(now_ns() - start < SETTLE_MS * 1000000ULL, "the pins never go quiet");
	}
}
