// SPDX-License-Identifier: GPL-2.0-only
/* Files, and child processes. */
#include <ctype.h>
#include <endian.h>
#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <sys/wait.h>
#include <unistd.h>

#include "data.h"

void *read_bytes(const char *path, size_t *size)
{
	int fd = strcmp(path, "-") ? open(path, O_RDONLY) : dup(STDIN_FILENO);
	size_t room = 0;
	char *data = NULL;
	ssize_t got;
	int error;

	if (fd < 0)
		return NULL;
	*size = 0;
	do {
		if (*size == room) {
			room = room ? 2 * room : BUFSIZ;
			data = allocated(realloc(data, room + 1));
		}
		got = read(fd, data + *size, room - *size);
		if (got > 0)
			*size += got;
	} while (got > 0 && *size < MAX_FILE_SIZE);
	error = got > 0 ? EFBIG : errno;
	close(fd);
	if (got) {
		free(data);
		errno = error;
		return NULL;
	}
	data[*size] = '\0';
	return data;
}

char *read_text(const char *path_format, ...)
{
	va_list arguments;
	size_t size;
	char *path, *text;

	va_start(arguments, path_format);
	path = vformat(path_format, arguments);
	va_end(arguments);
	text = read_bytes(path, &size);
	free(path);
	if (text && size && text[size - 1] == '\n')
		text[size - 1] = '\0';
	return text;
}

uint32_t read_cell(const char *path)
{
	size_t size;
	const uint32_t *cell = read_bytes(path, &size);

	return cell && size == sizeof(*cell) ? be32toh(*cell) : 0;
}

bool write_text(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY);
	bool written;
	int error;

	if (fd < 0)
		return false;
	errno = EMSGSIZE;
	written = write(fd, text, strlen(text)) == (ssize_t)strlen(text);
	error = errno;
	close(fd);
	errno = error;
	return written;
}

bool exists(const char *path_format, ...)
{
	va_list arguments;
	char *path;

	va_start(arguments, path_format);
	path = vformat(path_format, arguments);
	va_end(arguments);
	return !access(path, F_OK);
}

char **find_paths(const char *pattern_format, ...)
{
	va_list arguments;
	glob_t found;
	char *pattern;

	va_start(arguments, pattern_format);
	pattern = vformat(pattern_format, arguments);
	va_end(arguments);
	if (glob(pattern, GLOB_BRACE, NULL, &found))
		return allocate(1, sizeof(char *));
	return found.gl_pathv;
}

char *lookup(const char *text, const char *key)
{
	size_t length = strlen(key);

	while (text) {
		if (!strncmp(text, key, length))
			return allocated(strndup(text + length, strcspn(text + length, "\n")));
		text = strchr(text, '\n');
		if (text)
			text++;
	}
	return NULL;
}

int open_device(const char *path, int flags)
{
	int fd = open(path, flags | O_NOCTTY);

	if (fd >= 0)
		return fd;
	if (errno != EACCES)
		die("cannot open %s: %m", path);
	if (strstr(path, "/tty"))
		die("cannot open %s: %m. Use sudo.", path);
	die("cannot open %s: %m. " VIDEO_GROUP_ADVICE, path);
}

bool parse_option_number(const char *option, const char *text, unsigned int low, unsigned int high,
			 unsigned int *result)
{
	char *end;
	unsigned long number = strtoul(text, &end, 10);

	if (!isdigit((unsigned char)*text) || *end || number < low || number > high)
		return refuse("%s takes a number from %u to %u, not '%s'", option, low, high, text);
	*result = number;
	return true;
}

bool succeeds_in_child(bool (*job)(const void *argument), const void *argument)
{
	pid_t child;
	int status;

	/* The child would print whatever is still buffered a second time. */
	fflush(stdout);
	child = fork();
	if (!child)
		_exit(job(argument) ? EXIT_SUCCESS : EXIT_FAILURE);
	if (child < 0 || waitpid(child, &status, 0) < 0)
		die("cannot run a child process: %m");
	if (WIFSIGNALED(status))
		warnx("a child process was ended: %s", strsignal(WTERMSIG(status)));
	return !status;
}
