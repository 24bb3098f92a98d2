// SPDX-License-Identifier: GPL-2.0-only
/* Replaces a file whole, or not at all. */
#include <fcntl.h>
#include <libgen.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "data.h"

static bool write_and_sync(int fd, const char *data, size_t size)
{
	while (size) {
		ssize_t written = write(fd, data, size);

		if (written < 0)
			return false;
		data += written;
		size -= written;
	}
	return !fsync(fd);
}

/* FAT has no journal, so the new name reaches the card only when the folder is written. */
static bool sync_folder_of(const char *path)
{
	int fd = open(dirname(format("%s", path)), O_RDONLY | O_DIRECTORY);
	bool synced = fd >= 0 && !syncfs(fd);

	if (fd >= 0)
		close(fd);
	return synced;
}

bool replace_file(const char *path, const void *data, size_t size)
{
	const char *target = realpath(path, NULL) ?: path, *draft = format("%s.new~", target);
	struct stat old = { .st_mode = 0644 };
	sigset_t all, before;
	bool done;
	int fd, error;

	/* Ctrl-C waits, so that no draft is left behind. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	stat(target, &old);
	unlink(draft);
	fd = open(draft, O_WRONLY | O_CREAT | O_EXCL, old.st_mode & ACCESSPERMS);
	done = fd >= 0 && write_and_sync(fd, data, size) && !rename(draft, target) &&
	       sync_folder_of(target);
	error = errno;
	if (fd >= 0)
		close(fd);
	if (!done)
		unlink(draft);
	sigprocmask(SIG_SETMASK, &before, NULL);
	errno = error;
	return done;
}
