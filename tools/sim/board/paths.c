// SPDX-License-Identifier: GPL-2.0-only
/*
 * A start-up is thousands of calls, but they come from a few dozen places in the driver.
 * So the board tells calls apart by their call stacks, which it names paths. A test can
 * then try every error path of a driver once, by failing path 1, then path 2, and so on.
 */
#include <linux/jhash.h>
#include <linux/stacktrace.h>

#include "board.h"

#define MAX_FRAMES	48

/* Returns true for the first call on the chosen path, and ends all faults with it. */
bool path_is_chosen(struct board *board)
{
	struct paths *paths = &board->paths;
	unsigned long frames[MAX_FRAMES];
	unsigned int depth = stack_trace_save(frames, MAX_FRAMES, 0), i;
	u32 hash = jhash(frames, depth * sizeof(*frames), 0);

	for (i = 0; i < paths->count; i++)
		if (paths->hashes[i] == hash)
			return false;
	paths->hashes[paths->count++] = hash;
	if (paths->count < board->faults.path)
		return false;

	memset(&board->faults, 0, sizeof(board->faults));
	return true;
}

/* "fail path N" switches on every fault that a driver can see. path_is_chosen() filters them. */
int path_fail(struct request *request)
{
	const struct bus_fault always = { .countdown = 1, .forever = true };
	struct board *board = request->board;
	u64 lines = U64_MAX;
	u32 path;

	if (!IS_ENABLED(CONFIG_STACKTRACE))
		return refuse(request, "fail path needs CONFIG_STACKTRACE");
	if (parse_number(request, request->argv[2], 1, MAX_PATHS, &path))
		return -EINVAL;
	/* The SPI core ignores an error from its selects. */
	if (board->providers[PROVIDER_SPI])
		lines &= ~(BIT_ULL(LINE_CE0) | BIT_ULL(LINE_CE1));

	board->paths.count = 0;
	board->faults = (struct faults){
		.path = path,
		.bus = { always, always },
		.request = lines, .direction = lines, .read = lines,
		.write = gpio_writes_can_fail ? lines : 0,
		.irq = true, .clock = true, .supply = true, .disable = true, .setup = true,
		.select = true,
	};
	return 0;
}
