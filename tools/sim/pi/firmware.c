// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads config.txt as a Pi 4's firmware does. This shares no code with the retrolcd command's
 * reader, so that each can show the other's mistakes.
 */
#include <ctype.h>

#include "internal.h"

#define LINE_LIMIT		98
#define MAX_INCLUDE_DEPTH	8

/* An overlay stays open for dtparam lines until the next dtoverlay line. */
static struct open_overlay {
	char path[PATH_MAX];
	struct applied_overlay applied;
} board, latest;

static bool lines_apply;

static void open_overlay(struct open_overlay *overlay, const char *path)
{
	bool usable = !access(path, R_OK) && !pi_prepare_overlay(&overlay->applied, path, "");

	snprintf(overlay->path, sizeof(overlay->path), "%s", usable ? path : "");
}

static void close_overlay(struct open_overlay *overlay)
{
	struct pi *pi = pi_state();

	pi->booted_count = MAX_OVERLAYS;
	if (overlay->path[0])
		pi_add_overlay(&overlay->applied);
	pi->booted_count = pi->count;
	overlay->path[0] = '\0';
}

static bool try_parameter(struct open_overlay *overlay, const char *parameter)
{
	const char *parameters = test_format("%s,%s", overlay->applied.parameters, parameter);
	struct applied_overlay changed;

	if (!overlay->path[0] || pi_prepare_overlay(&changed, overlay->path, parameters))
		return false;
	overlay->applied = changed;
	return true;
}

/* The firmware skips a parameter that has an unknown name or a bad value. */
static void take_parameters(char *list)
{
	for (const char *parameter; (parameter = strsep(&list, ","));)
		if (!try_parameter(&latest, parameter))
			try_parameter(&board, parameter);
}

/* What follows @start in @line, or NULL. */
static char *after(char *line, const char *start)
{
	return strncmp(line, start, strlen(start)) ? NULL : line + strlen(start);
}

static void read_file(const char *name, unsigned int depth);

static void take_line(char *line, unsigned int depth)
{
	char *overlay = after(line, "dtoverlay="), *parameters = after(line, "dtparam=");
	const char *included = after(line, "include ");

	if (line[0] == '[')
		lines_apply = after(line, "[all]") || after(line, "[pi4]");
	if (!lines_apply)
		return;
	if (overlay) {
		close_overlay(&latest);
		open_overlay(&latest,
			     test_format(PI_BOOT "/overlays/%s.dtbo", strsep(&overlay, ",:")));
		take_parameters(overlay);
	} else if (parameters) {
		take_parameters(parameters);
	} else if (included && depth < MAX_INCLUDE_DEPTH) {
		read_file(included, depth + 1);
	}
}

static void read_file(const char *name, unsigned int depth)
{
	FILE *file = fopen(test_format(PI_BOOT "/%s", name), "re");
	char *line = NULL;
	size_t room;

	if (!file)
		return;
	while (getline(&line, &room, file) >= 0) {
		size_t length = strnlen(line, LINE_LIMIT);

		while (length && isspace((unsigned char)line[length - 1]))
			length--;
		line[length] = '\0';
		take_line(line + strspn(line, " \t"), depth);
	}
	free(line);
	fclose(file);
}

void pi_read_config(void)
{
	pi_state()->count = 0;
	lines_apply = true;
	open_overlay(&board, BOARD_PARAMETERS);
	read_file("config.txt", 0);
	close_overlay(&latest);
	close_overlay(&board);
}
