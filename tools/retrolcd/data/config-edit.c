// SPDX-License-Identifier: GPL-2.0-only
/* Changes some lines of config.txt and of the files that it includes, and no other byte. */
#include "config-edit.h"

/* Each text here has its line ends. */
struct edited_line {
	const char *old, *inserted, *now;
};

struct edited_file {
	const char *path, *old, *byte_order_mark, *line_end, *appended;
	unsigned int count;
	struct edited_line *lines;
	struct edited_file *next;
};

struct config_edit {
	struct edited_file *files;
};

struct config_edit *config_edit_new(void)
{
	return allocate(1, sizeof(struct config_edit));
}

static char *read_whole(const char *path)
{
	size_t size;
	char *text = read_bytes(path, &size);

	if (!text)
		die("cannot read %s: %m", path);
	return text;
}

static struct edited_file *file_at(struct config_edit *edit, const char *path)
{
	struct edited_file **link = &edit->files, *file;
	char *text, *first_line, *first_end;

	while (*link && strcmp((*link)->path, path))
		link = &(*link)->next;
	if (*link)
		return *link;

	text = read_whole(path);
	first_line = utf8_skip_byte_order_mark(text);
	first_end = strchr(text, '\n');
	file = allocate(1, sizeof(*file));
	*file = (struct edited_file){
		.path = path, .old = text, .appended = "",
		.byte_order_mark = format("%.*s", (int)(first_line - text), text),
		.line_end = first_end && first_end > text && first_end[-1] == '\r' ? "\r\n" : "\n",
		.lines = allocate(strlen(text), sizeof(*file->lines)),
	};
	for (text = first_line; *text;) {
		const char *line = format("%.*s", (int)strcspn(text, "\n") + 1, text);

		file->lines[file->count++] = (struct edited_line){ line, "", line };
		text += strlen(line);
	}
	*link = file;
	return file;
}

static struct edited_line *line_at(struct config_edit *edit, const struct config_line *line)
{
	struct edited_file *file = file_at(edit, line->path);

	if (line->number > file->count || !strstr(file->lines[line->number - 1].old, line->text))
		die("%s has changed meanwhile. Try again.", line->path);
	return &file->lines[line->number - 1];
}

static const char *with_line_ends(const struct edited_file *file, const char *text)
{
	const char *result = "";

	for (int length; *text; text += length + 1) {
		length = strcspn(text, "\n");
		result = format("%s%.*s%s", result, length, text, file->line_end);
	}
	return result;
}

void config_edit_comment_out(struct config_edit *edit, const struct config_line *line)
{
	struct edited_line *edited = line_at(edit, line);

	edited->now = format("#%s", edited->old);
}

void config_edit_delete(struct config_edit *edit, const struct config_line *line)
{
	line_at(edit, line)->now = "";
}

void config_edit_insert_above(struct config_edit *edit, const struct config_line *line,
			      const char *text)
{
	line_at(edit, line)->inserted = with_line_ends(file_at(edit, line->path), text);
}

void config_edit_append(struct config_edit *edit, const char *path, const char *text)
{
	struct edited_file *file = file_at(edit, path);

	file->appended = with_line_ends(file, text);
}

static const char *new_text(const struct edited_file *file)
{
	char *text;
	size_t size;
	FILE *stream = allocated(open_memstream(&text, &size));

	fputs(file->byte_order_mark, stream);
	for (unsigned int i = 0; i < file->count; i++)
		fprintf(stream, "%s%s", file->lines[i].inserted, file->lines[i].now);
	if (fclose(stream))
		die("out of memory");
	if (*file->appended && size > strlen(file->byte_order_mark) && text[size - 1] != '\n')
		return format("%s%s%s", text, file->line_end, file->appended);
	return format("%s%s", text, file->appended);
}

static bool has_changed(const struct edited_file *file)
{
	return strcmp(file->old, new_text(file));
}

bool config_edit_is_empty(const struct config_edit *edit)
{
	for (const struct edited_file *file = edit->files; file; file = file->next)
		if (has_changed(file))
			return false;
	return true;
}

static void print_lines(char sign, const char *text)
{
	for (char *rest = format("%s", text), *line; (line = strsep(&rest, "\r\n"));)
		if (*line)
			printf("  %c %s\n", sign, printable(line));
}

void config_edit_print(const struct config_edit *edit)
{
	for (const struct edited_file *file = edit->files; file; file = file->next) {
		if (!has_changed(file))
			continue;
		printf("\nIn %s:\n", printable(file->path));
		for (unsigned int i = 0; i < file->count; i++)
			if (file->lines[i].now != file->lines[i].old)
				print_lines('-', file->lines[i].old);
		for (unsigned int i = 0; i < file->count; i++) {
			print_lines('+', file->lines[i].inserted);
			if (file->lines[i].now != file->lines[i].old)
				print_lines('+', file->lines[i].now);
		}
		print_lines('+', file->appended);
	}
}

static void write_whole(const char *path, const char *text, const char *original)
{
	if (!replace_file(path, text, strlen(text)))
		die("cannot write %s: %m. %s is as it was.%s", path, basename(original),
		    errno == EACCES ? " Use sudo." : "");
}

void config_edit_apply(const struct config_edit *edit, bool back_up)
{
	const struct edited_file *file;

	for (file = edit->files; file; file = file->next) {
		const char *backup = format("%s" CONFIG_BACKUP_ENDING, file->path);

		/* The owner may have edited the file while a question waited for its answer. */
		if (strcmp(read_whole(file->path), file->old))
			die("%s has changed meanwhile. Try again.", file->path);
		if (has_changed(file) && (back_up || !exists("%s", backup)))
			write_whole(backup, file->old, file->path);
	}
	for (file = edit->files; file; file = file->next)
		if (has_changed(file))
			write_whole(file->path, new_text(file), file->path);
}
