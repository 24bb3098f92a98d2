// SPDX-License-Identifier: GPL-2.0-only
/* Runs the user's shell or command, on a terminal or on pipes. */
#include <pty.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include "guest.h"

/* Enough to empty a full pipe. Without a limit, endless output would stop the glass updating. */
#define READS_PER_POLL	16

static TEST_NORETURN void become(const char *command)
{
	const char *shell = getenv("SHELL");

	setpriority(PRIO_PROCESS, 0, 0);
	execl(shell, shell, "-c", command, NULL);
	perror(shell);
	_exit(127);
}

static void fork_with_pipes(struct job *job)
{
	int out[2], err[2];

	CHECK_CALL(pipe2(out, O_CLOEXEC));
	CHECK_CALL(pipe2(err, O_CLOEXEC));
	job->pid = fork();
	if (!job->pid) {
		setsid();
		dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
		dup2(out[1], STDOUT_FILENO);
		dup2(err[1], STDERR_FILENO);
		return;
	}
	close(out[1]);
	close(err[1]);
	job->out = out[0];
	job->err = err[0];
	fcntl(job->err, F_SETFL, O_NONBLOCK);
}

void job_start(struct job *job, const char *command, const struct winsize *size)
{
	*job = (struct job){ .out = -1, .err = -1, .status = -1 };
	if (size)
		job->pid = forkpty(&job->out, NULL, NULL, size);
	else
		fork_with_pipes(job);
	CHECK_CALL(job->pid);
	if (!job->pid)
		become(command);
	fcntl(job->out, F_SETFL, O_NONBLOCK);
}

static void pass_on(int *fd, enum packet_type type)
{
	char bytes[LINK_MAX_PAYLOAD];

	for (unsigned int i = 0; *fd >= 0 && i < READS_PER_POLL; i++) {
		ssize_t count = read(*fd, bytes, sizeof(bytes));

		if (count < 0 && errno == EAGAIN)
			return;
		if (count > 0) {
			report(type, bytes, count);
		} else {
			close(*fd);
			*fd = -1;
		}
	}
}

void job_poll(struct job *job)
{
	pid_t ended;
	int status;

	/*
	 * This process adopts orphans. Reap them too, as a script may be waiting for one to exit.
	 */
	while ((ended = waitpid(-1, &status, WNOHANG)) > 0)
		if (ended == job->pid)
			job->status = WIFEXITED(status) ? WEXITSTATUS(status) :
							  128 + WTERMSIG(status);
	pass_on(&job->out, PACKET_STDOUT);
	pass_on(&job->err, PACKET_STDERR);
}
