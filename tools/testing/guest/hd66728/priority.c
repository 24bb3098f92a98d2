// SPDX-License-Identifier: GPL-2.0-only
/* The keys beside video and a real-time task of low priority, such as audio, on one CPU. */
#include <sched.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include "../hd61202/hd61202.h"

#define TAPS		12
#define BURST_MS	150
#define AUDIO_PRIORITY	10
#define TEST_PRIORITY	60

static void set_priority(int priority)
{
	CHECK(!sched_setscheduler(0, priority ? SCHED_FIFO : SCHED_OTHER,
				  &(struct sched_param){ .sched_priority = priority }));
}

static void play_video(struct panel *panel)
{
	static struct picture pictures[2];

	picture_random(&pictures[0], panel);
	picture_random(&pictures[1], panel);
	for (unsigned int frame = 0;; frame++) {
		fb_write(panel, &pictures[frame % 2]);
		sleep_ms(4);
	}
}

static void hog_the_cpu(struct panel *panel)
{
	for (;;) {
		for (uint64_t end = now_ns() + BURST_MS * MS; now_ns() < end;)
			for (int turn = 0; turn < 3000; turn++)
				__asm__ volatile("");
		sleep_ms(20 + test_random(20));
	}
}

static pid_t start_task(void (*task)(struct panel *), struct panel *panel, int priority)
{
	pid_t child = fork();

	if (child)
		return child;
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	set_priority(priority);
	task(panel);
	_exit(1);
}

static const struct {
	const char *name, *preset;
} keypads[] = { { "interrupt", "hd66728" }, { "polled", "hd66728-phone" } };

TEST_TABLE(hd66728_boot_busy_cpu_keys_lose_no_tap_beside_a_real_time_task, keypads)
{
	struct panel *panel = START(row->preset, .params = "height=32", .options = "height=32");
	int keys = panel_open(panel, "event", O_RDONLY), presses = 0;
	struct input_event event;
	pid_t tasks[2];

	CHECK(!ioctl(keys, EVIOCGRAB, 1));
	fb_open(panel);
	set_priority(TEST_PRIORITY);
	tasks[0] = start_task(play_video, panel, 0);
	tasks[1] = start_task(hog_the_cpu, panel, AUDIO_PRIORITY);
	for (int tap = 0; tap < TAPS; tap++) {
		model_command(panel, "tap 0 0 hold=60 after=%d", 10 + test_random(60));
		for (sleep_ms(300); key_read(keys, &event, 0);)
			presses += event.value;
	}
	for (int i = 0; i < 2; i++)
		kill(tasks[i], SIGKILL);
	while (wait(NULL) > 0)
		continue;

	CHECK_GE(panel_counter(panel, "frames"), TAPS);
	CHECK_EQ(presses, TAPS);
}
