// SPDX-License-Identifier: GPL-2.0-only
/* Runs other programs. */
#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "setup.h"

bool program_exists(const char *name)
{
	char *rest = format("%s", getenv("PATH") ?: "/bin:/usr/bin");

	for (const char *folder; (folder = strsep(&rest, ":"));)
		if (!access(format("%s/%s", folder, name), X_OK))
			return true;
	return false;
}

const char *program_run(const char *const *arguments)
{
	int output = memfd_create("output", MFD_CLOEXEC), status = -1;
	posix_spawn_file_actions_t actions;
	const char *text;
	pid_t child;

	if (output < 0)
		die("cannot run %s: %m", *arguments);
	posix_spawn_file_actions_init(&actions);
	/* The input holds the answers to later questions. */
	posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
	errno = posix_spawnp(&child, *arguments, &actions, NULL, (char *const *)arguments, environ);
	if (errno)
		warn("cannot run %s", *arguments);
	else
		waitpid(child, &status, 0);
	posix_spawn_file_actions_destroy(&actions);
	text = read_text("/proc/self/fd/%d", output);
	close(output);
	return status ? NULL : text;
}
