// SPDX-License-Identifier: GPL-2.0-only
/* Events that can come at any rate must not flood the log or load the CPU. */
#include <glob.h>
#include <sys/stat.h>

#include "panels.h"
#include "../upd7225/upd7225.h"

#define BAD_WRITES	100
/* The kernel's usual rate limit, plus the line that counts the suppressed messages. */
#define MAX_LINES	11
#define IDLE_MS		1000

static bool is_a_setting(const char *path)
{
	const char *name = strrchr(path, '/') + 1;
	struct stat info;

	return !lstat(path, &info) && S_ISREG(info.st_mode) && info.st_mode & 0200 &&
	       strcmp(name, "uevent") && strcmp(name, "driver_override");
}

TEST_TABLE(flood_of_bad_writes_to_any_attribute_logs_few_lines, each_chip)
{
	struct panel *panel = start_preset(row->name);
	static char nonsense[4000];
	unsigned int settings = 0;
	glob_t files;

	memset(nonsense, '\xff', sizeof(nonsense));
	CHECK(!glob(test_format("%s/*", panel->sysfs), 0, NULL, &files));
	for (char **path = files.gl_pathv; *path; path++) {
		if (!is_a_setting(*path))
			continue;
		test_context("%s", *path);
		settings++;
		sleep_ms(5100);
		klog_forget();
		for (int i = 0; i < BAD_WRITES; i++)
			CHECK(file_try_write(*path, nonsense, sizeof(nonsense)) < 0);
		CHECK_LE(klog_count(panel->device), MAX_LINES);
	}
	CHECK_GE(settings, 4);
}

/*
 * Running the worker fires this trigger again. Only 32-bit ARM tells the trigger when a CPU
 * idles.
 */
TEST_CASE(flood_smoke_cpu_trigger_on_an_icon_costs_under_2_percent)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7225", .dts = WITH_ICON,
	});
	long long frames = panel_counter(panel, "frames"), cpu;

	if (sizeof(long) != 4)
		test_skip("this kernel never sets the cpu triggers off");
	file_write(ICON_PATH "trigger", "cpu0");
	cpu = system_cpu_ns();
	sleep_ms(IDLE_MS);
	cpu = system_cpu_ns() - cpu;
	file_write(ICON_PATH "trigger", "none");
	test_note("%lld us of CPU in %d ms", cpu / 1000, IDLE_MS);
	CHECK_GE(panel_counter(panel, "frames"), frames + 1);
	CHECK_LE(cpu, IDLE_MS * 1000000LL * 2 / 100);
}
