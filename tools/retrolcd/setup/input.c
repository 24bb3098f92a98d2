// SPDX-License-Identifier: GPL-2.0-only
/* Reads answers, from a person or from a file. */
#include <ctype.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

#include "setup.h"

#define MAX_LINE_LENGTH 4096
#define EXIT_BY_SIGNAL 128

static atomic_int caught;
static unsigned int line_number;
static sigset_t deferred;

static void note_signal(int number)
{
	caught = number;
}

/* The programs that setup runs inherit the mask, so Ctrl-C cannot stop dtoverlay half-way. */
void input_defer_signals(void)
{
	static const int signals[] = { SIGINT, SIGTERM, SIGHUP, SIGPIPE };

	for (size_t i = 0; i < ARRAY_SIZE(signals); i++) {
		sigaddset(&deferred, signals[i]);
		sigaction(signals[i], &(struct sigaction){ .sa_handler = note_signal }, NULL);
	}
	sigprocmask(SIG_BLOCK, &deferred, NULL);
}

static char *read_line(void)
{
	char line[MAX_LINE_LENGTH];
	size_t length = 0;
	int letter = EOF;

	sigprocmask(SIG_UNBLOCK, &deferred, NULL);
	while (!caught && length < sizeof(line) && (letter = getchar()) != EOF && letter != '\n')
		line[length++] = letter;
	sigprocmask(SIG_BLOCK, &deferred, NULL);
	if (caught) {
		putchar('\n');
		exit(EXIT_BY_SIGNAL + caught);
	}
	line_number++;
	if (memchr(line, '\0', length))
		die("the answers are binary or UTF-16. Save them as UTF-8.");
	if (length == sizeof(line))
		die("line %u of the answers has %zu bytes or more", line_number, length);
	return length || letter != EOF ? format("%.*s", (int)length, line) : NULL;
}

static const char *tidy(char *answer)
{
	const char *carriage_return = strchr(answer, '\r');
	size_t length;

	if (carriage_return && carriage_return[strspn(carriage_return, "\r")])
		die("the answers' lines end in CR alone. Save them with LF or CR LF.");
	answer = utf8_skip_byte_order_mark(answer);
	answer += strspn(answer, " \t");
	length = strcspn(answer, "#");
	while (length && isspace((unsigned char)answer[length - 1]))
		length--;
	answer[length] = '\0';
	for (char *letter = answer; *letter; letter++)
		*letter = tolower((unsigned char)*letter);
	return printable(answer);
}

const char *input_read(FILE *prompts, const char *if_empty)
{
	const char *answer = NULL;

	fflush(prompts);
	for (char *line; !answer && (line = read_line());) {
		answer = tidy(line);
		if (*answer)
			break;
		answer = NULL;
		if (isatty(STDIN_FILENO))
			fputs(if_empty, prompts);
		fflush(prompts);
	}
	/* Only a terminal shows what was typed. */
	if (!answer || !isatty(STDIN_FILENO))
		fprintf(prompts, "%s\n", answer ?: "");
	fflush(prompts);
	return answer;
}

void input_refuse(const char *answer, const char *fault)
{
	if (!isatty(STDIN_FILENO))
		die("line %u, '%s': %s", line_number, answer, fault);
	warnx("%s", fault);
}
