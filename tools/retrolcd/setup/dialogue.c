// SPDX-License-Identifier: GPL-2.0-only
/* Asks questions, stores the answers, and replays them in a later run. */
#include <ctype.h>
#include <fcntl.h>
#include <stdarg.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "setup.h"

#define ANSWERS SETUP_STATE "/answers"
#define TEXT_COLUMNS 78
#define MAX_ANSWERS 500
/* In place of a question's checksum. */
#define REMEMBERED 0

/* The checksum of the question keeps another release from taking the answer for something else. */
struct answer {
	unsigned long checksum;
	const char *text;
};

jmp_buf dialogue_top;

static struct answer answers[MAX_ANSWERS];
static unsigned int count, position;
static bool has_said_how_to_go_on, has_ended;
static const char *command;

static void store(void)
{
	const char *text = "";

	if (has_ended)
		return;
	for (unsigned int i = 0; i < count; i++)
		text = format("%s%08lx %s\n", text, answers[i].checksum, answers[i].text);
	if (!replace_file(ANSWERS, text, strlen(text)))
		die("cannot keep the answers in %s: %m", ANSWERS);
}

static void load(void)
{
	char *rest = read_text(ANSWERS);

	for (char *line; count < MAX_ANSWERS && (line = strsep(&rest, "\n")) && *line; count++) {
		answers[count].checksum = strtoul(line, &line, 16);
		answers[count].text = printable(line + (*line == ' '));
	}
}

static void say_how_to_go_on(void)
{
	if (count && !has_ended && !has_said_how_to_go_on)
		printf("Your answers are kept. To go on, run '%s' again.\n", command);
}

static void remove_state(void)
{
	for (char **path = find_paths(SETUP_STATE "/*"); *path; path++)
		unlink(*path);
}

void dialogue_end(void)
{
	remove_state();
	has_ended = true;
}

void dialogue_begin(bool restart, const char *options)
{
	const char *path = ANSWERS;
	int folder;

	command = format("sudo retrolcd setup%s", options);
	for (const char *slash = path; (slash = strchr(slash + 1, '/'));)
		mkdir(format("%.*s", (int)(slash - path), path), 0755);
	folder = open(SETUP_STATE, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (folder < 0)
		die("cannot make %s: %m", SETUP_STATE);
	if (flock(folder, LOCK_EX | LOCK_NB))
		die("another 'retrolcd setup' is running");
	setvbuf(stdout, NULL, _IOLBF, 0);
	input_defer_signals();
	if (restart)
		remove_state();
	load();
	atexit(say_how_to_go_on);
	if (count)
		puts("Going on from your earlier answers. 'retrolcd setup --restart' begins anew.");
	puts("Type 'back' to change your last answer. Ctrl-C stops, and keeps your answers.");
}

bool dialogue_is_replaying(void)
{
	return position < count;
}

unsigned int dialogue_mark(void)
{
	return position;
}

void dialogue_forget(unsigned int mark)
{
	count = mark;
	position = mark;
	store();
}

static _Noreturn void replay_up_to(unsigned int mark)
{
	dialogue_forget(mark);
	position = 0;
	longjmp(dialogue_top, 1);
}

static _Noreturn void go_back(void)
{
	while (position && answers[position - 1].checksum == REMEMBERED)
		position--;
	replay_up_to(position - !!position);
}

static void add(unsigned long checksum, const char *text)
{
	if (count == MAX_ANSWERS)
		die("that is %d answers. 'retrolcd setup --restart' begins anew.", MAX_ANSWERS);
	answers[count++] = (struct answer){ checksum, text };
	position = count;
	store();
}

void dialogue_set_flag(const char *path)
{
	if (!replace_file(path, "", 0))
		die("cannot write %s: %m", path);
}

void dialogue_remember(unsigned int mark, const char *text)
{
	count = mark;
	add(REMEMBERED, text);
}

const char *dialogue_recall(void)
{
	if (dialogue_is_replaying() && answers[position].checksum == REMEMBERED)
		return answers[position++].text;
	/* The questions that lead to the result may differ now, so they start again. */
	dialogue_forget(position);
	return NULL;
}

/*
 * Fills lines with words, from the column @indent. A newline counts as a space, unless the next
 * line is indented: that is a command or a line for config.txt, and stays whole.
 */
static void print_wrapped(const char *text, int indent)
{
	int column = indent;

	while (*text) {
		bool is_literal = !strncmp(text, "\n ", 2);
		int length;

		text += is_literal ? 1 : strspn(text, "\n ");
		length = strcspn(text, is_literal ? "\n" : "\n ");
		if (is_literal || (column > indent && column + length >= TEXT_COLUMNS))
			column = printf("\n%*s", indent, "") - 1;
		else if (column > indent)
			column += printf(" ");
		column += printf("%.*s", length, text) + (is_literal ? TEXT_COLUMNS : 0);
		text += length;
	}
	putchar('\n');
}

static void print_paragraph(const char *text)
{
	putchar('\n');
	print_wrapped(text, 0);
}

void say(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	if (!dialogue_is_replaying())
		print_paragraph(vformat(format, arguments));
	va_end(arguments);
}

void dialogue_pause(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	print_paragraph(vformat(format, arguments));
	va_end(arguments);
	has_said_how_to_go_on = true;
	printf("Then run '%s' again. It will go on from here.\n", command);
	exit(EXIT_UNFINISHED);
}

static const char *ask(const char *question, const char *const *choices, const char *prompt)
{
	unsigned long checksum = crc32(0, (const Bytef *)question, strlen(question));
	const char *text;

	for (unsigned int i = 0; choices && choices[i]; i++)
		checksum = crc32(checksum, (const Bytef *)choices[i], strlen(choices[i]));
	if (dialogue_is_replaying() && answers[position].checksum != checksum)
		replay_up_to(position);
	if (dialogue_is_replaying())
		return answers[position++].text;

	print_paragraph(question);
	for (unsigned int i = 0; choices && choices[i]; i++)
		print_wrapped(choices[i], printf("  %u  ", i + 1));
	fputs(prompt, stdout);
	text = input_read(stdout, prompt);
	if (!text)
		die("the answers end before the questions do");
	if (!strcmp(text, "back") && !has_ended)
		go_back();
	add(checksum, text);
	return text;
}

const char *ask_text(const char *question)
{
	return ask(question, NULL, "> ");
}

void ask_again(const char *fault)
{
	dialogue_forget(position - 1);
	input_refuse(answers[position].text, fault);
}

bool ask_yes(const char *question)
{
	for (;;) {
		const char *text = ask(question, NULL, "y or n > ");

		if (!strcmp(text, "y") || !strcmp(text, "yes"))
			return true;
		if (!strcmp(text, "n") || !strcmp(text, "no"))
			return false;
		ask_again("answer y or n");
	}
}

static unsigned int ask_range(const char *question, const char *const *choices, unsigned int low,
			      unsigned int high)
{
	for (;;) {
		const char *text = ask(question, choices, format("%u to %u > ", low, high));
		char *end;
		unsigned long number = strtoul(text, &end, 10);

		if (isdigit((unsigned char)*text) && !*end && number >= low && number <= high)
			return number;
		ask_again(format("answer with a number from %u to %u", low, high));
	}
}

unsigned int ask_number(const char *question, unsigned int low, unsigned int high)
{
	return ask_range(question, NULL, low, high);
}

unsigned int ask_menu(const char *question, const char *const *choices)
{
	unsigned int number = 0;

	while (choices[number])
		number++;
	return ask_range(question, choices, 1, number) - 1;
}
