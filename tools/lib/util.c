// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "util.h"

struct die_options die_options = { .status = EXIT_FAILURE };

void die(const char *format, ...)
{
	void (*before)(void) = die_options.before;
	char *message;
	va_list args;

	/* Format the message first, because the hook may change errno. */
	va_start(args, format);
	if (vasprintf(&message, format, args) < 0)
		message = NULL;
	va_end(args);

	/* The hook may itself call die(). */
	die_options.before = NULL;
	if (before)
		before();
	fflush(stdout);
	fprintf(stderr, "%s: %s\n", die_options.prefix ?: program_invocation_short_name,
		message ?: "out of memory");
	free(message);
	exit(die_options.status);
}

void *allocated(void *memory)
{
	if (!memory)
		die("out of memory");
	return memory;
}

void *allocate(size_t count, size_t size)
{
	return allocated(calloc(count ?: 1, size));
}

char *vformat(const char *format, va_list args)
{
	char *text;

	return allocated(vasprintf(&text, format, args) < 0 ? NULL : text);
}

char *format(const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	text = vformat(format, args);
	va_end(args);
	return text;
}

const char *vformat_scratch(const char *format, va_list args)
{
	static char *strings[SCRATCH_STRINGS];
	static unsigned int next;
	char *text = vformat(format, args);
	char **slot = &strings[next++ % SCRATCH_STRINGS];

	free(*slot);
	*slot = text;
	return text;
}

const char *format_scratch(const char *format, ...)
{
	const char *text;
	va_list args;

	va_start(args, format);
	text = vformat_scratch(format, args);
	va_end(args);
	return text;
}
