// SPDX-License-Identifier: GPL-2.0-only
/* Runs one case in its own process, makes the checks that every case gets, and cleans up. */
#include <poll.h>
#include <signal.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include "../../../sim/rig/internal.h"
#include "lcdtest.h"

#define KILL_TIMEOUT_S	60
#define LOG_TAIL_BYTES	3000
#define SPLAT_BYTES	6000

/* A case's process exits with this plus its result, so that a stray exit(0) is not a pass. */
#define RESULT_STATUS	70

static const char *const splat_marks[] = {
	"BUG:", "WARNING:", "UBSAN:", "Oops", "Unable to handle", "cut here", "Call trace",
	"INFO: task", "INFO: trying to register", "nobody cared",
};

static struct klog runner_log;

void lcdtest_init(void)
{
	rig_init();
	klog_open(&runner_log);
}

static bool exits_within(pid_t child, unsigned int seconds)
{
	struct pollfd exit = { .fd = syscall(SYS_pidfd_open, child, 0), .events = POLLIN };
	int ready;

	CHECK_CALL(exit.fd);
	do
		ready = poll(&exit, 1, seconds * 1000);
	while (ready < 0 && errno == EINTR);
	close(exit.fd);
	return ready > 0;
}

static enum test_result finish_child(pid_t child, unsigned int timeout_s)
{
	bool in_time = exits_within(child, timeout_s);
	int status;

	kill(-child, SIGKILL);
	if (!exits_within(child, KILL_TIMEOUT_S)) {
		test_note("%s", file_read("/proc/%d/stack", child));
		FAIL("the case hangs in the kernel, so no other can run");
	}
	CHECK_CALL(waitpid(child, &status, 0));
	while (waitpid(-child, NULL, 0) > 0)
		continue;

	if (!in_time)
		test_note("no end after %u s", timeout_s);
	else if (WIFSIGNALED(status))
		test_note("killed by %s", strsignal(WTERMSIG(status)));
	else if (WEXITSTATUS(status) == RESULT_STATUS + TEST_PASSED)
		return TEST_PASSED;
	else if (WEXITSTATUS(status) == RESULT_STATUS + TEST_SKIPPED)
		return TEST_SKIPPED;
	return TEST_FAILED;
}

static void check_panels(const void *unused)
{
	panels_check();
}

static void clean_up(const void *unused)
{
	panels_remove();
	console_restore();
}

static void check_for_splats(const void *unused)
{
	const char *log = klog_read(&runner_log);

	for (size_t i = 0; i < ARRAY_SIZE(splat_marks); i++) {
		const char *mark = strstr(log, splat_marks[i]);

		CHECK_MSG(!mark, "the kernel logged a splat:\n%.*s", SPLAT_BYTES, mark);
	}
}

static void print_log_tail(void)
{
	const char *log = klog_read(&runner_log);
	size_t length = strlen(log);

	if (length > LOG_TAIL_BYTES)
		log = strchrnul(log + length - LOG_TAIL_BYTES, '\n');
	if (*log)
		test_note("the kernel's log:\n%s", log);
}

enum test_result lcdtest_run(void (*run)(const void *row), const void *row, unsigned int timeout_s)
{
	enum test_result result;
	pid_t child;

	runner_log.length = 0;
	fflush(stdout);
	child = fork();
	CHECK_CALL(child);
	if (!child) {
		setpgid(0, 0);
		klog_start();
		result = test_run(run, row);
		fflush(stdout);
		_exit(RESULT_STATUS + result);
	}
	setpgid(child, child);

	result = finish_child(child, timeout_s);
	if (test_run(check_panels, NULL) == TEST_FAILED)
		result = TEST_FAILED;
	if (test_run(clean_up, NULL) == TEST_FAILED)
		result = TEST_FAILED;
	if (test_run(check_for_splats, NULL) == TEST_FAILED)
		return TEST_FAILED;
	if (result == TEST_FAILED)
		print_log_tail();
	return result;
}
