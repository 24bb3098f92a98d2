// SPDX-License-Identifier: GPL-2.0-only
/* retrolcd draw: a whole screen from one process, with a line of input for each field. */
#include <fcntl.h>
#include <unistd.h>

#include "../screen/screen.h"
#include "commands.h"

#define MAX_LINE 65536
#define MAX_WORDS 64

struct reader {
	struct screen *screen;
	char buffer[MAX_LINE + 2];	/* with room for the newline and a NUL */
	size_t length;
	unsigned long line_number;
	bool overflowed;		/* the buffer holds only the end of its first line */
	bool failed;
};

static bool no_wake;

static bool add_field(struct screen *screen, int count, char **words)
{
	struct field field = { .is_line = true, .keep = true, .no_wake = no_wake };
	bool describes_field = false;
	int option;

	if (!strcmp(words[1], "retrolcd") || !strcmp(words[1], "show"))
		return refuse("leave out 'retrolcd show': a line holds only its options");
	/* Zero makes getopt start afresh. */
	optind = 0;
	while ((option = getopt_long(count, words, ":", field_options, NULL)) != -1) {
		if (option_is_wrong(option, words) || !field_set_option(&field, option, optarg))
			return false;
		describes_field |= option != 'c' && option != 'w';
	}
	if (count - optind > 1)
		return refuse("unexpected argument '%s'. Put text in quotes.", words[optind + 1]);
	field.picture = words[optind];
	describes_field |= !field.clear || field.picture;

	if (describes_field && !field_check(&field))
		return false;
	if (field.clear)
		screen_clear(screen, !field.no_wake);
	return !describes_field || screen_add(screen, &field);
}

static bool obey_line(struct reader *reader, char *line, size_t length)
{
	/* getopt skips the first word, and wants a NULL after the last. */
	char *words[1 + MAX_WORDS + 1] = { "draw" };
	int count;

	if (reader->overflowed)
		return refuse("the line is too long: the limit is %d bytes", MAX_LINE);
	if (strlen(line) != length)
		return refuse("the line is binary or UTF-16. Save the text as UTF-8.");
	line = utf8_skip_byte_order_mark(line);
	if (!line[strspn(line, " \t\r")])
		return screen_show(reader->screen);
	count = words_split(line, words + 1, MAX_WORDS);
	/* A line that has no words is a comment. */
	return count > 0 ? add_field(reader->screen, 1 + count, words) : !count;
}

/* Every message starts with the program's name, so the line's number is added to that name. */
static void take_line(struct reader *reader, char *line, size_t length)
{
	char *program = program_invocation_short_name;
	char *prefix = format("%s: line %lu", program, ++reader->line_number);

	line[length] = '\0';
	program_invocation_short_name = prefix;
	reader->failed |= !obey_line(reader, line, length);
	program_invocation_short_name = program;
	reader->overflowed = false;
	free(prefix);
}

/* Returns false at the end of the input. */
static bool read_lines(struct reader *reader)
{
	char *line = reader->buffer, *end = line + reader->length, *newline;
	ssize_t got = read(STDIN_FILENO, end, MAX_LINE + 1 - reader->length);

	if (got < 0 && errno != EAGAIN)
		die("cannot read the input: %m");
	end += got > 0 ? got : 0;
	for (; (newline = memchr(line, '\n', end - line)); line = newline + 1)
		take_line(reader, line, newline - line);
	reader->length = end - line;
	memmove(reader->buffer, line, reader->length);
	if (reader->length > MAX_LINE) {
		reader->overflowed = true;
		reader->length = 0;
	}
	if (!got && (reader->length || reader->overflowed))
		take_line(reader, reader->buffer, reader->length);
	return got;
}

static int run(const char *panel_name, char **arguments)
{
	static struct reader reader;

	/* Otherwise the first file that the command opens would become its input. */
	if (fcntl(STDIN_FILENO, F_GETFD) < 0)
		die("the input is closed. Pipe lines into this command.");
	reader.screen = screen_open(panel_choose(panel_name, option_wait_s()), false);
	do
		screen_run(reader.screen, STDIN_FILENO);
	while (read_lines(&reader));

	reader.failed |= !screen_show(reader.screen);
	if (screen_is_moving(reader.screen))
		warnx("the input has ended, so the text stops scrolling");
	return reader.failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

static void set_option(int option, const char *value)
{
	no_wake = true;
}

static const struct option options[] = {
	{ "no-wake", no_argument, NULL, 'w' },
	{}
};

const struct command draw_command = {
	.name = "draw",
	.summary = "keep a whole screen up to date, from lines of input",
	.help = "[--no-wake]\n"
		"Reads lines of the options of 'retrolcd show', quoted as in a shell, with --keep\n"
		"implied. An empty line, or the end of the input, shows them in one step.\n"
		"A line with --clear starts a blank page. Text scrolls while the input is open.\n\n"
		"      --no-wake      leave a blanked panel dark\n",
	.options = options,
	.set_option = set_option,
	.needs_panel = true,
	.run = run,
};
