// SPDX-License-Identifier: GPL-2.0-only
/* Splits config.txt into lines, and follows its includes and filters. */
#include "config-txt.h"

#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define SPACES " \t\r"
#define MAX_FILES 32

struct reader {
	struct config *config;
	struct config_line **last;
	struct filters filters;
	/* That of the include, in a file that the firmware may never open. */
	struct condition outer;
	const char *os_prefix, *overlay_prefix;
	unsigned int files;
};

static const char *read_file(struct reader *reader, const char *path);

static struct config_line *add_line(struct reader *reader, const char *text, const char *path,
				    unsigned int number)
{
	struct config_line *line = allocate(1, sizeof(*line));
	size_t length = strlen(text), kept;
	const char *seen;

	while (length && strchr(SPACES, text[length - 1]))
		length--;
	kept = length < CONFIG_LINE_LIMIT ? length : CONFIG_LINE_LIMIT;
	seen = format("%.*s", (int)kept, text);
	line->path = path;
	line->number = number;
	line->where = format("line %u of %s", number, path);
	line->text = seen + strspn(seen, SPACES);
	line->lost = format("%.*s", (int)(length - kept), text + kept);
	line->length = length;
	line->condition = filters_judge(&reader->filters);
	if (reader->outer.verdict > line->condition.verdict)
		line->condition = reader->outer;
	*reader->last = line;
	reader->last = &line->next;
	return line;
}

/* A file that does not apply is read too, to say so of its lines. Its filters stay in it. */
static void include(struct reader *reader, struct config_line *line, const char *name)
{
	struct condition outer = reader->outer;
	struct filters filters = reader->filters;

	reader->outer = line->condition;
	line->fault = read_file(reader, format("%s/%s", reader->config->folder,
					       name + strspn(name, SPACES)));
	reader->outer = outer;
	if (line->condition.verdict == DOES_NOT_APPLY) {
		reader->filters = filters;
		line->fault = NULL;
	}
}

static void obey(struct reader *reader, struct config_line *line)
{
	const char *name = lookup(line->text, "include");

	if (line->text[0] == '[') {
		filters_add(&reader->filters, line->text);
	} else if (name && strspn(name, SPACES)) {
		include(reader, line, name);
	} else if (line->condition.verdict == APPLIES) {
		reader->os_prefix = lookup(line->text, "os_prefix=") ?: reader->os_prefix;
		reader->overlay_prefix = lookup(line->text, "overlay_prefix=") ?:
					 reader->overlay_prefix;
	}
}

/* Returns why it cannot be read, or NULL. */
static const char *read_file(struct reader *reader, const char *path)
{
	unsigned int number = 0;
	size_t size;
	char *rest = read_bytes(path, &size);

	if (!rest)
		return format("cannot read %s: %m", path);
	if (++reader->files > MAX_FILES)
		return format("%s is included over and over\nRemove the include that loops.", path);
	if (strlen(rest) < size)
		return format("%s is not plain text\nSave it as ASCII or UTF-8, not UTF-16.", path);
	if (strchr(rest, '\r') && !strchr(rest, '\n'))
		return format("the lines of %s end in CR alone\nSave it with LF line ends.", path);

	if (!strncmp(rest, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)))
		rest += strlen(BYTE_ORDER_MARK);
	for (const char *text; (text = strsep(&rest, "\n"));)
		obey(reader, add_line(reader, text, path, ++number));
	return NULL;
}

struct config *config_read(const char *folder)
{
	struct config *config = allocate(1, sizeof(*config));
	struct reader reader = {
		.config = config, .last = &config->lines,
		.os_prefix = "", .overlay_prefix = "overlays/",
	};

	config->folder = folder;
	config->path = format("%s/config.txt", folder);
	if (!exists("%s", config->path))
		return NULL;
	config->fault = read_file(&reader, config->path);
	/* The firmware takes a README there as the sign that this system has its own overlays. */
	config->overlays = format("%s/%s%s", folder, reader.os_prefix, reader.overlay_prefix);
	if (!exists("%sREADME", config->overlays))
		config->overlays = format("%s/%s", folder, reader.overlay_prefix);
	return config;
}
