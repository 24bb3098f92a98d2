// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's log. */
#include "internal.h"

#define RECORD_SIZE	8192
#define LOG_WAIT_MS	2000

static struct klog own = { .fd = -1 };

void klog_open(struct klog *log)
{
	log->fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	CHECK_CALL(log->fd);
	CHECK_CALL(lseek(log->fd, 0, SEEK_END));
	log->length = 0;
}

static void append(struct klog *log, const char *line, size_t count)
{
	if (log->length + count + 1 > log->size) {
		log->size = 2 * (log->length + count + 1);
		log->text = realloc(log->text, log->size);
		CHECK(log->text);
	}
	memcpy(log->text + log->length, line, count);
	log->length += count;
	log->text[log->length] = '\0';
}

const char *klog_read(struct klog *log)
{
	char record[RECORD_SIZE];
	ssize_t got;

	append(log, "", 0);
	/* EPIPE: the ring has overwritten some records. */
	while ((got = read(log->fd, record, sizeof(record))) > 0 || errno == EPIPE) {
		const char *message = got > 0 ? memchr(record, ';', got) : NULL;

		if (message)
			append(log, message + 1, strcspn(message + 1, "\n") + 1);
	}
	return log->text;
}

void klog_start(void)
{
	if (own.fd >= 0)
		close(own.fd);
	klog_open(&own);
}

void klog_forget(void)
{
	CHECK_CALL(lseek(own.fd, 0, SEEK_END));
	own.length = 0;
}

const char *klog_text(void)
{
	return klog_read(&own);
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
