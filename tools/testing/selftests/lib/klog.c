// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's log. */
#include "internal.h"

#define RECORD_SIZE	8192
#define LOG_WAIT_MS	2000

static int kmsg = -1;
static char *text;
static size_t length, size;

/* A process needs a position in the log of its own. */
void klog_start(void)
{
	if (kmsg >= 0)
		close(kmsg);
	kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	CHECK_CALL(kmsg);
	klog_forget();
}

void klog_forget(void)
{
	CHECK_CALL(lseek(kmsg, 0, SEEK_END));
	length = 0;
}

static void append(const char *line, size_t count)
{
	if (length + count + 1 > size) {
		size = 2 * (length + count + 1);
		text = realloc(text, size);
		CHECK(text);
	}
	memcpy(text + length, line, count);
	length += count;
	text[length] = '\0';
}

const char *klog_text(void)
{
	char record[RECORD_SIZE];
	ssize_t got;

	append("", 0);
	/* EPIPE: the ring has overwritten some records. */
	while ((got = read(kmsg, record, sizeof(record))) > 0 || errno == EPIPE) {
		const char *message = got > 0 ? memchr(record, ';', got) : NULL;

		if (message)
			append(message + 1, strcspn(message + 1, "\n") + 1);
	}
	return text;
}

unsigned int klog_count(const char *wanted)
{
	const char *found = klog_text();
	unsigned int count = 0;

	for (; *found && (found = strstr(found, wanted)); found = strchr(found, '\n') + 1)
		count++;
	return count;
}

void klog_expect(const char *wanted)
{
	struct wait wait = start_waiting(LOG_WAIT_MS);

	while (!klog_count(wanted))
		CHECK_MSG(keep_waiting(&wait), "the kernel did not log '%s'", wanted);
}
