// SPDX-License-Identifier: GPL-2.0-only
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include "show-run.h"

#define FOLDER PAPER_TOOL "-scratch"
#define MAX_OUTPUT 65536

const char *show_run(int status, const char *format, ...)
{
	static char script[4096], output[MAX_OUTPUT];
	va_list arguments;
	FILE *shell;
	int got;

	va_start(arguments, format);
	CHECK_LE(vsnprintf(script, sizeof(script), format, arguments), sizeof(script) - 1);
	va_end(arguments);

	mkdir(FOLDER, 0777);
	shell = popen(test_format("exec 2>&1 </dev/null; set -e; cd %s\n"
				  "show() { ../retrolcd show --panel \"$@\"; }\n"
				  "draw() { ../retrolcd draw --panel \"$@\"; }\n%s",
				  FOLDER, script), "r");
	CHECK(shell);
	output[fread(output, 1, sizeof(output) - 1, shell)] = '\0';
	got = pclose(shell);
	CHECK_MSG(WIFEXITED(got) && WEXITSTATUS(got) == status, "'%s' gave %#x, not exit %d:\n%s",
		  script, got, status, output);
	return test_format("%s", output);
}

void show_save(const char *name, const void *data, size_t size)
{
	FILE *file;

	mkdir(FOLDER, 0777);
	file = fopen(test_format("%s/%s", FOLDER, name), "wb");
	CHECK(file && fwrite(data, size, 1, file) && !fclose(file));
}

void show_check(const struct show_case *row)
{
	const char *output = show_run(row->status, "%s", row->script);

	if (row->status)
		CHECK_MSG(strstr(output, row->output), "no \"%s\" in:\n%s", row->output, output);
	else
		CHECK_STR(output, row->output);
}
