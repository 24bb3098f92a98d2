// SPDX-License-Identifier: GPL-2.0-only
/* Prints the doctor's findings. */
#include <ctype.h>
#include <stdarg.h>

#include "doctor.h"

#define TAG_WIDTH 9

/* The findings since the last heading. Chips on one bus all show a fault, which is said once. */
static const char *already_said = "";
static const char *pending_heading;
static unsigned int problem_count;

void report_heading(const char *heading)
{
	pending_heading = heading;
	already_said = "";
}

PRINTF(2, 0) static void report(const char *tag, const char *text_format, va_list arguments)
{
	char *text;

	if (vasprintf(&text, text_format, arguments) < 0)
		die("out of memory");
	/* A finding may quote config.txt, whose bytes must not reach the terminal as commands. */
	for (char *at = text; *at; at++)
		if (iscntrl((unsigned char)*at) && *at != '\n')
			*at = '?';
	if (strstr(already_said, format("<%s>", text)))
		return;
	already_said = format("%s<%s>", already_said, text);
	if (pending_heading)
		printf("%s:\n", pending_heading);
	pending_heading = NULL;
	problem_count += !strcmp(tag, "PROBLEM");
	for (const char *line = strsep(&text, "\n"); line; line = strsep(&text, "\n"), tag = "")
		printf("  %-*s%s\n", TAG_WIDTH, tag, line);
}

void report_ok(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	report("ok", format, arguments);
	va_end(arguments);
}

void report_note(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	report("note", format, arguments);
	va_end(arguments);
}

void report_problem(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	report("PROBLEM", format, arguments);
	va_end(arguments);
}

void report_advice(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	report("", format, arguments);
	va_end(arguments);
}

unsigned int report_problem_count(void)
{
	return problem_count;
}
