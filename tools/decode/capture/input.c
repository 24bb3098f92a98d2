// SPDX-License-Identifier: GPL-2.0-only
/* The lines of a file, whatever its line ends, encoding and compression. */
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "formats.h"

#define MAX_LINE	(1024 * 1024)
#define DOS_END_OF_FILE	0x1a

static struct {
	const char *path;
	FILE *file;
	pid_t unpacker;
	unsigned long number;
	bool utf16, after_cr, cut_short;
	char line[MAX_LINE];
} input;

void input_die(const char *format, ...)
{
	char message[512];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	die("%s:%lu: %s", input.path, input.number, message);
}

/* Returns a pipe from "@program -dc". */
static int unpack(int fd, const char *program)
{
	int ends[2];

	if (pipe2(ends, O_CLOEXEC))
		die("cannot make a pipe: %m");
	input.unpacker = fork();
	if (input.unpacker < 0)
		die("cannot start %s: %m", program);
	if (!input.unpacker) {
		dup2(fd, STDIN_FILENO);
		dup2(ends[1], STDOUT_FILENO);
		execlp(program, program, "-dc", NULL);
		perror(program);
		_exit(1);
	}
	close(fd);
	close(ends[1]);
	return ends[0];
}

void input_open(const char *path)
{
	int fd = strcmp(path, "-") ? open(path, O_RDONLY) : STDIN_FILENO;
	char magic[8] = {};

	if (fd < 0)
		die("cannot open %s: %m", path);
	input.path = path;

	/* This fails on a pipe, which is then taken to carry text. */
	if (pread(fd, magic, sizeof(magic), 0) > 0) {
		if (!memcmp(magic, "\x1f\x8b", 2))
			fd = unpack(fd, "gzip");
		else if (!memcmp(magic, "\3757zXZ", 5))
			fd = unpack(fd, "xz");
		else if (!memcmp(magic, "PK\3\4", 4) || !memcmp(magic, "<SALEAE>", 8))
			die("%s is in an analyser's own format: export it as VCD or CSV", path);
	}
	input.file = allocated(fdopen(fd, "r"));
}

static void check_end(void)
{
	int status;

	if (ferror(input.file))
		die("cannot read %s: %m", input.path);
	if (input.unpacker && (waitpid(input.unpacker, &status, 0) < 0 || status))
		die("cannot unpack %s", input.path);
	input.unpacker = 0;
}

/* Of UTF-16, which PowerShell's ">" writes, only ASCII is needed: the zero bytes are dropped. */
static size_t drop_byte_order_mark(size_t length)
{
	if (length == 2 && (!memcmp(input.line, "\xff\xfe", 2) ||
			    !memcmp(input.line, "\xfe\xff", 2))) {
		input.utf16 = true;
		return 0;
	}
	return length == 3 && !memcmp(input.line, "\xef\xbb\xbf", 3) ? 0 : length;
}

static bool read_line(void)
{
	size_t length = 0;
	int c;

	input.number++;
	while ((c = getc_unlocked(input.file)) != EOF) {
		bool half_of_crlf = c == '\n' && input.after_cr;

		if (!c && !input.utf16)
			input_die("this is not text: export the capture as VCD or CSV");
		if (!c || c == DOS_END_OF_FILE)
			continue;
		input.after_cr = c == '\r';
		if (half_of_crlf)
			continue;
		if (c == '\n' || c == '\r')
			break;
		if (length == MAX_LINE - 1)
			input_die("the line is longer than %d bytes", MAX_LINE);
		input.line[length++] = c;
		if (input.number == 1)
			length = drop_byte_order_mark(length);
	}
	input.line[length] = '\0';
	input.cut_short = c == EOF;
	if (input.cut_short)
		check_end();
	return length || !input.cut_short;
}

char *input_line(void)
{
	while (read_line()) {
		char *start = input.line;

		while (*start == ' ')
			start++;
		if (start[strspn(start, " \t")])
			return start;
	}
	input.number--;
	return NULL;
}

bool input_cut_short(void)
{
	return input.cut_short;
}
