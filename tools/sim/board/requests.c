// SPDX-License-Identifier: GPL-2.0-only
/* Parses a request, and runs the command that the request names. */
#include "board.h"

int refuse(struct request *request, const char *format, ...)
{
	va_list args;
	struct va_format message = { .fmt = format, .va = &args };

	va_start(args, format);
	sim_print(request->out, "%pV\n", &message);
	va_end(args);
	return -EINVAL;
}

int parse_number(struct request *request, const char *word, u32 low, u32 high, u32 *value)
{
	if (!sim_parse_u32(word, value) || *value < low || *value > high)
		return refuse(request, "'%s' is not a number from %u to %u", word, low, high);
	return 0;
}

/* Returns the index of @word in @choices, which end with NULL. */
int parse_choice(struct request *request, const char *word, const char *const *choices)
{
	int index = match_string(choices, -1, word);

	return index < 0 ? refuse(request, "%s does not take '%s'", request->argv[0], word) : index;
}

int parse_line(struct request *request, const char *word)
{
	static const char *const names[] = {
		"low", "high", "pulldown", "pullup", "supply", "3v3", "none",
	};
	int index = match_string(names, ARRAY_SIZE(names), word);
	size_t prefix = str_has_prefix(word, "mcp");
	u32 number;

	if (index >= 0)
		return LINE_LOW + index;
	if (sim_parse_u32(word + prefix, &number) &&
	    number < (prefix ? EXPANDER_LINES : GPIO_LINES))
		return (prefix ? LINE_EXPANDER : 0) + number;
	return refuse(request, "there is no line '%s'", word);
}

/* Joins the words from @first on into @text, which holds COMMAND_SIZE bytes. */
int request_join(struct request *request, int first, char *text)
{
	int length = 0;

	for (; first < request->argc; first++) {
		length += snprintf(text + length, COMMAND_SIZE - length, "%s%s", length ? " " : "",
				   request->argv[first]);
		if (length >= COMMAND_SIZE)
			return refuse(request, "the command is too long");
	}
	return 0;
}

static const struct command *find_command(struct request *request)
{
	static const struct command model_command = { "", 1, MAX_WORDS, false, panel_pass_on };
	const struct command *command = request->panel ? panel_commands :
					request->board ? board_commands : system_commands;

	while (command->name && strcmp(command->name, request->argv[0]))
		command++;
	if (!command->name && request->panel)
		return &model_command;
	if (!command->name)
		refuse(request, "there is no command '%s'", request->argv[0]);
	else if (request->argc < command->min_words || request->argc > command->max_words)
		refuse(request, "%s takes %u to %u arguments", command->name,
		       command->min_words - 1, command->max_words - 1);
	else
		return command;
	return NULL;
}

/* "at MS COMMAND" and "asleep MS COMMAND". */
int request_delay(struct request *request)
{
	struct board *board = request->board;
	struct request later = *request;
	const struct command *command;
	struct delayed *delayed;
	u32 ms;

	later.argc -= 2;
	later.argv += 2;
	command = find_command(&later);
	if (!command || parse_number(request, request->argv[1], 0, U32_MAX, &ms))
		return -EINVAL;
	if (command->sleeps)
		return refuse(request, "%s cannot be delayed", command->name);
	if (board->delayed_count == MAX_DELAYED)
		return refuse(request, "%d commands are waiting already", MAX_DELAYED);

	delayed = &board->delayed[board->delayed_count];
	if (request_join(request, 2, delayed->text))
		return -EINVAL;
	delayed->panel = request->panel;
	delayed->on_suspend = !strcmp(request->argv[0], "asleep");
	delayed->when = ms * SIM_MS + (delayed->on_suspend ? 0 : board->now);
	board->delayed_count++;
	board_find_next_delayed(board);
	return 0;
}

void request_run_delayed(struct board *board, struct delayed *delayed)
{
	char error[COMMAND_SIZE] = "", *words[MAX_WORDS];
	struct sim_text out = { .buffer = error, .size = sizeof(error) };
	struct request request = {
		.board = board, .panel = delayed->panel, .argv = words, .out = &out,
	};

	request.argc = sim_split(delayed->text, words, MAX_WORDS);
	if (find_command(&request)->run(&request))
		board_breach(board, "command", "%s", strim(error));
}

/* "system", "BOARD" or "BOARD.PANEL". */
static int parse_target(struct request *request, char *word)
{
	const char *board = strsep(&word, ".");
	u32 index;

	if (!strcmp(board, "system"))
		return 0;
	if (parse_number(request, board, 0, MAX_BOARDS - 1, &index))
		return -EINVAL;
	request->board = &boards[index];
	if (!word)
		return 0;
	if (!sim_parse_u32(word, &index) || index >= request->board->panel_count)
		return refuse(request, "board %s has no panel %s", board, word);
	request->panel = request->board->panels[index];
	return 0;
}

/* @text ends with a NUL after its @size bytes, and is overwritten. */
int request_run(char *text, size_t size, struct sim_text *out)
{
	char *words[MAX_WORDS], *end = strchr(text, '\n');
	struct request request = { .argv = words + 1, .out = out };
	const struct command *command;
	unsigned long flags;
	int err;

	if (end) {
		*end++ = '\0';
		request.blob = end;
		request.blob_size = text + size - end;
	}
	request.argc = sim_split(text, words, MAX_WORDS) - 1;
	if (request.argc < 1)
		return refuse(&request, "a request has 2 to %d words", MAX_WORDS);
	if (parse_target(&request, words[0]))
		return -EINVAL;
	command = find_command(&request);
	if (!command)
		return -EINVAL;
	if (command->sleeps)
		return command->run(&request);

	flags = board_lock(request.board);
	err = command->run(&request);
	board_unlock(request.board, flags);
	return err;
}
