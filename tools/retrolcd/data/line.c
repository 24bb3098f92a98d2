// SPDX-License-Identifier: GPL-2.0-only
/* An overlay's name and parameters, as text. */
#include <stdarg.h>

#include "line.h"

#define SPACES " \t\r\n"

const char *line_tidy(const char *typed)
{
	char *line = allocate(strlen(typed) + 1, 1);
	size_t length = 0;

	for (; *typed; typed++) {
		char next = typed[strspn(typed, SPACES)];
		bool is_inside = length && !strchr(",=", line[length - 1]) && !strchr(",=", next);

		if (is_inside || !strchr(SPACES, *typed))
			line[length++] = *typed;
	}
	return lookup(line, "dtoverlay=") ? line + strlen("dtoverlay=") : line;
}

bool is_plain_line(const char *line)
{
	for (; *line; line++)
		if (*line <= ' ' || *line > '~' || strchr("#\"'\\", *line))
			return false;
	return true;
}

const char *line_overlay(const char *line)
{
	return format("%.*s", (int)strcspn(line, ","), line);
}

char **line_parameters(const char *line)
{
	char **parameters = allocate(strlen(line) + 1, sizeof(*parameters));
	char *rest = format("%s", line + strcspn(line, ","));
	unsigned int count = 0;

	for (char *parameter; (parameter = strsep(&rest, ","));)
		if (*parameter)
			parameters[count++] = parameter;
	return parameters;
}

const char *parameter_name(const char *parameter)
{
	return format("%.*s", (int)strcspn(parameter, "="), parameter);
}

const char *line_value(const char *line, const char *name)
{
	const char *value = NULL;

	for (char **parameter = line_parameters(line); *parameter; parameter++)
		if (!strcmp(parameter_name(*parameter), name))
			value = *parameter + strlen(name) + !!strchr(*parameter, '=');
	return value;
}

const char *line_without(const char *line, const char *name)
{
	const char *result = line_overlay(line);

	for (char **parameter = line_parameters(line); *parameter; parameter++)
		if (strcmp(parameter_name(*parameter), name))
			result = format("%s,%s", result, *parameter);
	return result;
}

const char *line_with(const char *line, const char *parameter_format, ...)
{
	va_list arguments;
	char *parameter;

	va_start(arguments, parameter_format);
	parameter = vformat(parameter_format, arguments);
	va_end(arguments);
	return format("%s,%s", line_without(line, parameter_name(parameter)), parameter);
}

/* Every overlay's name begins with its chip's. */
const char *line_chip(const char *line)
{
	return format("%.*s", (int)strcspn(line, "-,"), line);
}

unsigned int line_panel_number(const char *line)
{
	return atoi(line_value(line, "panel") ?: "1");
}

const char *line_label(const char *line)
{
	unsigned int number = line_panel_number(line);
	const char *suffix = number > 1 ? format("-%u", number) : "";

	return line_value(line, "label") ?: format("%s%s", line_chip(line), suffix);
}
