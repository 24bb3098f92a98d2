// SPDX-License-Identifier: GPL-2.0-only
#include <inttypes.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "check.h"
#include "util.h"

static char context[256];
static jmp_buf *case_end;
static uint64_t random_state = 1;

enum test_result test_run(void (*run)(const void *row), const void *row)
{
	enum test_result result;
	jmp_buf end;

	context[0] = '\0';
	test_seed(1);
	case_end = &end;
	switch (setjmp(end)) {
	case 0:
		run(row);
		result = TEST_PASSED;
		break;
	case TEST_SKIPPED:
		result = TEST_SKIPPED;
		break;
	default:
		result = TEST_FAILED;
	}
	case_end = NULL;
	return result;
}

void test_note(const char *format, ...)
{
	char *text, *rest, *line;
	va_list args;

	va_start(args, format);
	text = vformat(format, args);
	va_end(args);
	for (rest = text; (line = strsep(&rest, "\n"));)
		if (*line)
			printf("# %s\n", line);
	fflush(stdout);
	free(text);
}

void test_context(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(context, sizeof(context), format, args);
	va_end(args);
}

TEST_NORETURN static void end_case(enum test_result result)
{
	if (case_end)
		longjmp(*case_end, result);
	exit(EXIT_FAILURE);
}

void test_fail(const char *file, int line, const char *format, ...)
{
	char message[8192];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	test_note("%s:%d: %s\n%s", file, line, message, context);
	end_case(TEST_FAILED);
}

void test_skip(const char *reason)
{
	test_note("skipped: %s", reason);
	end_case(TEST_SKIPPED);
}

void test_range(const char *file, int line, const char *what, int64_t got, int64_t low,
		int64_t high)
{
	if (got < low)
		test_fail(file, line, "%s is %" PRId64 ", below %" PRId64, what, got, low);
	if (got > high)
		test_fail(file, line, "%s is %" PRId64 ", above %" PRId64, what, got, high);
}

void test_equal(const char *file, int line, const char *what, int64_t got, int64_t wanted)
{
	if (got != wanted)
		test_fail(file, line, "%s is %" PRId64 " (0x%" PRIx64 "), not %" PRId64,
			  what, got, got, wanted);
}

void test_string(const char *file, int line, const char *what, const char *got, const char *wanted)
{
	if (!got || strcmp(got, wanted))
		test_fail(file, line, "%s is \"%s\", not \"%s\"", what, got ?: "(null)", wanted);
}

const char *test_format(const char *format, ...)
{
	const char *text;
	va_list args;

	va_start(args, format);
	text = vformat_scratch(format, args);
	va_end(args);
	return text;
}

const char *test_lookup(const char *text, const char *key)
{
	size_t length = strlen(key);
	const char *end;

	for (const char *line = text; *line; line = end + !!*end) {
		end = strchrnul(line, '\n');
		if (!strncmp(line, key, length) && line[length] == ' ')
			return test_format("%.*s", (int)(end - line - length - 1),
					   line + length + 1);
	}
	FAIL("no key '%s' in:\n%s", key, text);
}

void test_seed(uint64_t seed)
{
	random_state = seed;
}

/* Knuth's 64-bit linear congruential generator; only its top half is good. */
uint32_t test_random(uint32_t below)
{
	random_state = random_state * 6364136223846793005ULL + 1442695040888963407ULL;
	return (random_state >> 32) * below >> 32;
}
