// SPDX-License-Identifier: GPL-2.0-only
/* Runs programs for the cases. */
#include <fcntl.h>
#include <grp.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <poll.h>
#include <pty.h>
#include <sched.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tool.h"

#define USER_ID 1000
#define MAX_OUTPUT 65536
#define PATIENCE_MS 60000

static gid_t user_group;

void tool_set_group(gid_t group)
{
	user_group = group;
}

static TEST_NORETURN void become_shell(const char *command)
{
	if (user_group && (setgroups(0, NULL) || setgid(user_group) || setuid(USER_ID)))
		_exit(126);
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	execl("/bin/sh", "sh", "-c", command, NULL);
	_exit(127);
}

static int exit_status(pid_t pid)
{
	int status;

	CHECK_EQ(waitpid(pid, &status, 0), pid);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

/* Output goes to a file, since a program that stays in the background would keep a pipe open. */
const char *tool_run(int status, const char *format, ...)
{
	char *command, *output = calloc(1, MAX_OUTPUT);
	FILE *file = tmpfile();
	va_list arguments;
	pid_t pid;
	int got;

	va_start(arguments, format);
	CHECK(vasprintf(&command, format, arguments) > 0);
	va_end(arguments);
	CHECK(file && output);
	pid = fork();
	if (!pid) {
		dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
		dup2(fileno(file), STDOUT_FILENO);
		dup2(fileno(file), STDERR_FILENO);
		become_shell(command);
	}
	got = exit_status(pid);
	CHECK(pread(fileno(file), output, MAX_OUTPUT - 1, 0) >= 0);
	fclose(file);
	CHECK_MSG(got == status, "'%s' exited with %d, not %d:\n%s", command, got, status, output);
	return output;
}

void tool_check_has(const char *file, int line, const char *text, const char *part, bool wanted)
{
	if (!!strstr(text, part) != wanted)
		test_fail(file, line, "\"%s\" is %s:\n%s", part, wanted ? "not in" : "in", text);
}

void tool_isolate(void)
{
	CHECK(!unshare(CLONE_NEWNS));
	CHECK(!mount("run", "/run", "tmpfs", 0, "mode=777"));
	CHECK(!chdir("/run"));
}

void tool_link_libraries(void)
{
	setenv("LD_LIBRARY_PATH",
	       "/usr/lib/aarch64-linux-gnu/blas:/usr/lib/aarch64-linux-gnu/lapack", 1);
}

void tool_save(const char *path, const char *text)
{
	FILE *file = fopen(path, "w");

	CHECK_MSG(file && fputs(text, file) >= 0 && !fclose(file), "%s: %m", path);
}

struct panel *tool_start(const char *preset, const char *params)
{
	tool_isolate();
	return panel_start(&(struct panel_spec){ .preset = preset, .params = params });
}

void tool_remove_faulty(struct panel *panel)
{
	panel_close(panel);
	if (panel_is_bound(panel))
		panel_unbind(panel);
	model_command(panel, "power off");
	model_command(panel, "forgive");
	panel_remove(panel);
}

void tool_make_hdmi_first(struct panel *panel)
{
	/* fbcon remembers each move, and would not return to a new fb0 by itself. */
	for (unsigned int tty = 1; tty <= MAX_NR_CONSOLES; tty++) {
		struct fb_con2fbmap map = { .console = tty };

		CHECK(!ioctl(fb_open(panel), FBIOPUT_CON2FBMAP, &map));
	}
	fb_close(panel);
	panel_remove(panel);
	hdmi_set(false);
	hdmi_set(true);
}

int tool_clear_tty(unsigned int tty)
{
	int fd = open(test_format("/dev/tty%u", tty), O_RDWR | O_NOCTTY);

	CHECK(fd >= 0);
	CHECK(dprintf(fd, "\033c\033%%G\033[?25l") > 0);
	return fd;
}

void tool_job_start(struct tool_job *job, const char *command)
{
	memset(job, 0, sizeof(*job));
	job->pid = forkpty(&job->terminal, NULL, NULL, NULL);
	CHECK(job->pid >= 0);
	if (!job->pid)
		become_shell(command);
}

/* Returns false once the program has closed its terminal. */
static bool read_more(struct tool_job *job)
{
	struct pollfd wait = { .fd = job->terminal, .events = POLLIN };
	ssize_t got;

	CHECK_MSG(poll(&wait, 1, PATIENCE_MS) == 1, "the program hangs after:\n%s", job->output);
	CHECK_LE(job->length, sizeof(job->output) - 2);
	got = read(job->terminal, job->output + job->length, sizeof(job->output) - 1 - job->length);
	if (got > 0)
		job->length += got;
	return got > 0;
}

void tool_job_expect(struct tool_job *job, const char *text)
{
	const char *found;

	while (!(found = strstr(job->output + job->seen, text)))
		CHECK_MSG(read_more(job), "the program ended without \"%s\":\n%s", text,
			  job->output);
	job->seen = found + strlen(text) - job->output;
}

void tool_job_type(struct tool_job *job, const char *text)
{
	CHECK_EQ(write(job->terminal, text, strlen(text)), strlen(text));
}

int tool_job_wait(struct tool_job *job)
{
	while (read_more(job))
		;
	return exit_status(job->pid);
}

void tool_udev_start(void)
{
	tool_save("/etc/passwd", "root:x:0:0::/root:/bin/sh\nnobody:x:65534:65534::/:/bin/sh\n");
	tool_save("/etc/group", test_format("root:x:0:\nvideo:x:%d:\ninput:x:%d:\n", TOOL_VIDEO_GID,
					    TOOL_INPUT_GID));
	/* The guest has only root, and the recipes say sudo. */
	tool_save("/usr/bin/sudo", "#!/bin/sh\nexec \"$@\"\n");
	tool_run(0, "chmod +x /usr/bin/sudo");
	/*
	 * Remove stale links: an earlier case's udev daemon ended before its panels were removed.
	 */
	tool_run(0, "rm -rf /dev/retrolcd");
	if (!fork()) {
		dup2(open("/run/udevd.log", O_WRONLY | O_CREAT, 0644), STDOUT_FILENO);
		dup2(STDOUT_FILENO, STDERR_FILENO);
		become_shell("SYSTEMD_LOG_TARGET=console exec /usr/lib/systemd/systemd-udevd -c 2");
	}
	tool_run(0, "for i in $(seq 99); do udevadm control --ping && exit; sleep .1; done; false");
}

void tool_udev_settle(void)
{
	tool_run(0, "udevadm settle");
	CHECK_LACKS(tool_run(0, "cat /run/udevd.log"), "retrolcd");
}

/* A literal block: the lines, indented by four, between "::" and the next paragraph. */
const char *tool_recipe(const char *name)
{
	const char *recipe = tool_run(0, "sed -n '/^\\.\\. recipe %s$/,$p' /recipes.rst | %s", name,
				      "sed -n '1,/::$/d; /^[^ ]/q; s/^    //p'");

	CHECK_MSG(*recipe, "recipes.rst has no recipe %s", name);
	return recipe;
}
