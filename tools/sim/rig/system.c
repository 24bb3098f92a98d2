// SPDX-License-Identifier: GPL-2.0-only
/* Time, files, programs, keys and suspend. */
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <time.h>

#include "internal.h"

#define NS_PER_MS	1000000ULL
#define FIRST_STEP_MS	4
#define LAST_STEP_MS	100

bool is_debug_kernel(void)
{
	return !access("/sys/kernel/debug/kmemleak", F_OK);
}

uint64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000 * NS_PER_MS + now.tv_nsec;
}

void sleep_ms(unsigned int ms)
{
	struct timespec left = { ms / 1000, ms % 1000 * NS_PER_MS };

	while (nanosleep(&left, &left) && errno == EINTR)
		continue;
}

struct wait start_waiting(unsigned int timeout_ms)
{
	return (struct wait){ now_ns() + timeout_ms * NS_PER_MS, FIRST_STEP_MS };
}

bool keep_waiting(struct wait *wait)
{
	uint64_t now = now_ns(), left_ms = (wait->deadline - now + NS_PER_MS - 1) / NS_PER_MS;

	if (now >= wait->deadline)
		return false;
	sleep_ms(left_ms < wait->step_ms ? left_ms : wait->step_ms);
	if (wait->step_ms < LAST_STEP_MS)
		wait->step_ms += wait->step_ms / 2;
	return true;
}

/* Closes @fd. */
static const char *read_all(int fd, const char *name)
{
	size_t length = 0, size = 4096;
	char *text = NULL;
	const char *kept;
	ssize_t got;

	do {
		size *= length == size ? 2 : 1;
		text = realloc(text, size);
		CHECK(text);
		got = read(fd, text + length, size - length);
		CHECK_MSG(got >= 0, "%s: %m", name);
		length += got;
	} while (got);
	close(fd);
	length -= length && text[length - 1] == '\n';
	kept = test_format("%.*s", (int)length, text);
	free(text);
	return kept;
}

const char *file_read(const char *path_format, ...)
{
	const char *path;
	va_list args;
	int fd;

	va_start(args, path_format);
	path = vformat_scratch(path_format, args);
	va_end(args);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	CHECK_MSG(fd >= 0, "%s: %m", path);
	return read_all(fd, path);
}

int file_try_write(const char *path, const void *data, size_t size)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOCTTY, 0644), result;

	if (fd < 0)
		return errno == EACCES && access(path, F_OK) ? -ENOENT : -errno;
	result = write(fd, data, size) < 0 ? -errno : 0;
	close(fd);
	return result;
}

void file_write(const char *path, const char *text)
{
	int err = file_try_write(path, text, strlen(text));

	CHECK_MSG(!err, "writing '%s' to %s: %s", text, path, strerror(-err));
}

const char *try_program(const char *const *argv)
{
	int output = memfd_create("output", MFD_CLOEXEC), status = -1, err;
	posix_spawn_file_actions_t actions;
	pid_t child;

	CHECK_CALL(output);
	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
	posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
	err = posix_spawnp(&child, argv[0], &actions, NULL, (char *const *)argv, environ);
	posix_spawn_file_actions_destroy(&actions);
	if (err)
		dprintf(output, "%s: %s", argv[0], strerror(err));
	else
		CHECK_CALL(waitpid(child, &status, 0));

	if (!status) {
		close(output);
		return NULL;
	}
	lseek(output, 0, SEEK_SET);
	return read_all(output, argv[0]);
}

const char *try_modprobe(const char *module)
{
	if (!access(test_format("/sys/module/%s", module), F_OK))
		return NULL;
	return TRY_PROGRAM("modprobe", module);
}

void module_load(const char *name)
{
	const char *error = try_modprobe(name);

	CHECK_MSG(!error, "cannot load %s: %s", name, error);
}

void run_command(const char *format, ...)
{
	const char *command, *error;
	va_list args;

	va_start(args, format);
	command = vformat_scratch(format, args);
	va_end(args);
	error = TRY_PROGRAM("sh", "-c", command);
	CHECK_MSG(!error, "'%s' failed:\n%s", command, error);
}

bool key_read(int fd, struct input_event *event, unsigned int timeout_ms)
{
	struct pollfd input = { .fd = fd, .events = POLLIN };
	uint64_t deadline = now_ns() + timeout_ms * NS_PER_MS;

	do {
		uint64_t now = now_ns();

		if (poll(&input, 1, now < deadline ? (deadline - now) / NS_PER_MS + 1 : 0) <= 0 ||
		    read(fd, event, sizeof(*event)) != sizeof(*event))
			return false;
	} while (event->type != EV_KEY);
	return true;
}

bool system_suspend(unsigned int ms)
{
	unsigned int refusals = klog_count("failed to suspend");
	int err;

	request("system alarm %u", ms);
	file_write("/sys/power/sync_on_suspend", "0");
	err = file_try_write("/sys/power/state", "freeze", strlen("freeze"));
	/* EBUSY is no failure if a wake-up arrived while the system was suspending. */
	CHECK_MSG(!err || (err == -EBUSY && klog_count("failed to suspend") == refusals),
		  "cannot suspend: %s", strerror(-err));
	return !system_state("alarm_rang");
}

long long system_cpu_ns(void)
{
	return strtoll(request("system cpu"), NULL, 10);
}

long long system_wakeups(unsigned int ms)
{
	const char *line, *end;
	long long count = 0;

	if (access("/sys/kernel/tracing", F_OK))
		test_skip("this kernel has no tracepoints");
	/* A function in a module ends with the module's name in brackets. */
	for (line = request("system wakeups %u", ms); (end = strchr(line, '\n')); line = end + 1)
		if (end[-1] == ']' && !memmem(line, end - line, "[lcdsim]", strlen("[lcdsim]")))
			count += strtoll(line, NULL, 10);
	return count;
}
