// SPDX-License-Identifier: GPL-2.0-only
#include "base.h"
void (*before_dying)(void);
#define STRINGS		16
#define STRING_SIZE	512

const char *format(const char *format, ...)
{
	static char strings[STRINGS][STRING_SIZE];
	static unsigned int next;
	char *string = strings[next++ % STRINGS];
	va_list args;

	va_start(args, format);
	vsnprintf(string, STRING_SIZE, format, args);
	va_end(args);
	return string;
}



void die(const char *format, ...)
{
	char message[1024];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	/* What was decoded before a bad line is still of use. */
	if (before_dying) before_dying();
	fflush(stdout);
	fprintf(stderr, "error: %s\n", message);
	exit(2);
}

void *allocated(void *memory)
{
	if (!memory)
		die("out of memory");
	return memory;
}

